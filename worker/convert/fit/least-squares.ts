/** The colours that bring a mesh's grids nearest to a picture, pixel by pixel, with smoothed edges kept continuous. */
import type { ColourGrid, Mesh } from '../../document/mesh';
import { NONE } from '../../geometry/half-edges';
import { clamp } from '../../geometry/polygon';
import { editEdges } from '../../mesh/move';
import { linkedCorners, linkedTwin, rimIndex, stitch, withGrids } from '../../mesh/stitch';
import { topologyOf } from '../../mesh/topology';
import { samplesAt } from './allocate';
import { NormalEquations } from './normal-equations';
import type { Target } from './target';

/** Of conjugate gradients: for the quads on their own, and then tied together. */
const FREE_ITERATIONS = 10;
const TIED_ITERATIONS = 20;
/** An edge is made hard if its two sides would differ by this many levels, and this many times their own error. */
const MIN_STEP = 12;
const STEP_OVER_ERROR = 3;

/** Edges along which the picture steps are made hard: smoothing would smear the step over both quads. */
export function fitColours(mesh: Mesh, target: Target, resolutions: readonly number[]): Mesh {
  const grids = new Map(
    resolutions.map((resolution, face): [number, ColourGrid] => [
      face,
      { resolution, samples: new Uint8Array(4 * samplesAt(resolution)).fill(255) },
    ]),
  );
  const blank = withGrids(mesh, grids);
  const equations = new NormalEquations(blank, target);
  const rims = new Rims(blank, equations.firsts);
  const channels = equations.under.map((under, c) => solve(equations, [], c, under, FREE_ITERATIONS));
  const steps = edgesThatStep(blank, rims, channels, errorsOf(equations, channels));
  const painted = steps.length > 0 ? editEdges(blank, steps, (edge) => ({ ...edge, isHard: true })) : blank;

  const ties = tiesOf(painted, rims);
  channels.forEach((free, c) => {
    const values = solve(equations, ties, c, free, TIED_ITERATIONS);
    for (const [face, { samples }] of grids) {
      for (let k = 0; k < samples.length / 4; k++)
        samples[4 * k + c] = clamp(Math.round(values[equations.firsts[face] + k]), 0, 255);
    }
  });
  return stitch(painted, grids.keys());
}

/** A sample that is not free: it lies at a share of the way between two others. Later ties may refer to earlier ones. */
interface Tie {
  sample: number;
  from: number;
  to: number;
  share: number;
}

/** The samples along half-edges. */
class Rims {
  constructor(
    private readonly mesh: Mesh,
    private readonly firsts: readonly number[],
  ) {}

  resolutionAt(half: number): number {
    return this.mesh.faces[topologyOf(this.mesh).faceOf[half]].grid?.resolution ?? 1;
  }

  sampleAt(half: number, k: number): number {
    const { faceOf, firstOf } = topologyOf(this.mesh);
    return this.firsts[faceOf[half]] + rimIndex(this.resolutionAt(half), half - firstOf[faceOf[half]], k);
  }

  /** For each sample of a half-edge, ends included: where it lies among those of its twin. */
  across(half: number, twin: number): Tie[] {
    const [own, other] = [this.resolutionAt(half), this.resolutionAt(twin)];
    return Array.from({ length: own + 1 }, (_, k) => {
      const place = (1 - k / own) * other;
      const before = Math.min(other - 1, Math.floor(place));
      const [from, to] = [this.sampleAt(twin, before), this.sampleAt(twin, before + 1)];
      return { sample: this.sampleAt(half, k), from, to, share: place - before };
    });
  }
}

const tiedValue = (values: Float64Array, { from, to, share }: Tie): number =>
  values[from] + share * (values[to] - values[from]);

/** For each smoothed edge: the half-edge of its finer side, and its twin. */
function smoothedEdges(mesh: Mesh, rims: Rims): [finer: number, coarser: number][] {
  return [...topologyOf(mesh).faceOf.keys()].flatMap((half) => {
    const twin = linkedTwin(mesh, half);
    const isFiner = twin !== NONE && (rims.resolutionAt(half) - rims.resolutionAt(twin) || half - twin) > 0;
    return isFiner ? [[half, twin]] : [];
  });
}

function tiesOf(mesh: Mesh, rims: Rims): Tie[] {
  const corners = [...topologyOf(mesh).faceOf.keys()].flatMap((half) => {
    const leader = Math.min(...linkedCorners(mesh, half));
    const from = rims.sampleAt(leader, 0);
    return leader === half ? [] : [{ sample: rims.sampleAt(half, 0), from, to: from, share: 0 }];
  });
  return corners.concat(smoothedEdges(mesh, rims).flatMap((sides) => rims.across(...sides).slice(1, -1)));
}

/** Per face: the mean squared error of a pixel, summed over the channels. Infinite without pixels. */
function errorsOf(equations: NormalEquations, channels: readonly Float64Array[]): Float64Array {
  const { firsts, right, energy, pixels } = equations;
  const errors = energy.slice();
  const product = new Float64Array(right[0].length);
  channels.forEach((x, c) => {
    equations.multiply(x, product);
    for (let face = 0; face < errors.length; face++)
      for (let k = firsts[face]; k < firsts[face + 1]; k++)
        errors[face] += x[k] * (product[k] - 2 * right[c][k]);
  });
  return errors.map((error, face) => (pixels[face] > 0 ? error / pixels[face] : Infinity));
}

function edgesThatStep(
  mesh: Mesh,
  rims: Rims,
  channels: readonly Float64Array[],
  errors: Float64Array,
): number[] {
  const { faceOf, edgeOf } = topologyOf(mesh);
  return smoothedEdges(mesh, rims).flatMap(([half, twin]) => {
    const ties = rims.across(half, twin);
    // Detail that only the finer side can hold averages out, and a step does not.
    const steps = channels.map(
      (values) =>
        ties.reduce((sum, tie) => sum + values[tie.sample] - tiedValue(values, tie), 0) / ties.length,
    );
    const error = (errors[faceOf[half]] + errors[faceOf[twin]]) / 2;
    return Math.hypot(...steps) > Math.max(MIN_STEP, STEP_OVER_ERROR * Math.sqrt(Math.max(0, error)))
      ? [edgeOf[half]]
      : [];
  });
}

/** Conjugate gradients on the free samples, scaled by the row sums. */
function solve(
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
    if (size < 1e-4 * count) break;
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
