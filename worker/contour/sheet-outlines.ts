/** The outlines of the layers that sheets become. */
import { tuck } from '../artwork/tuck';
import type { Point } from '../geometry/matrix';
import { signedArea, type Ring } from '../geometry/polygon';
import type { Sheet } from './sheets';
import { heightOn, uphillOn } from './slopes';

/**
 * Where two slopes run nearly alike, the line on which they are level is far away and ill defined. This much
 * damping halves the move for slopes 18 degrees apart, and keeps each move within 2.3 times the gap it closes.
 */
const DAMPING = 0.05;

const keyAt = (ring: Ring, i: number): string => `${ring[i % ring.length]} ${ring[(i + 1) % ring.length]}`;

/** For each sheet, rings by the nonzero rule that slip under the later sheets. */
export function sheetOutlines(sheets: readonly Sheet[], shareVertices: boolean): Ring[][] {
  const parts = sheets.map(({ runs }) => runs.flatMap((run) => united(run.map(({ ring }) => ring))));
  const tucked = tuck(parts.flat(), shareVertices);
  let used = 0;
  const outlines = parts.map(({ length }) => tucked.slice(used, (used += length)).flat());
  if (sheets.every(({ slope }) => slope.kind === 'plane')) return outlines;

  const meeting = new Map<string, Set<Sheet>>();
  parts.forEach((rings, s) => {
    for (const ring of rings)
      for (let i = 0; i < ring.length; i += 2) {
        const key = keyAt(ring, i);
        meeting.set(key, (meeting.get(key) ?? new Set<Sheet>()).add(sheets[s]));
      }
  });
  return outlines.map((rings) =>
    rings.map((ring) =>
      ring.flatMap((x, i) =>
        i % 2 ? [] : ontoRidge(x, ring[i + 1], [...(meeting.get(keyAt(ring, i)) ?? [])]),
      ),
    ),
  );
}

/** Neighbours as one ring, by dropping the edges that they share. If that leaves a hole, as several. */
function united(rings: readonly Ring[]): Ring[] {
  if (rings.length === 1) return [rings[0]];
  const leaving = new Map<string, { to: string; x: number; y: number }[]>();
  let count = 0;
  for (const ring of rings) {
    for (let i = 0; i < ring.length; i += 2) {
      const [from, to] = [keyAt(ring, i), keyAt(ring, i + 2)];
      const twin = leaving.get(to)?.findIndex((edge) => edge.to === from) ?? -1;
      if (twin >= 0) leaving.get(to)?.splice(twin, 1);
      else leaving.set(from, [...(leaving.get(from) ?? []), { to, x: ring[i], y: ring[i + 1] }]);
      count += twin >= 0 ? -1 : 1;
    }
  }
  const whole: Ring = [];
  let edge = [...leaving.values()].find(({ length }) => length > 0)?.pop();
  for (; edge; edge = leaving.get(edge.to)?.pop()) whole.push(edge.x, edge.y);
  if (whole.length === 2 * count && signedArea(whole) > 0) return [whole];
  const half = rings.length >> 1;
  return [...united(rings.slice(0, half)), ...united(rings.slice(half))];
}

/**
 * The roof's ridges zigzag between chords. This moves a vertex onto the smooth ridge between the true arcs,
 * where their colours agree: one damped Gauss-Newton step toward equal heights.
 */
function ontoRidge(x: number, y: number, sheets: readonly Sheet[]): Point {
  if (sheets.length < 2) return [x, y];
  const slopes = sheets.map(({ slope, runs: [[{ side }]] }) =>
    [heightOn(slope, x, y), ...uphillOn(slope, x, y)].map((value) => side * value),
  );
  const means = [0, 1, 2].map((k) => slopes.reduce((sum, slope) => sum + slope[k], 0) / slopes.length);
  let [xx, xy, yy, xh, yh] = [DAMPING, 0, DAMPING, 0, 0];
  for (const slope of slopes) {
    const [h, gx, gy] = slope.map((value, k) => value - means[k]);
    [xx, xy, yy, xh, yh] = [xx + gx * gx, xy + gx * gy, yy + gy * gy, xh + gx * h, yh + gy * h];
  }
  const determinant = xx * yy - xy * xy;
  return [x - (yy * xh - xy * yh) / determinant, y - (xx * yh - xy * xh) / determinant];
}
