/** Puts a mesh's coverings together under its masks, and counts the layers that this takes. */
import type { ArtGroup, ArtPath } from '../artwork/artwork';
import { filled, group, outlineMask, polygonPath } from '../artwork/build';
import { recoloured } from '../artwork/fills/fills';
import { withAlpha } from '../colour/rgba';
import type { Ring } from '../geometry/polygon';
import type { Coat, Covering } from './coverings';
import { tuckRegions } from './regions';
import type { Sheet } from './sheet';

/** The covering of a whole sheet, or of the region within some rings. */
export interface Patchwork {
  covering: Covering;
  rings?: Ring[];
}

/** A region's coat is one path, or a group with a mask. */
export const layersInRegion = ({ layers, fill }: Coat): number => (fill ? 1 : layers + 2);

/** The fill that the mesh's outline can take itself, if that is all that it needs. */
function soleFill({ masks, alpha }: Sheet, [{ covering, rings }]: readonly Patchwork[]): Coat['fill'] {
  const { fill } = covering.coats[0];
  // Translucent paths that overlap would show it.
  const isEven = alpha === 1 || masks[0].length === 1;
  return fill && !rings && masks.length === 1 && isEven && alpha !== undefined
    ? recoloured(fill, (colour) => withAlpha(colour, alpha))
    : undefined;
}

export function countSheet(sheet: Sheet, parts: readonly Patchwork[]): number {
  if (soleFill(sheet, parts)) return 1;
  const coats = parts.flatMap(({ covering, rings }) =>
    covering.coats.map((coat) => (rings ? layersInRegion(coat) : coat.layers)),
  );
  return coats.reduce(
    (sum, layers) => sum + layers,
    2 * sheet.masks.length + (sheet.alpha === undefined ? 2 : 0),
  );
}

export function sheetArt(sheet: Sheet, parts: readonly Patchwork[], decimals: number): ArtGroup | ArtPath {
  const { masks, alpha, name } = sheet;
  const fill = soleFill(sheet, parts);
  if (fill) return filled(outlineMask(masks[0]), [fill]);
  const regions = parts.flatMap(({ rings }) => (rings ? [rings] : []));
  const outlines =
    regions.length > 0 ? tuckRegions(regions).map((rings) => polygonPath(rings, decimals)) : [];
  const coat = (index: number): ArtGroup['children'] =>
    parts.flatMap(({ covering, rings }, k) => {
      const { fill: own, draw } = covering.coats[index];
      if (!rings) return draw(decimals);
      const outline = filled(outlines[k], [own ?? { kind: 'solid', colour: [1, 1, 1, 1] }]);
      return own ? outline : group(`Region ${k + 1}`, draw(decimals), outline);
    });
  const content = alpha === undefined ? [group('Colour', coat(0), group('Opacity', coat(1)))] : coat(0);
  return masks
    .slice(1)
    .reduce(
      (inner, mask) => group(name, [inner], outlineMask(mask)),
      group(name, content, outlineMask(masks[0]), alpha),
    );
}
