import { clamp } from '../geometry/numbers';
import type { Pixels } from './pixels';

/** Columns are passed over this many at a time where no edge crosses them. */
const BLOCK = 32;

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
  const hasSteps = new Uint8Array(Math.ceil(steps.length / BLOCK));
  crossings.forEach((row, y) => {
    if (row.length === 0) return;
    for (let k = 0; k < row.length; k += 3)
      addCrossing(steps, hasSteps, width, row[k], row[k + 1], row[k + 2]);
    sumRow(steps, hasSteps, coverage, y * width, width);
  });
  return coverage;
}

/** Writes a row of `coverage` from `first` on, and leaves `steps` and `hasSteps` all zero again. */
function sumRow(
  steps: Float32Array,
  hasSteps: Uint8Array,
  coverage: Uint8ClampedArray,
  first: number,
  width: number,
): void {
  let sum = 0;
  let done = 0;
  for (let block = 0; block < hasSteps.length; block++) {
    if (hasSteps[block] === 0) continue;
    hasSteps[block] = 0;
    const start = Math.min(width, BLOCK * block);
    if (start > done) coverage.fill(255 * Math.abs(sum), first + done, first + start);
    done = Math.min(width, start + BLOCK);
    for (let x = start; x < done; x++) {
      sum += steps[x];
      steps[x] = 0;
      coverage[first + x] = 255 * Math.abs(sum);
    }
  }
  coverage.fill(255 * Math.abs(sum), first + done, first + width);
  steps[width] = 0;
}

/** Visits runs of pixels that hold all those not wholly covered. The rest are passed over sixteen at a time. */
export function forEachRunNotFull(
  coverage: Uint8ClampedArray,
  visit: (start: number, end: number) => void,
): void {
  const count = coverage.length >> 2;
  const fours = new Int32Array(coverage.buffer, coverage.byteOffset, count);
  for (let k = 0; k < count; k++) {
    while (k + 4 < count && (fours[k] & fours[k + 1] & fours[k + 2] & fours[k + 3]) === -1) k += 4;
    const start = k;
    while (k < count && fours[k] !== -1) k++;
    if (k > start) visit(4 * start, 4 * k);
  }
  visit(4 * count, coverage.length);
}

/** The part of an edge within one row: from x0 to x1, and `rise` high. */
function addCrossing(
  steps: Float32Array,
  hasSteps: Uint8Array,
  width: number,
  x0: number,
  x1: number,
  rise: number,
): void {
  const left = Math.min(x0, x1);
  const right = Math.max(x0, x1, left + 1e-6);
  const density = rise / (right - left);
  if (left < 0) {
    steps[0] += density * (Math.min(right, 0) - left);
    hasSteps[0] = 1;
  }
  for (let x = clamp(left, 0, width); x < Math.min(right, width); x = Math.floor(x) + 1) {
    const column = Math.floor(x);
    const end = Math.min(right, column + 1);
    const share = density * (end - x);
    const middle = (x + end) / 2 - column;
    steps[column] += share * (1 - middle);
    steps[column + 1] += share * middle;
    hasSteps[(column / BLOCK) | 0] = hasSteps[((column + 1) / BLOCK) | 0] = 1;
  }
}
