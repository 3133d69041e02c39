/** Painting on the colour grids of quads. Places are in the mesh's coordinates. */
import type { Rgba } from '../colour/rgba';
import { countSamples, type ColourGrid, type Mesh } from '../document/mesh';
import { checkSampleCount } from '../document/mesh-checks';
import { cubicAt, pointAt } from '../geometry/bezier';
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
import { curveAcross, positionNet, subNet, type PositionNet } from './quad-net';
import { stitch, withGrids } from './stitch';
import { changed } from './topology';

/** Samples are tried one by one once a block has no more than this many cells a side. */
const BLOCK = 8;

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

/** Finds the samples near a place without looking at the others. */
export class SampleFinder {
  private readonly patches: { face: number; net: PositionNet; box: Box; resolution: number }[];

  constructor(mesh: Mesh) {
    this.patches = mesh.faces.flatMap(({ grid }, face) => {
      const net = grid && positionNet(mesh, face);
      return net ? [{ face, net, box: boundsOf([net]), resolution: grid.resolution }] : [];
    });
  }

  /** Visits each sample in the box once, and some just outside it. Grids with cells under `minCell` are passed over. */
  within(box: Box, visit: Visitor, minCell = 0): void {
    for (const { face, net, box: whole, resolution } of this.patches) {
      if (!overlap(whole, box) || longerSide(whole) / resolution < minCell) continue;
      const search = (i0: number, j0: number, size: number): void => {
        if (size > BLOCK) {
          for (const [i, j] of [
            [i0, j0],
            [i0 + size / 2, j0],
            [i0, j0 + size / 2],
            [i0 + size / 2, j0 + size / 2],
          ]) {
            const part = subNet(
              net,
              i / resolution,
              (i + size / 2) / resolution,
              j / resolution,
              (j + size / 2) / resolution,
            );
            if (overlap(boundsOf([part]), box)) search(i, j, size / 2);
          }
          return;
        }
        const [iEnd, jEnd] = [i0 + size, j0 + size].map((end) => (end === resolution ? end + 1 : end));
        for (let i = i0; i < iEnd; i++) {
          const c = curveAcross(net, i / resolution);
          for (let j = j0; j < jEnd; j++) {
            visit(
              face,
              j * (resolution + 1) + i,
              cubicAt(c[0], c[2], c[4], c[6], j / resolution),
              cubicAt(c[1], c[3], c[5], c[7], j / resolution),
            );
          }
        }
      };
      search(0, 0, resolution);
    }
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
  private readonly laid = new Map<number, Float32Array>();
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
    const grids = new Map<number, ColourGrid>();
    if (kind === 'pencil') {
      for (let step = 0; step <= 8; step++) {
        const [x, y] = [0, 1].map((c) => from[c] + (step / 8) * (to[c] - from[c]));
        for (const { face, index } of this.finder.nearest(x, y)) this.lay(grids, face, index, 1);
      }
    } else {
      const reach = radius * (0.3 + 0.7 * touch.pressure);
      this.finder.within(growBox(boundsOf([from, to]), reach), (face, index, x, y) => {
        const depth = clamp(
          (1 - distanceToSegment(x, y, from[0], from[1], to[0], to[1]) / reach) / (softness || 1e-6),
          0,
          1,
        );
        if (depth > 0)
          this.lay(grids, face, index, opacity * touch.pressure * depth * depth * (3 - 2 * depth));
      });
    }
    if (grids.size > 0) this.mesh = stitch(withGrids(this.mesh, grids), grids.keys());
    return this.mesh;
  }

  private lay(grids: Map<number, ColourGrid>, face: number, index: number, amount: number): void {
    const original = this.start.faces[face].grid;
    const current = this.mesh.faces[face].grid;
    if (!original || !current) return;
    const isSmoothing = this.brush.kind === 'smooth';
    let laid = this.laid.get(face);
    if (!laid) this.laid.set(face, (laid = new Float32Array(original.samples.length / 4)));
    if (!isSmoothing && amount <= laid[index]) return;
    laid[index] = amount;
    let grid = grids.get(face);
    if (!grid) grids.set(face, (grid = { ...current, samples: current.samples.slice() }));
    const { samples } = isSmoothing ? current : original;
    for (let c = 0, at = 4 * index; c < 4; c++, at++) {
      const target = isSmoothing ? meanRound(current, index, c) : 255 * this.brush.colour[c];
      grid.samples[at] = Math.round(samples[at] + amount * (target - samples[at]));
    }
  }
}

function meanRound({ resolution, samples }: ColourGrid, index: number, channel: number): number {
  const row = resolution + 1;
  const [i, j] = [index % row, Math.floor(index / row)];
  let sum = 0;
  for (let dj = -1; dj <= 1; dj++) {
    for (let di = -1; di <= 1; di++)
      sum += samples[4 * (clamp(j + dj, 0, resolution) * row + clamp(i + di, 0, resolution)) + channel];
  }
  return sum / 9;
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
