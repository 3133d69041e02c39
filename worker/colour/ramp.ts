import { colourGap, mixRgba, type Rgba } from './rgba';
import { fromSpace, toSpace, type ColourSpace } from './spaces';

export interface Stop {
  position: number;
  colour: Rgba;
}

export interface Ramp {
  /** In any order. Of two at one position, the later one colours what follows. */
  stops: Stop[];
  space: ColourSpace;
}

/** Under half a level of 255, so that extra stops would not change a pixel. */
const STOP_TOLERANCE = 0.4 / 255;
const PROBES = 8;
/** Stops as close as this are meant as a jump. */
const HARD_STEP = 1e-4;

export const sortedStops = (stops: readonly Stop[]): Stop[] =>
  [...stops].sort((a, b) => a.position - b.position);

/** The colour at t, with straight alpha, as Figma and SVG blend it. The stops must be in order. */
export function colourAt(stops: readonly Stop[], t: number, space: ColourSpace = 'srgb'): Rgba {
  const next = stops.findIndex((stop) => stop.position > t);
  if (next <= 0) return stops[next === 0 ? 0 : stops.length - 1].colour;
  const [a, b] = [stops[next - 1], stops[next]];
  const share = (t - a.position) / (b.position - a.position);
  if (space === 'srgb') return mixRgba(a.colour, b.colour, share);
  return fromSpace(space, mixRgba(toSpace(space, a.colour), toSpace(space, b.colour), share));
}

/** As `colourAt`, for many calls: the stops are sorted and converted once. */
export function colourAlong({ stops, space }: Ramp): (t: number) => Rgba {
  const sorted = sortedStops(stops);
  const converted = sorted.map(({ position, colour }) => ({ position, colour: toSpace(space, colour) }));
  const isBetweenStops = (t: number): boolean =>
    t >= sorted[0].position && t < sorted[sorted.length - 1].position;
  return (t) => (isBetweenStops(t) ? fromSpace(space, colourAt(converted, t)) : colourAt(sorted, t));
}

/** Adds stops where sRGB blending between the given ones strays most from `colourOf`, up to `limit` in all. */
export function refineStops(stops: readonly Stop[], colourOf: (t: number) => Rgba, limit: number): Stop[] {
  const worstBetween = (a: Stop, b: Stop): { error: number; stop: Stop } => {
    let worst = { error: 0, stop: a };
    for (let i = 1; i < PROBES && b.position - a.position > HARD_STEP; i++) {
      const position = a.position + (i / PROBES) * (b.position - a.position);
      const colour = colourOf(position);
      const error = colourGap(colour, mixRgba(a.colour, b.colour, i / PROBES));
      if (error > worst.error) worst = { error, stop: { position, colour } };
    }
    return worst;
  };
  const refined = [...stops];
  const spans = refined.slice(1).map((stop, i) => worstBetween(refined[i], stop));
  while (refined.length < limit && spans.length > 0) {
    const i = spans.reduce((worst, span, k) => (span.error > spans[worst].error ? k : worst), 0);
    const { error, stop } = spans[i];
    if (error <= STOP_TOLERANCE) break;
    spans.splice(i, 1, worstBetween(refined[i], stop), worstBetween(stop, refined[i + 1]));
    refined.splice(i + 1, 0, stop);
  }
  return refined;
}

/** Without the stops that blending between the others all but gives anyway. */
export function prunedStops(stops: readonly Stop[]): Stop[] {
  const kept = [stops[0]];
  for (let from = 0, to = 2; to < stops.length; to++) {
    const ends = [stops[from], stops[to]];
    const strays = ({ position, colour }: Stop): boolean =>
      colourGap(colour, colourAt(ends, position)) > STOP_TOLERANCE / 4;
    if (stops.slice(from + 1, to).some(strays)) kept.push(stops[(from = to - 1)]);
  }
  return [...kept, stops[stops.length - 1]];
}

/** The ramp as stops that are blended in sRGB. */
export const srgbStops = (ramp: Ramp, limit: number): Stop[] =>
  refineStops(sortedStops(ramp.stops), colourAlong(ramp), limit);

/** The part of sRGB stops from one position to another, stretched over 0 to 1. Adds two stops at most. */
export function sliceStops(stops: readonly Stop[], from: number, to: number): Stop[] {
  const slice = [{ position: 0, colour: colourAt(stops, from) }];
  let last: Rgba | undefined;
  for (const { position, colour } of stops) {
    if (position === to) last = colour;
    if (position >= to) break;
    if (position > from) slice.push({ position: (position - from) / (to - from), colour });
  }
  slice.push({ position: 1, colour: last ?? colourAt(stops, to) });
  return slice;
}
