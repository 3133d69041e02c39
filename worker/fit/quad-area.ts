import { cubicAt, cubicSlopeAt } from '../geometry/bezier';
import type { PositionNet } from '../mesh/quad-net';

/** The x, y controls of a net's curve at one u, and how they change with u. */
const curve = new Float64Array(8);
const slope = new Float64Array(8);

/** The Jacobian at (u, v): the area that the quad would have if it were everywhere as it is there. */
export function areaAt(net: PositionNet, u: number, v: number): number {
  for (let k = 0; k < 8; k++) {
    curve[k] = cubicAt(net[k], net[8 + k], net[16 + k], net[24 + k], u);
    slope[k] = cubicSlopeAt(net[k], net[8 + k], net[16 + k], net[24 + k], u);
  }
  const xByU = cubicAt(slope[0], slope[2], slope[4], slope[6], v);
  const yByU = cubicAt(slope[1], slope[3], slope[5], slope[7], v);
  const xByV = cubicSlopeAt(curve[0], curve[2], curve[4], curve[6], v);
  const yByV = cubicSlopeAt(curve[1], curve[3], curve[5], curve[7], v);
  return xByU * yByV - yByU * xByV;
}
