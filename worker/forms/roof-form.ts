import type { Drawing } from '../artwork/coats';
import { facetsOf } from '../contour/facets';
import { contourField, type ContourField } from '../contour/field';
import { flatRamp, strengthOf } from '../contour/palette';
import type { Probe } from '../contour/probe';
import { reliefField } from '../contour/relief';
import { bandAdvice, bandColouring, bandsInUse, contourLayerCount, contourVectors } from '../contour/vector';
import type { ContourDocument } from '../document/contour';
import { boundsOf } from '../geometry/box';
import { rasteriseContour, smoothContour } from '../raster/contour';
import { fieldProbe } from '../raster/field-probe';
import type { Form } from './form';
import type { Ground } from './ground';
import { probedBands } from './probed-bands';

export function roofForm(ground: Ground, document: ContourDocument): Form {
  const bevel = ground.bevel(document);
  const { facets, footprints, region, regionRings, isFolded } = facetsOf(bevel, document);
  const field = (): ContourField => contourField(bevel, document);
  const box = document.side === 'inside' ? bevel.bounds : boundsOf(regionRings);
  /** Light is no function of the height, so its bands are traced from samples, as a soft form's are. */
  const litBands = (): Drawing | undefined => {
    const bands = strengthOf(document) > 0 ? bandsInUse(bevel, document) : undefined;
    if (!bands) return undefined;
    const probeFor = (cell: number): Probe => fieldProbe(field(), box, cell / 2);
    const masked = { document: { ...document, bands }, region, regionRings, box };
    return probedBands(masked, probeFor);
  };
  return {
    document,
    region,
    regionRings,
    box,
    field() {
      const colourAt = document.output.kind === 'vector' ? bandColouring(bevel, document) : undefined;
      return colourAt ? { ...field(), ramp: flatRamp(colourAt), isSharp: true } : field();
    },
    pixels: (view, draw = rasteriseContour) => smoothContour(field(), view, draw),
    vectors: (ownBox) => litBands()?.artwork() ?? contourVectors(bevel, document, ownBox),
    relief: (orbit) => reliefField(bevel, document, orbit),
    wires: () => footprints().map(({ ring }) => ring),
    figures() {
      const traced = litBands();
      return {
        faces: facets.length,
        layers: traced?.layers ?? contourLayerCount(bevel, document),
        isRough: isFolded || traced !== undefined,
        advice: bandAdvice(bevel, document),
      };
    },
    deepest: () => bevel.height,
  };
}
