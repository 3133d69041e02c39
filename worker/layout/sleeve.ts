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
import type { Point } from '../geometry/matrix';
import { clamp } from '../geometry/numbers';
import { between, degrees, distance, turnTo } from './headings';
import type { Chord } from './medial-axis';
import type { Piece } from './piece';

export type Bank = 0 | 1;
export const BANKS = [0, 1] as const;

export type Station = { point: Point; feet: Chord; width: number } & (
  | { kind: 'rib'; curve: Curve; halves: [Curve, Curve] }
  | { kind: 'junction' }
  /** Its cap reaches this far along each bank. */
  | { kind: 'tip'; cap: [number, number] }
);

const RELAXING_ROUNDS = 8;

export const opposite = (bank: Bank): Bank => (bank === 0 ? 1 : 0);
export const inOrder = (a: number, b: number): [number, number] => (a < b ? [a, b] : [b, a]);

export class Sleeve {
  /** The places of `chords` and of the stations' feet run on without wrapping. A ring has no stations at first. */
  constructor(
    readonly piece: Piece,
    readonly chords: readonly Chord[],
    readonly stations: Station[],
  ) {}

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

  isOnCap(bank: Bank, place: number): boolean {
    return [this.stations[0], this.stations.at(-1)].some(
      (end) =>
        end?.kind === 'tip' &&
        Math.abs(place - end.feet[bank].place) <=
          end.cap[(bank === 0) === (end === this.stations[0]) ? 1 : 0],
    );
  }

  /** The stretch of the other bank that faces a place, and how far off it is. */
  across(bank: Bank, place: number): { low: number; high: number; width: number } {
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
}

export const partedAt = (rib: Curve, t: number): { point: Point; halves: [Curve, Curve] } => ({
  point: pointAt(rib, t),
  halves: [reversed(subCurve(rib, 0, t)), subCurve(rib, t, 1)],
});

/** Whether the banks are smooth and run side by side at a chord. */
export function runsStraightAcross([a, b]: Chord): boolean {
  const isSmooth = a.rim.cornerAt(a.place) === 0 && b.rim.cornerAt(b.place) === 0;
  return (
    isSmooth && Math.abs(turnTo(a.rim.headingAt(a.place), b.rim.headingAt(b.place) + Math.PI)) < degrees(35)
  );
}
