import { parsePath } from '../../geometry/parse-path';
import type { Path } from '../../geometry/path';
import type { Style } from './styles';
import { lengthOf, numbersIn } from './values';

export interface Viewport {
  width: number;
  height: number;
}

export const diagonalOf = ({ width, height }: Viewport): number => Math.hypot(width, height) / Math.SQRT2;

/** The path of a basic shape; undefined for any other element. */
export function pathOf(name: string, style: Style, viewport: Viewport): Path | undefined {
  const across = (key: string): number | undefined => lengthOf(style[key], viewport.width);
  const down = (key: string): number | undefined => lengthOf(style[key], viewport.height);
  const rx = across('rx') ?? down('ry') ?? 0;
  const ry = down('ry') ?? rx;
  switch (name) {
    case 'path':
      return parsePath(style.d === 'none' ? '' : (style.d ?? '').replace(/^path\(\s*["']|["']\s*\)$/g, ''));
    case 'rect':
      return roundedBox(across('x') ?? 0, down('y') ?? 0, across('width') ?? 0, down('height') ?? 0, rx, ry);
    case 'circle': {
      const r = lengthOf(style.r, diagonalOf(viewport)) ?? 0;
      return ellipse(across('cx') ?? 0, down('cy') ?? 0, r, r);
    }
    case 'ellipse':
      return ellipse(across('cx') ?? 0, down('cy') ?? 0, rx, ry);
    case 'line':
      return parsePath(`M${across('x1') ?? 0} ${down('y1') ?? 0}L${across('x2') ?? 0} ${down('y2') ?? 0}`);
    case 'polyline':
    case 'polygon': {
      const points = numbersIn(style.points);
      points.length -= points.length % 2;
      return points.length < 4 ? [] : parsePath(`M${points.join(' ')}${name === 'polygon' ? 'Z' : ''}`);
    }
    default:
      return undefined;
  }
}

const ellipse = (x: number, y: number, rx: number, ry: number): Path =>
  roundedBox(x - rx, y - ry, 2 * rx, 2 * ry, rx, ry);

function roundedBox(x: number, y: number, width: number, height: number, rx: number, ry: number): Path {
  if (!(width > 0 && height > 0)) return [];
  if (!(rx > 0 && ry > 0)) return parsePath(`M${x} ${y}h${width}v${height}H${x}Z`);
  [rx, ry] = [Math.min(rx, width / 2), Math.min(ry, height / 2)];
  const [w, h] = [width - 2 * rx, height - 2 * ry];
  const corner = (dx: number, dy: number): string => `a${rx} ${ry} 0 0 1 ${dx * rx} ${dy * ry}`;
  return parsePath(
    `M${x + rx} ${y}h${w}${corner(1, 1)}v${h}${corner(-1, 1)}h${-w}${corner(-1, -1)}v${-h}${corner(1, -1)}Z`,
  );
}
