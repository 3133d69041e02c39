/**
 * Lays shapes over each other without taking coverage for opacity, which would let the ground show along an
 * edge that two of them share. Partly covered pixels wait as fragments until all are in: Carpenter's A-buffer.
 */
import { blankPixels, wordsOf, type Pixels } from './pixels';
import { countBits, SAMPLES } from './subpixels';

/** A gap of this many samples between two shapes is the flattening of one curve in two ways. */
const HAIRLINE = 3;
const WHOLE = 255;

export interface Sheet {
  /** Not yet faded by the coverage. */
  pixels: Pixels;
  coverage: Uint8ClampedArray;
  /** Which samples of a partly covered pixel are inside. */
  maskAt: (at: number) => number;
}

interface Fragment {
  word: number;
  coverage: number;
  mask: number;
}

export class Stack {
  private readonly picture: Pixels;
  private readonly words: Int32Array;
  /** By pixel, bottom first. They lie over what the picture has there. */
  private readonly waiting = new Map<number, Fragment[]>();
  private readonly isWaiting: Uint8Array;
  /** How much shows through at each sample. The last stands for slivers that hold none. */
  private readonly clear = new Float64Array(SAMPLES + 1);

  constructor(width: number, height: number) {
    this.picture = blankPixels(width, height);
    this.words = wordsOf(this.picture);
    this.isWaiting = new Uint8Array(width * height);
  }

  add({ pixels, coverage, maskAt }: Sheet, left: number, top: number): void {
    const { words, waiting, isWaiting } = this;
    const source = wordsOf(pixels);
    for (let y = 0, from = 0; y < pixels.height; y++) {
      for (let x = 0, to = (top + y) * this.picture.width + left; x < pixels.width; x++, from++, to++) {
        const word = source[from];
        const alpha = word >>> 24;
        const share = coverage[from];
        if (share === WHOLE && alpha === 255) {
          words[to] = word;
          if (isWaiting[to]) waiting.delete(to);
          isWaiting[to] = 0;
        } else if (share === 0 || alpha === 0) {
          // Colour stays under transparent pixels, so that scaling the picture shows no fringe.
          words[to] ||= word & 0xffffff;
        } else if (share === WHOLE && !isWaiting[to]) this.blend(to, word);
        else {
          const fragment = { word, coverage: share, mask: share === WHOLE ? -1 : maskAt(from) };
          if (isWaiting[to]) waiting.get(to)?.push(fragment);
          else waiting.set(to, [fragment]);
          isWaiting[to] = 1;
        }
      }
    }
  }

  finish(): Pixels {
    for (const [at, fragments] of this.waiting) this.blend(at, this.merged(fragments));
    return this.picture;
  }

  private blend(at: number, word: number): void {
    const { data } = this.picture;
    const alpha = word >>> 24;
    const rest = (data[4 * at + 3] * (255 - alpha)) / 255;
    if (rest === 0) return void (this.words[at] = word);
    for (let c = 0; c < 3; c++)
      data[4 * at + c] = (alpha * ((word >> (8 * c)) & 255) + rest * data[4 * at + c]) / (alpha + rest);
    data[4 * at + 3] = alpha + rest;
  }

  /** Each fragment counts by its exact area. The samples only say how much of that the ones above it hide. */
  private merged(fragments: readonly Fragment[]): number {
    const clear = this.clear.fill(1);
    const weights: number[] = [];
    let [total, partial] = [0, 0];
    for (let k = fragments.length - 1; k >= 0; k--) {
      const { word, coverage, mask } = fragments[k];
      const alpha = (word >>> 24) / 255;
      const shown = coverage === WHOLE ? 1 : (coverage / WHOLE) * this.clearAmong(mask);
      total += weights[k] = alpha * Math.min(shown, 1 - total);
      if (coverage < WHOLE) partial += weights[k];
      for (let s = 0; s < SAMPLES; s++) if ((mask >> s) & 1) clear[s] *= 1 - alpha;
      if (mask === 0 || coverage === WHOLE) clear[SAMPLES] *= 1 - alpha;
    }
    // The fragments on either side of a hairline grow to close it.
    const tiled = samplesTiledBy(fragments);
    const growth = tiled === 0 ? 1 : Math.max(0, 1 + (1 - this.clearAmong(tiled) - total) / partial);
    let [red, green, blue, alpha] = [0, 0, 0, 0];
    fragments.forEach(({ word, coverage }, k) => {
      const weight = coverage < WHOLE ? growth * weights[k] : weights[k];
      red += weight * (word & 255);
      green += weight * ((word >> 8) & 255);
      blue += weight * ((word >> 16) & 255);
      alpha += weight;
    });
    const level = (sum: number): number => Math.round(sum / alpha);
    return level(red) | (level(green) << 8) | (level(blue) << 16) | (Math.round(255 * alpha) << 24);
  }

  private clearAmong(mask: number): number {
    if (mask === 0) return this.clear[SAMPLES];
    let sum = 0;
    for (let s = 0; s < SAMPLES; s++) if ((mask >> s) & 1) sum += this.clear[s];
    return sum / countBits(mask);
  }
}

/** The samples of the partial fragments, if they fill the pixel from different sides but for a hairline. Else 0. */
function samplesTiledBy(fragments: readonly Fragment[]): number {
  let [union, least] = [0, WHOLE];
  for (const { coverage, mask } of fragments) {
    if (coverage === WHOLE) continue;
    union |= mask;
    least = Math.min(least, coverage);
  }
  // Fragments that each nearly fill it are copies of one edge, and what they leave is real.
  return SAMPLES - countBits(union) <= HAIRLINE && least < 0.75 * WHOLE ? union : 0;
}
