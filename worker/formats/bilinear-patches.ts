/** Any surface as what SVG and PDF can hold: bicubic patches with colour that is bilinear in sRGB. */
import { colourGap, type Rgba } from '../colour/rgba';
import type { Mesh } from '../document/mesh';
import { InputError } from '../errors';
import { pointAt } from '../geometry/bezier';
import { transformPoints } from '../geometry/matrix';
import { norm } from '../geometry/polygon';
import { formatCount } from '../limits';
import { gridRows } from '../mesh/as-grid';
import { curveAcross, netOfCurves, sideOfNet, type PositionNet } from '../mesh/quad-net';
import { isCut } from '../mesh/queries';
import { topologyOf } from '../mesh/topology';
import { surfaceOf } from '../surface/create-surface';
import { STRIDE } from '../surface/patch';
import type { Cell } from '../surface/surface';
import { stretchOf } from '../surface/tessellate';
import { bilinear } from './weld';

/** Leaves room for SVG's rounding of each corner to whole levels. */
const COLOUR_ERROR = 0.5 / 255;
/** In units of the canvas. */
const SHAPE_ERROR = 0.05;
/** A cell that needs more has a hard edge inside, which no number of patches would match. */
const MAX_SPLITS = 128;
const MAX_PATCHES = 300_000;

export interface BilinearPatch {
  /** On the canvas. */
  net: PositionNet;
  colours: Rgba[];
}

/** Patches that share their edges, by row and column. */
export type Block = BilinearPatch[][];

type Geometry = 'coons' | 'tensor';
type Sampler = (u: number, v: number) => number[];

/** For each mesh, its blocks in paint order. A mesh of plain rows and columns is one block. */
export function bilinearBlocks(meshes: readonly Mesh[], geometry: Geometry): Block[][] {
  let total = 0;
  return meshes.map((mesh) =>
    cellGrids(mesh).map((grid) => {
      const splits = grid.map((row) =>
        row.map(({ sample, resolution }) => splitsOf(sample, resolution, geometry)),
      );
      const across = splits[0].map((_, c) => Math.max(...splits.map((row) => row[c][0])));
      const down = splits.map((row) => Math.max(...row.map(([, count]) => count)));
      total += across.reduce((a, b) => a + b) * down.reduce((a, b) => a + b);
      if (total > MAX_PATCHES)
        throw new InputError(
          `This would take over ${formatCount(MAX_PATCHES)} patches. Export a PNG, or use less detail.`,
        );
      return grid.flatMap((row, r) =>
        Array.from({ length: down[r] }, (_, j) =>
          row.flatMap(({ sample }, c) =>
            Array.from({ length: across[c] }, (_, i) => patchOf(sample, i, j, across[c], down[r], geometry)),
          ),
        ),
      );
    }),
  );
}

function cellGrids(mesh: Mesh): { sample: Sampler; resolution: number }[][][] {
  const point = new Float64Array(STRIDE);
  /** `turns` is the side of the cell that is to be its top. */
  const sampled = (cell: Cell, turns = 0): { sample: Sampler; resolution: number } => ({
    resolution: cell.resolution,
    sample(u, v) {
      for (let turn = 0; turn < turns; turn++) [u, v] = [1 - v, u];
      if (cell.isTriangle && u === 1) cell.evaluate(1 - v, v, point);
      else cell.evaluate(cell.isTriangle ? u * (1 - v) : u, v, point);
      return [...transformPoints(mesh.placement, point.subarray(0, 2)), ...point.subarray(2)];
    },
  });
  const cells = surfaceOf(mesh, 4 * stretchOf(mesh.placement)).cells();
  const { faceOf, firstOf, sideOf, edgeOf } = topologyOf(mesh);
  const isJoined = (half: number): boolean =>
    mesh.faces[faceOf[half]].grid ? !mesh.edges[edgeOf[half]].isHard : !isCut(mesh, half);
  const rows =
    cells.length === mesh.faces.length &&
    cells.every(({ isTriangle }) => !isTriangle) &&
    sideOf.every(isJoined)
      ? gridRows(mesh)
      : undefined;
  return rows
    ? [rows.map((row) => row.map((top) => sampled(cells[faceOf[top]], top - firstOf[faceOf[top]])))]
    : cells.map((cell) => [[sampled(cell)]]);
}

/** Bézier controls from a cubic's values at 0, 1/3, 2/3 and 1. */
const controlsOf = ([a, b, c, d]: number[]): number[] => [
  a,
  (-5 * a + 18 * b - 9 * c + 2 * d) / 6,
  (2 * a - 9 * b + 18 * c - 5 * d) / 6,
  d,
];

function patchOf(
  sample: Sampler,
  i: number,
  j: number,
  across: number,
  down: number,
  geometry: Geometry,
): BilinearPatch {
  const thirds = [0, 1, 2, 3];
  const points = thirds.map((a) => thirds.map((b) => sample((i + a / 3) / across, (j + b / 3) / down)));
  const net = new Array<number>(32).fill(0);
  for (let c = 0; c < 2; c++) {
    const rows = points.map((row) => controlsOf(row.map((point) => point[c])));
    for (const b of thirds)
      controlsOf(rows.map((row) => row[b])).forEach((value, a) => (net[8 * a + 2 * b + c] = value));
  }
  const colours = [points[0][0], points[3][0], points[3][3], points[0][3]].map(
    (point) => point.slice(2) as Rgba,
  );
  return {
    net: geometry === 'tensor' ? net : netOfCurves(thirds.map((side) => sideOfNet(net, side))),
    colours,
  };
}

/** How many patches a cell needs across and down. Each round doubles the direction in which the error is worse. */
function splitsOf(sample: Sampler, resolution: number, geometry: Geometry): [number, number] {
  const counts: [number, number] = [1, 1];
  for (;;) {
    const [across, down] = counts;
    const errors = [0, 0, 0];
    for (let k = 0; k < across * down; k++) {
      const [i, j] = [k % across, Math.floor(k / across)];
      const { net, colours } = patchOf(sample, i, j, across, down, geometry);
      const errorAt = (u: number, v: number): number => {
        const [x, y, ...colour] = sample((i + u) / across, (j + v) / down);
        const [px, py] = pointAt(curveAcross(net, u), v);
        return Math.max(
          colourGap(colour as Rgba, bilinear(colours)(u, v)) / COLOUR_ERROR,
          norm(px - x, py - y) / SHAPE_ERROR,
        );
      };
      for (const t of [0.22, 0.5, 0.78]) {
        errors[0] = Math.max(errors[0], errorAt(t, 0), errorAt(t, 1));
        errors[1] = Math.max(errors[1], errorAt(0, t), errorAt(1, t));
        errors[2] = Math.max(errors[2], errorAt(t, t), errorAt(t, 1 - t));
      }
    }
    // Probes could miss a single sample of a colour grid, so a painted cell is cut at least along its grid.
    const needs = counts.map((count, axis) =>
      count >= MAX_SPLITS
        ? 0
        : count < resolution
          ? Infinity
          : Math.max(errors[axis], errors[2]) + errors[axis] / 1e3 - count / 1e6,
    );
    if (Math.max(...needs) <= 1) return counts;
    counts[needs[1] > needs[0] ? 1 : 0] *= 2;
  }
}
