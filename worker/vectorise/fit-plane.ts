/** The linear colour that comes nearest to a picture over one triangle. */
import { clamp } from '../geometry/numbers';
import type { Ring } from '../geometry/polygon';
import type { Pixels } from '../raster/pixels';
import type { TriangleScanner } from '../raster/scanner';

/** In squared levels a pixel: what a plane is taken to cost when its corners cannot be trusted. */
const UNSOUND_ERROR = 10;

export const HIDDEN = 0;
/** Shown, but blended across a hard edge, so of no use to a fit. */
export const SHOWN = 1;
export const CLEAN = 2;

export interface Subject {
  pixels: Pixels;
  /** HIDDEN, SHOWN or CLEAN, for each pixel. */
  roles: Uint8Array;
  /** Open lines, in pixels, that no triangle may cross. */
  hardEdges: Ring[];
}

/** The best plane over a triangle's pixels. */
export interface Fit {
  isShown: boolean;
  count: number;
  /** At its three corners, from 0 to 255. */
  corners: number[][];
  /** Root mean square, of the worst channel. */
  error: number;
  /** Summed over red, green and blue. */
  squares: number;
  /** What a split could gain: the squared error of all channels, less where the mesh is faint. */
  urgency: number;
}

export function fitPlane(
  { pixels: { width, height, data }, roles }: Subject,
  scanner: TriangleScanner,
  ring: Ring,
): Fit {
  const [ax, ay, bx, by, cx, cy] = ring;
  const [middleX, middleY] = [(ax + bx + cx) / 3, (ay + by + cy) / 3];
  const middle = clamp(Math.floor(middleY), 0, height - 1) * width + clamp(Math.floor(middleX), 0, width - 1);
  let [n, sx, sy, sxx, sxy, syy, isShown] = [0, 0, 0, 0, 0, 0, roles[middle] !== HIDDEN];
  // For each channel: the sums of v, v x, v y and v v.
  const sums = new Float64Array(16);
  const area = scanner.scan(ax, ay, bx, by, cx, cy);
  for (let row = scanner.top; row < scanner.bottom && area !== 0; row++) {
    for (let column = scanner.left[row], y = row + 0.5 - middleY; column < scanner.right[row]; column++) {
      const at = row * width + column;
      isShown ||= roles[at] !== HIDDEN;
      if (roles[at] !== CLEAN) continue;
      const x = column + 0.5 - middleX;
      n++;
      sx += x;
      sy += y;
      sxx += x * x;
      sxy += x * y;
      syy += y * y;
      for (let c = 0; c < 4; c++) {
        const value = data[4 * at + c];
        sums[4 * c] += value;
        sums[4 * c + 1] += value * x;
        sums[4 * c + 2] += value * y;
        sums[4 * c + 3] += value * value;
      }
    }
  }
  if (n === 0)
    return {
      isShown,
      count: 0,
      error: 0,
      squares: 0,
      urgency: 0,
      corners: [0, 1, 2].map(() => Array.from(data.subarray(4 * middle, 4 * middle + 4))),
    };

  // The small addition keeps a plane through a single row of pixels level across it.
  const [xx, xy, yy] = [sxx - (sx * sx) / n + 0.2, sxy - (sx * sy) / n, syy - (sy * sy) / n + 0.2];
  const corners: number[][] = [[], [], []];
  let [error, squares, alphaSquares, isClipped] = [0, 0, 0, false];
  for (let c = 0; c < 4; c++) {
    const mean = sums[4 * c] / n;
    const [vx, vy] = [sums[4 * c + 1] - mean * sx, sums[4 * c + 2] - mean * sy];
    const [perX, perY] = [
      (vx * yy - vy * xy) / (xx * yy - xy * xy),
      (vy * xx - vx * xy) / (xx * yy - xy * xy),
    ];
    const missed = Math.max(0, sums[4 * c + 3] - n * mean * mean - perX * vx - perY * vy);
    corners.forEach((corner, k) =>
      corner.push(
        mean + perX * (ring[2 * k] - middleX - sx / n) + perY * (ring[2 * k + 1] - middleY - sy / n),
      ),
    );
    isClipped ||= corners.some((corner) => Math.abs(corner[c] - 127.5) > 127.5 + 12);
    error = Math.max(error, Math.sqrt(missed / n));
    if (c < 3) squares += missed;
    else alphaSquares = missed;
  }
  // A triangle that is mostly hidden tells little about its far corners, and would mislead its neighbours.
  const isMostlyHidden =
    n < Math.abs(area) / 5 &&
    corners.some((corner) => corner.some((value, c) => Math.abs(value - sums[4 * c] / n) > 16));
  const isUnsound = isClipped || isMostlyHidden;
  const urgency = squares * (sums[12] / n / 255) ** 2 + alphaSquares + (isUnsound ? UNSOUND_ERROR * n : 0);
  return { isShown, count: n, corners, squares, urgency, error: isUnsound ? Infinity : error };
}
