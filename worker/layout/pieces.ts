/** Lays out a shape piece by piece. */
import { checkFaceCount } from '../document/mesh-checks';
import { transformPoint } from '../geometry/matrix';
import type { Outline } from '../geometry/outline';
import type { MeshBuilder } from '../mesh/builder';
import { islandsOf, type Island } from './boundary';
import type { FoldTester } from './fold-tester';
import { distance } from './headings';
import { mendTiles } from './mend-tiles';
import { mirrorMatrix, reflect, type Axis } from './mirror';
import { Piece, type Scale } from './piece';
import { weld, type Tile } from './tiles';
import { triangleLayout } from './triangle-layout';

/** A piece of more curves than this is a coast or a tracing, with no lines to follow. */
const MAX_CURVES = 2000;
/** With more pieces than this a shape is a text or a texture, and none is compared with the others. */
const MAX_TWINS = 200;

export interface Part {
  island: Island;
  /** Missing if only triangles will do. */
  piece: Piece | undefined;
}

export function piecesOf(outline: Outline, scale: Scale): Part[] {
  const islands =
    scale.tolerance > 0 ? islandsOf(outline, { tolerance: scale.tolerance, maxTurn: Math.PI / 9 }) : [];
  checkFaceCount(islands.flat(2).length / 4);
  return islands.map((island) => ({
    island,
    piece: island.flat().length <= MAX_CURVES ? Piece.of(island, scale) : undefined,
  }));
}

/**
 * Each piece gets the first of its `layoutsOf` that holds together, or else triangles. Returns those that were
 * used. A piece that is an earlier one's image in one of the `axes` gets the image of that one's layout.
 */
export function addPieces(
  builder: MeshBuilder,
  parts: readonly Part[],
  scale: Scale,
  folds: FoldTester,
  layoutsOf: (piece: Piece) => Iterable<Tile[] | undefined>,
  axes: readonly Axis[] = [],
): Tile[][] {
  const used: Tile[][] = [];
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
  const laidOut = (piece: Piece): MeshBuilder | undefined => {
    for (const candidate of candidatesFor(piece)) {
      // A face on the verge of folding may do so in its mirror image.
      const tiles = candidate && mendTiles(candidate, folds);
      const welded = tiles && weld(tiles);
      if (!welded) continue;
      if (parts.length <= MAX_TWINS) done.set(piece, tiles);
      used.push(candidate);
      return welded;
    }
    return undefined;
  };
  for (const { island, piece } of parts)
    builder.append((piece && laidOut(piece)) ?? triangleLayout(island, scale, folds));
  return used;
}
