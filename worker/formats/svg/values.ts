import type { Box } from '../../geometry/box';
import { IDENTITY, multiply, scaling, translation, type Matrix } from '../../geometry/matrix';

const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/gi;
const ONE_QUANTITY = new RegExp(`(${NUMBER.source})([a-z%]*)`, 'i');
const QUANTITY = new RegExp(ONE_QUANTITY, 'gi');

/** CSS pixels to a unit, with the initial font size for em and ex. */
const PIXELS = new Map(
  Object.entries({
    '': 1,
    px: 1,
    in: 96,
    cm: 96 / 2.54,
    mm: 96 / 25.4,
    q: 96 / 101.6,
    pt: 4 / 3,
    pc: 16,
    em: 16,
    rem: 16,
    ex: 8,
  }),
);
const DEGREES = new Map(Object.entries({ deg: 1, rad: 180 / Math.PI, grad: 0.9, turn: 360 }));

export const numbersIn = (text = ''): number[] => (text.match(NUMBER) ?? []).map(Number);

/** In CSS pixels. A percentage is of `whole`. */
export function lengthOf(text: string | undefined, whole: number): number | undefined {
  const match = text && ONE_QUANTITY.exec(text);
  if (!match) return undefined;
  const length =
    Number(match[1]) * (match[2] === '%' ? whole / 100 : (PIXELS.get(match[2].toLowerCase()) ?? NaN));
  return Number.isFinite(length) ? length : undefined;
}

/** The id in `url(#id)`. */
export const referenceIn = (text = ''): string | undefined =>
  /^url\(\s*["']?#([^"')]+?)["']?\s*\)/i.exec(text)?.[1];

/** A transform list, as an attribute or in CSS. */
export function transformOf(text = ''): Matrix {
  let matrix = IDENTITY;
  if (text === '') return matrix;

  for (const [, name, list] of text.matchAll(/\b([a-z]+)\s*\(([^()]*)\)/gi)) {
    const values = Array.from(
      list.matchAll(QUANTITY),
      ([, value, unit]) => Number(value) * (DEGREES.get(unit) ?? PIXELS.get(unit) ?? 1),
    );
    if (values.length > 0) matrix = multiply(matrix, stepOf(name.toLowerCase(), values));
  }
  return matrix;
}

function stepOf(name: string, values: number[]): Matrix {
  const [first, second = 0, third = 0] = values;
  const radians = (first * Math.PI) / 180;
  switch (name) {
    case 'matrix':
      return values.length === 6 ? (values as Matrix) : IDENTITY;
    case 'translate':
    case 'translatex':
      return translation(first, second);
    case 'translatey':
      return translation(0, first);
    case 'scale':
      return scaling(first, values[1]);
    case 'scalex':
      return scaling(first, 1);
    case 'scaley':
      return scaling(1, first);
    case 'rotate': {
      const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
      return multiply([cos, sin, -sin, cos, second, third], translation(-second, -third));
    }
    case 'skewx':
      return [1, 0, Math.tan(radians), 1, 0, 0];
    case 'skewy':
      return [1, Math.tan(radians), 0, 1, 0, 0];
    default:
      return IDENTITY;
  }
}

export function viewBoxOf(text: string | undefined): Box | undefined {
  const [x, y, width, height] = numbersIn(text);
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

export function viewBoxMatrix(box: Box, width: number, height: number, preserveAspectRatio = ''): Matrix {
  let [scaleX, scaleY] = [width / box.width, height / box.height];
  if (!preserveAspectRatio.includes('none')) {
    scaleX = scaleY = preserveAspectRatio.includes('slice')
      ? Math.max(scaleX, scaleY)
      : Math.min(scaleX, scaleY);
  }
  const alignment = (axis: string): number =>
    preserveAspectRatio.includes(`${axis}Min`) ? 0 : preserveAspectRatio.includes(`${axis}Max`) ? 1 : 0.5;
  const x = alignment('x') * (width - scaleX * box.width) - scaleX * box.x;
  const y = alignment('Y') * (height - scaleY * box.height) - scaleY * box.y;
  return [scaleX, 0, 0, scaleY, x, y];
}
