import { IDENTITY } from '../geometry/matrix';
import { outlineRings, transformOutline, type Outline } from '../geometry/outline';
import { applyCoverage, coverageOf } from './coverage';
import type { Pixels, View } from './pixels';

/** In pixels: an edge that is off by this much changes a pixel by 5 of 255 at most. */
export const PIXEL_FLATNESS = { tolerance: 0.02, maxTurn: Infinity };

export function clipPixels(pixels: Pixels, outline: Outline, view: View): void {
  const rings = outlineRings(transformOutline(view.matrix, outline), PIXEL_FLATNESS);
  applyCoverage(pixels, coverageOf(rings, { ...view, matrix: IDENTITY }));
}
