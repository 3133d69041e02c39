import { table } from './tables';

/** Stands for a missing half-edge, such as the twin of one on the boundary. */
export const NONE = -1;

// Without branches, which the processor would guess wrong a third of the time.
export const nextEdge = (edge: number): number => (edge + 1 - 3 * ((edge % 3) >> 1)) | 0;
export const previousEdge = (edge: number): number => (edge - 1 + 3 * ((2 - (edge % 3)) >> 1)) | 0;
export const triangleOf = (edge: number): number => (edge / 3) | 0;

/** Triangles of positive area. Triangle t owns the half-edges 3t, 3t + 1 and 3t + 2. */
export class HalfEdges {
  /** The vertex that each half-edge leaves. */
  origin: Int32Array;
  /** The opposite half-edge in the neighbouring triangle, or NONE. */
  twin: Int32Array;
  edgeCount = 0;

  constructor(maxTriangles: number) {
    this.origin = table(Int32Array, 3 * maxTriangles);
    this.twin = table(Int32Array, 3 * maxTriangles);
  }

  /** Adds a triangle without neighbours and returns its half-edge from a to b. */
  addTriangle(a: number, b: number, c: number): number {
    const edge = this.edgeCount;
    this.origin[edge] = a;
    this.origin[edge + 1] = b;
    this.origin[edge + 2] = c;
    this.twin[edge] = this.twin[edge + 1] = this.twin[edge + 2] = NONE;
    this.edgeCount += 3;
    return edge;
  }

  link(a: number, b: number): void {
    if (a !== NONE) this.twin[a] = b;
    if (b !== NONE) this.twin[b] = a;
  }

  /**
   * Swaps the diagonal of the quadrilateral round `edge` (e, with twin t). Only the names shown move.
   *
   *         r                    r
   *    e-1 / \ e+1            t /|\ e+1
   *       / e \                / | \
   *      p-----q     =>       p  |  q      e-1 and t-1 become the diagonal
   *       \ t /                \ | /
   *    t+1 \ / t-1          t+1 \|/ e
   *         s                    s
   */
  flip(edge: number): void {
    const { origin, twin } = this;
    const opposite = twin[edge];
    const before = previousEdge(edge);
    const oppositeBefore = previousEdge(opposite);
    origin[edge] = origin[oppositeBefore];
    origin[opposite] = origin[before];
    const outer = twin[before];
    this.link(edge, twin[oppositeBefore]);
    this.link(opposite, outer);
    this.link(before, oppositeBefore);
  }
}
