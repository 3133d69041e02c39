/** Polygons that stand for curves, as few lines and cubics again. */
import { cubicAt, cubicSlopeAt, lineCurve, type Curve } from './bezier';
import { longestRun } from './longest-run';
import { clamp, norm } from './numbers';
import type { Path } from './path';
import { distanceToSegment, type Ring } from './polygon';

export interface CurveFit {
  /** How far the result may stray from the polygon. */
  tolerance: number;
  /** A cubic takes three points, so with this it replaces only more than three edges. */
  isForSize?: boolean;
}

/** No curve runs through a point where the polygon turns more than 35 degrees. */
const CORNER_COSINE = Math.cos((35 * Math.PI) / 180);
/** In tolerances: a dent that no line need follow. */
const STRAIGHT = 0.25;
/** A line is kept if it reaches this share of the way that a curve would. Else straight sides would wobble. */
const LINE_SHARE = 0.6;
/** Each round fits the handles, then slides the samples along the curve. */
const ROUNDS = 3;
/** The weight of a gap along the polygon. With none, a straight stretch would leave the handles undecided. */
const ALONG = 0.1;
/** In tolerances: a first round that is this far off is not saved by the others. */
const HOPELESS = 12;

export const fitRings = (rings: readonly Ring[], fit: CurveFit): Path =>
  rings.flatMap((ring) => {
    const points = openedAtCorner(ring, STRAIGHT * fit.tolerance);
    return points.length < 8 ? [] : [{ curves: fitPolyline(points, fit), isClosed: true }];
  });

/** Curves from the first point to the last. Corners stay corners, and each curve ends on one of the points. */
export function fitPolyline(points: readonly number[], fit: CurveFit): Curve[] {
  const last = points.length / 2 - 1;
  const curves: Curve[] = [];
  for (let start = 0, end = 1; end <= last; end++) {
    if (end < last && cosineAt(points, end - 1, end, end + 1) > CORNER_COSINE) continue;
    fitSmooth(points, start, end, fit, curves);
    start = end;
  }
  return curves;
}

/** The ring from a corner, or else from its longest edge, round to there again, less the points that all but repeat. */
function openedAtCorner(ring: Ring, least: number): number[] {
  const kept = ring.slice(0, 2);
  const isApart = (i: number, other: number): boolean =>
    norm(ring[i] - kept[other], ring[i + 1] - kept[other + 1]) > least;
  for (let i = 2; i < ring.length; i += 2)
    if (isApart(i, kept.length - 2) && (i + 2 < ring.length || isApart(i, 0)))
      kept.push(ring[i], ring[i + 1]);
  const count = kept.length / 2;
  let [start, longest] = [0, 0];
  for (let i = 0; i < count && longest < Infinity; i++) {
    const next = (i + 1) % count;
    const isCorner = cosineAt(kept, (i + count - 1) % count, i, next) <= CORNER_COSINE;
    const length = isCorner
      ? Infinity
      : norm(kept[2 * next] - kept[2 * i], kept[2 * next + 1] - kept[2 * i + 1]);
    if (length > longest) [start, longest] = [i, length];
  }
  return kept.slice(2 * start).concat(kept.slice(0, 2 * start + 2));
}

function cosineAt(p: readonly number[], before: number, here: number, after: number): number {
  const ax = p[2 * here] - p[2 * before];
  const ay = p[2 * here + 1] - p[2 * before + 1];
  const bx = p[2 * after] - p[2 * here];
  const by = p[2 * after + 1] - p[2 * here + 1];
  return (ax * bx + ay * by) / (norm(ax, ay) * norm(bx, by));
}

function fitSmooth(p: readonly number[], start: number, end: number, fit: CurveFit, curves: Curve[]): void {
  const { tolerance, isForSize } = fit;
  const leastEdges = isForSize ? 4 : 2;
  const lineWithin = (from: number, to: number, slack: number): Curve | undefined => {
    const [ax, ay, bx, by] = [p[2 * from], p[2 * from + 1], p[2 * to], p[2 * to + 1]];
    for (let i = from + 1; i < to; i++)
      if (distanceToSegment(p[2 * i], p[2 * i + 1], ax, ay, bx, by) > slack) return undefined;
    return lineCurve(ax, ay, bx, by);
  };
  const slack = (isForSize ? 1 : STRAIGHT) * tolerance;
  for (let from = start; from < end;) {
    const left = end - from;
    const line = longestRun(1, left, (edges) => lineWithin(from, from + edges, slack));
    if (!line) return;
    const least = Math.max(leastEdges, line.length + 1);
    const cubic = longestRun(least, left, (edges) => cubicThrough(p, from, from + edges, tolerance));
    const isStraight =
      !cubic || lengthOf(p, from, from + line.length) > LINE_SHARE * lengthOf(p, from, from + cubic.length);
    let { length, found } = isStraight ? line : cubic;
    // A last stub would meet the curve at an angle, so the two share the way.
    if (!isStraight && length < left && length > 0.75 * left) {
      const half = cubicThrough(p, from, from + (left >> 1), tolerance);
      if (half && cubicThrough(p, from + (left >> 1), end, tolerance)) [length, found] = [left >> 1, half];
    }
    curves.push(found);
    from += length;
  }
}

function lengthOf(p: readonly number[], from: number, to: number): number {
  let length = 0;
  for (let i = 2 * from; i < 2 * to; i += 2) length += norm(p[i + 2] - p[i], p[i + 3] - p[i + 1]);
  return length;
}

/**
 * One cubic between two of the points, if any stays near the edges between them. As in Schneider 1990, but
 * the handles are free: the tangents of a coarse polygon are too uncertain to hold them to.
 */
function cubicThrough(p: readonly number[], from: number, to: number, tolerance: number): Curve | undefined {
  // x, y, t of each vertex and each edge's middle. At first t is the share of the length.
  const samples = [p[2 * from], p[2 * from + 1], 0];
  const length = lengthOf(p, from, to);
  for (let i = 2 * from, t = 0; i < 2 * to; i += 2) {
    const step = norm(p[i + 2] - p[i], p[i + 3] - p[i + 1]) / length;
    samples.push(
      (p[i] + p[i + 2]) / 2,
      (p[i + 1] + p[i + 3]) / 2,
      t + step / 2,
      p[i + 2],
      p[i + 3],
      (t += step),
    );
  }
  const curve = lineCurve(p[2 * from], p[2 * from + 1], p[2 * to], p[2 * to + 1]);
  for (let round = 0; round < ROUNDS; round++) {
    placeHandles(curve, samples);
    const error = slide(curve, samples);
    if (error <= tolerance) return staysBetween(curve, samples, tolerance) ? curve : undefined;
    if (!(error < HOPELESS * tolerance + length / 100)) break;
  }
  return undefined;
}

/**
 * Least squares for the two handles. A gap along the polygon counts far less than one across it, since the sample
 * can slide: that converges in a round or two (tangent-distance minimisation).
 */
function placeHandles(curve: Curve, samples: readonly number[]): void {
  // The normal equations: four rows of four unknowns and a right side.
  const rows = new Float64Array(20);
  const terms = new Float64Array(5);
  for (let i = 3; i + 3 < samples.length; i += 3) {
    const t = samples[i + 2];
    const s = 1 - t;
    const x = samples[i] - s * s * s * curve[0] - t * t * t * curve[6];
    const y = samples[i + 1] - s * s * s * curve[1] - t * t * t * curve[7];
    const dx = samples[i + 3] - samples[i - 3];
    const dy = samples[i + 4] - samples[i - 2];
    const unit = 1 / norm(dx, dy);
    for (let way = 0; way < 2; way++) {
      const u = unit * (way ? ALONG * dx : -dy);
      const v = unit * (way ? ALONG * dy : dx);
      terms[0] = 3 * s * s * t * u;
      terms[1] = 3 * s * s * t * v;
      terms[2] = 3 * s * t * t * u;
      terms[3] = 3 * s * t * t * v;
      terms[4] = x * u + y * v;
      for (let r = 0; r < 4; r++) for (let k = r; k < 5; k++) rows[5 * r + k] += terms[r] * terms[k];
    }
  }
  // They are symmetric and positive, so only the upper half is kept, and no pivot is sought.
  for (let r = 0; r < 3; r++)
    for (let below = r + 1; below < 4; below++)
      for (let k = below; k < 5; k++)
        rows[5 * below + k] -= (rows[5 * r + below] * rows[5 * r + k]) / rows[6 * r];
  for (let r = 3; r >= 0; r--) {
    let rest = rows[5 * r + 4];
    for (let k = r + 1; k < 4; k++) rest -= rows[5 * r + k] * curve[2 + k];
    curve[2 + r] = rest / rows[6 * r];
  }
}

/** Moves each sample's t to the nearest point of the curve, by one step of Gauss-Newton. Gives the widest gap. */
function slide(c: Curve, samples: number[]): number {
  let worst = 0;
  for (let i = 3; i + 3 < samples.length; i += 3) {
    let t = samples[i + 2];
    const dx = cubicSlopeAt(c[0], c[2], c[4], c[6], t);
    const dy = cubicSlopeAt(c[1], c[3], c[5], c[7], t);
    const ahead =
      (samples[i] - cubicAt(c[0], c[2], c[4], c[6], t)) * dx +
      (samples[i + 1] - cubicAt(c[1], c[3], c[5], c[7], t)) * dy;
    samples[i + 2] = t = clamp(t + ahead / (dx * dx + dy * dy), 0, 1);
    const gap = norm(
      samples[i] - cubicAt(c[0], c[2], c[4], c[6], t),
      samples[i + 1] - cubicAt(c[1], c[3], c[5], c[7], t),
    );
    worst = Math.max(worst, gap);
  }
  return worst;
}

/** A curve can pass every sample and still swing wide between two. */
function staysBetween(c: Curve, s: readonly number[], tolerance: number): boolean {
  for (let i = 0; i + 3 < s.length; i += 3) {
    const t = (s[i + 2] + s[i + 5]) / 2;
    const x = cubicAt(c[0], c[2], c[4], c[6], t);
    const y = cubicAt(c[1], c[3], c[5], c[7], t);
    if (!(distanceToSegment(x, y, s[i], s[i + 1], s[i + 3], s[i + 4]) <= tolerance)) return false;
  }
  return true;
}
