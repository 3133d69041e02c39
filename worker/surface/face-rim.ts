/** What every patch starts from: the curves and colours round its face, and a polygon to be parametrised over. */
import type { Rgba } from '../colour/rgba';
import type { ColourSpace } from '../colour/spaces';
import type { Mesh } from '../document/mesh';
import type { Curve } from '../geometry/bezier';
import { boundsOf, longerSide, type Box } from '../geometry/box';
import { clipEars } from '../geometry/clip-ears';
import { crossesItself, signedArea } from '../geometry/polygon';
import { faceCurves } from '../mesh/queries';
import { ownRise, twistsOf, workingColour } from '../mesh/slopes';
import { topologyOf } from '../mesh/topology';
import { addColour, COLOUR, SIDE_POINTS, STRIDE, type Patch, type PatchForm } from './patch';

/** A piece of the domain that is thinner than this, as a share of the face, is lost to the GPU's floats. */
const MIN_PIECE = 1e-5;

export interface FaceRim {
  curves: Curve[];
  /** As a polygon patch has them, with each side's inward vectors still zero. */
  controls: Float64Array;
  /** For each corner, if it has any. */
  twists: (Rgba[] | undefined)[];
  space: ColourSpace;
  bounds: Box;
}

/** A handle has its vertex's colour, so colour eases along a side (Hettinga et al. 2019, section 2.1), unless the corner has slopes. */
export function rimOf(mesh: Mesh, face: number): FaceRim {
  const { space } = mesh.blending;
  const curves = faceCurves(mesh, face);
  const colours = mesh.faces[face].corners.map((corner) => workingColour(mesh, corner));
  const controls = new Float64Array(STRIDE * SIDE_POINTS * curves.length);
  curves.forEach((curve, side) => {
    for (let k = 0, at = STRIDE * SIDE_POINTS * side; k < 4; k++, at += STRIDE) {
      controls[at] = curve[2 * k];
      controls[at + 1] = curve[2 * k + 1];
      controls.set(colours[k < 2 ? side : (side + 1) % curves.length], at + COLOUR);
    }
    for (const end of [0, 1] as const) {
      const handle = STRIDE * (SIDE_POINTS * side + 1 + end);
      addColour(controls, handle, ownRise(mesh, topologyOf(mesh).firstOf[face] + side, end));
    }
  });
  const twists = mesh.faces[face].corners.map((corner) => twistsOf(mesh, corner));
  return { curves, controls, twists, space, bounds: boundsOf(curves) };
}

export interface Domain extends Pick<Patch, 'domain' | 'pieces'> {
  /** Whether it is the polygon of the face's own corners. */
  isOwn: boolean;
}

/** A face's straight polygon is its own domain (Hettinga et al. 2019, section 3.3), here moved to the origin. */
export function domainOf({ curves, bounds }: FaceRim): Domain {
  const own = Float64Array.from(
    curves.flatMap((curve) => [curve[0] - curves[0][0], curve[1] - curves[0][1]]),
  );
  const pieces = clipEars(own);
  const areaOf = (piece: number[]): number => signedArea(piece.flatMap((i) => [own[2 * i], own[2 * i + 1]]));
  if (!crossesItself(own) && pieces.every((piece) => areaOf(piece) > MIN_PIECE * longerSide(bounds) ** 2))
    return { domain: own, pieces, isOwn: true };
  // The corners have been dragged across each other, or lie in line. A regular polygon still draws the face.
  const angles = curves.map((_, corner) => (2 * Math.PI * corner) / curves.length);
  const regular = Float64Array.from(angles.flatMap((angle) => [Math.cos(angle), Math.sin(angle)]));
  return { domain: regular, pieces: clipEars(regular), isOwn: false };
}

export function polygonPatch(
  form: PatchForm,
  { curves, controls, space, bounds }: FaceRim,
  { domain, pieces }: Domain,
): Patch {
  return {
    form,
    sides: curves.length,
    controls,
    domain,
    pieces,
    grid: undefined,
    gridFilter: undefined,
    space,
    bounds,
  };
}
