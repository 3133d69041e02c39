/** After points or lines are added, gives the changed faces the colours and slopes that look most as the old ones did. */
import type { Rgba } from '../../colour/rgba';
import { fromSpace, toSpace, type ColourSpace } from '../../colour/spaces';
import { traitsOf } from '../../document/interpolants';
import { edgeKey, type Corner, type Edge, type Face, type Mesh } from '../../document/mesh';
import { mapCorners } from '../../mesh/colours';
import { addPointOnEdge } from '../../mesh/divide';
import { isCut } from '../../mesh/queries';
import { changed, sameCorners, topologyOf } from '../../mesh/topology';
import { faceSampler } from '../../surface/face-sampler';
import { INTERPOLANT_MODULES } from '../../surface/interpolants/interpolants';
import { STRIDE } from '../../surface/patch';
import { ColourField } from './colour-field';
import { fitSlopes, worstMiss } from './fit-slopes';

/** A mesh that is this near without slopes of its own is left without, and stays a version 1 document. */
const UNSEEN = 0.5 / 255;
/** The worst miss is about five times the root mean square, and 42 dB is two levels of that. */
const TOO_FAR = 10 / 255;
/** Only enough to settle slopes that no sample feels: the picture to be kept is smooth. */
const STIFFNESS = 1e-6;

/** Each face of `after` is a face of `before`, or a part of one. */
export function keepLook(before: Mesh, after: Mesh): Mesh {
  const first = fitTo(before, after);
  const isNew = ({ a, b }: Edge): boolean =>
    [a, b].every((id) => topologyOf(before).vertexIndex.has(id)) &&
    !topologyOf(before).edgeIndex.has(edgeKey(a, b));
  const diagonal = after.edges.findIndex(isNew);
  if (first.miss < TOO_FAR || diagonal < 0) return first.mesh;
  // Colour can turn twice along a line between two old points, which takes a point in its middle to follow.
  const second = fitTo(before, addPointOnEdge(after, diagonal, 0.5));
  return (second.miss < first.miss ? second : first).mesh;
}

function fitTo(before: Mesh, after: Mesh): { mesh: Mesh; miss: number } {
  const edited = editedFaces(after, before);
  if (edited.length === 0) return { mesh: after, miss: 0 };
  const faces = withNeighbours(after, edited);
  // Details are laid over the colour that is fitted here, and follow it.
  const bare = (mesh: Mesh): Mesh => changed(mesh, { details: [] });
  const field = new ColourField(bare(before), withNeighbours(before, editedFaces(before, after)));
  const parents = parentsOf(bare(after), faces, field);
  // A face keeps to its parent, so that it takes no colour from across a hard edge that it runs along.
  const wanted = (x: number, y: number, face: number): Rgba => {
    const found = field.at(x, y);
    const parent = parents.get(face);
    return (
      parent === undefined || !isCutBetween(before, found.face, parent) ? found : field.at(x, y, parent)
    ).colour;
  };
  const coloured = withNewPointsColoured(
    bare(after),
    before,
    (x, y, face) => field.at(x, y, parents.get(face)).colour,
  );
  const fitted =
    worstMiss(coloured, faces, wanted) < UNSEEN ? coloured : fitSlopes(coloured, faces, wanted, STIFFNESS);
  return { mesh: changed(fitted, { details: after.details }), miss: worstMiss(fitted, faces, wanted) };
}

const isPlain = (mesh: Mesh, { grid }: Face): boolean => !grid || !traitsOf(mesh).showsPaint;

/** The faces of one mesh that the other lacks. Those that show paint have no use for slopes. */
function editedFaces(mesh: Mesh, other: Mesh): number[] {
  const { faceIndex } = topologyOf(other);
  return mesh.faces.flatMap((face, index) => {
    const same = other.faces[faceIndex.get(face.id) ?? -1] as Face | undefined;
    return isPlain(mesh, face) && !(same && sameCorners(face, same)) ? [index] : [];
  });
}

/** With the faces round their corners, if the interpolant lets those change too. */
function withNeighbours(mesh: Mesh, faces: readonly number[]): Set<number> {
  const interpolant = INTERPOLANT_MODULES[mesh.blending.interpolant];
  if (interpolant.kind === 'patches' && !interpolant.readsNeighbours) return new Set(faces);
  const topology = topologyOf(mesh);
  const round = faces
    .flatMap((face) => topology.halvesOf(face))
    .flatMap((half) => topology.fan(topology.vertexOf[half]).map((each) => topology.faceOf[each]));
  return new Set(round.filter((face) => isPlain(mesh, mesh.faces[face])));
}

/** For each face, the old one under the middle of its first part. */
function parentsOf(mesh: Mesh, faces: ReadonlySet<number>, field: ColourField): Map<number, number> {
  const partsOf = faceSampler()(mesh);
  const point = new Float64Array(STRIDE);
  return new Map(
    [...faces].map((face) => {
      const [part] = partsOf(face);
      const middle = part.isTriangle ? 1 / 3 : 1 / 2;
      part.evaluate(middle, middle, point);
      return [face, field.at(point[0], point[1]).face];
    }),
  );
}

function isCutBetween(mesh: Mesh, a: number, b: number): boolean {
  const topology = topologyOf(mesh);
  return (
    a !== b &&
    topology.halvesOf(a).some((half) => topology.faceOf[topology.twinOf[half]] === b && isCut(mesh, half))
  );
}

/** Corners that the edit gave one colour get one colour again, so that no smooth edge turns hard. */
function withNewPointsColoured(
  mesh: Mesh,
  before: Mesh,
  colourAt: (x: number, y: number, face: number) => Rgba,
): Mesh {
  const { vertexOf, faceOf } = topologyOf(mesh);
  const known = new Map<string, Corner>();
  return mapCorners(mesh, (corner, half, face) => {
    if (topologyOf(before).vertexIndex.has(corner.vertex) || !isPlain(mesh, face)) return corner;
    const { x, y } = mesh.vertices[vertexOf[half]];
    const key = [corner.vertex, ...corner.colour].join();
    const coloured =
      known.get(key) ?? cornerIn(corner.vertex, mesh.blending.space, colourAt(x, y, faceOf[half]));
    known.set(key, coloured);
    return { ...coloured };
  });
}

function cornerIn(vertex: number, space: ColourSpace, wanted: Rgba): Corner {
  const colour = fromSpace(space, wanted);
  const excess = toSpace(space, colour).map((value, c) => Number((wanted[c] - value).toFixed(5)) + 0) as Rgba;
  return excess.some(Boolean) ? { vertex, colour, slopes: { space, excess } } : { vertex, colour };
}
