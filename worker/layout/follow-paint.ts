/**
 * Gives a mesh the points that its paint needs. Each round adds a line across every edge along which the colour is
 * off, as an illustrator adds rows, so lines come where a gradient turns and a grid stays a grid.
 */
import { colourGap, type Rgba } from '../colour/rgba';
import type { Mesh } from '../document/mesh';
import { longerSide } from '../geometry/box';
import { NONE } from '../geometry/half-edges';
import { norm } from '../geometry/numbers';
import { recolour } from '../mesh/colours';
import { edgeCurve, pointBounds } from '../mesh/queries';
import { changed, topologyOf } from '../mesh/topology';
import { FaceMap, halveEdges } from './halve-edges';

export type PaintAt = (x: number, y: number) => Rgba;

/** Less than this does not show without the original beside it. */
const NEAR_ENOUGH = 14 / 255;
/** With the shortest edge and the budget, these end the chase of a hard stop or a photo, which no points can match. */
const MAX_ROUNDS = 7;
const SHORTEST_EDGE = 1 / 60;
const MAX_NEW_FACES = 400;
const PROBES = [0.2, 0.5, 0.8];

export const inPaint = (mesh: Mesh, paintAt: PaintAt): Mesh => recolour(mesh, (_, { x, y }) => paintAt(x, y));

export function followPaint(bare: Mesh, paintAt: PaintAt): Mesh {
  const shortest = SHORTEST_EDGE * longerSide(pointBounds(bare));
  let mesh = inPaint(bare, paintAt);
  if (edgesToHalve(mesh, paintAt, shortest).length === 0) return mesh;
  // Smooth quads carry a slope through a point. The other patches level off there, which mottles a gradient.
  mesh = changed(mesh, { blending: { ...mesh.blending, interpolant: 'quad', quadColour: 'smooth' } });
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const budget = bare.faces.length + MAX_NEW_FACES - mesh.faces.length;
    const cuts = new Set<number>();
    for (const edge of edgesToHalve(mesh, paintAt, shortest))
      if (cuts.size < budget / 2) addRow(cuts, mesh, edge);
    const finer = halveEdges(mesh, cuts);
    if (finer === mesh) break;
    mesh = inPaint(finer, paintAt);
  }
  return mesh;
}

/** Those that would mend the most come first. */
function edgesToHalve(mesh: Mesh, paintAt: PaintAt, shortest: number): number[] {
  const topology = topologyOf(mesh);
  const misses = new Float64Array(mesh.edges.length);
  mesh.faces.forEach((_, face) => {
    const map = new FaceMap(mesh, face);
    const missAt = (place: readonly number[]): number => {
      const { point, colour } = map.at(place);
      return visibleGap(colour, paintAt(...point));
    };
    const edges = topology.halvesOf(face).map((half) => topology.edgeOf[half]);
    const alongSides = edges.map((_, side) => Math.max(...PROBES.map((t) => missAt(map.onSide(side, t)))));
    // A spot inside a face shows on none of its sides, so all of them are cut to put a point on it.
    const inside = alongSides.every((miss) => miss <= NEAR_ENOUGH)
      ? Math.max(...map.probes().map(missAt))
      : 0;
    edges.forEach((edge, side) => (misses[edge] = Math.max(misses[edge], alongSides[side], inside)));
  });
  const lengths = mesh.edges.map((edge) => {
    const curve = edgeCurve(mesh, edge);
    return norm(curve[6] - curve[0], curve[7] - curve[1]);
  });
  return [...misses.keys()]
    .filter((edge) => misses[edge] > NEAR_ENOUGH && lengths[edge] > shortest)
    .sort((a, b) => misses[b] * lengths[b] ** 2 - misses[a] * lengths[a] ** 2);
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

/** Adds the edges that a line through this one crosses. It runs on through quads, and forks in other faces. */
function addRow(cuts: Set<number>, mesh: Mesh, first: number): void {
  const topology = topologyOf(mesh);
  const { sideOf, twinOf, edgeOf, faceOf } = topology;
  const pending = [first];
  for (const edge of pending) {
    if (cuts.has(edge)) continue;
    cuts.add(edge);
    for (const half of [sideOf[edge], twinOf[sideOf[edge]]]) {
      const sides = half === NONE ? [] : topology.halvesOf(faceOf[half]);
      const onward = sides.length === 4 ? [topology.next(topology.next(half))] : sides;
      pending.push(...onward.map((side) => edgeOf[side]));
    }
  }
}
