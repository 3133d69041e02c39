import type { Point } from '../geometry/matrix';
import { clamp, norm, signedArea, type Ring } from '../geometry/polygon';
import type { RoofFace } from '../skeleton/roof';
import type { Bevel } from './bevel';

/** In tolerances: how far each face reaches out past its base, so that it covers the true curve. */
const APRON = 2;
/** In aprons: how far the mitre between two of them may reach. */
const MAX_MITRE = 3;

/** A face of the roof from above. */
export interface Footprint {
  face: RoofFace;
  ring: Ring;
}

export const decimalsFor = (bevel: Bevel): number => clamp(Math.ceil(Math.log10(40 / bevel.tolerance)), 0, 9);

const hasBase = ({ points }: RoofFace): boolean => points[0] !== points[3] || points[1] !== points[4];

/**
 * The paper grows the outline before raising the roof. Continuing each face downward covers the curve
 * as well, and leaves the heights true. Rounding merges the near-equal points of simultaneous events.
 */
export function footprintsOf(bevel: Bevel): Footprint[] {
  const { faces } = bevel;
  const unit = 10 ** decimalsFor(bevel);
  const apronStart: Point[] = new Array<Point>(faces.length);
  const apronEnd = faces.map((face) => {
    if (!hasBase(face)) return undefined;
    let next = face.next;
    while (!hasBase(faces[next])) next = faces[next].next;
    return (apronStart[next] = apronCorner(face, faces[next], APRON * bevel.tolerance));
  });

  const footprints: Footprint[] = [];
  faces.forEach((face, f) => {
    const { points } = face;
    const ring: Ring = [];
    const add = (x: number, y: number): void => {
      x = Math.round(x * unit) / unit;
      y = Math.round(y * unit) / unit;
      if (x !== ring[ring.length - 2] || y !== ring[ring.length - 1]) ring.push(x, y);
    };
    for (let i = 3; i < points.length; i += 3) add(points[i], points[i + 1]);
    const end = apronEnd[f];
    if (end) {
      add(points[0], points[1]);
      add(...apronStart[f]);
      add(...end);
    }
    if (ring[0] === ring[ring.length - 2] && ring[1] === ring[ring.length - 1]) ring.length -= 2;
    if (signedArea(ring) * unit * unit > 0.25) footprints.push({ face, ring });
  });
  return footprints;
}

function apronCorner(before: RoofFace, after: RoofFace, width: number): Point {
  const x = before.normalX + after.normalX;
  const y = before.normalY + after.normalY;
  const length = norm(x, y) || 1;
  const reach = (width * Math.min(2 / length, MAX_MITRE)) / length;
  return [after.points[0] - reach * x, after.points[1] - reach * y];
}
