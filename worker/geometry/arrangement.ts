import { Delaunay, FRAME_VERTICES, GeometryFailure } from './delaunay';
import { nextEdge, NONE, previousEdge, triangleOf } from './half-edges';
import { norm } from './numbers';
import { distanceToSegment, type Ring } from './polygon';
import { LASTING, type Memory } from './tables';

/** Crossings this near a vertex, as a share of the whole, go through it. Else rounding breeds new crossings. */
const SNAP = 1e-9;
const MAX_CROSSINGS = 1_000_000;

/** Rings that add `weight` to the winding number of what they enclose, if their area is positive. */
export interface WeightedRings {
  rings: readonly Ring[];
  weight: number;
}

/** The plane cut into triangles along all the rings' edges, with the winding number of each triangle. */
export interface Arrangement {
  mesh: Delaunay;
  winding: Int32Array;
}

/** Rings may cross, touch, share edges and repeat points. `extraPoints` become vertices too, after the rings'. */
export function arrange(
  layers: readonly WeightedRings[],
  extraPoints: Ring = [],
  memory: Memory = LASTING,
): Arrangement {
  const points: number[] = [];
  for (const { rings } of layers) for (const ring of rings) for (const value of ring) points.push(value);
  for (const value of extraPoints) points.push(value);

  const mesh = new Delaunay(points, memory);
  const inserter = new EdgeInserter(mesh);
  let first = 0;
  for (const { rings, weight } of layers) {
    for (const ring of rings) {
      const count = ring.length / 2;
      for (let i = 0, j = count - 1; i < count; j = i++) {
        inserter.add(mesh.vertexOfGiven[first + j], mesh.vertexOfGiven[first + i], weight);
      }
      first += count;
    }
  }
  if (inserter.hasFlipped) mesh.relax();
  return { mesh, winding: windingNumbers(mesh) };
}

function windingNumbers({ twinOf, weight, leaving, halfCount, memory }: Delaunay): Int32Array {
  const UNSEEN = -(2 ** 31);
  const winding = memory.table(Int32Array, halfCount / 3).fill(UNSEEN);
  const stack = [triangleOf(leaving[0])];
  winding[stack[0]] = 0;
  for (let triangle = stack.pop(); triangle !== undefined; triangle = stack.pop()) {
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      if (twinOf[edge] === NONE) continue;
      const neighbour = triangleOf(twinOf[edge]);
      if (winding[neighbour] !== UNSEEN) continue;
      winding[neighbour] = winding[triangle] - weight[edge];
      stack.push(neighbour);
    }
  }
  return winding;
}

/** Forces weighted edges into a triangulation by flips (Sloan 1993), and splits those that cross. */
export class EdgeInserter {
  hasFlipped = false;
  private readonly pending: [from: number, to: number, weight: number][] = [];
  private crossingsLeft = MAX_CROSSINGS;

  constructor(private readonly mesh: Delaunay) {}

  add(from: number, to: number, weight: number): void {
    this.advance(from, to, weight);
    for (let next = this.pending.pop(); next; next = this.pending.pop())
      this.advance(next[0], next[1], next[2]);
  }

  /** Puts a vertex in the middle of the edge from a to b, if that is still an edge. Its halves keep its weight. */
  split(a: number, b: number): void {
    const { mesh } = this;
    const edge = this.edgeBetween(a, b);
    if (edge === NONE) return;
    const weight = mesh.weight[edge];
    const p = mesh.points;
    mesh.addWeight(edge, -weight);
    const middle = mesh.insert((p[2 * a] + p[2 * b]) / 2, (p[2 * a + 1] + p[2 * b + 1]) / 2, a);
    if (weight === 0) return;
    this.add(a, middle, weight);
    this.add(middle, b, weight);
  }

  /** Joins a to the first vertex on the way to b, and queues the rest. */
  private advance(a: number, b: number, weight: number): void {
    if (a === b) return;
    const { mesh } = this;
    const { vertexOf, twinOf } = mesh;
    const direct = this.edgeBetween(a, b);
    if (direct !== NONE) return mesh.addWeight(direct, weight);

    let spoke = mesh.leaving[a];
    while (
      mesh.side(a, b, vertexOf[nextEdge(spoke)]) > 0 ||
      mesh.side(a, b, vertexOf[previousEdge(spoke)]) <= 0
    ) {
      spoke = twinOf[previousEdge(spoke)];
    }
    let reached = vertexOf[nextEdge(spoke)];
    if (mesh.side(a, b, reached) !== 0) {
      const crossed: number[] = [];
      for (let edge = nextEdge(spoke), side = 1; side !== 0;) {
        if (mesh.weight[edge] !== 0) return this.cross(a, b, weight, edge);
        crossed.push(vertexOf[edge], vertexOf[nextEdge(edge)]);
        const beyond = twinOf[edge];
        reached = vertexOf[previousEdge(beyond)];
        side = mesh.side(a, b, reached);
        edge = side > 0 ? nextEdge(beyond) : previousEdge(beyond);
      }
      this.flipAway(crossed, a, reached);
    }
    mesh.addWeight(this.edgeBetween(a, reached), weight);
    if (reached !== b) this.pending.push([reached, b, weight]);
  }

  /** Flips the crossed edges, given as vertex pairs, until none crosses from a to b. */
  private flipAway(crossed: number[], a: number, b: number): void {
    const { mesh } = this;
    this.hasFlipped = true;
    // Some crossed edge can always flip, and a square number of flips suffices (Dyn, Goren and Rippa 1993).
    for (let rounds = crossed.length ** 2; crossed.length > 0; rounds--) {
      if (rounds === 0) throw new GeometryFailure('an edge could not be forced into the triangulation');
      const remaining: number[] = [];
      for (let i = 0; i < crossed.length; i += 2) {
        const p = crossed[i];
        const q = crossed[i + 1];
        const edge = this.edgeBetween(p, q);
        const r = mesh.vertexOf[previousEdge(edge)];
        const s = mesh.vertexOf[previousEdge(mesh.twinOf[edge])];
        if (mesh.side(s, q, r) <= 0 || mesh.side(r, p, s) <= 0) {
          remaining.push(p, q);
          continue;
        }
        mesh.flip(edge);
        if (Math.sign(mesh.side(a, b, r)) * Math.sign(mesh.side(a, b, s)) < 0) remaining.push(r, s);
      }
      crossed = remaining.reverse();
    }
  }

  /** Leads both a-b and the weighted edge in its way through one vertex. */
  private cross(a: number, b: number, weight: number, edge: number): void {
    if (this.crossingsLeft-- === 0) throw new GeometryFailure('the outline crosses itself too often');
    const { mesh } = this;
    const c = mesh.vertexOf[edge];
    const d = mesh.vertexOf[nextEdge(edge)];
    const otherWeight = mesh.weight[edge];
    mesh.addWeight(edge, -otherWeight);
    let via: number;
    if (this.liesOn(c, a, b)) via = c;
    else if (this.liesOn(d, a, b)) via = d;
    else if (this.liesOn(a, c, d)) via = a;
    else if (this.liesOn(b, c, d)) via = b;
    else {
      const fromC = mesh.side(a, b, c);
      const t = fromC / (fromC - mesh.side(a, b, d));
      const p = mesh.points;
      via = mesh.insert(
        p[2 * c] + t * (p[2 * d] - p[2 * c]),
        p[2 * c + 1] + t * (p[2 * d + 1] - p[2 * c + 1]),
        c,
      );
    }
    this.pending.push([via, b, weight], [a, via, weight], [c, via, otherWeight], [via, d, otherWeight]);
  }

  /** Whether a detour through the vertex is slight, and cuts a-b into shorter pieces, so that detours end. */
  private liesOn(vertex: number, a: number, b: number): boolean {
    const p = this.mesh.points;
    const [x, y, ax, ay, bx, by] = [
      p[2 * vertex],
      p[2 * vertex + 1],
      p[2 * a],
      p[2 * a + 1],
      p[2 * b],
      p[2 * b + 1],
    ];
    if (distanceToSegment(x, y, ax, ay, bx, by) > SNAP * this.mesh.size) return false;
    return Math.max(norm(x - ax, y - ay), norm(x - bx, y - by)) < norm(bx - ax, by - ay);
  }

  /** Searches round both ends in step, so that one vertex of high degree costs nothing. */
  private edgeBetween(a: number, b: number): number {
    const { vertexOf, twinOf, leaving } = this.mesh;
    let fromA = leaving[a];
    let fromB = leaving[b];
    for (;;) {
      if (vertexOf[nextEdge(fromA)] === b) return fromA;
      if (vertexOf[nextEdge(fromB)] === a) return twinOf[fromB];
      // The frame's vertices have open fans, and cannot be walked round.
      if (a >= FRAME_VERTICES && (fromA = twinOf[previousEdge(fromA)]) === leaving[a]) return NONE;
      if (b >= FRAME_VERTICES && (fromB = twinOf[previousEdge(fromB)]) === leaving[b]) return NONE;
    }
  }
}
