/**
 * A stretch of stroke between two banks, and the stations along it at which its spine has a point.
 *
 *     bank 0   ---+--------+------+--->     places rise along bank 0 and fall along bank 1
 *                 |  rib   |       \
 *      spine   ---o--------o--------o  tip
 *                 |        |       /
 *     bank 1   <--+--------+------+---
 */
import { pointAt, reversed, subCurve, type Curve } from '../geometry/bezier';
import { transformPoint, type Point } from '../geometry/matrix';
import { clamp } from '../geometry/numbers';
import { MAX_TURN } from './boundary';
import { between, cross, degrees, distance, turnTo } from './headings';
import type { Knot } from './knots';
import type { Chord } from './medial-axis';
import { mirrorMatrix } from './mirror';
import type { Piece } from './piece';
import { ribBetween, strainOf } from './rib';
import type { Foot } from './rim';

export type Bank = 0 | 1;
export const BANKS = [0, 1] as const;

export type Station = { point: Point; feet: Chord; width: number } & (
  | { kind: 'rib'; curve: Curve; halves: [Curve, Curve] }
  | { kind: 'junction' }
  /** Its cap reaches this far along each bank. */
  | { kind: 'tip'; cap: [number, number] }
);

/** How near a rib for each reason may come to the next station, in widths of the stroke. */
const GAPS = { axis: 0.02, concave: 0.2, corner: 0.28, join: 0.3, fold: 0.22, even: 0.15 };
/** How much skew, in radians, a rib takes on to end at each kind of knot. */
const DRAW = { axis: 1, corner: 0.55, fillet: 0.45, join: 0.3 };
/** A fillet of less than this many widths in radius is a corner. A larger one is a bend, with a rib at each end. */
const SMALL_FILLET = 0.45;
/** The most that a rib may be strained to reach a corner, and where it could be done without. */
const [MAX_STRAIN, MILD_STRAIN] = [
  { skew: degrees(40), bend: degrees(55) },
  { skew: degrees(22), bend: degrees(33) },
];
const RELAXING_ROUNDS = 8;
/** How many places are tried for a rib's far foot, at each of three ever finer scales. */
const TRIES = 8;

const opposite = (bank: Bank): Bank => (bank === 0 ? 1 : 0);
const inOrder = (a: number, b: number): [number, number] => (a < b ? [a, b] : [b, a]);

export class Sleeve {
  /** The places of `chords` and of the stations' feet run on without wrapping. A ring has no stations at first. */
  constructor(
    private readonly piece: Piece,
    readonly chords: readonly Chord[],
    readonly stations: Station[],
  ) {}

  /** Adds ribs: at knots first, then wherever a face would be too long or bent, or need two edges on a bank. */
  divide(): void {
    const { stations } = this;
    for (const { bank, knot } of this.knotsBetween(stations[0], stations[stations.length - 1]))
      this.addRib(bank, knot.place, gapFor(knot));
    const least = stations.every(({ kind }) => kind === 'tip') ? 2 : 1;
    for (let i = stations.length - 2; i >= 0; i--) this.spaceOut(stations[i], stations[i + 1], least);
    for (let round = 0; round < 3; round++)
      for (let i = stations.length - 2; i >= 0; i--) this.ribAtSeam(stations[i], stations[i + 1], GAPS.join);
  }

  /** Where ribs stand closer than they are long, their middles zigzag. This slides the spine's points into line. */
  relax(): void {
    const { stations } = this;
    const last = stations.length - 1;
    const isRing = stations[0].kind === 'rib';
    const shares = stations.map(() => 0.5);
    const pointOf = (i: number): Point => {
      const station = stations[i];
      return station.kind === 'rib' ? pointAt(station.curve, shares[i]) : station.point;
    };
    for (let round = 0; round < RELAXING_ROUNDS; round++) {
      const points = stations.map((_, i) => pointOf(i));
      stations.forEach(({ kind, feet: [a, b], width }, i) => {
        if (kind !== 'rib') return;
        const [before, after] = [points[i === 0 ? last - 1 : i - 1], points[i === last ? 1 : i + 1]];
        const [back, ahead] = [distance(points[i], before), distance(points[i], after)];
        const [x, y] = between(before, after, back / (back + ahead));
        const [dx, dy] = [b.point[0] - a.point[0], b.point[1] - a.point[1]];
        const inLine = shares[i] + ((x - points[i][0]) * dx + (y - points[i][1]) * dy) / width ** 2;
        const pull = ((0.12 * width ** 2) / (back * ahead)) ** 2;
        shares[i] = (shares[i] + clamp((0.5 + pull * inLine) / (1 + pull), 0.3, 0.7)) / 2;
      });
    }
    stations.forEach((station, i) => {
      if (station.kind === 'rib') Object.assign(station, partedAt(station.curve, shares[i]));
    });
    if (isRing) stations[last].point = stations[0].point;
  }

  /** Adds a rib after a station whose faces fold, if there is room. */
  refine(from: Station): boolean {
    const to = this.stations[this.stations.indexOf(from) + 1];
    if (this.ribAtSeam(from, to, GAPS.fold)) return true;
    const bank = this.needOn(0, from, to) > this.needOn(1, from, to) ? 0 : 1;
    const [start, end] = [from.feet[bank].place, to.feet[bank].place];
    const length = distance(from.point, to.point);
    // A seam too near an end for a rib of its own is shut in by one a little way off.
    const seams = BANKS.map((each) =>
      this.seamsOn(each, from, to).map((place) => from.feet[each].rim.footAt(place)),
    );
    const [seam] = seams.flat();
    const share = seam ? Math.min(0.5, Math.min(from.width, to.width) / length) : 0.5;
    const isLate = seam && distance(seam.point, to.point) < distance(seam.point, from.point);
    return this.addRib(bank, start + (end - start) * (isLate ? 1 - share : share), 2 * GAPS.fold);
  }

  /** Gives a ring its first rib, which is also its last. Its chords go round three times. */
  open(): boolean {
    const [from, to] = [0, 1, 2, 3]
      .map((lap) => this.chords[Math.min((lap * this.chords.length) / 3, this.chords.length - 1)])
      .slice(1);
    const [first, last] = [this.chords[0], this.chords[this.chords.length - 1]];
    const starts = this.knotsBetween({ feet: from }, { feet: to }).map(({ bank, knot }) => ({
      bank,
      place: knot.place,
    }));
    for (const { bank, place } of [...starts, { bank: 0 as const, place: from[0].place }]) {
      const rib = this.ribFrom(bank, place, first, last);
      if (!rib) continue;
      const [a, b] = rib.feet;
      this.stations.push(rib, {
        ...rib,
        feet: [
          { ...a, place: a.place + a.rim.length },
          { ...b, place: b.place - b.rim.length },
        ],
      });
      return true;
    }
    return false;
  }

  /** Points midway between the banks, from where those run side by side. */
  middlesBetween(from: Station, to: Station): Point[] {
    const inside = this.chords.filter(
      ([a, b]) =>
        a.place > from.feet[0].place &&
        a.place < to.feet[0].place &&
        b.place < from.feet[1].place &&
        b.place > to.feet[1].place,
    );
    const step = Math.ceil(inside.length / 9);
    return inside
      .filter((chord, i) => i % step === step >> 1 && runsStraightAcross(chord))
      .map(([a, b]) => between(a.point, b.point))
      .filter((point) =>
        [from, to].every((end) => end.kind === 'rib' || distance(point, end.point) > end.width / 2),
      );
  }

  /** Those that should have a rib, most deserving first. */
  private knotsBetween(from: { feet: Chord }, to: { feet: Chord }): { bank: Bank; knot: Knot }[] {
    return BANKS.flatMap((bank) =>
      this.piece
        .knotsOn(from.feet[bank].rim, ...inOrder(from.feet[bank].place, to.feet[bank].place))
        .filter(
          (knot) =>
            knot.kind !== 'fillet' || knot.radius < SMALL_FILLET * this.across(bank, knot.place).width,
        )
        .filter((knot) => knot.turn <= 0 || !this.isOnCap(bank, knot.place))
        .map((knot) => ({ bank, knot })),
    ).sort((a, b) => rankOf(b.knot) - rankOf(a.knot));
  }

  private isOnCap(bank: Bank, place: number): boolean {
    return [this.stations[0], this.stations.at(-1)].some(
      (end) =>
        end?.kind === 'tip' &&
        Math.abs(place - end.feet[bank].place) <=
          end.cap[(bank === 0) === (end === this.stations[0]) ? 1 : 0],
    );
  }

  /** How many faces a stretch of bank needs. Corners that are left in it stay in their face. */
  private needOn(bank: Bank, from: Station, to: Station): number {
    const { rim, place } = from.feet[bank];
    const [low, high] = inOrder(place, to.feet[bank].place);
    const caps = [from, to].reduce((sum, end) => sum + (end.kind === 'tip' ? end.width / 2 : 0), 0);
    const length = high - low - caps;
    return Math.max(rim.bendBetween(low, high) / MAX_TURN, length / (1.35 * this.piece.scale.spacing));
  }

  private spaceOut(from: Station, to: Station, least: number): void {
    const needs = BANKS.map((bank) => this.needOn(bank, from, to));
    const spans = BANKS.map((bank) => Math.abs(to.feet[bank].place - from.feet[bank].place));
    const bank = needs[0] * spans[0] > needs[1] * spans[1] ? 0 : 1;
    const count = Math.max(least, Math.ceil(Math.max(...needs) - 0.01));
    const capOf = ({ kind, width }: Station): number =>
      kind === 'tip' ? Math.min(width / 2, spans[bank] / 3) * (bank === 0 ? 1 : -1) : 0;
    const [start, end] = [from.feet[bank].place + capOf(from), to.feet[bank].place - capOf(to)];
    const { rim } = from.feet[bank];
    const weight = from.kind === 'tip' || to.kind === 'tip' ? 0.15 : 1;
    // Bends take a greater share than their length, but for that of a cap.
    const effortTo = (place: number): number =>
      Math.abs(place - start) / this.piece.scale.spacing +
      (weight * rim.bendBetween(...inOrder(start, place))) / MAX_TURN;
    for (let k = 1; k < count; k++) {
      let [low, high] = [start, end];
      for (let step = 0; step < 16; step++) {
        if (effortTo((low + high) / 2) < (k / count) * effortTo(end)) low = (low + high) / 2;
        else high = (low + high) / 2;
      }
      this.addRib(bank, low, least > 1 ? 0 : GAPS.even);
    }
  }

  /** Where two edges meet smoothly on a bank, with no line ending there. */
  private seamsOn(bank: Bank, from: Station, to: Station): number[] {
    const [a, b] = bank === 0 ? [from.feet[0], to.feet[0]] : [to.feet[1], from.feet[1]];
    return a.rim
      .edgesBetween(a, b, b.place - a.place)
      .slice(1)
      .map(({ place }) => place)
      .filter((place) => a.rim.cornerAt(place) === 0);
  }

  private ribAtSeam(from: Station, to: Station, gap: number): boolean {
    return BANKS.some((bank) => this.seamsOn(bank, from, to).some((place) => this.addRib(bank, place, gap)));
  }

  private addRib(bank: Bank, place: number, gap: number): boolean {
    const { stations } = this;
    const ahead = ({ feet }: Station): number => (feet[bank].place - place) * (bank === 0 ? 1 : -1);
    const i = stations.findIndex((station) => ahead(station) > 0);
    const hair = 1e3 * stations[0].feet[bank].rim.hair;
    if (i < 1 || ahead(stations[i]) < hair || ahead(stations[i - 1]) > -hair) return false;
    const rib = this.ribFrom(
      bank,
      place,
      stations[i - 1].feet,
      stations[i].feet,
      stations.slice(i - 1, i + 1),
    );
    // Ribs that fan out to a far bank may have their middles closer together.
    const isApart = (other: Station, { point, feet, width }: Station): boolean => {
      const least =
        gap * Math.min(width, other.width || width) * { junction: 1.3, rib: 1, tip: 0.45 }[other.kind];
      const isFan = distance(feet[bank].point, other.feet[bank].point) > 1.5 * least && other.kind === 'rib';
      return distance(point, other.point) >= (isFan ? least / 2 : least);
    };
    if (rib && (gap === GAPS.join || this.isOnCap(bank, place)) && gap !== GAPS.axis && gap > 0) {
      const { skew, bend } = strainOf(...rib.feet);
      if (skew > MILD_STRAIN.skew || bend > MILD_STRAIN.bend) return false;
    }
    if (!rib || !isApart(stations[i - 1], rib) || !isApart(stations[i], rib)) return false;
    stations.splice(i, 0, rib);
    return true;
  }

  /** The stretch of the other bank that faces a place, and how far off it is. */
  private across(bank: Bank, place: number): { low: number; high: number; width: number } {
    const { chords } = this;
    const { rim } = chords[0][bank];
    const ahead = (chord: Chord): number => (chord[bank].place - place) * (bank === 0 ? 1 : -1);
    const ends = [
      chords.find((chord) => ahead(chord) >= -1e3 * rim.hair) ?? chords[chords.length - 1],
      chords.findLast((chord) => ahead(chord) <= 1e3 * rim.hair) ?? chords[0],
    ].map((chord) => chord[opposite(bank)]);
    const [low, high] = inOrder(ends[0].place, ends[1].place);
    const { point } = rim.footAt(place);
    return { low, high, width: Math.min(...ends.map((end) => distance(point, end.point))) };
  }

  /** The best rib from a place that stays between two pairs of feet. */
  private ribFrom(
    bank: Bank,
    place: number,
    from: Chord,
    to: Chord,
    neighbours: Station[] = [],
  ): Station | undefined {
    const foot = from[bank].rim.footAt(place);
    const bounds = [from[opposite(bank)], to[opposite(bank)]];
    const { rim } = bounds[0];
    const { low, high, width } = this.across(bank, place);
    const [first, last] = inOrder(bounds[0].place, bounds[1].place);
    const margin = Math.min(0.25 * width, 0.2 * (last - first));
    const [start, end] = [low - 0.7 * width, high + 0.7 * width].map((each) =>
      clamp(each, first + margin, last - margin),
    );

    let best: Foot | undefined;
    let least = Infinity;
    const consider = (other: Foot, draw: number): void => {
      const { skew, bend, lean } = strainOf(foot, other);
      const stretch = Math.max(0, distance(foot.point, other.point) / width - 1);
      const cost = skew + 0.2 * bend + 0.1 * lean + 0.3 * stretch - draw;
      if (cost < least && skew < MAX_STRAIN.skew && bend < MAX_STRAIN.bend) [best, least] = [other, cost];
    };
    for (
      let round = 0, reach = (end - start) / 2;
      round < 3 && margin > rim.hair;
      round++, reach /= TRIES / 2
    ) {
      const middle = best?.place ?? (start + end) / 2;
      for (let k = 0; k <= TRIES; k++)
        consider(rim.footAt(clamp(middle + reach * ((2 * k) / TRIES - 1), start, end)), 0);
    }
    for (const knot of this.piece.knotsOn(rim, Math.max(first, low - width), Math.min(last, high + width))) {
      const isBend = knot.kind === 'fillet' && knot.radius >= SMALL_FILLET * width;
      if (!isBend && !(knot.turn > 0 && this.isOnCap(opposite(bank), knot.place)))
        consider(rim.footAt(knot.place), DRAW[knot.kind]);
    }
    // Across a spine that lies on a mirror line, a rib ends at its own image.
    for (const axis of this.piece.axes) {
      const image = transformPoint(mirrorMatrix(axis), ...foot.point);
      const twin = rim.footAt(rim.nearest(image, Math.max(first, low - width), Math.min(last, high + width)));
      if (distance(twin.point, image) > this.piece.slack || distance(image, foot.point) < width / 2) continue;
      [best, least] = [undefined, Infinity];
      consider(twin, DRAW.axis);
    }
    // Ribs may fan out from one concave corner.
    for (const bound of bounds) if (rim.cornerAt(bound.place) < 0 || margin <= rim.hair) consider(bound, 0.1);
    if (!best) return undefined;

    const feet: Chord = bank === 0 ? [foot, best] : [best, foot];
    const obstacles = neighbours.flatMap(linesOf);
    const rib = [1, 0.6, 0]
      .map((bend) => ribBetween(...feet, bend))
      .find((curve) =>
        segmentsOf(curve).every(
          ([a, b]) => !this.piece.isCrossedBy(a, b) && obstacles.every(([c, d]) => !cross(a, b, c, d)),
        ),
      );
    if (!rib) return undefined;
    return { kind: 'rib', feet, curve: rib, ...partedAt(rib, 0.5), width: distance(foot.point, best.point) };
  }
}

const partedAt = (rib: Curve, t: number): { point: Point; halves: [Curve, Curve] } => ({
  point: pointAt(rib, t),
  halves: [reversed(subCurve(rib, 0, t)), subCurve(rib, t, 1)],
});

/** A rough polyline that stops just short of the curve's ends. */
const segmentsOf = (curve: Curve): [Point, Point][] =>
  [0.25, 0.5, 0.75, 0.97].map((t, i, ts) => [pointAt(curve, ts[i - 1] ?? 0.03), pointAt(curve, t)]);

function linesOf(station: Station): [Point, Point][] {
  if (station.kind === 'rib') return station.halves.flatMap(segmentsOf);
  return station.kind === 'tip'
    ? []
    : station.feet.map(({ point }) => [station.point, between(station.point, point, 0.97)]);
}

/** Whether the banks are smooth and run side by side at a chord. */
export function runsStraightAcross([a, b]: Chord): boolean {
  const isSmooth = a.rim.cornerAt(a.place) === 0 && b.rim.cornerAt(b.place) === 0;
  return (
    isSmooth && Math.abs(turnTo(a.rim.headingAt(a.place), b.rim.headingAt(b.place) + Math.PI)) < degrees(35)
  );
}

/** Convex corners go before joins, and take a concave one across from them along. */
function rankOf({ kind, turn }: Knot): number {
  if (kind === 'axis') return 20;
  return kind === 'join' ? 5 : turn > degrees(30) ? 10 + turn : Math.abs(turn);
}

const gapFor = ({ kind, turn }: Knot): number =>
  kind === 'axis' ? GAPS.axis : kind === 'join' ? GAPS.join : turn < 0 ? GAPS.concave : GAPS.corner;
