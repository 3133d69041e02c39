import type { Matrix } from '../worker/geometry/matrix';

export const IDENTITY: Transform = [
  [1, 0, 0],
  [0, 1, 0],
];

export const translation = (x: number, y: number): Transform => [
  [1, 0, x],
  [0, 1, y],
];

/** `inner` acts first. */
export function compose(outer: Transform, [[a, c, e], [b, d, f]]: Transform): Transform {
  const row = ([x, y, z]: readonly number[]): [number, number, number] => [
    x * a + y * b,
    x * c + y * d,
    x * e + y * f + z,
  ];
  return [row(outer[0]), row(outer[1])];
}

export function invert([[a, c, e], [b, d, f]]: Transform): Transform {
  const det = a * d - b * c;
  return [
    [d / det, -c / det, (c * f - d * e) / det],
    [-b / det, a / det, (b * e - a * f) / det],
  ];
}

export const toMatrix = ([[a, c, e], [b, d, f]]: Transform): Matrix => [a, b, c, d, e, f];
