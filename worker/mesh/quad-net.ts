/** A bicubic quad's 4 x 4 control points. G[i][j] is at 4 i + j, with i along the first edge. */
import type { Mesh } from '../document/mesh';
import { cubicAt, subCurve, type Curve } from '../geometry/bezier';
import type { Point } from '../geometry/matrix';
import { faceCurves } from './queries';

/** For each corner: its place in the net, and the steps along the edge after it and the edge before it. */
const CORNERS = [
  { first: 0, along: 4, back: 1 },
  { first: 12, along: 1, back: -4 },
  { first: 15, along: -4, back: -1 },
  { first: 3, along: -1, back: 4 },
];

/** The place in the net of the k-th control point of a side, or of one so many steps inward from it. */
export function netIndex(side: number, k: number, inward = 0): number {
  const { first, along, back } = CORNERS[side];
  return first + k * along + inward * back;
}

/** Where a Coons patch has the inner point beside a corner, given one component of the net's rim. */
export function coonsPoint(at: (index: number) => number, corner: number): number {
  const g = (i: number, j: number): number => at(netIndex(corner, i, j));
  return (
    (-4 * g(0, 0) + 6 * (g(0, 1) + g(1, 0)) - 2 * (g(0, 3) + g(3, 0)) + 3 * (g(3, 1) + g(1, 3)) - g(3, 3)) / 9
  );
}

/** The same for a patch without twist, as Ferguson's is. */
export const untwistedPoint = (at: (index: number) => number, corner: number): number =>
  at(netIndex(corner, 1)) + at(netIndex(corner, 0, 1)) - at(netIndex(corner, 0));

/** 16 x, y pairs. */
export type PositionNet = number[];

export function netOfCurves(
  curves: readonly Curve[],
  inner?: readonly Point[],
  innerPoint = coonsPoint,
): PositionNet {
  const net = new Array<number>(32).fill(0);
  for (let c = 0; c < 2; c++) {
    for (let side = 0; side < 4; side++)
      for (let k = 0; k < 3; k++) net[2 * netIndex(side, k) + c] = curves[side][2 * k + c];
    for (let corner = 0; corner < 4; corner++) {
      net[2 * netIndex(corner, 1, 1) + c] =
        innerPoint((index) => net[2 * index + c], corner) + (inner?.[corner][c] ?? 0);
    }
  }
  return net;
}

export function positionNet(mesh: Mesh, face: number): PositionNet {
  const { quadGeometry } = mesh.blending;
  const inner = quadGeometry === 'tensor' ? mesh.faces[face].inner : undefined;
  return netOfCurves(
    faceCurves(mesh, face),
    inner,
    quadGeometry === 'ferguson' ? untwistedPoint : coonsPoint,
  );
}

export function sideOfNet(net: PositionNet, side: number): Curve {
  const curve: Curve = [];
  for (let k = 0; k < 4; k++) curve.push(net[2 * netIndex(side, k)], net[2 * netIndex(side, k) + 1]);
  return curve;
}

/** How far the inner points lie from those of the Coons patch with the same rim. */
export const innerOffsets = (net: PositionNet): Point[] =>
  [0, 1, 2, 3].map((corner) => {
    const [x, y] = [0, 1].map(
      (c) => net[2 * netIndex(corner, 1, 1) + c] - coonsPoint((index) => net[2 * index + c], corner),
    );
    return [x, y];
  });

/** The curve of the points at one u, along v. */
export function curveAcross(net: PositionNet, u: number): Curve {
  const curve: Curve = [];
  for (let k = 0; k < 8; k++) curve.push(cubicAt(net[k], net[8 + k], net[16 + k], net[24 + k], u));
  return curve;
}

/** The net of the part from u0 to u1 and from v0 to v1. */
export function subNet(net: PositionNet, u0: number, u1: number, v0: number, v1: number): PositionNet {
  const rows = [0, 1, 2, 3].map((i) => subCurve(net.slice(8 * i, 8 * i + 8), v0, v1));
  const columns = [0, 1, 2, 3].map((j) =>
    subCurve(
      rows.flatMap((row) => row.slice(2 * j, 2 * j + 2)),
      u0,
      u1,
    ),
  );
  return [0, 1, 2, 3].flatMap((i) => columns.flatMap((column) => column.slice(2 * i, 2 * i + 2)));
}
