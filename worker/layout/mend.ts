import type { Edge, Mesh } from '../document/mesh';
import { NONE } from '../geometry/half-edges';
import type { Point } from '../geometry/matrix';
import { straightEdge } from '../mesh/builder';
import { addPointOnEdge, splitFace } from '../mesh/divide';
import { editEdges, movePoints } from '../mesh/move';
import { otherEnd, vertexWithId } from '../mesh/queries';
import { Declined } from '../mesh/rework';
import { topologyOf } from '../mesh/topology';
import { surfaceOf, type AnySurface } from '../surface/create-surface';

const MAX_MENDS = 60;

/**
 * Tries small changes on each folded face, gentlest first, and keeps those that leave fewer folds. Returns
 * the very same mesh if none does. The boundary never moves; with `keep-curves`, no edge does.
 */
export function mendFolds(given: Mesh, freedom: 'keep-curves' | 'any'): Mesh {
  let surface: AnySurface | undefined;
  const foldsOf = (mesh: Mesh): number[] => (surface = surfaceOf(mesh, 0, surface)).foldedFaces();
  const hopeless = new Set<number>();
  let mesh = given;
  for (let attempt = 0; attempt < MAX_MENDS; attempt++) {
    const folded = foldsOf(mesh);
    const face = folded.find((index) => !hopeless.has(mesh.faces[index].id));
    if (face === undefined) break;
    const cure = [...(freedom === 'any' ? reshapings(mesh, face) : []), ...divisions(mesh, face)].find(
      (make) => {
        try {
          return foldsOf(make()).length < folded.length;
        } catch (error) {
          if (error instanceof Declined) return false;
          throw error;
        }
      },
    );
    if (cure) mesh = cure();
    else hopeless.add(mesh.faces[face].id);
  }
  return mesh;
}

function reshapings(mesh: Mesh, face: number): (() => Mesh)[] {
  const topology = topologyOf(mesh);
  const halves = topology.halvesOf(face);
  const innerEdges = (vertices: number[]): number[] =>
    [...new Set(vertices.flatMap((vertex) => topology.edgesAt(vertex)))].filter(
      (edge) => topology.twinOf[topology.sideOf[edge]] !== NONE,
    );
  const straightened = (of: Mesh, edges: number[], share: number): Mesh =>
    editEdges(of, edges, (edge): Edge => {
      const straight = straightEdge(vertexWithId(of, edge.a), vertexWithId(of, edge.b));
      const mixed = (from: Point, to: Point): Point => [
        from[0] + share * (to[0] - from[0]),
        from[1] + share * (to[1] - from[1]),
      ];
      return {
        ...edge,
        handleA: mixed(edge.handleA, straight.handleA),
        handleB: mixed(edge.handleB, straight.handleB),
      };
    });
  const eased = (vertex: number, share: number): Mesh => {
    const { id, x, y } = mesh.vertices[vertex];
    const others = topology.edgesAt(vertex).map((edge) => vertexWithId(mesh, otherEnd(mesh.edges[edge], id)));
    const toMiddle: Point = [
      others.reduce((sum, other) => sum + other.x - x, 0) / others.length,
      others.reduce((sum, other) => sum + other.y - y, 0) / others.length,
    ];
    return straightened(movePoints(mesh, new Map([[id, share]]), toMiddle), innerEdges([vertex]), share);
  };
  const own = halves.filter((half) => topology.twinOf[half] !== NONE).map((half) => topology.edgeOf[half]);
  const free = halves
    .map((half) => topology.vertexOf[half])
    .filter((vertex) => !topology.isOnBoundary(vertex));
  return [0.25, 0.5, 0.75, 1].flatMap((share) => [
    () => straightened(mesh, own, share),
    ...free.map((vertex) => () => eased(vertex, share)),
  ]);
}

/** Cuts between two corners, and from a corner to the middle of an edge. */
function divisions(mesh: Mesh, face: number): (() => Mesh)[] {
  const { edgeOf } = topologyOf(mesh);
  const ids = mesh.faces[face].corners.map(({ vertex }) => vertex).slice(0, 16);
  const toMiddle = (id: number, half: number): Mesh => {
    const withPoint = addPointOnEdge(mesh, edgeOf[half], 0.5);
    return splitFace(withPoint, id, withPoint.vertices[withPoint.vertices.length - 1].id);
  };
  return [
    ...ids.flatMap((a, i) => ids.slice(i + 2).map((b) => () => splitFace(mesh, a, b))),
    ...(ids.length > 6
      ? []
      : ids.flatMap((id) =>
          topologyOf(mesh)
            .halvesOf(face)
            .map((half) => () => toMiddle(id, half)),
        )),
  ];
}
