import type { Rgba } from '../colour/rgba';
import {
  DEFAULT_BLENDING,
  edgeKey,
  EMPTY_MESH,
  type Blending,
  type Edge,
  type Face,
  type Mesh,
  type Vertex,
} from '../document/mesh';
import { checkFaceCount } from '../document/mesh-checks';
import { lineCurve, type Curve } from '../geometry/bezier';
import type { Box } from '../geometry/box';

export const GREY: Rgba = [0.5, 0.5, 0.5, 1];

export const edgeAlong = (a: number, b: number, c: Curve): Edge => ({
  a,
  b,
  handleA: [c[2] - c[0], c[3] - c[1]],
  handleB: [c[4] - c[6], c[5] - c[7]],
});

export const straightEdge = (a: Vertex, b: Vertex): Edge =>
  edgeAlong(a.id, b.id, lineCurve(a.x, a.y, b.x, b.y));

/** Collects a new mesh. Edges that are not given a curve are straight. */
export class MeshBuilder {
  readonly vertices: Vertex[] = [];
  readonly faces: Face[] = [];
  private readonly edges = new Map<number, Edge>();

  addVertex(x: number, y: number): number {
    return this.vertices.push({ id: this.vertices.length, x, y }) - 1;
  }

  setCurve(a: number, b: number, curve: Curve): void {
    this.edges.set(edgeKey(a, b), edgeAlong(a, b, curve));
  }

  addFace(
    vertices: readonly number[],
    colourOf: (vertex: number, corner: number) => Rgba = () => GREY,
    extras?: Pick<Face, 'inner' | 'grid'>,
  ): void {
    checkFaceCount(this.faces.length + 1);
    this.faces.push({
      id: this.faces.length,
      corners: vertices.map((vertex, i) => ({ vertex, colour: colourOf(vertex, i) })),
      ...extras,
    });
  }

  /** Takes in another builder's mesh as a separate piece. */
  append(other: MeshBuilder): void {
    const first = this.vertices.length;
    for (const { x, y } of other.vertices) this.addVertex(x, y);
    for (const edge of other.edges.values())
      this.edges.set(edgeKey(first + edge.a, first + edge.b), {
        ...edge,
        a: first + edge.a,
        b: first + edge.b,
      });
    for (const { corners } of other.faces) this.addFace(corners.map(({ vertex }) => first + vertex));
  }

  /** Drops what no face uses, and gives each fan of faces that meet in one point a vertex of its own. */
  finish(blending: Partial<Blending> = {}): Mesh {
    const { vertices, faces } = this;
    const sides = new Map<string, [face: number, corner: number]>();
    const vertexAt = (face: number, corner: number): number =>
      faces[face].corners.at(corner % faces[face].corners.length)?.vertex ?? 0;
    faces.forEach(({ corners }, f) =>
      corners.forEach((_, i) => sides.set(`${vertexAt(f, i)} ${vertexAt(f, i + 1)}`, [f, i])),
    );

    const ids = faces.map(({ corners }) => corners.map(() => -1));
    const used: Vertex[] = [];
    faces.forEach(({ corners }, f) =>
      corners.forEach(({ vertex }, i) => {
        if (ids[f][i] >= 0) return;
        const id = used.push({ ...vertices[vertex], id: used.length }) - 1;
        const pending = [[f, i]];
        for (const [face, corner] of pending) {
          if (ids[face][corner] >= 0) continue;
          ids[face][corner] = id;
          const before = sides.get(`${vertexAt(face, corner + 1)} ${vertex}`);
          const after = sides.get(`${vertex} ${vertexAt(face, corner - 1)}`);
          if (before) pending.push([before[0], (before[1] + 1) % ids[before[0]].length]);
          if (after) pending.push(after);
        }
      }),
    );

    const edges = new Map<number, Edge>();
    const renumbered = faces.map((face, f) => ({
      ...face,
      corners: face.corners.map((corner, i) => {
        const [from, to] = [corner.vertex, vertexAt(f, i + 1)];
        const [a, b] = [ids[f][i], ids[f][(i + 1) % ids[f].length]];
        const edge = this.edges.get(edgeKey(from, to)) ?? straightEdge(vertices[from], vertices[to]);
        edges.set(edgeKey(a, b), edge.a === from ? { ...edge, a, b } : { ...edge, a: b, b: a });
        return { ...corner, vertex: a };
      }),
    }));
    return {
      ...EMPTY_MESH,
      blending: { ...DEFAULT_BLENDING, ...blending },
      vertices: used,
      edges: [...edges.values()],
      faces: renumbered,
    };
  }
}

/** Rows by columns of quads over a box. */
export function gridMesh({ x, y, width, height }: Box, rows: number, columns: number): Mesh {
  checkFaceCount(rows * columns);
  const builder = new MeshBuilder();
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++)
      builder.addVertex(x + (width * column) / columns, y + (height * row) / rows);
  }
  for (let row = 0; row < rows; row++) {
    for (let at = row * (columns + 1), end = at + columns; at < end; at++)
      builder.addFace([at, at + 1, at + columns + 2, at + columns + 1]);
  }
  return builder.finish({ interpolant: 'quad' });
}
