import { RAMP_TEXELS, type ContourField } from '../contour/field';
import { transformPoint } from '../geometry/matrix';
import { clamp } from '../geometry/polygon';
import { blankPixels, DITHER, type Pixels, type View } from './pixels';
import { TriangleScanner } from './scanner';

/** The twin of shaders/contour.frag.glsl. Fills the whole view, unclipped. */
export function rasteriseContour(
  { triangles, depth, ramp }: ContourField,
  { width, height, matrix }: View,
): Pixels {
  const pixels = blankPixels(width, height);
  const { data } = pixels;
  const shadeSpan = (y: number, left: number, right: number, atZero: number, perPixel: number): void => {
    for (let x = left; x < right; x++) {
      const texel = clamp(atZero + perPixel * x, 0, 1) * (RAMP_TEXELS - 1);
      const low = Math.min(texel | 0, RAMP_TEXELS - 2);
      const threshold = DITHER[8 * (y & 7) + (x & 7)];
      for (let c = 0, at = 4 * low; c < 4; c++, at++) {
        data[4 * (y * width + x) + c] =
          (255 * (ramp[at] + (texel - low) * (ramp[at + 4] - ramp[at])) + threshold) | 0;
      }
    }
  };
  // The dither repeats every 8 rows, and so does the background.
  for (let y = 0; y < height; y++) {
    if (y < 8) shadeSpan(y, 0, width, 0, 0);
    else data.copyWithin(4 * y * width, 4 * (y - 8) * width, 4 * (y - 7) * width);
  }

  const scanner = new TriangleScanner(width, height);
  for (let i = 0; i < triangles.length; i += 9) {
    const [ax, ay] = transformPoint(matrix, triangles[i], triangles[i + 1]);
    const [bx, by] = transformPoint(matrix, triangles[i + 3], triangles[i + 4]);
    const [cx, cy] = transformPoint(matrix, triangles[i + 6], triangles[i + 7]);
    const area = scanner.scan(ax, ay, bx, by, cx, cy);
    if (area === 0) continue;
    const toB = (triangles[i + 5] - triangles[i + 2]) / depth;
    const toC = (triangles[i + 8] - triangles[i + 2]) / depth;
    const perX = (toB * (cy - ay) - toC * (by - ay)) / area;
    const perY = (toC * (bx - ax) - toB * (cx - ax)) / area;
    for (let y = scanner.top; y < scanner.bottom; y++) {
      const atZero = triangles[i + 2] / depth + perX * (0.5 - ax) + perY * (y + 0.5 - ay);
      shadeSpan(y, scanner.left[y], scanner.right[y], atZero, perX);
    }
  }
  return pixels;
}
