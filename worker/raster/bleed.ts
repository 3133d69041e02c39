import { wordsOf, type Pixels } from './pixels';

/** Out of 255: a pixel that is covered less has too little of its colour left. */
const WELL_COVERED = 128;

/**
 * Carries the colours of a painted shape out over the whole picture, each pixel taking that of the nearest
 * one in the shape. `coverage` is the shape's, whose antialiasing is taken out of the alpha.
 */
export function bleed(pixels: Pixels, coverage: Uint8ClampedArray): void {
  const { width, data } = pixels;
  const words = wordsOf(pixels);
  const isKnown = new Uint8Array(words.length);
  const queue = new Int32Array(words.length);
  let end = 0;
  // The colours that travel are those that no antialiasing has touched.
  const isFull = (at: number): boolean => coverage[at] === 255;
  const isInner = (at: number): boolean =>
    isFull(at) && isFull(at - 1) && isFull(at + 1) && isFull(at - width) && isFull(at + width);
  const spread = (mayTake: (at: number) => boolean): void => {
    for (let next = 0; next < end; next++) {
      const from = queue[next];
      const column = from % width;
      for (const to of [
        column > 0 ? from - 1 : -1,
        column < width - 1 ? from + 1 : -1,
        from - width,
        from + width,
      ]) {
        if (isKnown[to] !== 0 || !mayTake(to)) continue;
        words[to] = words[from];
        isKnown[(queue[end++] = to)] = 1;
      }
    }
  };
  for (let at = 0; at < words.length; at++) if (isInner(at)) isKnown[(queue[end++] = at)] = 1;
  spread((at) => coverage[at] > 0);
  // What is left of the shape are pieces too thin to have an inside.
  for (let at = 0; at < words.length; at++) {
    if (isKnown[at] || coverage[at] < WELL_COVERED) continue;
    data[4 * at + 3] *= 255 / coverage[at];
    isKnown[(queue[end++] = at)] = 1;
  }
  spread(() => true);
}
