/** Edits of the colours at corners. */
import { colourGap, toCss, type Rgba } from '../colour/rgba';
import { fromSpace, toSpace, type ColourSpace } from '../colour/spaces';
import { traitsOf } from '../document/interpolants';
import type { Corner, Face, Mesh, Vertex } from '../document/mesh';
import { NONE } from '../geometry/half-edges';
import { alongSide, gridColour } from './colour-grid';
import { editEdges } from './move';
import { cornerAt, vertexWithId } from './queries';
import { inColour } from './slopes';
import { changed, topologyOf } from './topology';

/** Colours nearer than this are the same to a user. */
const SAME = 0.75 / 255;

export const isSameColour = (a: Rgba, b: Rgba): boolean => colourGap(a, b) < SAME;

export function blend(
  space: ColourSpace,
  colours: readonly Rgba[],
  weights: readonly number[] = colours.map(() => 1),
): Rgba {
  const total = weights.reduce((sum, weight) => sum + weight);
  const sum: Rgba = [0, 0, 0, 0];
  colours.forEach((colour, k) =>
    toSpace(space, colour).forEach((value, c) => (sum[c] += (weights[k] * value) / total)),
  );
  return colours.every((colour) => colourGap(colour, colours[0]) === 0) ? colours[0] : fromSpace(space, sum);
}

/** The colour that is seen at a face's corner: the paint's, where that hides the point's own. */
export const shownColour = (mesh: Mesh, { grid, corners }: Face, corner: number): Rgba =>
  grid && traitsOf(mesh).showsPaint ? gridColour(grid, ...alongSide(corner, 0)) : corners[corner].colour;

/** The same for a corner given as a half-edge. */
export function shownColourAt(mesh: Mesh, half: number): Rgba {
  const { faceOf, firstOf } = topologyOf(mesh);
  return shownColour(mesh, mesh.faces[faceOf[half]], half - firstOf[faceOf[half]]);
}

/** Faces whose corners all come back unchanged are shared with the old mesh. */
export function mapCorners(mesh: Mesh, edit: (corner: Corner, half: number, face: Face) => Corner): Mesh {
  let half = 0;
  const faces = mesh.faces.map((face) => {
    const corners = face.corners.map((corner) => edit(corner, half++, face));
    return corners.every((corner, i) => corner === face.corners[i]) ? face : { ...face, corners };
  });
  return changed(mesh, { faces });
}

/** `colourOf` may return undefined to leave a corner as it is. */
export function recolour(
  mesh: Mesh,
  colourOf: (old: Rgba, vertex: Vertex, face: Face) => Rgba | undefined,
): Mesh {
  return mapCorners(mesh, (corner, _, face) => {
    const colour = colourOf(corner.colour, vertexWithId(mesh, corner.vertex), face);
    return colour ? inColour(corner, colour) : corner;
  });
}

export function replaceColour(mesh: Mesh, old: Rgba, colour: Rgba): Mesh {
  const swap = <Colour extends Rgba | null | undefined>(each: Colour): Colour | Rgba =>
    each && isSameColour(each, old) ? colour : each;
  const details = mesh.details.map((detail) => ({
    ...detail,
    colour: swap(detail.colour),
    sectorColours: detail.sectorColours?.map(swap),
  }));
  return changed(
    recolour(mesh, (each) => (isSameColour(each, old) ? colour : undefined)),
    { details },
  );
}

export const pointsOfColour = (mesh: Mesh, colour: Rgba): number[] => [
  ...new Set(
    mesh.faces.flatMap((face) =>
      face.corners
        .filter((_, i) => isSameColour(shownColour(mesh, face, i), colour))
        .map(({ vertex }) => vertex),
    ),
  ),
];

/** The mesh's own colours, most used first. */
export function swatchesOf(mesh: Mesh, limit: number): Rgba[] {
  const counts = new Map<string, { colour: Rgba; count: number }>();
  for (const half of topologyOf(mesh).leaving) {
    const colour = shownColourAt(mesh, half);
    counts.set(toCss(colour), { colour, count: 1 + (counts.get(toCss(colour))?.count ?? 0) });
  }
  return [...counts.values()]
    .sort((a, b) => b.count - a.count)
    .slice(0, limit)
    .map(({ colour }) => colour);
}

/** Lets colour flow across the edges again: at each end, the corners that now join take their mean. */
export function softenEdges(mesh: Mesh, indices: readonly number[]): Mesh {
  const topology = topologyOf(mesh);
  const softened = editEdges(mesh, indices, ({ isHard: _, ...edge }) => edge);
  const chosen = new Set(indices);
  const colours = new Map<number, Rgba>();
  for (const vertex of new Set(
    indices.flatMap((index) =>
      [topology.sideOf[index], topology.next(topology.sideOf[index])].map((half) => topology.vertexOf[half]),
    ),
  )) {
    const fan = topology.fan(vertex);
    const joinsLast = (half: number): boolean => {
      const twin = topology.twinOf[half];
      if (twin === NONE) return false;
      return (
        chosen.has(topology.edgeOf[half]) ||
        (!mesh.edges[topology.edgeOf[half]].isHard &&
          isSameColour(cornerAt(mesh, half).colour, cornerAt(mesh, topology.next(twin)).colour))
      );
    };
    const start = Math.max(
      0,
      fan.findIndex((half) => !joinsLast(half)),
    );
    const runs: number[][] = [];
    for (const half of [...fan.slice(start), ...fan.slice(0, start)])
      if (!joinsLast(half) || !runs.at(-1)?.push(half)) runs.push([half]);
    for (const run of runs) {
      const mean = blend(
        mesh.blending.space,
        run.map((half) => cornerAt(mesh, half).colour),
      );
      for (const half of run) colours.set(half, mean);
    }
  }
  return mapCorners(softened, (corner, half) =>
    colours.has(half) ? inColour(corner, colours.get(half) ?? corner.colour) : corner,
  );
}
