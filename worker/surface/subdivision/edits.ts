/** What details do to a level's points between two steps. Sections and equations are those of Verstraaten and Kosinka 2018. */
import type { Rgba } from '../../colour/rgba';
import { toSpace, type ColourSpace } from '../../colour/spaces';
import type { Detail, Mesh } from '../../document/mesh';
import { NONE } from '../../geometry/half-edges';
import type { Point } from '../../geometry/matrix';
import { decodeOffset, type Frame } from '../../mesh/local-frame';
import type { Field } from './field';
import type { Level } from './level';
import type { Limit, Net } from './net';
import { oppositeInQuad, quadOf } from './quads';
import type { PlacedDetail } from './spots';

/**
 * Equation (6) is r + (1 − r) b c / (1 − r₀) for a change c > 0 at the point, and r + r b c / r₀ otherwise. All
 * but the coarser colour r is a multiple of the bump b, so it can be subdivided: that is a pull. Each level with
 * details has four pulls up, one for each channel, and then four down.
 */
export const PULLS = 8;
const DOWN = 4;

/** A vertex with more than this share of its own limit is pinned, and its bump cannot be made pointed. */
const PINNED = 0.999;
/** Keeps 0/0 out of a pull on a channel that is at the end of its range already. */
const MIN_ROOM = 1e-9;

/** The lowest and highest value of each channel, which blended details pull toward. A Lab space's reach holds all of sRGB. */
export function rangeOf(space: ColourSpace): [Rgba, Rgba] {
  const reach = { srgb: 0, linear: 0, oklab: 0.35, cielab: 1.1 }[space];
  return [
    [0, -reach, -reach, 0],
    [1, reach || 1, reach || 1, 1],
  ];
}

/** Method 1, equation (6), in place on the colour at `at`: each level's pulls act on what the coarser levels left. */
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
      value += pulls[k] * (range[1][c] - value) - pulls[k + DOWN] * (value - range[0][c]);
    colours[at + c] = value;
  }
}

function shift(field: Field, point: number, [x, y]: Point, scale = 1): void {
  field.add(point, 0, scale * x);
  field.add(point, 1, scale * y);
}

/** The far ends of a point's edges, in the order of its sectors. */
function spokeEnds(net: Net, sectors: readonly number[]): number[] {
  return sectors.map(
    (half, k) => net.vertexOf[half === NONE ? net.previous(sectors[k - 1]) : net.next(half)],
  );
}

/** The edges that a move is stored against (section 4.2). */
export function frameAt({ shape }: Level, half: number, positions: Field): Frame {
  const sectors = shape.sectors(half);
  const point = shape.vertexOf[half];
  const spokes = spokeEnds(shape, sectors).map((end): Point => [
    positions.get(end, 0) - positions.get(point, 0),
    positions.get(end, 1) - positions.get(point, 1),
  ]);
  return { spokes, outside: sectors.includes(NONE) ? sectors.indexOf(NONE) : undefined };
}

/** Equation (9). Moving the whole ring round a point moves its limit by just as much, and no other editable point's. */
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
  // A handle moves its edge's end and the two diagonal points beside that. Then the limit is put back.
  const [x, y] = positions.limit(limit);
  const sectors = shape.sectors(half);
  spokeEnds(shape, sectors).forEach((end, k) => {
    const beside = [sectors[k], sectors.at(k - 1) ?? NONE].flatMap((sector) =>
      sector === NONE ? [] : [shape.vertexOf[oppositeInQuad(sector)]],
    );
    for (const point of [end, ...beside]) shift(positions, point, decodeOffset(frame, handles[k]));
  });
  const [movedX, movedY] = positions.limit(limit);
  shift(positions, limit.vertices[0], [x - movedX, y - movedY], 1 / limit.weights[0]);
}

/** The colour of each sector that the detail replaces outright (Method 2, section 6.1), with the points that take it. */
export function replacements(
  mesh: Mesh,
  detail: Detail,
  { shape, colour: net }: Level,
  half: number,
): { points: number[]; colour: Rgba }[] {
  const whole = mesh.blending.detailColour === 'replace' || detail.sectorColours ? detail.colour : undefined;
  return shape.sectors(half).flatMap((sector, k) => {
    const colour = detail.sectorColours?.[k] ?? whole;
    if (sector === NONE || !colour) return [];
    return [
      {
        points: Array.from(net.vertexOf.subarray(4 * quadOf(sector), 4 * quadOf(sector) + 4)),
        colour: toSpace(mesh.blending.space, colour),
      },
    ];
  });
}

/**
 * The pulls that take `below` to `target`, at the top of a bump. Without `blends`, any other colour goes there too.
 * In a Lab space, chroma gives way as far as lightness is pulled: the gamut narrows toward white and black, and
 * chroma that was left alone would tint a white spot with whatever differs from the colour under its middle.
 */
function pullsBetween(space: ColourSpace, below: readonly number[], target: Rgba, blends: boolean): number[] {
  const [low, high] = rangeOf(space);
  const pulls = new Array<number>(PULLS).fill(0);
  for (let c = 0; c < 4; c++) {
    const isUp = target[c] > below[c];
    const room = Math.max(isUp ? high[c] - below[c] : below[c] - low[c], MIN_ROOM);
    const isChroma = low[c] < 0;
    const replaced = !blends ? 1 : isChroma ? Math.min(1, pulls[0] + pulls[DOWN]) : 0;
    // These two add up to a step toward the target.
    const height = (target[c] - low[c]) / (high[c] - low[c]);
    pulls[c] = replaced * height;
    pulls[DOWN + c] = replaced * (1 - height);
    pulls[isUp ? c : DOWN + c] += ((1 - replaced) * Math.abs(target[c] - below[c])) / room;
  }
  return pulls;
}

/** Adds a bump round the point, that pulls the coarser colour just far enough to hit the detail's. */
export function blendColour(
  mesh: Mesh,
  { detail, half }: PlacedDetail,
  isRound: boolean,
  { shape, colour: net }: Level,
  coarserAt: (limit: Limit) => number[],
  pulls: Field,
): void {
  const { space, detailColour } = mesh.blending;
  const blends = detailColour === 'blend';
  if (!detail.colour || detail.sectorColours || !(blends || isRound)) return;
  const peak = isRound ? 0 : mesh.blending.peak;
  // On a hard edge the point has a copy on each side.
  for (const side of new Map(shape.fan(half).map((each) => [net.vertexOf[each], each])).values()) {
    const limit = net.limitOf(side);
    const tops = pullsBetween(space, coarserAt(limit), toSpace(space, detail.colour), blends);
    // b₀ of section 5.1, in which `peak` is n s / 5. Raising the centre and lowering the ring in this ratio leaves the limit at 1.
    const self = limit.weights[0];
    const bumpAt = (k: number): number =>
      self > PINNED ? 1 : k === 0 ? 1 + (peak * (1 - self)) / self : 1 - peak;
    limit.vertices.forEach((point, k) =>
      tops.forEach((top, c) => pulls.set(point, pulls.channels - PULLS + c, bumpAt(k) * top)),
    );
  }
}
