import { orient2d } from 'robust-predicates';
import type { Triangulation } from '../geometry/booleans';
import { HalfEdges, nextEdge, NONE, previousEdge, triangleOf } from '../geometry/half-edges';
import { norm } from '../geometry/numbers';
import { Wavefront } from './wavefront';

/** How many extra faces fan out of a reflex corner that turns by so many radians. None gives a mitre. */
export type CornerRule = (turn: number) => number;

/** A boundary half-edge, with the corner at its start. Where rings touch, one point has several. */
interface Side {
  edge: number;
  point: number;
  x: number;
  y: number;
  /** How far the corner may move before something turns over. */
  room: number;
  /** Extra faces at the corner, and the radians that they share. */
  fan: number;
  turn: number;
  /** The next side along the outline. */
  next: Side | undefined;
}

export interface Start {
  front: Wavefront;
  /** Per first corner: its point in the triangulation. */
  pointOf: Int32Array;
}

/**
 * Sets the outline in motion. Faces are numbered along each loop of the outline.
 *
 * To part simultaneous events, each corner moves by up to `shake()` of the thinnest triangle round it.
 * That can neither turn a triangle over nor visibly turn an edge, however short it is.
 */
export function firstWavefront(triangulation: Triangulation, rule: CornerRule, shake: () => number): Start {
  const sides = sidesOf(triangulation, rule);
  for (const side of sides) {
    side.x += side.room * shake();
    side.y += side.room * shake();
  }
  const faceCount = sides.reduce((sum, side) => sum + 1 + side.fan, 0);
  const source = triangulation.mesh;
  const mesh = new HalfEdges(source.halfCount / 3 + faceCount - sides.length, source.memory);
  mesh.twinOf.set(source.twinOf);
  mesh.halfCount = source.halfCount;
  const cornerOf = mesh.memory.table(Int32Array, source.halfCount);

  const front = new Wavefront(mesh, faceCount);
  const pointOf = mesh.memory.table(Int32Array, faceCount);
  let face = 0;
  for (const side of sides) {
    cornerOf[side.edge] = face;
    const { x, y } = side.next ?? side;
    const length = norm(x - side.x, y - side.y);
    const nx = (side.y - y) / length;
    const ny = (x - side.x) / length;
    for (let left = side.fan; left >= 0; left--, face++) {
      const angle = (side.turn * left) / (side.fan + 1);
      front.normalX[face] = left === 0 ? nx : nx * Math.cos(angle) - ny * Math.sin(angle);
      front.normalY[face] = left === 0 ? ny : nx * Math.sin(angle) + ny * Math.cos(angle);
      front.offset[face] = front.normalX[face] * side.x + front.normalY[face] * side.y;
      front.baseEnd[face] = face + 1;
      pointOf[face] = side.point;
    }
  }
  const faceBefore = mesh.memory.table(Int32Array, faceCount);
  for (const side of sides)
    front.baseEnd[cornerOf[side.edge] + side.fan] = cornerOf[(side.next ?? side).edge];
  for (face = 0; face < faceCount; face++) faceBefore[front.baseEnd[face]] = face;

  for (const side of sides) {
    const first = cornerOf[side.edge];
    for (let corner = first; corner <= first + side.fan; corner++) {
      front.addCorner(side.x, side.y, 0, faceBefore[corner], corner, false);
    }
    for (let edge = side.edge; edge !== NONE; edge = mesh.twinOf[previousEdge(edge)]) {
      mesh.vertexOf[edge] = first + side.fan;
    }
  }
  for (const side of sides) if (side.fan > 0) openFan(front, side.edge, side.fan);
  return { front, pointOf };
}

function sidesOf({ points, mesh }: Triangulation, rule: CornerRule): Side[] {
  const { vertexOf, twinOf } = mesh;
  const sides: Side[] = [];
  const altitudes = altitudesOf(points, mesh);
  const isSeen = mesh.memory.table(Uint8Array, mesh.halfCount);
  for (let start = 0; start < mesh.halfCount; start++) {
    if (twinOf[start] !== NONE || isSeen[start]) continue;
    const first = sides.length;
    for (let incoming = start; !isSeen[incoming];) {
      isSeen[incoming] = 1;
      let edge = nextEdge(incoming);
      let room = altitudes[triangleOf(edge)];
      while (twinOf[edge] !== NONE) {
        edge = nextEdge(twinOf[edge]);
        room = Math.min(room, altitudes[triangleOf(edge)]);
      }
      const point = vertexOf[edge];
      const x = points[2 * point];
      const y = points[2 * point + 1];
      const fromX = points[2 * vertexOf[incoming]];
      const fromY = points[2 * vertexOf[incoming] + 1];
      const toX = points[2 * vertexOf[nextEdge(edge)]];
      const toY = points[2 * vertexOf[nextEdge(edge)] + 1];
      // Exact, or the tip of a slit as thin as rounding could pass for a convex corner, and get no fan.
      const sine = orient2d(fromX, fromY, x, y, toX, toY);
      const turn = sine > 0 ? Math.atan2(sine, (x - fromX) * (toX - x) + (y - fromY) * (toY - y)) : 0;
      const fan = turn > 0 ? rule(turn) : 0;
      sides.push({ edge, point, x, y, room, fan, turn, next: undefined });
      incoming = edge;
    }
    for (let i = first, before = sides[sides.length - 1]; i < sides.length; before = sides[i++]) {
      const side = sides[i];
      const after = (side.next = sides[i + 1 < sides.length ? i + 1 : first]);
      if (side.turn <= Math.PI / 2) continue;
      // A slit must stay open, or its tip would become a convex corner.
      before.room = Math.min(before.room, Math.sin(side.turn) * norm(before.x - side.x, before.y - side.y));
      after.room = Math.min(after.room, Math.sin(side.turn) * norm(after.x - side.x, after.y - side.y));
    }
  }
  return sides;
}

/** The least height of each triangle, to within a factor of two. */
function altitudesOf(points: Float64Array, { vertexOf, memory }: HalfEdges): Float64Array {
  const altitudes = memory.table(Float64Array, vertexOf.length / 3);
  for (let triangle = 0; triangle < altitudes.length; triangle++) {
    const a = 2 * vertexOf[3 * triangle];
    const b = 2 * vertexOf[3 * triangle + 1];
    const c = 2 * vertexOf[3 * triangle + 2];
    const bx = points[b] - points[a];
    const by = points[b + 1] - points[a + 1];
    const cx = points[c] - points[a];
    const cy = points[c + 1] - points[a + 1];
    altitudes[triangle] = (bx * cy - by * cx) / Math.sqrt(Math.max(bx * bx + by * by, cx * cx + cy * cy));
  }
  return altitudes;
}

/**
 * Gives each edge of a fan, still of no length, a triangle. It is slipped in along the spoke that points
 * most nearly along the edge's normal, so that its apex lies ahead of the edge.
 */
function openFan(front: Wavefront, outgoing: number, fan: number): void {
  const { mesh, birth } = front;
  const { vertexOf, twinOf } = mesh;
  let corner = vertexOf[outgoing];
  const last = corner - fan;
  const alignment = (other: number): number => {
    const dx = birth[3 * other] - birth[3 * corner];
    const dy = birth[3 * other + 1] - birth[3 * corner + 1];
    return (dx * front.normalX[corner - 1] + dy * front.normalY[corner - 1]) / norm(dx, dy);
  };
  for (let edge = outgoing; edge !== NONE;) {
    vertexOf[edge] = corner;
    let spoke = previousEdge(edge);
    edge = twinOf[spoke];
    if (edge === NONE) break;
    const apex = vertexOf[spoke];
    // On a tie go on: the corners of another fan share one place, and a better spoke may follow them.
    const isLastSpoke = twinOf[previousEdge(edge)] === NONE;
    while (corner !== last && (isLastSpoke || alignment(apex) > alignment(vertexOf[previousEdge(edge)]))) {
      const added = mesh.addTriangle(corner - 1, corner, apex);
      mesh.link(added + 1, spoke);
      spoke = added + 2;
      corner--;
    }
    mesh.link(spoke, edge);
  }
}
