/** Edits that add points, edges and faces. Each returns the new mesh, or throws Declined. */
import type { Rgba } from '../colour/rgba';
import { traitsOf } from '../document/interpolants';
import { edgeKey, type Corner, type Mesh } from '../document/mesh';
import { pointAt, subCurve } from '../geometry/bezier';
import { NONE } from '../geometry/half-edges';
import type { Point } from '../geometry/matrix';
import { norm, smoothstep } from '../geometry/numbers';
import { contains, crossesItself, distanceToRing, signedArea, type Ring } from '../geometry/polygon';
import { blend } from './colours';
import { boundaryLoops, cornerAt, edgeCurve, faceAt, faceRing, sideCurve, vertexWithId } from './queries';
import { Declined, Rework } from './rework';
import { topologyOf } from './topology';

/** The colour that a half-edge's face shows at t along it. */
export function colourAlong(mesh: Mesh, half: number, t: number): Rgba {
  const { space } = mesh.blending;
  const share = traitsOf(mesh).easesColour(mesh.blending) ? smoothstep(t) : t;
  // Always blended from the same end, so that the two sides of a smooth edge agree exactly.
  const ends = [cornerAt(mesh, half), cornerAt(mesh, topologyOf(mesh).next(half))];
  const shareOfSecond = Number((ends[0].vertex < ends[1].vertex ? share : 1 - share).toFixed(9));
  return blend(
    space,
    ends.sort((a, b) => a.vertex - b.vertex).map(({ colour }) => colour),
    [1 - shareOfSecond, shareOfSecond],
  );
}

/** Adds the vertex and the two half curves, but leaves the faces to the caller. */
export function cutEdge(rework: Rework, edgeIndex: number, t: number): number {
  const edge = rework.mesh.edges[edgeIndex];
  const curve = edgeCurve(rework.mesh, edge);
  const id = rework.addVertex(...pointAt(curve, t));
  rework.addEdge(edge.a, id, subCurve(curve, 0, t), edge);
  rework.addEdge(id, edge.b, subCurve(curve, t, 1), edge);
  return id;
}

/** `t` along an edge, as a share of one of its half-edges. */
export const shareAlong = (mesh: Mesh, half: number, t: number): number =>
  cornerAt(mesh, half).vertex === mesh.edges[topologyOf(mesh).edgeOf[half]].a ? t : 1 - t;

/** Gives the face of a half-edge a new corner, at a share t along it. */
export function insertCorner(rework: Rework, half: number, vertex: number, t: number): void {
  const { mesh } = rework;
  const face = topologyOf(mesh).faceOf[half];
  const { corners } = rework.face(face);
  rework.replaceFace(face, [
    {
      corners: corners.toSpliced(corners.indexOf(cornerAt(mesh, half)) + 1, 0, {
        vertex,
        colour: colourAlong(mesh, half, t),
      }),
    },
  ]);
}

/** The curve stays as it is. The new point is the mesh's last. */
export function addPointOnEdge(mesh: Mesh, edgeIndex: number, t: number): Mesh {
  if (!(t > 0.01 && t < 0.99)) throw new Declined('There is already a point there.');
  const { sideOf, twinOf } = topologyOf(mesh);
  const rework = new Rework(mesh);
  const id = cutEdge(rework, edgeIndex, t);
  for (const half of [sideOf[edgeIndex], twinOf[sideOf[edgeIndex]]])
    if (half !== NONE) insertCorner(rework, half, id, shareAlong(mesh, half, t));
  return rework.finish();
}

function staysInside(ring: Ring, [ax, ay]: Point, [bx, by]: Point): boolean {
  const clearance = norm(bx - ax, by - ay) / 500;
  return Array.from({ length: 24 }, (_, k) => (k + 1) / 25).every((t) => {
    const [x, y] = [ax + t * (bx - ax), ay + t * (by - ay)];
    return contains(ring, x, y) && distanceToRing(ring, x, y) > clearance;
  });
}

const placeOf = (mesh: Mesh, id: number): Point => [vertexWithId(mesh, id).x, vertexWithId(mesh, id).y];
const cornersBetween = (corners: readonly Corner[], from: number, to: number): Corner[] =>
  from < to ? corners.slice(from, to + 1) : [...corners.slice(from), ...corners.slice(0, to + 1)];

/** Joins the new point to every corner in its sight. It is the mesh's last. */
export function addPointInFace(mesh: Mesh, face: number, x: number, y: number): Mesh {
  const { corners } = mesh.faces[face];
  const ring = faceRing(mesh, face);
  const places = corners.map(({ vertex }) => placeOf(mesh, vertex));
  const seen = corners.flatMap((_, i) => (staysInside(ring, [x, y], places[i]) ? [i] : []));
  if (seen.length < 2)
    throw new Declined('Too few corners can be reached from there. Click further inside the face.');
  const colour = blend(
    mesh.blending.space,
    corners.map((corner) => corner.colour),
    places.map(([px, py]) => 1 / ((px - x) ** 2 + (py - y) ** 2)),
  );
  const rework = new Rework(mesh);
  const vertex = rework.addVertex(x, y);
  for (const i of seen) rework.addEdge(vertex, corners[i].vertex);
  rework.replaceFace(
    face,
    seen.map((from, k) => ({
      corners: [...cornersBetween(corners, from, seen[(k + 1) % seen.length]), { vertex, colour }],
    })),
  );
  return rework.finish();
}

/** By the ids of two points of one face. */
export function splitFace(mesh: Mesh, a: number, b: number): Mesh {
  if (a === b || topologyOf(mesh).edgeIndex.has(edgeKey(a, b)))
    throw new Declined('Those two points are already joined.');
  const indexIn = (face: number, id: number): number =>
    mesh.faces[face].corners.findIndex(({ vertex }) => vertex === id);
  const shared = mesh.faces.flatMap((_, face) =>
    indexIn(face, a) >= 0 && indexIn(face, b) >= 0 ? [face] : [],
  );
  if (shared.length === 0) throw new Declined('Choose two points of the same face.');
  const face = shared.find((index) => staysInside(faceRing(mesh, index), placeOf(mesh, a), placeOf(mesh, b)));
  if (face === undefined) throw new Declined('A line between those points would leave the face.');
  const { corners } = mesh.faces[face];
  const [i, j] = [indexIn(face, a), indexIn(face, b)];
  const rework = new Rework(mesh);
  rework.addEdge(a, b);
  rework.replaceFace(face, [
    { corners: cornersBetween(corners, i, j) },
    { corners: cornersBetween(corners, j, i) },
  ]);
  return rework.finish();
}

/** A new face outside the boundary: from one boundary point, through new points, to another. */
export function drawFace(mesh: Mesh, start: number, through: readonly Point[], end: number): Mesh {
  const topology = topologyOf(mesh);
  const indexIn = (loop: number[], id: number): number =>
    loop.findIndex((half) => cornerAt(mesh, half).vertex === id);
  const loop = boundaryLoops(mesh).find((each) => indexIn(each, start) >= 0 && indexIn(each, end) >= 0);
  if (!loop || start === end) throw new Declined('Start and end on two points of the same boundary.');

  // The new face runs along the drawn line and then backward along the boundary. Either end may be its first.
  const candidates = [
    { from: start, to: end, points: through },
    { from: end, to: start, points: through.toReversed() },
  ].map(({ from, to, points }) => {
    const turned = [...loop.slice(indexIn(loop, from)), ...loop.slice(0, indexIn(loop, from))];
    const halves = turned.slice(0, indexIn(turned, to)).reverse();
    const shore = halves.flatMap((half) =>
      [1, 0.75, 0.5, 0.25].flatMap((t) => pointAt(sideCurve(mesh, half), t)),
    );
    return { from, to, points, halves, ring: [...placeOf(mesh, from), ...points.flat(), ...shore] };
  });
  const [best] = candidates
    .filter(({ ring }) => signedArea(ring) > 0 && !crossesItself(ring))
    .sort((p, q) => signedArea(p.ring) - signedArea(q.ring));
  if (!best || through.some(([x, y]) => faceAt(mesh, x, y) !== NONE))
    throw new Declined('A new face must lie outside the mesh, and not cross itself.');

  const { from, to, points, halves } = best;
  const shore = halves.map((half) => cornerAt(mesh, topology.next(half)));
  const first = cornerAt(mesh, halves[halves.length - 1]);
  const rework = new Rework(mesh);
  const added = points.map((point, k): Corner => ({
    vertex: rework.addVertex(...point),
    colour: blend(mesh.blending.space, [first.colour, shore[0].colour], [points.length - k, k + 1]),
  }));
  const line = [from, ...added.map(({ vertex }) => vertex), to];
  line.slice(1).forEach((id, k) => rework.addEdge(line[k], id));
  rework.addFace([first, ...added, ...shore]);
  return rework.finish();
}
