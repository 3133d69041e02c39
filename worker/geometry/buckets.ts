import type { Box } from './box';
import { clamp } from './numbers';

/** Square buckets over a box, for finding what lies at a point without allocating: that is asked for every pixel. */
export class Buckets<Item> {
  private readonly columns: number;
  private readonly rows: number;
  private readonly lists: Item[][];

  constructor(
    private readonly box: Box,
    readonly side: number,
  ) {
    this.columns = Math.floor(box.width / side) + 1;
    this.rows = Math.floor(box.height / side) + 1;
    this.lists = Array.from({ length: this.columns * this.rows }, () => []);
  }

  /** Puts the item in each bucket that its box touches, and whose middle `belongs` accepts. */
  add(item: Item, { x, y, width, height }: Box, belongs?: (x: number, y: number) => boolean): void {
    const { box, side } = this;
    for (let row = this.rowAt(y); row <= this.rowAt(y + height); row++)
      for (let column = this.columnAt(x); column <= this.columnAt(x + width); column++)
        if (belongs?.(box.x + (column + 0.5) * side, box.y + (row + 0.5) * side) ?? true)
          this.lists[row * this.columns + column].push(item);
  }

  /** In the order that they were added. Past the box, the nearest bucket answers. */
  at(x: number, y: number): readonly Item[] {
    return this.lists[this.rowAt(y) * this.columns + this.columnAt(x)];
  }

  private columnAt(x: number): number {
    return clamp((x - this.box.x) / this.side, 0, this.columns - 1) | 0;
  }

  private rowAt(y: number): number {
    return clamp((y - this.box.y) / this.side, 0, this.rows - 1) | 0;
  }
}
