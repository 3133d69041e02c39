/** A bevel as it is seen from above: cut off, skewed, and with the ramp laid on each plane. */
import type { ContourDocument } from '../document/contour';
import { resolve } from '../geometry/booleans';
import type { Point } from '../geometry/matrix';
import type { Outline } from '../geometry/outline';
import { ringsToPath } from '../geometry/path';
import { clamp, growBox, norm, signedArea, type Ring } from '../geometry/polygon';
import type { RoofFace } from '../skeleton/roof';
import { depthOf, heightOf, type Bevel } from './bevel';
import { Leveller } from './level';
import { pieceHeights } from './pieces';

/** In tolerances: how far each face reaches past its base, so that it covers the true curve. */
const APRON = 2;
/** In tolerances: how far a glow slips under the layer's own fill, so that no hairline parts them. */
const GLOW_APRON = 12;
/** In aprons: how far the mitre between two of them may reach. */
const MAX_MITRE = 3;
/** Outside, a fold would tear the rim. */
const MAX_OUTER_SKEW = 0.9;
/** A face that skew has narrowed to this share stands upright. */
const UPRIGHT = 1e-3;

export interface Facet {
  /** x, y, height triples. The first two are the base. */
  points: number[];
  /** The same from above, with its apron, rounded so that the near-equal points of simultaneous events merge. */
  ring: Ring;
  /** Away from the outline. */
  normalX: number;
  normalY: number;
  /** The height gained by a step of 1 along the normal. */
  slope: number;
  /** The height at which the ramp ends. */
  depth: number;
  /** 1 inside, -1 outside. */
  side: number;
}

export interface Facets {
  facets: Facet[];
  /** The level top, even-odd, and its height. It lies over the facets. */
  top: Ring[];
  topHeight: number;
  /** What the result is clipped to, and the same as rings that do not cross. */
  region: Outline;
  regionRings: Ring[];
  /** Whether facets overlap. */
  isFolded: boolean;
}

export const decimalsFor = (bevel: Bevel): number => clamp(Math.ceil(Math.log10(40 / bevel.tolerance)), 0, 9);

export const heightAt = ({ points, normalX, normalY, slope }: Facet, x: number, y: number): number =>
  slope * ((x - points[0]) * normalX + (y - points[1]) * normalY);

const latest = new WeakMap<Bevel, { key: string; facets: Facets }>();

export function facetsOf(bevel: Bevel, document: ContourDocument): Facets {
  const { depth, skew, reach, side, profile } = document;
  const levelShare = profile.kind === 'truncated' ? profile.level : 1;
  const key = [depth, skew, reach, levelShare].join();
  const known = latest.get(bevel);
  if (known?.key === key) return known.facets;

  const depths = depth === 'piece' ? pieceHeights(bevel.inside) : undefined;
  const inner = layOut(bevel, bevel.inside, {
    side: 1,
    skew,
    levelShare,
    depthOf: (face) => depths?.[face] ?? depthOf(bevel, document),
    apron: side === 'inside' ? APRON : 0,
  });
  const calm = Math.min(1, MAX_OUTER_SKEW / norm(...skew));
  const outer = layOut(bevel, bevel.outside, {
    side: -1,
    skew: [calm * skew[0], calm * skew[1]],
    levelShare: 1,
    depthOf: () => reach,
    apron: side === 'outside' ? GLOW_APRON : 0,
  });
  const regionRings =
    side === 'inside'
      ? bevel.rings
      : side === 'both'
        ? resolve(outer.rim, 'evenodd')
        : resolve(
            outer.facets.map(({ ring }) => ring),
            'nonzero',
            bevel.tolerance / 5,
          );
  const facets: Facets = {
    facets: [...outer.facets, ...inner.facets],
    top: inner.rim.filter((ring) => Math.abs(signedArea(ring)) > bevel.tolerance ** 2),
    topHeight: levelShare * depthOf(bevel, document),
    region: side === 'inside' ? bevel.outline : [{ path: ringsToPath(regionRings), rule: 'nonzero' }],
    regionRings,
    isFolded: side !== 'outside' && norm(...skew) > 1 - UPRIGHT,
  };
  latest.set(bevel, { key, facets });
  return facets;
}

interface Layout {
  side: number;
  skew: Point;
  levelShare: number;
  depthOf: (face: number) => number;
  apron: number;
}

function layOut(bevel: Bevel, faces: readonly RoofFace[], layout: Layout): { facets: Facet[]; rim: Ring[] } {
  const { side, skew, levelShare, apron } = layout;
  const unit = 10 ** decimalsFor(bevel);
  const aprons = apron > 0 ? apronsOf(faces, apron * bevel.tolerance) : [];
  const near = growBox(bevel.bounds, 2 * bevel.tolerance);
  const leveller = new Leveller();
  const facets: Facet[] = [];
  faces.forEach((face, f) => {
    const { normalX, normalY } = face;
    const isOnFrame = side < 0 && Math.abs(face.points[0] - near.x - near.width / 2) > near.width / 2;
    if (isOnFrame) return;
    const depth = layout.depthOf(f);
    // A ridge at the very level is left alone: its heights differ by rounding.
    const level = levelShare * depth + (side > 0 ? bevel.tolerance / 100 : 0);
    const points = leveller.cut(skewed(face.points, skew), level);
    const width = 1 + skew[0] * normalX + skew[1] * normalY;
    if (width < UPRIGHT) return;
    const ring = footprint(points, aprons[f], unit);
    if (signedArea(ring) * unit * unit > 0.25 && heightOf({ points }) > 0)
      facets.push({ points, ring, normalX, normalY, slope: 1 / width, depth, side });
  });
  return { facets, rim: leveller.rim() };
}

const skewed = (points: number[], skew: Point): number[] =>
  skew[0] === 0 && skew[1] === 0
    ? points
    : points.map((value, i) => (i % 3 === 2 ? value : value + skew[i % 3] * points[i - (i % 3) + 2]));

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

export const hasBase = ({ points }: Pick<RoofFace, 'points'>): boolean =>
  points[0] !== points[3] || points[1] !== points[4];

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
