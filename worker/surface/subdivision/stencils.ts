import { doubled } from '../../geometry/tables';

/**
 * Each point of a level as a weighted sum of earlier points. They depend on topology alone, so an edit
 * only applies them again. A source s >= 0 is in the level before; ~s is an earlier point of this level.
 */
export class Stencils {
  count = 0;
  /** Where each point's terms end. */
  ends = new Int32Array(256);
  sources = new Int32Array(1024);
  weights = new Float64Array(1024);
  private terms = 0;

  add(source: number, weight: number): void {
    if (weight === 0) return;
    if (this.terms === this.sources.length) {
      this.sources = doubled(this.sources, Int32Array);
      this.weights = doubled(this.weights, Float64Array);
    }
    this.sources[this.terms] = source;
    this.weights[this.terms++] = weight;
  }

  /** Ends the sum, and returns the new point. */
  close(): number {
    if (this.count === this.ends.length) this.ends = doubled(this.ends, Int32Array);
    this.ends[this.count] = this.terms;
    return this.count++;
  }
}
