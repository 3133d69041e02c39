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
