import type { ColourSpace } from '../colour/spaces';
import type { ColourGrid } from '../document/mesh';
import type { Box } from '../geometry/box';
import type { GridFilter } from '../mesh/colour-grid';
import { netIndex } from '../mesh/quad-net';

/** A point of a surface is x, y and four channels of colour in the mesh's working space. */
export const STRIDE = 6;

/** Control points to a side of a polygon patch: its curve's four, then four vectors that lead inward. */
export const SIDE_POINTS = 8;

/**
 * One face, ready to evaluate. A quad's controls are a 4 x 4 net, with G[i][j] at 4 i + j and i along the
 * first edge; a Gregory quad adds a second set of the four inner points. Polygons have SIDE_POINTS a side.
 */
export interface Patch {
  kind: 'quad' | 'gregory-quad' | 'gregory' | 'charrot-gregory' | 'cubic-mean-value';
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

export const isQuad = ({ kind }: Patch): boolean => kind === 'quad' || kind === 'gregory-quad';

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
