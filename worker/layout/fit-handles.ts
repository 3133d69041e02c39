import { derivativeAt, nearestOn, pointAt, type Curve } from '../geometry/bezier';
import type { Point } from '../geometry/matrix';
import { clamp, norm } from '../geometry/numbers';
import { chordOf, endOf, leaving, startOf, stepFrom } from './headings';

/** Lopsided handles make a poor edge for a face, so they stay between these shares of the chord. */
const [SHORTEST, LONGEST] = [0.18, 0.55];
const ROUNDS = 4;

/**
 * The curve with the guess's ends and headings that passes nearest to the points, by least squares on its
 * handles' lengths (Schneider 1990). It stops early once the worst miss is within `tolerance`.
 */
export function fitHandles(
  guess: Curve,
  points: readonly Point[],
  tolerance: number,
): { curve: Curve; miss: number } {
  const [start, end, chord] = [startOf(guess), endOf(guess), chordOf(guess)];
  const [fromStart, fromEnd] = [leaving(guess, 0), leaving(guess, 1)];
  const [[ux, uy], [vx, vy]] = [stepFrom([0, 0], fromStart, 1), stepFrom([0, 0], fromEnd, 1)];
  let [a, b] = [
    norm(guess[2] - guess[0], guess[3] - guess[1]),
    norm(guess[4] - guess[6], guess[5] - guess[7]),
  ];
  let best = { curve: guess, miss: Infinity };
  for (let round = 0; round < ROUNDS && best.miss > tolerance; round++) {
    [a, b] = [a, b].map((length) => clamp(length, SHORTEST * chord, LONGEST * chord));
    const curve = [...start, ...stepFrom(start, fromStart, a), ...stepFrom(end, fromEnd, b), ...end];
    // The small start keeps the lengths put where they have no effect, as on a straight line.
    let [aa, ab, bb, ra, rb, miss] = [1e-5, 0, 1e-5, 0, 0, 0];
    for (const [x, y] of points) {
      const { t, distance } = nearestOn(curve, x, y);
      const [[cx, cy], [tx, ty]] = [pointAt(curve, t), derivativeAt(curve, t)];
      const speed = norm(tx, ty) || 1;
      const off = ((y - cy) * tx - (x - cx) * ty) / speed;
      const byA = (3 * t * (1 - t) ** 2 * (uy * tx - ux * ty)) / speed;
      const byB = (3 * t * t * (1 - t) * (vy * tx - vx * ty)) / speed;
      aa += byA * byA;
      ab += byA * byB;
      bb += byB * byB;
      ra += byA * off;
      rb += byB * off;
      miss = Math.max(miss, distance);
    }
    if (!(miss < best.miss)) break;
    best = { curve, miss };
    a += (ra * bb - rb * ab) / (aa * bb - ab * ab);
    b += (rb * aa - ra * ab) / (aa * bb - ab * ab);
  }
  return best;
}
