/** Mesh colours: a quad's own grid of samples (Baksteen, Hettinga, Echevarria and Kosinka 2021). */
import { colourGap, type Rgba } from '../colour/rgba';
import type { ColourGrid } from '../document/mesh';
import { LIMITS } from '../limits';

/**
 * Undefined for bilinear. For bicubic, 1 for each side along which the easing fades out: two different
 * resolutions can only meet without a seam if both are linear there.
 */
export type GridFilter = readonly number[] | undefined;

export function gridOf(
  resolution: number,
  colourAt: (u: number, v: number) => ArrayLike<number>,
): ColourGrid {
  const samples = new Uint8ClampedArray(4 * (resolution + 1) ** 2);
  for (let j = 0, at = 0; j <= resolution; j++) {
    for (let i = 0; i <= resolution; i++) {
      const colour = colourAt(i / resolution, j / resolution);
      for (let c = 0; c < 4; c++) samples[at++] = 255 * colour[c];
    }
  }
  return { resolution, samples: new Uint8Array(samples.buffer) };
}

/**
 * Writes the colour at (u, v) into `out` from `at` on. The cell is floor(R u), where the paper prints
 * floor((R + 1) u). shaders/mesh.frag.glsl has its twin.
 */
export function lookUp(
  { resolution, samples }: ColourGrid,
  filter: GridFilter,
  u: number,
  v: number,
  out: Float64Array,
  at = 0,
): void {
  const x = (u < 0 ? 0 : u > 1 ? 1 : u) * resolution;
  const y = (v < 0 ? 0 : v > 1 ? 1 : v) * resolution;
  const i = Math.min(x | 0, resolution - 1);
  const j = Math.min(y | 0, resolution - 1);
  let a = x - i;
  let b = y - j;
  if (filter) {
    const keepsA = (j === 0 ? filter[0] * (1 - b) : 0) + (j === resolution - 1 ? filter[2] * b : 0);
    const keepsB = (i === 0 ? filter[3] * (1 - a) : 0) + (i === resolution - 1 ? filter[1] * a : 0);
    a += (1 - keepsA) * a * (1 - a) * (2 * a - 1);
    b += (1 - keepsB) * b * (1 - b) * (2 * b - 1);
  }
  const row = 4 * (resolution + 1);
  for (let c = 0, from = row * j + 4 * i; c < 4; c++, from++) {
    const upper = samples[from] + a * (samples[from + 4] - samples[from]);
    const lower = samples[from + row] + a * (samples[from + row + 4] - samples[from + row]);
    out[at + c] = (upper + b * (lower - upper)) / 255;
  }
}

const found = new Float64Array(4);

export function gridColour(grid: ColourGrid, u: number, v: number): Rgba {
  lookUp(grid, undefined, u, v, found);
  return [found[0], found[1], found[2], found[3]];
}

/** The grid with each sample changed. */
export function mapGrid(
  { resolution, samples }: ColourGrid,
  change: (colour: Rgba, u: number, v: number) => Rgba,
): ColourGrid {
  let at = 0;
  const next = (): number => samples[at++] / 255;
  return gridOf(resolution, (u, v) => change([next(), next(), next(), next()], u, v));
}

/** Doubling keeps the old samples and puts means between them; halving keeps every other one. */
export const resampled = (grid: ColourGrid, resolution: number): ColourGrid =>
  resolution === grid.resolution ? grid : gridOf(resolution, (u, v) => gridColour(grid, u, v));

/** The (u, v) at a share t along one of a quad's sides. */
export const alongSide = (side: number, t: number): [u: number, v: number] =>
  side === 0 ? [t, 0] : side === 1 ? [1, t] : side === 2 ? [1 - t, 1] : [0, 1 - t];

/** With the rounding of the new samples, and of the pixel, this stays within two levels. */
const UNSEEN = 1.25 / 255;

/** A part of a grid, as a grid. Its samples fall between the old ones and round their peaks off, so it is as much finer as that needs. */
export function partOfGrid(grid: ColourGrid, u0: number, u1: number, v0: number, v1: number): ColourGrid {
  const oldLines = (from: number, to: number): number[] =>
    Array.from({ length: grid.resolution + 1 }, (_, k) => (k / grid.resolution - from) / (to - from)).filter(
      (t) => t >= 0 && t <= 1,
    );
  const [us, vs] = [oldLines(u0, u1), oldLines(v0, v1)];
  const colourAt = (u: number, v: number): Rgba => gridColour(grid, u0 + u * (u1 - u0), v0 + v * (v1 - v0));
  for (let { resolution } = grid; ; resolution *= 2) {
    const part = gridOf(resolution, colourAt);
    const isTrue = (u: number): boolean =>
      vs.every((v) => colourGap(gridColour(part, u, v), colourAt(u, v)) < UNSEEN);
    if (resolution >= LIMITS.gridResolution || us.every(isTrue)) return part;
  }
}
