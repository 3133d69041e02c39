/** One direction of the problem in estimate.ts, whose symbols and equations these are. */
import { clamp } from '../geometry/numbers';
import { LIMITS } from '../limits';

/** Readings each way: two and a half to a cell of the finest grid. */
export const MAX_READS = 320;
/** Samples each way. */
export const MAX_SIDE = LIMITS.gridResolution + 1;

/** As a share of the middle's: a fold would give a reading a negative weight. */
const MIN_WEIGHT = 1e-6;
/** Added to A's diagonal, which would be 0 at a sample that no reading sees. */
const RIDGE = 1e-9;
/** As a share of its diagonal: with fewer readings than samples, a pivot cancels to rounding and may be negative. */
const MIN_PIVOT = 1e-7;

export class Axis {
  /** The readings lie at (k + 1/2) / count. */
  count = 0;
  /** Per reading: a. */
  readonly weight = new Float64Array(MAX_READS);
  /** Per reading: φ is 1 − share for the sample `cell`, and `share` for the next. */
  readonly cell = new Int32Array(MAX_READS);
  readonly share = new Float64Array(MAX_READS);
  /** Per cell: the first reading past it; 0 if it has none. */
  readonly ends = new Int32Array(MAX_SIDE);
  /** The Cholesky factor L, by rows: the reciprocal of its diagonal, and the entry before that. */
  private readonly inverseDiagonal = new Float64Array(MAX_SIDE);
  private readonly below = new Float64Array(MAX_SIDE);

  /** Weighs the readings by the parabola through the quad's Jacobian at the start, middle and end of this direction. */
  spread(reads: number, start: number, middle: number, end: number): void {
    const count = (this.count = clamp(Math.round(reads), 2, MAX_READS));
    for (let k = 0; k < count; k++) {
      const t = (k + 0.5) / count;
      const area = start * (1 - t) * (1 - 2 * t) + 4 * middle * t * (1 - t) + end * t * (2 * t - 1);
      this.weight[k] = Math.max(MIN_WEIGHT * middle, area) / count;
    }
  }

  /** Builds the tridiagonal A of equation (2) in the factor's own arrays, and factors it there. */
  factor(resolution: number): void {
    const { inverseDiagonal: diagonal, below, count } = this;
    for (let k = 0; k <= resolution; k++) {
      diagonal[k] = RIDGE;
      below[k] = this.ends[k] = 0;
    }
    for (let k = 0; k < count; k++) {
      const place = ((k + 0.5) * resolution) / count;
      const cell = (this.cell[k] = place | 0);
      const share = (this.share[k] = place - cell);
      this.ends[cell] = k + 1;
      diagonal[cell] += this.weight[k] * (1 - share) * (1 - share);
      diagonal[cell + 1] += this.weight[k] * share * share;
      below[cell + 1] += this.weight[k] * share * (1 - share);
    }
    for (let k = 0; k <= resolution; k++) {
      if (k > 0) below[k] *= this.inverseDiagonal[k - 1];
      const pivot = Math.max(diagonal[k] - below[k] * below[k], MIN_PIVOT * diagonal[k]);
      this.inverseDiagonal[k] = 1 / Math.sqrt(pivot);
    }
  }

  /** Multiplies by L⁻¹, in place, on every `stride`-th value from `at`. */
  solve(values: Float64Array, at: number, stride: number, resolution: number): void {
    const { below, inverseDiagonal } = this;
    for (let k = 0, last = 0; k <= resolution; k++, at += stride)
      last = values[at] = (values[at] - below[k] * last) * inverseDiagonal[k];
  }
}
