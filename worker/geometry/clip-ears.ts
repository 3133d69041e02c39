import { norm } from './numbers';
import { distanceToSegment } from './polygon';

/** Cuts a small simple polygon into triangles by clipping the best-shaped ear first. Every corner is used. */
export function clipEars(polygon: ArrayLike<number>): number[][] {
  const left = Array.from({ length: polygon.length / 2 }, (_, i) => i);
  const cross = (a: number, b: number, c: number): number =>
    (polygon[2 * b] - polygon[2 * a]) * (polygon[2 * c + 1] - polygon[2 * a + 1]) -
    (polygon[2 * b + 1] - polygon[2 * a + 1]) * (polygon[2 * c] - polygon[2 * a]);
  const length = (a: number, b: number): number =>
    norm(polygon[2 * b] - polygon[2 * a], polygon[2 * b + 1] - polygon[2 * a + 1]);
  const earAt = (k: number): number[] => [
    left[(k + left.length - 1) % left.length],
    left[k],
    left[(k + 1) % left.length],
  ];
  const merit = ([a, b, c]: number[]): number => {
    // A corner on or near the cut would leave a flat triangle for later.
    let clearance = Infinity;
    for (const p of left) {
      if (p === a || p === b || p === c) continue;
      if (cross(a, b, p) >= 0 && cross(b, c, p) >= 0 && cross(c, a, p) >= 0) return -Infinity;
      const gap = distanceToSegment(
        polygon[2 * p],
        polygon[2 * p + 1],
        polygon[2 * a],
        polygon[2 * a + 1],
        polygon[2 * c],
        polygon[2 * c + 1],
      );
      clearance = Math.min(clearance, gap / length(a, c));
    }
    return (
      Math.min(cross(a, b, c) / Math.max(length(a, b), length(b, c), length(c, a)) ** 2, 2 * clearance) || 0
    );
  };

  const triangles: number[][] = [];
  while (left.length > 3) {
    const merits = left.map((_, k) => merit(earAt(k)));
    const best = merits.indexOf(Math.max(...merits));
    triangles.push(earAt(best));
    left.splice(best, 1);
  }
  return [...triangles, left];
}
