/** A connected piece of a shape, measured for laying out. */
import Flatbush from 'flatbush';
import { pointAt } from '../geometry/bezier';
import { longerSide } from '../geometry/box';
import { flatten } from '../geometry/flatten';
import { transformPoint, type Matrix, type Point } from '../geometry/matrix';
import { clamp } from '../geometry/numbers';
import { outlineBounds, type Outline } from '../geometry/outline';
import { distanceToSegment, totalArea } from '../geometry/polygon';
import { kinkOf, withoutChips, type Island } from './boundary';
import { cross, distance, endOf, QUARTER_TURN, startOf, turnTo } from './headings';
import { knotsOf, type Knot } from './knots';
import { mirrorMatrix, offsetFrom, type Axis } from './mirror';
import { CORNER, Rim } from './rim';

export interface Scale {
  /** How wide a face should be. */
  spacing: number;
  /** How closely the outline is read. Its edges stray from it by a few times this. */
  tolerance: number;
}

/** `detail` is from 0 to 1. */
export function scaleOf(outline: Outline, detail: number): Scale {
  const box = outlineBounds(outline);
  // A word is meshed like its letters, not like one wide shape.
  const size = Math.min(longerSide(box), 2 * Math.min(box.width, box.height));
  return {
    spacing: Math.max(size, longerSide(box) / 12) / (1.6 * 6 ** detail),
    tolerance: Math.max(size / 6000, longerSide(box) / 1e5),
  };
}

/** In tolerances: how far a mirror image may stray from its original, and the longest chip. */
const [MIRROR_SLACK, CHIP] = [7, 10];
/** In pixels, and the range in tolerances: how far an edge may stray. Drawing carries colour over so small a gap. */
const EDGE_SLACK = { pixels: 0.25, least: 3, most: 4.5 };
/** A piece is ragged with more corners than this, if on average they are less than so many of its widths apart. */
const RAGGED = { corners: 120, widths: 0.3 };
/** Hairlines would ask for more samples than this, and do without. */
const MAX_SAMPLES = 4000;

export class Piece {
  /** The outer one first. */
  readonly rims: Rim[];
  /** Of a stroke with this area and perimeter. */
  readonly width: number;
  readonly centre: Point;
  /** The heading of its longer principal axis, if it has one to speak of. */
  readonly grain: number | undefined;
  /** Its mirror lines: none, one, or two at right angles. */
  readonly axes: Axis[];
  /** How far from a mirror line a point on it may be. */
  readonly slack: number;
  private readonly knots: Map<Rim, Knot[]>;
  private readonly sides: [Point, Point][];
  private readonly index: Flatbush;

  /** Undefined for a sliver too thin to have a middle, and for a ragged piece, which has no lines to follow. */
  static of(island: Island, scale: Scale): Piece | undefined {
    const path = island.map((curves) => ({ curves, isClosed: true }));
    const area = totalArea(flatten(path, { tolerance: scale.tolerance, maxTurn: 0.5 }));
    const perimeter = island
      .flat()
      .reduce(
        (sum, curve) =>
          sum + distance(startOf(curve), pointAt(curve, 0.5)) + distance(pointAt(curve, 0.5), endOf(curve)),
        0,
      );
    const corners = island.flatMap((loop) =>
      loop.filter((curve, i) => Math.abs(kinkOf(loop.at(i - 1) ?? curve, curve)) > CORNER),
    ).length;
    const isRagged = corners > RAGGED.corners && perimeter / corners < (RAGGED.widths * 2 * area) / perimeter;
    return area > scale.tolerance * perimeter && !isRagged
      ? new Piece(island, scale, area, perimeter)
      : undefined;
  }

  private constructor(
    island: Island,
    readonly scale: Scale,
    readonly area: number,
    perimeter: number,
  ) {
    this.width = (2 * area) / perimeter;
    const step = Math.max(Math.min(this.width / 4, perimeter / 120), perimeter / MAX_SAMPLES);
    const stray = clamp(
      EDGE_SLACK.pixels,
      EDGE_SLACK.least * scale.tolerance,
      EDGE_SLACK.most * scale.tolerance,
    );
    this.rims = island.map((loop) => new Rim(withoutChips(loop, CHIP * scale.tolerance), step, stray));
    this.slack = Math.min(MIRROR_SLACK * scale.tolerance, this.width / 20);

    this.sides = this.rims.flatMap(({ samples }) =>
      samples.slice(1).map(({ point }, i): [Point, Point] => [samples[i].point, point]),
    );
    this.index = new Flatbush(this.sides.length);
    for (const [[ax, ay], [bx, by]] of this.sides)
      this.index.add(Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by));
    this.index.finish();

    ({ centre: this.centre, grain: this.grain } = momentsOf(this.sides));
    this.axes = this.findAxes();
    this.knots = new Map(this.rims.map((rim) => [rim, knotsOf(rim, this.crossingsOf(rim))]));
  }

  /** Those strictly between two places. */
  knotsOn(rim: Rim, from: number, to: number): Knot[] {
    return rim.within(this.knotsAround(rim), from, to);
  }

  knotsAround(rim: Rim): readonly Knot[] {
    return this.knots.get(rim) ?? [];
  }

  /** Whether the map takes another piece's outline onto this one's. */
  isImageOf(other: Piece, map: Matrix): boolean {
    return (
      other.rims.length === this.rims.length &&
      Math.abs(other.area - this.area) < 0.05 * this.area &&
      other.sides.every(([point]) => this.isNearRim(transformPoint(map, ...point), this.slack))
    );
  }

  isNearRim([x, y]: Point, reach: number): boolean {
    return this.index
      .search(x - reach, y - reach, x + reach, y + reach)
      .some((i) => distanceToSegment(x, y, ...this.sides[i][0], ...this.sides[i][1]) <= reach);
  }

  isCrossedBy(a: Point, b: Point): boolean {
    return this.index
      .search(Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[0], b[0]), Math.max(a[1], b[1]))
      .some((i) => cross(a, b, ...this.sides[i]));
  }

  private findAxes(): Axis[] {
    const axisAt = (heading: number): Axis => ({ point: this.centre, heading });
    for (const heading of [0, QUARTER_TURN / 2, ...(this.grain === undefined ? [] : [this.grain])]) {
      const axes = [heading + QUARTER_TURN, heading]
        .map(axisAt)
        .filter((axis) => this.isImageOf(this, mirrorMatrix(axis)));
      if (axes.length > 0) return axes;
    }
    return [];
  }

  /** A crossing that is all but at the end of a curve is taken to be there. */
  private crossingsOf(rim: Rim): number[] {
    return this.axes.flatMap((axis) =>
      rim.samples.slice(1).flatMap((to, i) => {
        const from = rim.samples[i];
        const [before, after] = [offsetFrom(axis, from.point), offsetFrom(axis, to.point)];
        if (before < 0 === after < 0) return [];
        const place = from.place + ((to.place - from.place) * before) / (before - after);
        const { point } = rim.footAt(place);
        const joints = rim.within(rim.joints, place - 20 * this.slack, place + 20 * this.slack);
        const joint = joints.find((each) =>
          each.corner === 0
            ? distance(each.point, point) < this.slack / 2
            : Math.abs(offsetFrom(axis, each.point)) < this.slack / 2,
        );
        return [((joint?.place ?? place) + rim.length) % rim.length];
      }),
    );
  }
}

/** By Green's theorem, over the sides of a polygon. */
function momentsOf(sides: readonly [Point, Point][]): { centre: Point; grain: number | undefined } {
  const [ox, oy] = sides[0][0];
  let [area, x, y, xx, xy, yy] = [0, 0, 0, 0, 0, 0];
  for (const [a, b] of sides) {
    const [ax, ay, bx, by] = [a[0] - ox, a[1] - oy, b[0] - ox, b[1] - oy];
    const part = (ax * by - ay * bx) / 2;
    area += part;
    x += (part * (ax + bx)) / 3;
    y += (part * (ay + by)) / 3;
    xx += (part * (ax * ax + ax * bx + bx * bx)) / 6;
    yy += (part * (ay * ay + ay * by + by * by)) / 6;
    xy += (part * (2 * ax * ay + ax * by + bx * ay + 2 * bx * by)) / 12;
  }
  [xx, xy, yy] = [xx - (x * x) / area, xy - (x * y) / area, yy - (y * y) / area];
  const isLong = Math.hypot(xx - yy, 2 * xy) > 0.1 * (xx + yy);
  return {
    centre: [ox + x / area, oy + y / area],
    grain: isLong ? turnTo(0, Math.atan2(2 * xy, xx - yy)) / 2 : undefined,
  };
}
