/** Fits a cubic to places by the lengths of its handles alone, so that its ends and their tangents stay. */
import { derivativeAt, nearestOn, pointAt, type Curve } from './bezier';
import type { Point } from './matrix';
import { norm } from './numbers';

const ROUNDS = 5;
/** Along a straight line any lengths fit. This keeps them as they were. */
const DAMPING = 1e-4;

export const chordOf = (c: Curve): number => norm(c[6] - c[0], c[7] - c[1]);

/** The unit direction in which a curve starts, also if its first handle has no length. */
export function tangentAt(c: Curve): Point {
  const k = [2, 4].find((at) => norm(c[at] - c[0], c[at + 1] - c[1]) > 1e-9 * chordOf(c)) ?? 6;
  const length = norm(c[k] - c[0], c[k + 1] - c[1]) || 1;
  return [(c[k] - c[0]) / length, (c[k + 1] - c[1]) / length];
}

/** The curve with another start and direction there, and both handles `stretch` times as long. */
export function withEnds(c: Curve, [x, y]: Point, [dx, dy]: Point, stretch: number): Curve {
  const length = stretch * norm(c[2] - c[0], c[3] - c[1]);
  return [
    x,
    y,
    x + length * dx,
    y + length * dy,
    c[6] + stretch * (c[4] - c[6]),
    c[7] + stretch * (c[5] - c[7]),
    c[6],
    c[7],
  ];
}

export const missOf = (curve: Curve, targets: readonly Point[]): number =>
  Math.max(...targets.map((target) => nearestOn(curve, ...target).distance));

/** Gauss-Newton on the distances along the curve's normals, in the logarithms of the lengths, which so stay positive. */
export function fitHandles(guess: Curve, targets: readonly Point[]): Curve {
  const c = guess.slice();
  const damping = DAMPING * chordOf(c) ** 2;
  for (let round = 0; round < ROUNDS; round++) {
    let [aa, ab, bb, am, bm] = [damping, 0, damping, 0, 0];
    for (const [x, y] of targets) {
      const { t } = nearestOn(c, x, y);
      const [[px, py], [dx, dy]] = [pointAt(c, t), derivativeAt(c, t)];
      const across = (vx: number, vy: number): number => (vy * dx - vx * dy) / norm(dx, dy) || 0;
      const a = 3 * t * (1 - t) ** 2 * across(c[2] - c[0], c[3] - c[1]);
      const b = 3 * t * t * (1 - t) * across(c[4] - c[6], c[5] - c[7]);
      const miss = across(x - px, y - py);
      [aa, ab, bb, am, bm] = [aa + a * a, ab + a * b, bb + b * b, am + a * miss, bm + b * miss];
    }
    const determinant = aa * bb - ab * ab;
    const [first, second] = [bb * am - ab * bm, aa * bm - ab * am].map((step) =>
      Math.exp(step / determinant || 0),
    );
    for (const axis of [0, 1]) {
      c[2 + axis] = c[axis] + first * (c[2 + axis] - c[axis]);
      c[4 + axis] = c[6 + axis] + second * (c[4 + axis] - c[6 + axis]);
    }
  }
  return c;
}
