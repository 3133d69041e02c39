import type { ContourDocument } from '../document/contour';
import { InputError } from '../errors';
import { toleranceFor } from '../geometry/flatten';
import { outlineBounds, outlineRings, type Outline } from '../geometry/outline';
import { longerSide, type Box, type Ring } from '../geometry/polygon';
import type { CornerRule } from '../skeleton/first-wavefront';
import type { RoofFace } from '../skeleton/roof';
import { raiseRoof } from '../skeleton/skeleton';

/** Any coarser and small holes throw visible fans (Asente and Carr 2013, figure 11). */
const MAX_TURN = (10 * Math.PI) / 180;
/** A sharper notch is blunted: its mitre would run over 7 times the depth into the shape, like a crack. */
const MITRE_LIMIT = (165 * Math.PI) / 180;

const CORNER_RULES: Record<ContourDocument['corners'], CornerRule> = {
  mitre: (turn) => (turn > MITRE_LIMIT ? 1 : 0),
  // The allowance spares the joints of a flattened curve, which turn by about MAX_TURN themselves.
  round: (turn) => Math.max(0, Math.ceil(turn / MAX_TURN - 0.25) - 1),
};

/** The roof over a shape: all of a contour gradient that does not depend on its colours. */
export interface Bevel {
  outline: Outline;
  bounds: Box;
  /** The flattened outline, within `tolerance` of the true one. */
  rings: Ring[];
  tolerance: number;
  faces: RoofFace[];
  /** The highest point. */
  height: number;
}

export function raiseBevel(outline: Outline, corners: ContourDocument['corners']): Bevel {
  const bounds = outlineBounds(outline);
  const tolerance = toleranceFor(longerSide(bounds));
  const rings = tolerance > 0 ? outlineRings(outline, { tolerance, maxTurn: MAX_TURN }) : [];
  const { faces } = raiseRoof(rings, CORNER_RULES[corners]);
  const height = faces.reduce((most, face) => Math.max(most, heightOf(face)), 0);
  if (!(height > tolerance / 100)) throw new InputError('The outline encloses no area. Draw a closed shape.');
  return { outline, bounds, rings, tolerance, faces, height };
}

export function heightOf({ points }: RoofFace): number {
  let height = 0;
  for (let i = 2; i < points.length; i += 3) height = Math.max(height, points[i]);
  return height;
}

export const depthOf = (bevel: Bevel, { depth }: ContourDocument): number =>
  depth === 'auto' ? bevel.height : depth;
