// The Poisson equation by the plainest sound method, with none of the engine's solver.

/** Nodes to a pixel. It is odd, so that each pixel's centre is a node. */
const FINENESS = 3;
const SETTLED = 1e-6;
const DIRECTIONS = [
  [0, -1],
  [0, 1],
  [1, -1],
  [1, 1],
];

/** Shortley and Weller's differences: an arm that the outline cuts short ends on it, where u is 0. */
function equationsOf(outline, count) {
  const step = 1 / FINENESS;
  const [nodes, weights] = [[], []];
  // The nodes of one colour of a chessboard, and then the rest: none then waits for the one before it.
  const all = Array.from({ length: count * count }, (_, node) => node);
  const colourOf = (node) => ((node % count) + Math.floor(node / count)) % 2;
  for (const node of [0, 1].flatMap((colour) => all.filter((each) => colourOf(each) === colour))) {
    const [x, y] = [((node % count) + 0.5) * step, (Math.floor(node / count) + 0.5) * step];
    if (!outline.holds(x, y)) continue;
    const arms = DIRECTIONS.map(([axis, sign]) => outline.reachAlong(x, y, axis, sign, step));
    if (Math.min(...arms) < 1e-9) continue;
    const pulls = arms.map((arm, k) => 2 / (arm * (arm + arms[k ^ 1])));
    const total = pulls.reduce((a, b) => a + b);
    nodes.push(node);
    weights.push(...pulls.map((pull, k) => (arms[k] < step ? 0 : pull / total)), 1 / total);
  }
  return { nodes: Int32Array.from(nodes), weights: Float64Array.from(weights) };
}

/** Solves ∇²u = −1 with u = 0 on the outline, by over-relaxation. Gives u over its peak at each pixel's centre. */
export function trueDome(outline, side, deepest) {
  const count = FINENESS * side;
  const { nodes, weights } = equationsOf(outline, count);
  // The best factor for a strip as thick as the shape, which is near enough for any other.
  const relaxation = 2 / (1 + Math.PI / (2 * Math.SQRT2 * FINENESS * deepest));
  const u = new Float64Array(count * count);
  let peak = 0;
  for (let change = Infinity; change > SETTLED * peak;) {
    change = peak = 0;
    for (let i = 0, w = 0; i < nodes.length; i++, w += 5) {
      const at = nodes[i];
      const across = weights[w] * u[at - 1] + weights[w + 1] * u[at + 1];
      const down = weights[w + 2] * u[at - count] + weights[w + 3] * u[at + count];
      const lack = across + down + weights[w + 4] - u[at];
      u[at] += relaxation * lack;
      if (Math.abs(lack) > change) change = Math.abs(lack);
      if (u[at] > peak) peak = u[at];
    }
  }
  const nodeOf = (pixel) => FINENESS * pixel + (FINENESS - 1) / 2;
  return new Float64Array(side * side).map(
    (_, i) => u[count * nodeOf(Math.floor(i / side)) + nodeOf(i % side)] / peak,
  );
}
