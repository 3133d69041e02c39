/** A roof as vector artwork: chooses between faces with gradients and flat bands, for its colour and its opacity. */
import type { ArtGroup } from '../artwork/artwork';
import { bandCoat, bandsOf, isStepped, type Band } from '../artwork/bands';
import { checkLayerCount, countLayers } from '../artwork/build';
import { coated, isOneColour, ownCoat, type Coat, type Drawing } from '../artwork/coats';
import type { Stop } from '../colour/ramp';
import { withAlpha, type Rgba } from '../colour/rgba';
import type { ContourDocument } from '../document/contour';
import type { Box } from '../geometry/box';
import { fitRings } from '../geometry/fit-curves';
import type { Outline } from '../geometry/outline';
import { LIMITS } from '../limits';
import { allowanceOf, type Bevel } from './bevel';
import { coatStops } from './coat-stops';
import { faceCoat, type FacePaint } from './faces';
import { facetsOf } from './facets';
import { roofField } from './roof-bands';

/** So many facets never merge into few enough layers. */
const HOPELESS = 4 * LIMITS.vectorLayers;
/** Text and icons that are this thin, in px from outline to ridge, are small. */
const SMALL_HEIGHT = 4;
/** Light takes a stack of bands for each of red, green and blue. Ten in each serve a small shape. */
const SMALL_LIT_BANDS = 30;

const isSmall = (bevel: Bevel, { side }: ContourDocument): boolean =>
  side === 'inside' && bevel.height <= SMALL_HEIGHT;

/** What the panel and the command line say about bands. */
export interface BandAdvice {
  /** `lighter`: worth proposing. `forced`: used unasked, as faces would pass the limit. */
  kind: 'lighter' | 'forced';
  bands: number;
}

interface RoofDrawing extends Drawing {
  /** The fewest bands that look smooth. Under light that is known only for small shapes. */
  smoothBands: () => number | undefined;
}

/** `ownBox` is what the layer's own fill is to cover, if that is feathered. */
function drawingOf(
  bevel: Bevel,
  document: ContourDocument,
  bands: number | undefined,
  ownBox?: Box,
): RoofDrawing {
  const { facets } = facetsOf(bevel, document);
  const { colour, opacity } = coatStops(document);
  const field = roofField(bevel, document);
  const spread = ({ inner, outer }: FacePaint): Stop[] => field.spread(inner, outer);
  const coatOf = (paint: FacePaint): Coat => {
    const stops = spread(paint);
    if (!paint.litStops && (bands || isStepped(stops))) return bandCoat(bandsOf(stops, bands ?? 1), field);
    return facets.length > HOPELESS
      ? { count: facets.length, isInset: false, paths: () => [] }
      : faceCoat(bevel, document, paint);
  };
  const greys = spread(opacity);
  const alpha = !opacity.litStops && isOneColour(greys) ? greys[0].colour[0] : coatOf(opacity);
  return {
    ...coated(
      'Contour gradient',
      () => regionOf(bevel, document),
      ownBox ? ownCoat(ownBox) : coatOf(colour),
      alpha,
    ),
    smoothBands() {
      if (colour.litStops) return isSmall(bevel, document) ? SMALL_LIT_BANDS : undefined;
      return Math.max(field.smoothCount(spread(colour)), field.smoothCount(greys));
    },
  };
}

/** Outside the outline the region is known only as polygons. */
function regionOf(bevel: Bevel, document: ContourDocument): Outline {
  const { region, regionRings } = facetsOf(bevel, document);
  if (document.side === 'inside' || document.gradients === 'linear') return region;
  const { tolerance, lean } = allowanceOf(bevel, document);
  // The hole of an outside result must stay under the layer's own fill.
  const slack = Math.min(lean * document.reach, document.offset ? 0 : 3 * tolerance);
  return [{ path: fitRings(regionRings, { tolerance: tolerance + slack }), rule: 'nonzero' }];
}

/** What the document asks for, or smooth bands if that would be refused. */
function chosen(bevel: Bevel, document: ContourDocument, ownBox?: Box): RoofDrawing & { forced?: number } {
  const asked = drawingOf(bevel, document, document.bands, ownBox);
  const forced = asked.layers > LIMITS.vectorLayers ? asked.smoothBands() : undefined;
  return forced ? { ...drawingOf(bevel, document, forced, ownBox), forced } : asked;
}

/** The layers that `contourVectors` makes, without making them. Past a fold, or far over the limit, an estimate. */
export const contourLayerCount = (bevel: Bevel, document: ContourDocument): number =>
  chosen(bevel, document).layers;

export function contourVectors(bevel: Bevel, document: ContourDocument, ownBox?: Box): ArtGroup {
  const art = chosen(bevel, document, ownBox).artwork();
  checkLayerCount(countLayers(art));
  return art;
}

/** The bands that were asked for, or that stand in for a result that would be refused. */
export const bandsInUse = (bevel: Bevel, document: ContourDocument): number | undefined =>
  document.bands ?? chosen(bevel, document).forced;

/** The colour at each value of the roof's field, if a smooth ramp is drawn as bands. */
export function bandColouring(
  bevel: Bevel,
  document: ContourDocument,
): ((value: number) => Rgba) | undefined {
  const { colour, opacity } = coatStops(document);
  const count = colour.litStops ? undefined : bandsInUse(bevel, document);
  if (!count) return undefined;
  const field = roofField(bevel, document);
  const [colours, greys] = [colour, opacity].map(({ inner, outer }) =>
    bandsOf(field.spread(inner, outer), count),
  );
  const at = (bands: Band[], value: number): Rgba =>
    (bands.findLast(({ level }) => level <= value) ?? bands[0]).colour;
  return (value) => withAlpha(at(colours, value), at(greys, value)[0]);
}

/** Bands are proposed where they look the same in half the layers, for small shapes and for heavy results. */
export function bandAdvice(bevel: Bevel, document: ContourDocument): BandAdvice | undefined {
  const { layers, forced, smoothBands } = chosen(bevel, document);
  if (document.bands) return undefined;
  if (forced) return { kind: 'forced', bands: forced };
  const bands = isSmall(bevel, document) || layers > LIMITS.comfortableLayers ? smoothBands() : undefined;
  if (!bands) return undefined;
  const lighter = coatStops(document).colour.litStops ? bands : drawingOf(bevel, document, bands).layers;
  return 2 * lighter <= layers ? { kind: 'lighter', bands } : undefined;
}
