/** A mesh's surface as rows and columns of squares, which is all that SVG and PDF can hold. */
import type { Rgba } from '../../colour/rgba';
import { traitsOf } from '../../document/interpolants';
import type { Corner, Mesh } from '../../document/mesh';
import { transformPoint, type Point } from '../../geometry/matrix';
import { stepsAt } from '../../mesh/addresses';
import { gridRows } from '../../mesh/as-grid';
import { isSameColour } from '../../mesh/colours';
import { isCut } from '../../mesh/queries';
import { hasFinerWork } from '../../mesh/recipe';
import { topologyOf } from '../../mesh/topology';
import { shaderOf } from '../../raster/mesh-shading';
import { surfaceOf } from '../../surface/create-surface';
import { STRIDE } from '../../surface/patch';
import { stretchOf } from '../../surface/tessellate';

export interface Square {
  /** On the canvas, and in sRGB. */
  sample: (u: number, v: number) => { point: Point; colour: Rgba };
  /** Its colour is only smooth within each square of a grid of this resolution. */
  resolution: number;
  /** A grid of this resolution misses no edit in it. */
  fineness: number;
  /** Nothing shows where its inside lies, so only its sides need follow the surface. */
  isBlank: boolean;
}

/** Probes to a step of a detail's level. */
const PROBES_PER_STEP = 4;

/** In paint order. A mesh of plain rows and columns is one grid; of any other, each cell is its own. */
export function squareGrids(mesh: Mesh): Square[][][] {
  const cells = surfaceOf(mesh, 4 * stretchOf(mesh.placement)).cells();
  const { faceOf, firstOf, sideOf, edgeOf } = topologyOf(mesh);
  const levels = traitsOf(mesh).showsLevels ? levelsNear(mesh) : [];
  const shade = mesh.shading && shaderOf(mesh, mesh.shading);
  // A patch covers all that its sides enclose, and the clip takes whatever bulges out.
  const isBlank = mesh.clip !== undefined && isOneColour(mesh);
  const found = new Float64Array(STRIDE);
  /** `turns` is the side of the cell that is to be its top. Under subdivision, each corner has a cell. */
  const squareOf = (index: number, turns = 0): Square => {
    const cell = cells[index];
    const level = levels[faceOf[index]] ?? 0;
    return {
      resolution: cell.resolution,
      isBlank,
      fineness: level > 0 ? PROBES_PER_STEP * stepsAt(level) : 1,
      sample(u, v) {
        for (let turn = 0; turn < turns; turn++) [u, v] = [1 - v, u];
        cell.evaluate(cell.isTriangle ? u * (1 - v) : u, v, found);
        const point = transformPoint(mesh.placement, found[0], found[1]);
        const colour: Rgba = [found[2], found[3], found[4], found[5]];
        return { point, colour: shade ? shade(colour, ...point) : colour };
      },
    };
  };
  const isJoined = (half: number): boolean =>
    mesh.faces[faceOf[half]].grid ? !mesh.edges[edgeOf[half]].isHard : !isCut(mesh, half);
  const rows =
    cells.length === mesh.faces.length &&
    cells.every(({ isTriangle }) => !isTriangle) &&
    sideOf.every(isJoined)
      ? gridRows(mesh)
      : undefined;
  return rows
    ? [rows.map((row) => row.map((top) => squareOf(faceOf[top], top - firstOf[faceOf[top]])))]
    : cells.map((_, index) => [[squareOf(index)]]);
}

function isOneColour(mesh: Mesh): boolean {
  const corners = mesh.faces.flatMap((face) => face.corners);
  const isPlain = (corner: Corner): boolean =>
    !corner.slopes && isSameColour(corner.colour, corners[0].colour);
  return !mesh.shading && !hasFinerWork(mesh) && corners.every(isPlain);
}

/** For each face, the finest level of any detail in it or in a face that it touches. */
function levelsNear({ faces, details }: Mesh): number[] {
  const inFace = new Map<number, number>();
  for (const { face, level } of details) inFace.set(face, Math.max(level, inFace.get(face) ?? 0));
  const atVertex = new Map<number, number>();
  for (const { id, corners } of faces)
    for (const { vertex } of corners)
      atVertex.set(vertex, Math.max(inFace.get(id) ?? 0, atVertex.get(vertex) ?? 0));
  return faces.map(({ corners }) => Math.max(...corners.map(({ vertex }) => atVertex.get(vertex) ?? 0)));
}
