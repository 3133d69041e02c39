import { isLine } from '../geometry/bezier';
import { transformPoints } from '../geometry/matrix';
import { outlineRings, transformOutline, type Outline } from '../geometry/outline';
import type { Ring } from '../geometry/polygon';
import { coverageOf, forEachRunNotFull } from './coverage';
import type { Pixels, View } from './pixels';

/** In pixels: an edge that is off by this much changes a pixel by 5 of 255 at most. */
const PIXEL_FLATNESS = { tolerance: 0.02, maxTurn: Infinity };

const closed = (ring: Ring): number[] => ring.concat(ring[0], ring[1]);

const ringCoverage = (rings: readonly Ring[], view: View): Uint8ClampedArray =>
  coverageOf(rings.map(closed), view);

/** Closed lines in pixels, which do not cross. */
export const outlineLines = (outline: Outline, view: View): number[][] =>
  outlineRings(transformOutline(view.matrix, outline), PIXEL_FLATNESS).map(closed);

export const outlineCoverage = (outline: Outline, view: View): Uint8ClampedArray =>
  coverageOf(outlineLines(outline, view), view);

/**
 * Only alpha changes. Colour stays, so that scaling the picture later shows no fringe.
 * `rings` is the outline flattened, if that is at hand: a polygon then needs no second cleaning.
 */
export function clipPixels({ data }: Pixels, outline: Outline, view: View, rings?: readonly Ring[]): void {
  const isPolygon = outline.every(({ path }) => path.every(({ curves }) => curves.every(isLine)));
  const coverage =
    rings && isPolygon
      ? ringCoverage(
          rings.map((ring) => transformPoints(view.matrix, ring)),
          view,
        )
      : outlineCoverage(outline, view);
  forEachRunNotFull(coverage, (start, end) => {
    for (let i = start; i < end; i++) data[4 * i + 3] = (data[4 * i + 3] * coverage[i]) / 255;
  });
}
