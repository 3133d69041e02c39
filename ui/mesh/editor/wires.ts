import type { Mesh } from '../../../worker/document/mesh';
import { transformPoint, transformPoints, type Matrix } from '../../../worker/geometry/matrix';
import { edgeCurve } from '../../../worker/mesh/queries';
import { topologyOf } from '../../../worker/mesh/topology';

const CHUNK = 64;

export function addCurve(path: Path2D, c: readonly number[], isJoined = false): Path2D {
  if (!isJoined) path.moveTo(c[0], c[1]);
  path.bezierCurveTo(c[2], c[3], c[4], c[5], c[6], c[7]);
  return path;
}

/** A mesh's edges and points as paths on screen. They are kept in chunks, so that a drag rebuilds only a few. */
export class Wires {
  edges: Path2D[] = [];
  /** Each is a stroke of almost no length, to be drawn with round caps. */
  points: Path2D[] = [];
  private mesh: Mesh | undefined;
  private matrix: Matrix | undefined;

  update(mesh: Mesh, matrix: Matrix): void {
    const topology = topologyOf(mesh);
    const isSameView = matrix.every((value, i) => value === this.matrix?.[i]);
    const old = isSameView && this.mesh && topologyOf(this.mesh) === topology ? this.mesh : undefined;
    if (old === mesh) return;
    if (!old) [this.edges, this.points] = [[], []];
    const [staleEdges, stalePoints] = [new Set<number>(), new Set<number>()];
    mesh.vertices.forEach((vertex, i) => {
      if (vertex === old?.vertices[i]) return;
      stalePoints.add(Math.floor(i / CHUNK));
      if (old) for (const edge of topology.edgesAt(i)) staleEdges.add(Math.floor(edge / CHUNK));
    });
    mesh.edges.forEach((edge, i) => edge !== old?.edges[i] && staleEdges.add(Math.floor(i / CHUNK)));
    for (const chunk of staleEdges) {
      this.edges[chunk] = mesh.edges
        .slice(CHUNK * chunk, CHUNK * (chunk + 1))
        .reduce((path, edge) => addCurve(path, transformPoints(matrix, edgeCurve(mesh, edge))), new Path2D());
    }
    for (const chunk of stalePoints) {
      const path = (this.points[chunk] = new Path2D());
      for (const vertex of mesh.vertices.slice(CHUNK * chunk, CHUNK * (chunk + 1))) {
        const [x, y] = transformPoint(matrix, vertex.x, vertex.y);
        path.moveTo(x, y);
        path.lineTo(x + 0.01, y);
      }
    }
    [this.mesh, this.matrix] = [mesh, matrix];
  }
}
