/** The derivatives across each side that the cubic mean value interpolant needs: docs/cubic-mean-value.md, "Curved sides". */
import type { Mesh } from '../document/mesh';
import type { Point } from '../geometry/matrix';
import { norm } from '../geometry/numbers';
import { handleAt, otherEnd, vertexWithId } from '../mesh/queries';
import { topologyOf } from '../mesh/topology';
import type { FaceRim } from './face-rim';
import { ACROSS, addColour, COLOUR, SIDE_POINTS, STRIDE } from './patch';
import { slopeShare } from './ribbons';

/** The determinant of Σ e eᵀ for two chords is the squared sine between them: under this, they are within 6 degrees of a line. */
const IN_LINE = 1e-2;
/** ε, for chords in line. It is ten times IN_LINE, so it decides the direction across them and changes little along them. */
const LEAN = 1e-1;

/**
 * Equation (11), by rows: the 2 x 2 matrix G that best takes the chords at a vertex to its handles. One for all
 * its faces keeps them smooth.
 */
function vertexJacobian(mesh: Mesh, vertex: number): number[] {
  const { id, x, y } = mesh.vertices[vertex];
  // Σ (3 H / L) eᵀ by rows, and the symmetric Σ e eᵀ.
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
  const lean = xx * yy - xy * xy < IN_LINE ? LEAN : 0;
  const [a, b, c, d] = [sums[0] + lean, sums[1], sums[2], sums[3] + lean];
  [xx, yy] = [xx + lean, yy + lean];
  return [a * yy - b * xy, b * xx - a * xy, c * yy - d * xy, d * xx - c * xy].map(
    (value) => value / (xx * yy - xy * xy),
  );
}

/** Fills in each side's outward derivatives of position, G N at either end. */
export function addNormalDerivatives(controls: Float64Array, mesh: Mesh, face: number): void {
  const topology = topologyOf(mesh);
  const jacobians = topology.halvesOf(face).map((half) => vertexJacobian(mesh, topology.vertexOf[half]));
  jacobians.forEach((atStart, side) => {
    const at = (k: number): number => STRIDE * (SIDE_POINTS * side + k);
    const [dx, dy] = [controls[at(3)] - controls[at(0)], controls[at(3) + 1] - controls[at(0) + 1]];
    [atStart, jacobians[(side + 1) % jacobians.length]].forEach(([a, b, c, d], end) => {
      controls[at(ACROSS + end)] = (a * dy - b * dx) / norm(dx, dy);
      controls[at(ACROSS + end) + 1] = (c * dy - d * dx) / norm(dx, dy);
      if (mesh.blending.gradients === 'handles') return;
      // The fitted handle is what G makes of a third of the chord.
      const [anchor, handle, third] = end === 0 ? [at(0), at(1), 1 / 3] : [at(3), at(2), -1 / 3];
      controls[handle] = controls[anchor] + third * (a * dx + b * dy);
      controls[handle + 1] = controls[anchor + 1] + third * (c * dx + d * dy);
    });
  });
}

/**
 * Colour has none, unless a corner has slopes. Those along its two chords make a gradient, whose part along N is
 * the derivative. Its twists are added to those of the side after it and the side before, per third of the side.
 */
export function addColourDerivatives({ controls, curves, twists }: FaceRim): void {
  const sides = curves.length;
  const chordOf = (side: number): Point => [
    (curves[side][6] - curves[side][0]) / 3,
    (curves[side][7] - curves[side][1]) / 3,
  ];
  const legOf = (side: number, k: number, c: number): number =>
    controls[STRIDE * (SIDE_POINTS * side + k + 1) + c] - controls[STRIDE * (SIDE_POINTS * side + k) + c];
  for (let side = 0; side < sides; side++) {
    const [dx, dy] = chordOf(side);
    const length = norm(dx, dy);
    for (const end of [0, 1]) {
      const other = (side + (end === 0 ? sides - 1 : 1)) % sides;
      const [ox, oy] = chordOf(other);
      const along = (ox * dx + oy * dy) / (length * length);
      const share = slopeShare((ox * dy - oy * dx) / length, norm(ox, oy));
      const at = STRIDE * (SIDE_POINTS * side + ACROSS + end);
      for (let c = COLOUR; c < STRIDE; c++)
        controls[at + c] = share * (legOf(other, 2 - 2 * end, c) - along * legOf(side, 2 * end, c)) || 0;
      addColour(controls, at, twists[(side + end) % sides]?.[end], 1 / length);
    }
  }
}
