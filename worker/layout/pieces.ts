/** Lays out a shape piece by piece. */
import { checkFaceCount } from '../document/mesh-checks';
import { transformPoint, type Point } from '../geometry/matrix';
import { outlineBounds, type Outline } from '../geometry/outline';
import type { MeshBuilder } from '../mesh/builder';
import { islandsOf, type Island } from './boundary';
import type { FoldTester } from './fold-tester';
import { distance, QUARTER_TURN } from './headings';
import { mendTiles } from './mend-tiles';
import { mirrorMatrix, reflect } from './mirror';
import { Piece, type Scale } from './piece';
import { weld, type Tile } from './tiles';
import { triangleLayout } from './triangle-layout';

/** A piece of more curves than this is a coast or a tracing, with no lines to follow. */
const MAX_CURVES = 2000;
/** With more pieces than this a shape is a text or a texture, and none is compared with the others. */
const MAX_TWINS = 200;

/**
 * Each piece gets the first of its `layoutsOf` that holds together, or else triangles. One that is the image
 * of an earlier piece, in a middle line of the shape, gets the image of that one's layout, if `mirrors`.
 */
export function addPieces(
  builder: MeshBuilder,
  outline: Outline,
  scale: Scale,
  folds: FoldTester,
  layoutsOf: (piece: Piece) => Iterable<Tile[] | undefined>,
  mirrors = true,
): void {
  if (!(scale.tolerance > 0)) return;
  const islands = islandsOf(outline, { tolerance: scale.tolerance, maxTurn: Math.PI / 9 });
  checkFaceCount(islands.flat(2).length / 4);
  const { x, y, width, height } = outlineBounds(outline);
  const point: Point = [x + width / 2, y + height / 2];
  const axes =
    mirrors && islands.length <= MAX_TWINS ? [QUARTER_TURN, 0].map((heading) => ({ point, heading })) : [];
  const done = new Map<Piece, Tile[]>();

  function* candidatesFor(piece: Piece): Generator<Tile[] | undefined> {
    for (const axis of axes) {
      const mirror = mirrorMatrix(axis);
      const image = transformPoint(mirror, ...piece.centre);
      for (const [other, tiles] of done)
        if (distance(image, other.centre) < piece.width / 4 && piece.isImageOf(other, mirror))
          yield reflect(tiles, axis);
    }
    yield* layoutsOf(piece);
  }
  const laidOut = (island: Island): MeshBuilder | undefined => {
    const piece = Piece.of(island, scale);
    if (!piece) return undefined;
    for (const candidate of candidatesFor(piece)) {
      // A face on the verge of folding may do so in its mirror image.
      const tiles = candidate && mendTiles(candidate, folds);
      const welded = tiles && weld(tiles);
      if (!welded) continue;
      if (axes.length > 0) done.set(piece, tiles);
      return welded;
    }
    return undefined;
  };
  for (const island of islands)
    builder.append(
      (island.flat().length <= MAX_CURVES ? laidOut(island) : undefined) ?? triangleLayout(island, scale),
    );
}
