import { multiply, translation } from '../geometry/matrix';
import { blankPixels, type Pixels, type View } from './pixels';

/** Over this many pixels, each is too small to repay eight drawings. */
const LARGE = 1e6;

/** The mean of several drawings, each shifted within the pixel so that no two share a row or a column. */
export function supersample(draw: (view: View) => Pixels, view: View): Pixels {
  const { width, height, matrix } = view;
  const rows = width * height > LARGE ? [1, 3, 0, 2] : [4, 1, 6, 3, 0, 5, 2, 7];
  const count = rows.length;
  const sums = new Float32Array(4 * width * height);
  // Colour is weighed by alpha, and a little more, so that it survives where all is transparent.
  const least = 1 / 64;
  rows.forEach((row, column) => {
    const shift = translation((column + 0.5) / count - 0.5, (row + 0.5) / count - 0.5);
    const { data } = draw({ width, height, matrix: multiply(shift, matrix) });
    for (let i = 0; i < data.length; i += 4) {
      const weight = data[i + 3] + least;
      for (let c = i; c < i + 3; c++) sums[c] += weight * data[c];
      sums[i + 3] += weight;
    }
  });
  const mean = blankPixels(width, height);
  for (let i = 0; i < sums.length; i += 4) {
    for (let c = i; c < i + 3; c++) mean.data[c] = sums[c] / sums[i + 3];
    mean.data[i + 3] = sums[i + 3] / count - least;
  }
  return mean;
}
