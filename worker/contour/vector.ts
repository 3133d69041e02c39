/** A contour gradient as linear-gradient paths: seen from above, each plane of a roof is one gradient. */
import type { ArtGroup, ArtPath } from '../artwork/artwork';
import { checkLayerCount, filled, group, outlineMask, polygonPath, recolouredPath } from '../artwork/build';
import { tuck, TUCK_MARGIN } from '../artwork/tuck';
import { sliceStops } from '../colour/ramp';
import { withAlpha, type Rgba } from '../colour/rgba';
import type { ContourDocument } from '../document/contour';
import type { ArtFill } from '../artwork/fills/fills';
import type { Box } from '../geometry/box';
import { clipRing, ringOf, signedArea, type Ring } from '../geometry/polygon';
import { LIMITS } from '../limits';
import { heightOf, type Bevel } from './bevel';
import { facetsOf, heightAt, type Footprint } from './facets';
import { visibleParts } from './folds';
import { decimalsFor } from './footprints';
import { facingOf, lit, shadeStops, STOPS_IN_A_PATH, type ShadeStop } from './shading';

/** Facets that lie in one plane, and so share a layer. */
interface FacetPlane {
  facets: Footprint[];
  stops: ShadeStop[];
  /** The shares of the depth that each of its layers covers. */
  bands: [start: number, end: number][];
}

interface LayerPlan {
  planes: FacetPlane[];
  layers: number;
  /** The opacity, if it is the same everywhere. */
  opacity: number | undefined;
}

/** In overlaps: a gradient needs some length. */
const MIN_BAND = 0.02;
/** So many facets never merge into few enough layers. */
const HOPELESS = 4 * LIMITS.vectorLayers;

/** The layers that `contourVectors` makes, without making them. Past a fold, or far over the limit, an estimate. */
export function contourLayerCount(bevel: Bevel, document: ContourDocument): number {
  const { facets, footprints } = facetsOf(bevel, document);
  return facets.length > HOPELESS ? facets.length : planOf(footprints(), bevel, document).layers;
}

function planOf(facets: readonly Footprint[], bevel: Bevel, document: ContourDocument): LayerPlan {
  const { inner, outer } = shadeStops(document);
  const planes = coplanar(facets, bevel).map((members): FacetPlane => {
    const { side, depth, slope } = members[0];
    const stops = side > 0 ? inner : outer;
    const height = members.reduce((most, facet) => Math.max(most, heightOf(facet)), 0);
    return { facets: members, stops, bands: bandsOf(stops, height / depth, (slope * TUCK_MARGIN) / depth) };
  });
  const paths = planes.reduce(
    (sum, { bands }) => sum + bands.length,
    Math.min(1, facetsOf(bevel, document).top.length),
  );
  const opacity = inner.every(({ colour }) => colour[3] === inner[0].colour[3])
    ? inner[0].colour[3]
    : undefined;
  const layers = opacity !== undefined ? paths + 2 : (document.feather === 'fill' ? 1 : paths) + paths + 4;
  return { planes, layers, opacity };
}

/**
 * The part of the ramp that a plane shows, in as many bands as its stops need. They overlap, so that no seam
 * shows. Past the peak the colour stays: tucks that went on rising would brighten the tip of a small cone.
 */
function bandsOf(stops: readonly ShadeStop[], peak: number, overlap: number): FacetPlane['bands'] {
  const bands: FacetPlane['bands'] = [];
  for (let start = 0; ;) {
    const first = stops.findIndex(({ position }) => position > start);
    const limit = stops.at(first + STOPS_IN_A_PATH)?.position ?? Infinity;
    bands.push([start, Math.min(1, Math.max(peak, MIN_BAND * overlap), limit)]);
    if (limit >= Math.min(1, peak)) return bands;
    start = Math.max(limit - overlap, stops[first + STOPS_IN_A_PATH / 2].position);
  }
}

function coplanar(facets: readonly Footprint[], { bounds, tolerance }: Bevel): Footprint[][] {
  const step = tolerance / 20;
  const size = bounds.width + bounds.height;
  const round = (value: number): number => Math.round(value / step);
  const planes = new Map<string, Footprint[]>();
  for (const facet of facets) {
    const { normalX, normalY, depth, side } = facet;
    const key = `${round(normalX * size)} ${round(normalY * size)} ${round(heightAt(facet, bounds.x, bounds.y))} ${round(side * depth)}`;
    const members = planes.get(key);
    if (members) members.push(facet);
    else planes.set(key, [facet]);
  }
  return [...planes.values()];
}

/** `ownBox` is what the layer's own fill is to cover, if that is feathered. */
export function contourVectors(bevel: Bevel, document: ContourDocument, ownBox?: Box): ArtGroup {
  const { facets, footprints, top, region, isFolded } = facetsOf(bevel, document);
  if (isFolded || facets.length > HOPELESS) checkLayerCount(contourLayerCount(bevel, document));
  const plan = planOf(isFolded ? visibleParts(footprints(), bevel.tolerance) : footprints(), bevel, document);
  checkLayerCount(plan.layers);

  const decimals = decimalsFor(bevel);
  const tucked = tuck(
    plan.planes.flatMap((plane) => plane.facets.map(({ ring }) => ring)),
    !isFolded,
  );
  let used = 0;
  const faces = plan.planes.flatMap((plane) => {
    const rings = ([] as Ring[]).concat(...tucked.slice(used, (used += plane.facets.length)));
    return pathsOf(plane, rings, facingOf(plane.facets[0], document), decimals);
  });
  if (top.length > 0) {
    const { colour } = shadeStops(document).inner.slice(-1)[0];
    faces.push(filled(polygonPath(top, decimals), [{ kind: 'solid', colour }]));
  }

  const mask = outlineMask(region);
  const colours = plan.opacity === 1 ? faces : recoloured(faces, (colour) => withAlpha(colour, 1));
  if (plan.opacity !== undefined) return group('Contour gradient', colours, mask, plan.opacity);

  // Translucent faces would show their overlaps as spokes, so alpha is a second, opaque, grey gradient.
  const greys = recoloured(faces, ([, , , a]) => [a, a, a, 1]);
  const own: ArtPath[] | undefined = ownBox && [{ ...polygonPath([ringOf(ownBox)], decimals), paint: 'own' }];
  return group('Contour gradient', [group('Colour', own ?? colours, group('Opacity', greys))], mask);
}

function pathsOf(
  { facets: [facet], stops, bands }: FacetPlane,
  rings: Ring[],
  facing: number,
  decimals: number,
): ArtPath[] {
  const { points, normalX, normalY, slope, depth } = facet;
  const litStops =
    facing === 0
      ? stops
      : stops.map(({ position, colour, tilt }) => ({
          position,
          colour: lit(colour, facing * tilt),
        }));
  const along = (share: number): [number, number] => [
    points[0] + (normalX * share * depth) / slope,
    points[1] + (normalY * share * depth) / slope,
  ];
  return bands.flatMap(([start, end], i) => {
    let parts = rings;
    if (i > 0) parts = parts.map((ring) => clipRing(ring, (x, y) => heightAt(facet, x, y) - start * depth));
    if (i < bands.length - 1)
      parts = parts.map((ring) => clipRing(ring, (x, y) => end * depth - heightAt(facet, x, y)));
    const fill: ArtFill = {
      kind: 'linear',
      from: along(start),
      to: along(end),
      stops: sliceStops(litStops, start, end),
    };
    const shown = parts.filter((ring) => signedArea(ring) !== 0);
    return shown.length > 0 ? [filled(polygonPath(shown, decimals), [fill])] : [];
  });
}

const recoloured = (faces: readonly ArtPath[], change: (colour: Rgba) => Rgba): ArtPath[] =>
  faces.map((face) => recolouredPath(face, change));
