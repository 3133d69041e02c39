/** Numbers and colours as people type them into fields. */
import { parseHex, type Rgba } from '../../worker/colour/rgba';
import { parseTypedNumber } from '../../worker/document/typed-number';
import { clamp } from '../../worker/geometry/numbers';

/** A number with its unit, or any other character. An x is a unit only at the end; elsewhere it multiplies. */
const TOKEN = /[\d.,]+(?:e[+-]?\d+)?\s*(?:px|%|°|deg|[x×]$)?|\S/gi;
/** Bounds the nesting of brackets and signs. */
const MAX_TOKENS = 200;

/** A sum such as `10*2` or `(4 + 8) / 3 px`. Percentages are of `whole`. Undefined if it is no sum, or has no value. */
export function evaluate(text: string, whole = 100): number | undefined {
  const tokens: string[] = text.trim().replaceAll('−', '-').match(TOKEN) ?? [];
  if (tokens.length > MAX_TOKENS) return undefined;
  const takes = (...signs: string[]): boolean => signs.includes(tokens[0]) && Boolean(tokens.shift());
  const factor = (): number => {
    if (takes('-')) return -factor();
    if (takes('+')) return factor();
    if (takes('(')) {
      const inner = sum();
      return takes(')') ? inner : NaN;
    }
    const token = tokens.shift() ?? '';
    const value = parseTypedNumber(token.replace(/deg$/i, '')) ?? NaN;
    return token.endsWith('%') ? (value * whole) / 100 : value;
  };
  const product = (): number => {
    for (let value = factor(); ;) {
      if (takes('*', 'x', '×')) value *= factor();
      else if (takes('/', '÷')) value /= factor();
      else return value;
    }
  };
  const sum = (): number => {
    for (let value = product(); ;) {
      if (takes('+')) value += product();
      else if (takes('-')) value -= product();
      else return value;
    }
  };
  const value = sum();
  return tokens.length === 0 && Number.isFinite(value) ? value : undefined;
}

/** Hex, where one or two digits are a grey as in Figma, or any CSS colour. Its alpha is NaN unless the text gives one. */
export function typedColour(text: string): Rgba | undefined {
  const digits = text.trim().replace(/^#/, '');
  return parseHex(digits.length <= 2 ? digits.repeat(3) : digits, NaN) ?? cssColour(text.trim());
}

/** The browser knows every name and notation, so the panel need not carry them. */
function cssColour(text: string): Rgba | undefined {
  if (!CSS.supports('color', text) || /current|var\(/i.test(text)) return undefined;
  const sample = document.createElement('span');
  sample.style.color = `color-mix(in srgb, ${text}, ${text})`;
  if (!sample.style.color) return undefined;
  const { color } = getComputedStyle(document.body.appendChild(sample));
  sample.remove();
  const [red, green, blue, alpha = NaN] = (color.match(/-?[\d.]+(?:e-?\d+)?/g) ?? []).map(
    (channel) => Math.round(255 * clamp(Number(channel), 0, 1)) / 255,
  );
  return [red, green, blue, alpha];
}
