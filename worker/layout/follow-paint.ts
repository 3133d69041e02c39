/**
 * Gives a mesh the slopes and points that its paint needs. Each round adds a line across every edge along which the
 * colour is off, as an illustrator adds rows, so lines come where a gradient turns and a grid stays a grid.
 */
import { colourGap, type Rgba } from '../colour/rgba';
import type { Mesh } from '../document/mesh';
import { fitSlopes } from '../fit/slopes/fit-slopes';
import { pointAt } from '../geometry/bezier';
import { longerSide } from '../geometry/box';
import { NONE } from '../geometry/half-edges';
import { mapCorners, recolour } from '../mesh/colours';
import { cornerAt, edgeCurve, pointBounds, sideCurve } from '../mesh/queries';
import { topologyOf } from '../mesh/topology';
import { chordOf } from './headings';
import { FaceMap, halveEdges } from './halve-edges';

export type PaintAt = (x: number, y: number) => Rgba;

/** Least squares then takes about half of this away, and the rest does not show without the original beside it. */
const NEAR_ENOUGH = 16 / 255;
/** A face that is off by less is not worth fitting. */
const UNSEEN = 3 / 255;
/** With the shortest edge and the budgets, these end the chase of a hard stop or a photo, which no points can match. */
const MAX_ROUNDS = 7;
const SHORTEST_EDGE = 1 / 60;
export const MAX_NEW_FACES = 300;
const MAX_FITTED_FACES = 400;
/** Enough to keep a slope from ringing beside a hard stop. */
const STIFFNESS = 1e-4;
/** Between the ends and thirds, where a side's colour is exact. */
const PROBES = [1 / 6, 1 / 2, 5 / 6];

export const inPaint = (mesh: Mesh, paintAt: PaintAt): Mesh => recolour(mesh, (_, { x, y }) => paintAt(x, y));

/** The mesh must blend in sRGB, as the paint is given. */
export function followPaint(
  bare: Mesh,
  paintAt: PaintAt,
  nearEnough = NEAR_ENOUGH,
  moreFaces = MAX_NEW_FACES,
): Mesh {
  const shortest = SHORTEST_EDGE * longerSide(pointBounds(bare));
  let plain = inPaint(bare, paintAt);
  let mesh = withSideSlopes(plain, paintAt);
  let misses = missesOf(mesh, paintAt);
  for (let round = 0; moreFaces > 0 && round < MAX_ROUNDS; round++) {
    const budget = bare.faces.length + moreFaces - mesh.faces.length;
    const cuts = new Set<number>();
    for (const edge of edgesToHalve(mesh, misses, shortest, nearEnough)) {
      const more = cuts.has(edge) || 2 * cuts.size > budget ? [] : rowThrough(mesh, edge, budget - cuts.size);
      for (const each of more) cuts.add(each);
    }
    const finer = halveEdges(plain, cuts);
    if (finer === plain) break;
    plain = inPaint(finer, paintAt);
    mesh = withSideSlopes(plain, paintAt);
    misses = missesOf(mesh, paintAt);
  }
  const worst = misses.map(({ sides, inside }) => Math.max(inside, ...sides));
  const off = [...worst.keys()].filter((face) => worst[face] > UNSEEN).sort((a, b) => worst[b] - worst[a]);
  return off.length > 0 ? fitSlopes(mesh, new Set(off.slice(0, MAX_FITTED_FACES)), paintAt, STIFFNESS) : mesh;
}

/** Each side gets the cubic through the paint at its ends and thirds. Without slopes a patch levels off at every point, which mottles a gradient. */
function withSideSlopes(mesh: Mesh, paintAt: PaintAt): Mesh {
  const topology = topologyOf(mesh);
  const rises = Array.from(topology.faceOf, (_, half) => {
    const curve = sideCurve(mesh, half);
    const [a, b] = [half, topology.next(half)].map((corner) => cornerAt(mesh, corner).colour);
    const [p, q] = [1 / 3, 2 / 3].map((t) => paintAt(...pointAt(curve, t)));
    const rise = (end: Rgba, near: Rgba, far: Rgba, other: Rgba): Rgba =>
      end.map(
        (value, c) => Number(((-11 * value + 18 * near[c] - 9 * far[c] + 2 * other[c]) / 6).toFixed(4)) + 0,
      ) as Rgba;
    return { start: rise(a, p, q, b), end: rise(b, q, p, a) };
  });
  if (rises.every(({ start, end }) => !start.some(Boolean) && !end.some(Boolean))) return mesh;
  return mapCorners(mesh, (corner, half) => ({
    ...corner,
    slopes: { space: 'srgb', after: rises[half].start, before: rises[topology.previous(half)].end },
  }));
}

/** How far a face is from the paint, along each of its sides and inside. */
interface Misses {
  sides: number[];
  inside: number;
}

function missesOf(mesh: Mesh, paintAt: PaintAt): Misses[] {
  return mesh.faces.map(({ corners }, face) => {
    const map = new FaceMap(mesh, face);
    const missAt = (place: readonly number[]): number => {
      const { point, colour } = map.at(place);
      return visibleGap(colour, paintAt(...point));
    };
    return {
      sides: corners.map((_, side) => Math.max(...PROBES.map((t) => missAt(map.onSide(side, t))))),
      inside: Math.max(...map.probes().map(missAt)),
    };
  });
}

/** The colour of a transparent place does not matter. */
function visibleGap(a: Rgba, b: Rgba): number {
  const weighed = ([red, green, blue, alpha]: Rgba): Rgba => [
    alpha * red,
    alpha * green,
    alpha * blue,
    alpha,
  ];
  return colourGap(weighed(a), weighed(b));
}

/** Those that would mend the most come first. */
function edgesToHalve(mesh: Mesh, misses: readonly Misses[], shortest: number, nearEnough: number): number[] {
  const { edgeOf, firstOf } = topologyOf(mesh);
  const worst = new Float64Array(mesh.edges.length);
  misses.forEach(({ sides, inside }, face) => {
    // A spot inside a face shows on none of its sides, so all of them are cut to put a point on it.
    const spot = sides.every((miss) => miss <= nearEnough) ? inside : 0;
    sides.forEach((miss, side) => {
      const edge = edgeOf[firstOf[face] + side];
      worst[edge] = Math.max(worst[edge], miss, spot);
    });
  });
  const lengths = mesh.edges.map((edge) => chordOf(edgeCurve(mesh, edge)));
  return [...worst.keys()]
    .filter((edge) => worst[edge] > nearEnough && lengths[edge] > shortest)
    .sort((a, b) => worst[b] * lengths[b] ** 2 - worst[a] * lengths[a] ** 2);
}

/** The edges that a line through this one crosses, up to a limit. It runs on through quads, and forks in other faces. */
function rowThrough(mesh: Mesh, first: number, limit: number): Set<number> {
  const topology = topologyOf(mesh);
  const { sideOf, twinOf, edgeOf, faceOf } = topology;
  const row = new Set([first]);
  for (const edge of row) {
    if (row.size >= limit) break;
    for (const half of [sideOf[edge], twinOf[sideOf[edge]]]) {
      const sides = half === NONE ? [] : topology.halvesOf(faceOf[half]);
      for (const side of sides.length === 4 ? [topology.next(topology.next(half))] : sides)
        row.add(edgeOf[side]);
    }
  }
  return row;
}
