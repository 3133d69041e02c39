import { strFromU8 } from 'fflate';
import { InputError } from '../../errors';
import { checkInflatedSize, inflate } from '../inflate';
import { BitReader } from './bits';
import { damaged, fromHex } from './syntax';

/** `option` reads the filter's DecodeParms. `limit` is the most that may come out. */
export function decodeFilter(
  name: string,
  bytes: Uint8Array,
  option: (key: string, fallback: number) => number,
  limit: number,
): Uint8Array {
  // Some writers name a filter on a stream that holds nothing.
  if (bytes.length === 0) return bytes;
  if (name === 'FlateDecode' || name === 'Fl') return unpredicted(inflate(bytes, limit), option);
  if (name === 'LZWDecode' || name === 'LZW')
    return unpredicted(fromLzw(bytes, option('EarlyChange', 1), limit), option);
  if (name === 'ASCIIHexDecode' || name === 'AHx') return fromHex(bytes);
  if (name === 'ASCII85Decode' || name === 'A85') return fromAscii85(bytes);
  if (name === 'RunLengthDecode' || name === 'RL') return fromRunLength(bytes, limit);
  throw new InputError(
    `The PDF is packed with ${name.slice(0, 40)}, which Isoline cannot read. Save it again as PDF 1.4 or later.`,
  );
}

const [LZW_CLEAR, LZW_END, LZW_CODES] = [256, 257, 4096];

/** Each entry of the table is a stretch of the output so far. The first pass only counts, so that a refusal costs no memory. */
function fromLzw(bytes: Uint8Array, earlyChange: number, limit: number): Uint8Array {
  const run = (out?: Uint8Array): number => {
    const reader = new BitReader(bytes);
    const [starts, lengths] = [new Int32Array(LZW_CODES), new Int32Array(LZW_CODES)];
    let size = 0;
    for (
      let next = LZW_END + 1, bits = 9;
      reader.left >= bits;
      bits = Math.min(12, 32 - Math.clz32(next - 1 + earlyChange))
    ) {
      const code = reader.read(bits);
      if (code === LZW_END) break;
      if (code >= next) throw damaged('a stream is not packed as it says');
      if (code === LZW_CLEAR) {
        next = LZW_END + 1;
        continue;
      }
      const length = code < LZW_CLEAR ? 1 : lengths[code];
      for (let k = 0; out && k < length; k++) out[size + k] = code < LZW_CLEAR ? code : out[starts[code] + k];
      if (next < LZW_CODES) [starts[next], lengths[next++]] = [size, length + 1];
      checkInflatedSize((size += length), limit);
    }
    return size;
  };
  const out = new Uint8Array(run());
  run(out);
  return out;
}

const RUNS_END = 128;

/** A byte under 128 is followed by that many more and one, and a byte over by one to repeat. As for LZW, it counts first. */
function fromRunLength(bytes: Uint8Array, limit: number): Uint8Array {
  const run = (out?: Uint8Array): number => {
    let size = 0;
    for (let at = 0; at + 1 < bytes.length && bytes[at] !== RUNS_END;) {
      const code = bytes[at++];
      const length = code < RUNS_END ? Math.min(code + 1, bytes.length - at) : 257 - code;
      if (code < RUNS_END) out?.set(bytes.subarray(at, at + length), size);
      else out?.fill(bytes[at], size, size + length);
      at += code < RUNS_END ? length : 1;
      checkInflatedSize((size += length), limit);
    }
    return size;
  };
  const out = new Uint8Array(run());
  run(out);
  return out;
}

function fromAscii85(bytes: Uint8Array): Uint8Array {
  const text = strFromU8(bytes, true)
    .split('~')[0]
    .replace(/[^!-uz]/g, '')
    .replaceAll('z', '!!!!!');
  const view = new DataView(new ArrayBuffer(4 * Math.ceil(text.length / 5)));
  for (let at = 0; at < text.length; at += 5) {
    let value = 0;
    for (let k = 0; k < 5; k++) value = 85 * value + (text.charCodeAt(at + k) || 117) - 33;
    view.setUint32((4 * at) / 5, value);
  }
  return new Uint8Array(view.buffer, 0, Math.floor((4 * text.length) / 5));
}

/** Undoes PNG's row filters, or TIFF's on whole bytes. */
function unpredicted(bytes: Uint8Array, option: (key: string, fallback: number) => number): Uint8Array {
  const predictor = option('Predictor', 1);
  if (predictor < 2) return bytes;
  const bits = option('Colors', 1) * option('BitsPerComponent', 8);
  const [pixel, row] = [Math.ceil(bits / 8), Math.ceil((bits * option('Columns', 1)) / 8)];
  if (!(row >= 1 && pixel >= 1)) throw damaged('a stream has rows of no length');
  const tagged = predictor >= 10 ? 1 : 0;
  const out = new Uint8Array(row * Math.floor(bytes.length / (row + tagged)));
  for (let to = 0, from = 0; to < out.length;) {
    const filter = tagged ? bytes[from++] : 1;
    for (let k = 0; k < row; k++, to++) {
      const [left, up, corner] = [
        k >= pixel ? out[to - pixel] : 0,
        out[to - row] ?? 0,
        k >= pixel ? (out[to - row - pixel] ?? 0) : 0,
      ];
      const gap = (value: number): number => Math.abs(left + up - corner - value);
      const paeth = gap(left) <= Math.min(gap(up), gap(corner)) ? left : gap(up) <= gap(corner) ? up : corner;
      out[to] = bytes[from++] + ([0, left, up, (left + up) >> 1, paeth][filter] ?? 0);
    }
  }
  return out;
}
