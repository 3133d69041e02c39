import { InputError } from '../errors';
import { formatCount, LIMITS } from '../limits';
import { derivativeAt, isLine, pointAt, type Curve } from './bezier';
import { clamp, norm } from './numbers';
import type { Path } from './path';
import type { Ring } from './polygon';

export interface Flatness {
  /** How far a chord may stray from its curve. */
  tolerance: number;
  /** How many radians a curve may turn from one chord to the next. */
  maxTurn: number;
  /** Gaps narrower than this are closed when rings are united. By default only those that rounding leaves. */
  weld?: number;
}

const SAMPLES = 24;
/** Tangents are read this far in from the ends, where a retracted handle leaves none. */
const END_INSET = 1e-6;
/** The chord's error is estimated for a circular arc; this allows for curvature that varies. */
const SAFETY = 1.1;

/** 0.05 units for layers of ordinary size (Asente and Carr 2013), and in proportion for tiny and huge ones. */
export const toleranceFor = (size: number): number => clamp(0.05, size / 1e5, size / 1e3);

/**
 * The parameters at which to cut a curve, ending with 1. An arc of length s that turns by a needs
 * sqrt(a s / 8 tolerance) chords to stay near and a / maxTurn to turn gently. The greater need is summed
 * along the curve and shared out evenly, so a curve is cut alike from either end.
 */
export function cutsOf(curve: Curve, { tolerance, maxTurn }: Flatness): number[] {
  if (isLine(curve)) return [1];
  const needs = [0];
  let [ax, ay] = derivativeAt(curve, END_INSET);
  for (let i = 1; i <= SAMPLES; i++) {
    const [bx, by] = derivativeAt(curve, Math.min(i / SAMPLES, 1 - END_INSET));
    const turn = Math.abs(Math.atan2(ax * by - ay * bx, ax * bx + ay * by));
    const length = (norm(ax, ay) + norm(bx, by)) / (2 * SAMPLES);
    // Chords far shorter than the tolerance show nothing, however sharply a cusp turns.
    const forTurn = Math.min(turn / maxTurn, (10 * length) / tolerance);
    needs.push(needs[i - 1] + Math.max(SAFETY * Math.sqrt((turn * length) / (8 * tolerance)), forTurn));
    [ax, ay] = [bx, by];
  }
  const count = Math.ceil(needs[SAMPLES] - 1e-3);
  const cuts: number[] = [];
  for (let k = 1, i = 0; k < count; k++) {
    const need = (k * needs[SAMPLES]) / count;
    while (needs[i + 1] < need) i++;
    cuts.push((i + (need - needs[i]) / (needs[i + 1] - needs[i])) / SAMPLES);
  }
  cuts.push(1);
  return cuts;
}

/** One polyline for each subpath. A closed one does not repeat its first point. */
export function flatten(path: Path, flatness: Flatness): Ring[] {
  let count = 0;
  return path.map(({ curves, isClosed }) => {
    const ring = curves[0].slice(0, 2);
    for (const curve of curves) {
      const cuts = cutsOf(curve, flatness);
      checkVertexCount((count += cuts.length));
      for (let k = 0; k < cuts.length - 1; k++) ring.push(...pointAt(curve, cuts[k]));
      ring.push(curve[6], curve[7]);
    }
    if (isClosed) ring.length -= 2;
    return ring;
  });
}

export function checkVertexCount(count: number): void {
  if (count <= LIMITS.outlineVertices) return;
  throw new InputError(
    `The outline has over ${formatCount(LIMITS.outlineVertices)} points once flattened. Simplify it, or split it into several layers.`,
  );
}
