import type { Ring } from '../geometry/polygon';

/** Cuts the faces of a roof off at a height, and joins the cuts into the rim of the level top. */
export class Leveller {
  /** The ends of the cuts that start at each point. */
  private readonly cuts = new Map<string, number[]>();

  /** Takes and gives x, y, height triples, which start on the ground. */
  cut(points: number[], level: number): number[] {
    if (!points.some((value, i) => i % 3 === 2 && value > level)) return points;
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
    for (const first of this.cuts.values()) {
      while (first.length > 0) {
        const ring: Ring = [];
        for (let ends: number[] | undefined = first; ends?.length;) {
          const end = ends.splice(-2);
          ring.push(...end);
          ends = this.cuts.get(end.join());
        }
        if (ring.length >= 6) rings.push(ring);
      }
    }
    return rings;
  }

  private addCut(from: number[], to: number[]): void {
    const key = from.join();
    const ends = this.cuts.get(key);
    if (ends) ends.push(...to);
    else this.cuts.set(key, [...to]);
  }
}

/** Always worked out from the lower end, so that both faces of an edge get the very same point. */
function crossingOf(points: number[], low: number, high: number, level: number): number[] {
  const t = (level - points[low + 2]) / (points[high + 2] - points[low + 2]);
  return [0, 1].map((axis) => points[low + axis] + t * (points[high + axis] - points[low + axis]));
}
