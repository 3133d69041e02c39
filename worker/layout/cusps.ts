/** Rounding leaves the two sides of a cusp crossed by a hair, and no face that has that corner can lie flat. */
import { isLine, pointAt, type Curve } from '../geometry/bezier';
import type { Point } from '../geometry/matrix';
import { chordOf, distance, headingOf, leaving, startOf, stepFrom, turnTo } from './headings';

/** In radians: the angle that a crossed cusp is opened to. */
const OPENING = 1e-3;
/** In tolerances: how far a handle may move. The curve moves by 4/9 of that at most. */
const MAX_MOVE = 10;

/** The loop, with a handle turned at each point where its sides cross and then part round the shape. */
export function withCuspsOpen(given: readonly Curve[], tolerance: number): Curve[] {
  const loop = [...given];
  for (let next = 0, last = loop.length - 1; next < loop.length; last = next++) {
    const [before, after] = [loop[last], loop[next]];
    const tip = startOf(after);
    const opening = turnTo(leaving(after, 0), leaving(before, 1));
    const reach = Math.min(chordOf(before), chordOf(after)) / 2;
    const [behind, ahead] = [
      pointAt(before, 1 - reach / chordOf(before)),
      pointAt(after, reach / chordOf(after)),
    ];
    const parts = turnTo(headingOf(tip, ahead), headingOf(tip, behind)) > 0;
    if (opening > 0 || opening < -Math.PI / 4 || !parts) continue;
    const [index, at, turn] = isLine(after) ? [last, 4, OPENING - opening] : [next, 2, opening - OPENING];
    const handle: Point = [loop[index][at], loop[index][at + 1]];
    const length = distance(tip, handle);
    if (length * Math.abs(turn) > MAX_MOVE * tolerance) continue;
    loop[index] = loop[index].toSpliced(at, 2, ...stepFrom(tip, headingOf(tip, handle) + turn, length));
  }
  return loop;
}
