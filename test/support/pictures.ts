export const pixelAt = ({ width, data }, x, y) => [
  ...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1)),
];

export const overWhite = ([r, g, b, a]) => [
  ...[r, g, b].map((value) => 255 + ((value - 255) * a) / 255),
  255,
];

/** The last comparison that `errorsOf` made, for picture-diffs.ts to write out if the test fails. */
export const lastComparison = { picture: undefined, wanted: undefined };

/** Side by side: what was wanted, what was drawn, and their difference, in which an error of 16 is white. Blue was passed over. */
export function diffSheet({ picture, wanted }) {
  const { width, height } = picture;
  const data = new Uint8ClampedArray(4 * 3 * width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [expected, got] = [wanted(x + 0.5, y + 0.5), pixelAt(picture, x, y)];
      const difference = expected ? grey(errorBetween(got, expected) / 16) : [0, 0, 96, 255];
      [expected ?? [0, 0, 0, 0], got, difference].forEach((colour, k) =>
        data.set(colour, 4 * ((3 * y + k) * width + x)),
      );
    }
  }
  return { width: 3 * width, height, data };
}

function errorBetween(got, expected) {
  const gaps = [0, 1, 2].map((c) => Math.abs(got[c] * got[3] - expected[c] * expected[3]) / 255);
  return Math.max(...gaps, Math.abs(got[3] - expected[3]));
}

/**
 * Compares a picture with `wanted(x, y)`, the RGBA at a pixel's centre, or undefined to pass over it.
 * Colour is weighed by alpha. `off` is the share of pixels that are wrong by over 10.
 */
export function errorsOf(picture, wanted, step = 1) {
  Object.assign(lastComparison, { picture, wanted });
  let [count, sum, worst, off] = [0, 0, 0, 0];
  for (let y = 0; y < picture.height; y += step) {
    for (let x = 0; x < picture.width; x += step) {
      const expected = wanted(x + 0.5, y + 0.5);
      if (!expected) continue;
      const error = errorBetween(pixelAt(picture, x, y), expected);
      count++;
      sum += error;
      worst = Math.max(worst, error);
      if (error > 10) off++;
    }
  }
  if (count < 20) throw new Error(`Only ${count} pixels were compared`);
  return { mean: sum / count, worst, off: off / count };
}

/** The picture as a `wanted` function, where its alpha is above zero for `margin` pixels round. */
export const insideOf =
  (picture, margin = 2) =>
  (cx, cy) => {
    const [x, y] = [Math.floor(cx), Math.floor(cy)];
    if (Math.min(x, y, picture.width - 1 - x, picture.height - 1 - y) < margin) return undefined;
    for (let j = -margin; j <= margin; j++) {
      for (let i = -margin; i <= margin; i++)
        if (picture.data[4 * ((y + j) * picture.width + x + i) + 3] === 0) return undefined;
    }
    return pixelAt(picture, x, y);
  };

export const everywhere = (picture) => (x, y) => pixelAt(picture, Math.floor(x), Math.floor(y));

export const grey = (level) => [255 * level, 255 * level, 255 * level, 255];
