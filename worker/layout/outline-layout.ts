/** Lines that flow with a shape: a spine with ribs in its strokes, and rows and columns in its blobs. */
import { DEFAULT_BLENDING, type Blending, type Mesh } from '../document/mesh';
import { InputError } from '../errors';
import { outlineBounds, type Outline } from '../geometry/outline';
import { MeshBuilder } from '../mesh/builder';
import { blobGrid, hubOf } from './blob-layout';
import { isPlump, isTriangle, wantsMidrib } from './figure';
import { FoldTester } from './fold-tester';
import { QUARTER_TURN } from './headings';
import { branchesOf, type Pruning } from './medial-axis';
import type { Axis } from './mirror';
import { scaleOf, type Piece } from './piece';
import { addPieces, piecesOf } from './pieces';
import { sleevesOf } from './sleeve-ends';
import { spineLayout } from './spine-layout';
import type { Tile } from './tiles';
import { triangulate } from './triangulate-piece';

/** `detail` is from 0 to 1. */
export function outlineMesh(outline: Outline, detail: number): Mesh {
  const builder = new MeshBuilder();
  addOutline(builder, outline, detail);
  return finished(builder, DEFAULT_BLENDING);
}

export function finished(builder: MeshBuilder, blending: Blending): Mesh {
  if (builder.faces.length === 0) throw new InputError('The outline encloses no area. Draw a closed shape.');
  return builder.finish(blending);
}

export function addOutline(builder: MeshBuilder, outline: Outline, detail: number): void {
  // Painting makes the faces plain quads.
  const folds = new FoldTester([DEFAULT_BLENDING, { ...DEFAULT_BLENDING, interpolant: 'quad' }]);
  const scale = scaleOf(outline, detail);
  const { x, y, width, height } = outlineBounds(outline);
  const axes = [QUARTER_TURN, 0].map((heading): Axis => ({
    point: [x + width / 2, y + height / 2],
    heading,
  }));
  addPieces(builder, piecesOf(outline, scale), scale, folds, (piece) => flowing(piece, folds), axes);
}

/** Tried in turn: each has more branches or junctions than the last, and so less that can go wrong at one. */
export const PRUNINGS: Pruning[] = [
  { wedgeReach: 2.5, merging: 0.8 },
  { wedgeReach: 1.6, merging: 0.45 },
  { wedgeReach: 1.25, merging: 0.15 },
];

/** The layouts that a piece could have, best first. Those that fail are undefined. */
export function* flowing(piece: Piece, folds: FoldTester): Generator<Tile[] | undefined> {
  const triangulation = triangulate(piece);
  if (!triangulation) return;
  const isPointed = isTriangle(piece) || wantsMidrib(piece);
  if (isPlump(piece, triangulation) && !isPointed) yield blobGrid(piece, folds);
  // A triangle wants a branch to each of its corners.
  for (const pruning of isTriangle(piece) && piece.rims.length === 1 ? PRUNINGS.toReversed() : PRUNINGS) {
    const branches = branchesOf(triangulation, pruning);
    if (branches.length === 0 && isPointed && pruning.wedgeReach > 1.5) continue;
    const spine = branches.length > 0 ? sleevesOf(piece, branches) : hubOf(piece);
    yield spine && spineLayout(piece, spine, folds);
  }
}
