import { wholePixels, type Box } from '../geometry/box';
import { invert, multiply, transformBox, translation, type Matrix } from '../geometry/matrix';

/** Rows from the top; sRGB bytes with straight alpha. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8ClampedArray<ArrayBuffer>;
}

/** A picture's size, and the map from artwork into it. */
export interface View {
  width: number;
  height: number;
  matrix: Matrix;
}

export const blankPixels = (width: number, height: number): Pixels => ({
  width,
  height,
  data: new Uint8ClampedArray(4 * width * height),
});

/**
 * An 8 x 8 Bayer matrix of thresholds in (0, 1), by rows: add one to a level and round down. Unlike noise
 * it leaves whole levels alone and compresses well. shaders/dither.glsl is its twin.
 */
export const DITHER = Float32Array.from({ length: 64 }, (_, i) => {
  const y = i >> 3;
  const mixed = (i & 7) ^ y;
  let rank = 0;
  for (let bit = 0; bit < 3; bit++) rank = (rank << 2) | (((mixed >> bit) & 1) << 1) | ((y >> bit) & 1);
  return (rank + 0.5) / 64;
});

/** A number for each pixel, with red in the lowest byte. */
export const wordsOf = ({ data }: Pixels): Int32Array =>
  new Int32Array(data.buffer, data.byteOffset, data.length / 4);

/** Stands in for transparent black, because all zero means that nothing was drawn. */
export const FAINTEST = 1;

/** What the view shows of the artwork. */
export const visibleBox = ({ width, height, matrix }: View): Box =>
  transformBox(invert(matrix), { x: 0, y: 0, width, height });

/** Multiplies a picture's alpha by that of another of its size, in place. */
export function fadedBy(picture: Pixels, mask: Pixels): Pixels {
  const { data } = picture;
  for (let i = 3; i < data.length; i += 4) data[i] = (data[i] * mask.data[i]) / 255;
  return picture;
}

/** The whole pixels of a view that a box of them touches, as a view with its place. Undefined if there are none. */
export function partOfView(view: View, within: Box): (View & Box) | undefined {
  const box = wholePixels(within);
  const [x, y] = [Math.max(0, box.x), Math.max(0, box.y)];
  const width = Math.min(view.width, box.x + box.width) - x;
  const height = Math.min(view.height, box.y + box.height) - y;
  if (!(width > 0 && height > 0)) return undefined;
  return { x, y, width, height, matrix: multiply(translation(-x, -y), view.matrix) };
}
