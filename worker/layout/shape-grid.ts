/**
 * Rows and columns that bend with a piece without holes. They are level lines of its conformal map onto a
 * rectangle, so they cross each other and meet the outline squarely, but for being drawn to its knots.
 */
import { reversed, type Curve } from '../geometry/bezier';
import type { Point } from '../geometry/matrix';
import { clamp } from '../geometry/numbers';
import type { HarmonicMap } from './harmonic-map';
import { between, degrees, distance, turnTo } from './headings';
import type { Knot } from './knots';
import { evenly, lineThrough } from './line-through';
import type { Piece } from './piece';
import { leewayAt } from './rib';
import type { Foot } from './rim';
import { innerSide, rimSide, type Tile } from './tiles';

/** How far, in steps between lines, the end of one goes to reach a knot. */
const REACH = { middle: 0.3, notch: 1.4, axis: 0.3, corner: 0.85, join: 0.75, fillet: 0.3 };

/** How far one end of a line may go without the other, as a share of its length. */
const SLANT = 0.35;

/** A rising function, as pairs. */
type Table = [x: number, y: number][];

function lookUp(table: Table, x: number): number {
  const i = clamp(
    table.findLastIndex(([each]) => each <= x),
    0,
    table.length - 2,
  );
  const [[x0, y0], [x1, y1]] = [table[i], table[i + 1]];
  return y0 + (y1 - y0) * clamp((x - x0) / (x1 - x0) || 0, 0, 1);
}
const inverse = (table: Table): Table => table.map(([x, y]) => [y, x]);

/** One of the four sides. Shares of it run the same way as on the side opposite. */
interface Flank {
  placeAt: (share: number) => number;
  /** Outside 0 to 1 for a place that is not on it. */
  shareAt: (place: number) => number;
  /** From a share to the conformal coordinate. */
  levels: Table;
  knots: Knot[];
}

/** The lines that join two opposite sides. */
interface Family {
  /** Of the lines, and of others traced between them. */
  levels: number[];
  /** The places at which each of those ends, on the first side and on the second. */
  ends: number[][];
  /** The mean share of the two sides at which each ends. */
  shares: number[];
  values: Float64Array;
}

interface Manner {
  /** From 0 to 1. Conformal lines pinch in a round piece, so this blends in a Coons patch, which swells with its sides. */
  swell: number;
  /** At how many points to an edge the lines are traced. More keep them inside a slender piece; 1 is smoothest. */
  stride: number;
  /** Whether the lines along the piece keep their distance from its sides, and are mitred at its corners. */
  isStroke?: boolean;
}

export class ShapeGrid {
  /** Top and bottom, which columns join; then left and right. */
  private readonly flanks: Flank[][];
  private readonly families = new Map<string, Family>();

  /**
   * `corners` are rising places, from the top left. The map all but stands still in an arm of the piece, so on
   * the outline `lengthShare` of plain length is mixed in. Much of it draws lines into the arms, and skews them.
   */
  constructor(
    private readonly piece: Piece,
    private readonly map: HarmonicMap,
    private readonly corners: readonly number[],
    lengthShare = 0.04,
  ) {
    const [rim] = piece.rims;
    const [a, b, c, d] = corners;
    const spans = [
      [
        [a, b],
        [d, c],
      ],
      [
        [a + rim.length, d],
        [b, c],
      ],
    ];
    const plain = spans.map((pair) =>
      pair.map(([from, to]) => ({
        placeAt: (share: number) => from + share * (to - from),
        shareAt: (place: number) => (rim.near(place, (from + to) / 2) - from) / (to - from),
        knots: piece.knotsOn(rim, Math.min(from, to), Math.max(from, to)),
      })),
    );
    this.flanks = plain.map((pair, way) => {
      const values = map.onRim(map.solve((place) => sideAt(plain[1 - way], place)));
      return pair.map((flank) => {
        const inside = values
          .map(({ place, value }): Table[number] => [flank.shareAt(place), value])
          .filter(([share]) => share > 1e-6 && share < 1 - 1e-6)
          .sort((p, q) => p[0] - q[0]);
        let highest = 0;
        const levels = inside.map(([share, value]): Table[number] => {
          highest = clamp(value, highest, 1);
          return [share, highest + lengthShare * (share - highest)];
        });
        return { ...flank, levels: [[0, 0], ...levels, [1, 1]] };
      });
    });
  }

  /** How much to swell the lines of a plump piece, best first. Real corners want them straight. */
  get swells(): number[] {
    const [rim] = this.piece.rims;
    const isReal = (place: number): boolean =>
      this.piece
        .knotsOn(rim, place - this.piece.width / 20, place + this.piece.width / 20)
        .some(({ turn }) => turn > degrees(45));
    return this.corners.every(isReal) ? [0] : [0.9, 0.45, 0];
  }

  /** About how long a row is, and a column. */
  get size(): number[] {
    const [rim] = this.piece.rims;
    return this.flanks.map((pair, way) => {
      const [from, to] = this.flanks[1 - way].map(({ placeAt }) => rim.footAt(placeAt(0.5)).point);
      const sides = pair.reduce((sum, { placeAt }) => sum + Math.abs(placeAt(1) - placeAt(0)), 0);
      return (sides / 2 + distance(from, to)) / 2;
    });
  }

  /** By rows. Undefined if the map is too crowded somewhere to trace. */
  tiles(rows: number, columns: number, { swell, stride, isStroke = false }: Manner): Tile[][] | undefined {
    const [rim] = this.piece.rims;
    const [across, down] = [this.family(0, columns, stride), this.family(1, rows, stride)];
    const found = this.map.crossings(across.values, down.values, across.levels, down.levels);
    const [width, height] = [stride * columns, stride * rows];
    const footAt = (i: number, j: number): Foot | undefined => {
      if (j % height === 0) return rim.footAt(across.ends[j / height][i]);
      return i % width === 0 ? rim.footAt(down.ends[i / width][j]) : undefined;
    };
    const [[top, bottom], [left, right]] = [across, down].map(({ ends }) =>
      ends.map((places) => places.map((place) => rim.footAt(place).point)),
    );
    const coonsAt = (i: number, j: number): Point => {
      const [u, v] = [across.shares[i], down.shares[j]];
      const [inRow, inColumn] = [between(left[j], right[j], u), between(top[i], bottom[i], v)];
      const flat = between(between(top[0], top[width], u), between(bottom[0], bottom[width], u), v);
      return [inRow[0] + inColumn[0] - flat[0], inRow[1] + inColumn[1] - flat[1]];
    };
    let points = found.map((row, j) =>
      row.flatMap((point, i) => {
        const foot = footAt(i, j);
        return foot ? [foot.point] : point ? [between(point, coonsAt(i, j), swell)] : [];
      }),
    );
    if (points.some((row) => row.length <= width)) return undefined;

    const isWide = this.size[0] > this.size[1];
    const evened = (lines: Point[][]): Point[][] =>
      lines.map((line, k) => (k % (lines.length - 1) > 0 ? evenly(line) : line));
    if (isStroke) points = isWide ? transposed(evened(transposed(points))) : evened(points);

    const linesOf = (lines: Point[][], own: Family, crossing: Family, isMitred: boolean): Curve[][] => {
      const isNotch = (k: number): boolean =>
        crossing.ends.some((places) => rim.cornerAt(places[k]) < -degrees(45));
      return Array.from({ length: (lines.length - 1) / stride }, (_, k) => {
        const feet = own.ends.map((places) => rim.footAt(places[stride * k]));
        const aim = (heading: number, end: 0 | 1): number => aimedAt(feet[end], heading);
        return k === 0 ? [] : lineThrough(lines[stride * k], stride, aim, (at) => isMitred && isNotch(at));
      });
    };
    const inRows = linesOf(points, down, across, isStroke && isWide);
    const inColumns = linesOf(transposed(points), across, down, isStroke && !isWide);
    const side = (curve: Curve | undefined, [i, j]: number[], [k, l]: number[]): Tile => {
      if (curve) return [innerSide(k + l > i + j ? curve : reversed(curve))];
      const [from, to] = [footAt(stride * i, stride * j), footAt(stride * k, stride * l)];
      return from && to ? rim.edgesBetween(from, to).map(rimSide) : [];
    };
    return inRows.map((_, j) =>
      inColumns.map((_, i) => [
        ...side(inRows[j][i], [i, j], [i + 1, j]),
        ...side(inColumns[i + 1]?.[j], [i + 1, j], [i + 1, j + 1]),
        ...side(inRows[j + 1]?.[i], [i + 1, j + 1], [i, j + 1]),
        ...side(inColumns[i][j], [i, j + 1], [i, j]),
      ]),
    );
  }

  private family(way: number, count: number, stride: number): Family {
    const key = `${way} ${count} ${stride}`;
    const family = this.families.get(key) ?? this.newFamily(way, count, stride);
    this.families.set(key, family);
    return family;
  }

  private newFamily(way: number, count: number, stride: number): Family {
    const pair = this.flanks[way];
    // Even steps along the two sides together.
    const toShares = pair.map(({ levels }) => inverse(levels));
    const evenness = pair
      .flatMap(({ levels }) => levels.map(([, level]) => level))
      .sort((p, q) => p - q)
      .map((level): Table[number] => [(lookUp(toShares[0], level) + lookUp(toShares[1], level)) / 2, level]);
    // Lines that run the length of a slender piece are spaced evenly in its body instead, whatever its ends are like.
    const slenderness = clamp(this.size[1 - way] / this.size[way] / 2 - 0.75, 0, 1);
    const even = Array.from({ length: count + 1 }, (_, k) => {
      const level = lookUp(evenness, k / count);
      return level + slenderness * (k / count - level);
    });
    // A whole line moves to a knot on either side. Then each end may go a little way on its own.
    const stops = pair.flatMap(({ knots, levels, shareAt }) =>
      knots.map((knot) => ({ ...knot, at: lookUp(levels, shareAt(knot.place)) })),
    );
    const lines = drawnToKnots(even, stops, Infinity, 0.25);
    const drawn = pair.map(({ knots, shareAt, placeAt }, i) =>
      drawnToKnots(
        lines.map((level) => lookUp(toShares[i], level)),
        knots.map((knot) => ({ ...knot, at: shareAt(knot.place) })),
        (SLANT * this.size[1 - way]) / Math.abs(placeAt(1) - placeAt(0)),
        0.1,
      ),
    );
    const shares = drawn.map((each) =>
      Array.from({ length: stride * count + 1 }, (_, k) => {
        const line = Math.min(Math.floor(k / stride), count - 1);
        return each[line] + (each[line + 1] - each[line]) * (k / stride - line);
      }),
    );
    const onSides = pair.map(({ levels }, i) => shares[i].map((share) => lookUp(levels, share)));
    const levels = onSides[0].map((level, k) => (level + onSides[1][k]) / 2);
    const moved = onSides.map((each) => each.map((level, k): Table[number] => [level, levels[k]]));
    const values = this.map.solve((place) => {
      const i = sideAt(pair, place);
      if (i !== undefined) return lookUp(moved[i], lookUp(pair[i].levels, pair[i].shareAt(place)));
      return sideAt(this.flanks[1 - way], place);
    });
    return {
      levels,
      ends: pair.map(({ placeAt }, i) => shares[i].map(placeAt)),
      shares: shares[0].map((share, k) => (share + shares[1][k]) / 2),
      values,
    };
  }
}

const transposed = (rows: readonly Point[][]): Point[][] => rows[0].map((_, i) => rows.map((row) => row[i]));

/** Which of two sides a place is on, if either. */
function sideAt(pair: readonly Pick<Flank, 'shareAt'>[], place: number): number | undefined {
  const i = pair.findIndex(({ shareAt }) => Math.abs(shareAt(place) - 0.5) <= 0.5 + 1e-9);
  return i < 0 ? undefined : i;
}

/**
 * Moves lines, which lie from 0 to 1, to knots no further than `most` away, but no closer together than
 * `closest` of a step. The others are spread out between those.
 */
function drawnToKnots(
  shares: readonly number[],
  knots: readonly (Knot & { at: number })[],
  most: number,
  closest: number,
): number[] {
  const last = shares.length - 1;
  const steps: Table = shares.map((share, k) => [share, k]);
  const offers = knots.flatMap(({ kind, at, turn }) => {
    // A line into a spike would leave two slivers.
    if (kind !== 'axis' && turn > degrees(100)) return [];
    const isNotch = turn < -degrees(25);
    // The middle line has the points that take the light, so it stays near the middle.
    const reachOf = (line: number): number =>
      2 * line === last && (kind === 'join' || last === 2) ? REACH.middle : REACH[isNotch ? 'notch' : kind];
    const step = lookUp(steps, at);
    return [-1, 0, 1, 2]
      .map((more) => Math.floor(step) + more)
      .map((line) => ({
        line,
        step,
        share: at,

        strain: Math.abs(line - step) / reachOf(line),
        kind,
      }))
      .filter(
        ({ line, strain }) => line > 0 && line < last && strain < 1 && Math.abs(shares[line] - at) <= most,
      );
  });
  const taken = [0, last].map((line) => ({ line, step: line, share: line / last }));
  const rankOf = ({ kind, strain }: (typeof offers)[number]): number =>
    strain + { axis: 0, corner: 0.5, join: 1.5, fillet: 2 }[kind];
  for (const offer of offers.sort((p, q) => rankOf(p) - rankOf(q))) {
    const keepsOrder = taken.every(
      ({ line, step }) => line !== offer.line && (offer.step - step) / (offer.line - line) > closest,
    );
    if (keepsOrder) taken.push(offer);
  }
  const stretch = taken.sort((p, q) => p.line - q.line).map(({ line, step }): Table[number] => [line, step]);
  return shares.map(
    (_, k) => taken.find(({ line }) => line === k)?.share ?? lookUp(inverse(steps), lookUp(stretch, k)),
  );
}

/** Keeps a line from grazing the outline, and near the middle of a corner. */
function aimedAt(foot: Foot, heading: number): number {
  const [off, leeway] = [turnTo(heading, foot.rim.inwardAt(foot.place)), 1.5 * leewayAt(foot) || degrees(45)];
  return heading + clamp(off - clamp(off, -leeway, leeway), -degrees(20), degrees(20));
}
