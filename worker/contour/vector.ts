/** A contour gradient as linear-gradient paths: seen from above, each plane of a roof is one gradient. */
import type { ArtFill, ArtGroup } from '../artwork/artwork';
import { checkLayerCount, filled, group, outlineMask, polygonPath } from '../artwork/build';
import { tuck, TUCK_MARGIN } from '../artwork/tuck';
import { sliceStops, srgbStops, type Stop } from '../colour/ramp';
import { withAlpha } from '../colour/rgba';
import type { ContourDocument } from '../document/contour';
import { LIMITS } from '../limits';
import type { RoofFace } from '../skeleton/roof';
import { depthOf, heightOf, type Bevel } from './bevel';
import { decimalsFor, footprintsOf } from './footprints';

const hasOneAlpha = (stops: readonly Stop[]): boolean =>
  stops.every(({ colour }) => colour[3] === stops[0].colour[3]);

/** The layers that `contourVectors` makes, without the work of making them. */
export function contourLayerCount(bevel: Bevel, document: ContourDocument): number {
  return layerCount(footprintsOf(bevel).length, document);
}

const layerCount = (faces: number, { ramp }: ContourDocument): number =>
  hasOneAlpha(ramp.stops) ? faces + 2 : 2 * faces + 4;

export function contourVectors(bevel: Bevel, document: ContourDocument): ArtGroup {
  const footprints = footprintsOf(bevel);
  checkLayerCount(layerCount(footprints.length, document));
  const paths = tuck(footprints.map(({ ring }) => ring)).map((rings) =>
    polygonPath(rings, decimalsFor(bevel)),
  );
  const depth = depthOf(bevel, document);
  const paint = (stops: Stop[]): ArtGroup['children'] =>
    paths.map((path, i) => filled(path, [gradientOf(footprints[i].face, stops, depth)]));

  const stops = srgbStops(document.ramp, LIMITS.gradientStops - 2);
  const colours = paint(stops.map(({ position, colour }) => ({ position, colour: withAlpha(colour, 1) })));
  const mask = outlineMask(bevel.outline);
  if (hasOneAlpha(stops)) return group('Contour gradient', colours, mask, stops[0].colour[3]);

  // Translucent faces would show their overlaps as spokes, so alpha is a second, opaque, grey gradient.
  const greys = paint(stops.map(({ position, colour: [, , , a] }) => ({ position, colour: [a, a, a, 1] })));
  return group('Contour gradient', [group('Colour', colours, group('Opacity', greys))], mask);
}

/** Only the part of the ramp that the face and its tuck can show. */
function gradientOf(face: RoofFace, stops: readonly Stop[], depth: number): ArtFill {
  const [x, y] = face.points;
  const reach = Math.min(depth, heightOf(face) + TUCK_MARGIN);
  return {
    kind: 'linear',
    from: [x, y],
    to: [x + reach * face.normalX, y + reach * face.normalY],
    stops: sliceStops(stops, 0, reach / depth),
  };
}
