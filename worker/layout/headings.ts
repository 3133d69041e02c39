/** Directions as angles in radians. A shape lies a quarter turn on from the heading of its outline. */
import type { Curve } from '../geometry/bezier';
import type { Point } from '../geometry/matrix';
import { norm } from '../geometry/numbers';

export const QUARTER_TURN = Math.PI / 2;
export const degrees = (angle: number): number => (angle * Math.PI) / 180;

export const startOf = (curve: Curve): Point => [curve[0], curve[1]];
export const endOf = (curve: Curve): Point => [curve[6], curve[7]];
export const chordOf = (c: Curve): number => norm(c[6] - c[0], c[7] - c[1]);

export const distance = (a: Point, b: Point): number => norm(b[0] - a[0], b[1] - a[1]);
export const headingOf = (from: Point, to: Point): number => Math.atan2(to[1] - from[1], to[0] - from[0]);

export const between = (a: Point, b: Point, share = 0.5): Point => [
  a[0] + share * (b[0] - a[0]),
  a[1] + share * (b[1] - a[1]),
];

export const stepFrom = ([x, y]: Point, heading: number, length: number): Point => [
  x + length * Math.cos(heading),
  y + length * Math.sin(heading),
];

/** The same place on a cycle, nearest to 0. */
export const centred = (value: number, period: number): number => value - period * Math.round(value / period);

/** The shorter way round, signed. */
export const turnTo = (from: number, to: number): number => centred(to - from, 2 * Math.PI);

export const meanHeading = (a: number, b: number, share = 0.5): number => a + share * turnTo(a, b);

/** From 0 to 2 pi: how far one heading must turn, the positive way, to reach another. */
export const openingOf = (from: number, to: number): number => Math.PI + turnTo(from + Math.PI, to);

/** The heading in which a curve leaves one of its ends. A retracted handle leaves it to the next control point. */
export function leaving(curve: Curve, end: 0 | 1): number {
  const [at, near, far] = end === 0 ? [0, 2, 4] : [6, 4, 2];
  const to =
    norm(curve[near] - curve[at], curve[near + 1] - curve[at + 1]) > 1e-4 * chordOf(curve) ? near : far;
  return Math.atan2(curve[to + 1] - curve[at + 1], curve[to] - curve[at]);
}

/** A curve that leaves each end in a given heading, with the handles that a circular arc would have there. */
export function arch(a: Point, fromA: number, b: Point, fromB: number): Curve {
  const handle = (at: Point, heading: number, to: Point): Point => {
    const lean = Math.min(Math.abs(turnTo(headingOf(at, to), heading)), QUARTER_TURN);
    return stepFrom(at, heading, distance(a, b) / (3 * Math.cos(lean / 2) ** 2));
  };
  return [...a, ...handle(a, fromA, b), ...handle(b, fromB, a), ...b];
}

/** Each handle goes with its end. */
export const movedEnds = (c: Curve, [ax, ay]: Point, [bx, by]: Point): Curve => [
  ax,
  ay,
  c[2] + ax - c[0],
  c[3] + ay - c[1],
  c[4] + bx - c[6],
  c[5] + by - c[7],
  bx,
  by,
];

/** Whether the line from a to b crosses that from c to d. */
export function cross(a: Point, b: Point, c: Point, d: Point): boolean {
  const isLeft = (from: Point, to: Point, [x, y]: Point): boolean =>
    (to[0] - from[0]) * (y - from[1]) > (to[1] - from[1]) * (x - from[0]);
  return isLeft(a, b, c) !== isLeft(a, b, d) && isLeft(c, d, a) !== isLeft(c, d, b);
}
