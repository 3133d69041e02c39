/** Antialiasing and bleeding for a point-sampled mesh. Both need only the lines where the picture jumps. */
import type { Matrix } from '../geometry/matrix';
import { clamp, norm } from '../geometry/numbers';
import { STRIDE } from '../surface/patch';
import type { Seam } from '../surface/surface';
import { coverageOf, forEachRunNotFull } from './coverage';
import { FAINTEST, wordsOf, type Pixels } from './pixels';

/** A pixel among drawn neighbours that is this well covered lies on a hairline between loose patches. */
const CRACK = 0.8 * 255;

export function placedSeams(seams: readonly Seam[], m: Matrix): Seam[] {
  return seams.map(({ points, isOutline }) => {
    const placed = points.slice();
    for (let i = 0; i < points.length; i += STRIDE) {
      placed[i] = m[0] * points[i] + m[2] * points[i + 1] + m[4];
      placed[i + 1] = m[1] * points[i] + m[3] * points[i + 1] + m[5];
    }
    return { points: placed, isOutline };
  });
}

/** Where a seam runs between two drawn pixels, the one that it crosses takes its share of the other. */
export function softenSeams(pixels: Pixels, seams: readonly Seam[]): void {
  const { width, height, data } = pixels;
  const words = wordsOf(pixels);
  const blends: { at: number; colour: number[] }[] = [];
  for (const { points } of seams) {
    for (let i = STRIDE; i < points.length; i += STRIDE) {
      const major =
        Math.abs(points[i] - points[i - STRIDE]) > Math.abs(points[i + 1] - points[i + 1 - STRIDE]) ? 0 : 1;
      const [from, to] = [points[i - STRIDE + major], points[i + major]];
      const slope = (points[i + 1 - major] - points[i - STRIDE + 1 - major]) / (to - from);
      const [length, breadth, along, across] =
        major === 0 ? [width, height, 1, width] : [height, width, width, 1];
      const end = Math.min(length, Math.ceil(Math.max(from, to) - 0.5));
      for (let step = Math.max(0, Math.ceil(Math.min(from, to) - 0.5)); step < end; step++) {
        const crossing = points[i - STRIDE + 1 - major] + (step + 0.5 - from) * slope;
        const own = Math.floor(crossing);
        const offset = crossing - own - 0.5;
        const other = own + (offset > 0 ? 1 : -1);
        if (Math.min(own, other) < 0 || Math.max(own, other) >= breadth) continue;
        const [at, beyond] = [step * along + own * across, step * along + other * across];
        if (words[at] !== 0 && words[beyond] !== 0)
          blends.push({ at, colour: mixed(data, 4 * at, 4 * beyond, 0.5 - Math.abs(offset)) });
      }
    }
  }
  for (const { at, colour } of blends) {
    data.set(colour, 4 * at);
    words[at] ||= FAINTEST;
  }
}

function mixed(data: Uint8ClampedArray, a: number, b: number, share: number): number[] {
  const alpha = (1 - share) * data[a + 3] + share * data[b + 3];
  const weight = alpha > 0 ? (share * data[b + 3]) / alpha : share;
  const channel = (c: number): number => data[a + c] + weight * (data[b + c] - data[a + c]);
  return [channel(0), channel(1), channel(2), alpha];
}

/** How much of each pixel the mesh covers. A fold's back side counts against the outline, so `hasFolds` trusts the drawing more. */
export function meshCoverage(pixels: Pixels, outline: readonly Seam[], hasFolds: boolean): Uint8ClampedArray {
  const { width, height } = pixels;
  const words = wordsOf(pixels);
  const coverage = coverageOf(
    outline.map(({ points }) => points),
    pixels,
    STRIDE,
  );
  const least = hasFolds ? 0 : CRACK;
  forEachRunNotFull(coverage, (start, end) => {
    for (let at = start; at < end; at++) {
      if (coverage[at] === 255) continue;
      const isDrawn = words[at] !== 0;
      if (isDrawn && coverage[at] === 0) coverage[at] = 255;
      if (coverage[at] < least || !(isDrawn || coverage[at] >= CRACK)) continue;
      const isAmongDrawn =
        words[at - 1] !== 0 && words[at + 1] !== 0 && words[at - width] !== 0 && words[at + width] !== 0;
      const isOnRim =
        at < width || at >= width * (height - 1) || at % width === 0 || at % width === width - 1;
      if (isAmongDrawn && !isOnRim) coverage[at] = 255;
    }
  });
  return coverage;
}

/** Gives undrawn pixels within `reach` of the outline its colour, nearest first, and fills pinholes from beside them. */
export function bleed(
  pixels: Pixels,
  outline: readonly Seam[],
  coverage: Uint8ClampedArray,
  reach: number,
): void {
  const { width, height, data } = pixels;
  const words = wordsOf(pixels);
  for (let radius = 0; radius <= reach; radius++) {
    for (const { points: p } of outline) {
      for (let i = STRIDE, j = 0; i < p.length; j = i, i += STRIDE) {
        const [first, last] = partInside(p[j], p[j + 1], p[i], p[i + 1], width, height, reach + 1);
        const steps = Math.ceil(1.5 * (last - first) * norm(p[i] - p[j], p[i + 1] - p[j + 1]));
        for (let step = 0; step <= steps && first <= last; step++) {
          const t = first + ((last - first) * step) / (steps || 1);
          const cx = Math.floor(p[j] + t * (p[i] - p[j]));
          const cy = Math.floor(p[j + 1] + t * (p[i + 1] - p[j + 1]));
          for (let y = Math.max(0, cy - radius); y <= Math.min(height - 1, cy + radius); y++) {
            for (let x = Math.max(0, cx - radius); x <= Math.min(width - 1, cx + radius); x++) {
              const at = y * width + x;
              if (words[at] !== 0) continue;
              for (let c = 0; c < 4; c++)
                data[4 * at + c] = 255 * (p[j + 2 + c] + t * (p[i + 2 + c] - p[j + 2 + c]));
              words[at] ||= FAINTEST;
            }
          }
        }
      }
    }
  }
  fillPinholes(words, width, coverage);
}

function fillPinholes(words: Int32Array, width: number, coverage: Uint8ClampedArray): void {
  for (let at = words.indexOf(0); at >= 0; at = words.indexOf(0, at)) {
    for (; at < words.length && words[at] === 0; at++)
      if (coverage[at] > 0)
        words[at] = words[at - 1] || words[at - width] || words[at + 1] || words[at + width];
  }
}

/** The span of parameters for which a segment lies in the picture, grown by a margin. */
function partInside(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  width: number,
  height: number,
  margin: number,
): [number, number] {
  const span = (a: number, b: number, size: number): [number, number] => {
    if (a === b) return a >= -margin && a <= size + margin ? [0, 1] : [1, 0];
    const [p, q] = [(-margin - a) / (b - a), (size + margin - a) / (b - a)];
    return Math.max(p, q) < 0 || Math.min(p, q) > 1
      ? [1, 0]
      : [clamp(Math.min(p, q), 0, 1), clamp(Math.max(p, q), 0, 1)];
  };
  const [[left, right], [top, bottom]] = [span(ax, bx, width), span(ay, by, height)];
  return [Math.max(left, top), Math.min(right, bottom)];
}
