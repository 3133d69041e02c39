/** The few colours that stand for many, as a palette. */
import { withAlpha, type Rgba } from '../colour/rgba';
import { toSpace } from '../colour/spaces';
import type { Mesh } from '../document/mesh';

export const MAX_PALETTE = 8;
const USUAL_COUNT = 5;
/** In OKLab. A colour this near to one that is taken adds nothing. */
const SAME = 0.03;
/** One this far from all that are taken is worth a longer palette. */
const DISTINCT = 0.12;
const MAX_SAMPLES = 4_000;
const FAINT = 0.1;

/** Those of its corners, or of its paint. */
export function coloursIn({ faces }: Mesh): Rgba[] {
  return faces.flatMap(({ corners, grid }) => {
    if (!grid) return corners.map(({ colour }) => colour);
    const count = grid.samples.length / 4;
    return [0.1, 0.3, 0.5, 0.7, 0.9].map((share) => {
      const at = 4 * Math.floor(share * count);
      return Array.from(grid.samples.subarray(at, at + 4), (level) => level / 255) as Rgba;
    });
  });
}

/**
 * Each is one of the given colours: the darkest, then always the one farthest from all that are taken. They come in
 * the order that makes the shortest way through them, from its darker end.
 */
export function mainColours(given: readonly Rgba[]): Rgba[] {
  const shown = given.filter((colour) => colour[3] > FAINT);
  const colours = shown.filter((_, i) => i % Math.ceil(shown.length / MAX_SAMPLES) === 0);
  if (colours.length === 0) return [];
  const labs = colours.map((colour) => toSpace('oklab', colour));
  const gap = (a: number, b: number): number => Math.hypot(...[0, 1, 2].map((c) => labs[a][c] - labs[b][c]));
  const taken = [labs.reduce((darkest, [lightness], i) => (lightness < labs[darkest][0] ? i : darkest), 0)];
  while (taken.length < MAX_PALETTE) {
    const gaps = labs.map((_, i) => Math.min(...taken.map((other) => gap(i, other))));
    const widest = Math.max(...gaps);
    if (widest < (taken.length < USUAL_COUNT ? SAME : DISTINCT)) break;
    taken.push(gaps.indexOf(widest));
  }
  const lengthOf = (way: number[]): number => way.slice(1).reduce((sum, i, k) => sum + gap(i, way[k]), 0);
  const order = taken.reduce<number[]>(
    (way, i) =>
      Array.from({ length: way.length + 1 }, (_, k) => way.toSpliced(k, 0, i)).reduce((best, each) =>
        lengthOf(each) < lengthOf(best) ? each : best,
      ),
    [],
  );
  if (labs[order[0]][0] > labs[order[order.length - 1]][0]) order.reverse();
  return order.map((i) => withAlpha(colours[i], 1));
}
