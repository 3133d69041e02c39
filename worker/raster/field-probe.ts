import { CORNER, type ContourField } from '../contour/field';
import type { Probe } from '../contour/probe';
import { growBox, type Box } from '../geometry/box';
import { norm } from '../geometry/numbers';
import { TriangleScanner } from './scanner';
import { tiltIn } from './shade';

/** A field read point by point. A picture with pixels of this size tells which triangle shows where. */
export function fieldProbe(field: ContourField, within: Box, pixel: number): Probe {
  const { triangles: t, testsNearness } = field;
  const box = growBox(within, 4 * pixel);
  const [width, height] = [Math.ceil(box.width / pixel), Math.ceil(box.height / pixel)];
  /** One of the numbers of a triangle's corners, continued over its plane. */
  const valueAt = (a: number, k: number, x: number, y: number): number => {
    const [b, c] = [a + CORNER, a + 2 * CORNER];
    const [ux, uy, vx, vy] = [t[b] - t[a], t[b + 1] - t[a + 1], t[c] - t[a], t[c + 1] - t[a + 1]];
    const toB = (x - t[a]) * vy - (y - t[a + 1]) * vx;
    const toC = (y - t[a + 1]) * ux - (x - t[a]) * uy;
    return t[a + k] + (toB * (t[b + k] - t[a + k]) + toC * (t[c + k] - t[a + k])) / (ux * vy - uy * vx);
  };
  const centreOf = (index: number, start: number): number => start + (index + 0.5) * pixel;

  const shown = new Int32Array(width * height).fill(-1);
  const scanner = new TriangleScanner(width, height);
  const inPixels = t.map((value, i) => (value - (i % CORNER === 0 ? box.x : box.y)) / pixel);
  for (let a = 0; a < t.length; a += 3 * CORNER) {
    if (!scanner.scanAt(inPixels, a, a + CORNER, a + 2 * CORNER)) continue;
    for (let row = scanner.top; row < scanner.bottom; row++) {
      for (let column = scanner.left[row]; column < scanner.right[row]; column++) {
        const other = shown[row * width + column];
        const [x, y] = [centreOf(column, box.x), centreOf(row, box.y)];
        if (!testsNearness || other < 0 || valueAt(a, 2, x, y) >= valueAt(other, 2, x, y))
          shown[row * width + column] = a;
      }
    }
  }

  return (x, y, spot) => {
    const [column, row] = [Math.floor((x - box.x) / pixel), Math.floor((y - box.y) / pixel)];
    const a = column < 0 || row < 0 || column >= width || row >= height ? -1 : shown[row * width + column];
    spot.position = a < 0 ? (field.background ?? 0) : valueAt(a, 3, x, y);
    if (a < 0) return false;
    // A sliver's normals must not be continued past its edge, so they are read where it is known to show.
    const [atX, atY] = [centreOf(column, box.x), centreOf(row, box.y)];
    const [dx, dy] = [valueAt(a, 4, atX, atY), valueAt(a, 5, atX, atY)];
    const scale = tiltIn(field, spot.position) / (norm(dx, dy) || 1);
    spot.normalX = scale * dx;
    spot.normalY = scale * dy;
    return true;
  };
}
