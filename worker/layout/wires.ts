/** The lines of a spine and of its junctions, which are aimed so that they carry on through their points. */
import type { Curve } from '../geometry/bezier';
import type { Point } from '../geometry/matrix';
import { clamp } from '../geometry/numbers';
import { fitHandles } from './fit-handles';
import { arch, degrees, distance, headingOf, leaving, meanHeading, openingOf, turnTo } from './headings';
import { leewayAt } from './rib';
import type { Foot } from './rim';
import type { Station } from './sleeve';

export interface WireEnd {
  point: Point;
  /** In which the wire leaves the point. */
  heading: number;
  /** How far that may be turned. */
  play: number;
}

export interface Wire {
  ends: [WireEnd, WireEnd];
  /** Points that it should pass near. */
  guides: Point[];
}

/** How far a wire may be turned at a rib, and at a junction, where others are close by. */
const [RIB_PLAY, JUNCTION_PLAY] = [degrees(48), degrees(20)];
const MAX_LEAN = degrees(65);

export const curveOf = ({ ends: [a, b], guides }: Wire, tolerance: number): Curve => {
  const guess = arch(a.point, a.heading, b.point, b.heading);
  return guides.length > 1 ? fitHandles(guess, guides, tolerance).curve : guess;
};

/** From a junction to the outline. It bends to arrive well, but by no more than `room`. */
export function spokeTo(point: Point, foot: Foot, room: number): Wire {
  const straight = headingOf(foot.point, point);
  const off = turnTo(straight, foot.rim.inwardAt(foot.place));
  const leeway = leewayAt(foot) || degrees(10);
  const most = Math.min(room, degrees(40));
  const lean = clamp(off - clamp(off, -leeway, leeway), -most, most);
  const ends: Wire['ends'] = [
    { point, heading: straight + Math.PI - lean / 2, play: Math.min(room, JUNCTION_PLAY) },
    { point: foot.point, heading: straight + lean, play: 0 },
  ];
  return { ends, guides: [] };
}

/** The spine from one station to the next. `guides` are on the stroke's middle line. */
export function spineBetween(from: Station, to: Station, guides: Point[]): Wire {
  const [straight, length] = [headingOf(from.point, to.point), distance(from.point, to.point)];
  const width = Math.min(from.width || to.width, to.width || from.width);
  // Leans are measured so that a circular arc has the same at both ends.
  const known = [from, to].map((station, end) => {
    const along = alongBanks(station);
    return along === undefined
      ? undefined
      : clamp(turnTo(straight, along) * (end ? -1 : 1), -MAX_LEAN, MAX_LEAN);
  });
  const [a, b] = leansThrough(from.point, to.point, guides, known);
  // Only in a slender stroke does the spine have to follow an S. In a wide one that would be a wobble.
  const swerve = ((a - b) / 2) * clamp(length / width / 2 - 0.5, 0, 1);
  const headings = [straight + (a + b) / 2 + swerve, straight + Math.PI - (a + b) / 2 + swerve];
  const [start, end] = [from, to].map((station, i): WireEnd => {
    const { point, kind } = station;
    if (kind === 'tip') return { point, heading: intoTip(station, headings[i], length), play: 0 };
    const { middle, half } = sectorOf(station, i === 0 ? 0 : 1);
    const off = clamp(turnTo(middle, headings[i]), -0.6 * half, 0.6 * half);
    // Turning an end by an angle moves the line by about 0.15 of that times its length.
    const room = Math.min(0.9 * (width / length) ** 2, 0.7 * half);
    return { point, heading: middle + off, play: Math.min(room, kind === 'rib' ? RIB_PLAY : JUNCTION_PLAY) };
  });
  return { ends: [start, end], guides };
}

/** The angle between a station's lines to its two feet, ahead of it (0) or behind it (1). */
function sectorOf(station: Station, side: 0 | 1): { middle: number; half: number } {
  const toFeet =
    station.kind === 'rib'
      ? station.halves.map((half) => leaving(half, 0))
      : station.feet.map(({ point }) => headingOf(station.point, point));
  const half = openingOf(toFeet[side], toFeet[1 - side]) / 2;
  return { middle: toFeet[side] + half, half };
}

/** Square to a blunt tip if the spine has room to swing, and well inside a pointed one. */
function intoTip({ feet: [foot], width }: Station, heading: number, length: number): number {
  const off = turnTo(heading, foot.rim.inwardAt(foot.place));
  const leeway = leewayAt(foot);
  if (leeway > 0) return heading + off - clamp(off, -leeway, leeway);
  const room = width > 0 ? Math.min(degrees(30), width / length) : degrees(30);
  return heading + clamp(off, -room, room);
}

/** The way a stroke runs at a rib, unless it turns a corner there. */
function alongBanks({ kind, feet, width }: Station): number | undefined {
  if (kind !== 'rib' || feet.some(({ rim, place }) => rim.cornerAt(place) < -degrees(110))) return undefined;
  const isCorner = feet.map(({ rim, place }) => {
    const { convex, concave } = rim.turning(place - 0.4 * width, place + 0.4 * width);
    const { convex: before } = rim.turning(place - 0.4 * width, place);
    return rim.cornerAt(place) > degrees(25) || (before > 0.3 && convex - before > 0.3)
      ? 'convex'
      : concave > 0.6
        ? 'concave'
        : undefined;
  });
  if (isCorner.includes('convex') || isCorner.every(Boolean)) return undefined;
  const [a, b] = feet.map(({ rim, place }, bank) => rim.headingAt(place) + bank * Math.PI);
  return isCorner[0] ? b : isCorner[1] ? a : meanHeading(a, b);
}

/** Fits a cubic over the straight line to the guides, by least squares on the end slopes that are not known. */
function leansThrough(
  from: Point,
  to: Point,
  guides: readonly Point[],
  known: (number | undefined)[],
): number[] {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  // Without guides it is an arc if one slope is known, and else straight.
  const [TO_ARC, TO_LINE, HELD] = [1e-3, 2e-4, 1e3];
  const [holdA, holdB] = known.map((lean) => (lean === undefined ? 0 : HELD));
  let [aa, ab, bb] = [TO_ARC + TO_LINE + holdA, -TO_ARC, TO_ARC + TO_LINE + holdB];
  let [ra, rb] = known.map((lean) => HELD * Math.tan(lean ?? 0));
  for (const [x, y] of guides) {
    const [px, py] = [(x - from[0]) / (dx * dx + dy * dy), (y - from[1]) / (dx * dx + dy * dy)];
    const [t, height] = [clamp(px * dx + py * dy, 0, 1), py * dx - px * dy];
    const [byA, byB] = [t * (1 - t) ** 2, t * t * (1 - t)];
    [aa, ab, bb, ra, rb] = [
      aa + byA * byA,
      ab + byA * byB,
      bb + byB * byB,
      ra + byA * height,
      rb + byB * height,
    ];
  }
  const det = aa * bb - ab * ab;
  return [(ra * bb - rb * ab) / det, (rb * aa - ra * ab) / det].map(Math.atan);
}

/** At each point, pairs the ends that are nearest to opposite, and turns them into line if they have the play. */
export function aimInLine(wires: readonly Wire[]): void {
  const endsAt = new Map<Point, WireEnd[]>();
  for (const end of wires.flatMap(({ ends }) => ends))
    if (end.play > 0) endsAt.set(end.point, [...(endsAt.get(end.point) ?? []), end]);
  for (const ends of endsAt.values()) {
    const pairs = ends.flatMap((a, i) =>
      ends.slice(i + 1).map((b) => ({ a, b, kink: turnTo(a.heading, b.heading + Math.PI) })),
    );
    // An end keeps to its own third of the angle to each other one.
    const plays = new Map(
      ends.map((end) => [
        end,
        Math.min(
          end.play,
          ...ends
            .filter((other) => other !== end)
            .map((other) => Math.abs(turnTo(end.heading, other.heading)) / (ends.length > 2 ? 3 : 1.5)),
        ),
      ]),
    );
    for (const { a, b, kink } of pairs.sort((p, q) => Math.abs(p.kink) - Math.abs(q.kink))) {
      const [playA, playB] = [plays.get(a), plays.get(b)];
      if (!playA || !playB || Math.abs(kink) > playA + playB) continue;
      a.heading += (kink * playA) / (playA + playB);
      b.heading = a.heading + Math.PI;
      plays.delete(a);
      plays.delete(b);
    }
  }
}
