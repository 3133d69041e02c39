import type { Memory } from './tables';

/** Stands for a missing half-edge, such as the twin of one on the boundary. */
export const NONE = -1;

// Without branches, which the processor would guess wrong a third of the time.
export const nextEdge = (edge: number): number => (edge + 1 - 3 * ((edge % 3) >> 1)) | 0;
export const previousEdge = (edge: number): number => (edge - 1 + 3 * ((2 - (edge % 3)) >> 1)) | 0;
export const triangleOf = (edge: number): number => (edge / 3) | 0;

/**
 * Triangles of positive area. Triangle t owns the half-edges 3t, 3t + 1 and 3t + 2. A mesh's `Topology` and a
 * subdivision `Net` give their tables the same names.
 */
export class HalfEdges {
  /** The vertex that each half-edge leaves. */
  vertexOf: Int32Array;
  /** The opposite half-edge in the neighbouring triangle, or NONE. */
  twinOf: Int32Array;
  halfCount = 0;

  constructor(
    maxTriangles: number,
    /** Where its tables lie, and those that are worked out from them. */
    readonly memory: Memory,
  ) {
    this.vertexOf = memory.table(Int32Array, 3 * maxTriangles);
    this.twinOf = memory.table(Int32Array, 3 * maxTriangles);
  }

  /** Adds a triangle without neighbours and returns its half-edge from a to b. */
  addTriangle(a: number, b: number, c: number): number {
    const edge = this.halfCount;
    this.vertexOf[edge] = a;
    this.vertexOf[edge + 1] = b;
    this.vertexOf[edge + 2] = c;
    this.twinOf[edge] = this.twinOf[edge + 1] = this.twinOf[edge + 2] = NONE;
    this.halfCount += 3;
    return edge;
  }

  link(a: number, b: number): void {
    if (a !== NONE) this.twinOf[a] = b;
    if (b !== NONE) this.twinOf[b] = a;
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
    const { vertexOf, twinOf } = this;
    const opposite = twinOf[edge];
    const before = previousEdge(edge);
    const oppositeBefore = previousEdge(opposite);
    vertexOf[edge] = vertexOf[oppositeBefore];
    vertexOf[opposite] = vertexOf[before];
    const outer = twinOf[before];
    this.link(edge, twinOf[oppositeBefore]);
    this.link(opposite, outer);
    this.link(before, oppositeBefore);
  }
}
