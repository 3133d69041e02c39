import type { ContourDocument } from '../document/contour';
import { InputError } from '../errors';
import { growBox, longerSide, type Box } from '../geometry/box';
import { toleranceFor } from '../geometry/flatten';
import { outlineBounds, outlineRings, type Outline } from '../geometry/outline';
import { ringOf, type Ring } from '../geometry/polygon';
import type { CornerRule } from '../skeleton/first-wavefront';
import type { RoofFace } from '../skeleton/roof';
import { raiseRoof } from '../skeleton/skeleton';

const DEGREE = Math.PI / 180;
/** At the middle quality. Any coarser and small holes throw visible fans (Asente and Carr 2013, figure 11). */
const MAX_TURN = 10 * DEGREE;
/** Light shows every face, so curves need more of them. */
const LIT_TURN_SHARE = 0.4;
/** A sharper notch is blunted: its mitre would run over 7 times the depth into the shape, like a crack. */
const INNER_MITRE_LIMIT = 165 * DEGREE;
/** No spike outside is longer than twice the reach. */
const OUTER_MITRE_LIMIT = 120 * DEGREE;
/** In reaches: room for the longest spike, and for the roof that rises from the frame to meet it. */
const FRAME_MARGIN = 3.2;

/** All that a bevel depends on, besides its outline. */
export interface BevelSettings {
  corners: ContourDocument['corners'];
  /** Scales the tolerance, and its square root the angle. */
  coarseness: number;
  isLit: boolean;
  hasInside: boolean;
  /** How far round the shape the outer roof is raised; 0 for none. */
  margin: number;
}

/** The roofs over and round a shape: all of a contour gradient that does not depend on its colours. */
export interface Bevel {
  outline: Outline;
  bounds: Box;
  /** The flattened outline, within `tolerance` of the true one. */
  rings: Ring[];
  tolerance: number;
  inside: RoofFace[];
  /** The roof between the outline and a frame round it. */
  outside: RoofFace[];
  /** The highest point inside. */
  height: number;
  /** Attempts at a roof that failed their check, and whether the outline had to be snapped to a grid. */
  retries: number;
  usedFallback: boolean;
}

/** How far a roof may be from true distance: `tolerance` at the outline, and `lean` more for each unit of height. */
export interface Allowance {
  tolerance: number;
  lean: number;
}

/** Where faces turn by a, their joint is low by 1 - cos(a / 2). A joint with no fan turns by up to 1.25 MAX_TURN. */
export const allowanceOf = ({ tolerance }: Bevel, document: ContourDocument): Allowance => ({
  tolerance,
  lean: bevelSettings(document).coarseness * (1 - Math.cos((1.25 * MAX_TURN) / 2)),
});

export const bevelSettings = ({ corners, quality, light, side, reach }: ContourDocument): BevelSettings => ({
  corners,
  coarseness: 4 ** (1 - 2 * quality),
  isLit: light.strength > 0,
  hasInside: side !== 'outside',
  // In powers of two, so that most changes of the reach keep the roof.
  margin: side === 'inside' ? 0 : 2 ** Math.ceil(Math.log2(FRAME_MARGIN * reach)),
});

export function raiseBevel(
  outline: Outline,
  { corners, coarseness, isLit, hasInside, margin }: BevelSettings,
  report?: (share: number) => void,
): Bevel {
  const bounds = outlineBounds(outline);
  const tolerance = coarseness * toleranceFor(longerSide(bounds));
  const maxTurn = MAX_TURN * Math.sqrt(coarseness) * (isLit ? LIT_TURN_SHARE : 1);
  const rings = tolerance > 0 ? outlineRings(outline, { tolerance, maxTurn }) : [];
  report?.(0.3);
  const ruleWith = (mitreLimit: number): CornerRule =>
    corners === 'mitre'
      ? (turn): number => Number(turn > mitreLimit)
      : // The allowance spares the joints of a flattened curve, which turn by about maxTurn themselves.
        (turn): number => Math.max(0, Math.ceil(turn / maxTurn - 0.25) - 1);

  const inner = raiseRoof(hasInside ? rings : [], ruleWith(INNER_MITRE_LIMIT));
  const height = inner.faces.reduce((most, face) => Math.max(most, heightOf(face)), 0);
  if (hasInside ? !(height > tolerance / 100) : rings.length === 0)
    throw new InputError('The outline encloses no area. Draw a closed shape.');
  report?.(margin > 0 ? 0.55 : 0.8);
  const frame = ringOf(growBox(bounds, margin + 4 * tolerance));
  const outer = raiseRoof(margin > 0 ? [frame, ...rings] : [], ruleWith(OUTER_MITRE_LIMIT));
  return {
    outline,
    bounds,
    rings,
    tolerance,
    inside: inner.faces,
    outside: outer.faces,
    height,
    retries: inner.retries + outer.retries,
    usedFallback: inner.usedFallback || outer.usedFallback,
  };
}

export function heightOf({ points }: Pick<RoofFace, 'points'>): number {
  let height = 0;
  for (let i = 2; i < points.length; i += 3) height = Math.max(height, points[i]);
  return height;
}

/** The depth of the deepest piece. */
export const depthOf = (bevel: Bevel, { depth }: ContourDocument): number =>
  typeof depth === 'number' ? depth : bevel.height;
