import { CREASE } from '../../document/mesh';
import { NONE } from '../../geometry/half-edges';
import { nextInQuad, previousInQuad } from './quads';
import { limitWeights, smoothLimitWeights } from './rules';

/** A vertex's limit, as a weighted sum. The vertex itself comes first. */
export interface Limit {
  vertices: number[];
  weights: readonly number[];
}

/** One level's control mesh, or the part of it that is needed. Half-edges are numbered face by face. */
export class Net {
  /** Per half-edge. One without a twin is a crease, whatever this says. */
  readonly sharpness: Float32Array;
  readonly vertexOf: Int32Array;
  readonly twinOf: Int32Array;
  /** Per vertex: its own sharpness. */
  pin: number[] = [];

  private readonly limits = new Map<number, Limit>();

  /** Without `polygons` all faces are quads. With it, it gives each half-edge's successor. */
  constructor(
    halfCount: number,
    private readonly polygons?: { next: Int32Array; previous: Int32Array },
  ) {
    this.vertexOf = new Int32Array(halfCount);
    this.twinOf = new Int32Array(halfCount);
    this.sharpness = new Float32Array(halfCount);
  }

  next(half: number): number {
    return this.polygons ? this.polygons.next[half] : nextInQuad(half);
  }

  previous(half: number): number {
    return this.polygons ? this.polygons.previous[half] : previousInQuad(half);
  }

  sharpnessOf(half: number): number {
    return this.twinOf[half] === NONE ? CREASE : this.sharpness[half];
  }

  /** The half-edges that leave the same vertex, in order: from `half` on, or from the boundary if there is one. */
  fan(half: number): number[] {
    const { twinOf } = this;
    let first = half;
    while (twinOf[first] !== NONE) {
      first = this.next(twinOf[first]);
      if (first === half) break;
    }
    const halves = [first];
    for (
      let each = twinOf[this.previous(first)];
      each !== NONE && each !== first;
      each = twinOf[this.previous(each)]
    )
      halves.push(each);
    return halves;
  }

  /** The sectors round a point, from that of `half` on: each as the half-edge that starts it, or NONE outside the mesh. */
  sectors(half: number): number[] {
    const fan = this.fan(half);
    const sectors = this.twinOf[fan[0]] === NONE ? [...fan, NONE] : fan;
    const start = sectors.indexOf(half);
    return [...sectors.slice(start), ...sectors.slice(0, start)];
  }

  /** The number of edges at the vertex that `half` leaves, or 0 if any is sharp. Quicker than going by `fan`. */
  smoothValence(half: number): number {
    let valence = 0;
    for (let each = half; valence === 0 || each !== half; each = this.twinOf[this.previous(each)], valence++)
      if (each === NONE || this.sharpness[each] > 0) return 0;
    return valence;
  }

  /** The edges at a fan's vertex: where each leads, and its sharpness. */
  spokes(fan: readonly number[]): { ends: number[]; sharpness: number[] } {
    const ends: number[] = [];
    const sharpness: number[] = [];
    for (const half of fan) {
      ends.push(this.vertexOf[this.next(half)]);
      sharpness.push(this.sharpnessOf(half));
    }
    if (this.twinOf[fan[0]] === NONE) {
      ends.push(this.vertexOf[this.previous(fan[fan.length - 1])]);
      sharpness.push(CREASE);
    }
    return { ends, sharpness };
  }

  /** Of the vertex that `half` leaves. All the faces round it must be quads, and the net finished. */
  limitOf(half: number): Limit {
    const vertex = this.vertexOf[half];
    let limit = this.limits.get(vertex);
    if (limit) return limit;
    const valence = this.pin[vertex] > 0 ? 0 : this.smoothValence(half);
    limit = valence > 0 ? this.smoothLimit(half, valence) : this.sharpLimit(half);
    this.limits.set(vertex, limit);
    return limit;
  }

  private smoothLimit(half: number, valence: number): Limit {
    const { vertexOf, twinOf } = this;
    const vertices = new Array<number>(1 + 2 * valence);
    vertices[0] = vertexOf[half];
    for (let k = 1, each = half; k <= valence; k++, each = twinOf[this.previous(each)]) {
      vertices[k] = vertexOf[this.next(each)];
      vertices[valence + k] = vertexOf[this.next(this.next(each))];
    }
    return { vertices, weights: smoothLimitWeights(valence) };
  }

  private sharpLimit(half: number): Limit {
    const vertex = this.vertexOf[half];
    const fan = this.fan(half);
    const { ends, sharpness } = this.spokes(fan);
    const { self, neighbours, diagonals } = limitWeights(sharpness, this.pin[vertex]);
    return {
      vertices: [vertex, ...ends, ...fan.map((each) => this.vertexOf[this.next(this.next(each))])],
      weights: [self, ...neighbours, ...diagonals.slice(0, fan.length)],
    };
  }

  copy(): Net {
    const net = new Net(this.vertexOf.length, this.polygons);
    net.vertexOf.set(this.vertexOf);
    net.twinOf.set(this.twinOf);
    net.sharpness.set(this.sharpness);
    net.pin = [...this.pin];
    return net;
  }

  /** Opens edges, so that each side has vertices of its own. Returns, for each new vertex, the one that it copies. */
  cut(halves: readonly number[]): number[] {
    const { vertexOf, twinOf, pin } = this;
    const ends = halves.flatMap((half) =>
      twinOf[half] === NONE ? [] : [this.fan(half), this.fan(twinOf[half])],
    );
    for (const half of halves.flatMap((each) => [each, twinOf[each]])) if (half !== NONE) twinOf[half] = NONE;
    const sources: number[] = [];
    // A fan now falls into runs, each from a half-edge without a twin. The first keeps the vertex.
    for (const fan of ends) {
      const seen = new Set<number>();
      for (const start of fan.filter((half) => twinOf[half] === NONE)) {
        const vertex = vertexOf[start];
        if (seen.has(vertex)) {
          sources.push(vertex);
          const copy = pin.push(pin[vertex]) - 1;
          for (const half of this.fan(start)) vertexOf[half] = copy;
        }
        seen.add(vertex);
      }
    }
    return sources;
  }
}
