/** CIE XYZ under D50, which is where ICC profiles meet. */

/** The XYZ of full red, green and blue. */
export type Primaries = [red: number[], green: number[], blue: number[]];

export const D50 = [0.9642, 1, 0.8249];

const BRADFORD: Primaries = [
  [0.8951, -0.7502, 0.0389],
  [0.2664, 1.7135, -0.0685],
  [-0.1614, 0.0367, 1.0296],
];

export const mixPrimaries = ([p, q, r]: Primaries, [a, b, c]: readonly number[]): number[] => [
  a * p[0] + b * q[0] + c * r[0],
  a * p[1] + b * q[1] + c * r[1],
  a * p[2] + b * q[2] + c * r[2],
];

const volume = (p: readonly number[], q: readonly number[], r: readonly number[]): number =>
  p[0] * (q[1] * r[2] - q[2] * r[1]) -
  p[1] * (q[0] * r[2] - q[2] * r[0]) +
  p[2] * (q[0] * r[1] - q[1] * r[0]);

/** How much of each primary makes a colour, by Cramer's rule. */
const sharesOf = ([p, q, r]: Primaries, colour: readonly number[]): number[] =>
  [volume(colour, q, r), volume(p, colour, r), volume(p, q, colour)].map((part) => part / volume(p, q, r));

/** From the x and y of white, red, green and blue. White is carried to D50 by Bradford's transform. */
export function primariesOf(chromaticities: readonly number[]): Primaries {
  const [white, ...corners] = [0, 2, 4, 6].map((k) => {
    const [x, y] = chromaticities.slice(k);
    return [x, y, 1 - x - y].map((value) => value / (k === 0 ? y : 1));
  });
  const shares = sharesOf(corners as Primaries, white);
  const [from, to] = [mixPrimaries(BRADFORD, white), mixPrimaries(BRADFORD, D50)];
  return corners.map((corner, k) =>
    sharesOf(
      BRADFORD,
      mixPrimaries(BRADFORD, corner).map((cone, c) => (shares[k] * cone * to[c]) / from[c]),
    ),
  ) as Primaries;
}

export const SRGB_PRIMARIES = primariesOf([0.3127, 0.329, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06]);

/** Mixed by X, Y and Z, these give linear sRGB. */
export const XYZ_IN_SRGB = [0, 1, 2].map((axis) =>
  sharesOf(SRGB_PRIMARIES, [0, 0, 0].with(axis, 1)),
) as Primaries;
