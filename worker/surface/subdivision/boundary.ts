/**
 * Keeps the boundary on the shape's own Bézier curves, which the plain B-spline misses (Lieng et al. 2017,
 * section 4.5). The method is ours. A cubic P is a uniform B-spline with knots h apart, whose controls are
 * P − h² P″/6. But the end of a boundary edge is pinned, so it lacks that term, which is h² A for
 * A = P0 − 2 P1 + P2. A step hands a half and an eighth of the lack on to the next two points. So it is
 * taken off them again, at every level.
 */
import type { Mesh } from '../../document/mesh';
import { NONE } from '../../geometry/half-edges';
import { sideCurve } from '../../mesh/queries';
import { topologyOf } from '../../mesh/topology';
import type { CornerGrids } from './corner-grids';
import type { Field } from './field';
import type { Split } from './level';
import type { Net } from './net';
import { oppositeInQuad, previousInQuad, quadOf } from './quads';

/** A half-edge of the mesh's boundary, with the two points of a level next to its start, and the two next to its end, in order. */
export interface BoundarySide {
  half: number;
  points: number[];
}

/** For each half-edge of the boundary: the first half-edge of the level's quad at each of its ends. */
function endsOf(
  mesh: Mesh,
  grids: CornerGrids,
  level: number,
): { half: number; start: number; end: number }[] {
  const topology = topologyOf(mesh);
  const firstAt = (corner: number): number => 4 * grids.locate(corner, 0, 0, level).quad;
  const ends = [];
  for (let half = 0; half < topology.twinOf.length; half++)
    if (topology.twinOf[half] === NONE)
      ends.push({ half, start: firstAt(half), end: firstAt(topology.next(half)) });
  return ends;
}

/** Two quads from each end must be subdivided, for the next level to be corrected. */
export function splitAtBoundary(
  mesh: Mesh,
  grids: CornerGrids,
  level: number,
  { twinOf }: Net,
  split: Split,
): void {
  for (const { start, end } of endsOf(mesh, grids, level))
    for (const half of [start, twinOf[start + 1], end, twinOf[end + 2]]) split(quadOf(half));
}

export function boundarySides(
  mesh: Mesh,
  grids: CornerGrids,
  level: number,
  { vertexOf, twinOf }: Net,
): BoundarySide[] {
  return endsOf(mesh, grids, level).map(({ half, start, end }) => {
    const leaving = [start + 1, oppositeInQuad(twinOf[start + 1]), previousInQuad(twinOf[end + 2]), end + 3];
    return { half, points: leaving.map((each) => vertexOf[each]) };
  });
}

/** A, for each side in turn: x at its start and at its end, and then y. Every level has the same sides. */
export function boundaryBends(mesh: Mesh, sides: readonly BoundarySide[]): number[] {
  const bends: number[] = [];
  for (const { half } of sides) {
    const curve = sideCurve(mesh, half);
    for (let c = 0; c < 2; c++)
      bends.push(curve[c] - 2 * curve[2 + c] + curve[4 + c], curve[6 + c] - 2 * curve[4 + c] + curve[2 + c]);
  }
  return bends;
}

export function followBoundary(
  sides: readonly BoundarySide[],
  bends: readonly number[],
  level: number,
  positions: Field,
): void {
  // h², in the level before.
  const squaredStep = 1 / (3 * 2 ** (level - 1)) ** 2;
  for (let side = 0, at = 0; side < sides.length; side++) {
    const { points } = sides[side];
    for (let c = 0; c < 2; c++, at += 2) {
      positions.add(points[0], c, (-squaredStep / 2) * bends[at]);
      positions.add(points[1], c, (-squaredStep / 8) * bends[at]);
      positions.add(points[2], c, (-squaredStep / 8) * bends[at + 1]);
      positions.add(points[3], c, (-squaredStep / 2) * bends[at + 1]);
    }
  }
}
