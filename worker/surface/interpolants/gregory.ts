/**
 * The Gregory generalised Bézier patch (Hettinga, Brals and Kosinka 2019, sections 2.4 and 3.3). It takes any
 * face, so the other interpolants fall back on it.
 */
import { CREASE, type Mesh } from '../../document/mesh';
import { topologyOf } from '../../mesh/topology';
import { domainOf, polygonPatch, rimOf, type FaceRim } from '../face-rim';
import { distanceFrom, meanValueCoordinates, shareAlong, TINY } from '../mean-value';
import { ACROSS, SIDE_POINTS, STRIDE, type Patch, type PatchForm } from '../patch';
import { addRibbons } from '../ribbons';
import type { PatchInterpolant } from './interpolant';

const FORM: PatchForm = { shader: 'gregory', evaluate, layout: 'sides' };

export const gregory: PatchInterpolant = {
  kind: 'patches',
  build: (mesh, face) => gregoryPatch(mesh, face, rimOf(mesh, face)),
  readsNeighbours: false,
  twistCount: 3,
};

export function gregoryPatch(mesh: Mesh, face: number, rim: FaceRim): Patch {
  const topology = topologyOf(mesh);
  // A ribbon of no width is a crease. The root makes a little sharpness show, as it does under subdivision.
  const scales = topology.halvesOf(face).map((half) => {
    const { ribbon = 1, sharpness = 0 } = mesh.edges[topology.edgeOf[half]];
    return ribbon * (1 - Math.sqrt(sharpness / CREASE));
  });
  addRibbons(rim, scales);
  return polygonPatch(FORM, rim, domainOf(rim));
}

/**
 * The normalised sum that ends section 2.4, over each side i and each of its four control points j:
 *
 *     Σ μ B[j](s) (B[0](h) b[j][0] + B[1](h) b[j][1])  /  Σ μ B[j](s) (B[0](h) + B[1](h))
 *
 *     b[j][0]   `point`: a control of the side's curve
 *     b[j][1]   `point` + `ribbon`
 *     B         the cubic Bernstein polynomials
 *     μ         equation (1), on squares as in section 3.3: h'² / (h'² + h²), where h' is of the side before
 *               for j < 2, and else of the side after. As printed, j = 2 has μ = 1, and faces do not join smoothly.
 *
 * The paper's other form, with a centre point, would give that a weight of −1/9 in a triangle.
 */
function evaluate({ controls, domain, sides: n }: Patch, x: number, y: number, out: Float64Array): void {
  meanValueCoordinates(domain, x, y);
  // Sums in variables, not in `out`: this is the innermost loop of converting a shape.
  let sumX = 0;
  let sumY = 0;
  let first = 0;
  let second = 0;
  let third = 0;
  let alpha = 0;
  let total = 0;
  for (let i = 0; i < n; i++) {
    const h = distanceFrom(i, n);
    const s = shareAlong(i, n);
    const before = distanceFrom(i - 1, n) ** 2;
    const after = distanceFrom(i + 1, n) ** 2;
    // B[1](h), and B[0](h) + B[1](h).
    const inward = 3 * h * (1 - h) * (1 - h);
    const both = (1 - h) * (1 - h) * (1 - h) + inward;
    const r = 1 - s;
    for (let j = 0; j < 4; j++) {
      const bernstein = j === 0 ? r * r * r : j === 1 ? 3 * s * r * r : j === 2 ? 3 * s * s * r : s * s * s;
      const neighbour = j < 2 ? before : after;
      const weight = (bernstein * neighbour) / (neighbour + h * h + TINY);
      const point = STRIDE * (SIDE_POINTS * i + j);
      const ribbon = point + ACROSS * STRIDE;
      sumX += weight * (both * controls[point] + inward * controls[ribbon]);
      sumY += weight * (both * controls[point + 1] + inward * controls[ribbon + 1]);
      first += weight * (both * controls[point + 2] + inward * controls[ribbon + 2]);
      second += weight * (both * controls[point + 3] + inward * controls[ribbon + 3]);
      third += weight * (both * controls[point + 4] + inward * controls[ribbon + 4]);
      alpha += weight * (both * controls[point + 5] + inward * controls[ribbon + 5]);
      total += weight * both;
    }
  }
  out[0] = sumX / total;
  out[1] = sumY / total;
  out[2] = first / total;
  out[3] = second / total;
  out[4] = third / total;
  out[5] = alpha / total;
}
