import { outlineRings, transformOutline, type Outline } from '../geometry/outline';
import { coverageOf } from './coverage';
import type { Pixels, View } from './pixels';

/** In pixels: an edge that is off by this much changes a pixel by 5 of 255 at most. */
const PIXEL_FLATNESS = { tolerance: 0.02, maxTurn: Infinity };

export function outlineCoverage(outline: Outline, view: View): Uint8ClampedArray {
  const rings = outlineRings(transformOutline(view.matrix, outline), PIXEL_FLATNESS);
  return coverageOf(
    rings.map((ring) => [...ring, ring[0], ring[1]]),
    view,
  );
}

/** Only alpha changes. Colour stays, so that scaling the picture later shows no fringe. */
export function clipPixels({ data }: Pixels, outline: Outline, view: View): void {
  outlineCoverage(outline, view).forEach((share, i) => {
    if (share < 255) data[4 * i + 3] = (data[4 * i + 3] * share) / 255;
  });
}
