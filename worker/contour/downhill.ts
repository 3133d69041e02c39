/**
 * The way that a roof slopes, as it would if its curves had not been cut into faces. A face lies between two
 * ridges, which fan out from one focus. Its direction turns with that fan, from the curve's normal at one end of
 * its base to that at the other. Left unnormalised that is linear in x and y, so triangles carry it exactly.
 */
import type { Point } from '../geometry/matrix';
import { clamp, norm } from '../geometry/numbers';
import { remember } from '../remember';
import type { RoofFace } from '../skeleton/roof';
import type { Bevel } from './bevel';
import type { Facet } from './facets';

/** A joint is part of a curve if it turns no more than the coarsest flattening does, */
const MAX_SMOOTH_TURN = (27 * Math.PI) / 180;
/** and if rounding it would move the outline by no more than this many tolerances. */
const MAX_SMOOTH_BULGE = 3;

/** At one end of a base, as steps along it for each step in: the ridge, and the curve's normal. */
type Joint = [ridge: number, normal: number];

interface Fan {
  length: number;
  start: Joint;
  end: Joint;
}

function fansOf(faces: readonly RoofFace[], tolerance: number): Fan[] {
  const fans = faces.map(({ points: [ax, ay, , bx, by] }): Fan => {
    return { length: norm(bx - ax, by - ay), start: [0, 0], end: [0, 0] };
  });
  faces.forEach(({ normalX, normalY, next }, f) => {
    const [here, after, other] = [fans[f], fans[next], faces[next]];
    const turn = Math.atan2(
      other.normalX * normalY - other.normalY * normalX,
      other.normalX * normalX + other.normalY * normalY,
    );
    const bulge = (Math.abs(turn) * Math.min(here.length, after.length)) / 8;
    if (Math.abs(turn) > MAX_SMOOTH_TURN || bulge > MAX_SMOOTH_BULGE * tolerance) return;
    // The shorter face takes more of the turn, so that a straight side stays flat beside a curve.
    const both = here.length + after.length;
    const share = both > 0 ? after.length / both : 0.5;
    here.end = [Math.tan(turn / 2), Math.tan(turn * share)];
    after.start = [-Math.tan(turn / 2), -Math.tan(turn * (1 - share))];
  });
  return fans;
}

const bevelFans = remember(({ inside, outside, tolerance }: Bevel) => ({
  inner: fansOf(inside, tolerance),
  outer: fansOf(outside, tolerance),
}));

/** For a point of the facet and its height there. The result's length means nothing. */
export function downhillOn(
  bevel: Bevel,
  { points, face, side, normalX, normalY, skew: [skewX, skewY] }: Facet,
): (x: number, y: number, height: number) => Point {
  const { length, start, end } = bevelFans(bevel)[side > 0 ? 'inner' : 'outer'][face];
  if (start[0] === 0 && end[0] === 0) return () => [-side * normalX, -side * normalY];
  return (x, y, height) => {
    const along = (x - height * skewX - points[0]) * normalY - (y - height * skewY - points[1]) * normalX;
    const width = Math.max(1e-9, length + (end[0] - start[0]) * height);
    const aside = start[1] * width + (end[1] - start[1]) * clamp(along - start[0] * height, 0, width);
    return [-side * (width * normalX + aside * normalY), -side * (width * normalY - aside * normalX)];
  };
}
