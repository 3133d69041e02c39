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

  constructor(
    private readonly width: number,
    private readonly height: number,
  ) {
    this.left = new Int32Array(height);
    this.right = new Int32Array(height);
  }

  /** Returns twice the signed area, or 0 if the triangle covers no row. */
  scan(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): number {
    this.top = this.rowAt(Math.min(ay, by, cy));
    this.bottom = this.rowAt(Math.max(ay, by, cy));
    const area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
    if (this.top >= this.bottom || !(area > 0 || area < 0)) return 0;
    this.trace(ax, ay, bx, by, area > 0);
    this.trace(bx, by, cx, cy, area > 0);
    this.trace(cx, cy, ax, ay, area > 0);
    return area;
  }

  private rowAt(y: number): number {
    return y > 0.5 ? (y < this.height ? Math.ceil(y - 0.5) | 0 : this.height) : 0;
  }

  private trace(ax: number, ay: number, bx: number, by: number, isPositive: boolean): void {
    const { width } = this;
    const isDownward = by > ay;
    const side = isDownward === isPositive ? this.right : this.left;
    const x = (isDownward ? ax : bx) - 0.5;
    const y = isDownward ? ay : by;
    const slope = (bx - ax) / (by - ay);
    const end = this.rowAt(isDownward ? by : ay);
    for (let row = this.rowAt(y); row < end; row++) {
      const column = x + (row + 0.5 - y) * slope;
      side[row] = column > 0 ? (column < width ? Math.ceil(column) : width) : 0;
    }
  }
}
