import type { HalfEdges } from '../geometry/half-edges';

/** Caps a corner's speed near 1e13, so that opposite edges that are exactly parallel still zip shut. */
const MIN_SINE = 2e-13;

/** The halves of a corner's arc: up the face before the corner, and down the face after it. */
export const upArc = (corner: number): number => 2 * corner;
export const downArc = (corner: number): number => 2 * corner + 1;

/**
 * The outline as it moves inward at unit speed, and the trace that it leaves. Time is height.
 *
 * Each edge sweeps one face of the roof. Each corner joins two edges and runs straight from its birth to
 * its death, tracing one arc of the skeleton. Corner i of the first outline starts the edge of face i.
 */
export class Wavefront {
  /** Per face: the inward unit normal n, and n . p for the points p of its edge at time 0. */
  readonly normalX: Float64Array;
  readonly normalY: Float64Array;
  readonly offset: Float64Array;
  /** Per face: the corner at which its first edge ends. */
  readonly baseEnd: Int32Array;

  /** Per corner: x, y, time. */
  readonly birth: Float64Array;
  readonly death: Float64Array;
  /** Per corner: x, y. */
  readonly velocity: Float64Array;
  readonly faceBefore: Int32Array;
  readonly faceAfter: Int32Array;
  readonly isReflex: Uint8Array;
  /** Per half-arc: the next one round the same face. */
  readonly nextArc: Int32Array;
  cornerCount = 0;

  /** `mesh` triangulates what is not yet swept; its vertices are corners. */
  constructor(
    readonly mesh: HalfEdges,
    readonly faceCount: number,
  ) {
    // Every event but a flip uses up a triangle, and makes two corners at most.
    const corners = faceCount + (2 * mesh.vertexOf.length) / 3;
    this.normalX = mesh.memory.table(Float64Array, faceCount);
    this.normalY = mesh.memory.table(Float64Array, faceCount);
    this.offset = mesh.memory.table(Float64Array, faceCount);
    this.baseEnd = mesh.memory.table(Int32Array, faceCount);
    this.birth = mesh.memory.table(Float64Array, 3 * corners);
    this.death = mesh.memory.table(Float64Array, 3 * corners);
    this.velocity = mesh.memory.table(Float64Array, 2 * corners);
    this.faceBefore = mesh.memory.table(Int32Array, corners);
    this.faceAfter = mesh.memory.table(Int32Array, corners);
    this.isReflex = mesh.memory.table(Uint8Array, corners);
    this.nextArc = mesh.memory.table(Int32Array, 2 * corners);
  }

  /** `isConvex` is for corners known to be so, lest rounding turn a closing sliver into an opening spike. */
  addCorner(x: number, y: number, time: number, before: number, after: number, isConvex: boolean): number {
    const corner = this.cornerCount++;
    const ax = this.normalX[before];
    const ay = this.normalY[before];
    const bx = this.normalX[after];
    const by = this.normalY[after];
    const cosine = ax * bx + ay * by;
    let sine = ax * by - ay * bx;
    // Both forms solve v . a = v . b = 1; each is exact where the other cancels.
    if (cosine > 0) {
      this.velocity[2 * corner] = (ax + bx) / (1 + cosine);
      this.velocity[2 * corner + 1] = (ay + by) / (1 + cosine);
    } else {
      sine = isConvex || sine >= 0 ? Math.max(sine, MIN_SINE) : Math.min(sine, -MIN_SINE);
      this.velocity[2 * corner] = (by - ay) / sine;
      this.velocity[2 * corner + 1] = (ax - bx) / sine;
    }
    this.birth[3 * corner] = x;
    this.birth[3 * corner + 1] = y;
    this.birth[3 * corner + 2] = time;
    this.faceBefore[corner] = before;
    this.faceAfter[corner] = after;
    this.isReflex[corner] = sine < 0 ? 1 : 0;
    return corner;
  }

  endCorner(corner: number, x: number, y: number, time: number): void {
    this.death[3 * corner] = x;
    this.death[3 * corner + 1] = y;
    this.death[3 * corner + 2] = time;
  }

  xAt(corner: number, time: number): number {
    return this.birth[3 * corner] + this.velocity[2 * corner] * (time - this.birth[3 * corner + 2]);
  }

  yAt(corner: number, time: number): number {
    return this.birth[3 * corner + 1] + this.velocity[2 * corner + 1] * (time - this.birth[3 * corner + 2]);
  }

  /** Of two corners that meet, the slower knows the place better. */
  slowerOf(a: number, b: number): number {
    const v = this.velocity;
    return v[2 * a] ** 2 + v[2 * a + 1] ** 2 <= v[2 * b] ** 2 + v[2 * b + 1] ** 2 ? a : b;
  }
}
