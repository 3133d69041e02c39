import * as v from 'valibot';
import type { Stop } from '../colour/ramp';
import { hex } from '../colour/rgba';
import { LIMITS } from '../limits';
import { canvas, filledPaths, header, HEADER, output, positive, rgba, unit } from './common';

export const contourSchema = v.object({
  ...header,
  kind: v.literal('contour'),
  ramp: v.object({
    stops: v.pipe(
      v.array(v.object({ position: unit, colour: rgba })),
      v.minLength(2),
      v.maxLength(LIMITS.rampStops),
    ),
    space: v.picklist(['srgb', 'oklab']),
  }),
  /** How far in the ramp ends. `auto` is the deepest point of the layer. */
  depth: v.union([v.literal('auto'), positive]),
  corners: v.picklist(['mitre', 'round']),
  output,
  /** In a file, the shape that the gradient fills. On a layer, the layer is the shape. */
  shape: v.optional(v.object({ canvas, paths: filledPaths })),
});

export type ContourDocument = v.InferOutput<typeof contourSchema>;

const evenly = (...colours: string[]): Stop[] =>
  colours.map((colour, i) => ({ position: i / (colours.length - 1), colour: hex(colour) }));
const placed = (...stops: [number, string][]): Stop[] =>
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
  depth: 'auto',
  corners: 'round',
  output: { kind: 'vector', scale: 2 },
};
