/** Who reads each of some points: what has to be redone when they change. */
export class Readers {
  /** Per point, and one more: where its readers start. */
  private readonly starts: Int32Array;
  private readonly readers: Int32Array;

  /** `list` names every pair of a point and its reader, and is called twice. */
  constructor(points: number, list: (add: (point: number, reader: number) => void) => void) {
    const starts = (this.starts = new Int32Array(points + 1));
    list((point) => starts[point]++);
    for (let point = 1; point <= points; point++) starts[point] += starts[point - 1];
    const readers = (this.readers = new Int32Array(starts[points]));
    list((point, reader) => (readers[--starts[point]] = reader));
  }

  /** Sets `marks` to 1 for each reader of some points. */
  mark(points: readonly number[], marks: Uint8Array): void {
    for (let k = 0; k < points.length; k++) this.markOne(points[k], marks);
  }

  markOne(point: number, marks: Uint8Array): void {
    const { starts, readers } = this;
    for (let k = starts[point], end = starts[point + 1]; k < end; k++) marks[readers[k]] = 1;
  }
}
