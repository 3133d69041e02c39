import type { Limit } from './net';
import type { Stencils } from './stencils';

/** Some channels at every point of one level, which knows what changed in the last update. */
export class Field {
  readonly values: Float64Array;
  readonly isChanged: Uint8Array;
  /** The values that the stencils gave, of the points that edits have altered since. */
  private unedited = new Map<number, Float64Array>();

  constructor(
    count: number,
    readonly channels: number,
  ) {
    this.values = new Float64Array(count * channels);
    this.isChanged = new Uint8Array(count);
  }

  /** Takes the values of the first level. */
  assign(values: Float64Array): void {
    this.isChanged.fill(0);
    for (let i = 0; i < values.length; i++)
      if (values[i] !== this.values[i]) this.isChanged[Math.floor(i / this.channels)] = 1;
    this.values.set(values);
  }

  /** Recomputes the points whose sources changed. `edit` then alters some, by way of `alter`. */
  follow(parent: Field, { count, ends, sources, weights }: Stencils, edit?: () => void): void {
    const { values, isChanged, channels } = this;
    const before = new Map<number, Float64Array>();
    for (const [point, unedited] of this.unedited) {
      before.set(point, this.at(point).slice());
      this.at(point).set(unedited);
    }
    this.unedited = new Map();

    for (let point = 0, start = 0; point < count; start = ends[point++]) {
      const end = ends[point];
      let changed = 0;
      for (let k = start; k < end && changed === 0; k++)
        changed = sources[k] < 0 ? isChanged[~sources[k]] : parent.isChanged[sources[k]];
      isChanged[point] = changed;
      if (changed === 0) continue;
      for (let c = 0; c < channels; c++) {
        let sum = 0;
        for (let k = start; k < end; k++) {
          const source = sources[k];
          sum +=
            weights[k] * (source < 0 ? values[channels * ~source + c] : parent.values[channels * source + c]);
        }
        values[channels * point + c] = sum;
      }
    }

    edit?.();
    for (const point of this.unedited.keys()) if (!before.has(point)) isChanged[point] = 1;
    for (const [point, old] of before)
      isChanged[point] = Number(old.some((value, c) => value !== values[channels * point + c]));
  }

  /** A point's values, to be written to. */
  alter(point: number): Float64Array {
    if (!this.unedited.has(point)) this.unedited.set(point, this.at(point).slice());
    return this.at(point);
  }

  at(point: number): Float64Array {
    return this.values.subarray(this.channels * point, this.channels * (point + 1));
  }

  limit({ vertices, weights }: Limit): number[] {
    const sum = new Array<number>(this.channels).fill(0);
    vertices.forEach((vertex, k) => {
      for (let c = 0; c < this.channels; c++) sum[c] += weights[k] * this.values[this.channels * vertex + c];
    });
    return sum;
  }
}
