/**
 * Places on the surface. Each corner of a face owns the part of it up to the middles of its two edges and of
 * the face. That is a square (s, t), with s along the edge after the corner, and in level 1 it is 3 x 3 quads.
 */
import type { Address, Mesh } from '../../document/mesh';
import { cornerOf, stepsAt } from '../../mesh/addresses';
import { topologyOf } from '../../mesh/topology';
import type { Level } from './level';
import { TernaryLayout } from './ternary-layout';

/** A place in a level: a quad, and where in it, along its first edge and its last. */
export interface Place {
  level: number;
  quad: number;
  u: number;
  v: number;
}

/** Which corner of a square a point is in or nearest to. They are numbered as a quad's: 0 at the origin, 1 along x. */
const quadrantOf = (x: number, y: number): number => (y >= 0.5 ? (x >= 0.5 ? 2 : 3) : x >= 0.5 ? 1 : 0);

/** For the level 1 quad at [i][j] of a grid: the corner of that cell at which its own first corner lies. */
const FIRST_TURNS = [
  [0, 3, 0],
  [1, 2, 1],
  [0, 3, 0],
];

export class CornerGrids {
  private readonly layout: TernaryLayout;

  /** `levels` starts at level 1, and may still be growing. */
  constructor(
    private readonly mesh: Mesh,
    private readonly levels: readonly Level[],
  ) {
    this.layout = new TernaryLayout(topologyOf(mesh));
  }

  /** Follows a point of a corner's grid down to a level, or to its leaf if that comes first. */
  locate(corner: number, s: number, t: number, untilLevel = Infinity): Place {
    const [i, j] = [Math.min(2, Math.floor(3 * s)), Math.min(2, Math.floor(3 * t))];
    // (x, y) is within the current quad, but keeps the grid's directions, from which the quad is turned.
    let [x, y] = [3 * s - i, 3 * t - j];
    let turn = FIRST_TURNS[i][j];
    let quad = this.firstQuad(corner, i, j);
    let level = 1;
    for (; level < untilLevel && !this.levels[level - 1].leaves[quad]; level++) {
      const quadrant = quadrantOf(x, y);
      quad = this.levels[level - 1].childOf[4 * quad + ((quadrant + 4 - turn) % 4)];
      // A child's first corner is the one that it shares with its parent.
      [x, y, turn] = [2 * x - Number(x >= 0.5), 2 * y - Number(y >= 0.5), quadrant];
    }
    for (; turn > 0; turn--) [x, y] = [y, 1 - x];
    return { level, quad, u: x, v: y };
  }

  placeOf(address: Address, level: number): Place {
    const steps = stepsAt(address.level);
    return this.locate(cornerOf(this.mesh, address), address.i / steps, address.j / steps, level);
  }

  /** A half-edge that leaves an addressed point, in its own level. */
  halfAt(address: Address): number {
    const { quad, u, v } = this.placeOf(address, address.level);
    return 4 * quad + quadrantOf(u, v);
  }

  /** Level 1 has a quad for each half-edge of the ternary net, and numbers them alike. */
  private firstQuad(corner: number, i: number, j: number): number {
    const { layout } = this;
    const own = layout.cornerQuad(corner);
    const after = layout.sideQuad(corner);
    const before = layout.sideQuad(topologyOf(this.mesh).previous(corner));
    return [
      [own, own + 3, before + 1],
      [own + 1, own + 2, before + 2],
      [after, after + 3, layout.innerHalf(corner)],
    ][i][j];
  }
}
