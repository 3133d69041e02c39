/** Inkscape's `type="bicubic"`: a Hermite patch with limited slopes for red, green and blue. Alpha stays bilinear. */
import type { Rgba } from '../../colour/rgba';
import type { Point } from '../../geometry/matrix';
import { clamp, norm, smoothstep } from '../../geometry/numbers';

export interface Knot {
  point: Point;
  colour: Rgba;
}

/** A grid line's knots, and how many there are. */
type Line = [knotAt: (k: number) => Knot, length: number];

function gapOf([knotAt]: Line, k: number): number {
  const [from, to] = [knotAt(k).point, knotAt(k + 1).point];
  return norm(to[0] - from[0], to[1] - from[1]);
}

function slopeOf(line: Line, k: number, channel: number): number {
  const [knotAt, length] = line;
  const secant = (i: number): number => {
    const gap = gapOf(line, i);
    return gap > 0 ? (knotAt(i + 1).colour[channel] - knotAt(i).colour[channel]) / gap : 0;
  };
  if (length === 2) return k === 0 ? 2 * secant(0) : 0;
  if (k === 0) return 2 * secant(0) - slopeOf(line, 1, channel);
  if (k === length - 1) return 2 * secant(k - 1) - slopeOf(line, k - 1, channel);
  const [a, b] = [secant(k - 1), secant(k)];
  return a * b > 0 ? Math.sign(a) * Math.min(Math.abs(a + b) / 2, 3 * Math.abs(a), 3 * Math.abs(b)) : 0;
}

/** The colour in the patch at row r and column c. `knots` are by row and column too. */
export function bicubicColour(
  knots: readonly Knot[][],
  r: number,
  c: number,
): (u: number, v: number) => Rgba {
  const corners = [0, 1, 2, 3].map((k) => {
    const [down, across] = [k >> 1, k & 1];
    const row: Line = [(i) => knots[r + down][i], knots[0].length];
    const column: Line = [(i) => knots[i][c + across], knots.length];
    return {
      down,
      across,
      colour: knots[r + down][c + across].colour,
      alongU: [0, 1, 2].map((channel) => slopeOf(row, c + across, channel) * gapOf(row, c)),
      alongV: [0, 1, 2].map((channel) => slopeOf(column, r + down, channel) * gapOf(column, r)),
    };
  });
  return (u, v) => {
    const sum: Rgba = [0, 0, 0, 0];
    for (const { down, across, colour, alongU, alongV } of corners) {
      const inU = smoothstep(across ? u : 1 - u);
      const inV = smoothstep(down ? v : 1 - v);
      const byU = u * (1 - u) * (across ? -u : 1 - u);
      const byV = v * (1 - v) * (down ? -v : 1 - v);
      for (let k = 0; k < 3; k++)
        sum[k] += inU * inV * colour[k] + byU * inV * alongU[k] + inU * byV * alongV[k];
      sum[3] += (across ? u : 1 - u) * (down ? v : 1 - v) * colour[3];
    }
    for (let k = 0; k < 4; k++) sum[k] = clamp(sum[k], 0, 1);
    return sum;
  };
}
