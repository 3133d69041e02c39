/**
 * A ramp over any scalar field, as nested flat paths with the largest at the bottom. They need no tucking,
 * and their number does not depend on the outline.
 */
import { colourAt, type Stop } from '../colour/ramp';
import { colourGap, mixRgba, type Rgba } from '../colour/rgba';
import { fitRings } from '../geometry/fit-curves';
import type { Outline } from '../geometry/outline';
import type { Ring } from '../geometry/polygon';
import { curvedPath, decimalsWithin } from './build';
import {
  alphaAsGrey,
  asOpaque,
  coated,
  isOneColour,
  SAME_COLOUR,
  tinted,
  type Coat,
  type Drawing,
} from './coats';

export interface Band {
  /** It covers all where the field is at least this. */
  level: number;
  colour: Rgba;
}

export interface BandField {
  /** The rings, by the even-odd rule, round all where the field is at least a level. */
  ringsAt(level: number): Ring[];
  /** How far a curve may stray from those rings. */
  toleranceAt(level: number): number;
  /** Whether those rings keep a pixel away from the region's rim. */
  isInsetAt?(level: number): boolean;
}

/** Stops this near are a jump in colour. */
const JUMP_WIDTH = 2e-4;
/** Bands look smooth if their colours are this near. */
const UNSEEN_STEP = 2 / 255;

const isJump = (a: Stop, b: Stop): boolean => b.position - a.position < JUMP_WIDTH;

/** How far the colour has come at each stop, jumps aside. */
function travelOf(stops: readonly Stop[]): number[] {
  let sum = 0;
  return stops.map((stop, i) =>
    i > 0 && !isJump(stops[i - 1], stop) ? (sum += colourGap(stops[i - 1].colour, stop.colour)) : sum,
  );
}

const lengthOf = (stops: readonly Stop[]): number => travelOf(stops)[stops.length - 1];

/** The stretches between the jumps. */
function stretchesOf(stops: readonly Stop[]): Stop[][] {
  const stretches = [[stops[0]]];
  stops.slice(1).forEach((stop, i) => {
    if (isJump(stops[i], stop) && colourGap(stops[i].colour, stop.colour) > SAME_COLOUR)
      stretches.push([stop]);
    else stretches[stretches.length - 1].push(stop);
  });
  const wide = stretches.filter((stretch) => !isJump(stretch[0], stretch[stretch.length - 1]));
  return wide.length > 0 ? wide : stretches.slice(0, 1);
}

/** Whether the colour changes only by jumps, so that bands draw it exactly. */
export const isStepped = (stops: readonly Stop[]): boolean => stretchesOf(stops).every(isOneColour);

/** So many bands differ by too little to be seen, however wide they are. */
export const unseenBandCount = (stops: readonly Stop[]): number =>
  stretchesOf(stops).reduce((sum, stretch) => sum + 1 + Math.ceil(lengthOf(stretch) / UNSEEN_STEP), 0);

/**
 * Bands for sRGB stops that span the field's values. A stepped ramp gets one for each step. Any other gets
 * `count`, at even steps of colour, with an edge on each jump if there are enough.
 */
export function bandsOf(stops: readonly Stop[], count: number): Band[] {
  const stretches = stretchesOf(stops);
  if (stretches.every(isOneColour)) return stretches.flatMap((stretch) => evenBands(stretch, 1));
  if (stretches.length > count) {
    const [low, width] = [stops[0].position, (stops[stops.length - 1].position - stops[0].position) / count];
    return Array.from({ length: count }, (_, i) => ({
      level: low + i * width,
      colour: colourAt(stops, low + (i + 0.5) * width),
    }));
  }
  const lengths = stretches.map(lengthOf);
  const shares = stretches.map(() => 1);
  for (let left = count - stretches.length; left > 0; left--) {
    const steps = lengths.map((length, i) => length / shares[i]);
    shares[steps.indexOf(Math.max(...steps))]++;
  }
  return stretches.flatMap((stretch, i) => evenBands(stretch, shares[i]));
}

/** The first and last are half as wide as the rest, and have the very colours of the ends. */
function evenBands(stops: readonly Stop[], count: number): Band[] {
  const travel = travelOf(stops);
  const last = stops.length - 1;
  const at = (share: number): Stop => {
    const wanted = share * travel[last];
    const i = travel.findIndex((far) => far > wanted);
    if (i < 0) return stops[last];
    const [a, b] = [stops[i - 1], stops[i]];
    const t = (wanted - travel[i - 1]) / (travel[i] - travel[i - 1]);
    return { position: a.position + t * (b.position - a.position), colour: mixRgba(a.colour, b.colour, t) };
  };
  return Array.from({ length: count }, (_, i) => ({
    level: i === 0 ? stops[0].position : at((i - 0.5) / (count - 1)).position,
    colour: at(count > 1 ? i / (count - 1) : 0.5).colour,
  }));
}

/** The first band is the ground, whatever its level. */
export function bandCoat(bands: readonly Band[], field: BandField): Coat {
  const digits = String(bands.length).length;
  return {
    count: bands.length,
    isInset: bands.length === 1 || Boolean(field.isInsetAt?.(bands[1].level)),
    paths: (ground) =>
      bands.flatMap(({ level, colour }, i) => {
        const name = `Isoline band ${String(i + 1).padStart(digits, '0')}`;
        if (i === 0) return [{ ...ground, name, fills: [{ kind: 'solid', colour }] }];
        const tolerance = field.toleranceAt(level);
        const curves = fitRings(field.ringsAt(level), { tolerance });
        if (curves.length === 0) return [];
        const path = curvedPath(curves, decimalsWithin(tolerance), 'evenodd');
        return [{ ...path, name, fills: [{ kind: 'solid', colour }] }];
      }),
  };
}

/** A whole result as bands. The stops may be translucent, and span just the values that the field takes. */
export function bandedDrawing(
  name: string,
  region: Outline,
  stops: readonly Stop[],
  count: number,
  field: BandField,
): Drawing {
  const greys = tinted(stops, alphaAsGrey);
  const opacity = isOneColour(greys) ? stops[0].colour[3] : bandCoat(bandsOf(greys, count), field);
  return coated(name, () => region, bandCoat(bandsOf(tinted(stops, asOpaque), count), field), opacity);
}
