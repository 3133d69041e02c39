/** The outline of a shape's fill, as loops of pieces of its own curves. */
import Flatbush from 'flatbush';
import {
  derivativeAt,
  isLine,
  lineCurve,
  nearestOn,
  pointAt,
  subCurve,
  type Curve,
} from '../geometry/bezier';
import { boundsOf } from '../geometry/box';
import { cutsOf, type Flatness } from '../geometry/flatten';
import { norm } from '../geometry/numbers';
import { outlineRings, type Outline } from '../geometry/outline';
import { contains, distanceToSegment, signedArea, type Ring } from '../geometry/polygon';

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
  const rings = outlineRings(outline, flatness).filter((ring) => Math.abs(signedArea(ring)) > speck);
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
      return withEnds(subCurve(curve, from, to), ring[start], ring[start + 1], ring[end], ring[end + 1]);
    });
    return tidied(curves, flatness.tolerance);
  };
}

/** Each handle goes with its end. A curve that is straight anyway becomes a plain line. */
function withEnds(c: Curve, ax: number, ay: number, bx: number, by: number): Curve {
  const isStraight = [2, 4].every(
    (k) => distanceToSegment(c[k], c[k + 1], c[0], c[1], c[6], c[7]) < 1e-5 * chordOf(c),
  );
  return isStraight
    ? lineCurve(ax, ay, bx, by)
    : [ax, ay, c[2] + ax - c[0], c[3] + ay - c[1], c[4] + bx - c[6], c[5] + by - c[7], bx, by];
}

export const chordOf = (c: Curve): number => norm(c[6] - c[0], c[7] - c[1]);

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
export const MAX_TURN = 1.65;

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
  const closed = kept.map((c, i) =>
    withEnds(c, c[0], c[1], kept[(i + 1) % kept.length][0], kept[(i + 1) % kept.length][1]),
  );
  const loop: Loop = [];
  let run: Curve[] = [];
  for (const curve of closed) {
    const one = run.length > 0 && run.length < 8 ? fittedTo([...run, curve], 2 * tolerance) : undefined;
    run = one ? [...run, curve] : [curve];
    if (one) loop[loop.length - 1] = one;
    else loop.push(curve);
  }
  return loop;
}

/** One curve with the chain's end tangents, by least squares on its handles' lengths (Schneider 1990), if it is near enough. */
function fittedTo(chain: readonly Curve[], tolerance: number): Curve | undefined {
  const [first, last] = [chain[0], chain[chain.length - 1]];
  const [[px, py], [qx, qy]] = [tangentAt(chain[chain.length - 2], 1), tangentAt(last, 0)];
  if (
    Math.abs(Math.atan2(px * qy - py * qx, px * qx + py * qy)) > 0.1 ||
    chain.reduce((sum, c) => sum + turnOf(c), 0) > MAX_TURN
  )
    return undefined;
  const unit = ([x, y]: number[]): number[] => [x / norm(x, y), y / norm(x, y)];
  const [[ux, uy], [vx, vy]] = [unit(tangentAt(first, 0)), unit(tangentAt(last, 1))];
  const points = chain.flatMap((c) => [0.25, 0.5, 0.75, 1].map((t) => pointAt(c, t))).slice(0, -1);
  let curve = lineCurve(first[0], first[1], last[6], last[7]);
  const chord = chordOf(curve);
  let [a, b] = [chord / 3, chord / 3];
  for (let round = 0; round < 4; round++) {
    curve = [
      first[0],
      first[1],
      first[0] + a * ux,
      first[1] + a * uy,
      last[6] - b * vx,
      last[7] - b * vy,
      last[6],
      last[7],
    ];
    let [aa, ab, bb, ra, rb, worst] = [1e-6, 0, 1e-6, 0, 0, 0];
    for (const [x, y] of points) {
      const { t, distance } = nearestOn(curve, x, y);
      const [[cx, cy], [tx, ty]] = [pointAt(curve, t), unit(derivativeAt(curve, t))];
      const miss = (y - cy) * tx - (x - cx) * ty;
      const [byA, byB] = [
        3 * t * (1 - t) ** 2 * (uy * tx - ux * ty),
        -3 * t * t * (1 - t) * (vy * tx - vx * ty),
      ];
      [aa, ab, bb, ra, rb, worst] = [
        aa + byA * byA,
        ab + byA * byB,
        bb + byB * byB,
        ra + byA * miss,
        rb + byB * miss,
        Math.max(worst, distance),
      ];
    }
    if (worst <= tolerance) return withEnds(curve, curve[0], curve[1], curve[6], curve[7]);
    a += (ra * bb - rb * ab) / (aa * bb - ab * ab);
    b += (rb * aa - ra * ab) / (aa * bb - ab * ab);
    // Lopsided handles make a poor edge for a face.
    if (!(Math.min(a, b) > 0.18 * chord && Math.max(a, b) < 0.55 * chord)) return undefined;
  }
  return undefined;
}
