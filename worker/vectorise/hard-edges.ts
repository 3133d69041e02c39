import { clamp, norm } from '../geometry/numbers';
import { simplify } from '../geometry/offset';
import type { Ring } from '../geometry/polygon';
import { HIDDEN, SHOWN, type Subject } from './fit-plane';

/** A step of this many levels across a line is a hard edge. */
const HARD_STEP = 6;

/** Of the given lines, in pixels, those across which the picture steps become the subject's hard edges. */
export function addHardEdges(subject: Subject, lines: readonly Ring[], covered: Uint8ClampedArray): void {
  const {
    roles,
    pixels: { width },
  } = subject;
  const taken = new Uint8Array(roles.length);
  for (const line of lines) {
    for (const edge of newStretches(line, subject, taken).flatMap((stretch) =>
      hardEdgeOf(stretch, subject, covered),
    )) {
      subject.hardEdges.push(runOut(edge, subject));
      alongLine(edge, subject, (at) => {
        roles[at] = Math.min(roles[at], SHOWN);
        for (const near of [at, at - 1, at + 1, at - width, at + width]) taken[near] = 1;
      });
    }
  }
}

/** Both faces at an edge give its line, and a fold may give it again. Slivers would lie between the copies. */
function newStretches(line: Ring, subject: Subject, taken: Uint8Array): Ring[] {
  const stretches: Ring[] = [];
  for (let i = 2, wasNew = false; i < line.length; i += 2) {
    const segment = line.slice(i - 2, i + 2);
    const marks: number[] = [];
    alongLine(segment, subject, (at) => marks.push(taken[at]));
    const isNew = marks.length === 0 || marks.includes(0);
    if (isNew && wasNew) stretches[stretches.length - 1].push(line[i], line[i + 1]);
    else if (isNew) stretches.push(segment);
    wasNew = isNew;
  }
  return stretches;
}

/** An edge that reaches the outline runs on under the mask, or the colours of its sides would mix round its end. */
function runOut(line: Ring, { roles, pixels: { width, height } }: Subject): Ring {
  const beyond = (end: number, inner: number): number[] => {
    const [dx, dy] = [line[end] - line[inner], line[end + 1] - line[inner + 1]];
    let last: number[] = [];
    for (let step = 2; ; step++) {
      const [x, y] = [line[end] + (step * dx) / norm(dx, dy), line[end + 1] + (step * dy) / norm(dx, dy)];
      if (!(x > 0 && y > 0 && x < width && y < height))
        return Number.isFinite(x + y) ? [clamp(x, 0, width), clamp(y, 0, height)] : [];
      if (roles[Math.floor(y) * width + Math.floor(x)] !== HIDDEN) return last;
      last = [x, y];
    }
  };
  return [...beyond(0, 2), ...line, ...beyond(line.length - 2, line.length - 4)];
}

/** Visits the pixel under every half pixel of a line, with the step to one a little way off to its side. */
function alongLine(
  line: Ring,
  { pixels: { width, height } }: Subject,
  visit: (at: number, aside: number) => void,
): void {
  for (let i = 2; i < line.length; i += 2) {
    const [dx, dy] = [line[i] - line[i - 2], line[i + 1] - line[i - 1]];
    const length = norm(dx, dy);
    for (let step = 0; step < Math.min(length, 4 * (width + height)); step += 0.5) {
      const [x, y] = [
        Math.floor(line[i - 2] + (dx * step) / length),
        Math.floor(line[i - 1] + (dy * step) / length),
      ];
      if (x >= 2 && y >= 2 && x < width - 2 && y < height - 2)
        visit(y * width + x, Math.round((-1.6 * dy) / length) + width * Math.round((1.6 * dx) / length));
    }
  }
}

/** The line made simpler, if the picture really steps across it. */
function hardEdgeOf(line: Ring, subject: Subject, covered: Uint8ClampedArray): Ring[] {
  const { data, width, height } = subject.pixels;
  let steps = 0;
  alongLine(line, subject, (at, aside) => {
    if (subject.roles[at] === HIDDEN || covered[at + aside] < 255 || covered[at - aside] < 255) return;
    const gap = (a: number, b: number, c: number): number => data[4 * a + c] - (data[4 * b + c] ?? 0);
    // Over and above the slope on either side.
    if (
      [0, 1, 2, 3].some(
        (c) =>
          Math.abs(gap(at + aside, at - aside, c)) >
          HARD_STEP + 2.5 * Math.abs(gap(at + 2 * aside, at + aside, c)),
      )
    )
      steps++;
  });
  if (steps < 3) return [];
  const inside = line.map((value, k) => clamp(value, 0, k % 2 ? height : width));
  const simple = simplify(inside, 0.15);
  return [
    simple.at(-2) === inside.at(-2) && simple.at(-1) === inside.at(-1)
      ? simple
      : [...simple, ...inside.slice(-2)],
  ];
}
