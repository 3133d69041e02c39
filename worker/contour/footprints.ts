import { clamp, norm } from '../geometry/numbers';
import { signedArea, type Ring } from '../geometry/polygon';
import type { RoofFace } from '../skeleton/roof';
import type { Bevel } from './bevel';

/** In aprons: how far the mitre between two of them may reach. */
const MAX_MITRE = 3;

export const decimalsFor = (bevel: Bevel): number => clamp(Math.ceil(Math.log10(40 / bevel.tolerance)), 0, 9);

export const hasBase = ({ points }: Pick<RoofFace, 'points'>): boolean =>
  points[0] !== points[3] || points[1] !== points[4];

/**
 * Gives parts of a roof's faces their rings from above, with aprons `apron` wide, and drops those of no
 * area. Rounding merges the near-equal points of simultaneous events.
 */
export function withFootprints<Part extends { points: number[]; face: number }>(
  parts: readonly Part[],
  roof: readonly RoofFace[],
  apron: number,
  decimals: number,
): (Part & { ring: Ring })[] {
  const unit = 10 ** decimals;
  const aprons = apron > 0 ? apronsOf(roof, apron) : [];
  return parts
    .map((part) => Object.assign(part, { ring: footprint(part.points, aprons[part.face], unit) }))
    .filter(({ ring }) => signedArea(ring) * unit * unit > 0.25);
}

/** Where the aprons of some faces end, or with no `width` their bases: a ring for each ring of the outline, run as the bases do. */
export function hemsOf(parts: readonly { face: number }[], roof: readonly RoofFace[], width: number): Ring[] {
  const aprons = apronsOf(roof, width);
  const isTraced = new Uint8Array(roof.length);
  const hems: Ring[] = [];
  for (const { face } of parts) {
    const hem: Ring = [];
    for (let f = face; !isTraced[f]; f = roof[f].next) {
      isTraced[f] = 1;
      const apron = aprons[f];
      if (apron) hem.push(apron[0], apron[1]);
    }
    if (hem.length > 0) hems.push(hem);
  }
  return hems;
}

function footprint(points: readonly number[], apron: Ring | undefined, unit: number): Ring {
  const ring: Ring = [];
  const add = (x: number, y: number): void => {
    x = Math.round(x * unit) / unit;
    y = Math.round(y * unit) / unit;
    if (x !== ring[ring.length - 2] || y !== ring[ring.length - 1]) ring.push(x, y);
  };
  for (let i = 3; i < points.length; i += 3) add(points[i], points[i + 1]);
  add(points[0], points[1]);
  if (apron) for (const i of [0, 2]) add(apron[i], apron[i + 1]);
  if (ring[0] === ring[ring.length - 2] && ring[1] === ring[ring.length - 1]) ring.length -= 2;
  return ring;
}

/**
 * The two outer corners of each face's apron. The paper grows the outline before raising the roof.
 * Continuing each face downward covers the curve as well, and leaves the heights true.
 */
function apronsOf(faces: readonly RoofFace[], width: number): (Ring | undefined)[] {
  const aprons = faces.map((face) => (hasBase(face) ? [0, 0, 0, 0] : undefined));
  aprons.forEach((apron, f) => {
    if (!apron) return;
    let next = faces[f].next;
    while (!aprons[next]) next = faces[next].next;
    const x = faces[f].normalX + faces[next].normalX;
    const y = faces[f].normalY + faces[next].normalY;
    const length = norm(x, y) || 1;
    const reach = (width * Math.min(2 / length, MAX_MITRE)) / length;
    const corner = [faces[next].points[0] - reach * x, faces[next].points[1] - reach * y];
    apron.splice(2, 2, ...corner);
    aprons[next]?.splice(0, 2, ...corner);
  });
  return aprons;
}
