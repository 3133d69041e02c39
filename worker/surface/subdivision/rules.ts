/**
 * The Catmull-Clark rules at one vertex v of n edges, with semi-sharp creases (DeRose, Kass and Truong 1998).
 * No topology here. The rule goes by how many of its edges are sharp:
 *
 *     0 or 1          smooth    ((n − 2) v + mean of the neighbours + mean of the face points) / n
 *     2, to a and b   crease    (a + 6 v + b) / 8
 *     more, or pinned corner    v
 */
import { CREASE } from '../../document/mesh';

/** The pull of a dart's neighbours dies away by about half a step, so after this many nothing is left. */
const DART_STEPS = 50;

/** CREASE is the one way to say "infinitely sharp": in a document, on a boundary, and for a pinned vertex. */
export const isCrease = (sharpness: number): boolean => sharpness >= CREASE;

/** Any less sharpness wears off by 1 in each step. */
export const decayed = (sharpness: number, steps = 1): number =>
  isCrease(sharpness) ? CREASE : Math.max(0, sharpness - steps);

/** The next vertex point is `smooth` times the smooth rule, plus `self` of the vertex, plus these of its neighbours. */
export interface VertexRule {
  smooth: number;
  self: number;
  neighbours: number[];
}

/** `spokes` holds the sharpness of each edge at the vertex, and `pin` its own. */
export function vertexRule(spokes: readonly number[], pin: number): VertexRule {
  const rule: VertexRule = { smooth: 0, self: 0, neighbours: spokes.map(() => 0) };
  // Sharpness that runs out in this step blends the rule with it and the rule without.
  let fading = 0;
  let sum = 0;
  for (let i = 0; i <= spokes.length; i++) {
    const sharpness = i < spokes.length ? spokes[i] : pin;
    if (sharpness === 0 || sharpness > 1) continue;
    fading++;
    sum += sharpness;
  }
  const share = fading > 0 ? sum / fading : 1;
  addRule(rule, share, spokes, pin, 0);
  if (share < 1) addRule(rule, 1 - share, spokes, pin, 1);
  return rule;
}

/** Adds a share of the rule that holds if only what is sharper than `above` counts. */
function addRule(
  rule: VertexRule,
  share: number,
  spokes: readonly number[],
  pin: number,
  above: number,
): void {
  let creases = 0;
  for (const sharpness of spokes) if (sharpness > above) creases++;
  if (pin > above || creases > 2) {
    rule.self += share;
  } else if (creases < 2) {
    rule.smooth += share;
  } else {
    rule.self += (6 / 8) * share;
    for (let i = 0; i < spokes.length; i++) if (spokes[i] > above) rule.neighbours[i] += share / 8;
  }
}

/** Weights of a vertex among quads, its neighbours, and the corners opposite it. Quad i lies after spoke i. */
export interface LimitWeights {
  self: number;
  neighbours: number[];
  diagonals: number[];
}

/** A mesh has few kinds of vertex, but a slider can make any number. */
const MAX_KNOWN_LIMITS = 1000;
const knownLimits = new Map<string, LimitWeights>();

const smoothLimits: number[][] = [];

/** For a smooth vertex of n edges, in one list: its own weight, its neighbours', and the diagonals'. */
export function smoothLimitWeights(n: number): number[] {
  if (!smoothLimits[n]) {
    const { self, neighbours, diagonals } = findLimit(new Array<number>(n).fill(0), 0);
    smoothLimits[n] = [self, ...neighbours, ...diagonals];
  }
  return smoothLimits[n];
}

export function limitWeights(spokes: readonly number[], pin: number): LimitWeights {
  const key = `${pin} ${spokes.join()}`;
  let weights = knownLimits.get(key);
  if (knownLimits.size > MAX_KNOWN_LIMITS) knownLimits.clear();
  if (!weights) knownLimits.set(key, (weights = findLimit(spokes, pin)));
  return weights;
}

/**
 * Where a vertex ends up: (a + 4 v + b) / 6 on a crease, and else equation (5) of Verstraaten and Kosinka 2018. Those
 * forms hold only once sharpness has worn off, and never at a dart, where a crease ends. So their
 * weights are carried back through the steps in between.
 */
function findLimit(spokes: readonly number[], pin: number): LimitWeights {
  const n = spokes.length;
  const creases = spokes.filter(isCrease).length;
  let weights: LimitWeights = { self: 1, neighbours: spokes.map(() => 0), diagonals: spokes.map(() => 0) };
  if (isCrease(pin) || creases > 2) return weights;
  if (creases === 2)
    weights = {
      ...weights,
      self: 2 / 3,
      neighbours: spokes.map((sharpness) => (isCrease(sharpness) ? 1 / 6 : 0)),
    };
  else
    weights = {
      self: n / (n + 5),
      neighbours: spokes.map(() => 4 / (n * (n + 5))),
      diagonals: spokes.map(() => 1 / (n * (n + 5))),
    };

  const longest = spokes.reduce(
    (most, sharpness) => (isCrease(sharpness) ? most : Math.max(most, sharpness)),
    pin,
  );
  const steps = Math.ceil(longest) + (creases === 1 ? DART_STEPS : 0);
  for (let step = steps - 1; step >= 0; step--) {
    weights = beforeStep(
      weights,
      spokes.map((sharpness) => decayed(sharpness, step)),
      decayed(pin, step),
    );
  }
  return weights;
}

/** The same limit, in terms of the ring one step earlier: each new point hands its weight to those that it is made of. */
function beforeStep(after: LimitWeights, spokes: readonly number[], pin: number): LimitWeights {
  const n = spokes.length;
  const rule = vertexRule(spokes, pin);
  // The vertex point.
  const smooth = (after.self * rule.smooth) / (n * n);
  let self = after.self * rule.self + smooth * n * (n - 2);
  const neighbours = rule.neighbours.map((weight) => after.self * weight + smooth);
  const facePoints = after.diagonals.map((weight) => weight + smooth);
  // The edge points, as `refine` makes them.
  spokes.forEach((sharpness, i) => {
    const soft = (after.neighbours[i] * (1 - Math.min(1, sharpness))) / 4;
    self += after.neighbours[i] / 2 - soft;
    neighbours[i] += after.neighbours[i] / 2 - soft;
    facePoints[i] += soft;
    facePoints[(i + n - 1) % n] += soft;
  });
  // Each face point is the mean of its quad's corners.
  facePoints.forEach((weight, i) => {
    self += weight / 4;
    neighbours[i] += weight / 4;
    neighbours[(i + 1) % n] += weight / 4;
  });
  return { self, neighbours, diagonals: facePoints.map((weight) => weight / 4) };
}
