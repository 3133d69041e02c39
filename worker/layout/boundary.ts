/** The outline of a shape's fill, as loops of pieces of its own curves. */
import Flatbush from 'flatbush';
import { derivativeAt, isLine, lineCurve, pointAt, subCurve, type Curve } from '../geometry/bezier';
import { boundsOf } from '../geometry/box';
import { cutsOf, type Flatness } from '../geometry/flatten';
import type { Point } from '../geometry/matrix';
import { norm } from '../geometry/numbers';
import { outlineRings, type Outline } from '../geometry/outline';
import { contains, distanceToSegment, signedArea, type Ring } from '../geometry/polygon';
import { withCuspsOpen } from './cusps';
import { fitHandles } from './fit-handles';
import { arch, chordOf, endOf, leaving, movedEnds, startOf, turnTo } from './headings';

/** Curves end to end, with the shape on their positive side. */
export type Loop = Curve[];

/** An outer loop and its holes. */
export type Island = Loop[];

/** A chord of a source curve. */
interface Chord {
  curve: Curve;
  ends: number[];
  from: number;
  to: number;
}

export function islandsOf(outline: Outline, flatness: Flatness): Island[] {
  const speck = (4 * flatness.tolerance) ** 2;
  // Figma's outlined strokes have slits of next to no width, round which no face can be laid. The clip keeps them.
  const rings = outlineRings(outline, { ...flatness, weld: 3 * flatness.tolerance }).filter(
    (ring) => Math.abs(signedArea(ring)) > speck,
  );
  if (!rings.some((ring) => signedArea(ring) > 0)) return [];
  const loopOf = loopFinder(outline, flatness);
  const outers = rings.filter((ring) => signedArea(ring) > 0).sort((a, b) => signedArea(a) - signedArea(b));
  const pieces = outers.map((ring) => [loopOf(ring)]);
  const index = new Flatbush(outers.length);
  for (const { x, y, width, height } of outers.map((ring) => boundsOf([ring])))
    index.add(x, y, x + width, y + height);
  index.finish();
  for (const hole of rings.filter((ring) => signedArea(ring) < 0)) {
    const [x, y] = [(hole[0] + hole[2]) / 2, (hole[1] + hole[3]) / 2];
    // Smallest first. The largest need not be tested: a hole lies in something.
    const around = index.search(x, y, x, y).sort((a, b) => a - b);
    const owner = around.find((i, k) => k === around.length - 1 || contains(outers[i], x, y));
    if (owner !== undefined) pieces[owner].push(loopOf(hole));
  }
  return pieces;
}

/** The union works on chords. This finds the curve that each came from, and joins those of one curve again. */
function loopFinder(outline: Outline, flatness: Flatness): (ring: Ring) => Loop {
  const chords = outline.flatMap(({ path }) =>
    path.flatMap(({ curves }) =>
      curves.flatMap((curve) =>
        cutsOf(curve, flatness).map((to, i, cuts): Chord => {
          const from = cuts[i - 1] ?? 0;
          return { curve, from, to, ends: [...pointAt(curve, from), ...pointAt(curve, to)] };
        }),
      ),
    ),
  );
  const index = new Flatbush(chords.length);
  for (const { ends } of chords)
    index.add(
      Math.min(ends[0], ends[2]),
      Math.min(ends[1], ends[3]),
      Math.max(ends[0], ends[2]),
      Math.max(ends[1], ends[3]),
    );
  index.finish();
  const slack = flatness.tolerance / 1000;

  return (ring) => {
    const runs: { curve: Curve; from: number; to: number; start: number }[] = [];
    for (let i = 0; i < ring.length; i += 2) {
      const [ax, ay, bx, by] = [
        ring[i],
        ring[i + 1],
        ring[(i + 2) % ring.length],
        ring[(i + 3) % ring.length],
      ];
      const isOn = ({ ends: [px, py, qx, qy] }: Chord): boolean =>
        distanceToSegment(ax, ay, px, py, qx, qy) < slack &&
        distanceToSegment(bx, by, px, py, qx, qy) < slack;
      const found = index
        .search(ax - slack, ay - slack, ax + slack, ay + slack)
        .map((k) => chords[k])
        .find(isOn);
      const { curve, from, to, ends } = found ?? {
        curve: lineCurve(ax, ay, bx, by),
        from: 0,
        to: 1,
        ends: [ax, ay, bx, by],
      };
      const at = (x: number, y: number): number =>
        from + ((to - from) * norm(x - ends[0], y - ends[1])) / norm(ends[2] - ends[0], ends[3] - ends[1]);
      const last = runs.at(-1);
      if (last?.curve === curve && Math.abs(last.to - at(ax, ay)) < 1e-6) last.to = at(bx, by);
      else runs.push({ curve, from: at(ax, ay), to: at(bx, by), start: i });
    }
    const last = runs[runs.length - 1];
    if (runs.length > 1 && last.curve === runs[0].curve && Math.abs(last.to - runs[0].from) < 1e-6)
      runs[0] = { ...last, to: runs[0].to };
    if (runs[0].start > 0) runs.pop();
    const curves = runs.map(({ curve, from, to, start }, k) => {
      const end = runs[(k + 1) % runs.length].start;
      return withEnds(subCurve(curve, from, to), [ring[start], ring[start + 1]], [ring[end], ring[end + 1]]);
    });
    return withCuspsOpen(tidied(curves, flatness.tolerance), flatness.tolerance);
  };
}

/** Each handle goes with its end. A curve that is straight anyway becomes a plain line. */
function withEnds(c: Curve, start: Point, end: Point): Curve {
  const isStraight = [2, 4].every(
    (k) => distanceToSegment(c[k], c[k + 1], c[0], c[1], c[6], c[7]) < 1e-5 * chordOf(c),
  );
  return isStraight ? lineCurve(...start, ...end) : movedEnds(c, start, end);
}

/** How far the outline turns from one curve to the next. It is positive at a convex corner. */
export const kinkOf = (before: Curve, after: Curve): number =>
  turnTo(leaving(before, 1) + Math.PI, leaving(after, 0));

/** The direction at an end, which a retracted handle leaves to the next control point. */
export const tangentAt = (c: Curve, end: 0 | 1): [number, number] =>
  derivativeAt(c, end === 0 ? 1e-3 : 1 - 1e-3);

export function turnOf(c: Curve): number {
  let turn = 0;
  for (let k = 0, [ax, ay] = tangentAt(c, 0); k < 8 && !isLine(c); k++) {
    const [bx, by] = k === 7 ? tangentAt(c, 1) : derivativeAt(c, (k + 1) / 8);
    turn += Math.abs(Math.atan2(ax * by - ay * bx, ax * bx + ay * by));
    [ax, ay] = [bx, by];
  }
  return turn;
}

/** The most that one edge of a face may turn, in radians. */
export const MAX_TURN = 1.7;

/**
 * Without the chips that exports leave at corners: an edge of no more than `size` between two kinks shrinks to
 * a point. Their neighbours must be long, or else they are the shape's own grain.
 */
export function withoutChips(loop: Loop, size: number): Loop {
  const at = (i: number): Curve => loop[(i + loop.length) % loop.length];
  const isChip = (i: number): boolean =>
    chordOf(at(i)) <= size &&
    Math.min(chordOf(at(i - 1)), chordOf(at(i + 1))) > 4 * size &&
    Math.abs(kinkOf(at(i - 1), at(i))) + Math.abs(kinkOf(at(i), at(i + 1))) > 0.5;
  const chips = loop.map((_, i) => isChip(i));
  if (chips.filter((is) => !is).length < 3) return loop;
  const middleOf = (i: number): Point | undefined =>
    chips.at(i % loop.length) ? pointAt(at(i), 0.5) : undefined;
  return loop.flatMap((curve, i) =>
    chips[i] ? [] : [withEnds(curve, middleOf(i - 1) ?? startOf(curve), middleOf(i + 1) ?? endOf(curve))],
  );
}

/** Drops specks of edges, and joins neighbours that one curve can stand for unseen, as in fonts, which use many. */
function tidied(curves: Loop, tolerance: number): Loop {
  // Specks in a row add up, so one is kept whenever those before it have gone that far.
  let skipped = 0;
  const kept = curves.filter((c) => {
    skipped += chordOf(c) + norm(c[4] - c[2], c[5] - c[3]);
    if (skipped <= 3 * tolerance) return false;
    skipped = 0;
    return true;
  });
  if (kept.length < 2) return curves;
  const closed = kept.map((c, i) => withEnds(c, startOf(c), startOf(kept[(i + 1) % kept.length])));
  const loop: Loop = [];
  let run: Curve[] = [];
  for (const curve of closed) {
    const joins = run.length > 0 && run.length < 8 && Math.abs(kinkOf(run[run.length - 1], curve)) <= 0.1;
    const one = joins ? oneCurveFor([...run, curve], 2 * tolerance) : undefined;
    run = one ? [...run, curve] : [curve];
    if (one) loop[loop.length - 1] = one;
    else loop.push(curve);
  }
  return loop;
}

/** One curve with the ends and end tangents of a smooth chain, if one comes near enough and turns little enough. */
export function oneCurveFor(chain: readonly Curve[], tolerance: number): Curve | undefined {
  if (chain.reduce((sum, c) => sum + turnOf(c), 0) > MAX_TURN) return undefined;
  if (chain.length === 1) return chain[0];
  const [first, last] = [chain[0], chain[chain.length - 1]];
  const shares = chain.length > 8 ? [0.5, 1] : [0.25, 0.5, 0.75, 1];
  const points = chain.flatMap((c) => shares.map((t) => pointAt(c, t))).slice(0, -1);
  const guess = arch(startOf(first), leaving(first, 0), endOf(last), leaving(last, 1));
  const { curve, miss } = fitHandles(guess, points, tolerance);
  return miss <= tolerance ? withEnds(curve, startOf(curve), endOf(curve)) : undefined;
}
