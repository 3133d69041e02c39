import type { Mesh } from '../../../worker/document/mesh';
import { edgeCurve } from '../../../worker/mesh/queries';
import { topologyOf } from '../../../worker/mesh/topology';

const CHUNK = 64;

export function addCurve(path: Path2D, c: readonly number[], isJoined = false): Path2D {
  if (!isJoined) path.moveTo(c[0], c[1]);
  path.bezierCurveTo(c[2], c[3], c[4], c[5], c[6], c[7]);
  return path;
}

/** A mesh's edges and points as paths. They are kept in chunks, so that a drag rebuilds only a few. */
export class Wires {
  private mesh: Mesh | undefined;
  private edges: Path2D[] = [];
  private points: Path2D[] = [];

  /** A point is a stroke of almost no length, to be drawn with round caps. */
  pathsOf(mesh: Mesh, matrix: DOMMatrix): { edges: Path2D; points: Path2D } {
    this.update(mesh);
    const joined = (chunks: Path2D[]): Path2D =>
      chunks.reduce((path, chunk) => (path.addPath(chunk, matrix), path), new Path2D());
    return { edges: joined(this.edges), points: joined(this.points) };
  }

  private update(mesh: Mesh): void {
    const topology = topologyOf(mesh);
    const old = this.mesh && topologyOf(this.mesh) === topology ? this.mesh : undefined;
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
        .reduce((path, edge) => addCurve(path, edgeCurve(mesh, edge)), new Path2D());
    }
    for (const chunk of stalePoints) {
      const path = (this.points[chunk] = new Path2D());
      for (const { x, y } of mesh.vertices.slice(CHUNK * chunk, CHUNK * (chunk + 1))) {
        path.moveTo(x, y);
        path.lineTo(x + 1e-4, y);
      }
    }
    this.mesh = mesh;
  }
}
