/** Edits that take points, edges and faces away. Each returns the new mesh, or throws Declined. */
import type { Corner, Mesh } from '../document/mesh';
import { reversed, type Curve } from '../geometry/bezier';
import { NONE } from '../geometry/half-edges';
import { clamp, norm } from '../geometry/numbers';
import { cornerAt, edgeCurve, otherEnd } from './queries';
import { Declined, Rework } from './rework';
import { topologyOf } from './topology';

/** One curve in place of two that meet. It is exact if they were once one. */
function joined(a: Curve, b: Curve): Curve {
  const [before, after] = [norm(a[6] - a[4], a[7] - a[5]), norm(b[2] - b[0], b[3] - b[1])];
  const t = clamp(before / (before + after) || 0.5, 0.01, 0.99);
  // Handles that were never a pair could make the curve shoot off, so none may outgrow the two chords.
  const limit = norm(a[6] - a[0], a[7] - a[1]) + norm(b[6] - b[0], b[7] - b[1]);
  const first = Math.min(1 / t, limit / norm(a[2] - a[0], a[3] - a[1])) || 1;
  const last = Math.min(1 / (1 - t), limit / norm(b[4] - b[6], b[5] - b[7])) || 1;
  return [
    a[0],
    a[1],
    a[0] + first * (a[2] - a[0]),
    a[1] + first * (a[3] - a[1]),
    b[6] + last * (b[4] - b[6]),
    b[7] + last * (b[5] - b[7]),
    b[6],
    b[7],
  ];
}

/** Adds one edge that takes the place of two at a point. */
export function bridgeOver(rework: Rework, id: number, edgeIndices: readonly number[]): void {
  const { mesh } = rework;
  const [first, second] = edgeIndices.map((index) => mesh.edges[index]);
  const inward = first.b === id ? edgeCurve(mesh, first) : reversed(edgeCurve(mesh, first));
  const outward = second.a === id ? edgeCurve(mesh, second) : reversed(edgeCurve(mesh, second));
  if (
    topologyOf(mesh)
      .edgesAt(topologyOf(mesh).vertexIndex.get(otherEnd(first, id)) ?? 0)
      .some((index) => otherEnd(mesh.edges[index], otherEnd(first, id)) === otherEnd(second, id))
  ) {
    throw new Declined('That would leave a face with fewer than three corners.');
  }
  rework.addEdge(otherEnd(first, id), otherEnd(second, id), joined(inward, outward), first);
}

/** The corners of the one face that several make, when the edges between them go. */
function mergedCorners(mesh: Mesh, faces: readonly number[], gone: ReadonlySet<number>): Corner[] {
  const topology = topologyOf(mesh);
  const kept = faces
    .flatMap((face) => topology.halvesOf(face))
    .filter((half) => !gone.has(topology.edgeOf[half]));
  const corners: Corner[] = [];
  let half = kept[0];
  do {
    corners.push(cornerAt(mesh, half));
    for (half = topology.next(half); gone.has(topology.edgeOf[half]);)
      half = topology.next(topology.twinOf[half]);
  } while (half !== kept[0]);
  if (corners.length < kept.length || new Set(corners.map(({ vertex }) => vertex)).size < corners.length) {
    throw new Declined('The face that this would leave would touch itself.');
  }
  return corners;
}

function mergeFaces(rework: Rework, faces: readonly number[], corners: Corner[]): Mesh {
  rework.mergeFaces(faces, { corners });
  return rework.finish();
}

export function dissolveEdge(mesh: Mesh, edgeIndex: number): Mesh {
  const { sideOf, twinOf, faceOf } = topologyOf(mesh);
  const half = sideOf[edgeIndex];
  if (twinOf[half] === NONE)
    throw new Declined('An edge on the boundary has no second face to merge with. Delete its face instead.');
  const faces = [faceOf[half], faceOf[twinOf[half]]];
  return mergeFaces(new Rework(mesh), faces, mergedCorners(mesh, faces, new Set([edgeIndex])));
}

/** A point on a line just goes. Otherwise the faces round it become one. */
export function dissolvePoint(mesh: Mesh, id: number): Mesh {
  const topology = topologyOf(mesh);
  const vertex = topology.vertexIndex.get(id) ?? NONE;
  const edges = topology.edgesAt(vertex);
  const faces = topology.fan(vertex).map((half) => topology.faceOf[half]);
  const without = (corners: readonly Corner[]): Corner[] => corners.filter((corner) => corner.vertex !== id);
  const rework = new Rework(mesh);
  if (edges.length === 2) {
    bridgeOver(rework, id, edges);
    for (const face of faces) rework.replaceFace(face, [{ corners: without(mesh.faces[face].corners) }]);
    return rework.finish();
  }
  const isOnBoundary = topology.isOnBoundary(vertex);
  if (isOnBoundary) bridgeOver(rework, id, [edges[0], edges[edges.length - 1]]);
  return mergeFaces(
    rework,
    faces,
    without(mergedCorners(mesh, faces, new Set(isOnBoundary ? edges.slice(1, -1) : edges))),
  );
}

export function deleteFace(mesh: Mesh, face: number): Mesh {
  const rework = new Rework(mesh);
  rework.replaceFace(face, [], true);
  return rework.finish();
}
