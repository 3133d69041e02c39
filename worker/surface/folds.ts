import { longerSide } from '../geometry/box';
import { evaluate } from './evaluate';
import { isQuad, STRIDE, type Patch } from './patch';

/** Samples crowd toward the rim, where folds begin. */
const STEPS = [0.015, 0.12, 0.3, 0.5, 0.7, 0.88, 0.985];
/** A Jacobian this far below zero, as a share of its mean size, is a fold and not the rounding at a cusp. */
const NOISE = 2e-3;

const [here, ahead, aside] = [0, 1, 2].map(() => new Float64Array(STRIDE));

/** Whether the patch turns over anywhere. Thin triangles can invert without that, so this tests the Jacobian. */
export function isFolded(patch: Patch): boolean {
  if (patch.kind === 'quad' && keepsItsOrientation(patch.controls)) return false;
  const { domain, pieces } = patch;
  const step =
    1e-7 * (isQuad(patch) ? 1 : Math.min(longerSide(patch.bounds), Math.max(...domain.map(Math.abs))));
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
  for (const u of STEPS) {
    for (const v of STEPS) {
      if (isQuad(patch)) probe(u, v);
      // Pairs whose sum is just short of 1 come near a triangle's third side.
      else if (u + v < 1.001) {
        const [p, q] = u + v > 0.99 ? [0.985 * u, 0.985 * v] : [u, v];
        const at = ([a, b, c]: number[], axis: number): number =>
          (1 - p - q) * domain[2 * a + axis] + p * domain[2 * b + axis] + q * domain[2 * c + axis];
        for (const piece of pieces) probe(at(piece, 0), at(piece, 1));
      }
    }
  }
  return !(least >= (-NOISE * sum) / count);
}

/** A quad's Jacobian is a mean of the cross products of its net's steps along and across, so these settle most quads. */
function keepsItsOrientation(net: Float64Array): boolean {
  const row = 4 * STRIDE;
  for (let a = 0; a < 3 * row; a += STRIDE) {
    const x = net[a + row] - net[a];
    const y = net[a + row + 1] - net[a + 1];
    for (let b = 0; b < 4 * row; b += (b + 2 * STRIDE) % row === 0 ? 2 * STRIDE : STRIDE)
      if (!(x * (net[b + STRIDE + 1] - net[b + 1]) > y * (net[b + STRIDE] - net[b]))) return false;
  }
  return true;
}
