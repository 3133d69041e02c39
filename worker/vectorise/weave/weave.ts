/** Finds the fewest woven rows that draw a picture within a tolerance: which way they run, and where rows and stops lie. */
import { clamp } from '../../geometry/numbers';
import { scrambled } from '../../geometry/random';
import { CLEAN, type Subject } from '../fit-plane';
import { fitCloth, missesOf, SAMPLE, type Cloth, type Grid, type Misses, type Samples } from './cloth';
import { evenly, missWith, respaced, spansFor } from './threads';

/** Figma's own limit is unknown, and this many are known to work. */
const MAX_STOPS = 32;
/** Past this, triangles have been lighter on every mesh tried, and a search is wasted. */
const MAX_ROWS = 120;
const MAX_ROUNDS = 7;
/** Enough pixels to tell directions apart, to fit by, and to check by. */
const PIXELS = { rough: 3_000, fit: 24_000, check: 120_000 };
const DIRECTIONS = [0, 1, 2, 3].map((k) => (k * Math.PI) / 4);
/** In squared levels: what rounding the picture to whole levels adds to any miss. */
const ROUNDING = 1 / 12;
/** No pixel may be off by more than this many tolerances, however small a part of the picture it is. */
const WORST = 14;
/** Stops cost no layers, so they get this small a share of the miss that is allowed. */
const STOPS_SHARE = 0.1;

export interface Weave {
  cloth: Cloth;
  squares: number;
  weight: number;
}

/** Colour counts as much as it is opaque. Opacity is woven as a grey. */
function samplesOf(
  { pixels: { width, data }, roles }: Subject,
  what: 'colour' | 'opacity',
  most: number,
): Samples {
  const clean = roles.reduce((count, role) => count + Number(role === CLEAN), 0);
  const stride = Math.max(1, clean / most);
  const samples = new Float32Array(SAMPLE * Math.ceil(clean / stride + 1));
  // At uneven steps, which cannot fall in with a pattern in the picture.
  let [at, seen, next] = [0, 0, 0];
  for (let i = 0; i < roles.length; i++) {
    if (roles[i] !== CLEAN || seen++ < next) continue;
    samples[at] = (i % width) + 0.5;
    samples[at + 1] = Math.floor(i / width) + 0.5;
    samples[at + 2] = what === 'colour' ? (data[4 * i + 3] / 255) ** 2 + 1e-4 : 1;
    for (let c = 0; c < 3; c++) samples[at + 3 + c] = data[4 * i + (what === 'colour' ? c : 3)];
    at += SAMPLE;
    next = Math.floor(stride * (at / SAMPLE + (stride > 1 ? (scrambled(i) & 255) / 256 : 0)));
  }
  return samples.subarray(0, at);
}

/** An even grid that just holds the samples. */
function gridOver(samples: Samples, angle: number, stops: number, rows: number): Grid {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  let [u0, u1, v0, v1] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let at = 0; at < samples.length; at += SAMPLE) {
    const u = samples[at] * cos + samples[at + 1] * sin;
    const v = samples[at + 1] * cos - samples[at] * sin;
    u0 = Math.min(u0, u);
    u1 = Math.max(u1, u);
    v0 = Math.min(v0, v);
    v1 = Math.max(v1, v);
  }
  return { angle, us: evenly(u0 - 1, u1 + 1, stops - 1), vs: evenly(v0 - 1, v1 + 1, rows - 1) };
}

/** The direction in which colour changes most, from the structure tensor of a coarse fit's covered cells. */
function mainDirection(samples: Samples): number {
  const { us, vs, values } = fitCloth(gridOver(samples, 0, 2, 2), samples);
  let [xx, xy, yy] = [0, 0, 0];
  for (let c = 0; c < 3; c++) {
    const x = (values[3 + c] - values[c] + values[9 + c] - values[6 + c]) / (us[1] - us[0]);
    const y = (values[6 + c] - values[c] + values[9 + c] - values[3 + c]) / (vs[1] - vs[0]);
    [xx, xy, yy] = [xx + x * x, xy + x * y, yy + y * y];
  }
  return Math.atan2(2 * xy, xx - yy) / 2;
}

/** The grid that would just keep to `allowed`, going by what this one misses. Undefined if none would. */
function improved({ angle, us, vs }: Grid, { along, across }: Misses, allowed: number): Grid | undefined {
  const spans = clamp(Math.ceil(spansFor(along, STOPS_SHARE * allowed)), 1, MAX_STOPS - 1);
  const rest = allowed - missWith(along, spans);
  const rows = 1 + Math.max(1, Math.ceil(spansFor(across, rest)));
  return rest > 0 && rows <= MAX_ROWS
    ? { angle, us: respaced(us, along, spans), vs: respaced(vs, across, rows - 1) }
    : undefined;
}

/** `tolerance` is a root mean square, in levels. Undefined if no weave keeps to it. */
export function weave(subject: Subject, what: 'colour' | 'opacity', tolerance: number): Weave | undefined {
  const [rough, samples, all] = [PIXELS.rough, PIXELS.fit, PIXELS.check].map((most) =>
    samplesOf(subject, what, most),
  );
  if (rough.length === 0) return undefined;
  const allowedIn = ({ weight }: Misses): number => weight * tolerance ** 2;
  const isNear = (misses: Misses): boolean =>
    misses.squares <= allowedIn(misses) + ROUNDING * misses.weight && misses.worst <= WORST * tolerance;
  const checked = (cloth: Cloth, misses: Misses): Weave | undefined => {
    const { squares, weight } = (misses = isNear(misses) ? missesOf(cloth, all) : misses);
    return isNear(misses) ? { cloth, squares, weight } : undefined;
  };

  const main = mainDirection(rough);
  for (const stops of [2, MAX_STOPS / 4, MAX_STOPS]) {
    const cloth = fitCloth(gridOver(samples, main, stops, 1), rough);
    const plain = checked(cloth, missesOf(cloth, rough));
    if (plain) return plain;
  }

  const starts = [main, ...DIRECTIONS].map((angle) => {
    const grid = gridOver(samples, angle, 12, 8);
    const misses = missesOf(fitCloth(grid, rough), rough);
    return improved(grid, misses, allowedIn(misses)) ?? gridOver(samples, angle, MAX_STOPS, MAX_ROWS / 2);
  });
  let grid: Grid | undefined = starts.reduce((a, b) => (b.vs.length < a.vs.length ? b : a));
  let best: Weave | undefined;
  // The parabolas explain only a part of the miss, so what they are allowed is corrected from round to round.
  for (let round = 0, caution = 1; grid && round < MAX_ROUNDS; round++) {
    const cloth = fitCloth(grid, samples);
    const misses = missesOf(cloth, samples);
    const found = checked(cloth, misses);
    if (found) best = found;
    else if (round > 0) caution *= 0.8;
    const explained = [...misses.along, ...misses.across].reduce((sum, miss) => sum + miss);
    const share = Math.min(1, explained / Math.max(1e-9, misses.squares - ROUNDING * misses.weight));
    grid = improved(grid, misses, caution * share * allowedIn(misses));
    if (best && grid && grid.vs.length >= best.cloth.vs.length) break;
  }
  return best;
}
