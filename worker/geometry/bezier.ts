import type { Point } from './matrix';
import { norm } from './numbers';

/** A cubic Bézier: four x, y pairs. A straight line has its handles at the thirds. */
export type Curve = number[];

export const lineCurve = (ax: number, ay: number, bx: number, by: number): Curve => [
  ax,
  ay,
  ax + (bx - ax) / 3,
  ay + (by - ay) / 3,
  bx - (bx - ax) / 3,
  by - (by - ay) / 3,
  bx,
  by,
];

export function cubicAt(a: number, b: number, c: number, d: number, t: number): number {
  const s = 1 - t;
  return s * s * (s * a + 3 * t * b) + t * t * (3 * s * c + t * d);
}

export function cubicSlopeAt(a: number, b: number, c: number, d: number, t: number): number {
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
  const slack = 1e-9 * norm(c[6] - c[0], c[7] - c[1]);
  for (let k = 0; k < 2; k++) {
    if (!(Math.abs(c[2 + k] - (c[k] + (c[6 + k] - c[k]) / 3)) <= slack)) return false;
    if (!(Math.abs(c[4 + k] - (c[6 + k] - (c[6 + k] - c[k]) / 3)) <= slack)) return false;
  }
  return true;
}

/** The ends, and the points where x or y turns back: all that a tight box must hold. */
export function extremePoints(c: Curve): number[] {
  const points = [c[0], c[1], c[6], c[7]];
  for (let axis = 0; axis < 2; axis++) {
    const first = c[2 + axis] - c[axis];
    const second = c[4 + axis] - c[2 + axis];
    const third = c[6 + axis] - c[4 + axis];
    if (first * second > 0 && second * third > 0) continue;
    const [a, b] = [first - 2 * second + third, second - first];
    // This form of the roots stays exact as a goes to 0.
    const q = -b - (b < 0 ? -1 : 1) * Math.sqrt(b * b - a * first);
    for (const t of [q / a, first / q]) if (t > 0 && t < 1) points.push(...pointAt(c, t));
  }
  return points;
}

/** The part of a curve from one parameter to another. It runs backward if `to` is the smaller. */
export function subCurve(c: Curve, from: number, to: number): Curve {
  const [[ax, ay], [bx, by]] = [pointAt(c, from), pointAt(c, to)];
  const [[ux, uy], [vx, vy]] = [derivativeAt(c, from), derivativeAt(c, to)];
  const third = (to - from) / 3;
  return [ax, ay, ax + third * ux, ay + third * uy, bx - third * vx, by - third * vy, bx, by];
}

export const reversed = (c: Curve): Curve => [c[6], c[7], c[4], c[5], c[2], c[3], c[0], c[1]];

/** The parameter of the point nearest to (x, y), by sampling and then narrowing down. */
export function nearestOn(c: Curve, x: number, y: number): { t: number; distance: number } {
  const distanceAt = (t: number): number =>
    norm(cubicAt(c[0], c[2], c[4], c[6], t) - x, cubicAt(c[1], c[3], c[5], c[7], t) - y);
  let best = 0;
  let distance = distanceAt(0);
  const tryAt = (t: number): void => {
    const found = t >= 0 && t <= 1 ? distanceAt(t) : Infinity;
    if (!(found < distance)) return;
    best = t;
    distance = found;
  };
  for (let i = 1; i <= 16; i++) tryAt(i / 16);
  for (let step = 1 / 32; step > 1e-6; step /= 2) {
    const middle = best;
    tryAt(middle - step);
    tryAt(middle + step);
  }
  return { t: best, distance };
}
