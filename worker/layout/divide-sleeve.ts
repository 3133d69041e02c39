/** Decides where along a sleeve its ribs go. */
import { MAX_TURN } from './boundary';
import { findRib, SMALL_FILLET } from './find-rib';
import { degrees, distance } from './headings';
import type { Knot } from './knots';
import type { Chord } from './medial-axis';
import { strainOf } from './rib';
import { BANKS, inOrder, opposite, type Bank, type Sleeve, type Station } from './sleeve';

/** How near a rib for each reason may come to the next station, in widths of the stroke. */
const GAPS = {
  only: 0,
  axis: 0.02,
  even: 0.15,
  concave: 0.2,
  seam: 0.22,
  corner: 0.28,
  chamfer: 0.28,
  join: 0.3,
  fold: 0.44,
};
type Reason = keyof typeof GAPS;
/** The same, by what that station is. */
const ROOM = { junction: 1.3, rib: 1, tip: 0.45 };
/** The most that a rib may be strained where it could be done without. */
const MILD_STRAIN = { skew: degrees(22), bend: degrees(33) };
/** So many more even ribs than are needed are worth it, if they leave each face one edge on the outline. */
const SPARE_RIBS = 3;

const JOIN_RANK = 5;

/** A place that asks for a rib. The highest rank is served first. */
interface Call {
  bank: Bank;
  place: number;
  reason: Reason;
  rank: number;
  /** Corners this near along the bank are served by the same rib. */
  reach: number;
}

/** Ribs go to corners first. Between those they are even if that suits the outline's curves, and else at their ends. */
export function divide(sleeve: Sleeve): void {
  const { stations } = sleeve;
  const calls = callsBetween(sleeve, stations[0].feet, stations[stations.length - 1].feet);
  const served: Call[] = [];
  const serve = (call: Call): void => {
    const isServed = served.some(
      ({ bank, place, reach }) => bank === call.bank && Math.abs(place - call.place) <= reach,
    );
    const hasRib =
      call.reach > 0 &&
      stations.some(({ feet }) => Math.abs(feet[call.bank].place - call.place) < call.reach / 2);
    if (hasRib || (!isServed && addRib(sleeve, call.bank, call.place, call.reason))) served.push(call);
  };
  const stretches = (): [Station, Station][] => stations.slice(1).map((to, i) => [stations[i], to]);
  // Concave corners come after joins, whose ribs may well end at them.
  calls.filter(({ rank }) => rank > JOIN_RANK).forEach(serve);
  for (const [from, to] of stretches()) {
    const inside = calls.filter((call) => call.rank <= JOIN_RANK && liesBetween(call, from, to));
    if (inside.every(({ reason }) => reason === 'join') && spaceSeamlessly(sleeve, from, to, inside.length))
      continue;
    inside.forEach(serve);
    const parts = stations.slice(stations.indexOf(from), stations.indexOf(to) + 1);
    parts.slice(1).forEach((end, i) => {
      if (inside.length === 0 || !spaceSeamlessly(sleeve, parts[i], end, 0))
        spaceOut(sleeve, parts[i], end, 0);
    });
  }
  if (stations.every(({ kind }) => kind === 'tip')) spaceOut(sleeve, stations[0], stations[1], 1, 'only');
  for (let round = 0; round < 3; round++)
    for (const [from, to] of stretches()) ribAtSeam(sleeve, from, to, 'join');
}

/** Adds a rib after a station whose faces fold, if there is room. */
export function refine(sleeve: Sleeve, from: Station): boolean {
  const to = sleeve.stations[sleeve.stations.indexOf(from) + 1];
  if (ribAtSeam(sleeve, from, to, 'seam')) return true;
  const bank = needOn(sleeve, 0, from, to) > needOn(sleeve, 1, from, to) ? 0 : 1;
  const [start, end] = [from.feet[bank].place, to.feet[bank].place];
  // A seam too near an end for a rib of its own is shut in by one a little way off.
  const seam = BANKS.flatMap((each) =>
    seamsOn(each, from, to).map((place) => from.feet[each].rim.footAt(place)),
  ).at(0);
  const share = seam ? Math.min(0.5, Math.min(from.width, to.width) / distance(from.point, to.point)) : 0.5;
  const isLate = seam && distance(seam.point, to.point) < distance(seam.point, from.point);
  return addRib(sleeve, bank, start + (end - start) * (isLate ? 1 - share : share), 'fold');
}

/** Gives a ring its first rib, which is also its last. Its chords go round three times. */
export function openRing(ring: Sleeve): boolean {
  const { chords, stations } = ring;
  const [from, to] = [chords[chords.length / 3], chords[(2 * chords.length) / 3]];
  const calls = callsBetween(ring, from, to).filter(({ reason }) => reason !== 'chamfer');
  for (const { bank, place } of [...calls, { bank: 0 as const, place: from[0].place }]) {
    const rib = findRib(ring, bank, place, chords[0], chords[chords.length - 1]);
    if (!rib) continue;
    const [a, b] = rib.feet;
    const lapped: Chord = [
      { ...a, place: a.place + a.rim.length },
      { ...b, place: b.place - b.rim.length },
    ];
    stations.push(rib, { ...rib, feet: lapped });
    return true;
  }
  return false;
}

function callsBetween(sleeve: Sleeve, from: Chord, to: Chord): Call[] {
  return BANKS.flatMap((bank) => {
    const isSmall = (place: number, radius: number): boolean =>
      radius < SMALL_FILLET * sleeve.across(bank, place).width;
    const knots = sleeve.piece
      .knotsOn(from[bank].rim, ...inOrder(from[bank].place, to[bank].place))
      .filter(({ kind, place, radius }) => kind !== 'fillet' || isSmall(place, radius))
      .filter(({ place, turn }) => turn <= 0 || !sleeve.isOnCap(bank, place));
    // Two corners close together, as at the blunt point of a Z, are one.
    const sharp = knots.filter(({ kind, turn }) => kind !== 'axis' || turn !== 0);
    const chamfers = sharp.slice(1).flatMap((b, i): Call[] => {
      const a = sharp[i];
      const [place, span, turn] = [(a.place + b.place) / 2, b.place - a.place, a.turn + b.turn];
      const isPair = [a, b].every((knot) => knot.kind === 'corner' && knot.turn > 0) && turn < degrees(172);
      return isPair && isSmall(place, span / turn)
        ? [{ bank, place, reason: 'chamfer', rank: 15, reach: 0.51 * span }]
        : [];
    });
    return [...chamfers, ...knots.map((knot) => ({ bank, place: knot.place, reach: 0, ...claimOf(knot) }))];
  }).sort((a, b) => b.rank - a.rank);
}

function claimOf({ kind, turn }: Knot): Pick<Call, 'reason' | 'rank'> {
  if (kind === 'axis') return { reason: kind, rank: 20 };
  if (kind === 'join') return { reason: kind, rank: JOIN_RANK };
  return { reason: turn < 0 ? 'concave' : 'corner', rank: turn > degrees(30) ? 10 + turn : Math.abs(turn) };
}

function liesBetween({ bank, place }: Pick<Call, 'bank' | 'place'>, from: Station, to: Station): boolean {
  const [low, high] = inOrder(from.feet[bank].place, to.feet[bank].place);
  const hair = 1e3 * from.feet[bank].rim.hair;
  return place > low + hair && place < high - hair;
}

/** How many faces a stretch of bank needs. Corners that are left in it stay in their face. */
function needOn({ piece }: Sleeve, bank: Bank, from: Station, to: Station): number {
  const [low, high] = inOrder(from.feet[bank].place, to.feet[bank].place);
  const caps = [from, to].reduce((sum, end) => sum + (end.kind === 'tip' ? end.width / 2 : 0), 0);
  return Math.max(
    from.feet[bank].rim.bendBetween(low, high) / MAX_TURN,
    (high - low - caps) / (1.35 * piece.scale.spacing),
  );
}

/** Adds the even ribs that a stretch needs, and `extra` more. */
function spaceOut(sleeve: Sleeve, from: Station, to: Station, extra: number, reason: Reason = 'even'): void {
  const needs = BANKS.map((bank) => needOn(sleeve, bank, from, to));
  const spans = BANKS.map((bank) => Math.abs(to.feet[bank].place - from.feet[bank].place));
  const bank = needs[0] * spans[0] > needs[1] * spans[1] ? 0 : 1;
  const count = Math.max(1, Math.ceil(Math.max(...needs) - 0.01)) + extra;
  const capOf = ({ kind, width }: Station): number =>
    kind === 'tip' ? Math.min(width / 2, spans[bank] / 3) * (bank === 0 ? 1 : -1) : 0;
  const [start, end] = [from.feet[bank].place + capOf(from), to.feet[bank].place - capOf(to)];
  // Bends take a greater share than their length, but for that of a cap.
  const hasRoundCap = [from, to].some(
    ({ kind, width, feet: [{ rim, place }] }) =>
      kind === 'tip' && width > 0 && rim.bendBetween(place - width / 2, place + width / 2) > 0.5,
  );
  const effortTo = (place: number): number =>
    Math.abs(place - start) / sleeve.piece.scale.spacing +
    ((hasRoundCap ? 0.6 : 2) * from.feet[bank].rim.bendBetween(...inOrder(start, place))) / MAX_TURN;
  const whole = effortTo(end);
  for (let k = 1; k < count; k++) {
    let [low, high] = [start, end];
    for (let step = 0; step < 14; step++) {
      if (effortTo((low + high) / 2) < (k / count) * whole) low = (low + high) / 2;
      else high = (low + high) / 2;
    }
    addRib(sleeve, bank, low, reason);
  }
}

/** Adds even ribs if some number of them leaves no seam, and is no more than serving the seams and `joins` would take. */
function spaceSeamlessly(sleeve: Sleeve, from: Station, to: Station, joins: number): boolean {
  const { stations } = sleeve;
  const first = stations.indexOf(from);
  let spare = SPARE_RIBS;
  for (let extra = 0; extra <= spare; extra++) {
    spaceOut(sleeve, from, to, extra);
    const run = stations.slice(first, stations.indexOf(to) + 1);
    const seams = run.slice(1).flatMap((end, i) => BANKS.flatMap((bank) => seamsOn(bank, run[i], end)));
    if (seams.length === 0) return true;
    if (extra === 0) spare = Math.min(spare, Math.ceil(Math.max(joins, seams.length) / 2));
    stations.splice(first + 1, run.length - 2);
  }
  return false;
}

/** Where two edges meet smoothly on a bank, with no line ending there. */
function seamsOn(bank: Bank, from: Station, to: Station): number[] {
  const [a, b] = bank === 0 ? [from.feet[0], to.feet[0]] : [to.feet[1], from.feet[1]];
  return a.rim
    .edgesBetween(a, b, b.place - a.place)
    .slice(1)
    .map(({ place }) => place)
    .filter((place) => a.rim.cornerAt(place) === 0);
}

const ribAtSeam = (sleeve: Sleeve, from: Station, to: Station, reason: Reason): boolean =>
  BANKS.some((bank) => seamsOn(bank, from, to).some((place) => addRib(sleeve, bank, place, reason)));

function addRib(sleeve: Sleeve, bank: Bank, place: number, reason: Reason): boolean {
  const { stations } = sleeve;
  const i = stations.findIndex((to, k) => k > 0 && liesBetween({ bank, place }, stations[k - 1], to));
  if (i < 0) return false;
  const neighbours = stations.slice(i - 1, i + 1);
  const rib = findRib(sleeve, bank, place, neighbours[0].feet, neighbours[1].feet, neighbours);
  if (!rib) return false;

  const isOptional =
    reason === 'join' || (sleeve.isOnCap(bank, place) && reason !== 'axis' && reason !== 'only');
  const { skew, bend } = strainOf(...rib.feet);
  if (isOptional && (skew > MILD_STRAIN.skew || bend > MILD_STRAIN.bend)) return false;
  const far = rib.feet[opposite(bank)];
  if (
    reason === 'chamfer' &&
    far.rim.turning(far.place - rib.width / 8, far.place + rib.width / 8).concave < degrees(45)
  )
    return false;
  const isApart = (other: Station): boolean => {
    const least = GAPS[reason] * Math.min(rib.width, other.width || rib.width) * ROOM[other.kind];
    // Ribs that fan out to a far bank may have their middles closer together.
    const isFan =
      other.kind === 'rib' && distance(rib.feet[bank].point, other.feet[bank].point) > 1.5 * least;
    return distance(rib.point, other.point) >= (isFan ? least / 2 : least);
  };
  if (!neighbours.every(isApart)) return false;
  stations.splice(i, 0, rib);
  return true;
}
