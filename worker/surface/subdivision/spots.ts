/**
 * Round spots. A detail's bump has the shape of the cells round it: a blurred rectangle. A round spot instead fades
 * with the distance on the canvas, within that bump. Its centre and radius are subdivided as multiples of the bump,
 * so they reach just the leaves that the bump does, and a division brings them back.
 */
import type { Detail, Mesh } from '../../document/mesh';
import { transformPoint, type Point } from '../../geometry/matrix';
import { norm } from '../../geometry/numbers';
import type { Field } from './field';
import type { Level } from './level';
import type { Net } from './net';
import { oppositeInQuad, quadOf } from './quads';

/** Channels for each level with details: the bump, and its products with the centre's x and y and the radius. */
export const SPOT = 4;
/** The profile is (1 − r²) to this power, which lies just within a regular bump. The peak control raises it. */
const POWER = 3;
const POWER_AT_PEAK = 7;
/** The bump bounds the spot, so that hard edges and finer colours still stop it. This much slack hides that elsewhere. */
const SLACK = 2;
const NO_BUMP = 1e-12;

export interface PlacedDetail {
  detail: Detail;
  /** A half-edge that leaves its point. */
  half: number;
}

const cornersOfQuads = (net: Net, halves: readonly number[]): number[] =>
  halves.flatMap((half) => [...net.vertexOf.subarray(4 * quadOf(half), 4 * quadOf(half) + 4)]);

/** The control points one step from a point, with itself, and those two steps from it. */
function ringsRound(net: Net, half: number): [inner: Set<number>, outer: number[]] {
  const fan = net.fan(half);
  const inner = new Set(cornersOfQuads(net, fan));
  const wider = cornersOfQuads(
    net,
    fan.flatMap((each) => net.fan(oppositeInQuad(each))),
  );
  return [inner, wider.filter((point) => !inner.has(point))];
}

/** Of one level's details, those drawn round. Coloured neighbours flow together instead, and handles shape a spot. */
export function roundAmong(details: readonly PlacedDetail[], { shape }: Level): Set<Detail> {
  if (!details.some(({ detail }) => detail.isRound)) return new Set();
  const coloured = details.filter(({ detail }) => detail.colour ?? detail.sectorColours);
  const taken = new Set(coloured.flatMap(({ half }) => cornersOfQuads(shape, shape.fan(half))));
  const isRound = ({ detail, half }: PlacedDetail): boolean =>
    detail.isRound === true &&
    !detail.sectorColours &&
    !detail.handles &&
    !ringsRound(shape, half)[1].some((point) => taken.has(point));
  return new Set(coloured.filter(isRound).map(({ detail }) => detail));
}

/** Writes a spot into the last channels of `spots`. It reaches as far as the nearest editable point, three steps away. */
export function placeSpot(
  { placement }: Mesh,
  { shape, colour }: Level,
  half: number,
  positions: Field,
  spots: Field,
): void {
  const [centreX, centreY] = positions.limit(shape.limitOf(half));
  const [x, y] = transformPoint(placement, centreX, centreY);
  const distanceTo = (point: number): number => {
    const [px, py] = transformPoint(placement, positions.get(point, 0), positions.get(point, 1));
    return norm(px - x, py - y);
  };
  const [inner, outer] = ringsRound(shape, half);
  inner.delete(shape.vertexOf[half]);
  const radius = Math.min(...[...inner].map(distanceTo)) + Math.min(...outer.map(distanceTo));
  for (const side of shape.fan(half))
    for (const point of colour.limitOf(side).vertices)
      [1, x, y, radius].forEach((value, c) => spots.set(point, spots.channels - SPOT + c, value));
}

/** What a level's pulls at a place on the canvas are to be multiplied by. `spots` has its channels from `at` on. */
export function roundness(spots: ArrayLike<number>, at: number, [x, y]: Point, peak: number): number {
  const bump = spots[at];
  if (bump < NO_BUMP) return 1;
  const squared = ((x * bump - spots[at + 1]) ** 2 + (y * bump - spots[at + 2]) ** 2) / spots[at + 3] ** 2;
  return squared < 1 ? Math.min(SLACK, (1 - squared) ** (POWER + peak * (POWER_AT_PEAK - POWER)) / bump) : 0;
}
