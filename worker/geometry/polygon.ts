import type { Box } from './box';
import { clamp, norm } from './numbers';

/** A closed polygon as x, y pairs; the last point joins the first. */
export type Ring = number[];

/** Positive when the interior lies on the side of (-dy, dx): clockwise on a screen, where y points down. */
export function signedArea(points: ArrayLike<number>, stride = 2): number {
  const x = points[0];
  const y = points[1];
  let sum = 0;
  for (let i = stride; i + stride < points.length; i += stride) {
    sum += (points[i] - x) * (points[i + stride + 1] - y) - (points[i + stride] - x) * (points[i + 1] - y);
  }
  return sum / 2;
}

export const totalArea = (rings: readonly Ring[]): number =>
  rings.reduce((sum, ring) => sum + signedArea(ring), 0);

export const backwards = (ring: Ring): Ring => ring.map((_, i) => ring[(ring.length - 1 - i) ^ 1]);

export function perimeterOf(rings: readonly Ring[]): number {
  let length = 0;
  for (const ring of rings)
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2)
      length += norm(ring[i] - ring[j], ring[i + 1] - ring[j + 1]);
  return length;
}

export const vertexCount = (rings: readonly Ring[]): number =>
  rings.reduce((sum, ring) => sum + ring.length / 2, 0);

export function distanceToSegment(
  x: number,
  y: number,
  ax: number,
  ay: number,
  bx: number,
  by: number,
): number {
  const dx = bx - ax;
  const dy = by - ay;
  const t = clamp(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0, 0, 1);
  return norm(x - ax - t * dx, y - ay - t * dy);
}

/** By the even-odd rule. */
export function contains(ring: ArrayLike<number>, x: number, y: number): boolean {
  let isInside = false;
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
    if (ring[i + 1] > y === ring[j + 1] > y) continue;
    if (x < ring[j] + ((y - ring[j + 1]) * (ring[i] - ring[j])) / (ring[i + 1] - ring[j + 1]))
      isInside = !isInside;
  }
  return isInside;
}

/** Tries every pair of edges, so it is for small rings. */
export function crossesItself(ring: ArrayLike<number>): boolean {
  const isLeft = (a: number, b: number, c: number): boolean =>
    (ring[b] - ring[a]) * (ring[c + 1] - ring[a + 1]) >
    (ring[b + 1] - ring[a + 1]) * (ring[c] - ring[a]) + 1e-12 * Math.abs(ring[b] - ring[a]);
  for (let a = 0; a + 4 < ring.length; a += 2) {
    for (let c = a + 4; c < ring.length - (a === 0 ? 2 : 0); c += 2) {
      const [b, d] = [a + 2, (c + 2) % ring.length];
      if (isLeft(a, b, c) !== isLeft(a, b, d) && isLeft(c, d, a) !== isLeft(c, d, b)) return true;
    }
  }
  return false;
}

/** From 0 to 2 pi: how far the first vector must turn, the positive way, to lie along the second. */
export function angleBetween(ax: number, ay: number, bx: number, by: number): number {
  const angle = Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
  return angle < 0 ? angle + 2 * Math.PI : angle;
}

export const ringOf = ({ x, y, width, height }: Box): Ring => [
  x,
  y,
  x + width,
  y,
  x + width,
  y + height,
  x,
  y + height,
];

export function distanceToRing(ring: ArrayLike<number>, x: number, y: number): number {
  let least = Infinity;
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2)
    least = Math.min(least, distanceToSegment(x, y, ring[j], ring[j + 1], ring[i], ring[i + 1]));
  return least;
}

/** The part of a ring where a linear function is at least 0. Parts that it leaves are joined along the cut. */
export function clipRing(ring: Ring, valueAt: (x: number, y: number) => number): Ring {
  const kept: Ring = [];
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
    const before = valueAt(ring[j], ring[j + 1]);
    const here = valueAt(ring[i], ring[i + 1]);
    if (before < 0 !== here < 0) {
      const t = before / (before - here);
      kept.push(ring[j] + t * (ring[i] - ring[j]), ring[j + 1] + t * (ring[i + 1] - ring[j + 1]));
    }
    if (here >= 0) kept.push(ring[i], ring[i + 1]);
  }
  return kept;
}
