import { orient2d } from 'robust-predicates';
import { boundsOf, longerSide } from './box';
import { HalfEdges, nextEdge, NONE, previousEdge } from './half-edges';
import { doubled, LASTING, type Memory } from './tables';

/** A geometric algorithm met one of its bounds. Callers may try again on altered input. */
export class GeometryFailure extends Error {
  override name = 'GeometryFailure';
}

/** Above the rounding error of the in-circle determinant (Shewchuk 1997), so that flips cannot cycle. */
const IN_CIRCLE_ERROR = 2e-15;
/** Room for a few crossings before the tables must grow. */
const SPARE_VERTICES = 16;

/** Vertices 0, 1 and 2 are a far frame round all the others. */
export const FRAME_VERTICES = 3;

/**
 * A Delaunay triangulation by insertion and flips (Lawson 1977), in which weighted edges stay put.
 * Orientation is exact, so no triangle is ever flat or inverted.
 */
export class Delaunay extends HalfEdges {
  points: Float64Array;
  vertexCount = FRAME_VERTICES;
  /** A half-edge that leaves each vertex. */
  leaving: Int32Array;
  /** Per half-edge: how much higher the winding number is in its triangle than in its twin's. */
  weight: Int32Array;
  /** The vertex of each given point. Equal points share one. */
  readonly vertexOfGiven: Int32Array;
  /** The longer side of the box round the given points. */
  readonly size: number;
  private readonly suspects: number[] = [];

  constructor(given: ArrayLike<number>, memory: Memory = LASTING) {
    const count = given.length / 2;
    const capacity = FRAME_VERTICES + count + SPARE_VERTICES;
    super(2 * capacity, memory);
    this.points = memory.table(Float64Array, 2 * capacity);
    this.leaving = memory.table(Int32Array, capacity);
    this.weight = memory.table(Int32Array, this.vertexOf.length);
    const vertexOfGiven = (this.vertexOfGiven = memory.table(Int32Array, count));

    const box = boundsOf([given]);
    this.size = longerSide(box);
    const far = 8 * (this.size || 1 + Math.abs(box.x) + Math.abs(box.y));
    this.points.set([box.x - far, box.y - far, box.x + 2 * far, box.y - far, box.x, box.y + 2 * far]);
    this.addTriangle(0, 1, 2);
    this.leaving.set([0, 1, 2]);

    // Points along an outline go in coarse to fine: each lands beside an earlier one and causes few flips.
    if (count > 0) vertexOfGiven[0] = this.insert(given[0], given[1], 0);
    for (let stride = 1 << (31 - Math.clz32(count | 1)); stride > 0; stride >>= 1) {
      for (let i = stride; i < count; i += 2 * stride) {
        vertexOfGiven[i] = this.insert(given[2 * i], given[2 * i + 1], vertexOfGiven[i - stride]);
      }
    }
  }

  /** Twice the signed area of a triangle of vertices; its sign is exact. */
  side(a: number, b: number, c: number): number {
    const p = this.points;
    return -orient2d(p[2 * a], p[2 * a + 1], p[2 * b], p[2 * b + 1], p[2 * c], p[2 * c + 1]);
  }

  override flip(edge: number): void {
    const { weight, vertexOf, leaving } = this;
    const opposite = this.twinOf[edge];
    const before = previousEdge(edge);
    const oppositeBefore = previousEdge(opposite);
    leaving[vertexOf[edge]] = nextEdge(opposite);
    leaving[vertexOf[opposite]] = nextEdge(edge);
    weight[edge] = weight[oppositeBefore];
    weight[opposite] = weight[before];
    weight[before] = weight[oppositeBefore] = 0;
    super.flip(edge);
  }

  /** Flips free edges until all are Delaunay again.  */
  relax(): void {
    const { suspects, twinOf } = this;
    for (let edge = 0; edge < this.halfCount; edge++) {
      if (twinOf[edge] > edge && this.shouldFlip(edge)) suspects.push(edge);
      for (let suspect = suspects.pop(); suspect !== undefined; suspect = suspects.pop()) {
        if (!this.shouldFlip(suspect)) continue;
        const opposite = twinOf[suspect];
        this.flip(suspect);
        suspects.push(suspect, nextEdge(suspect), opposite, nextEdge(opposite));
      }
    }
  }

  /** Returns the vertex at (x, y), which is new unless one was there. The search starts from `near`. */
  insert(x: number, y: number, near: number): number {
    if (this.vertexCount === this.leaving.length) this.grow();
    const { vertexOf, twinOf, points, leaving, weight, suspects } = this;
    const vertex = this.vertexCount;
    points[2 * vertex] = x;
    points[2 * vertex + 1] = y;
    const ab = this.locate(vertex, leaving[near]);
    const bc = nextEdge(ab);
    const ca = nextEdge(bc);
    const a = vertexOf[ab];
    const b = vertexOf[bc];
    const c = vertexOf[ca];
    if (points[2 * a] === x && points[2 * a + 1] === y) return a;
    if (points[2 * b] === x && points[2 * b + 1] === y) return b;
    if (points[2 * c] === x && points[2 * c + 1] === y) return c;
    this.vertexCount++;

    const second = this.addTriangle(b, c, vertex);
    const third = this.addTriangle(c, a, vertex);
    this.link(second, twinOf[bc]);
    this.link(third, twinOf[ca]);
    this.link(bc, second + 2);
    this.link(second + 1, third + 2);
    this.link(third + 1, ca);
    vertexOf[ca] = vertex;
    leaving[vertex] = ca;
    leaving[c] = third;
    weight[second] = weight[bc];
    weight[third] = weight[ca];
    weight[bc] = weight[ca] = 0;

    // A point on an edge leaves a flat triangle there, which shouldFlip removes.
    suspects.push(ab, second, third);
    for (let edge = suspects.pop(); edge !== undefined; edge = suspects.pop()) {
      if (weight[edge] !== 0 && this.side(vertexOf[edge], vertexOf[nextEdge(edge)], vertex) === 0) {
        const moved = weight[edge];
        this.addWeight(edge, -moved);
        this.addWeight(nextEdge(edge), -moved);
        this.addWeight(previousEdge(edge), -moved);
      }
      if (!this.shouldFlip(edge)) continue;
      const opposite = twinOf[edge];
      this.flip(edge);
      suspects.push(edge, nextEdge(opposite));
    }
    return vertex;
  }

  addWeight(edge: number, amount: number): void {
    this.weight[edge] += amount;
    this.weight[this.twinOf[edge]] -= amount;
  }

  private grow(): void {
    this.vertexOf = doubled(this.memory, Int32Array, this.vertexOf);
    this.twinOf = doubled(this.memory, Int32Array, this.twinOf);
    this.weight = doubled(this.memory, Int32Array, this.weight);
    this.leaving = doubled(this.memory, Int32Array, this.leaving);
    this.points = doubled(this.memory, Float64Array, this.points);
  }

  /** Walks to the triangle that holds the vertex, and returns one of its half-edges. */
  private locate(vertex: number, start: number): number {
    const { vertexOf, twinOf } = this;
    let entry = start;
    if (this.side(vertexOf[entry], vertexOf[nextEdge(entry)], vertex) < 0) entry = twinOf[entry];
    for (let step = 0; step < 8 * this.halfCount; step++) {
      // Among weighted edges a walk that always tries the same side first can go round for ever.
      const turnsRight = Math.imul(step, Math.imul(step, 0x2545f491)) >= 0;
      const first = turnsRight ? nextEdge(entry) : previousEdge(entry);
      const second = turnsRight ? previousEdge(entry) : nextEdge(entry);
      if (this.side(vertexOf[first], vertexOf[nextEdge(first)], vertex) < 0) entry = twinOf[first];
      else if (this.side(vertexOf[second], vertexOf[nextEdge(second)], vertex) < 0) entry = twinOf[second];
      else return entry;
    }
    throw new GeometryFailure('a point could not be placed in the triangulation');
  }

  private shouldFlip(edge: number): boolean {
    const { vertexOf, points } = this;
    const opposite = this.twinOf[edge];
    if (opposite === NONE || this.weight[edge]) return false;
    const a = vertexOf[edge];
    const b = vertexOf[opposite];
    const c = vertexOf[previousEdge(edge)];
    const d = vertexOf[previousEdge(opposite)];
    const ax = points[2 * a] - points[2 * d];
    const ay = points[2 * a + 1] - points[2 * d + 1];
    const bx = points[2 * b] - points[2 * d];
    const by = points[2 * b + 1] - points[2 * d + 1];
    const cx = points[2 * c] - points[2 * d];
    const cy = points[2 * c + 1] - points[2 * d + 1];
    const aa = ax * ax + ay * ay;
    const bb = bx * bx + by * by;
    const cc = cx * cx + cy * cy;
    const determinant = aa * (bx * cy - by * cx) + bb * (cx * ay - cy * ax) + cc * (ax * by - ay * bx);
    const error = IN_CIRCLE_ERROR * (aa * bb + bb * cc + cc * aa);
    return determinant > error || (determinant >= -error && this.side(a, b, c) === 0);
  }
}
