import { NONE } from '../../geometry/half-edges';
import { limitWeights } from './rules';

/** A vertex's limit, as a weighted sum. The vertex itself comes first. */
export interface Limit {
  vertices: number[];
  weights: number[];
}

/** One level's control mesh, or the part of it that is needed. Half-edges are numbered face by face. */
export class Net {
  /** Per half-edge. One without a twin is infinitely sharp, whatever this says. */
  readonly sharpness: Float32Array;
  readonly origin: Int32Array;
  readonly twin: Int32Array;
  /** Per vertex: its own sharpness. */
  pin: number[] = [];

  private readonly limits = new Map<number, Limit>();

  /** Without `polygons` all faces are quads. With it, it gives each half-edge's successor. */
  constructor(
    halfCount: number,
    private readonly polygons?: { next: Int32Array; previous: Int32Array },
  ) {
    this.origin = new Int32Array(halfCount);
    this.twin = new Int32Array(halfCount);
    this.sharpness = new Float32Array(halfCount);
  }

  next(half: number): number {
    return this.polygons ? this.polygons.next[half] : (half & ~3) | ((half + 1) & 3);
  }

  previous(half: number): number {
    return this.polygons ? this.polygons.previous[half] : (half & ~3) | ((half + 3) & 3);
  }

  sharpnessOf(half: number): number {
    return this.twin[half] === NONE ? Infinity : this.sharpness[half];
  }

  /** The half-edges that leave the same vertex, in order: from `half` on, or from the boundary if there is one. */
  fan(half: number): number[] {
    const halves = [half];
    for (
      let other = this.twin[this.previous(half)];
      other !== half;
      other = this.twin[this.previous(other)]
    ) {
      if (other === NONE) {
        while (this.twin[halves[0]] !== NONE) halves.unshift(this.next(this.twin[halves[0]]));
        break;
      }
      halves.push(other);
    }
    return halves;
  }

  /** The number of edges at the vertex that `half` leaves, or 0 if any is sharp. Quicker than going by `fan`. */
  smoothValence(half: number): number {
    let valence = 0;
    for (let each = half; valence === 0 || each !== half; each = this.twin[this.previous(each)], valence++)
      if (each === NONE || this.sharpness[each] > 0) return 0;
    return valence;
  }

  /** The edges at a fan's vertex: where each leads, and its sharpness. */
  spokes(fan: readonly number[]): { ends: number[]; sharpness: number[] } {
    const ends = fan.map((half) => this.origin[this.next(half)]);
    const sharpness = fan.map((half) => this.sharpnessOf(half));
    if (this.twin[fan[0]] === NONE) {
      ends.push(this.origin[this.previous(fan[fan.length - 1])]);
      sharpness.push(Infinity);
    }
    return { ends, sharpness };
  }

  /** Of the vertex that `half` leaves. All the faces round it must be quads, and the net finished. */
  limitOf(half: number): Limit {
    const vertex = this.origin[half];
    const known = this.limits.get(vertex);
    if (known) return known;
    const fan = this.fan(half);
    const { ends, sharpness } = this.spokes(fan);
    const { self, neighbours, diagonals } = limitWeights(sharpness, this.pin[vertex]);
    const limit = {
      vertices: [vertex, ...ends, ...fan.map((each) => this.origin[this.next(this.next(each))])],
      weights: [self, ...neighbours, ...diagonals.slice(0, fan.length)],
    };
    this.limits.set(vertex, limit);
    return limit;
  }

  copy(): Net {
    const net = new Net(this.origin.length, this.polygons);
    net.origin.set(this.origin);
    net.twin.set(this.twin);
    net.sharpness.set(this.sharpness);
    net.pin = [...this.pin];
    return net;
  }

  /** Opens edges, so that each side has vertices of its own. Returns, for each new vertex, the one that it copies. */
  cut(halves: readonly number[]): number[] {
    const { origin, twin, pin } = this;
    const ends = halves.flatMap((half) =>
      twin[half] === NONE ? [] : [this.fan(half), this.fan(twin[half])],
    );
    for (const half of halves.flatMap((each) => [each, twin[each]])) if (half !== NONE) twin[half] = NONE;
    const sources: number[] = [];
    for (const fan of ends) {
      const seen = new Set<number>();
      for (const start of fan.filter((half) => twin[half] === NONE)) {
        const vertex = origin[start];
        if (seen.has(vertex)) {
          sources.push(vertex);
          const copy = pin.push(pin[vertex]) - 1;
          for (const half of this.fan(start)) origin[half] = copy;
        }
        seen.add(vertex);
      }
    }
    return sources;
  }
}
