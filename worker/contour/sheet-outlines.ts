/** The outlines of the layers that sheets become. */
import { tuck } from '../artwork/tuck';
import type { Point } from '../geometry/matrix';
import { norm } from '../geometry/numbers';
import { distanceToSegment, signedArea, type Ring } from '../geometry/polygon';
import type { Sheet } from './sheets';
import { heightOn, uphillOn } from './slopes';

/**
 * Where two slopes run nearly alike, the line on which they are level is far away and ill defined. This much
 * damping halves the move for slopes 18 degrees apart, and keeps each move within 2.3 times the gap it closes.
 */
const DAMPING = 0.05;

const keyAt = (ring: Ring, i: number): string => `${ring[i % ring.length]} ${ring[(i + 1) % ring.length]}`;

/** In px: a tuck must stay over a pixel wide. */
const MAX_RETREAT = 0.2;

/**
 * For each sheet, rings by the nonzero rule that slip under the later sheets. `stray` is how far the curves that
 * are fitted to them may stray; at 0 they stay the roof's own polygons.
 */
export function sheetOutlines(sheets: readonly Sheet[], shareVertices: boolean, stray: number): Ring[][] {
  const parts = sheets.map(({ runs }) => runs.flatMap((run) => united(run.map(({ ring }) => ring))));
  const joints = stray === 0 ? undefined : jointsOf(sheets, parts);
  // A border that moves toward a later sheet would come off the tuck, so the tuck reaches that much further.
  const extra = joints && parts.flat().map((ring) => farthestMove(ring, joints));
  const tucked = tuck(parts.flat(), shareVertices, extra);
  let used = 0;
  const outlines = parts.map(({ length }) => tucked.slice(used, (used += length)).flat());
  if (!joints) return outlines;

  const retreat = Math.min(3 * stray, MAX_RETREAT);
  return outlines.map((rings, s) =>
    rings.map((ring) =>
      ring.flatMap((_, i) => {
        if (i % 2 === 1) return [];
        const joint = joints.get(keyAt(ring, i));
        return joint?.sheets.has(sheets[s]) ? joint.onRidge : drawnBack(ring, i, retreat);
      }),
    ),
  );
}

/** A vertex of the roof: the sheets that meet there, and where it is drawn. */
interface Joint {
  sheets: Set<Sheet>;
  onRidge: Point;
}

function jointsOf(sheets: readonly Sheet[], parts: readonly Ring[][]): Map<string, Joint> {
  const joints = new Map<string, Joint>();
  parts.forEach((rings, s) => {
    for (const ring of rings)
      for (let i = 0; i < ring.length; i += 2) {
        const key = keyAt(ring, i);
        const joint = joints.get(key) ?? { sheets: new Set(), onRidge: [ring[i], ring[i + 1]] };
        joint.sheets.add(sheets[s]);
        joints.set(key, joint);
      }
  });
  for (const joint of joints.values()) joint.onRidge = ontoRidge(...joint.onRidge, [...joint.sheets]);
  return joints;
}

function farthestMove(ring: Ring, joints: Map<string, Joint>): number {
  let farthest = 0;
  for (let i = 0; i < ring.length; i += 2) {
    const [x, y] = joints.get(keyAt(ring, i))?.onRidge ?? [ring[i], ring[i + 1]];
    farthest = Math.max(farthest, norm(x - ring[i], y - ring[i + 1]));
  }
  return farthest;
}

/**
 * Near a junction a tuck runs along the border between two other sheets. Each of the three is fitted on its own,
 * so it could peep out as a sliver of the wrong colour. This moves one of its points inward, as far as there is room.
 */
function drawnBack(ring: Ring, i: number, retreat: number): Point {
  const [before, after] = [(i || ring.length) - 2, (i + 2) % ring.length];
  const [x, y] = [ring[i], ring[i + 1]];
  const [ax, ay, bx, by] = [x - ring[before], y - ring[before + 1], ring[after] - x, ring[after + 1] - y];
  const [a, b] = [norm(ax, ay) || 1, norm(bx, by) || 1];
  const [dx, dy] = [-ay / a - by / b, ax / a + bx / b];
  const length = norm(dx, dy) || 1;
  // A mitre, of at most twice the retreat.
  let reach = retreat * Math.min(2 / length, 2);
  for (let k = 0; k < ring.length; k += 2) {
    const next = (k + 2) % ring.length;
    if (k !== i && k !== before)
      reach = Math.min(reach, distanceToSegment(x, y, ring[k], ring[k + 1], ring[next], ring[next + 1]) / 2);
  }
  return [x + (reach * dx) / length, y + (reach * dy) / length];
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
