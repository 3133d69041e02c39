/** The places of an outline at which an illustrator would have a line end. */
import { degrees } from './headings';
import type { Rim } from './rim';

/**
 * - `axis`: a mirror line of the piece crosses here.
 * - `corner`: the outline kinks.
 * - `join`: its curvature jumps, as where a straight side runs into an arc.
 * - `fillet`: the middle of a rounded corner, which lies between two joins.
 */
export interface Knot {
  kind: 'axis' | 'corner' | 'join' | 'fillet';
  place: number;
  /** Of a corner or a fillet; positive if it is convex. */
  turn: number;
  /** Of a fillet. */
  radius: number;
}

/** Across a join, curvature changes by more than this share of the greater. */
const JUMP = 0.7;
const [LEAST_JOIN, LEAST_FILLET, MOST_FILLET] = [degrees(12), degrees(35), degrees(165)];

/** In order along the rim. `crossings` are the places on its mirror lines. */
export function knotsOf(rim: Rim, crossings: readonly number[]): Knot[] {
  const { joints, length } = rim;
  const bendOf = (from: number, to: number): { turn: number; span: number; curvature: number } => {
    const { convex, concave } = rim.turning(from, to);
    return { turn: convex - concave, span: to - from, curvature: (convex - concave) / (to - from) };
  };
  const spansOf = (marks: readonly { place: number }[]): ReturnType<typeof bendOf>[] =>
    marks.map(({ place }, i) => bendOf(place, marks[i + 1]?.place ?? marks[0].place + length));

  const curves = spansOf(joints);
  const breaks = joints.flatMap(({ place, corner }, i): Knot[] => {
    if (corner !== 0) return [{ kind: 'corner', place, turn: corner, radius: 0 }];
    const [a, b] = [curves[(i + joints.length - 1) % joints.length], curves[i]];
    const [tighter, flatter] = Math.abs(a.curvature) > Math.abs(b.curvature) ? [a, b] : [b, a];
    // A scrap of line in a curve, as a traced outline has, changes nothing that shows.
    const isFelt = Math.min(Math.abs(tighter.turn), flatter.span * Math.abs(tighter.curvature)) > LEAST_JOIN;
    const jump = Math.abs(Math.abs(a.curvature) - Math.abs(b.curvature)) / Math.abs(tighter.curvature);
    return jump > JUMP && isFelt ? [{ kind: 'join', place, turn: 0, radius: 0 }] : [];
  });

  const spans = spansOf(breaks);
  const fillets = spans.flatMap(({ turn, curvature }, i): Knot[] => {
    const [after, before] = [1, spans.length - 1].map((step) => (i + step) % spans.length);
    const isFillet =
      breaks[i].kind === 'join' &&
      breaks[after].kind === 'join' &&
      Math.abs(turn) > LEAST_FILLET &&
      Math.abs(turn) < MOST_FILLET &&
      [before, after].every((other) => Math.abs(spans[other].curvature) < Math.abs(curvature) / 2);
    const place = (breaks[i].place + turn / curvature / 2) % length;
    return isFillet ? [{ kind: 'fillet', place, turn, radius: 1 / Math.abs(curvature) }] : [];
  });

  const axes = crossings.map((place): Knot => ({
    kind: 'axis',
    place,
    turn: rim.cornerAt(place),
    radius: 0,
  }));
  const isClear = ({ place }: Knot): boolean =>
    crossings.every((crossing) => Math.abs(rim.near(crossing, place) - place) > rim.hair);
  return [...axes, ...[...breaks, ...fillets].filter(isClear)].sort((a, b) => a.place - b.place);
}
