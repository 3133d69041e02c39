/** The Charrot-Gregory patch on mean value coordinates (Hettinga, Brals and Kosinka 2019, sections 2.5 and 3.3). */
import { domainOf, polygonPatch, rimOf } from '../face-rim';
import { distanceFrom, meanValueCoordinates, TINY } from '../mean-value';
import { ACROSS, addCubic, addPoint, SIDE_POINTS, STRIDE, type Patch, type PatchForm } from '../patch';
import { addRibbons } from '../ribbons';
import type { PatchInterpolant } from './interpolant';

const FORM: PatchForm = { shader: 'charrot-gregory', evaluate, layout: 'sides' };

export const charrotGregory: PatchInterpolant = {
  kind: 'patches',
  build(mesh, face) {
    const rim = rimOf(mesh, face);
    // Equation (2) needs each ribbon to end in the next side's handle, so none may be flipped or scaled.
    addRibbons(rim);
    return polygonPatch(FORM, rim, domainOf(rim));
  },
  readsNeighbours: false,
  twistCount: 2,
};

/**
 * A blend, by equation (3), of one interpolator for each corner V. The side after V has the curve P and the
 * ribbon D, and the side before has P' and D'. The paper's cross field t is 3 D.
 *
 *     c(u, v) = P(u) + P'(1 − v) − V
 *             + 3 v (D(u) − D[0]) + 3 u (D'(1 − v) − D'[3])
 *             − u v (v T + u T') / (u + v)        with the twists T = 9 (D[1] − D[0]), T' = 9 (D'[2] − D'[3])
 *
 * As printed, the patch misses its boundary. It subtracts D' at the far end, exchanges the twists' weights,
 * gives T' the other sign, and takes (u, v) to be one side's (s, h). Ours are the h of the corner's two sides.
 */
function evaluate({ controls, domain, sides: n }: Patch, x: number, y: number, out: Float64Array): void {
  meanValueCoordinates(domain, x, y);
  out.fill(0);
  let total = 0;
  for (let i = 0; i < n; i++) {
    const after = SIDE_POINTS * i;
    const before = SIDE_POINTS * ((i + n - 1) % n);
    const u = distanceFrom(i - 1, n);
    const v = distanceFrom(i, n);
    // Equation (3) has the product of the other sides' h². The product of them all is common to every corner.
    const weight = 1 / (u * u * v * v + TINY);
    const twist = (9 * weight * u * v) / (u + v + TINY);
    addCubic(out, controls, after, u, weight);
    addCubic(out, controls, before, 1 - v, weight);
    addPoint(out, controls, after, -weight);
    addCubic(out, controls, after + ACROSS, u, 3 * v * weight);
    addCubic(out, controls, before + ACROSS, 1 - v, 3 * u * weight);
    // The remaining terms, gathered by D[0], D[1], D'[3] and D'[2].
    addPoint(out, controls, after + ACROSS, v * (twist - 3 * weight));
    addPoint(out, controls, after + ACROSS + 1, -v * twist);
    addPoint(out, controls, before + ACROSS + 3, u * (twist - 3 * weight));
    addPoint(out, controls, before + ACROSS + 2, -u * twist);
    total += weight;
  }
  for (let c = 0; c < STRIDE; c++) out[c] /= total;
}
