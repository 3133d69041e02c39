import { GeometryFailure } from '../geometry/delaunay';
import { nextEdge, NONE, previousEdge, triangleOf } from '../geometry/half-edges';
import { EventQueue } from './event-queue';
import { downArc, upArc, type Wavefront } from './wavefront';

/** Real outlines take under 10 events a triangle. Far more means that flips are going round in a circle. */
const MAX_EVENTS_PER_TRIANGLE = 200;

/** What flattens a triangle. */
const EDGE_VANISHES = 0;
const APEX_REACHES_EDGE = 1;
const CORNER_CROSSES_SPOKE = 2;

/**
 * Runs the wavefront to its end on a kinetic triangulation (Aichholzer and Aurenhammer 1996; Palfrader,
 * Held and Huber 2012). The wavefront can only change when a triangle goes flat, so nothing is searched.
 * "Edges" below belong to the wavefront; the triangles' other sides are "spokes".
 *
 * Unlike the papers we use no tolerances and no special cases for simultaneous events. The input is
 * shaken into general position, any order of events leaves a sound topology, and a triangle that
 * rounding has let turn over is dealt with at once.
 */
export function propagate(front: Wavefront): void {
  new Propagation(front).run();
}

class Propagation {
  private now = 0;
  private readonly vertexOf: Int32Array;
  private readonly twinOf: Int32Array;
  private readonly queue: EventQueue;
  /** Per triangle: 4 times the half-edge that its next event concerns, plus the kind of event. */
  private readonly events: Int32Array;

  constructor(private readonly front: Wavefront) {
    this.vertexOf = front.mesh.vertexOf;
    this.twinOf = front.mesh.twinOf;
    this.events = front.mesh.memory.table(Int32Array, front.mesh.halfCount / 3);
    this.queue = new EventQueue(this.events.length, front.mesh.memory);
  }

  run(): void {
    const { queue, events } = this;
    for (let triangle = 0; triangle < events.length; triangle++) this.schedule(triangle);
    for (let budget = MAX_EVENTS_PER_TRIANGLE * events.length; queue.size > 0; budget--) {
      if (budget === 0 || !(queue.firstTime < Infinity)) throw new GeometryFailure('the wavefront stalled');
      this.now = queue.firstTime;
      const edge = events[queue.first] >> 2;
      const kind = events[queue.first] & 3;
      if (kind === EDGE_VANISHES) this.collapse(edge);
      else if (kind === APEX_REACHES_EDGE) this.splitOrPass(edge);
      else this.flip(this.longestSide(edge));
    }
  }

  private schedule(triangle: number): void {
    const { twinOf } = this;
    const first = 3 * triangle;
    let delay = Infinity;
    let event = 4 * first + CORNER_CROSSES_SPOKE;
    let edges = 0;
    let lastEdge = NONE;
    for (let edge = first; edge < first + 3; edge++) {
      if (twinOf[edge] !== NONE) continue;
      edges++;
      lastEdge = edge;
      const untilVanishing = this.untilVanishing(edge);
      if (untilVanishing < delay) {
        delay = untilVanishing;
        event = 4 * edge + EDGE_VANISHES;
      }
    }
    if (edges === 0) {
      delay = this.untilFlat(first);
    } else if (edges === 1) {
      const untilReached = this.untilReached(lastEdge);
      if (untilReached < delay) {
        delay = untilReached;
        event = 4 * lastEdge + APEX_REACHES_EDGE;
      }
    } else if (edges === 3 && delay === Infinity) {
      // Three edges that do not close in on each other enclose nothing.
      delay = 0;
      event = 4 * first + EDGE_VANISHES;
    }
    this.events[triangle] = event;
    this.queue.set(triangle, this.now + delay);
  }

  private untilVanishing(edge: number): number {
    const { front, now } = this;
    const { velocity } = front;
    const a = this.vertexOf[edge];
    const b = this.vertexOf[nextEdge(edge)];
    const alongX = front.normalY[front.faceAfter[a]];
    const alongY = -front.normalX[front.faceAfter[a]];
    const rate =
      alongX * (velocity[2 * a] - velocity[2 * b]) + alongY * (velocity[2 * a + 1] - velocity[2 * b + 1]);
    if (!(rate > 0)) return Infinity;
    const length =
      alongX * (front.xAt(b, now) - front.xAt(a, now)) + alongY * (front.yAt(b, now) - front.yAt(a, now));
    return length > 0 ? length / rate : 0;
  }

  /** Until the triangle's third corner reaches the line of its only edge. */
  private untilReached(edge: number): number {
    const { front, now } = this;
    const face = front.faceAfter[this.vertexOf[edge]];
    const apex = this.vertexOf[previousEdge(edge)];
    const nx = front.normalX[face];
    const ny = front.normalY[face];
    const rate = 1 - nx * front.velocity[2 * apex] - ny * front.velocity[2 * apex + 1];
    if (!(rate > 0)) return Infinity;
    const gap = nx * front.xAt(apex, now) + ny * front.yAt(apex, now) - front.offset[face] - now;
    return gap > 0 ? gap / rate : 0;
  }

  /** Until the area of a triangle of spokes, a quadratic in time, falls through zero. */
  private untilFlat(first: number): number {
    const { front, now } = this;
    const { velocity } = front;
    // Measuring from the slowest corner keeps a fast one out of both differences, where it would cancel.
    let base = first;
    if (front.slowerOf(this.vertexOf[base], this.vertexOf[first + 1]) !== this.vertexOf[base])
      base = first + 1;
    if (front.slowerOf(this.vertexOf[base], this.vertexOf[first + 2]) !== this.vertexOf[base])
      base = first + 2;
    const a = this.vertexOf[base];
    const b = this.vertexOf[nextEdge(base)];
    const c = this.vertexOf[previousEdge(base)];
    const x = front.xAt(a, now);
    const y = front.yAt(a, now);
    const bx = front.xAt(b, now) - x;
    const by = front.yAt(b, now) - y;
    const cx = front.xAt(c, now) - x;
    const cy = front.yAt(c, now) - y;
    const bvx = velocity[2 * b] - velocity[2 * a];
    const bvy = velocity[2 * b + 1] - velocity[2 * a + 1];
    const cvx = velocity[2 * c] - velocity[2 * a];
    const cvy = velocity[2 * c + 1] - velocity[2 * a + 1];

    const area = bx * cy - by * cx;
    const slope = bx * cvy - by * cvx + bvx * cy - bvy * cx;
    const bend = bvx * cvy - bvy * cvx;
    const discriminant = slope * slope - 4 * bend * area;
    if (slope >= 0) return bend < 0 ? (slope + Math.sqrt(Math.max(discriminant, 0))) / (-2 * bend) : Infinity;
    if (area <= 0) return 0;
    return discriminant < 0 ? Infinity : (2 * area) / (Math.sqrt(discriminant) - slope);
  }

  /** An edge has shrunk to a point: its corners merge, and its triangle's other sides close up. */
  private collapse(edge: number): void {
    const { front, vertexOf, twinOf, now } = this;
    const { nextArc } = front;
    const a = vertexOf[edge];
    const b = vertexOf[nextEdge(edge)];
    const c = vertexOf[previousEdge(edge)];
    const intoB = twinOf[nextEdge(edge)];
    const outOfA = twinOf[previousEdge(edge)];
    const isLast = intoB === NONE && outOfA === NONE;
    const witness = isLast ? front.slowerOf(front.slowerOf(a, b), c) : front.slowerOf(a, b);
    const x = front.xAt(witness, now);
    const y = front.yAt(witness, now);
    this.queue.remove(triangleOf(edge));
    front.endCorner(a, x, y, now);
    front.endCorner(b, x, y, now);
    nextArc[upArc(b)] = downArc(a);
    if (isLast) {
      front.endCorner(c, x, y, now);
      nextArc[upArc(c)] = downArc(b);
      nextArc[upArc(a)] = downArc(c);
      return;
    }
    const isConvex = !front.isReflex[a] && !front.isReflex[b];
    const merged = front.addCorner(x, y, now, front.faceBefore[a], front.faceAfter[b], isConvex);
    nextArc[upArc(a)] = upArc(merged);
    nextArc[downArc(merged)] = downArc(b);
    front.mesh.link(intoB, outOfA);
    this.replaceForward(outOfA, merged);
    this.replaceBackward(intoB, merged);
  }

  /** A corner has reached an edge's line: it splits the edge, or passes beside it. */
  private splitOrPass(edge: number): void {
    const { front, vertexOf, twinOf, now } = this;
    const a = vertexOf[edge];
    const b = vertexOf[nextEdge(edge)];
    const apex = vertexOf[previousEdge(edge)];
    const face = front.faceAfter[a];
    const x = front.xAt(apex, now);
    const y = front.yAt(apex, now);
    const pastA =
      front.normalY[face] * (x - front.xAt(a, now)) - front.normalX[face] * (y - front.yAt(a, now));
    const pastB =
      front.normalY[face] * (x - front.xAt(b, now)) - front.normalX[face] * (y - front.yAt(b, now));
    if (pastB > 0) return this.flip(previousEdge(edge));
    if (pastA < 0) return this.flip(nextEdge(edge));

    const towardB = twinOf[nextEdge(edge)];
    const fromA = twinOf[previousEdge(edge)];
    const beforeB = front.addCorner(x, y, now, front.faceBefore[apex], face, true);
    const afterA = front.addCorner(x, y, now, face, front.faceAfter[apex], true);
    front.endCorner(apex, x, y, now);
    front.nextArc[upArc(apex)] = upArc(beforeB);
    front.nextArc[downArc(afterA)] = downArc(apex);
    front.nextArc[downArc(beforeB)] = upArc(afterA);
    this.queue.remove(triangleOf(edge));
    twinOf[towardB] = twinOf[fromA] = NONE;
    this.replaceForward(towardB, beforeB);
    this.replaceBackward(fromA, afterA);
  }

  private flip(spoke: number): void {
    const neighbour = triangleOf(this.twinOf[spoke]);
    this.front.mesh.flip(spoke);
    this.schedule(triangleOf(spoke));
    this.schedule(neighbour);
  }

  private longestSide(first: number): number {
    const { front, vertexOf, now } = this;
    let longest = first;
    let most = -1;
    for (let side = first; side < first + 3; side++) {
      const a = vertexOf[side];
      const b = vertexOf[nextEdge(side)];
      const squared =
        (front.xAt(a, now) - front.xAt(b, now)) ** 2 + (front.yAt(a, now) - front.yAt(b, now)) ** 2;
      if (squared > most) {
        most = squared;
        longest = side;
      }
    }
    return longest;
  }

  /** Puts a corner at the start of `outgoing`, and so on round the fan up to the edge that ends there. */
  private replaceForward(outgoing: number, corner: number): void {
    for (
      let side = outgoing, left = this.events.length;
      side !== NONE;
      side = this.twinOf[previousEdge(side)]
    ) {
      if (left-- === 0) throw new GeometryFailure('a corner came loose from the wavefront');
      this.vertexOf[side] = corner;
      this.schedule(triangleOf(side));
    }
  }

  /** Puts a corner at the end of `incoming`, and so on round the fan up to the edge that starts there. */
  private replaceBackward(incoming: number, corner: number): void {
    for (let side = incoming, left = this.events.length; side !== NONE; side = this.twinOf[nextEdge(side)]) {
      if (left-- === 0) throw new GeometryFailure('a corner came loose from the wavefront');
      this.vertexOf[nextEdge(side)] = corner;
      this.schedule(triangleOf(side));
    }
  }
}
