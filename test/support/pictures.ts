export const pixelAt = ({ width, data }, x, y) => [
  ...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1)),
];

export const overWhite = ([r, g, b, a]) => [
  ...[r, g, b].map((value) => 255 + ((value - 255) * a) / 255),
  255,
];

/**
 * Compares a picture with `wanted(x, y)`, the RGBA at a pixel's centre, or undefined to pass over it.
 * Colour is weighed by alpha. `off` is the share of pixels that are wrong by over 10.
 */
export function errorsOf(picture, wanted, step = 1) {
  let [count, sum, worst, off] = [0, 0, 0, 0];
  for (let y = 0; y < picture.height; y += step) {
    for (let x = 0; x < picture.width; x += step) {
      const expected = wanted(x + 0.5, y + 0.5);
      if (!expected) continue;
      const got = pixelAt(picture, x, y);
      const gaps = [0, 1, 2].map((c) => Math.abs(got[c] * got[3] - expected[c] * expected[3]) / 255);
      const error = Math.max(...gaps, Math.abs(got[3] - expected[3]));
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
