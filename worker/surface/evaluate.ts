import { toSrgbInPlace } from '../colour/spaces';
import { lookUp } from '../mesh/colour-grid';
import { COLOUR, rimPoint, STRIDE, type Patch } from './patch';

/** Position, and colour in the working space, at a point inside the domain. */
export function evaluate(patch: Patch, x: number, y: number, out: Float64Array): void {
  patch.form.evaluate(patch, x, y, out);
}

/** The same on a side. The sum is symmetric, so the face across the side gets the very same position. */
export function evaluateSide(patch: Patch, side: number, t: number, out: Float64Array): void {
  const { controls } = patch;
  const p0 = STRIDE * rimPoint(patch, side, 0);
  const p1 = STRIDE * rimPoint(patch, side, 1);
  const p2 = STRIDE * rimPoint(patch, side, 2);
  const p3 = STRIDE * rimPoint(patch, side, 3);
  const s = 1 - t;
  for (let c = 0; c < STRIDE; c++) {
    out[c] =
      s * s * s * controls[p0 + c] +
      t * t * t * controls[p3 + c] +
      3 * (s * t) * (s * controls[p1 + c] + t * controls[p2 + c]);
  }
}

/** Turns an evaluated point's colour into sRGB. A painted quad takes it from its grid, at (u, v). */
export function shade({ grid, gridFilter, space }: Patch, u: number, v: number, point: Float64Array): void {
  if (grid) lookUp(grid, gridFilter, u, v, point, COLOUR);
  else toSrgbInPlace(space, point, COLOUR);
}
