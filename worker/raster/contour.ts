import { CORNER, RAMP_TEXELS, type ContourField } from '../contour/field';
import { transformPoint } from '../geometry/matrix';
import { clamp } from '../geometry/polygon';
import { blankPixels, DITHER, type Pixels, type View } from './pixels';
import { TriangleScanner } from './scanner';

const TILTS = 4 * RAMP_TEXELS;

/** The twin of shaders/contour.frag.glsl. Fills the whole view, unclipped. */
export function rasteriseContour(
  { triangles, ramp, background, testsNearness }: ContourField,
  { width, height, matrix }: View,
): Pixels {
  const pixels = blankPixels(width, height);
  const { data } = pixels;
  const shade = (x: number, y: number, position: number, facing: number): void => {
    const texel = clamp((position + 1) / 2, 0, 1) * (RAMP_TEXELS - 1);
    const low = Math.min(texel | 0, RAMP_TEXELS - 2);
    const share = texel - low;
    const threshold = DITHER[8 * (y & 7) + (x & 7)];
    const tilt = ramp[TILTS + 4 * low];
    const light = facing * (tilt + share * (ramp[TILTS + 4 * low + 4] - tilt));
    for (let c = 0, at = 4 * low; c < 4; c++, at++) {
      let value = ramp[at] + share * (ramp[at + 4] - ramp[at]);
      if (light !== 0 && c < 3) value += light * (light > 0 ? 1 - value : value);
      data[4 * (y * width + x) + c] = (255 * value + threshold) | 0;
    }
  };
  // The dither repeats every 8 rows, and so does the background.
  for (let y = 0; y < height && background !== undefined; y++) {
    if (y >= 8) data.copyWithin(4 * y * width, 4 * (y - 8) * width, 4 * (y - 7) * width);
    else for (let x = 0; x < width; x++) shade(x, y, background, 0);
  }

  const nearest = testsNearness ? new Float32Array(width * height).fill(-1) : undefined;
  const scanner = new TriangleScanner(width, height);
  for (let a = 0; a < triangles.length; a += 3 * CORNER) {
    const [b, c] = [a + CORNER, a + 2 * CORNER];
    const [ax, ay] = transformPoint(matrix, triangles[a], triangles[a + 1]);
    const [bx, by] = transformPoint(matrix, triangles[b], triangles[b + 1]);
    const [cx, cy] = transformPoint(matrix, triangles[c], triangles[c + 1]);
    const area = scanner.scan(ax, ay, bx, by, cx, cy);
    if (area === 0 || scanner.top >= scanner.bottom) continue;
    const [position, nearness] = [2, 4].map((k) => {
      const [toB, toC] = [triangles[b + k] - triangles[a + k], triangles[c + k] - triangles[a + k]];
      const perX = (toB * (cy - ay) - toC * (by - ay)) / area;
      const perY = (toC * (bx - ax) - toB * (cx - ax)) / area;
      return { perX, perY, atZero: triangles[a + k] + perX * (0.5 - ax) + perY * (0.5 - ay) };
    });
    for (let y = scanner.top; y < scanner.bottom; y++) {
      for (let x = scanner.left[y]; x < scanner.right[y]; x++) {
        if (nearest) {
          const here = nearness.atZero + nearness.perX * x + nearness.perY * y;
          if (here < nearest[y * width + x]) continue;
          nearest[y * width + x] = here;
        }
        shade(x, y, position.atZero + position.perX * x + position.perY * y, triangles[a + 3]);
      }
    }
  }
  return pixels;
}
