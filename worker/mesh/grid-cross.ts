/** A row and a column through one place in a quad. */
import { edgeKey, type Mesh } from '../document/mesh';
import { nearestOn, type Curve } from '../geometry/bezier';
import type { Point } from '../geometry/matrix';
import { addLine, previewLine } from './grid-lines';
import { shareAlong } from './divide';
import { curveAcross, positionNet } from './quad-net';
import { Declined } from './rework';
import { topologyOf } from './topology';

/** The edges on a quad's first two sides, and the shares of them at which lines through a place cross them. */
function crossingsOf(mesh: Mesh, face: number, [x, y]: Point): { edge: number; t: number }[] {
  const net = positionNet(mesh, face);
  const nearest = (u: number): { t: number; distance: number } => nearestOn(curveAcross(net, u), x, y);
  // The line of one u that passes through the place, by sampling and then narrowing down.
  let u = 0.5;
  const tryAt = (other: number): void =>
    void (other > 0 && other < 1 && nearest(other).distance < nearest(u).distance && (u = other));
  for (let k = 1; k < 8; k++) tryAt(k / 8);
  for (let step = 1 / 16; step > 1e-5; step /= 2) [u - step, u + step].forEach(tryAt);
  const { firstOf, edgeOf } = topologyOf(mesh);
  return [u, nearest(u).t].map((share, side) => ({
    edge: edgeOf[firstOf[face] + side],
    t: shareAlong(mesh, firstOf[face] + side, share),
  }));
}

export const previewCross = (mesh: Mesh, face: number, place: Point): Curve[] =>
  crossingsOf(mesh, face, place).flatMap(({ edge, t }) => previewLine(mesh, edge, t));

export function addCross(mesh: Mesh, face: number, place: Point): Mesh {
  const [first, second] = crossingsOf(mesh, face, place);
  const { a, b } = mesh.edges[second.edge];
  const withColumn = addLine(mesh, first.edge, first.t);
  const edge = topologyOf(withColumn).edgeIndex.get(edgeKey(a, b));
  if (edge === undefined) throw new Declined('That line would cross itself.');
  return addLine(withColumn, edge, second.t);
}
