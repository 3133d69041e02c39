/**
 * The cubic mean value interpolant (Li, Ju and Hu 2013), with position as two more components. The
 * integrals over each edge are in closed form. shaders/cubic-mean-value.glsl is its twin.
 */
import type { Mesh } from '../document/mesh';
import { norm } from '../geometry/numbers';
import { handleAt, otherEnd, vertexWithId } from '../mesh/queries';
import { topologyOf } from '../mesh/topology';
import { SIDE_POINTS, STRIDE, type Patch } from './patch';
import { halfAngleTangent } from './polygon-patches';

const moments = new Float64Array(3 * STRIDE);

/** The value that, with some gradient, bends least along all the rays to the boundary (Floater and Schulz 2008). */
export function evaluateCubicMeanValue(
  { controls, domain, sides: n }: Patch,
  x: number,
  y: number,
  out: Float64Array,
): void {
  let [m00, m01, m02, m11, m12, m22] = [0, 0, 0, 0, 0, 0];
  moments.fill(0);
  for (let i = 0; i < n; i++) {
    const next = (i + 1) % n;
    const ax = domain[2 * i] - x;
    const ay = domain[2 * i + 1] - y;
    const bx = domain[2 * next] - x;
    const by = domain[2 * next + 1] - y;
    const length = norm(bx - ax, by - ay);
    // The tangent is (tx, ty) and the outward normal (ty, -tx). The point lies d inside, and `foot` along.
    const tx = (bx - ax) / length;
    const ty = (by - ay) / length;
    const d = ax * ty - ay * tx;
    const foot = -(ax * tx + ay * ty);
    const a = 1 / norm(ax, ay);
    const b = 1 / norm(bx, by);
    const [s0, s1, c0, c1] = [-foot * a, (length - foot) * b, d * a, d * b];
    const e = halfAngleTangent(ax, ay, bx, by, 1 / (a * b)) * (a + b);
    const j0 = (e * (a * a + b * b + (e * e) / 3)) / 2;
    const j1 = (d * (a * a * a - b * b * b)) / 3;
    const j2 = (e * (s0 * s0 + s0 * s1 + s1 * s1)) / 3;
    const j3 = c0 - c1 - (c0 * c0 * c0 - c1 * c1 * c1) / 3;

    m00 += 6 * j0;
    m01 += 3 * (d * j0 * ty + j1 * tx);
    m02 += 3 * (j1 * ty - d * j0 * tx);
    m11 += 2 * (d * d * j0 * ty * ty + 2 * d * j1 * ty * tx + j2 * tx * tx);
    m12 += 2 * ((j2 - d * d * j0) * tx * ty + d * j1 * (ty * ty - tx * tx));
    m22 += 2 * (d * d * j0 * tx * tx - 2 * d * j1 * tx * ty + j2 * ty * ty);

    for (let c = 0, at = STRIDE * SIDE_POINTS * i; c < STRIDE; c++, at++) {
      // The edge's cubic and its linear normal derivative, as polynomials about the foot.
      const p0 = controls[at];
      const p1 = controls[at + STRIDE];
      const p2 = controls[at + 2 * STRIDE];
      const a1 = (3 * (p1 - p0)) / length;
      const a2 = (3 * (p0 - 2 * p1 + p2)) / (length * length);
      const a3 = (controls[at + 3 * STRIDE] - p0 + 3 * (p1 - p2)) / (length * length * length);
      const f0 = p0 - controls[c] + foot * (a1 + foot * (a2 + foot * a3));
      const f1 = a1 + foot * (2 * a2 + 3 * foot * a3);
      const f2 = a2 + 3 * foot * a3;
      const g1 = (controls[at + 5 * STRIDE] - controls[at + 4 * STRIDE]) / length;
      const q0 = 3 * f0 - d * (controls[at + 4 * STRIDE] + foot * g1);
      const q1 = 2 * f1 - d * g1;
      const across = d * (q0 * j0 + q1 * j1 + f2 * j2);
      const along = q0 * j1 + q1 * j2 + f2 * j3;
      moments[3 * c] += 3 * ((q0 - f0) * j0 + (q1 - f1) * j1 - a3 * j3);
      moments[3 * c + 1] += across * ty + along * tx;
      moments[3 * c + 2] += along * ty - across * tx;
    }
  }
  // The first row of the inverse, by cofactors.
  const [r0, r1, r2] = [m11 * m22 - m12 * m12, m02 * m12 - m01 * m22, m01 * m12 - m02 * m11];
  const determinant = m00 * r0 + m01 * r1 + m02 * r2;
  for (let c = 0; c < STRIDE; c++) {
    out[c] =
      controls[c] + (r0 * moments[3 * c] + r1 * moments[3 * c + 1] + r2 * moments[3 * c + 2]) / determinant;
  }
}

/** By rows: the 2 x 2 matrix that best takes the chords at a vertex to its handles. One for all its faces keeps them smooth. */
function vertexJacobian(mesh: Mesh, vertex: number): number[] {
  const { id, x, y } = mesh.vertices[vertex];
  const sums = [0, 0, 0, 0];
  let [xx, xy, yy] = [0, 0, 0];
  for (const index of topologyOf(mesh).edgesAt(vertex)) {
    const other = vertexWithId(mesh, otherEnd(mesh.edges[index], id));
    const length = norm(other.x - x, other.y - y) || 1;
    const [ex, ey] = [(other.x - x) / length, (other.y - y) / length];
    const [hx, hy] = handleAt(mesh.edges[index], id).map((value) => (3 * value) / length);
    [hx * ex, hx * ey, hy * ex, hy * ey].forEach((term, i) => (sums[i] += term));
    [xx, xy, yy] = [xx + ex * ex, xy + ex * ey, yy + ey * ey];
  }
  // Chords in line say nothing of the direction across them, so there the map leans to the identity.
  const lean = xx * yy - xy * xy < 1e-2 ? 1e-1 : 0;
  const [a, b, c, d] = [sums[0] + lean, sums[1], sums[2], sums[3] + lean];
  [xx, yy] = [xx + lean, yy + lean];
  return [a * yy - b * xy, b * xx - a * xy, c * yy - d * xy, d * xx - c * xy].map(
    (value) => value / (xx * yy - xy * xy),
  );
}

/** Fills in each side's outward derivatives of position. Colour has none. */
export function addNormalDerivatives(controls: Float64Array, mesh: Mesh, halves: readonly number[]): void {
  const jacobians = halves.map((half) => vertexJacobian(mesh, topologyOf(mesh).vertexOf[half]));
  halves.forEach((_, i) => {
    const at = (k: number): number => STRIDE * (SIDE_POINTS * i + k);
    const [dx, dy] = [controls[at(3)] - controls[at(0)], controls[at(3) + 1] - controls[at(0) + 1]];
    [jacobians[i], jacobians[(i + 1) % halves.length]].forEach(([a, b, c, d], end) => {
      controls[at(4 + end)] = (a * dy - b * dx) / norm(dx, dy);
      controls[at(4 + end) + 1] = (c * dy - d * dx) / norm(dx, dy);
      if (mesh.blending.gradients === 'handles') return;
      const [anchor, handle, third] = end === 0 ? [at(0), at(1), 1 / 3] : [at(3), at(2), -1 / 3];
      controls[handle] = controls[anchor] + third * (a * dx + b * dy);
      controls[handle + 1] = controls[anchor + 1] + third * (c * dx + d * dy);
    });
  });
}
