/** Bilinear colour on a turned grid of uneven rows and columns, and its least-squares fit to a picture. */
import { clamp } from '../../geometry/numbers';
import { spanAt } from './threads';

/** x, y, a weight, and three channels from 0 to 255, for each of some pixels. */
export type Samples = Float32Array;
export const SAMPLE = 6;

/** With u = x cos + y sin along the rows, and v = y cos − x sin across them. */
export interface Grid {
  angle: number;
  us: number[];
  /** One row alone is a plain linear gradient. */
  vs: number[];
}

export interface Cloth extends Grid {
  /** Three channels for each node, row by row. */
  values: Float64Array;
}

/** Weighed sums of squares, over all three channels. */
export interface Misses {
  squares: number;
  weight: number;
  worst: number;
  /** For each span of u, and of v: the part that more knots there would mend. */
  along: Float64Array;
  across: Float64Array;
}

/** The system is a mass matrix, with a condition number near 9 where the picture covers it. */
const SWEEPS = 24;
/** As a share of a node's mean weight: its pull toward each neighbour, which settles nodes that no pixel reaches. */
const SMOOTHING = 1e-4;

/** Visits each sample with its cell's first node, and its shares of that cell. */
function forEachSample(
  { angle, us, vs }: Grid,
  samples: Samples,
  visit: (at: number, i: number, j: number, s: number, t: number) => void,
): void {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (let at = 0; at < samples.length; at += SAMPLE) {
    const u = samples[at] * cos + samples[at + 1] * sin;
    const v = samples[at + 1] * cos - samples[at] * sin;
    const i = spanAt(us, u);
    const j = spanAt(vs, v);
    const t = vs.length > 1 ? clamp((v - vs[j]) / (vs[j + 1] - vs[j]), 0, 1) : 0;
    visit(at, i, j, clamp((u - us[i]) / (us[i + 1] - us[i]), 0, 1), t);
  }
}

/** By Gauss-Seidel sweeps over the normal equations, which can keep each stop a colour as they go. */
export function fitCloth(grid: Grid, samples: Samples): Cloth {
  const [columns, rows] = [grid.us.length, grid.vs.length];
  const count = columns * rows;
  // For each node, its products with itself and its eight neighbours, row by row. A lone row has a spare one below.
  const products = new Float64Array(9 * (count + columns));
  const sums = new Float64Array(3 * (count + columns));
  const shares = new Float64Array(4);
  const mean = [0, 0, 0];
  let total = 0;
  forEachSample(grid, samples, (at, i, j, s, t) => {
    const weight = samples[at + 2];
    shares[0] = (1 - s) * (1 - t);
    shares[1] = s * (1 - t);
    shares[2] = (1 - s) * t;
    shares[3] = s * t;
    for (let a = 0; a < 4; a++) {
      const node = (j + (a >> 1)) * columns + i + (a & 1);
      const own = weight * shares[a];
      const middle = 9 * node + 4 - 3 * (a >> 1) - (a & 1);
      for (let b = 0; b < 4; b++) products[middle + 3 * (b >> 1) + (b & 1)] += own * shares[b];
      for (let c = 0; c < 3; c++) sums[3 * node + c] += own * samples[at + 3 + c];
    }
    total += weight;
    for (let c = 0; c < 3; c++) mean[c] += weight * samples[at + 3 + c];
  });

  const pull = (SMOOTHING * total) / count;
  const values = new Float64Array(3 * count).map((_, k) => {
    const node = Math.floor(k / 3);
    const weight = products.subarray(9 * node, 9 * node + 9).reduce((sum, each) => sum + each);
    return weight > 0 ? sums[k] / weight : mean[k % 3] / total;
  });
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let k = 0; k < 3 * count; k++) {
      const node = Math.floor(k / 3);
      const i = node % columns;
      let rest = sums[k];
      let own = products[9 * node + 4];
      for (let dj = node < columns ? 0 : -1; dj <= (node + columns < count ? 1 : 0); dj++) {
        for (let di = i > 0 ? -1 : 0; di <= (i < columns - 1 ? 1 : 0); di++) {
          if (di === 0 && dj === 0) continue;
          rest += (pull - products[9 * node + 4 + 3 * dj + di]) * values[k + 3 * (dj * columns + di)];
          own += pull;
        }
      }
      values[k] = clamp(rest / own, 0, 255);
    }
  }
  return { ...grid, values };
}

/** In each cell, the miss is split by how far it has the shape of a parabola along u, and along v. */
export function missesOf(cloth: Cloth, samples: Samples): Misses {
  const { us, vs, values } = cloth;
  const below = vs.length > 1 ? 3 * us.length : 0;
  // For each cell and direction: the parabola's product with itself, and with each channel's miss.
  const bows = new Float64Array(8 * us.length * vs.length);
  let [squares, weight, worst] = [0, 0, 0];
  forEachSample(cloth, samples, (at, i, j, s, t) => {
    const own = samples[at + 2];
    const cell = j * us.length + i;
    // These are square to every linear function over a span.
    const along = s * (1 - s) - 1 / 6;
    const across = t * (1 - t) - 1 / 6;
    bows[8 * cell] += own * along * along;
    bows[8 * cell + 4] += own * across * across;
    for (let c = 0, k = 3 * cell; c < 3; c++, k++) {
      const near = values[k] + s * (values[k + 3] - values[k]);
      const far = values[k + below] + s * (values[k + below + 3] - values[k + below]);
      const miss = samples[at + 3 + c] - near - t * (far - near);
      squares += own * miss * miss;
      worst = Math.max(worst, own * miss * miss);
      bows[8 * cell + 1 + c] += own * along * miss;
      bows[8 * cell + 5 + c] += own * across * miss;
    }
    weight += 3 * own;
  });
  const [along, across] = [us, vs].map((knots) => new Float64Array(Math.max(1, knots.length - 1)));
  const bowAt = (at: number): number =>
    (bows[at + 1] ** 2 + bows[at + 2] ** 2 + bows[at + 3] ** 2) / bows[at] || 0;
  across.forEach((_, j) =>
    along.forEach((_, i) => {
      along[i] += bowAt(8 * (j * us.length + i));
      across[j] += bowAt(8 * (j * us.length + i) + 4);
    }),
  );
  return { squares, weight, worst: Math.sqrt(worst), along, across };
}
