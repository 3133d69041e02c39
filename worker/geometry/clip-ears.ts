import { norm } from './numbers';
import { distanceToSegment } from './polygon';

/** How good an ear is, and the one corner, beside its own three, whose going could make it better. */
interface Verdict {
  merit: number;
  hinge: number;
}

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
  const judged = ([a, b, c]: number[]): Verdict => {
    // A corner on or near the cut would leave a flat triangle for later.
    let [clearance, nearest] = [Infinity, b];
    for (const p of left) {
      if (p === a || p === b || p === c) continue;
      if (cross(a, b, p) >= 0 && cross(b, c, p) >= 0 && cross(c, a, p) >= 0)
        return { merit: -Infinity, hinge: p };
      const gap = distanceToSegment(
        polygon[2 * p],
        polygon[2 * p + 1],
        polygon[2 * a],
        polygon[2 * a + 1],
        polygon[2 * c],
        polygon[2 * c + 1],
      );
      if (gap < clearance) [clearance, nearest] = [gap, p];
    }
    const shape = cross(a, b, c) / Math.max(length(a, b), length(b, c), length(c, a)) ** 2;
    const room = clearance === Infinity ? Infinity : (2 * clearance) / length(a, c);
    return { merit: Math.min(shape, room) || 0, hinge: shape <= room ? b : nearest };
  };

  const triangles: number[][] = [];
  const verdicts = left.length > 3 ? left.map((_, k) => judged(earAt(k))) : [];
  while (left.length > 3) {
    const best = verdicts.reduce((most, { merit }, k) => (merit > verdicts[most].merit ? k : most), 0);
    const [before, tip, after] = earAt(best);
    triangles.push([before, tip, after]);
    left.splice(best, 1);
    verdicts.splice(best, 1);
    // Only these can have changed, which keeps the whole quadratic.
    left.forEach((corner, k) => {
      if (corner === before || corner === after || verdicts[k].hinge === tip) verdicts[k] = judged(earAt(k));
    });
  }
  return [...triangles, left];
}
