import { derivativeAt, isLine, lineCurve, pointAt, subCurve, type Curve } from './bezier';
import { checkVertexCount } from './flatten';
import { norm } from './numbers';
import type { Path, Subpath } from './path';

export interface Dashes {
  /** Lengths on and off by turns. An odd number of them runs twice. */
  pattern: readonly number[];
  /** How far into the pattern each subpath starts. */
  offset: number;
}

/** Chords to a curve. They measure a quarter circle to 1 part in 40,000. */
const STEPS = 64;
/** A dash of no length is given this share of the pattern's, so that its caps have a direction. */
const DOT = 1e-5;

/** The length so far at each of the curve's steps, starting with 0. */
function lengthsAlong(curve: Curve): number[] {
  const steps = isLine(curve) ? 1 : STEPS;
  const lengths = [0];
  for (let k = 1, [ax, ay] = curve; k <= steps; k++) {
    const [bx, by] = pointAt(curve, k / steps);
    lengths.push(lengths[k - 1] + norm(bx - ax, by - ay));
    [ax, ay] = [bx, by];
  }
  return lengths;
}

export const pathLength = (path: Path): number =>
  path.flatMap(({ curves }) => curves).reduce((sum, curve) => sum + (lengthsAlong(curve).at(-1) ?? 0), 0);

function parameterAt(lengths: readonly number[], length: number): number {
  let k = 1;
  while (k < lengths.length - 1 && lengths[k] < length) k++;
  const share = (length - lengths[k - 1]) / (lengths[k] - lengths[k - 1]) || 0;
  return (k - 1 + share) / (lengths.length - 1);
}

/** Each dash as a subpath of its own. */
export function dashed(path: Path, { pattern: given, offset }: Dashes): Path {
  const pattern = given.length % 2 === 0 ? given : [...given, ...given];
  const period = pattern.reduce((sum, length) => sum + length, 0);
  if (!(period > 0) || pattern.some((length) => length < 0)) return path;
  // Each dash has four corners at least.
  checkVertexCount((2 * pattern.length * pathLength(path)) / period);
  const start = -(((offset % period) + period) % period);
  return path.flatMap((subpath) => dashesOn(subpath, pattern, start, DOT * period));
}

function dashesOn(subpath: Subpath, pattern: readonly number[], start: number, dot: number): Path {
  const { curves, isClosed } = subpath;
  const tables = curves.map(lengthsAlong);
  const starts = [0];
  tables.forEach((lengths, i) => starts.push(starts[i] + lengths[lengths.length - 1]));
  const total = starts[curves.length];

  const spans: [from: number, to: number][] = [];
  for (let k = 0, from = start; from < total; from += pattern[k++ % pattern.length]) {
    const to = from + pattern[k % pattern.length];
    if (k % 2 === 0 && (to > 0 || from === 0)) spans.push([Math.max(0, from), Math.min(total, to)]);
  }

  let first = 0;
  const dashes = spans.map(([from, to]): Curve[] => {
    while (starts[first + 1] <= from) first++;
    const at = (i: number, length: number): number => parameterAt(tables[i], length - starts[i]);
    if (to - from < dot) {
      const [x, y] = pointAt(curves[first], at(first, from));
      const [dx, dy] = derivativeAt(curves[first], Math.max(DOT, at(first, from)));
      return [lineCurve(x, y, x + (dot * dx) / norm(dx, dy), y + (dot * dy) / norm(dx, dy))];
    }
    const pieces: Curve[] = [];
    for (let i = first; i < curves.length && starts[i] < to; i++)
      pieces.push(subCurve(curves[i], at(i, Math.max(from, starts[i])), at(i, Math.min(to, starts[i + 1]))));
    return pieces;
  });
  // A dash that runs through the start of a closed subpath has a join there, not two caps.
  if (isClosed && spans[0]?.[0] === 0 && spans[spans.length - 1][1] === total) {
    if (dashes.length === 1) return [subpath];
    dashes[0] = [...(dashes.pop() ?? []), ...dashes[0]];
  }
  return dashes.map((pieces) => ({ curves: pieces, isClosed: false }));
}
