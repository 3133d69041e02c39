import { CORNER, RAMP_TEXELS, type ContourField } from '../contour/field';
import { clamp } from '../geometry/numbers';
import { blankPixels, DITHER, type Pixels, type View } from './pixels';
import { TriangleScanner } from './scanner';
import { supersample } from './supersample';

const TILTS = 4 * RAMP_TEXELS;

/** A field as either renderer draws it, antialiased where its colour jumps. */
export const smoothContour = (
  field: ContourField,
  view: View,
  draw: (field: ContourField, view: View) => Pixels,
): Pixels => (field.isSharp ? supersample((shifted) => draw(field, shifted), view) : draw(field, view));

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
  const [position, nearness] = [new Float64Array(3), new Float64Array(3)];
  const placed = new Float64Array(6);
  for (let a = 0; a < triangles.length; a += 3 * CORNER) {
    for (let k = 0, at = a; k < 6; k += 2, at += CORNER) {
      placed[k] = matrix[0] * triangles[at] + matrix[2] * triangles[at + 1] + matrix[4];
      placed[k + 1] = matrix[1] * triangles[at] + matrix[3] * triangles[at + 1] + matrix[5];
    }
    const area = scanner.scan(placed[0], placed[1], placed[2], placed[3], placed[4], placed[5]);
    if (area === 0) continue;
    fitPlane(position, placed, area, triangles, a + 2);
    if (nearest) fitPlane(nearness, placed, area, triangles, a + 4);
    for (let y = scanner.top; y < scanner.bottom; y++) {
      for (let x = scanner.left[y]; x < scanner.right[y]; x++) {
        if (nearest) {
          const here = nearness[0] + nearness[1] * x + nearness[2] * y;
          if (here < nearest[y * width + x]) continue;
          nearest[y * width + x] = here;
        }
        shade(x, y, position[0] + position[1] * x + position[2] * y, triangles[a + 3]);
      }
    }
  }
  return pixels;
}

/** One of the corners' numbers as a plane: its value in the first pixel, and its change across and down. */
function fitPlane(
  plane: Float64Array,
  p: Float64Array,
  area: number,
  corners: Float64Array,
  at: number,
): void {
  const toB = corners[at + CORNER] - corners[at];
  const toC = corners[at + 2 * CORNER] - corners[at];
  plane[1] = (toB * (p[5] - p[1]) - toC * (p[3] - p[1])) / area;
  plane[2] = (toC * (p[2] - p[0]) - toB * (p[4] - p[0])) / area;
  plane[0] = corners[at] + plane[1] * (0.5 - p[0]) + plane[2] * (0.5 - p[1]);
}
