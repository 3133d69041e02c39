import type { Rgba } from '../colour/rgba';
import { transformPoint, type Matrix } from '../geometry/matrix';
import { clamp } from '../geometry/numbers';
import type { Outline } from '../geometry/outline';
import { outlineCoverage } from './clip';
import { wordsOf, type Pixels } from './pixels';

/** Pixels, and the map from the canvas into them. */
export interface Picture {
  pixels: Pixels;
  matrix: Matrix;
}

/** Between pixel centres, weighed by alpha, so that the colour of transparent pixels does not show. */
export function colourIn(
  { pixels: { width, height, data }, matrix }: Picture,
  canvasX: number,
  canvasY: number,
): Rgba {
  const [px, py] = transformPoint(matrix, canvasX, canvasY);
  const [x, y] = [clamp(px - 0.5, 0, width - 1), clamp(py - 0.5, 0, height - 1)];
  const [i, j] = [Math.floor(x), Math.floor(y)];
  const sum: Rgba = [0, 0, 0, 0];
  let total = 0;
  for (let k = 0; k < 4; k++) {
    const at = 4 * (Math.min(j + (k >> 1), height - 1) * width + Math.min(i + (k & 1), width - 1));
    const share = (k & 1 ? x - i : 1 + i - x) * (k >> 1 ? y - j : 1 + j - y);
    const weight = share * (data[at + 3] + 1e-3);
    for (let c = 0; c < 3; c++) sum[c] += weight * data[at + c];
    sum[3] += share * data[at + 3];
    total += weight;
  }
  const tidy = (value: number): number => Math.round(value) / 255;
  return [tidy(sum[0] / total), tidy(sum[1] / total), tidy(sum[2] / total), tidy(sum[3])];
}

/**
 * A picture of a shape, changed in place into a picture of its paint: the outline's antialiasing is taken
 * out, and the nearest colour carries on outside it.
 */
export function extendPaint(picture: Picture, outline: Outline): Picture {
  const { pixels } = picture;
  const { width, height, data } = pixels;
  const coverage = outlineCoverage(outline, { width, height, matrix: picture.matrix });
  // Whoever drew the picture may have faded a pixel on the rim that we take for whole.
  const isOnRim = (at: number): boolean =>
    [1, width - 1, width, width + 1].some((step) => coverage[at - step] < 255 || coverage[at + step] < 255);
  const isKnown = coverage.map((share, at) =>
    Number(share === 255 && (data[4 * at + 3] === 255 || !isOnRim(at))),
  );
  spreadKnown(pixels, isKnown, 4);
  // Parts thinner than a pixel cover none wholly, so there the antialiasing is divided out.
  coverage.forEach((share, at) => {
    if (isKnown[at] || share < 24 || data[4 * at + 3] === 0) return;
    const alpha = data[4 * at + 3] / share;
    data[4 * at + 3] = alpha > 0.6 ? 255 : 255 * alpha;
    isKnown[at] = 1;
  });
  spreadKnown(pixels, isKnown, Infinity);
  return picture;
}

/** Pixels that are not known take the nearest known one's colour, up to so many steps away, and are then known. */
export function spreadKnown(pixels: Pixels, isKnown: Uint8Array | Uint8ClampedArray, steps: number): void {
  const { width } = pixels;
  const words = wordsOf(pixels);
  let front: number[] = [];
  isKnown.forEach(
    (known, at) =>
      known &&
      !(isKnown[at - 1] && isKnown[at + 1] && isKnown[at - width] && isKnown[at + width]) &&
      front.push(at),
  );
  for (let step = 0; step < steps && front.length > 0; step++) {
    const next: number[] = [];
    for (const at of front) {
      const x = at % width;
      for (const other of [x > 0 ? at - 1 : at, x < width - 1 ? at + 1 : at, at - width, at + width]) {
        if (isKnown[other] !== 0) continue;
        isKnown[other] = 1;
        words[other] = words[at];
        next.push(other);
      }
    }
    front = next;
  }
}
