/**
 * Where two subpaths run along one curve. Each may have split it in its own places, so their chords
 * differ, and leave a row of cracks up to twice the tolerance wide. Only the curves can tell those from a true gap.
 */
import Flatbush from 'flatbush';
import { nearestOn, pointAt } from './bezier';
import type { Cracks } from './booleans';
import { boundsOf } from './box';
import type { Subpath } from './path';

/** Gaps narrower than this share of the tolerance are taken for rounding, whatever lies on either side. */
const WELD = 0.2;

/** Curves that come within the tolerance of each other are taken for one. */
export function cracksBetween(subpaths: readonly Subpath[], tolerance: number): Cracks {
  // Both sides' chords may stray from the curve, and the curves from each other.
  const widest = 3 * tolerance;
  let near: ReturnType<typeof curveFinder> | undefined;
  const isOnJoin = (x: number, y: number): boolean => {
    // Most outlines have no crack, and never pay for the index.
    near ??= curveFinder(subpaths);
    const feet = near(x, y, widest).flatMap(({ curve, subpath }) => {
      const { t, distance } = nearestOn(curve, x, y);
      return distance <= widest && t > 0 && t < 1 ? [{ subpath, point: pointAt(curve, t) }] : [];
    });
    return feet.some((a) =>
      feet.some(
        (b) =>
          a.subpath !== b.subpath &&
          Math.hypot(a.point[0] - b.point[0], a.point[1] - b.point[1]) <= tolerance,
      ),
    );
  };
  return { weld: WELD * tolerance, ...(subpaths.length > 1 && { join: { widest, isOnJoin } }) };
}

function curveFinder(
  subpaths: readonly Subpath[],
): (x: number, y: number, reach: number) => { curve: number[]; subpath: Subpath }[] {
  const all = subpaths.flatMap((subpath) => subpath.curves.map((curve) => ({ curve, subpath })));
  const index = new Flatbush(all.length);
  for (const { curve } of all) {
    const { x, y, width, height } = boundsOf([curve]);
    index.add(x, y, x + width, y + height);
  }
  index.finish();
  return (x, y, reach) => index.search(x - reach, y - reach, x + reach, y + reach).map((k) => all[k]);
}
