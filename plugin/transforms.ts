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
