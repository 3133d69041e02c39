/**
 * Paths that overlap must be opaque, or the overlaps show. So a result is a coat of opaque colour and, if its
 * opacity varies, a second coat of greys that masks the first by its luminance.
 */
import type { Stop } from '../colour/ramp';
import { colourGap, withAlpha, type Rgba } from '../colour/rgba';
import { growBox, type Box } from '../geometry/box';
import { outlineBounds, type Outline } from '../geometry/outline';
import { ringOf } from '../geometry/polygon';
import type { ArtGroup, ArtPath } from './artwork';
import { checkLayerCount, group, outlineMask, polygonPath } from './build';
import { TUCK_MARGIN } from './tuck';

/** Opaque paths that cover a region. */
export interface Coat {
  count: number;
  /** Whether the ground alone reaches the region's rim. It can then be the region itself, and no mask is needed. */
  isInset: boolean;
  /** Bottom first. `ground` covers all of the region, for a coat that starts with such a path. */
  paths(ground: ArtPath): ArtGroup['children'];
}

/** Artwork that can be counted before it is made. */
export interface Drawing {
  layers: number;
  artwork(): ArtGroup;
}

export type Tint = (colour: Rgba) => Rgba;

export const asOpaque: Tint = (colour) => withAlpha(colour, 1);
export const alphaAsGrey: Tint = ([, , , alpha]) => [alpha, alpha, alpha, 1];

/** Colours this near round to the same bytes. */
export const SAME_COLOUR = 0.25 / 255;

export const tinted = (stops: readonly Stop[], tint: Tint): Stop[] =>
  stops.map(({ position, colour }) => ({ position, colour: tint(colour) }));

export const isOneColour = (stops: readonly Stop[]): boolean =>
  stops.every(({ colour }) => colourGap(colour, stops[0].colour) < SAME_COLOUR);

/** The layer's own paint, over a box. */
export const ownCoat = (box: Box): Coat => ({
  count: 1,
  isInset: false,
  paths: () => [{ ...polygonPath([ringOf(box)], 6), paint: 'own' }],
});

/** `region` is asked for only when the artwork is made. */
export function coated(name: string, region: () => Outline, colour: Coat, opacity: Coat | number): Drawing {
  const isEven = typeof opacity === 'number';
  const { isInset } = isEven ? colour : opacity;
  const layers = isEven ? colour.count + (isInset ? 1 : 2) : colour.count + opacity.count + (isInset ? 2 : 4);
  return {
    layers,
    artwork() {
      checkLayerCount(layers);
      const outline = region();
      const exact = outlineMask(outline);
      // Only one edge may lie on the rim: each more would antialias it again.
      const wide = polygonPath([ringOf(growBox(outlineBounds(outline), TUCK_MARGIN))], 3);
      const ground = isInset ? exact : wide;
      if (isEven) return group(name, colour.paths(ground), isInset ? undefined : exact, opacity);
      const [colours, greys] = [colour.paths(wide), group('Opacity', opacity.paths(ground))];
      return isInset ? group(name, colours, greys) : group(name, [group('Colour', colours, greys)], exact);
    },
  };
}
