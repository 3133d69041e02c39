/** Cuts a run of colours into flat bands. */
import { colourGap, type Rgba } from '../colour/rgba';

const SAMPLES = 2048;
/** A change of colour this large, and this many times that of the samples beside it, is a jump. */
const JUMP = { least: 2 / 255, ratio: 8 };

export interface Band {
  /** It covers all that is at least this high. The first covers everything. */
  level: number;
  colour: Rgba;
}

/**
 * Each jump starts a band, and between the jumps each band takes an equal share of the change of colour.
 * `countFor` is told how much change there is in all.
 */
export function bandsOver(
  colourAt: (value: number) => Rgba,
  [low, high]: [number, number],
  countFor: (change: number) => number,
): Band[] {
  const valueAt = (i: number): number => low + ((high - low) * i) / SAMPLES;
  const colours = Array.from({ length: SAMPLES + 1 }, (_, i) => colourAt(valueAt(i)));
  const gaps = colours.slice(1).map((colour, i) => colourGap(colour, colours[i]));
  const isJump = (i: number): boolean =>
    gaps[i] > JUMP.least && gaps[i] > JUMP.ratio * Math.max(gaps[i - 1] ?? 0, gaps[i + 1] ?? 0);

  /** The stretches between jumps, each with the change so far at each of its samples. */
  const runs = [{ start: 0, changes: [0] }];
  gaps.forEach((gap, i) => {
    const { changes } = runs[runs.length - 1];
    if (isJump(i)) runs.push({ start: i + 1, changes: [0] });
    else changes.push(changes[changes.length - 1] + gap);
  });
  const total = runs.reduce((sum, { changes }) => sum + changes[changes.length - 1], 0);
  const spare = Math.max(0, countFor(total) - runs.length);
  return runs.flatMap(({ start, changes }) => {
    const change = changes[changes.length - 1];
    const count = 1 + (total > 0 ? Math.floor((spare * change) / total) : 0);
    const reaching = (share: number): number => start + changes.findIndex((so) => so >= share * change);
    return Array.from({ length: count }, (_, k) => ({
      level: valueAt(k === 0 ? start - 0.5 : reaching(k / count)),
      colour: colours[reaching((k + 0.5) / count)],
    }));
  });
}
