/** Painting on the colour grids of quads. Places are in the mesh's coordinates. */
import type { Rgba } from '../colour/rgba';
import { countSamples, type ColourGrid, type Mesh } from '../document/mesh';
import { checkSampleCount } from '../document/mesh-checks';
import { cubicAt, pointAt, type Curve } from '../geometry/bezier';
import type { Point } from '../geometry/matrix';
import {
  boundsOf,
  clamp,
  distanceToSegment,
  growBox,
  longerSide,
  norm,
  overlap,
  type Box,
} from '../geometry/polygon';
import { LIMITS } from '../limits';
import { resampled } from './colour-grid';
import { curveAcross, positionNet, type PositionNet } from './quad-net';
import { stitch, withGrids } from './stitch';
import { changed } from './topology';

/** Samples are searched in blocks of this many a side. */
const BLOCK = 8;
/** The pencil looks for a sample twice in each cell that it passes, but no more often than this in one move. */
const MAX_PENCIL_STEPS = 1024;

export interface Brush {
  /** `pencil` sets the nearest sample; `smooth` blurs. */
  kind: 'brush' | 'pencil' | 'smooth';
  colour: Rgba;
  radius: number;
  /** The share of the radius over which the brush fades. */
  softness: number;
  opacity: number;
}

export interface Touch {
  point: Point;
  /** From 0 to 1; a mouse gives 1. It scales the radius and the opacity. */
  pressure: number;
}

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

/** One stroke. Going over a place twice lays no more paint than the brush's opacity. */
export class Stroke {
  private readonly finder: SampleFinder;
  /** By face: how much paint each sample has had. */
  private readonly laid: (Float32Array | undefined)[] = [];
  /** By face: the grids that this move has changed. */
  private fresh: (ColourGrid | undefined)[] = [];
  /** Used again for every sample that is smoothed. */
  private readonly mean: Rgba = [0.5, 0.5, 0.5, 0.5];
  private last: Touch | undefined;
  private mesh: Mesh;

  constructor(
    private readonly start: Mesh,
    private readonly brush: Brush,
  ) {
    this.mesh = start;
    this.finder = new SampleFinder(start);
  }

  /** Returns the mesh with the stroke so far. Only the quads that this move touched are new. */
  moveTo(touch: Touch): Mesh {
    const { kind, radius, softness, opacity } = this.brush;
    const [from, to] = [(this.last ?? touch).point, touch.point];
    this.last = touch;
    this.fresh = [];
    if (kind === 'pencil') {
      const length = norm(to[0] - from[0], to[1] - from[1]);
      const cell = this.finder.finestCell(boundsOf([from, to]));
      const steps = clamp(Math.ceil((2 * length) / cell) || 1, 1, MAX_PENCIL_STEPS);
      for (let step = 1; step <= steps; step++) {
        const [x, y] = [0, 1].map((c) => from[c] + (step / steps) * (to[c] - from[c]));
        for (const { face, index } of this.finder.nearest(x, y)) this.lay(face, index, 1);
      }
    } else {
      const reach = radius * (0.3 + 0.7 * touch.pressure);
      this.finder.within(growBox(boundsOf([from, to]), reach), (face, index, x, y) => {
        const depth = clamp(
          (1 - distanceToSegment(x, y, from[0], from[1], to[0], to[1]) / reach) / (softness || 1e-6),
          0,
          1,
        );
        if (depth > 0) this.lay(face, index, opacity * touch.pressure * depth * depth * (3 - 2 * depth));
      });
    }
    const grids = new Map<number, ColourGrid>();
    this.fresh.forEach((grid, face) => grid && grids.set(face, grid));
    if (grids.size > 0) this.mesh = stitch(withGrids(this.mesh, grids), grids.keys());
    return this.mesh;
  }

  private lay(face: number, index: number, amount: number): void {
    const original = this.start.faces[face].grid;
    const current = this.mesh.faces[face].grid;
    if (!original || !current) return;
    const isSmoothing = this.brush.kind === 'smooth';
    const laid = (this.laid[face] ??= new Float32Array(original.samples.length / 4));
    if (!isSmoothing && amount <= laid[index]) return;
    laid[index] = amount;
    const grid = (this.fresh[face] ??= { ...current, samples: current.samples.slice() });
    const { samples } = isSmoothing ? current : original;
    const at = 4 * index;
    const target = isSmoothing ? meanRound(current, index, this.mean) : this.brush.colour;
    const alpha = samples[at + 3] + amount * (255 * target[3] - samples[at + 3]);
    // Colours are weighed by their alpha, so that one that cannot be seen does not tint the stroke's rim.
    const share = alpha > 0 ? (amount * 255 * target[3]) / alpha : amount;
    for (let c = 0; c < 3; c++)
      grid.samples[at + c] = 0.5 + samples[at + c] + share * (255 * target[c] - samples[at + c]);
    grid.samples[at + 3] = 0.5 + alpha;
  }
}

/** Of the sample and the eight round it. Past the rim, the rim repeats. */
function meanRound({ resolution, samples }: ColourGrid, index: number, mean: Rgba): Rgba {
  const row = resolution + 1;
  const i = index % row;
  const left = i > 0 ? -4 : 0;
  const right = i < resolution ? 4 : 0;
  const up = index >= row ? -4 * row : 0;
  const down = index < resolution * row ? 4 * row : 0;
  for (let c = 0, at = 4 * index; c < 4; c++, at++) {
    const above = samples[at + up + left] + samples[at + up] + samples[at + up + right];
    const below = samples[at + down + left] + samples[at + down] + samples[at + down + right];
    mean[c] = (above + samples[at + left] + samples[at] + samples[at + right] + below) * (1 / (9 * 255));
  }
  return mean;
}

/** Doubles or halves the resolution of painted faces, within its limits. */
export function scaleResolution(mesh: Mesh, faces: readonly number[], factor: 2 | 0.5): Mesh {
  const grids = new Map<number, ColourGrid>();
  let samples = countSamples([mesh]);
  for (const face of faces) {
    const { grid } = mesh.faces[face];
    if (!grid) continue;
    const resolution = clamp(factor * grid.resolution, 1, LIMITS.gridResolution);
    checkSampleCount((samples += (resolution + 1) ** 2 - (grid.resolution + 1) ** 2));
    if (resolution !== grid.resolution) grids.set(face, resampled(grid, resolution));
  }
  return grids.size > 0 ? stitch(withGrids(mesh, grids), grids.keys()) : mesh;
}

export const isPainted = ({ faces, blending }: Mesh): boolean =>
  blending.interpolant === 'quad' && faces.some(({ grid }) => grid);

export const withoutPaint = (mesh: Mesh): Mesh =>
  changed(mesh, { faces: mesh.faces.map(({ grid: _, ...face }) => face) });

/** The places of a quad's samples, by rows. */
export function samplePlaces(net: PositionNet, resolution: number): Point[] {
  const columns = Array.from({ length: resolution + 1 }, (_, i) => curveAcross(net, i / resolution));
  return columns.flatMap((_, j) => columns.map((column) => pointAt(column, j / resolution)));
}
