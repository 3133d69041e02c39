/** Symmetric pieces get one half of their tiles, and its mirror image. */
import { lineCurve, reversed, type Curve } from '../geometry/bezier';
import { transformPoint, transformPoints, type Matrix, type Point } from '../geometry/matrix';
import {
  chordOf,
  degrees,
  distance,
  endOf,
  leaving,
  movedEnds,
  QUARTER_TURN,
  startOf,
  stepFrom,
  turnTo,
} from './headings';
import { keyOf, type Tile } from './tiles';

export interface Axis {
  point: Point;
  heading: number;
}

export interface Mirrors {
  axes: readonly Axis[];
  /** How far from an axis a point of the outline may be and count as on it. */
  slack: number;
}

export const offsetFrom = ({ point, heading }: Axis, [x, y]: Point): number =>
  (y - point[1]) * Math.cos(heading) - (x - point[0]) * Math.sin(heading);

export function mirrorMatrix({ point: [x, y], heading }: Axis): Matrix {
  const [cos, sin] = [Math.cos(2 * heading), Math.sin(2 * heading)];
  return [cos, sin, sin, -cos, x - cos * x - sin * y, y - sin * x + cos * y];
}

/** The tiles whose images in some of the mirror lines make up the rest, and those lines. Other tiles become undefined. */
export function leastPart(
  { axes, slack }: Mirrors,
  all: readonly Tile[],
): { tiles: readonly (Tile | undefined)[]; axes: Axis[] } {
  let tiles: readonly (Tile | undefined)[] = all;
  const used = axes.filter((axis) => {
    const half = halve(tiles, axis, slack);
    tiles = half ?? tiles;
    return half !== undefined;
  });
  return { tiles, axes: used };
}

export const wholeOf = (part: Tile[], axes: readonly Axis[]): Tile[] =>
  axes.reduceRight((tiles, axis) => [...tiles, ...reflect(tiles, axis)], part);

/** An inner point is drawn onto an axis from this share of its shortest line. */
const PULL = 0.2;
/** A line that leaves an axis this near to square is made square, to carry on into its image. */
const NEARLY_SQUARE = degrees(12);

/**
 * For each tile, itself fitted to the axis if it lies on the negative side, and else undefined. There is no
 * answer if a tile lies across the axis. Points of the outline are on the axis if within `slack` of it.
 */
function halve(
  tiles: readonly (Tile | undefined)[],
  axis: Axis,
  slack: number,
): (Tile | undefined)[] | undefined {
  const reaches = new Map<string, number>();
  for (const { curve, isRim } of tiles.flatMap((tile) => tile ?? []))
    for (const key of [keyOf(curve), keyOf(curve, 1)])
      reaches.set(
        key,
        Math.min(reaches.get(key) ?? Infinity, isRim ? slack : Infinity, PULL * chordOf(curve)),
      );
  const sideOf = (curve: Curve, end: 0 | 1): number => {
    const offset = offsetFrom(axis, end ? endOf(curve) : startOf(curve));
    return Math.abs(offset) <= (reaches.get(keyOf(curve, end)) ?? 0) ? 0 : Math.sign(offset);
  };
  const onAxis = (point: Point): Point =>
    stepFrom(point, axis.heading - QUARTER_TURN, offsetFrom(axis, point));
  const fitted = (curve: Curve, isRim: boolean): Curve => {
    const [isStartOn, isEndOn] = [sideOf(curve, 0) === 0, sideOf(curve, 1) === 0];
    if (!isStartOn && !isEndOn) return curve;
    if (!isStartOn) return reversed(fitted(reversed(curve), isRim));
    const start = onAxis(startOf(curve));
    if (isEndOn && !isRim) return lineCurve(...start, ...onAxis(endOf(curve)));
    const moved = movedEnds(curve, start, isEndOn ? onAxis(endOf(curve)) : endOf(curve));
    const square = axis.heading - QUARTER_TURN;
    if (!isRim && Math.abs(turnTo(leaving(moved, 0), square)) < NEARLY_SQUARE)
      moved.splice(2, 2, ...stepFrom(start, square, distance(start, [moved[2], moved[3]])));
    return moved;
  };
  const sides = tiles.map((tile) => (tile ?? []).map(({ curve }) => sideOf(curve, 0)));
  if (sides.some((each) => each.length > 0 && each.includes(1) === each.includes(-1))) return undefined;
  return tiles.map((tile, i) =>
    sides[i].includes(-1)
      ? tile?.map(({ curve, isRim }) => ({ curve: fitted(curve, isRim), isRim }))
      : undefined,
  );
}

/** Points on the axis stay exactly as they are, so that the image joins the original. */
export function reflect(tiles: readonly Tile[], axis: Axis): Tile[] {
  const mirror = mirrorMatrix(axis);
  const noise = 1e-12 * tiles.reduce((most, [{ curve }]) => Math.max(most, ...curve.map(Math.abs)), 0);
  const imageOf = (point: Point): Point =>
    Math.abs(offsetFrom(axis, point)) <= noise ? point : transformPoint(mirror, ...point);
  return tiles.map((tile) =>
    tile
      .map(({ curve, isRim }) => ({
        curve: reversed([
          ...imageOf(startOf(curve)),
          ...transformPoints(mirror, curve.slice(2, 6)),
          ...imageOf(endOf(curve)),
        ]),
        isRim,
      }))
      .reverse(),
  );
}
