import { clamp } from '../geometry/numbers';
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
  // For each row, the edges' parts within it: from one x to another, and how high.
  const crossings = Array.from({ length: height }, (): number[] => []);
  for (const p of lines) {
    for (let i = stride, j = 0; i < p.length; j = i, i += stride) {
      const slope = (p[i] - p[j]) / (p[i + 1] - p[j + 1]);
      const sign = p[i + 1] < p[j + 1] ? 1 : -1;
      const bottom = Math.min(height, Math.max(p[i + 1], p[j + 1]));
      for (let y = Math.max(0, Math.min(p[i + 1], p[j + 1])); y < bottom; y = Math.floor(y) + 1) {
        const rise = Math.min(bottom, Math.floor(y) + 1) - y;
        const x = p[j] + (y - p[j + 1]) * slope;
        crossings[Math.floor(y)].push(x, x + rise * slope, sign * rise);
      }
    }
  }
  const coverage = new Uint8ClampedArray(width * height);
  // Each part notes by how much coverage steps up at each pixel; summing along the row gives the coverage.
  const steps = new Float32Array(width + 2);
  crossings.forEach((row, y) => {
    if (row.length === 0) return;
    for (let k = 0; k < row.length; k += 3) addCrossing(steps, width, row[k], row[k + 1], row[k + 2]);
    sumRow(steps, coverage.subarray(y * width, (y + 1) * width));
    steps.fill(0);
  });
  return coverage;
}

function sumRow(steps: Float32Array, row: Uint8ClampedArray): void {
  for (let x = 0, sum = 0, width = row.length; x < width;) {
    const start = x;
    sum += steps[x++];
    while (x < width && steps[x] === 0) x++;
    if (x === start + 1) row[start] = 255 * Math.abs(sum);
    else row.fill(255 * Math.abs(sum), start, x);
  }
}

/** Visits runs of pixels that hold all those not wholly covered. The rest are passed over four at a time. */
export function forEachRunNotFull(
  coverage: Uint8ClampedArray,
  visit: (start: number, end: number) => void,
): void {
  const count = coverage.length >> 2;
  const fours = new Int32Array(coverage.buffer, coverage.byteOffset, count);
  for (let k = 0; k < count; k++) {
    const start = k;
    while (k < count && fours[k] !== -1) k++;
    if (k > start) visit(4 * start, 4 * k);
  }
  visit(4 * count, coverage.length);
}

/** The part of an edge within one row: from x0 to x1, and `rise` high. */
function addCrossing(steps: Float32Array, width: number, x0: number, x1: number, rise: number): void {
  const left = Math.min(x0, x1);
  const right = Math.max(x0, x1, left + 1e-6);
  const density = rise / (right - left);
  if (left < 0) steps[0] += density * (Math.min(right, 0) - left);
  for (let x = clamp(left, 0, width); x < Math.min(right, width); x = Math.floor(x) + 1) {
    const column = Math.floor(x);
    const end = Math.min(right, column + 1);
    const share = density * (end - x);
    const middle = (x + end) / 2 - column;
    steps[column] += share * (1 - middle);
    steps[column + 1] += share * middle;
  }
}
