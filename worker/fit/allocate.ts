import { InputError } from '../errors';
import { boundsOf, longerSide } from '../geometry/box';
import { formatCount, LIMITS } from '../limits';
import type { PositionNet } from '../mesh/quad-net';
import { Estimator } from './estimate';
import type { Channel } from './target';

export const samplesAt = (resolution: number): number => (resolution + 1) ** 2;

/** Squared levels: an error that is this much smaller for each added sample is not worth storing. */
const MIN_GAIN = 0.5;

/** A resolution for each quad, so that the samples go where they remove most error. */
export function allocate(planes: readonly Channel[], nets: readonly PositionNet[], budget: number): number[] {
  let left = budget - samplesAt(1) * nets.length;
  if (left < 0)
    throw new InputError(
      `This mesh needs at least ${formatCount(budget - left)} samples, four for each face.`,
    );

  const estimator = new Estimator();
  // The lower convex hull of each quad's error against its cost, as steps from one resolution to a higher one.
  const steps = nets.flatMap((net, face) => {
    const finest = Math.min(LIMITS.gridResolution, 1.5 * longerSide(boundsOf([net])), Math.sqrt(budget));
    const options: { resolution: number; error: number }[] = [];
    for (let resolution = 1; resolution === 1 || resolution <= finest; resolution *= 2)
      options.push({ resolution, error: 0 });
    for (const plane of planes) {
      const errors = estimator.read(plane, net).errorsUpTo(options[options.length - 1].resolution);
      options.forEach((option, k) => (option.error += errors[k]));
    }
    const own: { face: number; from: number; to: number; gain: number }[] = [];
    for (let at = options[0]; at !== options[options.length - 1];) {
      const gainTo = (next: typeof at): number =>
        (at.error - next.error) / (samplesAt(next.resolution) - samplesAt(at.resolution));
      const best = options
        .filter(({ resolution }) => resolution > at.resolution)
        .reduce((a, b) => (gainTo(b) > gainTo(a) ? b : a));
      own.push({ face, from: at.resolution, to: best.resolution, gain: gainTo(best) });
      at = best;
    }
    return own;
  });

  const resolutions = nets.map(() => 1);
  for (const { face, from, to, gain } of steps.sort((a, b) => b.gain - a.gain)) {
    const cost = samplesAt(to) - samplesAt(from);
    if (gain < MIN_GAIN || resolutions[face] !== from || cost > left) continue;
    resolutions[face] = to;
    left -= cost;
  }
  return resolutions;
}
