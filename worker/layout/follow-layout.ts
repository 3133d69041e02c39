/** A chosen number of rows and columns, which bend with each piece of a shape that has no holes. */
import { DEFAULT_BLENDING, type Mesh } from '../document/mesh';
import { checkFaceCount } from '../document/mesh-checks';
import type { Point } from '../geometry/matrix';
import type { Outline } from '../geometry/outline';
import { MeshBuilder } from '../mesh/builder';
import { isSound } from './cut-tile';
import { isPlump, wantsMidrib } from './figure';
import { FoldTester } from './fold-tester';
import { chooseCorners, cornersNear, isSymmetric } from './grid-corners';
import { HarmonicMap } from './harmonic-map';
import { distance } from './headings';
import { branchesOf } from './medial-axis';
import { mendTiles } from './mend-tiles';
import { leastPart, wholeOf, type Axis, type Mirrors } from './mirror';
import { finished, flowing, PRUNINGS } from './outline-layout';
import { scaleOf, type Piece } from './piece';
import { addPieces, piecesOf } from './pieces';
import { ShapeGrid } from './shape-grid';
import { capCorners } from './sleeve-ends';
import type { Tile } from './tiles';
import { triangulate } from './triangulate-piece';

interface Counts {
  rows: number;
  columns: number;
}

export interface Following extends Counts {
  /** Fours of points, the top left first. Each four goes to the outline of the piece nearest to it. */
  corners?: Point[][];
}

interface GridCorner {
  point: Point;
  /** The heading away from the piece. */
  outward: number;
}

export interface FollowReport {
  /** Of each piece that got rows and columns. */
  corners: GridCorner[][];
  /** Where the mesh is not what was asked for. */
  remarks: string[];
}

/** For pieces that get the outline layout instead. */
const DETAIL = 0.25;
/**
 * By round: the share of faces that may be cut up rather than have lines added. A few cuts are worth it to keep
 * the counts that were asked for. Once those have gone, more lines are neater, for a while.
 */
const CUT_SHARES = [0.25, 0, 0.06, 0.1, 0.2, 0.3, 1];
const [GROWTH, MAX_GROWN] = [1.4, 400];
/** The share of plain length in a second try, for a piece with arms. */
const INTO_ARMS = 0.7;
/** Points to an edge at which the lines of a slender piece are traced. Many lines need no tracing. */
const [STRIDE, MAX_TRACED] = [4, 2500];

export function followMesh(
  outline: Outline,
  { rows, columns, corners = [] }: Following,
): FollowReport & { mesh: Mesh } {
  const blending = { ...DEFAULT_BLENDING, interpolant: 'quad' as const };
  const folds = new FoldTester([blending]);
  const scale = scaleOf(outline, DETAIL);
  const parts = piecesOf(outline, scale);
  const solid = parts.flatMap(({ piece }) => (piece?.rims.length === 1 ? piece : []));
  checkFaceCount(rows * columns * solid.length);
  const given = new Map(
    corners.map((four) => {
      const piece = nearestOf(solid, four);
      return [piece, piece && cornersNear(piece, four)];
    }),
  );

  const grids = new Map<Tile[] | undefined, Laid & { corners: GridCorner[] }>();
  function* layoutsOf(piece: Piece): Generator<Tile[] | undefined> {
    const grid =
      piece.rims.length === 1 ? gridOn(piece, { rows, columns }, given.get(piece), folds) : undefined;
    if (grid) grids.set(grid.tiles, grid);
    yield grid?.tiles;
    yield* flowing(piece, folds);
  }
  const builder = new MeshBuilder();
  const used = addPieces(builder, parts, scale, folds, layoutsOf).flatMap((tiles) => grids.get(tiles) ?? []);

  const holed = parts.filter(({ island }) => island.length > 1).length;
  const remarks = [
    holed > 0 && 'Rows and columns cannot go round a hole, so parts with holes have the Outline layout.',
    used.length + holed < parts.length &&
      'Some parts are too intricate for rows and columns, and have the Outline layout.',
    used.some(({ count }) => count > rows * columns) &&
      `${rows} × ${columns} would fold over, so some lines were added.`,
  ];
  return {
    mesh: finished(builder, blending),
    corners: used.map((grid) => grid.corners),
    remarks: remarks.filter((remark) => remark !== false),
  };
}

function nearestOf(pieces: readonly Piece[], points: readonly Point[]): Piece | undefined {
  const gaps = pieces.map(({ rims: [rim] }) =>
    points.reduce((sum, point) => sum + distance(point, rim.footAt(rim.nearest(point)).point), 0),
  );
  return pieces[gaps.indexOf(Math.min(...gaps))];
}

/** With how many cells it came to have. */
interface Laid {
  tiles: Tile[];
  count: number;
}

function gridOn(
  piece: Piece,
  counts: Counts,
  given: number[] | undefined,
  folds: FoldTester,
): (Laid & { corners: GridCorner[] }) | undefined {
  const [triangulation, map] = [triangulate(piece), HarmonicMap.over(piece)];
  if (!triangulation || !map) return undefined;
  const isRound = isPlump(piece, triangulation) && !wantsMidrib(piece);
  const places =
    given ?? chooseCorners(piece, isRound ? [] : capCorners(piece, branchesOf(triangulation, PRUNINGS[1])));

  const [rim] = piece.rims;
  const corners = places.map((place) => ({
    point: rim.footAt(place).point,
    outward: rim.inwardAt(place) + Math.PI,
  }));
  const mirrors = {
    axes: piece.axes.filter((axis) =>
      isSymmetric(
        piece,
        corners.map(({ point }) => point),
        axis,
      ),
    ),
    slack: piece.slack,
  };
  const laid =
    soundGrid(new ShapeGrid(piece, map, places), counts, isRound, mirrors, folds) ??
    soundGrid(new ShapeGrid(piece, map, places, INTO_ARMS), counts, isRound, mirrors, folds);
  return laid && { ...laid, corners };
}

/** Lines are added for as long as too many faces fold. */
function soundGrid(
  grid: ShapeGrid,
  { rows, columns }: Counts,
  isRound: boolean,
  mirrors: Mirrors,
  folds: FoldTester,
): Laid | undefined {
  for (const mayCut of CUT_SHARES) {
    const stride = rows * columns > MAX_TRACED ? 1 : STRIDE;
    const manners = isRound
      ? grid.swells.map((swell) => ({ swell, stride: 1 }))
      : [{ swell: 0, stride, isStroke: true }];
    let best: { part: Tile[]; axes: Axis[]; unsound: number } | undefined;
    for (const manner of [...manners, { swell: 0, stride }]) {
      const all = grid.tiles(rows, columns, manner)?.flat();
      if (!all) continue;
      const { tiles, axes } = leastPart(mirrors, all);
      const part = tiles.filter((tile) => tile !== undefined);
      const unsound = part.filter((tile) => !isSound(tile, folds)).length;
      if (!best || unsound < best.unsound) best = { part, axes, unsound };
      if (unsound === 0) break;
    }
    if (!best) return undefined;
    const isLast = mayCut === 1 || rows * columns > MAX_GROWN;
    const mended =
      isLast || best.unsound <= mayCut * best.part.length
        ? mendTiles(best.part, folds, isLast ? undefined : 'apart')
        : undefined;
    if (mended) return { tiles: wholeOf(mended, best.axes), count: rows * columns };
    if (isLast) break;
    const [width, height] = grid.size;
    if (width / columns > height / rows) columns = Math.ceil(GROWTH * columns);
    else rows = Math.ceil(GROWTH * rows);
  }
  return undefined;
}
