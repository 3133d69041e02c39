/** The flags of `isoline contour`, as a document. */
import { BLEND_MODES } from '../colour/blend-modes';
import { parseCssColour } from '../colour/css';
import type { Stop } from '../colour/ramp';
import {
  DEFAULT_CONTOUR,
  MAX_BANDS,
  MAX_EFFECTS,
  MAX_REPEAT,
  MAX_SKEW,
  MAX_STEPS,
  PROFILES,
  RAMP_PRESETS,
  type ContourDocument,
  type Effect,
  type Profile,
} from '../document/contour';
import { tidied, withEffects } from '../document/effects';
import { LIMITS } from '../limits';
import { UsageError, type Flags, type Option } from './command';
import { LIGHT_OPTIONS, lightFrom } from './light-options';

/** The panel's words for a value. */
const SPELLINGS: Record<string, string | undefined> = { mitred: 'mitre', rounded: 'round' };

export const CONTOUR_OPTIONS: Record<string, Option> = {
  stops: {
    value: 'LIST',
    help: `colours from the outline inward, as '#000,#f80 30%,#fff', or a preset: ${Object.keys(RAMP_PRESETS).join(', ')}`,
  },
  space: { value: 'srgb|oklab', help: 'the space that colours blend in (oklab)' },
  form: { value: 'roof|soft', help: 'the straight-skeleton roof, or a dome with no creases (roof)' },
  direction: {
    value: 'across|along',
    help: 'on a stroke: from its edges inward, or from its start to its end (across)',
  },
  corners: { value: 'mitre|round', help: 'how the colour turns round inner corners (round)' },
  depth: {
    value: 'N|auto|piece',
    help: 'how far in the last colour lies: in px, at the deepest point (auto), or at that of each piece',
  },
  profile: { value: 'NAME', help: 'linear, round, cove, truncated[:LEVEL] or curve:X1,Y1,X2,Y2 (linear)' },
  skew: {
    value: 'X,Y',
    help: `how far a point moves for each px of height, from -${MAX_SKEW} to ${MAX_SKEW} (0,0)`,
  },
  feather: {
    value: 'none|ramp|fill',
    help: 'fade the ramp, or the shapes’ own paint, with the height (none)',
  },
  quality: { value: 'N', help: 'how finely curves are followed, from 0 to 1 (0.5)' },
  bands: { value: 'N', help: `a vector result as 2 to ${MAX_BANDS} nested flat paths` },
  gradients: { value: 'any|linear', help: 'linear gives a roof one linear gradient a face (any)' },
  on: { value: 'fill|stroke', help: 'the part of the shapes to work on (fill)' },
  side: { value: 'inside|outside|both', help: 'which side of the outline gets the gradient (inside)' },
  reach: { value: 'N', help: `how far out the last colour lies, in px (${DEFAULT_CONTOUR.reach})` },
  offset: { value: 'N', help: 'how far from the outline the gradient starts, in px (0)' },
  repeat: { value: 'N', help: `runs the ramp up to ${MAX_REPEAT} times (1)` },
  mirror: { help: 'runs every other repeat backward' },
  steps: { value: 'N', help: `turns the ramp into up to ${MAX_STEPS} flat bands (1: smooth)` },
  ...LIGHT_OPTIONS,
  over: { help: 'keeps the file’s own artwork, with the gradient over it, or under it for --side outside' },
  opacity: { value: 'N', help: 'of the gradient, from 0 to 1 (1)' },
  blend: { value: 'MODE', help: 'a blend mode of CSS, such as multiply, screen or overlay (normal)' },
  and: { help: `starts another effect, with options of its own; up to ${MAX_EFFECTS} in all` },
};

export function documentFrom(flags: Flags): ContourDocument {
  if (flags.groups.length > MAX_EFFECTS) throw new UsageError(`--and joins up to ${MAX_EFFECTS} effects.`);
  const document: ContourDocument = {
    ...DEFAULT_CONTOUR,
    quality: flags.number('quality', 0, 1) ?? DEFAULT_CONTOUR.quality,
    bands: flags.integer('bands', 2, MAX_BANDS),
    gradients: flags.choice('gradients', ['any', 'linear']) === 'linear' ? 'linear' : undefined,
  };
  return tidied(withEffects(document, flags.groups.map(effectFrom)));
}

function effectFrom(flags: Flags): Effect {
  const { ramp, corners, reach } = DEFAULT_CONTOUR;
  const stops = flags.text('stops');
  const depth = flags.text('depth');
  const [skewX = 0, skewY = 0] = numbersIn(flags.text('skew'), 2, -MAX_SKEW, MAX_SKEW, '--skew');
  const isSoft = flags.choice('form', ['roof', 'soft']) === 'soft';
  const isAlong = flags.choice('direction', ['across', 'along']) === 'along';
  const blend = flags.choice('blend', ['normal', ...BLEND_MODES]);
  const effect: Effect = {
    ramp: {
      stops: stops === undefined ? ramp.stops : parseStops(stops),
      space: flags.choice('space', ['srgb', 'oklab']) ?? ramp.space,
    },
    pattern: {
      repeat: flags.integer('repeat', 1, MAX_REPEAT) ?? 1,
      isMirrored: flags.has('mirror'),
      steps: flags.integer('steps', 1, MAX_STEPS) ?? 1,
    },
    profile: parseProfile(flags.text('profile') ?? 'linear'),
    depth: depth === 'auto' || depth === 'piece' ? depth : (flags.number('depth', 0.001, 1e6) ?? 'auto'),
    corners: flags.choice('corners', ['mitre', 'round'], SPELLINGS) ?? corners,
    skew: [skewX, skewY],
    on: flags.choice('on', ['fill', 'stroke']) ?? (isAlong ? 'stroke' : 'fill'),
    side: flags.choice('side', ['inside', 'outside', 'both']) ?? 'inside',
    reach: flags.number('reach', 0.01, 1e5) ?? reach,
    feather: flags.choice('feather', ['none', 'ramp', 'fill']) ?? 'none',
    light: lightFrom(flags, !isSoft && !isAlong),
    form: isSoft ? 'soft' : undefined,
    direction: isAlong ? 'along' : undefined,
    offset: flags.number('offset', 0, 1e5),
    isOver: flags.has('over') || undefined,
    isLightOnly: flags.has('light-only') || undefined,
    opacity: flags.number('opacity', 0, 1),
    blend: blend === 'normal' ? undefined : blend,
  };
  if (isAlong && (effect.on === 'fill' || effect.side !== 'inside' || effect.offset))
    throw new UsageError(
      '--direction along colours the stroke itself. Leave out --on fill, --side and --offset.',
    );
  if (effect.offset && effect.side === 'both')
    throw new UsageError('--offset needs one side: inside or outside.');
  return effect;
}

function numbersIn(
  text: string | undefined,
  count: number,
  low: number,
  high: number,
  name: string,
): number[] {
  if (text === undefined) return [];
  const numbers = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (numbers.length === count && numbers.every((value) => value >= low && value <= high)) return numbers;
  const wanted = count === 1 ? 'a number' : `${count} numbers, separated by commas,`;
  throw new UsageError(`${name} takes ${wanted} from ${low} to ${high}, not "${text}".`);
}

function parseProfile(text: string): Profile {
  const [kind, values] = text.toLowerCase().split(':');
  if (text.includes(':')) {
    if (kind === 'truncated') return { kind, level: numbersIn(values, 1, 0.01, 1, '--profile truncated')[0] };
    if (kind === 'curve') {
      const [x1, y1, x2, y2] = numbersIn(values, 4, 0, 1, '--profile curve');
      return { kind, handles: [x1, y1, x2, y2] };
    }
  }
  const profile = Object.values(PROFILES).find(
    (candidate) => candidate.kind === (SPELLINGS[kind] ?? text.toLowerCase()),
  );
  if (!profile) throw new UsageError(`--profile takes ${Object.keys(PROFILES).join(', ')}, not "${text}".`);
  return profile;
}

/** As in a CSS gradient: stops without a position are spread between those with one. */
function parseStops(list: string): Stop[] {
  const preset = Object.keys(RAMP_PRESETS).find((name) => name.toLowerCase() === list.trim().toLowerCase());
  if (preset) return RAMP_PRESETS[preset];
  const items = list.split(/,(?![^(]*\))/).map((item) => {
    const [, text = item, percent] = /^(.*\S)\s+([\d.]+)%\s*$/.exec(item) ?? [];
    const colour = parseCssColour(text);
    if (!colour) throw new UsageError(`--stops: "${text.trim()}" is not a colour.`);
    if (percent && !(Number(percent) <= 100))
      throw new UsageError(`--stops: ${percent}% is not from 0% to 100%.`);
    return { colour, position: percent ? Number(percent) / 100 : NaN };
  });
  if (items.length === 1) return [0, 1].map((position) => ({ position, colour: items[0].colour }));
  if (items.length > LIMITS.rampStops) {
    throw new UsageError(`--stops takes 1 to ${LIMITS.rampStops} colours, separated by commas.`);
  }
  const last = items[items.length - 1];
  items[0].position ||= 0;
  if (Number.isNaN(last.position)) last.position = 1;
  for (let i = 1; i < items.length; i++) {
    const before = items[i - 1].position;
    const steps = items.slice(i).findIndex(({ position }) => !Number.isNaN(position));
    items[i].position = Math.max(before, before + (items[i + steps].position - before) / (steps + 1));
  }
  return items;
}
