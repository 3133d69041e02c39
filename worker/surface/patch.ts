import type { PatchProgram } from '../../shaders/programs';
import type { ColourSpace } from '../colour/spaces';
import type { ColourGrid } from '../document/mesh';
import type { Box } from '../geometry/box';
import type { GridFilter } from '../mesh/colour-grid';
import { netIndex } from '../mesh/quad-net';

/** A point of a surface is x, y and four channels of colour in the mesh's working space. */
export const STRIDE = 6;
/** Where a point's colour starts. */
export const COLOUR = 2;

/** Control points to a side of a polygon patch: its curve's four, then four vectors across it. */
export const SIDE_POINTS = 8;
/** The first of those vectors. */
export const ACROSS = 4;

/** One formula for a patch, in its two twins. */
export interface PatchForm {
  shader: PatchProgram;
  /** Position, and colour in the working space, at a point strictly inside the domain. */
  evaluate(patch: Patch, x: number, y: number, out: Float64Array): void;
  /** The layout of its controls: see `Patch`. */
  layout: 'bicubic net' | 'gregory net' | 'sides';
}

/**
 * One face, ready to evaluate. `controls` holds STRIDE numbers for each point, in one of three layouts:
 *
 *     bicubic net         gregory net              sides (side i, from 8 i)
 *
 *     3--7--11-15         the same, and 16 to      4    5    6    7    vectors across it
 *     2  6  10 14         19: a second inner       ^    ^    ^    ^
 *   v 1  5  9  13         point for each corner    0----1----2----3    its Bézier curve
 *     0--4--8--12                                  corner i     corner i + 1
 *       u: along the first edge
 */
export interface Patch {
  form: PatchForm;
  sides: number;
  controls: Float64Array;
  /** The polygon that parametrises the patch, as x, y pairs. A quad's is the unit square. */
  domain: Float64Array;
  /** The domain cut into triangles, or a quad's one square: the corners of each piece. */
  pieces: number[][];
  grid: ColourGrid | undefined;
  gridFilter: GridFilter;
  space: ColourSpace;
  /** Round the control points. */
  bounds: Box;
}

export const isQuad = ({ form }: Patch): boolean => form.layout !== 'sides';

/** Whether it is a plain polynomial, which allows short cuts. */
export const isBicubic = ({ form }: Patch): boolean => form.layout === 'bicubic net';

/** Which control point is the k-th of a side's curve. */
export const rimPoint = (patch: Patch, side: number, k: number): number =>
  isQuad(patch) ? netIndex(side, k) : SIDE_POINTS * side + k;

/** out += the sum of four control points in a row, weighed by the cubic Bernstein polynomials at t, times `scale`. */
export function addCubic(
  out: Float64Array,
  controls: Float64Array,
  first: number,
  t: number,
  scale: number,
): void {
  const s = 1 - t;
  const b0 = scale * s * s * s;
  const b1 = scale * 3 * t * s * s;
  const b2 = scale * 3 * t * t * s;
  const b3 = scale * t * t * t;
  for (let c = 0, at = STRIDE * first; c < STRIDE; c++, at++) {
    out[c] +=
      b0 * controls[at] +
      b1 * controls[at + STRIDE] +
      b2 * controls[at + 2 * STRIDE] +
      b3 * controls[at + 3 * STRIDE];
  }
}

export function addPoint(out: Float64Array, controls: Float64Array, point: number, scale: number): void {
  for (let c = 0; c < STRIDE; c++) out[c] += scale * controls[STRIDE * point + c];
}

/** Adds to the colour of the point that starts at `at`. */
export function addColour(
  controls: Float64Array,
  at: number,
  change: readonly number[] | undefined,
  scale = 1,
): void {
  if (change) for (let c = 0; c < 4; c++) controls[at + COLOUR + c] += scale * change[c];
}
