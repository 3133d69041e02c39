/** A bevel as it is seen from above: cut off, skewed, and with the ramp laid on each plane. */
import type { ContourDocument } from '../document/contour';
import { resolve } from '../geometry/booleans';
import { growBox } from '../geometry/box';
import type { Point } from '../geometry/matrix';
import { norm } from '../geometry/numbers';
import type { Outline } from '../geometry/outline';
import { ringsToPath } from '../geometry/path';
import { backwards, signedArea, type Ring } from '../geometry/polygon';
import type { RoofFace } from '../skeleton/roof';
import { depthOf, type Bevel } from './bevel';
import { decimalsFor, hemsOf, withFootprints } from './footprints';
import { Leveller } from './level';
import { pieceHeights } from './pieces';

/** In tolerances: how far each face reaches past its base, so that it covers the true curve. */
const APRON = 2;
/** In tolerances: how far a glow slips under the layer's own fill, so that no hairline parts them. */
const GLOW_APRON = 12;
/** Outside, a fold would tear the rim. */
const MAX_OUTER_SKEW = 0.9;
/** A face that skew has narrowed to this share stands upright. */
const UPRIGHT = 1e-3;

export interface Facet {
  /** x, y, height triples. The first two are the base. */
  points: number[];
  /** Its face's index in the roof. */
  face: number;
  /** Away from the outline. */
  normalX: number;
  normalY: number;
  /** The height gained by a step of 1 along the normal. */
  slope: number;
  /** The height at which the ramp ends. */
  depth: number;
  /** How far its points have moved for each unit of their height. */
  skew: Point;
  /** 1 inside, -1 outside. */
  side: number;
}

export type Footprint = Facet & { ring: Ring };

export interface Facets {
  facets: Facet[];
  /** Only vectors need these, so they are made on first use. */
  footprints: () => Footprint[];
  /** The level top, even-odd, and its height. It lies over the facets. */
  top: Ring[];
  topHeight: number;
  /** What the result is clipped to, and the same as rings that do not cross. */
  region: Outline;
  regionRings: Ring[];
  /** Whether facets overlap. */
  isFolded: boolean;
}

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
  });
  const calm = Math.min(1, MAX_OUTER_SKEW / norm(...skew));
  const outer = layOut(bevel, bevel.outside, {
    side: -1,
    skew: [calm * skew[0], calm * skew[1]],
    levelShare: 1,
    depthOf: () => reach,
  });
  const aprons = { inside: APRON, outside: document.offset ? 0 : GLOW_APRON, both: 0 };
  const apron = aprons[side] * bevel.tolerance;
  const trace = (facets: Facet[], roof: RoofFace[]): Footprint[] =>
    withFootprints(facets, roof, apron, decimalsFor(bevel));
  let traced: Footprint[] | undefined;
  const footprints = (): Footprint[] =>
    (traced ??= [...trace(outer.facets, bevel.outside), ...trace(inner.facets, bevel.inside)]);
  const regionRings =
    side === 'inside'
      ? bevel.rings
      : side === 'both'
        ? resolve(outer.rim, 'evenodd')
        : resolve(
            // The footprints' shared edges cancel, which leaves these.
            [...hemsOf(outer.facets, bevel.outside, apron), ...outer.rim.map(backwards)],
            'nonzero',
            bevel.tolerance / 5,
          );
  const facets: Facets = {
    facets: [...outer.facets, ...inner.facets],
    footprints,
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
}

function layOut(bevel: Bevel, faces: readonly RoofFace[], layout: Layout): { facets: Facet[]; rim: Ring[] } {
  const { side, skew, levelShare } = layout;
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
    if (width >= UPRIGHT)
      facets.push({ points, face: f, normalX, normalY, slope: 1 / width, depth, side, skew });
  });
  return { facets, rim: leveller.rim() };
}

const skewed = (points: number[], skew: Point): number[] =>
  skew[0] === 0 && skew[1] === 0
    ? points
    : points.map((value, i) => (i % 3 === 2 ? value : value + skew[i % 3] * points[i - (i % 3) + 2]));
