/** PDF's values, and the parser that both objects and content streams use. */
import { strFromU8, strToU8 } from 'fflate';
import { InputError } from '../../errors';
import { LIMITS } from '../../limits';

export class Reference {
  constructor(readonly number: number) {}
}

/** An operator, or a keyword such as `obj`. */
export class Word {
  constructor(readonly text: string) {}
}

export class Dictionary extends Map<string, Value> {
  /** Still encoded. */
  stream: Uint8Array | undefined;
}

/** A name is a string; a PDF string is its bytes. */
export type Value = number | boolean | null | string | Uint8Array | Reference | Dictionary | Value[];

export const damaged = (what: string): InputError => new InputError(`The PDF is damaged: ${what}.`);

const codes = (characters: string): Set<number> =>
  new Set(Array.from(characters, (character) => character.charCodeAt(0)));
const SPACES = codes('\0\t\n\f\r ');
const DELIMITERS = codes('()<>[]{}/%');
const KEYWORDS = new Map<string, Value>([
  ['true', true],
  ['false', false],
  ['null', null],
]);
const MAX_WORD = 1024;

export class Parser {
  constructor(
    readonly bytes: Uint8Array,
    public at = 0,
  ) {}

  /** Undefined at the end. */
  next(depth = 0): Value | Word | undefined {
    if (depth > LIMITS.nesting)
      throw new InputError(`The PDF is nested deeper than the limit of ${LIMITS.nesting} levels.`);
    this.skipSpace();
    const { bytes } = this;
    if (this.at >= bytes.length) return undefined;
    if (!DELIMITERS.has(bytes[this.at])) {
      const text = this.word();
      if (/^[+-]*(\d+\.?\d*|\.\d+)$/.test(text)) return Number(text.replace(/^[+-]+(?=[+-])/, ''));
      return KEYWORDS.has(text) ? KEYWORDS.get(text) : new Word(text);
    }
    const first = String.fromCharCode(bytes[this.at++]);
    const isDouble = (first === '<' || first === '>') && bytes[this.at] === bytes[this.at - 1];
    if (isDouble) this.at++;
    if (first === '/')
      return this.word().replace(/#([\da-f]{2})/gi, (_, hex: string) =>
        String.fromCharCode(parseInt(hex, 16)),
      );
    if (first === '[') return this.valuesUntil(']', depth);
    if (first === '(') return this.literalString();
    if (first !== '<') return new Word(isDouble ? '>>' : first);
    if (!isDouble) return this.hexString();
    const dictionary = new Dictionary();
    const items = this.valuesUntil('>>', depth);
    for (let i = 0; i + 1 < items.length; i += 2)
      if (typeof items[i] === 'string') dictionary.set(items[i] as string, items[i + 1]);
    return dictionary;
  }

  /** Where the text next occurs, from here on, or -1. */
  find(text: string): number {
    const { bytes } = this;
    const first = text.charCodeAt(0);
    for (let at = bytes.indexOf(first, this.at); at >= 0; at = bytes.indexOf(first, at + 1)) {
      let k = 1;
      while (k < text.length && bytes[at + k] === text.charCodeAt(k)) k++;
      if (k === text.length) return at;
    }
    return -1;
  }

  /** Passes over the data of an inline image, up to its EI. */
  skipImage(): void {
    for (let at = this.find('EI'); at >= 0; at = this.find('EI')) {
      this.at = at + 2;
      if (SPACES.has(this.bytes[at - 1]) && SPACES.has(this.bytes[at + 2] ?? 0)) return;
    }
    this.at = this.bytes.length;
  }

  private valuesUntil(closer: string, depth: number): Value[] {
    const values: Value[] = [];
    for (
      let item = this.next(depth + 1);
      !(item instanceof Word && item.text === closer);
      item = this.next(depth + 1)
    ) {
      if (item === undefined) throw new InputError('The PDF is cut off.');
      if (!(item instanceof Word)) values.push(item);
      else if (item.text === 'R') values.push(new Reference(Number(values.splice(-2)[0])));
    }
    return values;
  }

  private skipSpace(): void {
    const { bytes } = this;
    for (let isComment = false; this.at < bytes.length; this.at++) {
      isComment =
        bytes[this.at] === 0x25 || (isComment && bytes[this.at] !== 0x0a && bytes[this.at] !== 0x0d);
      if (!isComment && !SPACES.has(bytes[this.at])) return;
    }
  }

  private word(): string {
    const { bytes } = this;
    let text = '';
    for (
      ;
      this.at < bytes.length && !SPACES.has(bytes[this.at]) && !DELIMITERS.has(bytes[this.at]);
      this.at++
    ) {
      if (text.length < MAX_WORD) text += String.fromCharCode(bytes[this.at]);
    }
    return text;
  }

  private literalString(): Uint8Array {
    const { bytes } = this;
    const start = this.at;
    for (let open = 1; this.at < bytes.length && open > 0; this.at++) {
      if (bytes[this.at] === 0x5c) this.at++;
      else open += bytes[this.at] === 0x28 ? 1 : bytes[this.at] === 0x29 ? -1 : 0;
    }
    const raw = bytes.subarray(start, this.at - 1);
    if (!raw.includes(0x5c)) return raw;
    const escapes: Partial<Record<string, string>> = {
      n: '\n',
      r: '\r',
      t: '\t',
      b: '\b',
      f: '\f',
      '\n': '',
      '\r': '',
    };
    const text = strFromU8(raw, true).replace(/\\([0-7]{1,3}|[^])/g, (_, code: string) =>
      /^[0-7]/.test(code) ? String.fromCharCode(parseInt(code, 8)) : (escapes[code] ?? code),
    );
    return strToU8(text, true);
  }

  private hexString(): Uint8Array {
    const end = this.bytes.indexOf(0x3e, this.at) + 1 || this.bytes.length;
    const digits = this.bytes.subarray(this.at, end);
    this.at = end;
    return fromHex(digits);
  }
}

export function fromHex(bytes: Uint8Array): Uint8Array {
  const digits = strFromU8(bytes, true)
    .split('>')[0]
    .replace(/[^\da-f]/gi, '');
  return Uint8Array.from({ length: Math.ceil(digits.length / 2) }, (_, i) =>
    parseInt(digits.slice(2 * i, 2 * i + 2).padEnd(2, '0'), 16),
  );
}
