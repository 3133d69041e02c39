/** Where the samples of painted quads lie, in the mesh's coordinates. */
import type { Mesh } from '../document/mesh';
import { cubicAt, pointAt, type Curve } from '../geometry/bezier';
import { boundsOf, growBox, longerSide, overlap, type Box } from '../geometry/box';
import type { Point } from '../geometry/matrix';
import { norm } from '../geometry/numbers';
import { curveAcross, positionNet, type PositionNet } from './quad-net';

/** Samples are searched in blocks of this many a side. */
const BLOCK = 8;

/** `index` counts samples by rows. */
type Visitor = (face: number, index: number, x: number, y: number) => void;

/** A square of samples, from the first indices up to the second, and the box round their places. */
interface Block {
  i0: number;
  i1: number;
  j0: number;
  j1: number;
  box: Box;
}

interface PaintedQuad {
  face: number;
  net: PositionNet;
  box: Box;
  resolution: number;
  /** Worked out when it is first searched. */
  layout?: { columns: Curve[]; blocks: Block[] };
}

function layOut({ net, resolution }: PaintedQuad): NonNullable<PaintedQuad['layout']> {
  const columns = Array.from({ length: resolution + 1 }, (_, i) => curveAcross(net, i / resolution));
  const endOf = (start: number): number => (start + BLOCK < resolution ? start + BLOCK : resolution + 1);
  const blocks: Block[] = [];
  for (let i0 = 0; i0 < resolution; i0 += BLOCK) {
    for (let j0 = 0; j0 < resolution; j0 += BLOCK) {
      const [i1, j1] = [endOf(i0), endOf(j0)];
      const places: number[] = [];
      for (let i = i0; i < i1; i++)
        for (let j = j0; j < j1; j++)
          places.push(along(columns[i], 0, j / resolution), along(columns[i], 1, j / resolution));
      blocks.push({ i0, i1, j0, j1, box: boundsOf([places]) });
    }
  }
  return { columns, blocks };
}

const along = (c: Curve, axis: number, t: number): number =>
  cubicAt(c[axis], c[2 + axis], c[4 + axis], c[6 + axis], t);

/** Finds the samples near a place without looking at the others. */
export class SampleFinder {
  private readonly patches: PaintedQuad[];

  constructor(mesh: Mesh) {
    this.patches = mesh.faces.flatMap(({ grid }, face) => {
      const net = grid && positionNet(mesh, face);
      return net ? [{ face, net, box: boundsOf([net]), resolution: grid.resolution }] : [];
    });
  }

  /** Visits each sample in the box once, and some just outside it. Grids with cells under `minCell` are passed over. */
  within(box: Box, visit: Visitor, minCell = 0): void {
    for (const patch of this.patches) {
      const { face, resolution } = patch;
      if (!overlap(patch.box, box) || longerSide(patch.box) / resolution < minCell) continue;
      const { columns, blocks } = (patch.layout ??= layOut(patch));
      for (const block of blocks) {
        if (!overlap(block.box, box)) continue;
        for (let j = block.j0; j < block.j1; j++) {
          const v = j / resolution;
          for (let i = block.i0; i < block.i1; i++)
            visit(face, j * (resolution + 1) + i, along(columns[i], 0, v), along(columns[i], 1, v));
        }
      }
    }
  }

  /** The painted quads that may reach into a box. */
  quadsNear(near: Box): Pick<PaintedQuad, 'face' | 'net' | 'resolution'>[] {
    return this.patches.filter(({ box }) => overlap(box, near));
  }

  /** About how small the cells get in a box. */
  finestCell(within: Box): number {
    return this.patches.reduce(
      (least, { box, resolution }) =>
        overlap(box, within) ? Math.min(least, Math.min(box.width, box.height) / resolution) : least,
      Infinity,
    );
  }

  /** The nearest sample, with its twins in neighbouring quads. None if the place is more than a cell from any. */
  nearest(x: number, y: number): { face: number; index: number }[] {
    const here = { x, y, width: 0, height: 0 };
    const reach = this.patches.reduce(
      (most, { box, resolution }) =>
        overlap(box, here) ? Math.max(most, longerSide(box) / resolution) : most,
      0,
    );
    let found: { face: number; index: number }[] = [];
    let least = 1.5 * reach;
    this.within(growBox(here, reach), (face, index, px, py) => {
      const distance = norm(px - x, py - y);
      if (distance < least - 1e-9 * reach) [found, least] = [[], distance];
      if (distance <= least + 1e-9 * reach) found.push({ face, index });
    });
    return found;
  }
}

/** The places of a quad's samples, by rows. */
export function samplePlaces(net: PositionNet, resolution: number): Point[] {
  const columns = Array.from({ length: resolution + 1 }, (_, i) => curveAcross(net, i / resolution));
  return columns.flatMap((_, j) => columns.map((column) => pointAt(column, j / resolution)));
}
