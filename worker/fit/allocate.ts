import { InputError } from '../errors';
import { boundsOf, longerSide } from '../geometry/box';
import { formatCount, LIMITS } from '../limits';
import type { PositionNet } from '../mesh/quad-net';
import { Estimator } from './estimate';
import type { Channel } from './target';

export const samplesAt = (resolution: number): number => (resolution + 1) ** 2;

/** Squared levels: an error that is this much smaller for each added sample is not worth storing. */
const MIN_GAIN = 0.5;

/** A grid with more cells than this to a pixel can show nothing more. */
const MAX_CELLS_PER_PIXEL = 1.5;

interface Option {
  resolution: number;
  error: number;
}

/** From one resolution of a face to a higher one. `gain` is the error that it removes, for each sample that it adds. */
interface Step {
  face: number;
  from: number;
  to: number;
  gain: number;
}

/** A resolution for each quad, so that the samples go where they remove most error. */
export function allocate(planes: readonly Channel[], nets: readonly PositionNet[], budget: number): number[] {
  let left = budget - samplesAt(1) * nets.length;
  if (left < 0)
    throw new InputError(
      `This mesh needs at least ${formatCount(budget - left)} samples, four for each face.`,
    );

  const estimator = new Estimator();
  const steps = nets.flatMap((net, face) => stepsThrough(optionsFor(estimator, planes, net, budget), face));
  const resolutions = nets.map(() => 1);
  for (const { face, from, to, gain } of steps.sort((a, b) => b.gain - a.gain)) {
    const cost = samplesAt(to) - samplesAt(from);
    if (gain < MIN_GAIN || resolutions[face] !== from || cost > left) continue;
    resolutions[face] = to;
    left -= cost;
  }
  return resolutions;
}

/** A quad's error at the resolutions 1, 2, 4 and so on. */
function optionsFor(
  estimator: Estimator,
  planes: readonly Channel[],
  net: PositionNet,
  budget: number,
): Option[] {
  const most = Math.min(
    LIMITS.gridResolution,
    MAX_CELLS_PER_PIXEL * longerSide(boundsOf([net])),
    Math.sqrt(budget),
  );
  const options = [{ resolution: 1, error: 0 }];
  for (let resolution = 2; resolution <= most; resolution *= 2) options.push({ resolution, error: 0 });
  for (const plane of planes) {
    const errors = estimator.read(plane, net).errorsUpTo(options[options.length - 1].resolution);
    options.forEach((option, k) => (option.error += errors[k]));
  }
  return options;
}

/** The lower convex hull of error against samples. Gains fall along it, so the best steps of all quads can be taken in order. */
function stepsThrough(options: readonly Option[], face: number): Step[] {
  const steps: Step[] = [];
  for (let at = options[0]; at !== options[options.length - 1];) {
    const gainTo = (next: Option): number =>
      (at.error - next.error) / (samplesAt(next.resolution) - samplesAt(at.resolution));
    const best = options
      .filter(({ resolution }) => resolution > at.resolution)
      .reduce((a, b) => (gainTo(b) > gainTo(a) ? b : a));
    steps.push({ face, from: at.resolution, to: best.resolution, gain: gainTo(best) });
    at = best;
  }
  return steps;
}
