import type { Limit } from './net';
import type { Stencils } from './stencils';

const NEVER = -1;

/** Some channels at every point of one level, which knows what changed in the last update. */
export class Field {
  readonly values: Float64Array;
  /** The points that the last update changed, some perhaps twice. Undefined after the first, which sets them all. */
  changed: number[] | undefined;
  private isNew = true;
  /** The points that edits have altered, and for each in turn, the values that the stencils gave. */
  private edited: number[] = [];
  private unedited: number[] = [];
  /** Per point: the last update in which an edit altered it. */
  private readonly editedIn: Int32Array;
  private update = 0;
  /** Of `edited`, those that the update before left alone. */
  private newlyEdited: number[] = [];

  constructor(
    readonly count: number,
    readonly channels: number,
  ) {
    this.values = new Float64Array(count * channels);
    this.editedIn = new Int32Array(count).fill(NEVER);
  }

  /** Takes the values of the first level. */
  assign(values: Float64Array): void {
    const changed: number[] = [];
    for (let i = 0; i < values.length && !this.isNew; i++)
      if (values[i] !== this.values[i]) changed.push(Math.floor(i / this.channels));
    this.values.set(values);
    this.finish(changed);
  }

  /**
   * Recomputes the points whose sources changed. `edit` then alters some, by way of `set` and `add`.
   * Channels that the parent lacks start at zero.
   */
  follow(parent: Field, stencils: Stencils, edit: () => void): void {
    const { values, channels, edited: before, unedited: old } = this;
    // The swap takes the last edits back, and keeps their result to compare the new one with.
    for (let k = 0, place = 0; k < before.length; k++) {
      for (let at = channels * before[k], c = 0; c < channels; c++, at++, place++) {
        const result = values[at];
        values[at] = old[place];
        old[place] = result;
      }
    }
    this.update++;
    this.edited = [];
    this.unedited = [];
    this.newlyEdited = [];
    let stale: number[] | undefined;
    if (parent.channels === 0) stale = [];
    else if (parent.changed) stale = stencils.reachedFrom(parent.changed, parent.count);
    this.applyStencils(parent, stencils, stale);

    edit();
    const changed = stale ?? [];
    for (const point of this.newlyEdited) changed.push(point);
    for (let k = 0; k < before.length; k++) {
      let c = 0;
      while (c < channels && values[channels * before[k] + c] === old[channels * k + c]) c++;
      if (c < channels) changed.push(before[k]);
    }
    this.finish(changed);
  }

  get(point: number, channel: number): number {
    return this.values[this.channels * point + channel];
  }

  set(point: number, channel: number, value: number): void {
    if (this.editedIn[point] !== this.update) {
      if (this.editedIn[point] !== this.update - 1) this.newlyEdited.push(point);
      this.editedIn[point] = this.update;
      this.edited.push(point);
      for (let c = 0; c < this.channels; c++) this.unedited.push(this.get(point, c));
    }
    this.values[this.channels * point + channel] = value;
  }

  add(point: number, channel: number, amount: number): void {
    this.set(point, channel, this.get(point, channel) + amount);
  }

  isZeroAt(point: number): boolean {
    for (let c = 0; c < this.channels; c++) if (this.get(point, c) !== 0) return false;
    return true;
  }

  limitOfChannel({ vertices, weights }: Limit, channel: number): number {
    let sum = 0;
    for (let k = 0; k < vertices.length; k++) sum += weights[k] * this.get(vertices[k], channel);
    return sum;
  }

  limit(limit: Limit): number[] {
    const values: number[] = [];
    for (let c = 0; c < this.channels; c++) values.push(this.limitOfChannel(limit, c));
    return values;
  }

  private finish(changed: number[]): void {
    this.changed = this.isNew ? undefined : changed;
    this.isNew = false;
  }

  /** At some points, or at all. Every field has an even number of channels, so they go in pairs. */
  private applyStencils(
    parent: Field,
    { count, ends, sources, weights }: Stencils,
    points?: readonly number[],
  ): void {
    const { values, channels } = this;
    const { values: above, channels: inherited } = parent;
    const total = points?.length ?? count;
    for (let c = 0; c < inherited; c += 2) {
      for (let i = 0; i < total; i++) {
        const point = points ? points[i] : i;
        let first = 0;
        let second = 0;
        for (let k = point > 0 ? ends[point - 1] : 0, end = ends[point]; k < end; k++) {
          const source = sources[k];
          const weight = weights[k];
          if (source < 0) {
            const at = (Math.imul(channels, ~source) + c) | 0;
            first += weight * values[at];
            second += weight * values[at | 1];
          } else {
            const at = (Math.imul(inherited, source) + c) | 0;
            first += weight * above[at];
            second += weight * above[at | 1];
          }
        }
        values[channels * point + c] = first;
        values[channels * point + c + 1] = second;
      }
    }
  }
}
