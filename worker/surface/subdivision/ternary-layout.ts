import type { Topology } from '../../mesh/topology';
import { quadOf } from './quads';

/**
 * How the half-edges of the ternary net are numbered. Each corner of the mesh has nine: two quads, and a side
 * of its face's inner polygon. V is its vertex, O and K the tips of its handles, and ' marks the next corner.
 *
 *          |  inner  |
 *     K----F---------F'---      corner quad    V O F K
 *     |    |         |          side quad      O K' F' F
 *     V----O---------K'---V'    inner side     F to F'
 */
export class TernaryLayout {
  readonly halfCount: number;
  private readonly corners: number;

  constructor(private readonly topology: Topology) {
    this.corners = topology.faceOf.length;
    this.halfCount = 9 * this.corners;
  }

  /** Its first half-edge, which leaves V. */
  cornerQuad(corner: number): number {
    return 4 * corner;
  }

  /** Its first half-edge, which leaves O. */
  sideQuad(corner: number): number {
    return 4 * (this.corners + corner);
  }

  innerHalf(corner: number): number {
    return 8 * this.corners + corner;
  }

  /** The three half-edges along the edge after a corner, in order. */
  thirds(corner: number): number[] {
    return [this.cornerQuad(corner), this.sideQuad(corner), this.cornerQuad(this.topology.next(corner)) + 3];
  }

  /** The mesh's face that a half-edge lies in. */
  faceOf(half: number): number {
    const firstInner = this.innerHalf(0);
    return this.topology.faceOf[half < firstInner ? quadOf(half) % this.corners : half - firstInner];
  }
}
