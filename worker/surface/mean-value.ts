/**
 * Mean value coordinates (Floater 2003), and the two parameters that Hettinga et al. 2019 make of them for
 * each side (section 2.4). Their side i ends at corner i; ours starts there. Its twin is shaders/mean-value.glsl.
 */
import { norm } from '../geometry/numbers';
import { LIMITS } from '../limits';

/** Keeps 0/0 out of blends whose weight is zero anyway. It is far below the rounding of any sum that it joins. */
export const TINY = 1e-30;

/** φ, one for each corner, as of the last call to `meanValueCoordinates`. */
const phi = new Float64Array(LIMITS.faceSides);

/**
 * tan(α/2), where α is the signed angle from a to b and `lengths` is |a| |b|. It is both sin α / (1 + cos α)
 * and (1 − cos α) / sin α, and each is exact where the other cancels.
 */
export function halfAngleTangent(ax: number, ay: number, bx: number, by: number, lengths: number): number {
  const cross = ax * by - ay * bx;
  const dot = ax * bx + ay * by;
  return dot >= 0 ? cross / (lengths + dot) : (lengths - dot) / cross;
}

/**
 * φ[i] is in proportion to (tan(α[i−1]/2) + tan(α[i]/2)) / r[i], where side i takes up the angle α[i] and corner i
 * lies r[i] away. Negative ones, which concave faces have, are dropped (section 3.3). We then scale the rest
 * to sum to 1, so that h cannot be negative. The result is valid until the next call.
 */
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

/** h[i] = 1 − φ[i] − φ[i+1], of n sides: 0 on side i, and 1 on those that do not touch it. */
export const distanceFrom = (i: number, n: number): number => Math.max(0, 1 - phiAt(i, n) - phiAt(i + 1, n));

/** s[i] = φ[i+1] / (φ[i] + φ[i+1]): from 0 to 1 along side i. */
export const shareAlong = (i: number, n: number): number =>
  phiAt(i + 1, n) / (phi[i] + phiAt(i + 1, n) + TINY);
