/** A spine along each stroke of a piece, with ribs to the outline, and spokes where strokes meet. */
import { reversed, subCurve, type Curve } from '../geometry/bezier';
import type { Point } from '../geometry/matrix';
import { turnOf } from './boundary';
import { isSound } from './cut-tile';
import { divide, refine } from './divide-sleeve';
import type { FoldTester } from './fold-tester';
import { degrees, headingOf, turnTo } from './headings';
import { mendTiles } from './mend-tiles';
import { leastPart, wholeOf } from './mirror';
import type { Piece } from './piece';
import type { Foot } from './rim';
import type { Bank, Sleeve, Station } from './sleeve';
import type { Junction } from './sleeve-ends';
import { tilesOf, type Strip } from './strips';
import type { Tile } from './tiles';
import { aimInLine, curveOf, spineBetween, spokeTo, type Wire } from './wires';

export interface Spine {
  sleeves: Sleeve[];
  junctions: Junction[];
}

interface PlacedStrip extends Strip {
  /** The station after which it lies, if it is in a sleeve. */
  home?: [Station, Sleeve];
}

/** Of adding ribs to faces that fold. Those that still do are cut up. */
const MAX_ROUNDS = 5;
/** An outline that leaves a face with more sides than this is too ragged for a spine. */
const MAX_SIDES = 14;
const MAX_ROWS = 4;

/** Undefined if some face cannot be kept from folding. */
export function spineLayout(piece: Piece, spine: Spine, folds: FoldTester): Tile[] | undefined {
  for (const sleeve of spine.sleeves) divide(sleeve);
  for (let round = 0; ; round++) {
    for (const sleeve of spine.sleeves) sleeve.relax();
    const strips = stripsOf(piece, spine);
    if (strips.some(({ rim }) => rim.length > MAX_SIDES)) return undefined;
    const rows = rowsFor(piece, spine);
    const placed = strips.flatMap((strip) =>
      tilesOf(strip, rows).map((tile) => ({ tile, home: strip.home })),
    );
    const { tiles, axes } = leastPart(
      piece,
      placed.map(({ tile }) => tile),
    );
    const homes = new Map(
      placed.flatMap(({ home }, i) => (home && tiles[i] && !isSound(tiles[i], folds) ? [home] : [])),
    );
    if (round < MAX_ROUNDS && [...homes].filter(([station, sleeve]) => refine(sleeve, station)).length > 0)
      continue;
    const part = mendTiles(
      tiles.filter((tile) => tile !== undefined),
      folds,
    );
    return part && wholeOf(part, axes);
  }
}

/** On each side of the spine. */
function rowsFor({ scale }: Piece, { sleeves, junctions }: Spine): number {
  const widths = [...sleeves.flatMap(({ stations }) => stations), ...junctions]
    .map(({ width }) => width)
    .filter((width) => width > 0);
  const typical = widths.sort((a, b) => a - b)[widths.length >> 1];
  return Math.min(MAX_ROWS, Math.ceil(typical / (2 * scale.spacing)) || 1);
}

function stripsOf({ scale }: Piece, { sleeves, junctions }: Spine): PlacedStrip[] {
  const spokes = new Map<Point, Wire>();
  for (const { point, gaps } of junctions) {
    const feet = gaps.flat();
    for (const foot of feet) {
      const angles = feet.map((other) =>
        other.point === foot.point
          ? Math.PI
          : Math.abs(turnTo(headingOf(point, foot.point), headingOf(point, other.point))),
      );
      spokes.set(foot.point, spokeTo(point, foot, Math.min(...angles) / 3));
    }
  }
  const spines = sleeves.map((sleeve) =>
    sleeve.stations.slice(1).map((to, i) => {
      const from = sleeve.stations[i];
      return spineBetween(from, to, sleeve.middlesBetween(from, to));
    }),
  );
  aimInLine([...spokes.values(), ...spines.flat()]);
  const spokeAt = ({ point }: Foot): Curve | undefined => {
    const wire = spokes.get(point);
    return wire && curveOf(wire, scale.tolerance);
  };
  const lineToFoot = (station: Station, bank: Bank): Curve | undefined =>
    station.kind === 'rib' ? station.halves[bank] : spokeAt(station.feet[bank]);
  const rimBetween = (from: Foot, to: Foot): Curve[] =>
    from.rim.edgesBetween(from, to, to.place - from.place).map(({ curve }) => curve);

  const inSleeves = sleeves.flatMap((sleeve, s) =>
    spines[s].flatMap((wire, i) => {
      const [from, to] = [sleeve.stations[i], sleeve.stations[i + 1]];
      const spine = curveOf(wire, Math.max(from.width, to.width) / 50);
      const stripOn = (bank: Bank, start: Station, end: Station): PlacedStrip => {
        const [first, last] = [start, end].map((station) => lineToFoot(station, bank));
        let rim = rimBetween(start.feet[bank], end.feet[bank]);
        // A round cap is parted like the corner of a square one, so that its face is a quad and rows run into it.
        const isRoundCap =
          [start, end].some(({ kind, width }) => kind === 'tip' && width > 0) && rim.length === 1;
        if (isRoundCap && turnOf(rim[0]) > degrees(50))
          rim = [subCurve(rim[0], 0, 0.5), subCurve(rim[0], 0.5, 1)];

        return {
          first,
          rim,
          last,
          spine: bank === 0 ? reversed(spine) : spine,
          home: [from, sleeve],
        };
      };
      return [stripOn(0, from, to), stripOn(1, to, from)];
    }),
  );
  const inGaps = junctions.flatMap(({ gaps }) =>
    gaps.flatMap((feet) =>
      feet.slice(1).map((to, i) => ({
        first: spokeAt(feet[i]),
        rim: rimBetween(feet[i], to),
        last: spokeAt(to),
        spine: undefined,
      })),
    ),
  );
  return [...inSleeves, ...inGaps];
}
