import type { NormalEquations } from './normal-equations';
import { tiedValue, type Tie } from './ties';

/** In squared levels, for each sample: a residual this small moves it by about a hundredth of a level. */
const SETTLED = 1e-4;

/**
 * Conjugate gradients on the free samples y. The ties give all the samples as x = T y, so the equations N x = r
 * become Tᵀ N T y = Tᵀ r. `spread` is T and `gather` is Tᵀ, both in place. The preconditioner is the row sums,
 * which are the pixels that each sample stands for.
 */
export function solve(
  equations: NormalEquations,
  ties: readonly Tie[],
  channel: number,
  start: Float64Array,
  iterations: number,
): Float64Array {
  const count = start.length;
  const spread = (values: Float64Array): Float64Array => {
    for (const tie of ties) values[tie.sample] = tiedValue(values, tie);
    return values;
  };
  const gather = (values: Float64Array): Float64Array => {
    for (let k = ties.length - 1; k >= 0; k--) {
      const { sample, from, to, share } = ties[k];
      values[from] += (1 - share) * values[sample];
      values[to] += share * values[sample];
      values[sample] = 0;
    }
    return values;
  };
  const product = new Float64Array(count);
  const times = (x: Float64Array): Float64Array => {
    equations.multiply(spread(x), product);
    return gather(product);
  };

  const scale = times(new Float64Array(count).fill(1)).slice();
  const x = start.slice();
  const residual = gather(equations.right[channel].slice());
  times(x);
  for (let k = 0; k < count; k++) {
    scale[k] = scale[k] > 0 ? 1 / scale[k] : 0;
    residual[k] -= product[k];
  }
  const direction = new Float64Array(count);
  for (let iteration = 0, before = Infinity; iteration < iterations; iteration++) {
    const size = weighedDot(residual, residual, scale);
    if (size < SETTLED * count) break;
    for (let k = 0; k < count; k++) direction[k] = scale[k] * residual[k] + (size / before) * direction[k];
    const step = size / weighedDot(direction, times(direction));
    addScaled(x, direction, step);
    addScaled(residual, product, -step);
    before = size;
  }
  return spread(x);
}

function weighedDot(a: Float64Array, b: Float64Array, weights?: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k] * (weights ? weights[k] : 1);
  return sum;
}

function addScaled(sum: Float64Array, term: Float64Array, scale: number): void {
  for (let k = 0; k < sum.length; k++) sum[k] += scale * term[k];
}
