/** Any surface as what SVG and PDF can hold: bicubic patches with colour that is bilinear in sRGB. */
import { colourGap, type Rgba } from '../colour/rgba';
import type { Mesh } from '../document/mesh';
import { InputError } from '../errors';
import { pointAt } from '../geometry/bezier';
import { transformPoint } from '../geometry/matrix';
import { norm } from '../geometry/numbers';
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
/** As a share of a cell. One that needs less has a hard edge inside, which no number of patches would match. */
const MIN_SPAN = 1 / 128;
const MAX_PATCHES = 300_000;

export interface BilinearPatch {
  /** On the canvas. */
  net: PositionNet;
  colours: Rgba[];
}

/** Patches that share their edges, by row and column. */
export type Block = BilinearPatch[][];

type PatchKind = 'coons' | 'tensor';
type Sampler = (u: number, v: number) => { x: number; y: number; colour: Rgba };
type Span = [from: number, to: number];

/** For each mesh, its blocks in paint order. A mesh of plain rows and columns is one block. */
export function bilinearBlocks(meshes: readonly Mesh[], geometry: PatchKind): Block[][] {
  let total = 0;
  return meshes.map((mesh) =>
    cellGrids(mesh).map((grid) => {
      const cuts = grid.map((row) =>
        row.map(({ sample, resolution }) => cutsOf(sample, resolution, geometry)),
      );
      const across = cuts[0].map((_, c) => spansOf(cuts.flatMap((row) => row[c][0])));
      const down = cuts.map((row) => spansOf(row.flatMap(([, own]) => own)));
      total += across.flat().length * down.flat().length;
      if (total > MAX_PATCHES)
        throw new InputError(
          `This would take over ${formatCount(MAX_PATCHES)} patches. Export a PNG, or use less detail.`,
        );
      return grid.flatMap((row, r) =>
        down[r].map((inV) =>
          row.flatMap(({ sample }, c) => across[c].map((inU) => patchOf(partOf(sample, inU, inV), geometry))),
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
      const [x, y] = transformPoint(mesh.placement, point[0], point[1]);
      return { x, y, colour: [point[2], point[3], point[4], point[5]] };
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

function spansOf(cuts: readonly number[]): Span[] {
  const sorted = [...new Set(cuts)].sort((a, b) => a - b);
  return sorted.slice(1).map((to, k) => [sorted[k], to]);
}

const partOf =
  (sample: Sampler, inU: Span, inV: Span): Sampler =>
  (u, v) =>
    sample(inU[0] + u * (inU[1] - inU[0]), inV[0] + v * (inV[1] - inV[0]));

/** Turns a cubic's values at 0, 1/3, 2/3 and 1 into its Bézier controls, in place. */
function toControls(values: number[], at: number, step: number): void {
  const a = values[at];
  const b = values[at + step];
  const c = values[at + 2 * step];
  const d = values[at + 3 * step];
  values[at + step] = (-5 * a + 18 * b - 9 * c + 2 * d) / 6;
  values[at + 2 * step] = (2 * a - 9 * b + 18 * c - 5 * d) / 6;
}

function patchOf(sample: Sampler, geometry: PatchKind): BilinearPatch {
  const net: PositionNet = [];
  const colours: Rgba[] = [];
  for (let k = 0; k < 16; k++) {
    const { x, y, colour } = sample((k >> 2) / 3, (k & 3) / 3);
    net.push(x, y);
    colours.push(colour);
  }
  for (let k = 0; k < 8; k++) toControls(net, 8 * (k >> 1) + (k & 1), 2);
  for (let k = 0; k < 8; k++) toControls(net, k, 8);
  return {
    net: geometry === 'tensor' ? net : netOfCurves([0, 1, 2, 3].map((side) => sideOfNet(net, side))),
    colours: [colours[0], colours[12], colours[15], colours[3]],
  };
}

/** The directions in which one patch for this part should be halved: 0 for u, 1 for v. None if it is near enough. */
function axesToHalve(sample: Sampler, geometry: PatchKind): number[] {
  const { net, colours } = patchOf(sample, geometry);
  const flat = bilinear(colours);
  const errorAt = (u: number, v: number): number => {
    const { x, y, colour } = sample(u, v);
    const near = pointAt(curveAcross(net, u), v);
    return Math.max(
      colourGap(colour, flat(u, v)) / COLOUR_ERROR,
      norm(near[0] - x, near[1] - y) / SHAPE_ERROR,
    );
  };
  let [inU, inV, inside] = [0, 0, 0];
  for (const t of [0.22, 0.5, 0.78]) {
    inU = Math.max(inU, errorAt(t, 0), errorAt(t, 1));
    inV = Math.max(inV, errorAt(0, t), errorAt(1, t));
    inside = Math.max(inside, errorAt(t, t), errorAt(t, 1 - t));
  }
  if (Math.max(inU, inV, inside) <= 1) return [];
  // An error that the sides do not explain needs both.
  if (inside > 2 * (inU + inV)) return [0, 1];
  return [inV > inU ? 1 : 0];
}

/** Where a cell must be cut, across and down. Only the spans that hold an error are halved. */
function cutsOf(sample: Sampler, resolution: number, geometry: PatchKind): number[][] {
  // Probes could miss a single sample of a colour grid, so a painted cell is cut at least along its grid.
  const cuts = [0, 1].map(() => Array.from({ length: resolution + 1 }, (_, k) => k / resolution));
  const settled = new Set<string>();
  for (let count = 0; count < cuts[0].length + cuts[1].length;) {
    count = cuts[0].length + cuts[1].length;
    const [across, down] = cuts.map(spansOf);
    const halved = new Set<Span>();
    for (const inU of across) {
      for (const inV of down) {
        const key = `${inU[0] + inU[1]} ${inV[0] + inV[1]}`;
        if (halved.has(inU) || halved.has(inV) || settled.has(key)) continue;
        const axes = axesToHalve(partOf(sample, inU, inV), geometry);
        settled.add(key);
        for (const axis of axes) {
          const span = axis === 0 ? inU : inV;
          if (span[1] - span[0] <= MIN_SPAN) continue;
          halved.add(span);
          cuts[axis].push((span[0] + span[1]) / 2);
        }
      }
    }
  }
  return cuts;
}
