/** Edits of geometry. None changes the topology. */
import type { Edge, Face, Mesh } from '../document/mesh';
import { transformPoint, type Matrix, type Point } from '../geometry/matrix';
import { clamp, norm, smoothstep } from '../geometry/numbers';
import { handleAt, vertexWithId } from './queries';
import { changed, topologyOf } from './topology';

/** Two handles count as a pair if the cosine between them is below this: within 30 degrees of opposite. */
const OPPOSITE = -0.866;

const withHandle = (edge: Edge, vertexId: number, handle: Point): Edge =>
  edge.a === vertexId ? { ...edge, handleA: handle } : { ...edge, handleB: handle };

/** `shares` says, by id, how much of the move each point makes. Handles keep their direction, and scale with their edge. */
export function movePoints(mesh: Mesh, shares: ReadonlyMap<number, number>, [dx, dy]: Point): Mesh {
  const topology = topologyOf(mesh);
  const vertices = mesh.vertices.slice();
  const edges = mesh.edges.slice();
  const indexOf = (id: number): number => topology.vertexIndex.get(id) ?? 0;
  for (const [id, share] of shares) {
    const { x, y } = vertices[indexOf(id)];
    vertices[indexOf(id)] = { id, x: x + share * dx, y: y + share * dy };
  }
  const moved = changed(mesh, { vertices });
  for (const id of shares.keys()) {
    for (const index of topology.edgesAt(indexOf(id))) {
      const edge = mesh.edges[index];
      if (shares.get(edge.a) === shares.get(edge.b)) continue;
      const scale = stretchOf(edge, mesh, moved);
      const scaled = ([x, y]: Point): Point => [scale * x, scale * y];
      edges[index] = { ...edge, handleA: scaled(edge.handleA), handleB: scaled(edge.handleB) };
    }
  }
  return changed(moved, { edges });
}

/** How an edge's handles scale when its ends move. One that shrank to nothing could not grow back. */
export function stretchOf(edge: Edge, old: Mesh, mesh: Mesh): number {
  const [before, after] = [old, mesh].map((each) => {
    const [a, b] = [vertexWithId(each, edge.a), vertexWithId(each, edge.b)];
    return norm(b.x - a.x, b.y - a.y);
  });
  return before > 0 ? Math.max(0.05, after / before) : 1;
}

/**
 * Maps some points, and the edges and inner control points among them. A handle on an edge to a point that stays
 * turns with its own point, so that lines stay smooth there, and scales with its edge.
 */
export function transformPointsOf(mesh: Mesh, ids: readonly number[], map: Matrix): Mesh {
  const chosen = new Set(ids);
  const carried = ([x, y]: Point): Point => [map[0] * x + map[2] * y, map[1] * x + map[3] * y];
  const vertices = mesh.vertices.map((vertex) => {
    if (!chosen.has(vertex.id)) return vertex;
    const [x, y] = transformPoint(map, vertex.x, vertex.y);
    return { id: vertex.id, x, y };
  });
  const moved = changed(mesh, { vertices });
  const edges = mesh.edges.map((edge) => {
    if (!chosen.has(edge.a) && !chosen.has(edge.b)) return edge;
    const [handleA, handleB] = [edge.a, edge.b].map((id): Point => {
      const old = handleAt(edge, id);
      const [x, y] = chosen.has(id) ? carried(old) : old;
      if (chosen.has(edge.a) && chosen.has(edge.b)) return [x, y];
      const scale = (stretchOf(edge, mesh, moved) * norm(...old)) / norm(x, y) || 0;
      return [scale * x, scale * y];
    });
    return { ...edge, handleA, handleB };
  });
  const carriedFace = (face: Face): Face =>
    face.inner && face.corners.every(({ vertex }) => chosen.has(vertex))
      ? { ...face, inner: face.inner.map(carried) }
      : face;
  const faces = mesh.faces.some(({ inner }) => inner) ? mesh.faces.map(carriedFace) : mesh.faces;
  return changed(moved, { edges, faces });
}

/** The chosen points move fully, and those within `radius` of one of them less and less. */
export function softShares(mesh: Mesh, ids: readonly number[], radius: number): Map<number, number> {
  const shares = new Map(ids.map((id) => [id, 1]));
  const centres = ids.map((id) => vertexWithId(mesh, id));
  for (const { id, x, y } of radius > 0 ? mesh.vertices : []) {
    if (shares.has(id)) continue;
    const nearness =
      1 -
      centres.reduce((least, centre) => Math.min(least, norm(centre.x - x, centre.y - y)), Infinity) / radius;
    if (nearness > 0) shares.set(id, smoothstep(nearness));
  }
  return shares;
}

/** When mirrored, the handle that lay opposite turns with this one and keeps its length. */
export function setHandle(
  mesh: Mesh,
  edgeIndex: number,
  vertexId: number,
  handle: Point,
  isMirrored: boolean,
): Mesh {
  const topology = topologyOf(mesh);
  const edges = mesh.edges.with(edgeIndex, withHandle(mesh.edges[edgeIndex], vertexId, handle));
  const [ox, oy] = handleAt(mesh.edges[edgeIndex], vertexId);
  const cosineOf = (index: number): number => {
    const [x, y] = handleAt(mesh.edges[index], vertexId);
    return (x * ox + y * oy) / (norm(x, y) * norm(ox, oy)) || 0;
  };
  const partner = topology
    .edgesAt(topology.vertexIndex.get(vertexId) ?? 0)
    .reduce((best, index) => (cosineOf(index) < cosineOf(best) ? index : best));
  if (isMirrored && cosineOf(partner) < OPPOSITE && norm(...handle) > 0) {
    const scale = -norm(...handleAt(edges[partner], vertexId)) / norm(...handle);
    edges[partner] = withHandle(edges[partner], vertexId, [scale * handle[0], scale * handle[1]]);
  }
  return changed(mesh, { edges });
}

/** Moves the edge's point at t, by the least change to its handles. */
export function bendEdge(mesh: Mesh, edgeIndex: number, t: number, [dx, dy]: Point): Mesh {
  const edge = mesh.edges[edgeIndex];
  const at = clamp(t, 0.15, 0.85);
  const [first, second] = [3 * at * (1 - at) ** 2, 3 * at * at * (1 - at)];
  const moved = ([x, y]: Point, weight: number): Point => {
    const share = weight / (first * first + second * second);
    return [x + share * dx, y + share * dy];
  };
  return changed(mesh, {
    edges: mesh.edges.with(edgeIndex, {
      ...edge,
      handleA: moved(edge.handleA, first),
      handleB: moved(edge.handleB, second),
    }),
  });
}

export function editEdges(mesh: Mesh, indices: readonly number[], edit: (edge: Edge) => Edge): Mesh {
  const edges = mesh.edges.slice();
  for (const index of indices) edges[index] = edit(edges[index]);
  return changed(mesh, { edges });
}
