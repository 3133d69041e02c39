import { extremePoints, isLine, lineCurve, type Curve } from './bezier';
import type { WindingRule } from './booleans';
import { boundsOf, type Box } from './box';
import { transformPoints, type Matrix } from './matrix';
import type { Ring } from './polygon';

/** Curves joined end to end. A fill closes an open subpath with a straight line. */
export interface Subpath {
  curves: Curve[];
  isClosed: boolean;
}

export type Path = Subpath[];

/** SVG path data and the rule that fills it. An outline is the union of several. */
export interface FilledPath {
  data: string;
  rule: WindingRule;
}

const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

/** Rounds to so many decimals, up to 9. Never writes an exponent or a negative zero. */
export function formatNumber(value: number, decimals: number): string {
  // Printing integers is several times faster than printing a float, and paths hold very many numbers.
  const unit = POWERS_OF_TEN[decimals];
  const scaled = Math.round(Math.abs(value) * unit);
  const whole = Math.floor(scaled / unit);
  const sign = value < 0 && scaled > 0 ? '-' : '';
  let fraction = (scaled - whole * unit) | 0;
  if (fraction === 0) return sign + whole;
  for (; fraction % 10 === 0; decimals--) fraction /= 10;
  return `${sign}${whole}.${String(fraction).padStart(decimals, '0')}`;
}

/** Absolute M, L, C and Z with a space between all tokens: what both Figma and SVG read. */
export function formatPath(path: Path, decimals = 6): string {
  const numbers = (values: number[]): string =>
    values.map((value) => formatNumber(value, decimals)).join(' ');
  const commands = path.flatMap(({ curves, isClosed }) => [
    `M ${numbers(curves[0].slice(0, 2))}`,
    ...curves.map((curve) =>
      isLine(curve) ? `L ${numbers(curve.slice(6))}` : `C ${numbers(curve.slice(2))}`,
    ),
    ...(isClosed ? ['Z'] : []),
  ]);
  return commands.join(' ');
}

export const transformPath = (matrix: Matrix, path: Path): Path =>
  path.map(({ curves, isClosed }) => ({
    curves: curves.map((curve) => transformPoints(matrix, curve)),
    isClosed,
  }));

export const pathBounds = (path: Path): Box =>
  boundsOf(path.flatMap(({ curves }) => curves.map(extremePoints)));

export const ringsToPath = (rings: readonly Ring[]): Path =>
  rings.map((ring) => ({
    curves: Array.from({ length: ring.length / 2 }, (_, i) =>
      lineCurve(
        ring[2 * i],
        ring[2 * i + 1],
        ring[(2 * i + 2) % ring.length],
        ring[(2 * i + 3) % ring.length],
      ),
    ),
    isClosed: true,
  }));

export const boxPaths = (width: number, height: number): FilledPath[] => [
  { data: `M0 0H${width}V${height}H0Z`, rule: 'nonzero' },
];
