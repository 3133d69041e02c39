/** Finds the rib that leaves a sleeve's bank at a given place. */
import { pointAt, type Curve } from '../geometry/bezier';
import { transformPoint, type Point } from '../geometry/matrix';
import { clamp } from '../geometry/numbers';
import { between, cross, degrees, distance } from './headings';
import type { Chord } from './medial-axis';
import { mirrorMatrix } from './mirror';
import { ribBetween, strainOf } from './rib';
import type { Foot } from './rim';
import { inOrder, opposite, partedAt, type Bank, type Sleeve, type Station } from './sleeve';

/** How much skew, in radians, a rib takes on to end at each kind of knot. */
const DRAW = { axis: 1, corner: 0.55, fillet: 0.45, join: 0.3 };
/** A fillet of less than this many widths in radius is a corner. A larger one is a bend, with a rib at each end. */
export const SMALL_FILLET = 0.45;
const MAX_STRAIN = { skew: degrees(40), bend: degrees(55) };
/** How many places are tried for a rib's far foot, at each of three ever finer scales. */
const TRIES = 8;

/** The best one between two pairs of feet that crosses neither the outline nor the lines of its `neighbours`. */
export function findRib(
  sleeve: Sleeve,
  bank: Bank,
  place: number,
  from: Chord,
  to: Chord,
  neighbours: readonly Station[] = [],
): Station | undefined {
  const foot = from[bank].rim.footAt(place);
  const far = farFoot(sleeve, bank, foot, from, to);
  if (!far) return undefined;
  const feet: Chord = bank === 0 ? [foot, far] : [far, foot];
  const obstacles = neighbours.flatMap(linesOf);
  const rib = [1, 0.6, 0]
    .map((bend) => ribBetween(...feet, bend))
    .find((curve) =>
      segmentsOf(curve).every(
        ([a, b]) => !sleeve.piece.isCrossedBy(a, b) && obstacles.every(([c, d]) => !cross(a, b, c, d)),
      ),
    );
  if (!rib) return undefined;
  return { kind: 'rib', feet, curve: rib, ...partedAt(rib, 0.5), width: distance(foot.point, far.point) };
}

function farFoot(sleeve: Sleeve, bank: Bank, foot: Foot, from: Chord, to: Chord): Foot | undefined {
  const bounds = [from[opposite(bank)], to[opposite(bank)]];
  const { rim } = bounds[0];
  const { low, high, width } = sleeve.across(bank, foot.place);
  const [first, last] = inOrder(bounds[0].place, bounds[1].place);
  const margin = Math.min(0.25 * width, 0.2 * (last - first));
  const [start, end] = [low - 0.7 * width, high + 0.7 * width].map((each) =>
    clamp(each, first + margin, last - margin),
  );

  let best: Foot | undefined;
  let least = Infinity;
  const consider = (other: Foot, draw: number): void => {
    const { skew, bend, lean } = strainOf(foot, other);
    const stretch = Math.max(0, distance(foot.point, other.point) / width - 1);
    const cost = skew + 0.2 * bend + 0.1 * lean + 0.3 * stretch - draw;
    if (cost < least && skew < MAX_STRAIN.skew && bend < MAX_STRAIN.bend) [best, least] = [other, cost];
  };
  for (
    let round = 0, reach = (end - start) / 2;
    round < 3 && margin > rim.hair;
    round++, reach /= TRIES / 2
  ) {
    const middle = best?.place ?? (start + end) / 2;
    for (let k = 0; k <= TRIES; k++)
      consider(rim.footAt(clamp(middle + reach * ((2 * k) / TRIES - 1), start, end)), 0);
  }
  for (const knot of sleeve.piece.knotsOn(rim, Math.max(first, low - width), Math.min(last, high + width))) {
    const isBend = knot.kind === 'fillet' && knot.radius >= SMALL_FILLET * width;
    if (!isBend && !(knot.turn > 0 && sleeve.isOnCap(opposite(bank), knot.place)))
      consider(rim.footAt(knot.place), DRAW[knot.kind]);
  }
  // Across a spine that lies on a mirror line, a rib ends at its own image.
  for (const axis of sleeve.piece.axes) {
    const image = transformPoint(mirrorMatrix(axis), ...foot.point);
    const twin = rim.footAt(rim.nearest(image, Math.max(first, low - width), Math.min(last, high + width)));
    if (distance(twin.point, image) > sleeve.piece.slack || distance(image, foot.point) < width / 2) continue;
    [best, least] = [undefined, Infinity];
    consider(twin, DRAW.axis);
  }
  // Ribs may fan out from one concave corner.
  for (const bound of bounds) if (rim.cornerAt(bound.place) < 0 || margin <= rim.hair) consider(bound, 0.1);
  return best;
}

/** A rough polyline that stops just short of the curve's ends. */
const segmentsOf = (curve: Curve): [Point, Point][] =>
  [0.25, 0.5, 0.75, 0.97].map((t, i, ts) => [pointAt(curve, ts[i - 1] ?? 0.03), pointAt(curve, t)]);

function linesOf(station: Station): [Point, Point][] {
  if (station.kind === 'rib') return station.halves.flatMap(segmentsOf);
  return station.kind === 'tip'
    ? []
    : station.feet.map(({ point }) => [station.point, between(station.point, point, 0.97)]);
}
