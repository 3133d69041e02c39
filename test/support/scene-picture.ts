import { IDENTITY } from '../../worker/geometry/matrix';
import { scrambled } from '../../worker/geometry/random';
import { blankPixels } from '../../worker/raster/pixels';

/** A square picture of `colourAt(u, v)`, in levels of 255. */
export function pictureOf(side, colourAt) {
  const pixels = blankPixels(side, side);
  for (let i = 0; i < side * side; i++)
    pixels.data.set(colourAt(((i % side) + 0.5) / side, (Math.floor(i / side) + 0.5) / side, i), 4 * i);
  return { pixels, matrix: IDENTITY };
}

/** What makes a photograph hard: a smooth sky, a sharp disc, a slanting horizon, ripples and noise. */
export const scenePicture = (side) =>
  pictureOf(side, (u, v, i) => {
    const noise = (scrambled(i) & 3) - 1.5;
    const ripple = 40 * Math.sin(70 * v + 6 * Math.sin(9 * u));
    if (v > 0.62 + 0.15 * u) return [30 + noise, 90 + ripple, 130 + ripple, 255];
    if ((u - 0.33) ** 2 + (v - 0.3) ** 2 < 0.02) return [250, 220 - 150 * v + noise, 60, 255];
    return [90 + 200 * v + noise, 140 + 60 * u * v, 230 - 120 * v + noise, 255];
  });
