/** The two ways to draw an area, as woven rows and as triangles, behind one face. */
import type { ArtGroup } from '../artwork/artwork';
import { filled, polygonPath } from '../artwork/build';
import type { ArtFill } from '../artwork/fills/fills';
import { tuck } from '../artwork/tuck';
import { withAlpha, type Rgba } from '../colour/rgba';
import { transformPoints } from '../geometry/matrix';
import type { Area } from './sheet';
import { triangleFills } from './triangle-fills';
import type { Triangulator } from './triangles';
import { layersOf, rowFill, wovenRows } from './weave/rows';
import { weave } from './weave/weave';

/** Opaque layers over an area and a little more. */
export interface Coat {
  layers: number;
  /** Its one fill, if it has only that. Any path can then take it, and needs no mask. */
  fill?: ArtFill;
  draw: (decimals: number) => ArtGroup['children'];
}

export interface Covering {
  /** The colour, and then the opacity as a grey if that varies. */
  coats: Coat[];
  /** The squared error of the colour, summed over so many values. */
  squares: number;
  count: number;
}

/** `tolerance` is a root mean square, in levels. Undefined if rows cannot keep to it. */
export function wovenCovering(
  { subject, box, toCanvas }: Area,
  hasOpacity: boolean,
  tolerance: number,
): Covering | undefined {
  const colour = subject.hardEdges.length === 0 ? weave(subject, 'colour', tolerance) : undefined;
  const opacity = colour && hasOpacity ? weave(subject, 'opacity', tolerance) : undefined;
  if (!colour || (hasOpacity && !opacity)) return undefined;
  const coats = (opacity ? [colour, opacity] : [colour]).map(({ cloth }) => ({
    layers: layersOf(cloth),
    fill: cloth.vs.length === 1 ? rowFill(cloth, 0, toCanvas) : undefined,
    draw: (decimals: number) => wovenRows(cloth, box, toCanvas, decimals),
  }));
  return { coats, squares: colour.squares, count: colour.weight };
}

/** The triangles as they stand. `tolerance`, in levels, is how far one gradient may be off for all three channels. */
export function triangleCovering(
  { toCanvas }: Area,
  triangulator: Triangulator,
  hasOpacity: boolean,
  tolerance: number,
): Covering {
  const { triangles, squares, count } = triangulator.triangles();
  const rings = triangles.map(({ ring }) => transformPoints(toCanvas, ring));
  let tucked: ReturnType<typeof tuck> | undefined;
  const coatIn = (colourOf: (colour: Rgba) => Rgba): Coat => ({
    layers: triangles.length,
    draw: (decimals) =>
      (tucked ??= tuck(rings)).map((pieces, k) =>
        filled(
          polygonPath(pieces, decimals),
          triangleFills(rings[k], triangles[k].colours.map(colourOf), tolerance / 255),
        ),
      ),
  });
  const coats = [
    coatIn((colour) => withAlpha(colour, 1)),
    coatIn(([, , , alpha]) => [alpha, alpha, alpha, 1]),
  ];
  return { coats: coats.slice(0, hasOpacity ? 2 : 1), squares, count };
}
