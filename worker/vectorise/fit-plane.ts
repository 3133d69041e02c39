/**
 * The linear colour that comes nearest to a picture over one triangle: for each channel v, the least-squares
 * plane through the mean of its pixels. With Sab the sum of (a − mean a) (b − mean b), its slopes solve
 *
 *     [ Sxx  Sxy ] [ perX ]   [ Svx ]
 *     [ Sxy  Syy ] [ perY ] = [ Svy ]       and it misses by Svv − perX Svx − perY Svy, in all.
 */
import type { Point } from '../geometry/matrix';
import { clamp } from '../geometry/numbers';
import type { Ring } from '../geometry/polygon';
import type { Pixels } from '../raster/pixels';
import type { TriangleScanner } from '../raster/scanner';

/** In squared levels a pixel: what a plane is taken to cost when its corners cannot be trusted. */
const UNSOUND_ERROR = 10;
/** In squared pixels, added to Sxx and Syy: it keeps a plane through a single row of pixels level across it. */
const LEVELLING = 0.2;
/** In levels: a corner further than this outside 0 to 255 would visibly change when it is clamped. */
const MAX_OVERSHOOT = 12;
/** A triangle is mostly hidden if it has fewer clean pixels than this share of its area. */
const MOSTLY_HIDDEN = 0.4;
/** In levels: how far from their mean the few pixels of such a triangle may put its corners. */
const MAX_GUESS = 16;
const ALPHA = 3;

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

/** Over a triangle's clean pixels, with x and y taken from its middle to keep the sums small. */
interface Sums {
  isShown: boolean;
  /** The triangle's, in pixels. */
  area: number;
  n: number;
  sx: number;
  sy: number;
  sxx: number;
  sxy: number;
  syy: number;
  /** Four for each channel: the sums of v, v x, v y and v v. */
  channels: Float64Array;
}

export function fitPlane(subject: Subject, scanner: TriangleScanner, ring: Ring): Fit {
  const { width, height, data } = subject.pixels;
  const middle: Point = [(ring[0] + ring[2] + ring[4]) / 3, (ring[1] + ring[3] + ring[5]) / 3];
  const middlePixel =
    clamp(Math.floor(middle[1]), 0, height - 1) * width + clamp(Math.floor(middle[0]), 0, width - 1);
  const sums = sumPixels(subject, scanner, ring, middle);
  const { n } = sums;
  const isShown = sums.isShown || subject.roles[middlePixel] !== HIDDEN;
  if (n === 0) {
    const corners = [0, 1, 2].map(() => Array.from(data.subarray(4 * middlePixel, 4 * middlePixel + 4)));
    return { isShown, count: 0, error: 0, squares: 0, urgency: 0, corners };
  }

  const planes = [0, 1, 2, ALPHA].map((channel) => planeOf(sums, channel));
  const corners = [0, 2, 4].map((k) => {
    const x = ring[k] - middle[0] - sums.sx / n;
    const y = ring[k + 1] - middle[1] - sums.sy / n;
    return planes.map(({ mean, perX, perY }) => mean + perX * x + perY * y);
  });
  const anyCorner = (test: (value: number, channel: number) => boolean): boolean =>
    corners.some((corner) => corner.some(test));
  const isClipped = anyCorner((value) => value < -MAX_OVERSHOOT || value > 255 + MAX_OVERSHOOT);
  // A triangle that is mostly hidden tells little about its far corners, and would mislead its neighbours.
  const isGuessed =
    n < MOSTLY_HIDDEN * sums.area && anyCorner((value, c) => Math.abs(value - planes[c].mean) > MAX_GUESS);
  const isUnsound = isClipped || isGuessed;

  const [red, green, blue, alpha] = planes;
  const squares = red.missed + green.missed + blue.missed;
  const urgency = squares * (alpha.mean / 255) ** 2 + alpha.missed + (isUnsound ? UNSOUND_ERROR * n : 0);
  const error = Math.sqrt(Math.max(red.missed, green.missed, blue.missed, alpha.missed) / n);
  return { isShown, count: n, corners, squares, urgency, error: isUnsound ? Infinity : error };
}

function sumPixels(
  { pixels: { width, data }, roles }: Subject,
  scanner: TriangleScanner,
  [ax, ay, bx, by, cx, cy]: Ring,
  [middleX, middleY]: Point,
): Sums {
  let [n, sx, sy, sxx, sxy, syy, isShown] = [0, 0, 0, 0, 0, 0, false];
  const channels = new Float64Array(16);
  const area = Math.abs(scanner.scan(ax, ay, bx, by, cx, cy)) / 2;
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
        channels[4 * c] += value;
        channels[4 * c + 1] += value * x;
        channels[4 * c + 2] += value * y;
        channels[4 * c + 3] += value * value;
      }
    }
  }
  return { isShown, area, n, sx, sy, sxx, sxy, syy, channels };
}

function planeOf(
  { n, sx, sy, sxx, sxy, syy, channels }: Sums,
  channel: number,
): Record<'mean' | 'perX' | 'perY' | 'missed', number> {
  const at = 4 * channel;
  const mean = channels[at] / n;
  const xx = sxx - (sx * sx) / n + LEVELLING;
  const xy = sxy - (sx * sy) / n;
  const yy = syy - (sy * sy) / n + LEVELLING;
  const vx = channels[at + 1] - mean * sx;
  const vy = channels[at + 2] - mean * sy;
  const vv = channels[at + 3] - n * mean * mean;
  const determinant = xx * yy - xy * xy;
  const perX = (vx * yy - vy * xy) / determinant;
  const perY = (vy * xx - vx * xy) / determinant;
  return { mean, perX, perY, missed: Math.max(0, vv - perX * vx - perY * vy) };
}
