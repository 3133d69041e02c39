/** The flags of `isoline contour`, as a document. */
import { parseCssColour } from '../colour/css';
import type { Stop } from '../colour/ramp';
import {
  DEFAULT_CONTOUR,
  MAX_REPEAT,
  MAX_SKEW,
  MAX_STEPS,
  PROFILES,
  RAMP_PRESETS,
  type ContourDocument,
  type Profile,
} from '../document/contour';
import { LIMITS } from '../limits';
import { UsageError, type Flags, type Option } from './command';

const DEFAULT_LIGHT_STRENGTH = 0.6;

export const CONTOUR_OPTIONS: Record<string, Option> = {
  stops: {
    value: 'LIST',
    help: `colours from the outline inward, as '#000,#f80 30%,#fff', or a preset: ${Object.keys(RAMP_PRESETS).join(', ')}`,
  },
  space: { value: 'srgb|oklab', help: 'the space that colours blend in (oklab)' },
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
  on: { value: 'fill|stroke', help: 'the part of the shapes to work on (fill)' },
  side: { value: 'inside|outside|both', help: 'which side of the outline gets the gradient (inside)' },
  reach: { value: 'N', help: `how far out the last colour lies, in px (${DEFAULT_CONTOUR.reach})` },
  repeat: { value: 'N', help: `runs the ramp up to ${MAX_REPEAT} times (1)` },
  mirror: { help: 'runs every other repeat backward' },
  steps: { value: 'N', help: `turns the ramp into up to ${MAX_STEPS} flat bands (1: smooth)` },
  light: { value: 'DEGREES', help: 'lights the bevel from this angle, anticlockwise from the right' },
  'light-strength': { value: 'N', help: `from 0 to 1 (${DEFAULT_LIGHT_STRENGTH} with --light)` },
};

export function documentFrom(flags: Flags): ContourDocument {
  const { ramp, corners, quality, reach, light } = DEFAULT_CONTOUR;
  const stops = flags.text('stops');
  const depth = flags.text('depth');
  const [skewX = 0, skewY = 0] = numbersIn(flags.text('skew'), 2, -MAX_SKEW, MAX_SKEW, '--skew');
  const angle = flags.number('light', -360, 360);
  return {
    ...DEFAULT_CONTOUR,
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
    corners: flags.choice('corners', ['mitre', 'round']) ?? corners,
    depth: depth === 'auto' || depth === 'piece' ? depth : (flags.number('depth', 0.001, 1e6) ?? 'auto'),
    quality: flags.number('quality', 0, 1) ?? quality,
    skew: [skewX, skewY],
    on: flags.choice('on', ['fill', 'stroke']) ?? 'fill',
    side: flags.choice('side', ['inside', 'outside', 'both']) ?? 'inside',
    reach: flags.number('reach', 0.01, 1e5) ?? reach,
    feather: flags.choice('feather', ['none', 'ramp', 'fill']) ?? 'none',
    light: {
      angle: ((angle ?? light.angle) + 360) % 360,
      strength: flags.number('light-strength', 0, 1) ?? (angle === undefined ? 0 : DEFAULT_LIGHT_STRENGTH),
    },
  };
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
  const profile = Object.values(PROFILES).find((candidate) => candidate.kind === text.toLowerCase());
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
  if (items.length < 2 || items.length > LIMITS.rampStops) {
    throw new UsageError(`--stops takes 2 to ${LIMITS.rampStops} colours, separated by commas.`);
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
