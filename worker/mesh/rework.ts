import { edgeKey, type Corner, type Edge, type Face, type Mesh, type Vertex } from '../document/mesh';
import { checkFaceCount, flawOf } from '../document/mesh-checks';
import { InputError } from '../errors';
import type { Curve } from '../geometry/bezier';
import { LIMITS } from '../limits';
import { edgeAlong, straightEdge } from './builder';
import { neighboursOfSloped, withoutStaleSlopes } from './slopes';
import { stitch } from './stitch';
import { sameCorners, topologyOf } from './topology';

/** An edit that cannot be made. The message says why. */
export class Declined extends InputError {}

const nextId = (items: readonly { id: number }[]): number =>
  items.reduce((most, { id }) => Math.max(most, id + 1), 0);

/** A change of topology in the making. It only ever yields a manifold mesh. */
export class Rework {
  private readonly vertices: Map<number, Vertex>;
  private readonly edges: Map<number, Edge>;
  /** In each old face's place in the paint order, what has become of it. */
  private readonly faces: Face[][];
  private nextVertex: number;
  private nextFace: number;

  constructor(readonly mesh: Mesh) {
    this.vertices = new Map(mesh.vertices.map((vertex) => [vertex.id, vertex]));
    this.edges = new Map(mesh.edges.map((edge) => [edgeKey(edge.a, edge.b), edge]));
    this.faces = mesh.faces.map((face) => [face]);
    this.nextVertex = nextId(mesh.vertices);
    this.nextFace = nextId(mesh.faces);
  }

  addVertex(x: number, y: number): number {
    const id = this.nextVertex++;
    this.vertices.set(id, { id, x, y });
    return id;
  }

  /** Straight unless a curve is given. It takes its sharpness and such from `like`. */
  addEdge(a: number, b: number, curve?: Curve, like?: Edge): void {
    const [from, to] = [this.vertices.get(a), this.vertices.get(b)];
    if (!from || !to || a === b) throw new Declined('An edge needs two different points.');
    if (this.edges.has(edgeKey(a, b))) throw new Declined('Those two points are already joined.');
    this.edges.set(edgeKey(a, b), { ...like, ...(curve ? edgeAlong(a, b, curve) : straightEdge(from, to)) });
  }

  /** The face as it stands in this rework, if it has not been divided. */
  face(index: number): Face {
    return this.faces[index][0];
  }

  /** The first of the new faces keeps the old one's id. Paint cannot follow, so painted faces need `keepsPaint`. */
  replaceFace(index: number, parts: Omit<Face, 'id'>[], keepsPaint = false): void {
    const { id, grid } = this.mesh.faces[index];
    if (grid && !keepsPaint)
      throw new Declined(
        'That would lose the paint on a face. Add or remove a whole row instead, or clear the paint first.',
      );
    this.faces[index] = parts.map((part, i) => ({ ...part, id: i === 0 ? id : this.nextFace++ }));
  }

  /** The merged face takes the highest id, so that the details on its neighbours' sides keep their lowest address. */
  mergeFaces(indices: readonly number[], merged: Omit<Face, 'id'>): void {
    const highest = Math.max(...indices.map((index) => this.mesh.faces[index].id));
    for (const index of indices)
      this.replaceFace(index, this.mesh.faces[index].id === highest ? [merged] : [], Boolean(merged.grid));
  }

  addFace(corners: Corner[]): void {
    this.faces.push([{ id: this.nextFace++, corners }]);
  }

  /** Drops unused points and edges, and the details of faces whose corners changed. Smooths the edges of new paint. */
  finish(): Mesh {
    const { mesh } = this;
    const old = new Set(mesh.faces);
    const neighbours = neighboursOfSloped(mesh);
    const faces = this.faces
      .flat()
      .map((face) => (old.has(face) ? face : withoutStaleSlopes(face, neighbours)));
    if (faces.length === 0) throw new Declined('A mesh needs at least one face.');
    if (faces.some(({ corners }) => corners.length < 3))
      throw new Declined('That would leave a face with fewer than three corners.');
    if (faces.some(({ corners }) => corners.length > LIMITS.faceSides))
      throw new Declined(`A face can have ${LIMITS.faceSides} corners at most.`);
    checkFaceCount(faces.length);
    const points = new Set(faces.flatMap(({ corners }) => corners.map(({ vertex }) => vertex)));
    const sides = new Set(
      faces.flatMap(({ corners }) =>
        corners.map(({ vertex }, i) => edgeKey(vertex, corners[(i + 1) % corners.length].vertex)),
      ),
    );
    const { faceIndex } = topologyOf(mesh);
    const isUntouched = (id: number): boolean => {
      const index = faceIndex.get(id) ?? 0;
      return this.faces[index].length === 1 && sameCorners(this.faces[index][0], mesh.faces[index]);
    };
    const result: Mesh = {
      ...mesh,
      vertices: [...this.vertices.values()].filter(({ id }) => points.has(id)),
      edges: [...this.edges].filter(([key]) => sides.has(key)).map(([, edge]) => edge),
      faces,
      details: mesh.details.filter(({ face }) => isUntouched(face)),
    };
    if (flawOf(result))
      throw new Declined(
        'That would leave faces that overlap, or meet in a single point. Change a neighbouring face first.',
      );
    return stitch(
      result,
      faces.flatMap((face, index) => (face.grid && !old.has(face) ? [index] : [])),
    );
  }
}
