/**
 * The cubic mean value interpolant (Li, Ju and Hu 2013), used as in Hettinga et al. 2019, section 2.3, with
 * position as two more components. docs/cubic-mean-value.md derives the closed form: the equation numbers
 * and the symbols here are that page's. A side's first two vectors across are its outward derivatives.
 */
import { norm } from '../../geometry/numbers';
import { domainOf, polygonPatch, rimOf } from '../face-rim';
import { halfAngleTangent } from '../mean-value';
import { addColourDerivatives, addNormalDerivatives } from '../normal-derivatives';
import { ACROSS, SIDE_POINTS, STRIDE, type Patch, type PatchForm } from '../patch';
import { gregoryPatch } from './gregory';
import type { PatchInterpolant } from './interpolant';

const FORM: PatchForm = { shader: 'cubic-mean-value', evaluate, layout: 'sides' };

export const cubicMeanValue: PatchInterpolant = {
  kind: 'patches',
  build(mesh, face) {
    const rim = rimOf(mesh, face);
    const domain = domainOf(rim);
    addNormalDerivatives(rim.controls, mesh, face);
    addColourDerivatives(rim);
    // The derivatives are measured against the face's own polygon, and mean nothing on another.
    return domain.isOwn ? polygonPatch(FORM, rim, domain) : gregoryPatch(mesh, face, rim);
  },
  readsNeighbours: true,
  twistCount: 2,
};

/** One side of the domain, as the point that is being evaluated sees it. */
class Sight {
  /** L. */
  length = NaN;
  /** The unit tangent t. The outward normal N is (ty, −tx). */
  tx = NaN;
  ty = NaN;
  /** d: how far the point lies inside the side's line. */
  depth = NaN;
  /** y: how far along the side its foot lies. */
  foot = NaN;
  /** J₀ to J₃, equation (4). */
  j0 = NaN;
  j1 = NaN;
  j2 = NaN;
  j3 = NaN;

  /** Looks at the side from a to b, both relative to the point. */
  look(ax: number, ay: number, bx: number, by: number): void {
    const length = (this.length = norm(bx - ax, by - ay));
    const tx = (this.tx = (bx - ax) / length);
    const ty = (this.ty = (by - ay) / length);
    const depth = (this.depth = ax * ty - ay * tx);
    const foot = (this.foot = -(ax * tx + ay * ty));
    // For each end: 1/l, and the sine S and cosine C of its angle from N.
    const near0 = 1 / norm(ax, ay);
    const near1 = 1 / norm(bx, by);
    const sin0 = -foot * near0;
    const sin1 = (length - foot) * near1;
    const cos0 = depth * near0;
    const cos1 = depth * near1;
    // E, equation (5), and then equation (6).
    const e = halfAngleTangent(ax, ay, bx, by, 1 / (near0 * near1)) * (near0 + near1);
    this.j0 = (e * (near0 * near0 + near1 * near1 + (e * e) / 3)) / 2;
    this.j1 = (depth * (near0 * near0 * near0 - near1 * near1 * near1)) / 3;
    this.j2 = (e * (sin0 * sin0 + sin0 * sin1 + sin1 * sin1)) / 3;
    this.j3 = cos0 - cos1 - (cos0 * cos0 * cos0 - cos1 * cos1 * cos1) / 3;
  }
}

const sight = new Sight();
/** The upper triangle of the symmetric M, by rows. */
const matrix = new Float64Array(6);
/** b: three numbers for each component. */
const rightSides = new Float64Array(3 * STRIDE);

/** Solves equation (3), M z = b, for the value z₀ that bends least along all the rays to the boundary. */
function evaluate({ controls, domain, sides }: Patch, x: number, y: number, out: Float64Array): void {
  matrix.fill(0);
  rightSides.fill(0);
  for (let side = 0; side < sides; side++) {
    const next = (side + 1) % sides;
    sight.look(
      domain[2 * side] - x,
      domain[2 * side + 1] - y,
      domain[2 * next] - x,
      domain[2 * next + 1] - y,
    );
    addToMatrix(sight);
    addToRightSides(sight, controls, side);
  }
  const m00 = matrix[0];
  const m01 = matrix[1];
  const m02 = matrix[2];
  const m11 = matrix[3];
  const m12 = matrix[4];
  const m22 = matrix[5];
  // The first row of M's inverse, by cofactors.
  const r0 = m11 * m22 - m12 * m12;
  const r1 = m02 * m12 - m01 * m22;
  const r2 = m01 * m12 - m02 * m11;
  const determinant = m00 * r0 + m01 * r1 + m02 * r2;
  for (let c = 0, at = 0; c < STRIDE; c++, at += 3)
    out[c] =
      controls[c] + (r0 * rightSides[at] + r1 * rightSides[at + 1] + r2 * rightSides[at + 2]) / determinant;
}

/** Equation (7), with N written out. */
function addToMatrix({ tx, ty, depth: d, j0, j1, j2 }: Sight): void {
  matrix[0] += 6 * j0;
  matrix[1] += 3 * (d * j0 * ty + j1 * tx);
  matrix[2] += 3 * (j1 * ty - d * j0 * tx);
  matrix[3] += 2 * (d * d * j0 * ty * ty + 2 * d * j1 * ty * tx + j2 * tx * tx);
  matrix[4] += 2 * ((j2 - d * d * j0) * tx * ty + d * j1 * (ty * ty - tx * tx));
  matrix[5] += 2 * (d * d * j0 * tx * tx - 2 * d * j1 * tx * ty + j2 * ty * ty);
}

/** Values are taken from the first corner's, so that rounding does not grow with the distance from the origin. */
function addToRightSides(
  { length, tx, ty, depth, foot, j0, j1, j2, j3 }: Sight,
  controls: Float64Array,
  side: number,
): void {
  for (let c = 0, at = STRIDE * SIDE_POINTS * side; c < STRIDE; c++, at++) {
    const p0 = controls[at];
    const p1 = controls[at + STRIDE];
    const p2 = controls[at + 2 * STRIDE];
    const p3 = controls[at + 3 * STRIDE];
    const outward0 = controls[at + ACROSS * STRIDE];
    const outward1 = controls[at + (ACROSS + 1) * STRIDE];
    // The side's cubic, in powers of the distance from its start.
    const a1 = (3 * (p1 - p0)) / length;
    const a2 = (3 * (p0 - 2 * p1 + p2)) / (length * length);
    const a3 = (p3 - p0 + 3 * (p1 - p2)) / (length * length * length);
    // Equation (8): the same, and the outward derivative, in powers of the distance from the foot. f₃ is a3.
    const f0 = p0 - controls[c] + foot * (a1 + foot * (a2 + foot * a3));
    const f1 = a1 + foot * (2 * a2 + 3 * foot * a3);
    const f2 = a2 + 3 * foot * a3;
    const g1 = (outward1 - outward0) / length;
    const g0 = outward0 + foot * g1;
    // Equations (9) and (10).
    const q0 = 3 * f0 - depth * g0;
    const q1 = 2 * f1 - depth * g1;
    const alongNormal = depth * (q0 * j0 + q1 * j1 + f2 * j2);
    const alongTangent = q0 * j1 + q1 * j2 + f2 * j3;
    rightSides[3 * c] += 3 * ((q0 - f0) * j0 + (q1 - f1) * j1 - a3 * j3);
    rightSides[3 * c + 1] += alongNormal * ty + alongTangent * tx;
    rightSides[3 * c + 2] += alongTangent * ty - alongNormal * tx;
  }
}
