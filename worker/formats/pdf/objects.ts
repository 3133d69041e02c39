import { strFromU8 } from 'fflate';
import { InputError } from '../../errors';
import { IDENTITY, type Matrix } from '../../geometry/matrix';
import { LIMITS } from '../../limits';
import { checkFileSize } from '../text';
import { decodeFilter } from './filters';
import { damaged, Dictionary, Parser, Reference, Word, type Value } from './syntax';

export const isPdf = (bytes: Uint8Array): boolean =>
  strFromU8(bytes.subarray(0, 1024), true).includes('%PDF-');

/**
 * A PDF's objects. They are found by reading the file from start to end, with later ones replacing earlier,
 * so cross-reference tables, which are often wrong, play no part.
 */
export class PdfObjects {
  private readonly objects = new Map<number, Value>();
  private readonly decoded = new Map<Dictionary, Uint8Array>();
  private root: Value | undefined;
  private room: number = LIMITS.inflatedBytes;

  constructor(bytes: Uint8Array) {
    checkFileSize(bytes.length);
    const packs: { pack: Dictionary; later: Set<number> }[] = [];
    const parser = new Parser(bytes);
    let [older, old]: unknown[] = [];
    for (let item = parser.next(); item !== undefined; [older, old, item] = [old, item, parser.next()]) {
      if (!(item instanceof Word) || (item.text !== 'obj' && item.text !== 'trailer')) continue;
      const value = this.readObject(parser);
      if (item.text === 'obj') {
        this.objects.set(Number(older), value);
        packs.at(-1)?.later.add(Number(older));
      }
      if (!(value instanceof Dictionary)) continue;
      if (value.get('Type') === 'ObjStm') packs.push({ pack: value, later: new Set() });
      if (item.text !== 'trailer' && value.get('Type') !== 'XRef') continue;
      if (value.has('Encrypt'))
        throw new InputError('The PDF is encrypted. Save a copy without a password or restrictions.');
      this.root = value.get('Root') ?? this.root;
    }
    if (!this.root) throw new InputError('The PDF is cut off: its end is missing.');
    const settled = new Set<number>();
    for (const { pack, later } of packs.reverse()) {
      for (const number of later) settled.add(number);
      this.unpack(pack, settled);
    }
  }

  /** An entry of a dictionary, or the value itself, with references followed. */
  get(value: Value | undefined, key?: string): Value | undefined {
    for (let hops = 0; value instanceof Reference; hops++) {
      if (hops > LIMITS.nesting) throw damaged('an object refers to itself');
      value = this.objects.get(value.number);
    }
    return key === undefined ? value : value instanceof Dictionary ? this.get(value.get(key)) : undefined;
  }

  dictionary(value: Value | undefined, key?: string): Dictionary | undefined {
    const found = this.get(value, key);
    return found instanceof Dictionary ? found : undefined;
  }

  /** A lone value counts as a list of one. */
  list(value: Value | undefined, key?: string): Value[] {
    const found = this.get(value, key) ?? [];
    return Array.isArray(found) ? found.map((item) => this.get(item) ?? null) : [found];
  }

  numbers(value: Value | undefined, key?: string): number[] {
    return this.list(value, key).filter((item) => typeof item === 'number');
  }

  number(value: Value | undefined, key: string, fallback: number): number {
    return this.numbers(value, key)[0] ?? fallback;
  }

  /** Of a form, a pattern or a shading. */
  matrix(owner: Value | undefined): Matrix {
    const values = this.numbers(owner, 'Matrix');
    return values.length === 6 ? (values as Matrix) : IDENTITY;
  }

  bytes(value: Value | undefined): Uint8Array {
    const stream = this.get(value);
    if (stream instanceof Uint8Array) return stream;
    if (!(stream instanceof Dictionary) || !stream.stream) throw damaged('a stream is missing');
    let bytes = this.decoded.get(stream);
    if (bytes) return bytes;
    bytes = stream.stream;
    for (const [i, filter] of this.list(stream, 'Filter').entries()) {
      const options = this.list(stream, 'DecodeParms')[i];
      bytes = decodeFilter(
        typeof filter === 'string' ? filter : '',
        bytes,
        (key, fallback) => this.number(options, key, fallback),
        this.room,
      );
      this.room -= bytes.length;
    }
    this.decoded.set(stream, bytes);
    return bytes;
  }

  /** Each with what it inherits from the page tree. */
  pages(): Dictionary[] {
    const seen = new Set<Dictionary>();
    const collect = (node: Dictionary | undefined, inherited: Dictionary, depth: number): Dictionary[] => {
      if (!node) return [];
      if (seen.has(node) || depth > LIMITS.nesting) throw damaged('its list of pages refers to itself');
      seen.add(node);
      const merged = new Dictionary([...inherited, ...node]);
      return node.has('Kids')
        ? this.list(node, 'Kids').flatMap((kid) => collect(this.dictionary(kid), merged, depth + 1))
        : [merged];
    };
    return collect(this.dictionary(this.root, 'Pages'), new Dictionary(), 0);
  }

  catalogue(key: string): Value | undefined {
    return this.get(this.root, key);
  }

  private readObject(parser: Parser): Value {
    const value = parser.next();
    if (value === undefined || value instanceof Word) return null;
    const mark = parser.at;
    if (typeof value === 'number' && typeof parser.next() === 'number') {
      const word = parser.next();
      if (word instanceof Word && word.text === 'R') return new Reference(value);
    }
    const after = value instanceof Dictionary ? parser.next() : undefined;
    if (!(value instanceof Dictionary) || !(after instanceof Word) || after.text !== 'stream') {
      parser.at = mark;
      return value;
    }
    const start =
      parser.at + (parser.bytes[parser.at] === 0x0d && parser.bytes[parser.at + 1] === 0x0a ? 2 : 1);
    const length = value.get('Length');
    // A length that is given by reference, or is wrong, gives way to the keyword.
    parser.at = typeof length === 'number' && length >= 0 ? start + length : start;
    const isExact = strFromU8(parser.bytes.subarray(parser.at, parser.at + 12), true).includes('endstream');
    if (!isExact) parser.at = start;
    const end = isExact ? parser.at : parser.find('endstream');
    if (end < 0) throw new InputError('The PDF is cut off in the middle of a stream.');
    value.stream = parser.bytes.subarray(start, end);
    parser.at = end;
    return value;
  }

  private unpack(pack: Dictionary, settled: Set<number>): void {
    const bytes = this.bytes(pack);
    const index = new Parser(bytes);
    for (let i = this.number(pack, 'N', 0); i > 0; i--) {
      const [number, offset] = [index.next(), index.next()];
      if (typeof number !== 'number' || typeof offset !== 'number')
        throw damaged('an object stream has a broken index');
      const value = settled.has(number)
        ? undefined
        : new Parser(bytes, Math.max(0, this.number(pack, 'First', 0) + offset)).next();
      settled.add(number);
      if (value !== undefined && !(value instanceof Word)) this.objects.set(number, value);
    }
  }
}
