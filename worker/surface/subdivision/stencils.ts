import { doubled, LASTING } from '../../geometry/tables';
import { Readers } from './readers';

/**
 * Each point of a level as a weighted sum of earlier points. They depend on topology alone, so an edit
 * only applies them again. A source s >= 0 is in the level before; ~s is an earlier point of this level.
 */
export class Stencils {
  count = 0;
  /** Where each point's terms end. */
  ends: Int32Array<ArrayBuffer>;
  sources: Int32Array<ArrayBuffer>;
  weights: Float64Array<ArrayBuffer>;
  private terms = 0;
  private isReached: Uint8Array | undefined;
  private readers: Readers | undefined;

  /** Starts with the room that a level of so many quads usually takes: a point and a half to a quad, of five terms each. */
  constructor(quads: number) {
    this.ends = new Int32Array(2 * quads + 1);
    this.sources = new Int32Array(8 * quads + 1);
    this.weights = new Float64Array(8 * quads + 1);
  }

  /** Starts the next point with so many terms, for the caller to write. Returns the place of the first. */
  open(terms: number): number {
    const first = this.terms;
    this.terms += terms;
    if (this.terms > this.sources.length || this.count === this.ends.length) this.grow();
    this.ends[this.count++] = this.terms;
    return first;
  }

  /** Adds one more term to the last point. */
  add(source: number, weight: number): void {
    if (weight === 0) return;
    if (++this.terms > this.sources.length) this.grow();
    this.sources[this.terms - 1] = source;
    this.weights[this.terms - 1] = weight;
    this.ends[this.count - 1] = this.terms;
  }

  /** A new point that equals an earlier one of this level. */
  addCopy(point: number): void {
    this.open(0);
    this.add(~point, 1);
  }

  private grow(): void {
    if (this.count === this.ends.length) this.ends = doubled(LASTING, Int32Array, this.ends);
    while (this.terms > this.sources.length) {
      this.sources = doubled(LASTING, Int32Array, this.sources);
      this.weights = doubled(LASTING, Float64Array, this.weights);
    }
  }

  /** The points that depend on some of the `sourceCount` in the level before, in order. */
  reachedFrom(changed: readonly number[], sourceCount: number): number[] {
    const { count, ends, sources } = this;
    const readers = (this.readers ??= new Readers(sourceCount + count, (add) => {
      for (let point = 0, k = 0; point < count; point++)
        for (; k < ends[point]; k++) add(sources[k] < 0 ? sourceCount + ~sources[k] : sources[k], point);
    }));
    const isReached = (this.isReached ??= new Uint8Array(count));
    readers.mark(changed, isReached);
    // A point's readers in its own level come after it, so one pass finds them all, and clears the marks.
    const reached: number[] = [];
    for (let point = 0; point < count; point++) {
      if (isReached[point] === 0) continue;
      isReached[point] = 0;
      reached.push(point);
      readers.markOne(sourceCount + point, isReached);
    }
    return reached;
  }
}
