import { clamp } from '../geometry/polygon';
import type { Pixels } from './pixels';

/**
 * The exact share of each pixel, out of 255, that lies inside an outline that does not cross itself. The
 * lines are in pixels, and together must close: each alone need not.
 */
export function coverageOf(
  lines: readonly number[][],
  { width, height }: Pick<Pixels, 'width' | 'height'>,
  stride = 2,
): Uint8ClampedArray {
  // Each edge notes by how much coverage steps up at each pixel; summing along the row gives the coverage.
  const steps = new Float32Array((width + 2) * height);
  for (const p of lines) {
    for (let i = stride, j = 0; i < p.length; j = i, i += stride) {
      const slope = (p[i] - p[j]) / (p[i + 1] - p[j + 1]);
      const sign = p[i + 1] < p[j + 1] ? 1 : -1;
      const bottom = Math.min(height, Math.max(p[i + 1], p[j + 1]));
      for (let y = Math.max(0, Math.min(p[i + 1], p[j + 1])); y < bottom; y = Math.floor(y) + 1) {
        const rise = Math.min(bottom, Math.floor(y) + 1) - y;
        const x = p[j] + (y - p[j + 1]) * slope;
        addCrossing(steps, Math.floor(y) * (width + 2), width, x, x + rise * slope, sign * rise);
      }
    }
  }
  const coverage = new Uint8ClampedArray(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0, sum = 0; x < width; x++)
      coverage[y * width + x] = 255 * Math.abs((sum += steps[y * (width + 2) + x]));
  }
  return coverage;
}

/** The part of an edge within one row: from x0 to x1, and `rise` high. */
function addCrossing(
  steps: Float32Array,
  row: number,
  width: number,
  x0: number,
  x1: number,
  rise: number,
): void {
  const left = Math.min(x0, x1);
  const right = Math.max(x0, x1, left + 1e-6);
  const density = rise / (right - left);
  if (left < 0) steps[row] += density * (Math.min(right, 0) - left);
  for (let x = clamp(left, 0, width); x < Math.min(right, width); x = Math.floor(x) + 1) {
    const column = Math.floor(x);
    const end = Math.min(right, column + 1);
    const share = density * (end - x);
    const middle = (x + end) / 2 - column;
    steps[row + column] += share * (1 - middle);
    steps[row + column + 1] += share * middle;
  }
}
