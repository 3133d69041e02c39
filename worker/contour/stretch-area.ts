/** The area that the pen covers along one stretch of a strand. */
import { lineCurve } from '../geometry/bezier';
import { resolve } from '../geometry/booleans';
import type { Point } from '../geometry/matrix';
import { simplify } from '../geometry/offset';
import { clipRing, type Ring } from '../geometry/polygon';
import { strokeRings, type Stroke } from '../geometry/stroke';
import { LEG_TURN, startsAtCorner, type Leg, type Strand } from './strand';
import type { Stretch } from './stretches';

export interface PlacedStretch extends Stretch {
  strand: Strand;
}

interface Margins {
  tolerance: number;
  /** How far it reaches past the pen's sides. */
  apron: number;
  /** How far it reaches on under the stretch that is painted next. */
  tuck: number;
}

function legIndexAt({ legs }: Strand, length: number): number {
  let [low, high] = [0, legs.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (legs[middle].to <= length) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const legAt = (strand: Strand, length: number): Leg => strand.legs[legIndexAt(strand, length)];

export function pointAlong(strand: Strand, length: number): Point {
  const { start, way, from } = legAt(strand, length);
  return [start[0] + (length - from) * way[0], start[1] + (length - from) * way[1]];
}

function pointsAlong(strand: Strand, from: number, to: number): Point[] {
  const joints = strand.legs.slice(legIndexAt(strand, from) + 1, legIndexAt(strand, to) + 1);
  const before = joints.filter((leg) => leg.from < to).map(({ start }) => start);
  return [pointAlong(strand, from), ...before, pointAlong(strand, to)];
}

export function areaOf({ strand, from, to }: PlacedStretch, { tolerance, apron, tuck }: Margins): Ring[] {
  const { legs, length, isClosed, pen } = strand;
  const wider: Stroke = { ...pen, width: pen.width + 2 * apron };
  const covered = (points: Point[], cap: Stroke['cap']): Ring[] => {
    const curves = points.slice(1).map((point, i) => lineCurve(...points[i], ...point));
    return strokeRings(
      [{ curves, isClosed: false }],
      { ...wider, cap },
      { tolerance, maxTurn: 2 * LEG_TURN },
    );
  };
  const points = pointsAlong(strand, from, Math.min(length, to + tuck));
  // At a closed strand's seam it is the first stretch that lies underneath. The last takes the join's other half.
  if (isClosed && from === 0 && tuck > 0)
    points.unshift(...pointsAlong(strand, Math.max(0, length - tuck), length).slice(0, -1));
  const rings = covered(points, 'butt');
  const addCap = ([x, y]: Point, [dx, dy]: Point): void => {
    const stub: Point[] = [
      [x - tolerance * dx, y - tolerance * dy],
      [x, y],
    ];
    const beyond = (px: number, py: number): number => (px - x) * dx + (py - y) * dy + tolerance;
    if (pen.cap === 'butt') stub[1] = [x + apron * dx, y + apron * dy];
    rings.push(...covered(stub, pen.cap).map((ring) => clipRing(ring, beyond)));
  };
  const [first, last] = [legs[0], legs[legs.length - 1]];
  if (!isClosed && from === 0) addCap(first.start, [-first.way[0], -first.way[1]]);
  if (!isClosed && to === length) addCap(last.end, last.way);
  if (isClosed && to === length && tuck > 0 && startsAtCorner(first))
    rings.push(
      ...covered(
        [pointAlong(strand, Math.max(from, length - tolerance)), first.start, pointAlong(strand, tolerance)],
        'butt',
      ),
    );
  return resolve(
    rings.filter((ring) => ring.length >= 6),
    'nonzero',
    tolerance / 5,
  ).map((ring) => simplify(ring, tolerance / 2));
}
