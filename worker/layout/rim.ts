/** One loop of an outline, addressed by the length along it. Places wrap round, so any number is one. */
import { derivativeAt, pointAt, subCurve, type Curve } from '../geometry/bezier';
import { cutsOf } from '../geometry/flatten';
import type { Point } from '../geometry/matrix';
import { clamp } from '../geometry/numbers';
import { kinkOf, oneCurveFor, turnOf, type Loop } from './boundary';
import {
  centred,
  chordOf,
  degrees,
  distance,
  leaving,
  meanHeading,
  movedEnds,
  QUARTER_TURN,
  startOf,
  turnTo,
} from './headings';

/** A kink beyond this is a corner, which no edge of a face may run through. */
export const CORNER = degrees(12);

export interface Sample {
  place: number;
  point: Point;
  /** The curve that goes on from here, and the parameter on it. */
  curve: number;
  t: number;
  /** The turn at the sample if it is a corner, else 0. */
  corner: number;
  /** The convex and the concave turning from place 0 up to here, but for this sample's corner. Neither is negative. */
  convex: number;
  concave: number;
}

/** Where a line of the mesh meets the outline. */
export interface Foot {
  rim: Rim;
  place: number;
  point: Point;
}

export class Rim {
  /** The last is the first again, a whole length on. */
  readonly samples: Sample[] = [];
  /** The samples at which curves start. */
  readonly joints: Sample[] = [];
  readonly length: number;
  /** Places nearer than this are the same. */
  readonly hair: number;
  private readonly fitted = new Map<string, number[][]>();

  /** Samples are at most `step` apart. Edges stay within `tolerance` of the loop. */
  constructor(
    readonly loop: Loop,
    step: number,
    private readonly tolerance: number,
  ) {
    let last: Sample = {
      place: 0,
      point: startOf(loop[0]),
      curve: 0,
      t: 0,
      corner: 0,
      convex: 0,
      concave: 0,
    };
    let heading = leaving(loop[0], 0);
    const add = (curve: number, t: number): void => {
      const [here, before] = [loop[curve], loop[(curve + loop.length - 1) % loop.length]];
      const point = pointAt(here, t);
      const kink = t === 0 ? kinkOf(before, here) : 0;
      const corner = Math.abs(kink) > CORNER ? kink : 0;
      const onward = headingOn(here, t);
      const turn = this.samples.length > 0 ? turnTo(heading, onward - corner) : 0;
      last = {
        place: last.place + distance(last.point, point),
        point,
        curve,
        t,
        corner,
        convex: last.convex + Math.max(0, last.corner) + Math.max(0, turn),
        concave: last.concave + Math.max(0, -last.corner) + Math.max(0, -turn),
      };
      heading = onward;
      this.samples.push(last);
    };
    loop.forEach((curve, i) => {
      const cuts = [0, ...cutsOf(curve, { tolerance: tolerance / 3, maxTurn: degrees(15) })];
      const first = this.samples.length;
      for (let k = 1; k < cuts.length; k++) {
        const [from, to] = [cuts[k - 1], cuts[k]];
        const count = Math.max(1, Math.ceil(distance(pointAt(curve, from), pointAt(curve, to)) / step));
        for (let part = 0; part < count; part++) add(i, from + ((to - from) * part) / count);
      }
      this.joints.push(this.samples[first]);
    });
    add(0, 0);
    this.length = last.place;
    this.hair = 1e-9 * this.length;
  }

  footAt(place: number): Foot {
    const { sample, t } = this.locate(place);
    return { rim: this, place, point: pointAt(this.loop[sample.curve], t) };
  }

  /** The turn at a place if it is a corner, else 0. */
  cornerAt(place: number): number {
    const { sample, share } = this.locate(place);
    return share === 0 ? sample.corner : 0;
  }

  /** At a corner, halfway through its turn. */
  headingAt(place: number): number {
    const { sample, t, share } = this.locate(place);
    const onward = headingOn(this.loop[sample.curve], t);
    if (share > 0 || t > 0) return onward;
    const before = leaving(this.loop[(sample.curve + this.loop.length - 1) % this.loop.length], 1);
    return sample.corner === 0 ? meanHeading(onward, before + Math.PI) : onward - sample.corner / 2;
  }

  inwardAt(place: number): number {
    return this.headingAt(place) + QUARTER_TURN;
  }

  /** How much the loop turns each way between two places, without the corners at those. */
  turning(from: number, to: number): { convex: number; concave: number } {
    if (to - from <= this.hair) return { convex: 0, concave: 0 };
    const upTo = (place: number, way: 'convex' | 'concave', isPast: boolean): number => {
      const { sample, next, share, laps } = this.locate(place);
      const past = sample[way] + Math.max(0, way === 'convex' ? sample.corner : -sample.corner);
      const here = share === 0 && !isPast ? sample[way] : past + share * (next[way] - past);
      return laps * this.samples[this.samples.length - 1][way] + here;
    };
    return {
      convex: upTo(to, 'convex', false) - upTo(from, 'convex', true),
      concave: upTo(to, 'concave', false) - upTo(from, 'concave', true),
    };
  }

  /** How much it turns either way between two places, corners apart. */
  bendBetween(from: number, to: number): number {
    const { convex, concave } = this.turning(from, to);
    return this.within(this.joints, from, to).reduce(
      (sum, { corner }) => sum - Math.abs(corner),
      convex + concave,
    );
  }

  /** Copies of those marks, which are in order, that lie strictly between two places. They get places in that range. */
  within<Mark extends { place: number }>(marks: readonly Mark[], from: number, to: number): Mark[] {
    const found: Mark[] = [];
    for (let lap = Math.floor(from / this.length); lap * this.length < to; lap++) {
      const start = lap * this.length;
      for (let i = countUpTo(marks, from - start + this.hair); i < marks.length; i++) {
        const place = start + marks[i].place;
        if (place >= to - this.hair) break;
        found.push({ ...marks[i], place });
      }
    }
    return found;
  }

  /** The same place, in the lap that brings it nearest to another. */
  near(place: number, other: number): number {
    return other + centred(place - other, this.length);
  }

  /** How far ahead one place is of another, short of a whole lap. */
  ahead(from: number, to: number): number {
    return Math.max(0, this.near(to, from + this.length / 2 - this.hair) - from);
  }

  /** The place between two others that is nearest to a point. */
  nearest(point: Point, from = 0, to = this.length): number {
    let [best, least] = [from, Infinity];
    const tryAt = (place: number, at = this.footAt(place).point): void => {
      if (distance(at, point) < least) [best, least] = [place, distance(at, point)];
    };
    tryAt(from);
    tryAt(to);
    for (const sample of this.within(this.samples, from, to)) tryAt(sample.place, sample.point);
    for (let round = 0; round < 2 && this.cornerAt(best) === 0; round++) {
      const [at, heading] = [this.footAt(best).point, this.headingAt(best)];
      const along = (point[0] - at[0]) * Math.cos(heading) + (point[1] - at[1]) * Math.sin(heading);
      tryAt(clamp(best + along, from, to));
    }
    return best;
  }

  /** As few edges as will stand for the loop from one foot to a later one, with the place at which each starts. */
  edgesBetween(
    from: Foot,
    to: Foot,
    span = this.ahead(from.place, to.place),
  ): { place: number; curve: Curve }[] {
    if (span <= this.hair) return [];
    const corners = this.within(this.joints, from.place, from.place + span).filter(
      ({ corner }) => corner !== 0,
    );
    const stops = [from.place, ...corners.map(({ place }) => place), from.place + span];
    const parts = stops.slice(1).flatMap((end, i) => this.smoothEdges(stops[i], end));
    const points = [from.point, ...parts.slice(1).map(([, ...curve]) => startOf(curve)), to.point];
    return parts.map(([place, ...curve], i) => ({
      place,
      curve: movedEnds(curve, points[i], points[i + 1]),
    }));
  }

  /** Each is its first place, and then its curve. */
  private smoothEdges(from: number, to: number): number[][] {
    const key = `${from} ${to}`;
    let edges = this.fitted.get(key);
    if (edges) return edges;
    const joints = this.within(this.joints, from, to).map(({ place }) => place);
    const chain = [from, ...joints].map((start, i) => {
      const [first, last] = [this.locate(start), this.locate(joints[i] ?? to)];
      const isSame = last.sample.curve === first.sample.curve && last.t > first.t;
      return subCurve(this.loop[first.sample.curve], first.t, isSame ? last.t : 1);
    });
    const one = oneCurveFor(chain, this.tolerance) ?? (to - from < this.tolerance ? chain[0] : undefined);
    if (one) edges = [[from, ...one]];
    else {
      const cut = bestCut(chain, joints, from, to);
      edges = [...this.smoothEdges(from, cut), ...this.smoothEdges(cut, to)];
    }
    this.fitted.set(key, edges);
    return edges;
  }

  private locate(place: number): { sample: Sample; next: Sample; share: number; t: number; laps: number } {
    const laps = Math.floor((place + this.hair) / this.length);
    const rest = place - laps * this.length;
    const i = clamp(countUpTo(this.samples, rest + this.hair) - 1, 0, this.samples.length - 2);
    const [sample, next] = [this.samples[i], this.samples[i + 1]];
    const share = rest - sample.place <= this.hair ? 0 : (rest - sample.place) / (next.place - sample.place);
    return { sample, next, share, t: sample.t + share * ((next.t || 1) - sample.t), laps };
  }
}

function headingOn(curve: Curve, t: number): number {
  if (t === 0) return leaving(curve, 0);
  const [x, y] = derivativeAt(curve, t);
  return Math.atan2(y, x);
}

function countUpTo(marks: readonly { place: number }[], place: number): number {
  let [low, high] = [0, marks.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (marks[middle].place <= place) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where to part a chain that is too much for one curve: where its curvature jumps, and else near its middle. */
function bestCut(chain: readonly Curve[], joints: readonly number[], from: number, to: number): number {
  const curvatures = chain.map((curve) => turnOf(curve) / (chordOf(curve) || 1) + 0.05 / (to - from));
  let [best, most] = [(from + to) / 2, 0.4];
  joints.forEach((place, i) => {
    const jump = Math.abs(curvatures[i] - curvatures[i + 1]) / Math.max(curvatures[i], curvatures[i + 1]);
    const merit = (chain.length > 8 ? 0 : jump) + (1.2 * Math.min(place - from, to - place)) / (to - from);
    if (merit > most) [best, most] = [place, merit];
  });
  return best;
}
