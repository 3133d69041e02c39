/** A closed polygon as x, y pairs; the last point joins the first. */
export type Ring = number[];

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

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

/** The box round lists of x, y pairs; empty at the origin if there are none. */
export function boundsOf(lists: readonly ArrayLike<number>[]): Box {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (const points of lists) {
    for (let i = 0; i < points.length; i += 2) {
      left = Math.min(left, points[i]);
      right = Math.max(right, points[i]);
      top = Math.min(top, points[i + 1]);
      bottom = Math.max(bottom, points[i + 1]);
    }
  }
  if (left === Infinity) return { x: 0, y: 0, width: 0, height: 0 };
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function growBox({ x, y, width, height }: Box, margin: number): Box {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

export const longerSide = (box: Pick<Box, 'width' | 'height'>): number => Math.max(box.width, box.height);

export const vertexCount = (rings: readonly Ring[]): number =>
  rings.reduce((sum, ring) => sum + ring.length / 2, 0);

/** Math.hypot guards against overflow, which makes it several times slower. */
export const norm = (x: number, y: number): number => Math.sqrt(x * x + y * y);

export const clamp = (value: number, low: number, high: number): number =>
  value < low ? low : value > high ? high : value;

/** From 0 to 1, level at both ends. */
export const smoothstep = (t: number): number => t * t * (3 - 2 * t);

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

/** The smallest box of whole pixels round a box. It is never empty. */
export function wholePixels({ x, y, width, height }: Box): Box {
  const [left, top] = [Math.floor(x), Math.floor(y)];
  return {
    x: left,
    y: top,
    width: Math.floor(x + width) + 1 - left,
    height: Math.floor(y + height) + 1 - top,
  };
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

export const overlap = (a: Box, b: Box): boolean =>
  a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height;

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
