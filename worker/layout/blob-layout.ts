/** Layouts for a compact piece, which has no stroke for a spine to follow. */
import { turnOf } from './boundary';
import { isSound } from './cut-tile';
import type { FoldTester } from './fold-tester';
import { chooseCorners } from './grid-corners';
import { HarmonicMap } from './harmonic-map';
import { degrees, QUARTER_TURN } from './headings';
import { leastPart, wholeOf } from './mirror';
import type { Piece } from './piece';
import { ShapeGrid } from './shape-grid';
import type { Spine } from './spine-layout';
import { cornerOf, type Tile } from './tiles';

const SHARP = degrees(25);

/** Rows and columns, in even numbers so that a point lies in the middle. Undefined if they do not suit the piece. */
export function blobGrid(piece: Piece, folds: FoldTester): Tile[] | undefined {
  const map = HarmonicMap.over(piece);
  if (!map) return undefined;
  const grid = new ShapeGrid(piece, map, chooseCorners(piece));
  const [columns, rows] = grid.size.map((length) => 2 * Math.ceil(length / (1.8 * piece.scale.spacing)));
  let best: { tiles: Tile[]; cost: number } | undefined;
  for (const [moreRows, moreColumns] of [
    [0, 0],
    [0, 2],
    [2, 0],
    [2, 2],
  ]) {
    for (const swell of grid.swells) {
      const all = grid.tiles(rows + moreRows, columns + moreColumns, { swell, stride: 1 })?.flat();
      // A face with a fifth side costs as much as a few more faces.
      const cost = all ? all.length + 2.5 * all.filter((tile) => tile.length > 4).length : Infinity;
      if (!all || cost >= (best?.cost ?? Infinity)) break;
      const { tiles, axes } = leastPart(piece, all);
      const part = tiles.filter((tile) => tile !== undefined);
      if (part.every((tile) => isFair(tile) && isSound(tile, folds)))
        best = { tiles: wholeOf(part, axes), cost };
    }
    if (best && best.cost === best.tiles.length) break;
  }
  return best?.tiles;
}

/** Lines bend gently, and meet each other and the outline at a good angle. The outline's own corners may be as they like. */
const isFair = (tile: Tile): boolean =>
  tile.every(({ curve, isRim }, i) => {
    if (!isRim && turnOf(curve) > degrees(60)) return false;
    const [wasRim, angle] = [tile[(i + tile.length - 1) % tile.length].isRim, cornerOf(tile, i)];
    if (isRim && wasRim) return true;
    return isRim || wasRim ? angle > SHARP : Math.abs(angle - QUARTER_TURN) < degrees(52);
  });

/** One point in the middle, with spokes to the corners and to the sides between them. */
export function hubOf(piece: Piece): Spine {
  const {
    rims: [rim],
    centre,
    width,
  } = piece;
  const knots = piece.knotsAround(rim).filter(({ kind, turn }) => kind === 'axis' || Math.abs(turn) > SHARP);
  const stops = knots.length > 0 ? knots : [{ place: 0, turn: 0 }];
  const places = stops.flatMap(({ place, turn }, i) => {
    const next = stops[(i + 1) % stops.length];
    const span = rim.ahead(place, next.place) || rim.length;
    const { convex, concave } = rim.turning(place + 0.2 * span, place + 0.8 * span);
    const isWholeSide = turn > 0 && next.turn > 0 && span > width;
    const count = Math.max(
      isWholeSide ? 2 : 1,
      Math.ceil((convex + concave) / 0.95),
      Math.ceil(span / (1.5 * piece.scale.spacing)),
    );
    return Array.from({ length: count }, (_, k) => place + (span * k) / count);
  });
  const feet = places.map((place) => rim.footAt(place));
  const gap = [...feet, { ...feet[0], place: feet[0].place + rim.length }];
  return { sleeves: [], junctions: [{ point: centre, width: 2 * width, gaps: [gap] }] };
}
