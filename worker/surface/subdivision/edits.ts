/** What is done to a level's points between two steps: the details (Verstraaten and Kosinka 2018), and the boundary. */
import type { Rgba } from '../../colour/rgba';
import { toSpace, type ColourSpace } from '../../colour/spaces';
import type { Detail, Mesh } from '../../document/mesh';
import { NONE } from '../../geometry/half-edges';
import type { Point } from '../../geometry/matrix';
import { decodeOffset, type Frame } from '../../mesh/local-frame';
import { sideCurve } from '../../mesh/queries';
import type { Field } from './field';
import type { Net } from './net';
import { sectorsAt, type Level, type RefinementPlan } from './plan';

/** For each level, a blended detail adds two values to a channel: how far to pull it up, and how far down. */
export const PULLS = 8;

/** The lowest and highest value of each channel, which blended details pull toward. */
export function rangeOf(space: ColourSpace): [Rgba, Rgba] {
  const reach = { srgb: 0, linear: 0, oklab: 0.35, cielab: 1.1 }[space];
  return [
    [0, -reach, -reach, 0],
    [1, reach || 1, reach || 1, 1],
  ];
}

/** The paper's Method 1, in place on the colour at `at`: each level's pulls act on what the coarser levels left. */
export function applyPulls(
  colours: Record<number, number>,
  at: number,
  pulls: ArrayLike<number>,
  from: number,
  to: number,
  range: [Rgba, Rgba],
): void {
  for (let c = 0; c < 4; c++) {
    let value = colours[at + c];
    for (let k = from + c; k < to; k += PULLS)
      value += pulls[k] * (range[1][c] - value) - pulls[k + 4] * (value - range[0][c]);
    colours[at + c] = value;
  }
}

function shift(field: Field, point: number, [x, y]: Point, scale = 1): void {
  field.add(point, 0, scale * x);
  field.add(point, 1, scale * y);
}

/**
 * A B-spline's end condition straightens it, where a Bézier curve goes on bending. Taking that bend off
 * the first two points from each end, at every level, keeps the boundary on the shape's own curves.
 */
export function followBoundary(mesh: Mesh, plan: RefinementPlan, level: number, positions: Field): void {
  const squaredStep = 1 / (3 * 2 ** (level - 1)) ** 2;
  for (const { half, points } of plan.boundaries[level - 1]) {
    const c = sideCurve(mesh, half);
    const bendAtStart: Point = [c[0] - 2 * c[2] + c[4], c[1] - 2 * c[3] + c[5]];
    const bendAtEnd: Point = [c[6] - 2 * c[4] + c[2], c[7] - 2 * c[5] + c[3]];
    shift(positions, points[0], bendAtStart, -squaredStep / 2);
    shift(positions, points[1], bendAtStart, -squaredStep / 8);
    shift(positions, points[2], bendAtEnd, -squaredStep / 8);
    shift(positions, points[3], bendAtEnd, -squaredStep / 2);
  }
}

/** The far ends of a point's edges, in the order of its sectors. */
function spokeEnds(net: Net, sectors: readonly number[]): number[] {
  return sectors.map(
    (half, k) => net.vertexOf[half === NONE ? net.previous(sectors[k - 1]) : net.next(half)],
  );
}

export function frameAt({ shape }: Level, half: number, positions: Field): Frame {
  const sectors = sectorsAt(shape, half);
  const point = shape.vertexOf[half];
  const spokes = spokeEnds(shape, sectors).map((end): Point => [
    positions.get(end, 0) - positions.get(point, 0),
    positions.get(end, 1) - positions.get(point, 1),
  ]);
  return { spokes, outside: sectors.includes(NONE) ? sectors.indexOf(NONE) : undefined };
}

/** Moving the whole ring round a point moves its limit by just as much, and no other editable point's. */
export function editShape(
  { offset, handles }: Detail,
  { shape }: Level,
  half: number,
  frame: Frame,
  positions: Field,
): void {
  const limit = shape.limitOf(half);
  if (offset) for (const point of limit.vertices) shift(positions, point, decodeOffset(frame, offset));
  if (!handles) return;
  const [x, y] = positions.limit(limit);
  const sectors = sectorsAt(shape, half);
  spokeEnds(shape, sectors).forEach((end, k) => {
    const beside = [sectors[k], sectors.at(k - 1) ?? NONE].flatMap((sector) =>
      sector === NONE ? [] : [shape.vertexOf[sector ^ 2]],
    );
    for (const point of [end, ...beside]) shift(positions, point, decodeOffset(frame, handles[k]));
  });
  const [movedX, movedY] = positions.limit(limit);
  shift(positions, limit.vertices[0], [x - movedX, y - movedY], 1 / limit.weights[0]);
}

/** The colour of each sector that the detail replaces outright (the paper's Method 2), with the points that take it. */
export function replacements(
  mesh: Mesh,
  detail: Detail,
  { shape, colour: net }: Level,
  half: number,
): { points: number[]; colour: Rgba }[] {
  const whole = mesh.blending.detailColour === 'replace' || detail.sectorColours ? detail.colour : undefined;
  return sectorsAt(shape, half).flatMap((sector, k) => {
    const colour = detail.sectorColours?.[k] ?? whole;
    if (sector === NONE || !colour) return [];
    return [
      {
        points: Array.from(net.vertexOf.subarray(sector & ~3, (sector & ~3) + 4)),
        colour: toSpace(mesh.blending.space, colour),
      },
    ];
  });
}

/** Adds a bump round the point, that pulls the coarser colour just far enough to hit the detail's. */
export function blendColour(
  mesh: Mesh,
  detail: Detail,
  { shape, colour: net }: Level,
  half: number,
  colours: Field,
  pulls: Field,
): void {
  const { space, detailColour, peak } = mesh.blending;
  if (!detail.colour || detail.sectorColours || detailColour !== 'blend') return;
  const target = toSpace(space, detail.colour);
  const [low, high] = rangeOf(space);
  const first = pulls.channels - PULLS;
  // On a hard edge the point has a copy on each side.
  for (const side of new Map(shape.fan(half).map((each) => [net.vertexOf[each], each])).values()) {
    const limit = net.limitOf(side);
    const below = colours.limit(limit);
    applyPulls(below, 0, pulls.limit(limit), 0, first, [low, high]);
    // Raising the centre and lowering the ring in this ratio leaves the limit at 1.
    const self = limit.weights[0];
    const bumpAt = (k: number): number =>
      self > 0.999 ? 1 : k === 0 ? 1 + (peak * (1 - self)) / self : 1 - peak;
    limit.vertices.forEach((point, k) => {
      for (let c = 0; c < 4; c++) {
        const isUp = target[c] > below[c];
        const room = Math.max(isUp ? high[c] - below[c] : below[c] - low[c], 1e-9);
        pulls.set(point, first + (isUp ? c : 4 + c), (bumpAt(k) * Math.abs(target[c] - below[c])) / room);
      }
    });
  }
}
