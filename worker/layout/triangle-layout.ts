/**
 * The last resort, which meshes any piece: triangulate its curves' ends and some inner points, merge the
 * triangles, and add points to any face that folds, until none does.
 */
import { arrange } from '../geometry/arrangement';
import { isLine, lineCurve, nearestOn, pointAt, subCurve, type Curve } from '../geometry/bezier';
import { boundsOf } from '../geometry/box';
import { FRAME_VERTICES } from '../geometry/delaunay';
import { cutsOf } from '../geometry/flatten';
import { nextEdge, NONE, previousEdge, triangleOf } from '../geometry/half-edges';
import type { Point } from '../geometry/matrix';
import { norm } from '../geometry/numbers';
import { angleBetween, contains, distanceToRing, type Ring } from '../geometry/polygon';
import { MeshBuilder } from '../mesh/builder';
import { MAX_TURN, tangentAt, turnOf, type Island } from './boundary';
import type { FoldTester } from './fold-tester';
import { chordOf } from './headings';
import { mergeFaces } from './merge-faces';
import type { Scale } from './piece';

const MAX_ROUNDS = 14;
/** Curves that run along each other double in every round. Splitting stops at so many for each given one, plus a few. */
const MAX_GROWTH = 3;
const SPARE_CURVES = 200;
/** How far a polygon that stands in for the curves may stray: a thousandth of the shape's size. */
const POLYGON_TOLERANCES = 6;
/** Rounds in which points are mirrored across narrow parts. More would ripple on through the shape. */
const ALIGNING_ROUNDS = 2;

/** By curve: the parameters at which to split it. */
type Splits = Map<Curve, number[]>;

export function triangleLayout(given: Island, { spacing, tolerance }: Scale, folds: FoldTester): MeshBuilder {
  let piece = given.map((loop) => loop.flatMap((curve) => divided(curve, spacing, loop.length < 3)));
  const inner = innerPoints(piece, spacing);
  let best: { builder: MeshBuilder; folds: number } | undefined;
  const maxCurves = MAX_GROWTH * piece.flat().length + SPARE_CURVES;
  let isPolygon = false;
  for (let round = 0; round < 2 * MAX_ROUNDS; round++) {
    if (!isPolygon && (round === MAX_ROUNDS || piece.flat().length > maxCurves)) {
      if (best) break;
      // A polygon can always be meshed. It must be a fine one, for the clip cannot fill what it leaves out.
      const flatness = { tolerance: POLYGON_TOLERANCES * tolerance, maxTurn: Infinity };
      piece = piece.map((loop) =>
        loop.flatMap((curve) =>
          cutsOf(curve, flatness).map((t, k, cuts) =>
            lineCurve(...pointAt(curve, cuts[k - 1] ?? 0), ...pointAt(curve, t)),
          ),
        ),
      );
      isPolygon = true;
    }
    const { splits, triangles, points, curves } = triangulatePiece(piece, inner, round < ALIGNING_ROUNDS);
    if (splits.size === 0) {
      const curveFrom = (a: number, b: number): Curve | undefined =>
        curves[a]?.end === b ? curves[a].curve : undefined;
      const direction = (a: number, b: number): Point => {
        const [ahead, behind] = [curveFrom(a, b), curveFrom(b, a)];
        if (behind) return [-tangentAt(behind, 1)[0], -tangentAt(behind, 1)[1]];
        return ahead ? tangentAt(ahead, 0) : [points[b][0] - points[a][0], points[b][1] - points[a][1]];
      };
      const sidesOf = (face: readonly number[]): Curve[] =>
        face.map(
          (a, i) =>
            curveFrom(a, face[(i + 1) % face.length]) ??
            lineCurve(...points[a], ...points[face[(i + 1) % face.length]]),
        );
      const wouldFold = (face: readonly number[]): boolean => folds.has(sidesOf(face));
      // Where an outline doubles back on itself it leaves a whisker, which no split unfolds and nobody sees.
      const isWhisker = (face: readonly number[]): boolean =>
        wouldFold(face) &&
        face.some((a, i) => curveFrom(a, face[(i + 1) % face.length])) &&
        isThinnerThan(sidesOf(face), tolerance);
      const faces = mergeFaces(triangles, { points, direction, spacing, isFolded: wouldFold }).filter(
        (face) => !isWhisker(face),
      );
      const folded = faces.filter(wouldFold);
      if (!best || folded.length < best.folds) {
        const builder = new MeshBuilder();
        for (const point of points) builder.addVertex(...point);
        curves.forEach(({ curve, end }, start) => builder.setCurve(start, end, curve));
        for (const face of faces) builder.addFace(face);
        best = { builder, folds: folded.length };
      }
      if (folded.length === 0) break;
      for (const face of folded) {
        const own = sidesOf(face).filter((side, i) => side === curves[face[i]]?.curve);
        unfold(sidesOf(face), own, splits, inner);
      }
    }
    piece = piece.map((loop) => loop.flatMap((curve) => split(curve, splits.get(curve) ?? [])));
  }
  return best?.builder ?? new MeshBuilder();
}

/** A corner this blunt counts as straight for a patch, which then overshoots a thin face. */
const BLUNT = (165 * Math.PI) / 180;

/**
 * Asks for what would keep a folded face from forming again. A blunt corner gets a line, to a new point
 * before it or on the outline across from it. Else the most bulging of the face's `own` curves is halved.
 */
function unfold(sides: readonly Curve[], own: readonly Curve[], splits: Splits, inner: Point[]): void {
  let isBlunt = false;
  sides.forEach((side, i) => {
    const before = sides[(i + sides.length - 1) % sides.length];
    const [[ax, ay], [bx, by]] = [tangentAt(side, 0), tangentAt(before, 1)];
    const angle = angleBetween(ax, ay, -bx, -by);
    if (angle < BLUNT || angle > 1.5 * Math.PI) return;
    isBlunt = true;
    const reach = 0.7 * Math.min(chordOf(side), chordOf(before));
    const across = own
      .filter((curve) => curve !== side && curve !== before)
      .map((curve) => ({ curve, ...nearestOn(curve, side[0], side[1]) }))
      .find(({ t, distance }) => t > 0.01 && t < 0.99 && distance < 2 * reach);
    const heading = Math.atan2(ay, ax) + angle / 2;
    if (across) splits.set(across.curve, [across.t]);
    else inner.push([side[0] + reach * Math.cos(heading), side[1] + reach * Math.sin(heading)]);
  });
  const [worst] = [...own].sort((p, q) => bulgeOf(q) - bulgeOf(p));
  if (worst && !splits.has(worst) && !(isBlunt && turnOf(worst) < 0.2)) splits.set(worst, [0.5]);
}

/** Whether all the curves lie that near one line. */
function isThinnerThan(sides: readonly Curve[], width: number): boolean {
  const [ax, ay, , , , , bx, by] = sides.reduce((a, b) => (chordOf(b) > chordOf(a) ? b : a));
  const reach = width * norm(bx - ax, by - ay);
  return sides.every((c) =>
    [0, 2, 4].every((k) => Math.abs((c[k] - ax) * (by - ay) - (c[k + 1] - ay) * (bx - ax)) <= reach),
  );
}

const bulgeOf = (curve: Curve): number => chordOf(curve) * (turnOf(curve) + 0.01);

function split(curve: Curve, cuts: readonly number[]): Curve[] {
  const ends = [0, ...cuts, 1];
  return cuts.length === 0 ? [curve] : ends.slice(1).map((to, i) => subCurve(curve, ends[i], to));
}

function divided(curve: Curve, spacing: number, isInShortLoop: boolean): Curve[] {
  const count = Math.max(
    Math.ceil(turnOf(curve) / MAX_TURN),
    Math.ceil(chordOf(curve) / (1.2 * spacing)),
    isInShortLoop && !isLine(curve) ? 3 : 1,
  );
  return split(
    curve,
    Array.from({ length: count - 1 }, (_, i) => (i + 1) / count),
  );
}

/** Points to colour, spread over the wide parts: each next one is as far as can be from the outline and the others. */
function innerPoints(piece: Island, spacing: number): Point[] {
  const rings = piece.map((loop): Ring =>
    loop.flatMap((curve) => (isLine(curve) ? [0] : [0, 0.25, 0.5, 0.75]).flatMap((t) => pointAt(curve, t))),
  );
  const box = boundsOf(rings);
  const [columns, rows] = [box.width, box.height].map((side) => 2 * Math.ceil((2 * side) / spacing));
  const candidates: { point: Point; room: number }[] = [];
  for (let j = 1; j < rows; j++) {
    for (let i = 1; i < columns; i++) {
      const point: Point = [box.x + (box.width * i) / columns, box.y + (box.height * j) / rows];
      if (rings.filter((ring) => contains(ring, ...point)).length % 2 === 0) continue;
      candidates.push({
        point,
        room: Math.min(...rings.map((ring) => distanceToRing(ring, ...point))) / 0.2,
      });
    }
  }
  const chosen: Point[] = [];
  for (let open = candidates; (open = open.filter(({ room }) => room >= spacing)).length > 0;) {
    const { point } = open.reduce((best, candidate) => (candidate.room > best.room ? candidate : best));
    chosen.push(point);
    for (const other of open)
      other.room = Math.min(other.room, norm(other.point[0] - point[0], other.point[1] - point[1]) / 0.7);
  }
  return chosen;
}

interface Triangulated {
  points: Point[];
  /** For each boundary point: the curve that leaves it, and the point where that ends. */
  curves: { curve: Curve; end: number }[];
  triangles: number[][];
  /** What must be split before the triangles are of use. */
  splits: Splits;
}

function triangulatePiece(piece: Island, inner: readonly Point[], aligns: boolean): Triangulated {
  const curves: Triangulated['curves'] = [];
  for (const loop of piece) {
    const first = curves.length;
    loop.forEach((curve, i) => curves.push({ curve, end: first + ((i + 1) % loop.length) }));
  }
  const points: Point[] = [...curves.map(({ curve }): Point => [curve[0], curve[1]]), ...inner];
  const { mesh, winding } = arrange([{ rings: piece.map(partedRing), weight: 1 }], inner.flat());
  const pointOf = new Int32Array(mesh.vertexCount).fill(NONE);
  mesh.vertexOfGiven.forEach((vertex, point) => (pointOf[vertex] = point));
  // Straight edges that cross, as tidying can make them, meet in a new point: no split would part them.
  for (let vertex = FRAME_VERTICES; vertex < mesh.vertexCount; vertex++)
    if (pointOf[vertex] === NONE)
      pointOf[vertex] = points.push([mesh.points[2 * vertex], mesh.points[2 * vertex + 1]]) - 1;
  const triangles: number[][] = [];
  const splits: Splits = new Map();
  const missing = new Set(curves.map(({ curve }) => curve));
  for (let edge = 0; edge < mesh.halfCount; edge++) {
    if (winding[triangleOf(edge)] < 1) continue;
    const [a, b, apex] = [edge, nextEdge(edge), previousEdge(edge)].map(
      (each) => pointOf[mesh.vertexOf[each]],
    );
    if (edge % 3 === 0) triangles.push([a, b, apex]);
    if (curves[a]?.end !== b || winding[triangleOf(mesh.twinOf[edge])] !== 0) continue;
    const { curve } = curves[a];
    missing.delete(curve);
    if (!aligns || apex >= curves.length || curves[apex].end === a || curves[b].end === apex) continue;
    // A point close across from the middle of an edge gets a partner there, which turns slivers into quads.
    const { t, distance } = nearestOn(curve, ...points[apex]);
    if (Math.min(t, 1 - t) * chordOf(curve) > 1.5 * distance && Math.min(t, 1 - t) > 0.08)
      splits.set(curve, [t]);
  }
  // Chords that cross each other are not in the triangulation.
  for (const curve of missing) if (!isLine(curve)) splits.set(curve, [0.5]);
  return { points, curves, triangles, splits };
}

/** The loop's points, each a hair inside its corner, so that where the outline touches itself they stay apart. */
function partedRing(loop: readonly Curve[]): Ring {
  return loop.flatMap((curve, i) => {
    const before = loop[(i + loop.length - 1) % loop.length];
    const [a, b] = [chordOf(before) || 1, chordOf(curve) || 1];
    const hair = 1e-7 * Math.min(a, b);
    const [x, y] = [
      (before[6] - before[0]) / a + (curve[6] - curve[0]) / b,
      (before[7] - before[1]) / a + (curve[7] - curve[1]) / b,
    ];
    return [curve[0] - hair * y, curve[1] + hair * x];
  });
}
