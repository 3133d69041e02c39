/** A rib runs across a stroke, and meets the outline squarely on both sides, or halves a corner there. */
import type { Curve } from '../geometry/bezier';
import { clamp } from '../geometry/numbers';
import { arch, degrees, headingOf, turnTo } from './headings';
import type { Foot } from './rim';

/** A rib may lean this far, rather than bend into an S. */
const LEAN = degrees(14);

/** How far off the middle of its corner a line may leave a foot. */
export function leewayAt({ rim, place }: Foot): number {
  const turn = rim.cornerAt(place);
  if (turn === 0) return 0;
  // Neither face beside a concave corner should be left with a straight one.
  return turn > 0 ? 0.3 * (Math.PI - turn) : clamp(degrees(65) + turn / 2, 0, degrees(20));
}

/** From the straight line between two feet to the way inward at each. On a circular arc they are opposite. */
function leansOf(a: Foot, b: Foot): [number, number] {
  const across = headingOf(a.point, b.point);
  return [turnTo(across, a.rim.inwardAt(a.place)), turnTo(across + Math.PI, b.rim.inwardAt(b.place))];
}

const beyond = (angle: number, leeway: number): number => angle - clamp(angle, -leeway, leeway);

/** In radians: how far from a circular arc a rib would be, how much it would bend, and how far it is off centre. */
export function strainOf(a: Foot, b: Foot): { skew: number; bend: number; lean: number } {
  const [atA, atB] = leansOf(a, b);
  const [p, q] = [beyond(atA, leewayAt(a)), beyond(atB, leewayAt(b))];
  return {
    skew: Math.abs(p + q) / 2,
    bend: Math.abs(p - q) / 2,
    lean: Math.max(Math.abs(atA), Math.abs(atB)),
  };
}

/** `bend` is from 0, for a straight rib, to 1. */
export function ribBetween(a: Foot, b: Foot, bend: number): Curve {
  const [atA, atB] = leansOf(a, b);
  const [freeA, freeB] = [leewayAt(a), leewayAt(b)];
  const [isFanA, isFanB] = [a, b].map(({ rim, place }) => rim.cornerAt(place) < -degrees(45));
  let [p, q] = [beyond(atA, freeA), beyond(atB, freeB)];
  // Ribs that fan out from a concave corner stay in order there only if each keeps most of its own heading.
  p = isFanA ? 0.4 * p : clamp(-q, atA - freeA, atA + freeA);
  q = isFanB ? 0.4 * q : clamp(-p, atB - freeB, atB + freeB);
  const skew = clamp((p + q) / 2, -LEAN, LEAN);
  const across = headingOf(a.point, b.point);
  const [fromA, fromB] = [isFanA ? p : p - skew, isFanB ? q : q - skew];
  return arch(a.point, across + bend * fromA, b.point, across + Math.PI + bend * fromB);
}
