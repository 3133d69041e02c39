/** Coverage says how much of a pixel a shape takes. A mask of sample points says which part. */
import type { Pixels } from './pixels';

export const SAMPLES = 32;

/** Sample k lies in row k and column 7 k of a 32 x 32 grid: a lattice that is even in every direction. */
const ACROSS = Float64Array.from({ length: SAMPLES }, (_, k) => (((7 * k) % SAMPLES) + 0.5) / SAMPLES);

/** For each pixel, a bit for each sample inside the outline. The lines are as for `coverageOf`. */
export function sampleMasks(
  lines: readonly number[][],
  { width, height }: Pick<Pixels, 'width' | 'height'>,
  stride = 2,
): Int32Array {
  const masks = new Int32Array(width * height);
  for (const p of lines) {
    for (let i = stride, j = 0; i < p.length; j = i, i += stride) {
      // From the upper end, so that two shapes agree on an edge that they share.
      const [top, bottom] = p[i + 1] < p[j + 1] ? [i, j] : [j, i];
      const slope = (p[bottom] - p[top]) / (p[bottom + 1] - p[top + 1]);
      const end = Math.min(SAMPLES * height, Math.ceil(SAMPLES * p[bottom + 1] - 0.5));
      for (let row = Math.max(0, Math.ceil(SAMPLES * p[top + 1] - 0.5)); row < end; row++) {
        const sample = row % SAMPLES;
        const x = Math.ceil(p[top] + ((row + 0.5) / SAMPLES - p[top + 1]) * slope - ACROSS[sample]);
        if (x < width) masks[((row - sample) / SAMPLES) * width + Math.max(0, x)] ^= 1 << sample;
      }
    }
  }
  for (let start = 0; start < masks.length; start += width)
    for (let at = start + 1; at < start + width; at++) masks[at] ^= masks[at - 1];
  return masks;
}

export function countBits(mask: number): number {
  let count = 0;
  for (; mask !== 0; mask &= mask - 1) count++;
  return count;
}
