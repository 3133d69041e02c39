/** What the forms that are read point by point share. */
import { backgroundOf } from '../contour/field';
import { paletteOf } from '../contour/palette';
import type { Probe } from '../contour/probe';
import { addProbed } from '../contour/probe-relief';
import { Relief } from '../contour/relief';
import type { ContourDocument } from '../document/contour';
import { boundsOf, longerSide } from '../geometry/box';
import { transformPoints } from '../geometry/matrix';
import type { Outline } from '../geometry/outline';
import { totalArea, type Ring } from '../geometry/polygon';
import { coverageOf } from '../raster/coverage';
import type { View } from '../raster/pixels';
import { rasteriseProbe } from '../raster/probe';
import type { Form } from './form';

/** The 3D view has about this many cells on the form, and at most so many along its box. */
const RELIEF_CELLS = { inAll: 8_000, aSide: 500 };

/** The probe for a picture whose pixels are this large. */
export type ProbeFor = (pixel: number) => Probe;

export const coverageIn = (rings: readonly Ring[], view: View): Uint8ClampedArray =>
  coverageOf(
    rings.map((ring) => transformPoints(view.matrix, ring.concat(ring[0], ring[1]))),
    view,
  );

export function probedForm(
  document: ContourDocument,
  region: Outline,
  regionRings: Ring[],
  probeFor: ProbeFor,
): Omit<Form, 'vectors' | 'wires' | 'figures' | 'deepest'> {
  const box = boundsOf(regionRings);
  return {
    document,
    region,
    regionRings,
    box,
    pixels(view) {
      const [a, b, c, d] = view.matrix;
      const probe = probeFor(1 / Math.sqrt(Math.abs(a * d - b * c)));
      return rasteriseProbe(
        probe,
        paletteOf(document),
        view,
        coverageIn(regionRings, view),
        backgroundOf(document),
      );
    },
    relief(orbit) {
      const cell = Math.max(
        Math.sqrt(totalArea(regionRings) / RELIEF_CELLS.inAll),
        longerSide(box) / RELIEF_CELLS.aSide,
      );
      const relief = new Relief(document, box, orbit);
      addProbed(relief, probeFor(cell), box, cell);
      return relief.toField(true);
    },
  };
}
