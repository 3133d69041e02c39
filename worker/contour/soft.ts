/** Lays the ramp, the profile and the skew over the domes of a soft form. None of that solves anything again. */
import type { ContourDocument, Profile } from '../document/contour';
import { blankReading, type Dome } from '../dome/dome';
import type { Point } from '../geometry/matrix';
import { clamp, norm } from '../geometry/numbers';
import type { Probe } from './probe';
import { riseAt } from './profile';

export interface Domes {
  inner?: Dome;
  outer?: Dome;
}

const PROFILE_STEPS = 512;
/** A dome has no faces to hide, so it stops short of folding. */
const MAX_SKEW = 0.9;
const SKEW_BISECTIONS = 6;

/** The height of the highest point. */
export const heightOfDome = ({ peak }: Dome): number => Math.sqrt(2 * peak);

export function softProbe({ inner, outer }: Domes, document: ContourDocument): Probe {
  const [inside, outside] = [inner && probeOf(inner, 1, document), outer && probeOf(outer, -1, document)];
  if (inside && outside)
    return (x, y, into) => inside(x, y, into) || outside(x, y, into) || into.position > -1;
  return inside ?? outside ?? (() => false);
}

/** How far a point is from the outline, by an outer dome's measure. It is the reach where the ramp ends. */
export function outerDistance(
  dome: Dome,
  { reach, skew }: ContourDocument,
): (x: number, y: number) => number {
  const [reading, [dx, dy]] = [blankReading(), shiftOfTop(skew, reach)];
  return (x, y) => dome.read(x - dx, y - dy, reading).distance;
}

function probeOf(dome: Dome, side: number, { depth, profile, skew }: ContourDocument): Probe {
  const reading = blankReading();
  const peakRead = (): number => (depth === 'piece' ? reading.peak : dome.peak);
  const shareAt = (x: number, y: number): number => {
    const { value } = dome.read(x, y, reading);
    return Math.min(1, value / peakRead()) || 0;
  };
  const read = skew[0] === 0 && skew[1] === 0 ? shareAt : skewed(shareAt, peakRead, shiftOfTop(skew, 1));
  const rises = profile.kind === 'linear' ? undefined : risesOf(profile);
  return (x, y, into) => {
    // Just past the outline this is negative, which keeps the lowest bands true.
    const signed = read(x, y);
    const share = Math.max(0, signed);
    // The profile reshapes u, and the height is sqrt(2u) still.
    let rise = share;
    let steepness = 1;
    if (rises) {
      const step = Math.min(share * PROFILE_STEPS, PROFILE_STEPS - 1e-6);
      const low = step | 0;
      rise = rises[2 * low] + (step - low) * (rises[2 * low + 2] - rises[2 * low]);
      steepness = rises[2 * low + 1] + (step - low) * (rises[2 * low + 3] - rises[2 * low + 1]);
    }
    const squared = 2 * peakRead() * rise;
    const slopeX = steepness * reading.slopeX;
    const slopeY = steepness * reading.slopeY;
    const scale = -side / (Math.sqrt(slopeX * slopeX + slopeY * slopeY + squared) || 1);
    into.position = side * signed;
    into.normalX = scale * slopeX;
    into.normalY = scale * slopeY;
    into.height = side * Math.sqrt(squared);
    return share > 0 && (side > 0 || share < 1);
  };
}

/** The profile's rise and its slope, at even steps. */
function risesOf(profile: Profile): Float64Array {
  const rises = Array.from({ length: PROFILE_STEPS + 1 }, (_, i) => riseAt(profile, i / PROFILE_STEPS));
  return Float64Array.from(
    rises.flatMap((rise, i) => {
      const [before, after] = [Math.max(0, i - 1), Math.min(PROFILE_STEPS, i + 1)];
      return [rise, ((rises[after] - rises[before]) * PROFILE_STEPS) / (after - before)];
    }),
  );
}

/** A dome's share rises by about 2 over its height at most, so with half the height it would fold when a roof does. */
function shiftOfTop([x, y]: Point, height: number): Point {
  const reach = (height / 2) * Math.min(1, MAX_SKEW / norm(x, y));
  return [reach * x, reach * y];
}

/** Each point moves by its share of the top's shift. This finds the one that is carried here. */
function skewed(
  shareAt: (x: number, y: number) => number,
  peakRead: () => number,
  [skewX, skewY]: Point,
): (x: number, y: number) => number {
  return (x, y) => {
    let [low, high] = [0, 1];
    let over = shareAt(x, y);
    if (over <= 0) return over;
    const height = Math.sqrt(2 * peakRead());
    const [dx, dy] = [height * skewX, height * skewY];
    let under = shareAt(x - dx, y - dy) - 1;
    for (let i = 0; i < SKEW_BISECTIONS; i++) {
      const middle = (low + high) / 2;
      const gap = shareAt(x - middle * dx, y - middle * dy) - middle;
      if (gap > 0) [low, over] = [middle, gap];
      else [high, under] = [middle, gap];
    }
    const share = low + (high - low) * clamp(over / (over - under), 0, 1);
    return shareAt(x - share * dx, y - share * dy);
  };
}
