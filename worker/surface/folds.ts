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

const [here, ahead, aside] = [0, 1, 2].map(() => new Float64Array(STRIDE));

/** Whether the patch turns over anywhere. Thin triangles can invert without that, so this tests the Jacobian. */
export function isFolded(patch: Patch): boolean {
  if (isBicubic(patch) && keepsItsOrientation(patch.controls)) return false;
  const { domain, pieces } = patch;
  const step =
    DIFFERENCE * (isQuad(patch) ? 1 : Math.min(longerSide(patch.bounds), Math.max(...domain.map(Math.abs))));
  let least = Infinity;
  let sum = 0;
  let count = 0;
  const probe = (x: number, y: number): void => {
    evaluate(patch, x, y, here);
    evaluate(patch, x + step, y, ahead);
    evaluate(patch, x, y + step, aside);
    const jacobian =
      (ahead[0] - here[0]) * (aside[1] - here[1]) - (ahead[1] - here[1]) * (aside[0] - here[0]);
    least = Math.min(least, jacobian);
    sum += Math.abs(jacobian);
    count++;
  };
  if (isQuad(patch)) for (const [u, v] of IN_SQUARE) probe(u, v);
  else {
    for (const [u, v] of IN_TRIANGLE) {
      const at = ([a, b, c]: number[], axis: number): number =>
        (1 - u - v) * domain[2 * a + axis] + u * domain[2 * b + axis] + v * domain[2 * c + axis];
      for (const piece of pieces) probe(at(piece, 0), at(piece, 1));
    }
  }
  return !(least >= (-NOISE * sum) / count);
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
