import { longerSide } from '../geometry/box';
import { evaluate } from './evaluate';
import { isBicubic, isQuad, STRIDE, type Patch } from './patch';

/** Samples crowd toward the rim, where folds begin. */
const NEAR_RIM = 0.985;
const STEPS = [0.015, 0.12, 0.3, 0.5, 0.7, 0.88, NEAR_RIM];
const IN_SQUARE = STEPS.flatMap((u) => STEPS.map((v) => [u, v]));
/** The steps are symmetric, so some pairs sum to 1, give or take rounding. Those are drawn in from the third side. */
const IN_TRIANGLE = IN_SQUARE.filter(([u, v]) => u + v < 1.001).map(([u, v]) =>
  u + v > 0.99 ? [NEAR_RIM * u, NEAR_RIM * v] : [u, v],
);
/** As a share of the domain: near the root of a double's precision, where a forward difference is most exact. */
const DIFFERENCE = 1e-7;
/** A Jacobian this far below zero, as a share of its mean size, is a fold and not the rounding at a cusp. */
const NOISE = 2e-3;
/** A narrow fold can pass between the samples, so one under this share of the mean is followed downhill. */
const DOUBTFUL = 0.3;
const [FIRST_STRIDE, LAST_STRIDE, MAX_MOVES] = [0.08, 0.015, 8];
const DIRECTIONS = [-1, 0, 1].flatMap((du) => [-1, 0, 1].filter((dv) => du !== dv).map((dv) => [du, dv]));

const [here, ahead, aside] = [0, 1, 2].map(() => new Float64Array(STRIDE));

/** Whether the patch turns over anywhere. Thin triangles can invert without that, so this tests the Jacobian. */
export function isFolded(patch: Patch): boolean {
  if (isBicubic(patch) && keepsItsOrientation(patch.controls)) return false;
  const { domain, pieces } = patch;
  const step =
    DIFFERENCE * (isQuad(patch) ? 1 : Math.min(longerSide(patch.bounds), Math.max(...domain.map(Math.abs))));
  const jacobianAt = ([a, b, c]: number[], u: number, v: number): number => {
    const at = (axis: number): number =>
      (1 - u - v) * domain[2 * a + axis] + u * domain[2 * b + axis] + v * domain[2 * c + axis];
    const [x, y] = isQuad(patch) ? [u, v] : [at(0), at(1)];
    evaluate(patch, x, y, here);
    evaluate(patch, x + step, y, ahead);
    evaluate(patch, x, y + step, aside);
    return (ahead[0] - here[0]) * (aside[1] - here[1]) - (ahead[1] - here[1]) * (aside[0] - here[0]);
  };
  const places = isQuad(patch) ? IN_SQUARE : IN_TRIANGLE;
  const found = pieces.map((piece) => places.map(([u, v]) => jacobianAt(piece, u, v)));
  const mean =
    found.flat().reduce((sum, value) => sum + Math.abs(value), 0) / (pieces.length * places.length);
  const isInside = (u: number, v: number): boolean =>
    Math.min(u, v) >= STEPS[0] && (isQuad(patch) ? Math.max(u, v) : u + v) <= NEAR_RIM;
  return found.some((values, k) => {
    const least = Math.min(...values);
    if (!(least >= -NOISE * mean)) return true;
    if (least >= DOUBTFUL * mean) return false;
    const height = (u: number, v: number): number =>
      isInside(u, v) ? jacobianAt(pieces[k], u, v) : Infinity;
    return lowestNear(height, places[values.indexOf(least)], least) < -NOISE * mean;
  });
}

/** A pattern search: it steps to the lowest neighbour, and shortens its stride when there is none. */
function lowestNear(height: (u: number, v: number) => number, [u, v]: number[], least: number): number {
  for (let stride = FIRST_STRIDE, moves = 0; stride > LAST_STRIDE && moves < MAX_MOVES; moves++) {
    const around = DIRECTIONS.map(([du, dv]) => height(u + stride * du, v + stride * dv));
    const lowest = Math.min(...around);
    const [du, dv] = DIRECTIONS[around.indexOf(lowest)] ?? [0, 0];
    if (lowest < least) [u, v, least] = [u + stride * du, v + stride * dv, lowest];
    else stride /= 2;
  }
  return least;
}

/** A quad's Jacobian is a mean of the cross products of its net's steps along and across, so these settle most quads. */
function keepsItsOrientation(net: Float64Array): boolean {
  const row = 4 * STRIDE;
  for (let a = 0; a < 3 * row; a += STRIDE) {
    const alongX = net[a + row] - net[a];
    const alongY = net[a + row + 1] - net[a + 1];
    for (let i = 0; i < 4; i++) {
      for (let j = 0, b = i * row; j < 3; j++, b += STRIDE)
        if (!(alongX * (net[b + STRIDE + 1] - net[b + 1]) > alongY * (net[b + STRIDE] - net[b])))
          return false;
    }
  }
  return true;
}
