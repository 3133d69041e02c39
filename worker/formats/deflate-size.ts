/**
 * Measures a deflate stream (RFC 1951) without unpacking it. A repeat is only counted, never copied, so a
 * stream that is built to blow up takes as little time as its packed size suggests, and no memory.
 */
import { InputError } from '../errors';

const END_OF_BLOCK = 256;
const MAX_CODE_BITS = 15;
const CODE_LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

export const damagedStream = (): InputError => new InputError('The compressed data is damaged or cut off.');

/** A canonical Huffman code: how many codes have each length, and the symbols in the order of their codes. */
interface Code {
  counts: Uint16Array;
  symbols: number[];
}

function codeOf(lengths: readonly number[]): Code {
  const counts = new Uint16Array(MAX_CODE_BITS + 1);
  const byLength = Array.from(counts, (): number[] => []);
  lengths.forEach((length, symbol) => (counts[length] = byLength[length].push(symbol)));
  return { counts, symbols: byLength.slice(1).flat() };
}

const FIXED_CODES = [
  codeOf(Array.from({ length: 288 }, (_, i) => (i < 144 || i >= 280 ? 8 : i < 256 ? 9 : 7))),
  codeOf(new Array<number>(30).fill(5)),
];

/** Bits from the lowest of each byte upward. */
class Bits {
  constructor(
    private readonly bytes: Uint8Array,
    public at: number,
  ) {}

  number(bits: number): number {
    let value = 0;
    for (let k = 0; k < bits; k++) value |= this.next() << k;
    return value;
  }

  symbol({ counts, symbols }: Code): number {
    for (let length = 1, offset = 0, passed = 0; length <= MAX_CODE_BITS; length++) {
      offset = 2 * offset + this.next();
      if (offset < counts[length]) return symbols[passed + offset];
      offset -= counts[length];
      passed += counts[length];
    }
    throw damagedStream();
  }

  private next(): number {
    if (this.at >= 8 * this.bytes.length) throw damagedStream();
    return (this.bytes[this.at >> 3] >> (this.at++ & 7)) & 1;
  }
}

/** The unpacked size of the stream that begins at `start`, and where it ends. Gives up once past `limit`. */
export function measureDeflate(
  bytes: Uint8Array,
  start: number,
  limit: number,
): { size: number; end: number } {
  const bits = new Bits(bytes, 8 * start);
  let size = 0;
  for (let isLast = false; !isLast && size <= limit;) {
    isLast = bits.number(1) === 1;
    const kind = bits.number(2);
    if (kind === 3) throw damagedStream();
    size += kind === 0 ? skipStored(bits) : measureBlock(bits, kind === 1 ? FIXED_CODES : readCodes(bits));
  }
  if (bits.at > 8 * bytes.length) throw damagedStream();
  return { size, end: Math.ceil(bits.at / 8) };
}

function skipStored(bits: Bits): number {
  bits.at = 8 * Math.ceil(bits.at / 8);
  const size = bits.number(16);
  bits.at += 16 + 8 * size;
  return size;
}

function measureBlock(bits: Bits, [lengths, distances]: readonly Code[]): number {
  let size = 0;
  for (let symbol; (symbol = bits.symbol(lengths)) !== END_OF_BLOCK;) {
    if (symbol < END_OF_BLOCK) {
      size++;
      continue;
    }
    // After the first eight lengths, each four take one more bit. The last stands for the longest.
    const rank = symbol - END_OF_BLOCK - 1;
    const extra = Math.max(0, (rank >> 2) - 1);
    size += rank >= 28 ? 258 : 3 + ((rank - 4 * extra) << extra) + bits.number(extra);
    bits.number(Math.max(0, (bits.symbol(distances) >> 1) - 1));
  }
  return size;
}

function readCodes(bits: Bits): Code[] {
  const lengthCount = 257 + bits.number(5);
  const total = lengthCount + 1 + bits.number(5);
  const given = CODE_LENGTH_ORDER.slice(0, 4 + bits.number(4));
  const ownLengths = CODE_LENGTH_ORDER.map(() => 0);
  for (const symbol of given) ownLengths[symbol] = bits.number(3);
  const code = codeOf(ownLengths);
  const lengths: number[] = [];
  while (lengths.length < total) {
    const symbol = bits.symbol(code);
    const length = symbol < 16 ? symbol : symbol === 16 ? (lengths.at(-1) ?? 0) : 0;
    const times = symbol < 16 ? 1 : symbol < 18 ? 3 + bits.number(symbol - 14) : 11 + bits.number(7);
    for (let k = 0; k < times; k++) lengths.push(length);
  }
  return [codeOf(lengths.slice(0, lengthCount)), codeOf(lengths.slice(lengthCount, total))];
}
