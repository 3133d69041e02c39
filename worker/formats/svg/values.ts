import type { Box } from '../../geometry/box';
import { IDENTITY, multiply, scaling, translation, type Matrix } from '../../geometry/matrix';
import { clamp } from '../../geometry/numbers';

const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/gi;
const ONE_QUANTITY = new RegExp(`(${NUMBER.source})([a-z%]*)`, 'i');
const ONLY_QUANTITY = new RegExp(`^${ONE_QUANTITY.source}$`, 'i');
const QUANTITY = new RegExp(ONE_QUANTITY, 'gi');

/** CSS pixels to a unit, with the initial font size for those that depend on it. */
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
    ch: 8,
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

export const isLength = (text: string): boolean =>
  ONLY_QUANTITY.test(text) && lengthOf(text, 1) !== undefined;

export const opacityOf = (text: string | undefined): number => clamp(lengthOf(text, 1) ?? 1, 0, 1);

/** The text with its lengths that depend on a font's size given in px. */
export function inPixels(text: string, fontSize: number, rootFontSize: number): string {
  if (!/\d(r?em|ex|ch)/.test(text)) return text;
  const sizes: Record<string, number | undefined> = {
    em: fontSize,
    rem: rootFontSize,
    ex: fontSize / 2,
    ch: fontSize / 2,
  };
  return text.replace(QUANTITY, (whole, value: string, unit: string) =>
    typeof sizes[unit] === 'number' ? `${Number(value) * sizes[unit]}px` : whole,
  );
}

/** The id in `url(#id)`. */
export function referenceIn(text = ''): string | undefined {
  const id = /^url\(\s*["']?#([^"')]+?)["']?\s*\)/i.exec(text)?.[1];
  return id && unescapedId(id);
}

/** A link may spell its id as in an address. */
export function unescapedId(id: string): string {
  try {
    return decodeURIComponent(id);
  } catch {
    return id;
  }
}

const STEP = /\b([a-z]+)\s*\(([^()]*)\)/gi;
/** How many values each step of a transform may take. */
const STEP_SIZES = new Map(
  Object.entries({ matrix: [6], translate: [1, 2], scale: [1, 2], rotate: [1, 3], skewx: [1], skewy: [1] }),
);

/** CSS wants a unit on each length and angle, where an attribute wants none. */
export function isTransform(text: string, isAttribute: boolean): boolean {
  if (!/^(none|[\s,]*)$/i.test(text.replace(STEP, ''))) return false;
  return [...text.toLowerCase().matchAll(STEP)].every(([, name, list]) => {
    const values = [...list.matchAll(QUANTITY)];
    const sizes = STEP_SIZES.get(name) ?? (/^(translate|scale)[xy]$/.test(name) && !isAttribute ? [1] : []);
    const isPlain = /^(matrix|scale)/.test(name);
    const suits = ([whole, value, unit]: RegExpExecArray): boolean => {
      if (unit === '') return isPlain || isAttribute || Number(value) === 0;
      return !isPlain && (name.startsWith('translate') ? isLength(whole) : DEGREES.has(unit));
    };
    return (
      sizes.includes(values.length) && values.every(suits) && /^[\s,]*$/.test(list.replace(QUANTITY, ''))
    );
  });
}

/** A transform list, as an attribute or in CSS. Percentages are of `size`. */
export function transformOf(text = '', size = { width: 0, height: 0 }): Matrix {
  let matrix = IDENTITY;
  for (const [, name, list] of text.toLowerCase().matchAll(STEP)) {
    const values = Array.from(list.matchAll(QUANTITY), ([whole, value, unit], i) => {
      const degrees = DEGREES.get(unit);
      if (degrees) return Number(value) * degrees;
      return lengthOf(whole, i > 0 || name.endsWith('y') ? size.height : size.width) ?? 0;
    });
    if (values.length > 0) matrix = multiply(matrix, stepOf(name, values));
  }
  return matrix;
}

/** An element's transform about its origin, which is a place in the reference box. */
export function ownTransform(transform: string | undefined, origin: string | undefined, box: Box): Matrix {
  if (transform === undefined) return IDENTITY;
  const [first, second = 'center'] = (origin ?? '0 0').split(/\s+/);
  const isSwapped = /top|bottom/.test(first) || /left|right/.test(second);
  const along = (word: string, whole: number): number =>
    word === 'center' ? whole / 2 : /right|bottom/.test(word) ? whole : (lengthOf(word, whole) ?? 0);
  const x = box.x + along(isSwapped ? second : first, box.width);
  const y = box.y + along(isSwapped ? first : second, box.height);
  return multiply(translation(x, y), transformOf(transform, box), translation(-x, -y));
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
