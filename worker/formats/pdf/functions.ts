import { clamp } from '../../geometry/numbers';
import { BitReader } from './bits';
import { calculator } from './calculator';
import type { PdfObjects } from './objects';
import { damaged, type Value } from './syntax';

export type PdfFunction = (inputs: number[]) => number[];

const MAX_DEPTH = 8;
const MAX_INPUTS = 8;
const MAX_TABLE = 4e6;

const remap = (x: number, from: number, to: number, low: number, high: number): number =>
  to === from ? low : low + ((x - from) * (high - low)) / (to - from);
const limited = (values: number[], bounds: number[]): number[] =>
  values.map((value, i) => clamp(value || 0, bounds[2 * i] ?? -Infinity, bounds[2 * i + 1] ?? Infinity));

/** A list of functions gives their outputs in a row. */
export function readFunction(
  pdf: PdfObjects,
  value: Value | undefined,
  known = new Map<Value, PdfFunction>(),
  depth = 0,
): PdfFunction {
  if (depth > MAX_DEPTH) throw damaged('a function refers to itself');
  const parts = pdf.list(value).map((source): PdfFunction => {
    const [domain, range] = [pdf.numbers(source, 'Domain'), pdf.numbers(source, 'Range')];
    const core =
      known.get(source) ??
      coreOf(pdf, source, domain, range, (inner) => readFunction(pdf, inner, known, depth + 1));
    known.set(source, core);
    return (inputs) => limited(core(limited(inputs, domain)), range);
  });
  return parts.length === 1 ? parts[0] : (inputs) => parts.flatMap((part) => part(inputs));
}

function coreOf(
  pdf: PdfObjects,
  source: Value,
  domain: number[],
  range: number[],
  read: (inner: Value) => PdfFunction,
): PdfFunction {
  const numbers = (key: string, fallback: number[] = []): number[] =>
    pdf.get(source, key) === undefined ? fallback : pdf.numbers(source, key);
  switch (pdf.number(source, 'FunctionType', NaN)) {
    case 0: {
      const [sizes, [bits]] = [numbers('Size'), numbers('BitsPerSample')];
      const [encode, decode] = [
        numbers(
          'Encode',
          sizes.flatMap((size) => [0, size - 1]),
        ),
        numbers('Decode', range),
      ];
      const outputs = Math.floor(range.length / 2);
      const reader = new BitReader(pdf.bytes(source));
      const length = sizes.reduce((product, size) => product * size, outputs);
      if (
        sizes.length > MAX_INPUTS ||
        !(length >= 1 && length <= MAX_TABLE && bits >= 1 && bits <= 32 && length * bits <= reader.left)
      )
        throw damaged("a function's table does not match its size");
      const table = Float64Array.from({ length }, () => reader.read(bits) / (2 ** bits - 1));
      return (inputs) => {
        const at = (output: number, axis: number, offset: number, stride: number): number => {
          if (axis === sizes.length) return table[offset + output] ?? 0;
          const place = clamp(
            remap(
              inputs[axis] ?? 0,
              domain[2 * axis],
              domain[2 * axis + 1],
              encode[2 * axis],
              encode[2 * axis + 1],
            ),
            0,
            sizes[axis] - 1,
          );
          const corner = (step: number): number =>
            at(output, axis + 1, offset + stride * (Math.floor(place) + step), stride * sizes[axis]);
          return place % 1 === 0 ? corner(0) : (1 - (place % 1)) * corner(0) + (place % 1) * corner(1);
        };
        return Array.from({ length: outputs }, (_, k) =>
          remap(at(k, 0, 0, outputs), 0, 1, decode[2 * k], decode[2 * k + 1]),
        );
      };
    }
    case 2: {
      const [from, to, [power = 1]] = [numbers('C0', [0]), numbers('C1', [1]), numbers('N')];
      return ([x]) => from.map((low, k) => low + x ** power * (to[k] - low));
    }
    case 3: {
      const pieces = pdf.list(source, 'Functions').map(read);
      const [bounds, encode] = [[domain[0], ...numbers('Bounds'), domain[1]], numbers('Encode')];
      if (pieces.length !== bounds.length - 1) throw damaged("a function's pieces do not match its bounds");
      return ([x]) => {
        const k = clamp(
          bounds.findLastIndex((bound) => bound <= x),
          0,
          pieces.length - 1,
        );
        return pieces[k]([remap(x, bounds[k], bounds[k + 1], encode[2 * k], encode[2 * k + 1])]);
      };
    }
    case 4:
      return calculator(pdf.bytes(source));
    default:
      throw damaged('a function is missing or of no known type');
  }
}
