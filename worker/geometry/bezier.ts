import type { Point } from './matrix';
import { norm } from './polygon';

/** A cubic Bézier: four x, y pairs. A straight line has its handles at the thirds. */
export type Curve = number[];

export const lineCurve = (ax: number, ay: number, bx: number, by: number): Curve => [
  ax,
  ay,
  (2 * ax + bx) / 3,
  (2 * ay + by) / 3,
  (ax + 2 * bx) / 3,
  (ay + 2 * by) / 3,
  bx,
  by,
];

export function cubicAt(a: number, b: number, c: number, d: number, t: number): number {
  const s = 1 - t;
  return s * s * (s * a + 3 * t * b) + t * t * (3 * s * c + t * d);
}

function cubicSlopeAt(a: number, b: number, c: number, d: number, t: number): number {
  const s = 1 - t;
  return 3 * (s * s * (b - a) + 2 * s * t * (c - b) + t * t * (d - c));
}

export const pointAt = (c: Curve, t: number): Point => [
  cubicAt(c[0], c[2], c[4], c[6], t),
  cubicAt(c[1], c[3], c[5], c[7], t),
];

export const derivativeAt = (c: Curve, t: number): Point => [
  cubicSlopeAt(c[0], c[2], c[4], c[6], t),
  cubicSlopeAt(c[1], c[3], c[5], c[7], t),
];

export function isLine(c: Curve): boolean {
  const line = lineCurve(c[0], c[1], c[6], c[7]);
  const slack = 1e-9 * norm(c[6] - c[0], c[7] - c[1]);
  return c.every((value, i) => Math.abs(value - line[i]) <= slack);
}

/** The ends, and the points where x or y turns back: all that a tight box must hold. */
export function extremePoints(c: Curve): number[] {
  const points = [c[0], c[1], c[6], c[7]];
  for (let axis = 0; axis < 2; axis++) {
    const first = c[2 + axis] - c[axis];
    const second = c[4 + axis] - c[2 + axis];
    const third = c[6 + axis] - c[4 + axis];
    const [a, b] = [first - 2 * second + third, second - first];
    // This form of the roots stays exact as a goes to 0.
    const q = -b - (b < 0 ? -1 : 1) * Math.sqrt(b * b - a * first);
    for (const t of [q / a, first / q]) if (t > 0 && t < 1) points.push(...pointAt(c, t));
  }
  return points;
}
