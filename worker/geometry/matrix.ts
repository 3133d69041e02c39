import { boundsOf, type Box } from './box';
import { ringOf, type Ring } from './polygon';

/** An affine map in SVG's order: x' = a x + c y + e, y' = b x + d y + f. */
export type Matrix = [a: number, b: number, c: number, d: number, e: number, f: number];
export type Point = [x: number, y: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];
export const translation = (x: number, y: number): Matrix => [1, 0, 0, 1, x, y];
export const scaling = (x: number, y = x): Matrix => [x, 0, 0, y, 0, 0];

/** The product, left to right: the last map acts first. */
export function multiply(...maps: Matrix[]): Matrix {
  return maps.reduce((m, n) => [
    m[0] * n[0] + m[2] * n[1],
    m[1] * n[0] + m[3] * n[1],
    m[0] * n[2] + m[2] * n[3],
    m[1] * n[2] + m[3] * n[3],
    m[0] * n[4] + m[2] * n[5] + m[4],
    m[1] * n[4] + m[3] * n[5] + m[5],
  ]);
}

export function invert([a, b, c, d, e, f]: Matrix): Matrix {
  const det = a * d - b * c;
  return [d / det, -b / det, -c / det, a / det, (c * f - d * e) / det, (b * e - a * f) / det];
}

export const transformPoint = (m: Matrix, x: number, y: number): Point => [
  m[0] * x + m[2] * y + m[4],
  m[1] * x + m[3] * y + m[5],
];

export function transformPoints(m: Matrix, points: ArrayLike<number>): Ring {
  const moved: Ring = [];
  for (let i = 0; i < points.length; i += 2) {
    moved.push(
      m[0] * points[i] + m[2] * points[i + 1] + m[4],
      m[1] * points[i] + m[3] * points[i + 1] + m[5],
    );
  }
  return moved;
}

/** Shows the box as large as it fits, centred, in a frame with the given padding. */
export function fitInto(box: Box, width: number, height: number, padding: number): Matrix {
  const room = (side: number): number => Math.max(1, side - 2 * padding);
  const scale = Math.min(room(width) / box.width, room(height) / box.height);
  const x = width / 2 - scale * (box.x + box.width / 2);
  const y = height / 2 - scale * (box.y + box.height / 2);
  return [scale, 0, 0, scale, x, y];
}

export const transformBox = (matrix: Matrix, box: Box): Box =>
  boundsOf([transformPoints(matrix, ringOf(box))]);
