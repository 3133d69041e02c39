import type { Ring } from '../geometry/polygon';
import { heightOf } from './bevel';

/** Cuts the faces of a roof off at a height, and joins the cuts into the rim of the level top. */
export class Leveller {
  /** The ends of the cuts that start at each point, by its x and then its y. Numbers are quicker keys than text. */
  private readonly cuts = new Map<number, Map<number, number[]>>();
  /** The same lists, in the order in which they were started. */
  private readonly starts: number[][] = [];

  /** Takes and gives x, y, height triples, which start on the ground. */
  cut(points: number[], level: number): number[] {
    if (heightOf({ points }) <= level) return points;
    const kept = points.slice(0, 3);
    let exit: number[] = [];
    for (let i = 3; i <= points.length; i += 3) {
      const [before, here] = [i - 3, i % points.length];
      const isAbove = points[here + 2] > level;
      if (isAbove !== points[before + 2] > level) {
        const crossing = isAbove
          ? crossingOf(points, before, here, level)
          : crossingOf(points, here, before, level);
        kept.push(...crossing, level);
        if (isAbove) exit = crossing;
        else this.addCut(crossing, exit);
      }
      if (!isAbove && here > 0) kept.push(points[here], points[here + 1], points[here + 2]);
    }
    return kept;
  }

  /** The rings round all that was cut off. Asking for them uses the cuts up. */
  rim(): Ring[] {
    const rings: Ring[] = [];
    for (const first of this.starts) {
      while (first.length > 0) {
        const ring: Ring = [];
        for (let ends: number[] | undefined = first; ends?.length;) {
          const end: number[] = ends.splice(-2);
          ring.push(...end);
          ends = this.cuts.get(end[0])?.get(end[1]);
        }
        if (ring.length >= 6) rings.push(ring);
      }
    }
    return rings;
  }

  private addCut([x, y]: number[], to: number[]): void {
    const column = this.cuts.get(x) ?? new Map<number, number[]>();
    const ends = column.get(y) ?? [];
    if (ends.length === 0) this.starts.push(ends);
    ends.push(to[0], to[1]);
    this.cuts.set(x, column.set(y, ends));
  }
}

/** Always worked out from the lower end, so that both faces of an edge get the very same point. */
function crossingOf(points: number[], low: number, high: number, level: number): number[] {
  const t = (level - points[low + 2]) / (points[high + 2] - points[low + 2]);
  return [0, 1].map((axis) => points[low + axis] + t * (points[high + axis] - points[low + axis]));
}
