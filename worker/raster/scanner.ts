/**
 * Finds the pixels whose centres lie in a triangle. Each edge is stepped from its upper end whichever
 * triangle it belongs to, so neighbours neither overlap nor leave a gap.
 */
export class TriangleScanner {
  /** After `scan`: rows from `top` up to `bottom` hold the pixels from `left[y]` up to `right[y]`. */
  top = 0;
  bottom = 0;
  readonly left: Int32Array;
  readonly right: Int32Array;
  /** Twice the signed area, if it covers a row. */
  area = NaN;
  private readonly corners = new Float64Array(6);

  constructor(
    private readonly width: number,
    private readonly height: number,
  ) {
    this.left = new Int32Array(height);
    this.right = new Int32Array(height);
  }

  /** Returns twice the signed area, or 0 if the triangle covers no row. */
  scan(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): number {
    const { corners } = this;
    corners[0] = ax;
    corners[1] = ay;
    corners[2] = bx;
    corners[3] = by;
    corners[4] = cx;
    corners[5] = cy;
    return this.scanAt(corners, 0, 2, 4) ? this.area : 0;
  }

  /** The same for corners at three places in a list, which spares the engine boxing them. Says whether it covers a row. */
  scanAt(points: Float64Array, a: number, b: number, c: number): boolean {
    const rowA = this.rowAt(points[a + 1]);
    const rowB = this.rowAt(points[b + 1]);
    const rowC = this.rowAt(points[c + 1]);
    this.top = Math.min(rowA, rowB, rowC);
    this.bottom = Math.max(rowA, rowB, rowC);
    if (this.top === this.bottom) return false;
    const area = (this.area =
      (points[b] - points[a]) * (points[c + 1] - points[a + 1]) -
      (points[b + 1] - points[a + 1]) * (points[c] - points[a]));
    if (!(area > 0 || area < 0)) return false;
    const falling = area > 0 ? this.right : this.left;
    const rising = area > 0 ? this.left : this.right;
    if (rowA < rowB) this.trace(points, a, b, rowA, rowB, falling);
    else if (rowB < rowA) this.trace(points, b, a, rowB, rowA, rising);
    if (rowB < rowC) this.trace(points, b, c, rowB, rowC, falling);
    else if (rowC < rowB) this.trace(points, c, b, rowC, rowB, rising);
    if (rowC < rowA) this.trace(points, c, a, rowC, rowA, falling);
    else if (rowA < rowC) this.trace(points, a, c, rowA, rowC, rising);
    return true;
  }

  private rowAt(y: number): number {
    return y > 0.5 ? (y < this.height ? Math.ceil(y - 0.5) | 0 : this.height) : 0;
  }

  /** Notes where an edge crosses the rows from `row` up to `end`. */
  private trace(
    points: Float64Array,
    upper: number,
    lower: number,
    row: number,
    end: number,
    side: Int32Array,
  ): void {
    const { width } = this;
    const x = points[upper] - 0.5;
    const y = points[upper + 1];
    const slope = (points[lower] - points[upper]) / (points[lower + 1] - y);
    for (; row < end; row++) {
      const column = x + (row + 0.5 - y) * slope;
      side[row] = column > 0 ? (column < width ? Math.ceil(column) | 0 : width) : 0;
    }
  }
}
