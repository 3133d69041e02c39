import { CORNER, type ContourField } from '../contour/field';
import { norm } from '../geometry/numbers';
import { blankPixels, type Pixels, type View } from './pixels';
import { TriangleScanner } from './scanner';
import { colourIn, fillWithColourAt, putDithered, tiltIn, toneIn } from './shade';
import { supersample } from './supersample';

/** A field as either renderer draws it, antialiased where its colour jumps. */
export const smoothContour = (
  field: ContourField,
  view: View,
  draw: (field: ContourField, view: View) => Pixels,
): Pixels => (field.isSharp ? supersample((shifted) => draw(field, shifted), view) : draw(field, view));

/** Fills the whole view, unclipped. */
export function rasteriseContour(field: ContourField, { width, height, matrix }: View): Pixels {
  const { triangles, background, testsNearness, hasNormals } = field;
  const pixels = blankPixels(width, height);
  if (background !== undefined) fillWithColourAt(pixels, field, background);

  const isLit = field.strength > 0;
  const nearest = testsNearness ? new Float32Array(width * height).fill(-1) : undefined;
  const scanner = new TriangleScanner(width, height);
  const planes = [0, 1, 2, 3].map(() => new Float64Array(3));
  const [nearness, position, downX, downY] = planes;
  const [placed, colour] = [new Float64Array(6), new Float64Array(4)];
  for (let a = 0; a < triangles.length; a += 3 * CORNER) {
    for (let k = 0, at = a; k < 6; k += 2, at += CORNER) {
      placed[k] = matrix[0] * triangles[at] + matrix[2] * triangles[at + 1] + matrix[4];
      placed[k + 1] = matrix[1] * triangles[at] + matrix[3] * triangles[at + 1] + matrix[5];
    }
    const area = scanner.scan(placed[0], placed[1], placed[2], placed[3], placed[4], placed[5]);
    if (area === 0) continue;
    for (let k = 0; k < (isLit ? 4 : 2); k++) fitPlane(planes[k], placed, area, triangles, a + 2 + k);
    for (let y = scanner.top; y < scanner.bottom; y++) {
      for (let x = scanner.left[y]; x < scanner.right[y]; x++) {
        if (nearest) {
          const here = valueOn(nearness, x, y);
          if (here < nearest[y * width + x]) continue;
          nearest[y * width + x] = here;
        }
        const place = valueOn(position, x, y);
        let tone = 0;
        if (isLit) {
          const dx = valueOn(downX, x, y);
          const dy = valueOn(downY, x, y);
          const scale = hasNormals ? 1 : tiltIn(field, place) / (norm(dx, dy) || 1);
          tone = toneIn(field, scale * dx, scale * dy);
        }
        colourIn(field, place, tone, colour);
        putDithered(pixels, x, y, colour);
      }
    }
  }
  return pixels;
}

const valueOn = (plane: Float64Array, x: number, y: number): number => plane[0] + plane[1] * x + plane[2] * y;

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
