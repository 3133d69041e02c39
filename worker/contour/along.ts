/**
 * Colour along a stroke, point by point. The stroke is cut into slices: one across each leg of its centre line,
 * a wedge outside each corner, and a cap at each end. A point takes the nearest slice that it lies in, except where
 * the stroke crosses itself: there the later stretch lies on top.
 */
import { boundsOf, growBox, longerSide, type Box } from '../geometry/box';
import { Buckets } from '../geometry/buckets';
import type { Point } from '../geometry/matrix';
import { norm } from '../geometry/numbers';
import { distanceToSegment } from '../geometry/polygon';
import type { Stroke } from '../geometry/stroke';
import type { Probe } from './probe';
import { between, isCrossing, startsAtCorner, type Leg, type Strand } from './strand';

/** In radii: how far from the line a slice is looked for. Arrowheads and mitres stand out farther. */
const REACH = { usual: 2, atTips: 10 };
const MAX_BUCKETS_A_SIDE = 200;

/** Its points lie past `start` by `entry`, and before `end` by `exit`. */
interface Slice {
  strand: Strand;
  start: Point;
  end: Point;
  entry: Point;
  exit: Point;
  /** Shares of the strand's length. */
  from: number;
  to: number;
  turning: number;
  /** If it has straight sides: their normals, each over its distance from the centre in radii. */
  sides: Point[];
  /** Beyond a butt end, which covers nothing. */
  isBare: boolean;
}

export interface Track {
  strands: Strand[];
  /** Whether the stroke lies to one side of its line. Its pen is then twice as wide as what shows. */
  isOneSided: boolean;
  slices: Buckets<Slice>;
}

export function trackOf(strands: Strand[], isOneSided: boolean, box: Box): Track {
  const thinnest = strands.reduce((least, { pen }) => Math.min(least, pen.width), Infinity);
  const slices = new Buckets<Slice>(box, Math.max(thinnest / 3, longerSide(box) / MAX_BUCKETS_A_SIDE));
  const slack = slices.side * Math.SQRT1_2 * 1.5;
  for (const strand of strands) {
    const { pen, length, isClosed } = strand;
    for (const slice of slicesOf(strand)) {
      const { start, end, entry, exit, from, to } = slice;
      const isTip =
        from === to || (!isClosed && Math.min(from, 1 - to) * length < (REACH.atTips * pen.width) / 2);
      const reach = ((isTip ? REACH.atTips : REACH.usual) * pen.width) / 2 + slack;
      slices.add(
        slice,
        growBox(boundsOf([start, end]), reach),
        (x, y) =>
          past(start, entry, x, y) > -slack &&
          past(end, exit, x, y) < slack &&
          distanceToSegment(x, y, start[0], start[1], end[0], end[1]) < reach,
      );
    }
  }
  return { strands, isOneSided, slices };
}

const past = (point: Point, way: Point, x: number, y: number): number =>
  (x - point[0]) * way[0] + (y - point[1]) * way[1];

function slicesOf(strand: Strand): Slice[] {
  const { legs, length, isClosed, pen } = strand;
  const slices: Slice[] = [];
  const wedge = (
    at: Point,
    entry: Point,
    exit: Point,
    share: number,
    turning: number,
    sides: Point[],
  ): void => {
    const isBare = pen.cap === 'butt' && (entry === NOWHERE || exit === NOWHERE);
    slices.push({ strand, start: at, end: at, entry, exit, from: share, to: share, turning, sides, isBare });
  };
  legs.forEach((leg, i) => {
    const { start, end, way, turning } = leg;
    const [isFirst, isLast] = [i === 0, i === legs.length - 1];
    const before = isFirst && !isClosed ? undefined : legs.at(i - 1);
    const after = isLast && !isClosed ? undefined : legs[(i + 1) % legs.length];
    const [from, to] = [leg.from / length, leg.to / length];
    // Each leg takes half of a corner's wedge, so that a closed path's seam runs through its tip.
    if (!before) wedge(start, NOWHERE, way, from, turning, capSides(pen, [-way[0], -way[1]]));
    else if (startsAtCorner(leg))
      wedge(start, between(before.way, way), way, from, turning, joinSides(pen, before, leg));
    const entry = before && !startsAtCorner(leg) ? between(before.way, way) : way;
    const exit = after && !startsAtCorner(after) ? between(way, after.way) : way;
    slices.push({ strand, start, end, entry, exit, from, to, turning, sides: [], isBare: false });
    if (!after) wedge(end, way, NOWHERE, to, turning, capSides(pen, way));
    else if (startsAtCorner(after))
      wedge(end, way, between(way, after.way), to, turning, joinSides(pen, leg, after));
  });
  return slices;
}

/** Every point is both past it and before it. */
const NOWHERE: Point = [0, 0];

const flanksOf = ([x, y]: Point): Point[] => [
  [-y, x],
  [y, -x],
];

const capSides = ({ cap }: Stroke, outward: Point): Point[] =>
  cap === 'round' ? [] : cap === 'butt' ? flanksOf(outward) : [...flanksOf(outward), outward];

function joinSides({ join, miterLimit }: Stroke, { way }: Leg, after: Leg): Point[] {
  if (join === 'round') return [];
  const flanks = [...flanksOf(way), ...flanksOf(after.way)];
  const narrowing = Math.max(1e-3, Math.cos(after.turn / 2));
  if (join === 'miter' && miterLimit * narrowing >= 1) return flanks;
  const [x, y] = between(way, [-after.way[0], -after.way[1]]);
  return [...flanks, [x / narrowing, y / narrowing]];
}

/** The stroke is a round tube. With `isFeathered` it fades toward its edges. */
export function alongProbe({ slices, isOneSided }: Track, isFeathered: boolean): Probe {
  return (x, y, into) => {
    const candidates = slices.at(x, y);
    let best: Slice | undefined;
    let nearest = Infinity;
    let across = 1;
    for (let i = 0; i < candidates.length; i++) {
      const slice = candidates[i];
      const { start, end, sides, strand } = slice;
      const gone = past(start, slice.entry, x, y);
      const left = -past(end, slice.exit, x, y);
      if (gone < 0 || left < 0) continue;
      const t = gone / (gone + left) || 0;
      const radius = strand.pen.width / 2;
      let outX = (x - start[0] - t * (end[0] - start[0])) / radius;
      let outY = (y - start[1] - t * (end[1] - start[1])) / radius;
      const straight = norm(outX, outY);
      let away = straight;
      if (sides.length > 0) {
        let side = sides[0];
        for (const other of sides)
          if ((other[0] - side[0]) * outX + (other[1] - side[1]) * outY > 0) side = other;
        away = side[0] * outX + side[1] * outY;
        [outX, outY] = side;
      }
      const rank = slice.isBare ? 1 + straight : away;
      const liesOver =
        best && rank <= 1 && (best.strand !== strand || isCrossing(strand, best.turning, slice.turning));
      if (rank >= nearest && !liesOver) continue;
      best = slice;
      nearest = rank;
      across = Math.min(1, isOneSided ? 2 * away - 1 : away);
      const scale = across / (norm(outX, outY) || 1);
      into.position = slice.from + t * (slice.to - slice.from);
      into.normalX = scale * outX;
      into.normalY = scale * outY;
    }
    if (!best) return false;
    const rise = 1 - across * across;
    into.height = (Math.sqrt(rise) * best.strand.pen.width) / (isOneSided ? 4 : 2);
    into.opacity = isFeathered ? rise * rise : 1;
    return nearest <= 1;
  };
}
