/** Smooth lines of curves through given points. */
import type { Curve } from '../geometry/bezier';
import type { Point } from '../geometry/matrix';
import { fitHandles } from './fit-handles';
import { arch, between, chordOf, distance, headingOf, meanHeading } from './headings';

/** The headings of the natural cubic spline through the points, which bends least (de Boor 1978, chapter 4). */
function splineHeadings(points: readonly Point[]): number[] {
  const last = points.length - 1;
  const pulls = points.slice(1).map((point, i) => 1 / distance(points[i], point));
  const [xs, ys] = [0, 1].map((axis) => {
    const secantOf = (i: number): number =>
      i < 0 || i === last ? 0 : (points[i + 1][axis] - points[i][axis]) * pulls[i] ** 2;
    const diagonal = points.map((_, i) => 2 * ((pulls[i - 1] ?? 0) + (pulls[i] ?? 0)));
    const slopes = points.map((_, i) => 3 * (secantOf(i - 1) + secantOf(i)));
    for (let i = 1; i <= last; i++) {
      const share = pulls[i - 1] / diagonal[i - 1];
      diagonal[i] -= share * pulls[i - 1];
      slopes[i] -= share * slopes[i - 1];
    }
    for (let i = last; i >= 0; i--)
      slopes[i] = (slopes[i] - (i < last ? pulls[i] * slopes[i + 1] : 0)) / diagonal[i];
    return slopes;
  });
  return xs.map((x, i) => Math.atan2(ys[i], x));
}

/** As many points, at even distances along the same polyline. */
export function evenly(points: readonly Point[]): Point[] {
  const lengths = points.slice(1).map((point, i) => distance(points[i], point));
  const step = lengths.reduce((sum, length) => sum + length, 0) / lengths.length;
  let [i, passed] = [0, 0];
  return points.map((point, k) => {
    if (k === 0 || k === lengths.length) return point;
    while (i < lengths.length - 1 && passed + lengths[i] < k * step) passed += lengths[i++];
    return between(points[i], points[i + 1], (k * step - passed) / lengths[i]);
  });
}

/**
 * A curve from every `stride`-th point to the next such, passing near those between. `aim` may turn the line's
 * two ends. It is smooth but where it `kinksAt` a point.
 */
export function lineThrough(
  points: readonly Point[],
  stride: number,
  aim: (heading: number, end: 0 | 1) => number,
  kinksAt: (point: number) => boolean,
): Curve[] {
  const headings = splineHeadings(points);
  const last = points.length - 1;
  const leaving = (at: number, step: 1 | -1): number => {
    const isEnd = at === 0 || at === last;
    // A spline's free ends are straighter than a traced line is.
    const heading =
      stride > 1 && (isEnd || kinksAt(at))
        ? meanHeading(
            headingOf(points[at], points[at + step]),
            headingOf(points[at], points[at + 2 * step]),
            -0.7,
          )
        : headings[at] + (step < 0 ? Math.PI : 0);
    return isEnd ? aim(heading, at === 0 ? 0 : 1) : heading;
  };
  return Array.from({ length: last / stride }, (_, i) => {
    const [start, end] = [stride * i, stride * (i + 1)];
    const guess = arch(points[start], leaving(start, 1), points[end], leaving(end, -1));
    return stride > 1 ? fitHandles(guess, points.slice(start + 1, end), chordOf(guess) / 300).curve : guess;
  });
}
