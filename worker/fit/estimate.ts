/**
 * How well grids of given resolutions could fit the picture under one quad, for little more than the cost of
 * reading the pixels. The method is ours.
 *
 * The picture is read at a lattice (uᵢ, vⱼ) of the quad's own square, which gives Iᵢⱼ. A reading stands for
 * an area, which is taken to be a product aᵢ bⱼ. With φ the hat functions of a grid and c its samples,
 *
 *     error = Σ aᵢ bⱼ (Iᵢⱼ − Σ cₖₗ φₖ(uᵢ) φₗ(vⱼ))²                                   (1)
 *
 * Its normal equations separate into one tridiagonal matrix for each direction:
 *
 *     A c B = m      Aₖₗ = Σ aᵢ φₖ(uᵢ) φₗ(uᵢ), and B likewise                       (2)
 *                    mₖₗ = Σ aᵢ bⱼ φₖ(uᵢ) φₗ(vⱼ) Iᵢⱼ, the moments                   (3)
 *
 * With the Cholesky factors A = L Lᵀ and B = K Kᵀ, the least error needs no c:
 *
 *     least error = energy − |L⁻¹ m K⁻ᵀ|²      energy = Σ aᵢ bⱼ Iᵢⱼ²                (4)
 */
import { norm } from '../geometry/numbers';
import type { PositionNet } from '../mesh/quad-net';
import { Axis, MAX_READS, MAX_SIDE } from './axis';
import { areaAt } from './quad-area';
import type { Channel } from './target';

/** In pixels: keeps a quad without area from dividing by 0. */
const MIN_AREA = 1e-9;

export class Estimator {
  /** u, with a, A and L; and v, with b, B and K. */
  private readonly along = new Axis();
  private readonly across = new Axis();
  /** bⱼ Iᵢⱼ, at i times `across.count`, plus j. */
  private readonly readings = new Float64Array(MAX_READS * MAX_READS);
  /** mₖₗ, at k (resolution + 1) + l. */
  private readonly moments = new Float64Array(MAX_SIDE * MAX_SIDE);
  private readonly spare = new Float64Array(MAX_SIDE * MAX_SIDE);
  /** The x, y controls of the quad's curve at one u, measured from the first pixel's centre. */
  private readonly curve = new Float64Array(8);
  private energy = 0;

  /** Reads the plane under a net, which is in its pixels: once to a pixel, but at most `limit` times each way. */
  read(plane: Channel, net: PositionNet, limit = Infinity): this {
    const { along, curve } = this;
    this.spreadReadings(net, limit);
    this.energy = 0;
    for (let i = 0; i < along.count; i++) {
      const u = (i + 0.5) / along.count;
      const r = 1 - u;
      for (let k = 0; k < 8; k++)
        curve[k] =
          r * r * (r * net[k] + 3 * u * net[8 + k]) + u * u * (3 * r * net[16 + k] + u * net[24 + k]) - 0.5;
      this.energy += along.weight[i] * this.readCurve(plane, i * this.across.count);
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

  /** The area at (u, v) is taken to be area(u, 1/2) area(1/2, v) / area(1/2, 1/2). */
  private spreadReadings(net: PositionNet, limit: number): void {
    const sign = Math.sign(areaAt(net, 0.5, 0.5)) || 1;
    const area = (u: number, v: number): number => sign * areaAt(net, u, v) + MIN_AREA;
    const distance = (a: number, b: number): number =>
      norm(net[2 * a] - net[2 * b], net[2 * a + 1] - net[2 * b + 1]);
    // The mean length of the net's two inner lines each way.
    const length = (distance(1, 13) + distance(2, 14)) / 2;
    const breadth = (distance(4, 7) + distance(8, 11)) / 2;
    const middle = area(0.5, 0.5);
    this.along.spread(Math.min(limit, length), area(0, 0.5), middle, area(1, 0.5));
    this.across.spread(Math.min(limit, breadth), area(0.5, 0) / middle, 1, area(0.5, 1) / middle);
  }

  /** Takes bilinear readings along `curve`, into `readings` from `to` on. Returns Σ bⱼ Iᵢⱼ². This is the fit's innermost loop. */
  private readCurve({ width, height, values }: Channel, to: number): number {
    const { readings, curve: c } = this;
    const { weight: weights, count } = this.across;
    const row = width + 1;
    const right = width - 1;
    const bottom = height - 1;
    const step = 1 / count;
    // The curve in powers of v.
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
      const weighed = weights[j] * value;
      readings[to++] = weighed;
      squares += value * weighed;
    }
    return squares;
  }

  /** Equation (3). A reading is shared between the two samples round it, in each direction. */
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
      // `carried` is the share of a cell's readings that goes on to its second sample.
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

  /** Equation (4). Uses the moments up. */
  private errorFrom(moments: Float64Array, resolution: number): number {
    const row = resolution + 1;
    for (let i = 0; i < row; i++) this.across.solve(moments, row * i, 1, resolution);
    for (let j = 0; j < row; j++) this.along.solve(moments, j, row, resolution);
    let error = this.energy;
    for (let k = 0; k < row * row; k++) error -= moments[k] * moments[k];
    return Math.max(0, error);
  }
}

/** A coarse hat is the fine one under it, plus half of each beside that. So are its `count` moments. */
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
