/** The colours that bring a mesh's grids nearest to a picture, pixel by pixel, with smoothed edges kept continuous. */
import type { ColourGrid, Mesh } from '../document/mesh';
import { clamp } from '../geometry/numbers';
import { editEdges } from '../mesh/move';
import { stitch, withGrids } from '../mesh/stitch';
import { topologyOf } from '../mesh/topology';
import { samplesAt } from './allocate';
import { NormalEquations } from './normal-equations';
import { solve } from './solve';
import type { FitTarget } from './target';
import { Rims, smoothedEdges, tiedValue, tiesOf } from './ties';

/** Of conjugate gradients: for the quads on their own, and then tied together. */
const FREE_ITERATIONS = 10;
const TIED_ITERATIONS = 20;
/** An edge is made hard if its two sides would differ by this many levels, and this many times their own error. */
const MIN_STEP = 12;
const STEP_OVER_ERROR = 3;

/** Edges along which the picture steps are made hard: smoothing would smear the step over both quads. */
export function fitColours(mesh: Mesh, target: FitTarget, resolutions: readonly number[]): Mesh {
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

/** Per face: the mean squared error of a pixel, summed over the channels, as energy + xᵀ N x − 2 xᵀ r. Infinite without pixels. */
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
