import { multiply, scaling, type Matrix } from '../geometry/matrix';
import type { Picture } from '../raster/paint-sampler';
import type { Pixels } from '../raster/pixels';

/** The principal axes are found from one pixel in this many. It is a prime, so as not to fall in step with a pattern. */
const SCATTER_STEP = 7;
/** The axes need not settle: any that are orthonormal give the same errors. */
const POWER_STEPS = 20;

/** One channel, with a border of one repeated pixel on the right and below. */
export interface Channel {
  width: number;
  height: number;
  values: Float32Array;
}

/** A picture prepared for fitting: small enough to search quickly, with colour under its transparent parts. */
export interface FitTarget {
  width: number;
  height: number;
  /** RGBA, from 0 to 255. */
  data: Float32Array;
  /** 3 if it is opaque throughout. */
  channels: number;
  /** The channels turned so that the first holds as much of the fine detail as can be, and so on. Errors add up alike. */
  planes: Channel[];
  /** From the canvas into its pixels. */
  matrix: Matrix;
}

/** The side of the blocks into which a picture is averaged, so that about `pixels` are left. */
export const blockFor = ({ pixels: source }: Picture, pixels: number): number =>
  Math.max(1, Math.round(Math.sqrt((source.width * source.height) / pixels)));

export function targetOf(picture: Picture, pixels: number): FitTarget {
  const { pixels: source, matrix } = picture;
  const block = blockFor(picture, pixels);
  const [width, height] = [source.width, source.height].map((side) => Math.ceil(side / block));
  const data = blockSums(source, block, width, height);
  fillColour(data, width, height);
  let isOpaque = true;
  for (let y = 0, at = 3; y < height; y++) {
    const rows = Math.min(block, source.height - y * block);
    for (let x = 0; x < width; x++, at += 4) {
      data[at] /= rows * Math.min(block, source.width - x * block);
      isOpaque &&= data[at] === 255;
    }
  }
  const channels = isOpaque ? 3 : 4;
  const planes = principalAxes(data, width, channels).map((axis) => planeAlong(axis, data, width, height));
  return { width, height, data, channels, planes, matrix: multiply(scaling(1 / block), matrix) };
}

/** Per block: the sums of colour times alpha, and of alpha. */
function blockSums(source: Pixels, block: number, width: number, height: number): Float32Array {
  const sums = new Float32Array(4 * width * height);
  const { data } = source;
  for (let y = 0, from = 0; y < source.height; y++) {
    for (let x = 0, to = 4 * ((y / block) | 0) * width; x < source.width; to += 4) {
      let red = 0;
      let green = 0;
      let blue = 0;
      let alpha = 0;
      for (const end = Math.min(source.width, x + block); x < end; x++, from += 4) {
        red += data[from + 3] * data[from];
        green += data[from + 3] * data[from + 1];
        blue += data[from + 3] * data[from + 2];
        alpha += data[from + 3];
      }
      sums[to] += red;
      sums[to + 1] += green;
      sums[to + 2] += blue;
      sums[to + 3] += alpha;
    }
  }
  return sums;
}

/** Divides colour by alpha. Where there is none, colour comes from a coarser copy, so that no grid has to follow noise that nobody sees. */
function fillColour(data: Float32Array, width: number, height: number): void {
  const halfWidth = Math.ceil(width / 2);
  const coarseAt = (i: number): number => 4 * ((Math.floor(i / width) >> 1) * halfWidth + ((i % width) >> 1));
  let coarse: Float32Array | undefined;
  if (width * height > 1 && hasGap(data)) {
    coarse = new Float32Array(4 * halfWidth * Math.ceil(height / 2));
    for (let i = 0; i < width * height; i++)
      for (let c = 0; c < 4; c++) coarse[coarseAt(i) + c] += data[4 * i + c];
    fillColour(coarse, halfWidth, Math.ceil(height / 2));
  }
  for (let i = 0; i < width * height; i++) {
    const alpha = data[4 * i + 3];
    for (let c = 0; c < 3; c++)
      data[4 * i + c] = alpha > 0 ? data[4 * i + c] / alpha : (coarse?.[coarseAt(i) + c] ?? 0);
  }
}

/** Orthonormal, by power iteration on how neighbouring pixels differ. */
function principalAxes(data: Float32Array, width: number, channels: number): number[][] {
  const dot = (a: number[], b: number[]): number => a.reduce((sum, value, c) => sum + value * b[c], 0);
  // It starts as the identity, so that a flat picture has axes too.
  const scatter = Array.from({ length: channels }, (_, a) =>
    Array.from({ length: channels }, (_, b) => (a === b ? 1 : 0)),
  );
  const diagonal = 4 * (width + 1);
  for (let at = 0; at + diagonal < data.length; at += 4 * SCATTER_STEP) {
    for (let a = 0; a < channels; a++) {
      for (let b = 0; b < channels; b++)
        scatter[a][b] += (data[at + diagonal + a] - data[at + a]) * (data[at + diagonal + b] - data[at + b]);
    }
  }
  const axes: number[][] = [];
  while (axes.length < channels) {
    // Any start will do that is not square to the answer, as a plain one might be.
    let axis = scatter.map((_, c) => Math.cos(c * (axes.length + 0.3)));
    for (let step = 0; step < POWER_STEPS; step++) {
      axis = scatter.map((row) => dot(row, axis));
      for (const other of axes) axis = axis.map((value, c) => value - dot(axis, other) * other[c]);
      axis = axis.map((value) => value / Math.sqrt(dot(axis, axis)));
    }
    axes.push(axis);
  }
  return axes;
}

function planeAlong([r, g, b, a = 0]: number[], data: Float32Array, width: number, height: number): Channel {
  const values = new Float32Array((width + 1) * (height + 1));
  for (let y = 0, to = 0; y <= height; y++) {
    for (let x = 0; x <= width; x++) {
      const from = 4 * (Math.min(y, height - 1) * width + Math.min(x, width - 1));
      values[to++] = r * data[from] + g * data[from + 1] + b * data[from + 2] + a * data[from + 3];
    }
  }
  return { width, height, values };
}

function hasGap(data: Float32Array): boolean {
  for (let at = 3; at < data.length; at += 4) if (data[at] === 0) return true;
  return false;
}
