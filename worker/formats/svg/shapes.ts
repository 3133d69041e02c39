import type { Box } from '../../geometry/box';
import { transformPoints, type Matrix, type Point } from '../../geometry/matrix';
import type { Outline } from '../../geometry/outline';
import { parsePath, parsePathAndDots } from '../../geometry/parse-path';
import { ringsToPath, type Path } from '../../geometry/path';
import { ringOf } from '../../geometry/polygon';
import type { Style, StyleSheet } from './styles';
import { lengthOf, numbersIn, viewBoxOf } from './values';
import { nameOf, parentOf, type SvgElement } from './xml';

export interface Viewport {
  width: number;
  height: number;
}

export const diagonalOf = ({ width, height }: Viewport): number => Math.hypot(width, height) / Math.SQRT2;

/** What a definition's percentages are of. In browsers that is where it stands in the file, not where it is used. */
export function viewportAround(element: SvgElement, sheet: StyleSheet, canvas: Viewport): Viewport {
  const parent = parentOf(element);
  if (!parent) return canvas;
  const outer = viewportAround(parent, sheet, canvas);
  if (!/^(svg|symbol)$/.test(nameOf(parent))) return outer;
  const { width, height } = parentOf(parent) ? sheet.cascadedStyleOf(parent) : {};
  return (
    viewBoxOf(parent.attributes.viewBox) ?? {
      width: lengthOf(width, outer.width) ?? outer.width,
      height: lengthOf(height, outer.height) ?? outer.height,
    }
  );
}

/** Takes the unit square to the box. */
export const boxMatrix = ({ x, y, width, height }: Box): Matrix => [width, 0, 0, height, x, y];

export const boxOutline = (matrix: Matrix, box: Box): Outline => [
  { path: ringsToPath([transformPoints(matrix, ringOf(box))]), rule: 'nonzero' },
];

/** The path of a basic shape, and its subpaths of no length; undefined for any other element. */
export function geometryOf(
  element: SvgElement,
  style: Style,
  viewport: Viewport,
): { path: Path; dots: Point[] } | undefined {
  const name = nameOf(element);
  const across = (key: string): number | undefined => lengthOf(style[key], viewport.width);
  const down = (key: string): number | undefined => lengthOf(style[key], viewport.height);
  const rx = across('rx') ?? down('ry') ?? 0;
  const ry = down('ry') ?? rx;
  switch (name) {
    case 'path':
      return parsePathAndDots(
        style.d === 'none' ? '' : (style.d ?? '').replace(/^path\(\s*["']|["']\s*\)$/g, ''),
      );
    case 'rect': {
      const [x, y, width, height] = [across('x'), down('y'), across('width'), down('height')];
      return { path: roundedBox(x ?? 0, y ?? 0, width ?? 0, height ?? 0, rx, ry), dots: [] };
    }
    case 'circle': {
      const r = lengthOf(style.r, diagonalOf(viewport)) ?? 0;
      return { path: ellipse(across('cx') ?? 0, down('cy') ?? 0, r, r), dots: [] };
    }
    case 'ellipse':
      return { path: ellipse(across('cx') ?? 0, down('cy') ?? 0, rx, ry), dots: [] };
    case 'line':
      return parsePathAndDots(
        `M${across('x1') ?? 0} ${down('y1') ?? 0}L${across('x2') ?? 0} ${down('y2') ?? 0}`,
      );
    case 'polyline':
    case 'polygon': {
      const points = numbersIn(element.attributes.points);
      points.length -= points.length % 2;
      return parsePathAndDots(
        points.length < 2 ? '' : `M${points.join(' ')}${name === 'polygon' ? 'Z' : ''}`,
      );
    }
    default:
      return undefined;
  }
}

/** It starts at its right, which is where its dashes begin. */
export function ellipse(x: number, y: number, rx: number, ry: number): Path {
  return roundedBox(x - rx, y - ry, 2 * rx, 2 * ry, rx, ry).map(({ curves }) => {
    const start = curves.findIndex((curve) => curve[0] > x + rx / 2 && curve[7] > y + ry / 4);
    return { curves: [...curves.slice(start), ...curves.slice(0, start)], isClosed: true };
  });
}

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
