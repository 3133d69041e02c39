/**
 * Gregory generalised Bézier and Charrot-Gregory patches on mean value coordinates (Hettinga, Brals and
 * Kosinka 2019), at points strictly inside the domain. shaders/polygon-patches.glsl is their twin.
 */
import { norm } from '../geometry/numbers';
import { LIMITS } from '../limits';
import { addCubic, addPoint, SIDE_POINTS, STRIDE, type Patch } from './patch';

/** Keeps 0/0 out of blends whose weight is zero anyway. */
const TINY = 1e-30;

const phi = new Float64Array(LIMITS.faceSides);

/** The tangent of half the angle that an edge takes up, seen from the origin. Each form is exact where the other cancels. */
export function halfAngleTangent(ax: number, ay: number, bx: number, by: number, lengths: number): number {
  const cross = ax * by - ay * bx;
  const dot = ax * bx + ay * by;
  return dot >= 0 ? cross / (lengths + dot) : (lengths - dot) / cross;
}

/** Floater 2003. Negative ones, which concave faces have, are dropped. Valid until the next call. */
export function meanValueCoordinates(domain: Float64Array, x: number, y: number): Float64Array {
  const n = domain.length / 2;
  for (let i = 0; i < n; i++) phi[i] = 0;
  let ax = domain[2 * n - 2] - x;
  let ay = domain[2 * n - 1] - y;
  let aLength = norm(ax, ay);
  for (let b = 0, a = n - 1; b < n; a = b++) {
    const bx = domain[2 * b] - x;
    const by = domain[2 * b + 1] - y;
    const bLength = norm(bx, by);
    const tangent = halfAngleTangent(ax, ay, bx, by, aLength * bLength);
    phi[a] += tangent / aLength;
    phi[b] += tangent / bLength;
    ax = bx;
    ay = by;
    aLength = bLength;
  }
  let sum = 0;
  for (let i = 0; i < n; i++) sum += phi[i] = Math.max(phi[i], 0);
  for (let i = 0; i < n; i++) phi[i] /= sum;
  return phi;
}

/** For an index from -1 to n + 1. A remainder would cost a division. */
const phiAt = (i: number, n: number): number => phi[i < 0 ? i + n : i < n ? i : i - n];

/** The papers' h: 0 on side i, and 1 far from it. */
const distanceFrom = (i: number, n: number): number => Math.max(0, 1 - phiAt(i, n) - phiAt(i + 1, n));

/** Unlike the printed form, the blends use squared distances, and the sum is divided by its weights. */
export function evaluateGregory(
  { controls, domain, sides: n }: Patch,
  x: number,
  y: number,
  out: Float64Array,
): void {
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
    const s = phiAt(i + 1, n) / (phi[i] + phiAt(i + 1, n) + TINY);
    const before = distanceFrom(i - 1, n) ** 2;
    const after = distanceFrom(i + 1, n) ** 2;
    const inward = 3 * h * (1 - h) * (1 - h);
    const both = (1 - h) * (1 - h) * (1 - h) + inward;
    const r = 1 - s;
    for (let j = 0; j < 4; j++) {
      const bernstein = j === 0 ? r * r * r : j === 1 ? 3 * s * r * r : j === 2 ? 3 * s * s * r : s * s * s;
      const neighbour = j < 2 ? before : after;
      const weight = (bernstein * neighbour) / (neighbour + h * h + TINY);
      const point = STRIDE * (SIDE_POINTS * i + j);
      const ribbon = point + 4 * STRIDE;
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

/** Each corner's patch is parametrised by the distances from its two sides, which the printed pair is not. */
export function evaluateCharrotGregory(
  { controls, domain, sides: n }: Patch,
  x: number,
  y: number,
  out: Float64Array,
): void {
  meanValueCoordinates(domain, x, y);
  out.fill(0);
  let total = 0;
  for (let i = 0; i < n; i++) {
    const after = SIDE_POINTS * i;
    const before = SIDE_POINTS * ((i + n - 1) % n);
    const u = distanceFrom(i - 1, n);
    const v = distanceFrom(i, n);
    // The product of all the other squared distances, over a factor that every corner shares.
    const weight = 1 / (u * u * v * v + TINY);
    const twist = (9 * weight * u * v) / (u + v + TINY);
    addCubic(out, controls, after, u, weight);
    addCubic(out, controls, before, 1 - v, weight);
    addPoint(out, controls, after, -weight);
    addCubic(out, controls, after + 4, u, 3 * v * weight);
    addCubic(out, controls, before + 4, 1 - v, 3 * u * weight);
    addPoint(out, controls, after + 4, v * (twist - 3 * weight));
    addPoint(out, controls, after + 5, -v * twist);
    addPoint(out, controls, before + 7, u * (twist - 3 * weight));
    addPoint(out, controls, before + 6, -u * twist);
    total += weight;
  }
  for (let c = 0; c < out.length; c++) out[c] /= total;
}
