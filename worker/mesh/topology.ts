import { edgeKey, type Corner, type Edge, type Face, type Mesh } from '../document/mesh';
import { NONE } from '../geometry/half-edges';

/**
 * A mesh's connectivity, in indices. Each face corner is also the half-edge that leaves it, and those of
 * a face are numbered in a row.
 */
export class Topology {
  /** Per face, and one more: its first half-edge. */
  readonly firstOf: Int32Array;
  /** Per half-edge. */
  readonly faceOf: Int32Array;
  readonly vertexOf: Int32Array;
  readonly edgeOf: Int32Array;
  readonly twinOf: Int32Array;
  /** Per vertex: a half-edge that leaves it, and on the boundary the one along it. */
  readonly leaving: Int32Array;
  /** Per edge: one of its half-edges. */
  readonly sideOf: Int32Array;
  readonly vertexIndex: ReadonlyMap<number, number>;
  readonly faceIndex: ReadonlyMap<number, number>;
  /** By `edgeKey`. */
  readonly edgeIndex: ReadonlyMap<number, number>;

  constructor({ vertices, edges, faces }: Mesh) {
    this.vertexIndex = new Map(vertices.map(({ id }, i) => [id, i]));
    this.faceIndex = new Map(faces.map(({ id }, i) => [id, i]));
    this.edgeIndex = new Map(edges.map(({ a, b }, i) => [edgeKey(a, b), i]));
    const count = faces.reduce((sum, { corners }) => sum + corners.length, 0);
    this.firstOf = new Int32Array(faces.length + 1);
    this.faceOf = new Int32Array(count);
    this.vertexOf = new Int32Array(count);
    this.edgeOf = new Int32Array(count);
    this.twinOf = new Int32Array(count).fill(NONE);
    this.leaving = new Int32Array(vertices.length).fill(NONE);
    this.sideOf = new Int32Array(edges.length).fill(NONE);

    let half = 0;
    faces.forEach(({ corners }, face) => {
      corners.forEach(({ vertex }, i) => {
        const edge = this.edgeIndex.get(edgeKey(vertex, corners[(i + 1) % corners.length].vertex)) ?? NONE;
        this.faceOf[half] = face;
        this.vertexOf[half] = this.vertexIndex.get(vertex) ?? NONE;
        this.edgeOf[half] = edge;
        if (this.sideOf[edge] === NONE) this.sideOf[edge] = half;
        else this.twinOf[(this.twinOf[half] = this.sideOf[edge])] = half;
        half++;
      });
      this.firstOf[face + 1] = half;
    });
    for (half = 0; half < count; half++) {
      if (this.twinOf[half] === NONE || this.leaving[this.vertexOf[half]] === NONE)
        this.leaving[this.vertexOf[half]] = half;
    }
  }

  next(half: number): number {
    return half + 1 === this.firstOf[this.faceOf[half] + 1] ? this.firstOf[this.faceOf[half]] : half + 1;
  }

  previous(half: number): number {
    return half === this.firstOf[this.faceOf[half]] ? this.firstOf[this.faceOf[half] + 1] - 1 : half - 1;
  }

  halvesOf(face: number): number[] {
    const halves: number[] = [];
    for (let half = this.firstOf[face]; half < this.firstOf[face + 1]; half++) halves.push(half);
    return halves;
  }

  /** The half-edges that leave a vertex, one for each face round it, in order. */
  fan(vertex: number): number[] {
    const halves: number[] = [];
    for (
      let half = this.leaving[vertex];
      half !== NONE && half !== halves[0];
      half = this.twinOf[this.previous(half)]
    )
      halves.push(half);
    return halves;
  }

  /** The edges at a vertex, in order. */
  edgesAt(vertex: number): number[] {
    const fan = this.fan(vertex);
    const edges = fan.map((half) => this.edgeOf[half]);
    return this.isOnBoundary(vertex) ? [...edges, this.edgeOf[this.previous(fan[fan.length - 1])]] : edges;
  }

  isOnBoundary(vertex: number): boolean {
    return this.twinOf[this.leaving[vertex]] === NONE;
  }
}

const topologies = new WeakMap<Mesh, Topology>();

export function topologyOf(mesh: Mesh): Topology {
  let topology = topologies.get(mesh);
  if (!topology) topologies.set(mesh, (topology = new Topology(mesh)));
  return topology;
}

const allAlike = <Item>(
  a: readonly Item[],
  b: readonly Item[],
  isAlike: (a: Item, b: Item) => boolean,
): boolean =>
  a === b || (a.length === b.length && a.every((item, i) => item === b[i] || isAlike(item, b[i])));
const sameCorner = (a: Corner, b: Corner): boolean => a.vertex === b.vertex;
const sameEnds = (a: Edge, b: Edge): boolean => a.a === b.a && a.b === b.b;
export const sameCorners = (a: Face, b: Face): boolean =>
  a.id === b.id && allAlike(a.corners, b.corners, sameCorner);

/** The mesh with some parts replaced. It keeps the very same Topology if its connectivity has not changed. */
export function changed(mesh: Mesh, parts: Partial<Mesh>): Mesh {
  const result = { ...mesh, ...parts };
  const topology = topologies.get(mesh);
  const isSame =
    topology &&
    allAlike(mesh.vertices, result.vertices, (a, b) => a.id === b.id) &&
    allAlike(mesh.edges, result.edges, sameEnds) &&
    allAlike(mesh.faces, result.faces, sameCorners);
  if (isSame) topologies.set(result, topology);
  return result;
}
