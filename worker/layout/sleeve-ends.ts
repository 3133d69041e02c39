/** Turns the branches of a medial axis into sleeves, by finding the feet of its junctions and the tips of its strokes. */
import type { Point } from '../geometry/matrix';
import { openRing } from './divide-sleeve';
import { between, degrees, distance, meanHeading, QUARTER_TURN } from './headings';
import type { Branch, Chord, Hub } from './medial-axis';
import { offsetFrom } from './mirror';
import type { Piece } from './piece';
import type { Foot, Rim } from './rim';
import { runsStraightAcross, Sleeve, type Station } from './sleeve';

export interface Junction {
  point: Point;
  width: number;
  /** For each stretch of outline between two of its arms, the feet there, in order. */
  gaps: Foot[][];
}

/** A branch as seen from one of its hubs: its chords run away from that. */
interface Arm {
  chords: Chord[];
  /** Once known: the station at the hub. */
  station?: Station;
}

/** The rim that is this many radii from the last disc of a stroke is its cap. */
const CAP_REACH = 1.08;

export function sleevesOf(
  piece: Piece,
  branches: readonly Branch[],
): { sleeves: Sleeve[]; junctions: Junction[] } | undefined {
  if (branches.length === 1 && branches[0].hubs[0] === branches[0].hubs[1]) {
    const { chords } = branches[0];
    const ring = new Sleeve(piece, unwrapped([...chords, ...chords, ...chords]), []);
    return openRing(ring) ? { sleeves: [ring], junctions: [] } : undefined;
  }
  const armsAt = new Map<Hub, Arm[]>();
  const pairs = branches.map(({ hubs, chords: wrapped }) => {
    const chords = unwrapped(wrapped);
    const pair: Arm[] = [{ chords }, { chords: chords.map(swapped).reverse() }];
    hubs.forEach((hub, end) => armsAt.set(hub, [...(armsAt.get(hub) ?? []), pair[end]]));
    return pair;
  });
  const junctions: Junction[] = [];
  for (const [hub, arms] of armsAt) {
    if (arms.length === 1) arms[0].station = tipOf(piece, hub, arms[0].chords);
    else junctions.push(junctionOf(piece, hub, arms));
  }
  const sleeves = pairs.flatMap(([{ chords, station: first }, { station: last }]) =>
    first && last ? new Sleeve(piece, chords, [first, { ...last, feet: swapped(last.feet) }]) : [],
  );
  const isInOrder = ({ stations: [from, to] }: Sleeve): boolean =>
    to.feet[0].place - from.feet[0].place > -from.feet[0].rim.hair &&
    from.feet[1].place - to.feet[1].place > -from.feet[1].rim.hair;
  return sleeves.length === pairs.length && sleeves.every(isInOrder) ? { sleeves, junctions } : undefined;
}

/** Where the round ends of a stroke would have their corners. A piece with many ends has none. */
export function capCorners(piece: Piece, branches: readonly Branch[]): number[] {
  const ends =
    sleevesOf(piece, branches)?.sleeves.flatMap(({ stations }) =>
      stations.filter(({ kind }) => kind === 'tip'),
    ) ?? [];
  return (ends.length > 4 ? [] : ends).flatMap((end) => {
    const [{ rim, place }] = end.feet;
    if (end.kind !== 'tip') return [];
    const reach = 0.3 * piece.width;
    return end.width > 0
      ? [0.25, 0.75].map((share) => placeOfTurn(rim, place - end.cap[0], place + end.cap[1], share))
      : [place - reach, place + reach];
  });
}

const swapped = ([a, b]: Chord): Chord => [b, a];

function unwrapped(chords: readonly Chord[]): Chord[] {
  const run = [chords[0]];
  for (const [a, b] of chords.slice(1)) {
    const [p, q] = run[run.length - 1];
    run.push([
      { ...a, place: p.place + a.rim.ahead(p.place, a.place) },
      { ...b, place: q.place - b.rim.ahead(b.place, q.place) },
    ]);
  }
  return run;
}

/** The middle of a cap's turning: the point of a pointed end, and halfway along a round or a flat one. */
function tipOf(piece: Piece, { centre, radius }: Hub, chords: readonly Chord[]): Station {
  const beyond = chords.findIndex((chord) =>
    chord.some(({ point }) => distance(point, centre) > CAP_REACH * radius),
  );
  const [last, first] = chords[beyond < 0 ? 0 : Math.max(0, beyond - 1)];
  const { rim, place: start } = first;
  const span =
    rim.ahead(start, chords[0][1].place) +
    rim.ahead(chords[0][1].place, chords[0][0].place) +
    last.place -
    chords[0][0].place;
  const [early, late] = [0.2, 0.8].map((share) => placeOfTurn(rim, start, start + span, share));
  let place = (early + late) / 2;
  let nearest = Infinity;
  for (const knot of piece.knotsOn(rim, start, start + span)) {
    const off =
      knot.kind === 'axis'
        ? Math.abs(knot.place - (early + late) / 2) / 8
        : Math.abs(knot.place - (early + late) / 2);
    if (off < Math.min(nearest, 0.12 * span)) [place, nearest] = [knot.place, off];
  }
  const tip = rim.footAt(place);
  const cap: [number, number] = [place - start, start + span - place];
  return {
    kind: 'tip',
    point: tip.point,
    feet: [{ ...tip, place: last.place - cap[1] }, tip],
    width: rim.cornerAt(place) > 0 ? 0 : 2 * radius,
    cap,
  };
}

/** Where so much of the convex turning between two places has been done. */
function placeOfTurn(rim: Rim, from: number, to: number, share: number): number {
  const wanted = share * rim.turning(from, to).convex;
  let [low, high] = [from, to];
  for (let step = 0; step < 24; step++) {
    const middle = (low + high) / 2;
    if (rim.turning(from, middle).convex < wanted) low = middle;
    else high = middle;
  }
  return high;
}

function junctionOf(piece: Piece, hub: Hub, arms: readonly Arm[]): Junction {
  const [point, width] = [crossingOf(hub, arms), 2 * hub.radius];
  const [lefts, rights] = [new Map<Arm, Foot>(), new Map<Arm, Foot>()];
  const gaps = arms.map((arm) => {
    const { rim, place: start } = arm.chords[0][1];
    const spanTo = ({ chords: [[foot]] }: Arm): number =>
      foot.rim === rim ? rim.ahead(start, foot.place) : Infinity;
    const next = arms.reduce((best, other) => (spanTo(other) < spanTo(best) ? other : best));
    const end = start + spanTo(next);
    // A foot may slide into an arm, but not so far as to pass one that slides in from its other end.
    const slide = ({ chords }: Arm, bank: number, most: number): number =>
      Math.min(most, 0.45 * Math.abs(chords[chords.length - 1][bank].place - chords[0][bank].place)) +
      1e3 * rim.hair;
    const rangeOf = (most: number): [number, number] => [
      start - slide(arm, 1, most),
      end + slide(next, 0, most),
    ];
    // On a mirror line, a spoke goes along that line, though the corner that it ends in was pruned to one side.
    const ahead = piece
      .knotsOn(rim, ...rangeOf(3 * hub.radius))
      .filter(
        ({ kind, place }) => kind === 'axis' && shareAxis(piece, point, rim.footAt(place).point, hub.radius),
      )
      .map(({ place }) => place);
    const [from, to] = rangeOf(0.5 * hub.radius);
    const range: [number, number] = [
      Math.min(from, ...ahead) - 1e3 * rim.hair,
      Math.max(to, ...ahead) + 1e3 * rim.hair,
    ];
    const feet = footPlaces(piece, rim, point, range, hub.radius).map((place) => rim.footAt(place));
    const last = feet[feet.length - 1];
    rights.set(arm, feet[0]);
    lefts.set(next, { ...last, place: next.chords[0][0].place + last.place - end });
    return feet;
  });
  for (const arm of arms) {
    const [left, right] = [lefts.get(arm), rights.get(arm)];
    if (left && right) arm.station = { kind: 'junction', point, width, feet: [left, right] };
  }
  return { point, width, gaps };
}

/** Whether two points are on the same mirror line. */
const shareAxis = ({ axes }: Piece, a: Point, b: Point, radius: number): boolean =>
  axes.some((axis) => [a, b].every((point) => Math.abs(offsetFrom(axis, point)) < 0.3 * radius));

/** In a gap between two arms: its concave corners and mirror lines, or else its convex corners, or else the nearest place. */
function footPlaces(
  piece: Piece,
  rim: Rim,
  point: Point,
  [from, to]: [number, number],
  radius: number,
): number[] {
  const knots = piece
    .knotsOn(rim, from, to)
    .filter((knot) => knot.kind !== 'fillet' || knot.radius < 3 * radius);
  const isSharp = (turn: number): boolean => Math.abs(turn) > degrees(25);
  const needed = knots.filter(({ kind, turn }) => kind === 'axis' || (turn < 0 && isSharp(turn)));
  const convex = knots.filter(({ turn }) => turn > 0 && isSharp(turn));
  const chosen = needed.length > 0 ? needed : convex;
  // Of a cluster of small corners, one will do.
  const apart = chosen.filter(
    (knot) =>
      knot.kind === 'axis' ||
      !chosen.some(
        (other) =>
          other !== knot && Math.abs(other.place - knot.place) < 0.02 * radius && other.place < knot.place,
      ),
  );
  if (apart.length > 0) return apart.map(({ place }) => place);
  const nearest = rim.nearest(point, from, to);
  const offOf = ({ place }: { place: number }): number => Math.abs(place - nearest);
  const [knot] = knots.filter((each) => offOf(each) < 0.3 * radius).sort((a, b) => offOf(a) - offOf(b));
  return [knot?.place ?? nearest];
}

/** Where the arms' middle lines come nearest to meeting. The disc's centre is off that, toward the stem of a T. */
function crossingOf({ centre, radius }: Hub, arms: readonly Arm[]): Point {
  let [xx, xy, yy, x, y] = [0.05, 0, 0.05, 0, 0];
  for (const { chords } of arms) {
    const chord = chords.find(runsStraightAcross);
    const middle = chord && between(chord[0].point, chord[1].point);
    if (!middle || distance(middle, centre) > 2.5 * radius) continue;
    const [a, b] = chord.map(({ rim, place }) => rim.headingAt(place));
    const normal = meanHeading(a, b + Math.PI) + QUARTER_TURN;
    const [nx, ny] = [Math.cos(normal), Math.sin(normal)];
    const off = (middle[0] - centre[0]) * nx + (middle[1] - centre[1]) * ny;
    [xx, xy, yy, x, y] = [xx + nx * nx, xy + nx * ny, yy + ny * ny, x + nx * off, y + ny * off];
  }
  const det = xx * yy - xy * xy;
  const crossing: Point = [centre[0] + (x * yy - y * xy) / det, centre[1] + (y * xx - x * xy) / det];
  return between(centre, crossing, Math.min(1, (0.35 * radius) / distance(centre, crossing)));
}
