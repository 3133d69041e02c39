import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { fitPicture } from '../../worker/fit/fit';
import { scenePicture } from '../support/scene-picture';
import { median } from './timing';

const SAMPLES = 20_000;

function fitOnce(megapixels) {
  const side = Math.round(1000 * Math.sqrt(megapixels));
  const picture = scenePicture(side);
  const start = performance.now();
  fitPicture(picture, { x: 0, y: 0, width: side, height: side }, SAMPLES);
  return { ms: performance.now() - start, peakMb: process.resourceUsage().maxRSS / 1024 };
}

/** Each fit has a process of its own, so the time is a first run's and the peak of memory is all its own. */
export function fit() {
  if (process.env.FIT_MEGAPIXELS) return fitOnce(Number(process.env.FIT_MEGAPIXELS));
  const [small, large] = [1, 10].map((megapixels) => {
    const env = { ...process.env, FIT_MEGAPIXELS: String(megapixels) };
    const runs = [1, 2, 3].map(() =>
      JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), 'fit', '--json'], { env })),
    );
    return { ms: median(runs.map(({ ms }) => ms)), peakMb: Math.max(...runs.map(({ peakMb }) => peakMb)) };
  });
  return {
    '1 megapixel': { ...small, growth: 1 },
    '10 megapixels': { ...large, growth: large.ms / small.ms },
  };
}
