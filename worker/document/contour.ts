import * as v from 'valibot';
import { BLEND_MODES } from '../colour/blend-modes';
import type { Stop } from '../colour/ramp';
import { hex } from '../colour/rgba';
import { MATERIALS } from '../colour/tones';
import { LIMITS } from '../limits';
import { between, canvas, filledPaths, header, HEADER, output, positive, rgba, unit } from './common';
import { colourVariable } from './variable';

export const MAX_SKEW = 2;
export const MAX_REPEAT = 12;
export const MAX_STEPS = 16;
export const MAX_BANDS = 256;
export const MAX_EFFECTS = 4;

const count = (low: number, high: number): v.GenericSchema<number> => v.pipe(between(low, high), v.integer());
const skew = between(-MAX_SKEW, MAX_SKEW);

const flag = v.optional(v.literal(true));

/** colour/materials.ts says what each field means. */
const light = v.object({
  angle: between(0, 360),
  strength: unit,
  material: v.optional(v.picklist(MATERIALS)),
  altitude: v.optional(between(0, 90)),
  highlight: v.optional(rgba),
  shadow: v.optional(rgba),
  isPressed: flag,
  /** The angle is on the page, and does not turn with the layer. */
  isFixed: flag,
});

/** The path that a stroke follows, as SVG path data, and the pen that draws it. */
const centreLine = v.object({
  data: v.string(),
  width: positive,
  cap: v.picklist(['butt', 'round', 'square']),
  join: v.picklist(['miter', 'round', 'bevel']),
  miterLimit: between(0, 1e6),
});

export const effectSchema = v.object({
  ramp: v.object({
    stops: v.pipe(
      v.array(v.object({ position: unit, colour: rgba, variable: v.optional(colourVariable) })),
      v.minLength(2),
      v.maxLength(LIMITS.rampStops),
    ),
    space: v.picklist(['srgb', 'oklab']),
  }),
  /** How often the ramp runs, whether every other run is backward, and its flat bands: 1 is smooth. */
  pattern: v.object({ repeat: count(1, MAX_REPEAT), isMirrored: v.boolean(), steps: count(1, MAX_STEPS) }),
  profile: v.variant('kind', [
    v.object({ kind: v.picklist(['linear', 'round', 'cove']) }),
    /** Level from this share of the depth on. */
    v.object({ kind: v.literal('truncated'), level: between(0.01, 1) }),
    /** As in CSS's cubic-bezier(). */
    v.object({ kind: v.literal('curve'), handles: v.strictTuple([unit, unit, unit, unit]) }),
  ]),
  /** How far in the ramp ends: at the deepest point of the layer, of each piece or of the selection, or in px. */
  depth: v.union([v.picklist(['auto', 'piece', 'selection']), positive]),
  corners: v.picklist(['mitre', 'round']),
  /** How far a point moves for each unit of its height. */
  skew: v.strictTuple([skew, skew]),
  on: v.picklist(['fill', 'stroke']),
  side: v.picklist(['inside', 'outside', 'both']),
  /** How far out the ramp ends. */
  reach: between(0.01, 1e5),
  /** What fades with the height: nothing, the ramp's colours, or the layer's own fill. */
  feather: v.picklist(['none', 'ramp', 'fill']),
  light,
  /** The crease-free dome, in place of the roof. */
  form: v.optional(v.literal('soft')),
  /** The ramp runs from a stroke's start to its end, rather than inward. */
  direction: v.optional(v.literal('along')),
  /** How far from the outline the effect starts, on its own side. */
  offset: v.optional(between(0, 1e5)),
  /** The layer's own paint stays in sight beneath. */
  isOver: flag,
  /** Only highlights and shadows are drawn, over the layer's own paint. */
  isLightOnly: flag,
  opacity: v.optional(unit),
  blend: v.optional(v.picklist(BLEND_MODES)),
});

export const contourSchema = v.object({
  ...header,
  kind: v.literal('contour'),
  ...effectSchema.entries,
  /** More effects, above the first. */
  effects: v.optional(v.pipe(v.array(effectSchema), v.maxLength(MAX_EFFECTS - 1))),
  /** How finely curves are followed. */
  quality: unit,
  /** A vector result as so many nested flat paths. */
  bands: v.optional(count(2, MAX_BANDS)),
  /** A roof's vectors take one linear gradient a face, and no radial ones. */
  gradients: v.optional(v.literal('linear')),
  output,
  /** In a file, the shape that the gradient fills. On a layer, the layer is the shape. */
  shape: v.optional(
    v.object({
      canvas,
      paths: filledPaths,
      /** The stroke if the first effect is on the fill, and the other way round. */
      otherPaths: v.optional(filledPaths),
      /** Each path is a shape of its own, and is not united with the others. */
      isEach: v.optional(v.literal(true)),
      lines: v.optional(v.array(centreLine)),
    }),
  ),
});

export type Effect = v.InferOutput<typeof effectSchema>;
export type CentreLine = v.InferOutput<typeof centreLine>;
export type ContourDocument = v.InferOutput<typeof contourSchema>;

export type Profile = ContourDocument['profile'];

/** Each kind of profile as it starts out. */
export const PROFILES: Record<Profile['kind'], Profile> = {
  linear: { kind: 'linear' },
  truncated: { kind: 'truncated', level: 0.5 },
  round: { kind: 'round' },
  cove: { kind: 'cove' },
  curve: { kind: 'curve', handles: [0.6, 0, 0.4, 1] },
};

/** Only then can the result be fills of the layer itself. */
export const staysInFill = (document: ContourDocument): boolean =>
  [document, ...(document.effects ?? [])].every(
    ({ on, side, direction }) => on === 'fill' && side === 'inside' && !direction,
  );

export const evenly = (...colours: string[]): Stop[] =>
  colours.map((colour, i) => ({ position: i / (colours.length - 1), colour: hex(colour) }));
export const placed = (...stops: [number, string][]): Stop[] =>
  stops.map(([position, colour]) => ({ position, colour: hex(colour) }));

/** Each runs from the outline inward. */
export const RAMP_PRESETS: Record<string, Stop[]> = {
  Ember: evenly('#5b1a8c', '#e0357b', '#ff8a3d', '#ffe9a8'),
  Lagoon: evenly('#0b2a6b', '#0a84c9', '#2fd9c8', '#e6fff0'),
  Gold: placed([0, '#6b3d0a'], [0.3, '#d99a2b'], [0.55, '#fff1b8'], [0.75, '#e8b13f'], [1, '#fffbe6']),
  Orchid: evenly('#3d2bd9', '#a55cf5', '#ff9fd6', '#fff0f5'),
  Moss: evenly('#0c3b2e', '#2f8f4e', '#b5d94c', '#f8ffd6'),
  Neon: placed([0, '#19f0ff'], [0.22, '#4a3cff'], [0.55, '#1a0b47'], [1, '#0a0420']),
  Chrome: placed([0, '#2b303b'], [0.25, '#e9eef5'], [0.5, '#6e7889'], [0.75, '#c5cedb'], [1, '#ffffff']),
  Glass: placed([0, '#4f8cffff'], [0.35, '#7fd0ff80'], [1, '#c9f2ff14']),
};

export const DEFAULT_CONTOUR: ContourDocument = {
  ...HEADER,
  kind: 'contour',
  ramp: { stops: RAMP_PRESETS.Ember, space: 'oklab' },
  pattern: { repeat: 1, isMirrored: false, steps: 1 },
  profile: { kind: 'linear' },
  depth: 'auto',
  corners: 'round',
  quality: 0.5,
  skew: [0, 0],
  on: 'fill',
  side: 'inside',
  reach: 24,
  feather: 'none',
  light: { angle: 135, strength: 0 },
  output: { kind: 'vector', scale: 2 },
};
