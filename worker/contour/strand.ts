/** One subpath of a stroke's centre line, measured along its length. */
import { flatten } from '../geometry/flatten';
import type { Point } from '../geometry/matrix';
import { norm } from '../geometry/numbers';
import type { Path } from '../geometry/path';
import type { Stroke } from '../geometry/stroke';

/** A curve turns this much at most from one leg to the next. A joint that turns clearly more is a corner. */
export const LEG_TURN = Math.PI / 60;
const CORNER_TURN = 2 * LEG_TURN;

export interface StrokeLine extends Stroke {
  path: Path;
}

export interface Leg {
  start: Point;
  end: Point;
  /** Of unit length. */
  way: Point;
  /** How far along the strand it starts and ends. */
  from: number;
  to: number;
  /** In radians, either way: the turn at its start, and all turns up to and with that. */
  turn: number;
  turning: number;
}

export interface Strand {
  legs: Leg[];
  length: number;
  isClosed: boolean;
  pen: Stroke;
}

export const startsAtCorner = ({ turn }: Leg): boolean => turn > CORNER_TURN;

export function strandsOf(lines: readonly StrokeLine[], tolerance: number): Strand[] {
  return lines.flatMap(({ path, ...pen }) =>
    flatten(path, { tolerance, maxTurn: LEG_TURN }).flatMap((points, i) => {
      const { isClosed } = path[i];
      const legs = legsOf(isClosed ? points.concat(points[0], points[1]) : points, isClosed, tolerance);
      return legs.length > 0 ? [{ legs, length: legs[legs.length - 1].to, isClosed, pen }] : [];
    }),
  );
}

function legsOf(points: readonly number[], isClosed: boolean, tolerance: number): Leg[] {
  const legs: Leg[] = [];
  let [start, from]: [Point, number] = [[points[0], points[1]], 0];
  for (let i = 2; i < points.length; i += 2) {
    const end: Point = [points[i], points[i + 1]];
    const length = norm(end[0] - start[0], end[1] - start[1]);
    // A leg of next to no length would point anywhere.
    if (length < tolerance / 20) continue;
    const way: Point = [(end[0] - start[0]) / length, (end[1] - start[1]) / length];
    legs.push({ start, end, way, from, to: from + length, turn: 0, turning: 0 });
    [start, from] = [end, from + length];
  }
  let turning = 0;
  legs.forEach((leg, i) => {
    const [ax, ay] = (i > 0 || isClosed ? (legs.at(i - 1) ?? leg) : leg).way;
    const [bx, by] = leg.way;
    leg.turn = Math.abs(Math.atan2(ax * by - ay * bx, ax * bx + ay * by));
    leg.turning = turning += leg.turn;
  });
  return legs;
}

/** The unit vector half way between two. Where they are opposite, one across them. */
export function between([ax, ay]: Point, [bx, by]: Point): Point {
  const length = norm(ax + bx, ay + by);
  return length > 1e-9 ? [(ax + bx) / length, (ay + by) / length] : [-ay, ax];
}

/**
 * Whether the stroke passes over itself where two places on it overlap, each given by its turning. A line cannot
 * cross itself before it has turned by over half a circle, so anything less is the inside of one bend.
 */
export function isCrossing({ legs, isClosed }: Strand, earlier: number, later: number): boolean {
  const gap = later - earlier;
  return Math.min(gap, isClosed ? legs[legs.length - 1].turning - gap : Infinity) > Math.PI + 2 * LEG_TURN;
}
