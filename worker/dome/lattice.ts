/** A square lattice over a shape, which knows exactly where the outline cuts its links. */
import type { Box } from '../geometry/box';
import type { Ring } from '../geometry/polygon';

/** Nodes round the box: two that carry the solution on past the outline, and a rim that is never used. */
const MARGIN = 3;
/** Keeps the nodes off outlines with round coordinates. */
const STAGGER = 0.4871;
const CUT_UNIT = 0xffff;
/** A nearer cut would only stiffen the equations. */
const NEAREST_CUT = 1e-3;

/** A node's four links are numbered east, west, south, north. So `link ^ 1` is the opposite one. */
export const LINKS = 4;

export const nodesOver = ({ width, height }: Box, cell: number): number =>
  nodesAlong(width, cell) * nodesAlong(height, cell);

const nodesAlong = (length: number, cell: number): number => Math.ceil(length / cell) + 2 * MARGIN + 1;

export class Lattice {
  readonly columns: number;
  readonly rows: number;
  /** Where the first node lies. */
  readonly x: number;
  readonly y: number;
  /** From a node's index to that of its neighbour, by link. */
  readonly steps: number[];
  /** 1 for the nodes that are solved for. */
  readonly isFree: Uint8Array;
  private readonly cuts: Uint16Array;

  /** The rings fill by the even-odd rule. With `isOutside`, the free nodes are those round them. */
  constructor(
    rings: readonly Ring[],
    box: Box,
    readonly cell: number,
    isOutside: boolean,
  ) {
    const columns = (this.columns = nodesAlong(box.width, cell));
    this.rows = nodesAlong(box.height, cell);
    this.x = box.x - (MARGIN - STAGGER) * cell;
    this.y = box.y - (MARGIN - STAGGER) * cell;
    this.steps = [1, -1, columns, -columns];
    this.cuts = new Uint16Array(LINKS * columns * this.rows);
    const isFree = (this.isFree = new Uint8Array(columns * this.rows));
    for (const ring of rings) {
      for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
        const [ax, ay] = [(ring[j] - this.x) / cell, (ring[j + 1] - this.y) / cell];
        const [bx, by] = [(ring[i] - this.x) / cell, (ring[i + 1] - this.y) / cell];
        this.cross(ax, ay, bx, by, 0);
        this.cross(ay, ax, by, bx, 2);
      }
    }
    // So far each node says whether the outline was crossed just before it.
    for (let row = 1; row < this.rows - 1; row++) {
      let state = Number(isOutside);
      for (let node = row * columns + 1; node < (row + 1) * columns - 1; node++) {
        isFree[node] = state ^= isFree[node];
        if (row === 1 || state === isFree[node - columns]) continue;
        // A node on the outline may fall to one side of it along its row, and to the other along its column.
        this.cut(node - columns, 2, 1);
        this.cut(node, 3, 1);
      }
    }
  }

  /** The share of a link that lies before the outline, or 0 if the link is whole. */
  cutOf(node: number, link: number): number {
    return this.cuts[LINKS * node + link] / CUT_UNIT;
  }

  /** Whether all four links join free nodes. */
  isPlain(node: number): boolean {
    const { cuts, isFree, columns } = this;
    const at = LINKS * node;
    return (
      (cuts[at] | cuts[at + 1] | cuts[at + 2] | cuts[at + 3]) === 0 &&
      (isFree[node + 1] & isFree[node - 1] & isFree[node + columns] & isFree[node - columns]) === 1
    );
  }

  /** Cuts the links of one direction by an edge, whose ends are given along those links and across them. */
  private cross(alongA: number, acrossA: number, alongB: number, acrossB: number, link: number): void {
    const [step, lineStep] = [this.steps[link], this.steps[2 - link]];
    const slope = (alongB - alongA) / (acrossB - acrossA);
    for (let line = Math.ceil(Math.min(acrossA, acrossB)); line < Math.max(acrossA, acrossB); line++) {
      const along = alongA + (line - acrossA) * slope;
      const before = Math.floor(along);
      const node = line * lineStep + before * step;
      this.cut(node, link, along - before);
      this.cut(node + step, link + 1, before + 1 - along);
      if (link === 0) this.isFree[node + 1] ^= 1;
    }
  }

  private cut(node: number, link: number, share: number): void {
    const at = LINKS * node + link;
    this.cuts[at] = Math.min(this.cuts[at] || CUT_UNIT, Math.round(CUT_UNIT * Math.max(share, NEAREST_CUT)));
  }
}
