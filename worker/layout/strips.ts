/** The faces between a spine and the outline. In a wide stroke, lines that run along it part them into rows. */
import { derivativeAt, pointAt, reversed, subCurve, type Curve } from '../geometry/bezier';
import { arch, endOf, leaving, meanHeading } from './headings';
import { innerSide, rimSide, type Side, type Tile } from './tiles';

/**
 *      +---- rim --->+      Both spokes run outward. At a tip one is missing, and between
 *      ^ first  last ^      two spokes of a junction the spine is.
 *      o<--- spine --o
 */
export interface Strip {
  first: Curve | undefined;
  rim: Curve[];
  last: Curve | undefined;
  spine: Curve | undefined;
}

const inner = (...curves: (Curve | undefined)[]): Side[] =>
  curves.flatMap((curve) => (curve ? innerSide(curve) : []));
const onRim = (curves: readonly Curve[]): Side[] => curves.map((curve) => rimSide({ curve }));

export function tilesOf(strip: Strip, rows: number): Tile[] {
  const { first, rim, last, spine } = strip;
  if (rows === 1) return [[...onRim(rim), ...inner(last && reversed(last), spine, first)]];
  if (!first && last && spine) {
    const mirrored = tilesOf(
      { first: last, rim: rim.map(reversed).reverse(), last: undefined, spine: reversed(spine) },
      rows,
    );
    return mirrored.map((tile) =>
      tile.map(({ curve, isRim }) => ({ curve: reversed(curve), isRim })).reverse(),
    );
  }
  if (!first || rim.length === 0) return tilesOf(strip, 1);
  // At a blunt tip the rows end on the cap's last edge, and at a pointed one they meet.
  const cap = last || rim.length === 1 ? undefined : reversed(rim[rim.length - 1]);
  const [far, bank] = [last ?? cap, cap ? rim.slice(0, -1) : rim];
  const [setOut, arrive] = [leaving(bank[0], 0), leaving(bank[bank.length - 1], 1)];
  const lines = Array.from({ length: rows - 1 }, (_, row) => {
    const share = (row + 1) / rows;
    const [from, to] = [pointAt(first, share), far ? pointAt(far, share) : endOf(bank[0])];
    const headingAt = (spoke: Curve | undefined, end: 0 | 1, onBank: number): number => {
      if (spine) return meanHeading(leaving(spine, end), onBank, share);
      const [x, y] = derivativeAt(spoke ?? first, share);
      return meanHeading(end ? Math.atan2(x, -y) : Math.atan2(-x, y), onBank, 0.5);
    };
    return arch(from, headingAt(first, 1, setOut), to, headingAt(far, 0, arrive));
  });
  return Array.from({ length: rows }, (_, row) => {
    const partOf = (curve: Curve): Curve => subCurve(curve, row / rows, (row + 1) / rows);
    const outer = row === rows - 1 ? onRim(bank) : inner(lines[row]);
    const down = far ? [{ curve: reversed(partOf(far)), isRim: far === cap }] : [];
    return [...outer, ...down, ...inner(row === 0 ? spine : reversed(lines[row - 1]), partOf(first))];
  });
}
