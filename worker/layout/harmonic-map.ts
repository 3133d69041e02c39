/** Harmonic functions over a piece, by linear finite elements with cotangent weights (Pinkall and Polthier 1993). */
import { boundsOf } from '../geometry/box';
import { nextEdge, previousEdge } from '../geometry/half-edges';
import type { Point } from '../geometry/matrix';
import { distance, QUARTER_TURN, stepFrom } from './headings';
import type { Piece } from './piece';
import { triangulate, type Triangulation } from './triangulate-piece';

/** Positive weights make a map onto a convex region one to one (Floater 2003). */
const LEAST_WEIGHT = 1e-3;
const MAX_LATTICE = 1500;
const RESIDUAL = 1e-7;

export class HarmonicMap {
  /** One for each half-edge inside the piece. */
  private readonly links: { from: number; to: number; weight: number }[] = [];
  private readonly triangles: number[][] = [];

  static over(piece: Piece): HarmonicMap | undefined {
    const triangulation = triangulate(piece, latticeIn(piece));
    return triangulation && new HarmonicMap(triangulation);
  }

  private constructor(private readonly triangulation: Triangulation) {
    const { mesh, isInside } = triangulation;
    for (let half = 0; half < mesh.halfCount; half++) {
      if (!isInside(half)) continue;
      const [from, to, apex] = [half, nextEdge(half), previousEdge(half)].map((each) => mesh.vertexOf[each]);
      if (half % 3 === 0) this.triangles.push([from, to, apex]);
      const twin = mesh.twinOf[half];
      if (isInside(twin) && twin < half) continue;
      const weight =
        this.cotangent(from, to, apex) +
        (isInside(twin) ? this.cotangent(to, from, mesh.vertexOf[previousEdge(twin)]) : 0);
      this.links.push({ from, to, weight: Math.max(weight, LEAST_WEIGHT) });
    }
  }

  /**
   * By vertex: the function with given values on the outline. Where none is given, its level lines meet
   * the outline squarely. Conjugate gradients, scaled by the diagonal.
   */
  solve(valueAt: (place: number) => number | undefined): Float64Array {
    const { mesh, feet } = this.triangulation;
    const count = mesh.vertexCount;
    const [values, scales, residual, step, change] = [0, 1, 2, 3, 4].map(() => new Float64Array(count));
    for (const { from, to, weight } of this.links) {
      scales[from] += weight;
      scales[to] += weight;
    }
    for (let i = 0; i < count; i++) {
      const given = i in feet ? valueAt(feet[i].place) : undefined;
      values[i] = given ?? 0.5;
      scales[i] = given === undefined && scales[i] > 0 ? 1 / scales[i] : 0;
    }
    const laplacian = (of: Float64Array, out: Float64Array): void => {
      out.fill(0);
      for (const { from, to, weight } of this.links) {
        out[from] += weight * (of[from] - of[to]);
        out[to] += weight * (of[to] - of[from]);
      }
    };
    laplacian(values, residual);
    for (let round = 0, last = Infinity; round < count; round++) {
      let size = 0;
      for (let i = 0; i < count; i++) size += scales[i] * residual[i] ** 2;
      if (size < RESIDUAL ** 2) break;
      for (let i = 0; i < count; i++) step[i] = (size / last) * step[i] - scales[i] * residual[i];
      laplacian(step, change);
      let curvature = 0;
      for (let i = 0; i < count; i++) curvature += step[i] * change[i];
      for (let i = 0; i < count; i++) {
        values[i] += (size / curvature) * step[i];
        residual[i] += (size / curvature) * change[i];
      }
      last = size;
    }
    return values;
  }

  /** A function's values at the outline's samples. */
  onRim(values: Float64Array): { place: number; value: number }[] {
    return this.triangulation.feet.flatMap(({ place }, vertex) => ({ place, value: values[vertex] }));
  }

  /** For each level of v and each of u, both rising, the point where the two level lines cross. */
  crossings(
    u: Float64Array,
    v: Float64Array,
    us: readonly number[],
    vs: readonly number[],
  ): (Point | undefined)[][] {
    const found = vs.map(() => us.map((): Point | undefined => undefined));
    const spanned = (levels: readonly number[], values: number[]): number[] => {
      const [low, high] = [Math.min(...values) - 1e-9, Math.max(...values) + 1e-9];
      return [...levels.keys()].filter((i) => levels[i] >= low && levels[i] <= high);
    };
    for (const [a, b, c] of this.triangles) {
      const area = (u[b] - u[a]) * (v[c] - v[a]) - (v[b] - v[a]) * (u[c] - u[a]);
      const columns = spanned(us, [u[a], u[b], u[c]]);
      for (const j of columns.length > 0 && area > 0 ? spanned(vs, [v[a], v[b], v[c]]) : []) {
        for (const i of columns) {
          const s = ((us[i] - u[a]) * (v[c] - v[a]) - (vs[j] - v[a]) * (u[c] - u[a])) / area;
          const t = ((u[b] - u[a]) * (vs[j] - v[a]) - (v[b] - v[a]) * (us[i] - u[a])) / area;
          if (Math.min(s, t, 1 - s - t) < -1e-6) continue;
          const [p, q, r] = [a, b, c].map((vertex) => this.pointOf(vertex));
          found[j][i] = [
            p[0] + s * (q[0] - p[0]) + t * (r[0] - p[0]),
            p[1] + s * (q[1] - p[1]) + t * (r[1] - p[1]),
          ];
        }
      }
    }
    return found;
  }

  private pointOf(vertex: number): Point {
    const { points } = this.triangulation.mesh;
    return [points[2 * vertex], points[2 * vertex + 1]];
  }

  private cotangent(from: number, to: number, apex: number): number {
    const [[ax, ay], [bx, by], [x, y]] = [this.pointOf(from), this.pointOf(to), this.pointOf(apex)];
    const cross = (ax - x) * (by - y) - (ay - y) * (bx - x);
    // A flat triangle, as along a straight side, must not swamp the others.
    const dot = (ax - x) * (bx - x) + (ay - y) * (by - y);
    return dot / Math.max(cross, 1e-3 * Math.abs(dot));
  }
}

/** Square, and as symmetric as the piece. Points that fall outside it do no harm. */
function latticeIn(piece: Piece): number[] {
  const { centre, axes, width, rims } = piece;
  const box = boundsOf(rims[0].samples.map(({ point }) => point));
  const reach = rims[0].samples.reduce((most, { point }) => Math.max(most, distance(point, centre)), 0);
  const step = Math.max(width / 5, Math.sqrt((box.width * box.height) / MAX_LATTICE), reach / 150);
  const [heading, count] = [axes[0]?.heading ?? 0, Math.floor(reach / step)];
  const points: number[] = [];
  for (let j = -count; j <= count; j++) {
    for (let i = -count; i <= count; i++) {
      const [x, y] = stepFrom(stepFrom(centre, heading, i * step), heading + QUARTER_TURN, j * step);
      const isInBox = x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height;
      if (isInBox && !piece.isNearRim([x, y], Math.min(step, width) / 3)) points.push(x, y);
    }
  }
  return points;
}
