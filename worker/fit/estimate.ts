/**
 * How well grids of given resolutions could fit the picture under one quad. In the quad's own square the
 * least-squares problem separates into two tridiagonal ones, so this costs little more than reading the pixels.
 */
import { cubicAt, cubicSlopeAt } from '../geometry/bezier';
import { clamp, norm } from '../geometry/numbers';
import { LIMITS } from '../limits';
import type { PositionNet } from '../mesh/quad-net';
import type { Channel } from './target';

const MAX_READS = 320;
const SIDE = LIMITS.gridResolution + 1;

/** The readings along one direction of the quad, and the Cholesky factor of their normal equations. */
class Axis {
  count = 0;
  readonly weight = new Float64Array(MAX_READS);
  readonly cell = new Int32Array(MAX_READS);
  readonly share = new Float64Array(MAX_READS);
  /** For each cell, the first reading past it; 0 if it has none. */
  readonly ends = new Int32Array(SIDE);
  private readonly diagonal = new Float64Array(SIDE);
  private readonly below = new Float64Array(SIDE);

  /** a, b and c are the quad's Jacobian at the start, middle and end of this direction. */
  spread(reads: number, a: number, b: number, c: number): void {
    const count = (this.count = clamp(Math.round(reads), 2, MAX_READS));
    for (let k = 0; k < count; k++) {
      const t = (k + 0.5) / count;
      this.weight[k] =
        Math.max(1e-6 * b, a * (1 - t) * (1 - 2 * t) + 4 * b * t * (1 - t) + c * t * (2 * t - 1)) / count;
    }
  }

  factor(resolution: number): void {
    const { diagonal, below, count } = this;
    for (let k = 0; k <= resolution; k++) {
      diagonal[k] = 1e-9;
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
    // From here on `diagonal` holds reciprocals.
    for (let k = 0; k <= resolution; k++) {
      if (k > 0) below[k] *= diagonal[k - 1];
      diagonal[k] = 1 / Math.sqrt(Math.max(diagonal[k] - below[k] * below[k], 1e-7 * diagonal[k]));
    }
  }

  /** Forward substitution, in place, on every `stride`-th value from `at`. */
  solve(values: Float64Array, at: number, stride: number, resolution: number): void {
    const { below, diagonal } = this;
    for (let k = 0, last = 0; k <= resolution; k++, at += stride)
      last = values[at] = (values[at] - below[k] * last) * diagonal[k];
  }
}

/** A net's curve at one u, and how that changes with u. */
const section = new Float64Array(16);

/** The Jacobian at (u, v). */
export function areaAt(net: PositionNet, u: number, v: number): number {
  for (let k = 0; k < 8; k++) {
    section[k] = cubicAt(net[k], net[8 + k], net[16 + k], net[24 + k], u);
    section[8 + k] = cubicSlopeAt(net[k], net[8 + k], net[16 + k], net[24 + k], u);
  }
  const c = section;
  return (
    cubicAt(c[8], c[10], c[12], c[14], v) * cubicSlopeAt(c[1], c[3], c[5], c[7], v) -
    cubicAt(c[9], c[11], c[13], c[15], v) * cubicSlopeAt(c[0], c[2], c[4], c[6], v)
  );
}

export class Estimator {
  private readonly along = new Axis();
  private readonly across = new Axis();
  /** Each already times its weight across. */
  private readonly readings = new Float64Array(MAX_READS * MAX_READS);
  private readonly moments = new Float64Array(SIDE * SIDE);
  private readonly spare = new Float64Array(SIDE * SIDE);
  private readonly curve = new Float64Array(8);
  private energy = 0;

  /** Reads the plane under a net, which is in its pixels: once to a pixel, but at most `limit` times each way. */
  read({ width, height, values }: Channel, net: PositionNet, limit = Infinity): this {
    const { along, across, readings, curve: c } = this;
    const sign = Math.sign(areaAt(net, 0.5, 0.5)) || 1;
    const area = (u: number, v: number): number => sign * areaAt(net, u, v) + 1e-9;
    const span = (a: number, b: number): number =>
      norm(net[2 * a] - net[2 * b], net[2 * a + 1] - net[2 * b + 1]) / 2;
    const middle = area(0.5, 0.5);
    along.spread(Math.min(limit, span(1, 13) + span(2, 14)), area(0, 0.5), middle, area(1, 0.5));
    across.spread(Math.min(limit, span(4, 7) + span(8, 11)), area(0.5, 0) / middle, 1, area(0.5, 1) / middle);

    const { weight: weights, count } = across;
    const [row, right, bottom, step] = [width + 1, width - 1, height - 1, 1 / count];
    this.energy = 0;
    for (let i = 0, to = 0; i < along.count; i++) {
      const u = (i + 0.5) / along.count;
      const r = 1 - u;
      for (let k = 0; k < 8; k++)
        c[k] =
          r * r * (r * net[k] + 3 * u * net[8 + k]) + u * u * (3 * r * net[16 + k] + u * net[24 + k]) - 0.5;
      const x0 = c[0];
      const x1 = 3 * (c[2] - x0);
      const x2 = 3 * (x0 - 2 * c[2] + c[4]);
      const x3 = c[6] - x0 - x1 - x2;
      const y0 = c[1];
      const y1 = 3 * (c[3] - y0);
      const y2 = 3 * (y0 - 2 * c[3] + c[5]);
      const y3 = c[7] - y0 - y1 - y2;
      let squares = 0;
      for (let j = 0, v = step / 2; j < count; j++, v += step) {
        let x = x0 + v * (x1 + v * (x2 + v * x3));
        let y = y0 + v * (y1 + v * (y2 + v * y3));
        if (x < 0) x = 0;
        else if (x > right) x = right;
        if (y < 0) y = 0;
        else if (y > bottom) y = bottom;
        const column = x | 0;
        const line = y | 0;
        const at = (Math.imul(line, row) + column) | 0;
        const upper = values[at] + (x - column) * (values[at + 1] - values[at]);
        const lower = values[at + row] + (x - column) * (values[at + row + 1] - values[at + row]);
        const value = upper + (y - line) * (lower - upper);
        squares += value * (readings[to++] = weights[j] * value);
      }
      this.energy += along.weight[i] * squares;
    }
    return this;
  }

  /** The sum over the last quad's pixels of the squared error. */
  errorAt(resolution: number): number {
    this.gather(resolution);
    return this.errorFrom(this.moments, resolution);
  }

  /** The errors at 1, 2, 4 and so on. A coarse sample's moment is a sum of finer ones, so the pixels are passed once. */
  errorsUpTo(finest: number): number[] {
    const { moments, spare } = this;
    const errors: number[] = [];
    this.gather(finest);
    for (let resolution = finest; ; resolution /= 2) {
      const row = resolution + 1;
      spare.set(moments.subarray(0, row * row));
      errors.unshift(this.errorFrom(spare, resolution));
      if (resolution === 1) return errors;
      const half = resolution / 2 + 1;
      for (let i = 0; i < row; i++) coarsen(moments, row * i, spare, half * i, 1, half);
      for (let j = 0; j < half; j++) coarsen(spare, j, moments, j, half, half);
      this.along.factor(resolution / 2);
      this.across.factor(resolution / 2);
    }
  }

  /** Sums the readings into a moment for each sample. */
  private gather(resolution: number): void {
    const { along, across, readings, moments } = this;
    const row = resolution + 1;
    along.factor(resolution);
    across.factor(resolution);
    const { ends, share: shares, count } = across;
    moments.fill(0, 0, row * row);
    for (let i = 0, from = 0; i < along.count; i++, from += count) {
      const later = along.weight[i] * along.share[i];
      const earlier = along.weight[i] - later;
      for (let cell = 0, j = 0, carried = 0, to = row * along.cell[i]; cell < row; cell++, to++) {
        let sum = carried;
        carried = 0;
        for (const end = ends[cell]; j < end; j++) {
          const reading = readings[from + j];
          sum += reading;
          carried += shares[j] * reading;
        }
        moments[to] += earlier * (sum - carried);
        moments[to + row] += later * (sum - carried);
      }
    }
  }

  /** Uses the moments up. */
  private errorFrom(moments: Float64Array, resolution: number): number {
    const row = resolution + 1;
    for (let i = 0; i < row; i++) this.across.solve(moments, row * i, 1, resolution);
    for (let j = 0; j < row; j++) this.along.solve(moments, j, row, resolution);
    let error = this.energy;
    for (let k = 0; k < row * row; k++) error -= moments[k] * moments[k];
    return Math.max(0, error);
  }
}

/** Each of `count` coarse moments takes the fine one under it, and half of each beside that. */
function coarsen(
  fine: Float64Array,
  from: number,
  coarse: Float64Array,
  to: number,
  stride: number,
  count: number,
): void {
  for (let k = 0; k < count; k++, from += 2 * stride, to += stride)
    coarse[to] =
      fine[from] + ((k > 0 ? fine[from - stride] : 0) + (k < count - 1 ? fine[from + stride] : 0)) / 2;
}
