import { colourGap } from '../colour/rgba';
import type { Corner, Edge, Mesh, Vertex } from '../document/mesh';
import { reversed, type Curve } from '../geometry/bezier';
import { boundsOf, longerSide, type Box } from '../geometry/box';
import { flatten } from '../geometry/flatten';
import { NONE } from '../geometry/half-edges';
import type { Point } from '../geometry/matrix';
import type { Path } from '../geometry/path';
import { contains, type Ring } from '../geometry/polygon';
import { topologyOf } from './topology';

export const vertexWithId = (mesh: Mesh, id: number): Vertex =>
  mesh.vertices[topologyOf(mesh).vertexIndex.get(id) ?? NONE];

export const handleAt = (edge: Edge, vertexId: number): Point =>
  edge.a === vertexId ? edge.handleA : edge.handleB;
export const otherEnd = (edge: Edge, vertexId: number): number => (edge.a === vertexId ? edge.b : edge.a);

export function cornerAt(mesh: Mesh, half: number): Corner {
  const { faceOf, firstOf } = topologyOf(mesh);
  return mesh.faces[faceOf[half]].corners[half - firstOf[faceOf[half]]];
}

const curveBetween = (
  a: Vertex,
  b: Vertex,
  { handleA, handleB }: Pick<Edge, 'handleA' | 'handleB'>,
): Curve => [a.x, a.y, a.x + handleA[0], a.y + handleA[1], b.x + handleB[0], b.y + handleB[1], b.x, b.y];

export const edgeCurve = (mesh: Mesh, edge: Edge): Curve =>
  curveBetween(vertexWithId(mesh, edge.a), vertexWithId(mesh, edge.b), edge);

/** The edge's curve, in the direction of the half-edge. */
export function sideCurve(mesh: Mesh, half: number): Curve {
  const { edgeOf, vertexOf } = topologyOf(mesh);
  const edge = mesh.edges[edgeOf[half]];
  const curve = edgeCurve(mesh, edge);
  return edge.a === mesh.vertices[vertexOf[half]].id ? curve : reversed(curve);
}

export const faceCurves = (mesh: Mesh, face: number): Curve[] =>
  topologyOf(mesh)
    .halvesOf(face)
    .map((half) => sideCurve(mesh, half));

/** Whether the faces on the two sides of an inner edge have colours of their own. */
export function isCut(mesh: Mesh, half: number): boolean {
  const topology = topologyOf(mesh);
  const twin = topology.twinOf[half];
  if (twin === NONE) return false;
  const differ = (a: number, b: number): boolean =>
    colourGap(cornerAt(mesh, a).colour, cornerAt(mesh, b).colour) > 0;
  return (
    mesh.edges[topology.edgeOf[half]].isHard === true ||
    differ(half, topology.next(twin)) ||
    differ(topology.next(half), twin)
  );
}

/** The boundary's loops, as half-edges. */
export function boundaryLoops(mesh: Mesh): number[][] {
  const topology = topologyOf(mesh);
  const seen = new Set<number>();
  const loops: number[][] = [];
  topology.twinOf.forEach((twin, start) => {
    if (twin !== NONE || seen.has(start)) return;
    const loop: number[] = [];
    for (let half = start; !seen.has(half); half = topology.leaving[topology.vertexOf[topology.next(half)]]) {
      seen.add(half);
      loop.push(half);
    }
    loops.push(loop);
  });
  return loops;
}

export const boundaryPath = (mesh: Mesh): Path =>
  boundaryLoops(mesh).map((loop) => ({ curves: loop.map((half) => sideCurve(mesh, half)), isClosed: true }));

export const pointBounds = ({ vertices }: Mesh): Box => boundsOf([vertices.flatMap(({ x, y }) => [x, y])]);

/** A face's curved outline, closely enough to tell what lies in it. */
export function faceRing(mesh: Mesh, face: number): Ring {
  const curves = faceCurves(mesh, face);
  return flatten([{ curves, isClosed: true }], {
    tolerance: longerSide(boundsOf(curves)) / 500 || 1,
    maxTurn: Infinity,
  })[0];
}

/** The topmost face at a point, or NONE. */
export function faceAt(mesh: Mesh, x: number, y: number): number {
  return mesh.faces.findLastIndex((_, face) => {
    const box = boundsOf(faceCurves(mesh, face));
    return (
      x >= box.x &&
      y >= box.y &&
      x <= box.x + box.width &&
      y <= box.y + box.height &&
      contains(faceRing(mesh, face), x, y)
    );
  });
}
