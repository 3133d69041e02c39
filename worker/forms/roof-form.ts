import { facetsOf } from '../contour/facets';
import { contourField, type ContourField } from '../contour/field';
import { flatRamp } from '../contour/palette';
import { reliefField } from '../contour/relief';
import { bandAdvice, bandColouring, contourLayerCount, contourVectors } from '../contour/vector';
import type { ContourDocument } from '../document/contour';
import { boundsOf } from '../geometry/box';
import { rasteriseContour, smoothContour } from '../raster/contour';
import type { Form } from './form';
import type { Ground } from './ground';

export function roofForm(ground: Ground, document: ContourDocument): Form {
  const bevel = ground.bevel(document);
  const { facets, footprints, region, regionRings, isFolded } = facetsOf(bevel, document);
  const field = (): ContourField => contourField(bevel, document);
  return {
    document,
    region,
    regionRings,
    box: document.side === 'inside' ? bevel.bounds : boundsOf(regionRings),
    field() {
      const colourAt = document.output.kind === 'vector' ? bandColouring(bevel, document) : undefined;
      return colourAt ? { ...field(), ramp: flatRamp(colourAt), isSharp: true } : field();
    },
    pixels: (view, draw = rasteriseContour) => smoothContour(field(), view, draw),
    vectors: (ownBox) => contourVectors(bevel, document, ownBox),
    relief: (orbit) => reliefField(bevel, document, orbit),
    wires: () => footprints().map(({ ring }) => ring),
    figures: () => ({
      faces: facets.length,
      layers: contourLayerCount(bevel, document),
      isRough: isFolded,
      advice: bandAdvice(bevel, document),
    }),
    deepest: () => bevel.height,
  };
}
