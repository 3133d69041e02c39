/** The edges of faces that tile a region, and which of them part the faces painted so far from the rest. */
import Flatbush from 'flatbush';
import type { Box } from '../geometry/box';
import type { Ring } from '../geometry/polygon';
import { scrambled } from '../geometry/random';

/** A directed edge from vertex a to vertex b, with `face` on its positive side and the later `across` on the other. */
export interface Border {
  a: number;
  b: number;
  face: number;
  /** Nothing lies across the outline: there it is the number of faces. */
  across: number;
}

/** Most borders part faces this near in the order. They are long and lie close, so an index would find too many. */
const RECENT = 4;

export class Borders {
  /** x, y of each vertex. */
  readonly points: number[] = [];
  /** By face: those that it does not share with an earlier one. */
  private readonly own: Border[][];
  private readonly lasting: Border[];
  private readonly index: Flatbush;
  /** A hash table of vertices, each plus 1. */
  private readonly slots: Int32Array;

  constructor(faces: readonly Ring[]) {
    this.slots = new Int32Array(faces.reduce((sum, { length }) => sum + length, 1));
    const leaving = new Array<Border[] | undefined>(this.slots.length >> 1).fill(undefined);
    this.own = faces.map((ring, face) => {
      const own: Border[] = [];
      for (let i = 0, a = this.vertexAt(ring, ring.length - 2), b; i < ring.length; i += 2, a = b) {
        b = this.vertexAt(ring, i);

        const from = a;
        const twin = leaving[b]?.find((border) => border.b === from && border.across === faces.length);
        if (twin) {
          twin.across = face;
        } else {
          const border = { a, b, face, across: faces.length };
          if (!leaving[a]?.push(border)) leaving[a] = [border];
          own.push(border);
        }
      }
      return own;
    });
    this.lasting = this.own
      .flat()
      .filter(({ face, across }) => across > face + RECENT || across === faces.length);
    this.index = new Flatbush(this.lasting.length);
    const p = this.points;
    for (const { a, b } of this.lasting) {
      const [x, y] = [Math.min(p[2 * a], p[2 * b]), Math.min(p[2 * a + 1], p[2 * b + 1])];
      this.index.add(x, y, Math.max(p[2 * a], p[2 * b]), Math.max(p[2 * a + 1], p[2 * b + 1]));
    }
    this.index.finish();
  }

  /** The outline of all faces before the given one, at least where it passes through a box. */
  frontier(next: number, { x, y, width, height }: Box): Border[] {
    const found: Border[] = [];
    this.index.search(x, y, x + width, y + height, (k) => {
      const border = this.lasting[k];
      if (border.face < next - RECENT && border.across >= next) found.push(border);
      return false;
    });
    for (let face = Math.max(0, next - RECENT); face < next; face++)
      for (const border of this.own[face]) if (border.across >= next) found.push(border);
    return found;
  }

  private vertexAt(ring: Ring, i: number): number {
    const { slots, points } = this;
    const hash = scrambled(scrambled((ring[i] * 65521) | 0) + ((ring[i + 1] * 65521) | 0)) >>> 1;
    for (let slot = hash % slots.length; ; slot = (slot + 1) % slots.length) {
      const vertex = slots[slot] - 1;
      if (vertex < 0) return (slots[slot] = points.push(ring[i], ring[i + 1]) / 2) - 1;
      if (points[2 * vertex] === ring[i] && points[2 * vertex + 1] === ring[i + 1]) return vertex;
    }
  }
}
