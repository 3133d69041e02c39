/** Which facets of a roof share a gradient, and so a layer. */
import { longestRun } from '../geometry/longest-run';
import { norm } from '../geometry/numbers';
import type { Allowance, Bevel } from './bevel';
import { heightAt, type Footprint } from './facets';
import { errorOf, fitSlope, planeOf, summitOf, type FittedSlope, type Slope } from './slopes';

export interface Sheet {
  slope: Slope;
  /** The facets of each follow one another along the outline. */
  runs: Footprint[][];
}

type Run = FittedSlope & { facets: Footprint[] };

/** How many facets the joint between two runs may move. */
const MAX_SHIFT = 8;
/** In allowances: how much worse than its own a slope may be that a run shares with another. */
const SHARING_COST = 0.2;
/** A run is tried against so many sheets, the longest ones, which keeps the time linear. */
const MAX_CANDIDATES = 1_000;

/** As in the paper: a sheet for each plane. */
export function planeSheets(facets: readonly Footprint[], { bounds, tolerance }: Bevel): Sheet[] {
  const step = tolerance / 20;
  const size = bounds.width + bounds.height;
  const round = (value: number): number => Math.round(value / step);
  const sheets = new Map<string, Sheet>();
  for (const facet of facets) {
    const { normalX, normalY, depth, side } = facet;
    const key = `${round(normalX * size)} ${round(normalY * size)} ${round(heightAt(facet, bounds.x, bounds.y))} ${round(side * depth)}`;
    const sheet = sheets.get(key);
    if (sheet) sheet.runs.push([facet]);
    else sheets.set(key, { slope: planeOf(facet), runs: [[facet]] });
  }
  return [...sheets.values()];
}

/** A sheet for each line, circle and round corner that the outline follows. The roof must not be skewed. */
export function arcSheets(facets: readonly Footprint[], bevel: Bevel, allowance: Allowance): Sheet[] {
  const runs = loopsOf(facets, bevel).flatMap((loop) => runsOf(loop, allowance));
  const sheets: Sheet[] = [];
  const lengths = new Map(
    runs.map((run) => [run, run.facets.reduce((sum, facet) => sum + baseOf(facet), 0)]),
  );
  // A long arc knows its circle better than a short one.
  for (const [{ slope, error, facets: members }] of [...lengths].sort((a, b) => b[1] - a[1])) {
    const { side, depth } = members[0];
    const limit = Math.min(1, error + SHARING_COST);
    const fits = ({ slope: other, runs: [[facet]] }: Sheet): boolean =>
      facet.side === side &&
      Math.abs(facet.depth - depth) < allowance.tolerance / 20 &&
      errorOf(other, members, allowance, limit) <= limit;
    const shared = sheets.slice(0, MAX_CANDIDATES).find(fits);
    if (shared) shared.runs.push(members);
    else sheets.push({ slope, runs: [members] });
  }
  // Past its apex a cone falls again. Between two other sheets its tuck would show as a dark tick, so it goes first.
  const rank = ({ slope }: Sheet): number => Number(summitOf(slope) === Infinity);
  return sheets.sort((a, b) => rank(a) - rank(b) || a.runs[0][0].face - b.runs[0][0].face);
}

const baseOf = ({ points: p }: Footprint): number => norm(p[3] - p[0], p[4] - p[1]);

/** The facets of each loop of the outline. A roof numbers its faces along them. */
function loopsOf(facets: readonly Footprint[], { inside, outside }: Bevel): Footprint[][] {
  const loops: Footprint[][] = [];
  let [side, last] = [0, 0];
  for (const facet of facets) {
    if (facet.side !== side || facet.face > last) {
      const roof = (side = facet.side) > 0 ? inside : outside;
      for (last = facet.face; roof[last].next === last + 1;) last++;
      loops.push([]);
    }
    loops[loops.length - 1].push(facet);
  }
  return loops;
}

/** Each run is as long as it can be, which makes them fewest. */
function runsOf(loop: Footprint[], allowance: Allowance): Run[] {
  const fit = (facets: Footprint[]): Run | undefined => {
    const fitted = facets.length > 0 ? fitSlope(facets, allowance) : undefined;
    return fitted && { ...fitted, facets };
  };
  const whole = fit(loop);
  if (whole) return [whole];
  const runAt = (facets: Footprint[], from: number): Run | undefined =>
    longestRun(1, facets.length - from, (length) => fit(facets.slice(from, from + length)))?.found;

  // The loop may begin in the middle of an arc, so start where its first run ends.
  const start = runAt(loop, 0)?.facets.length ?? 0;
  const turned = [...loop.slice(start), ...loop.slice(0, start)];
  const runs: Run[] = [];
  for (let from = 0, run; (run = runAt(turned, from)); from += run.facets.length) runs.push(run);

  // But a greedy line takes the first chord of the arc that follows it. Give each joint its best place.
  for (let i = 0; i < runs.length && runs.length > 1; i++) {
    const next = (i + 1) % runs.length;
    const both = [...runs[i].facets, ...runs[next].facets];
    const joint = runs[i].facets.length;
    for (let at = joint - 1; at >= Math.max(1, joint - MAX_SHIFT); at--) {
      const after = fit(both.slice(at));
      const before = after && fit(both.slice(0, at));
      if (!after || !before) break;
      if (norm(before.error, after.error) < norm(runs[i].error, runs[next].error))
        [runs[i], runs[next]] = [before, after];
    }
  }
  return runs;
}
