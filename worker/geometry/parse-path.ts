/** Reads SVG path data in one pass. The library svgpath takes quadratic time over a long run of coordinates. */
import { InputError } from '../errors';
import { arcCurves } from './arc';
import { lineCurve, type Curve } from './bezier';
import type { Point } from './matrix';
import type { Path, Subpath } from './path';

/** Far past any artwork, and small enough that products of coordinates cannot overflow. */
const MAX_COORDINATE = 1e12;

const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
const FLAG = /[01]/y;
const COMMAND = /[mzlhvcsqta]/iy;
const GAP = /[\s,]*/y;

export const parsePath = (data: string): Path => parsePathAndDots(data).path;

/** `dots` are the subpaths of no length, which only a stroke's caps can show. */
export function parsePathAndDots(data: string): { path: Path; dots: Point[] } {
  const [tokens, pen] = [new Tokens(data), new Pen()];
  for (let command = ''; !tokens.isAtEnd();) {
    // Coordinates without a command repeat the last one; after a move they draw lines.
    const repeated = command === 'M' ? 'L' : command === 'm' ? 'l' : command;
    const given = tokens.take(COMMAND);
    if (command === '' && given?.toUpperCase() !== 'M') throw tokens.lacks('a move');
    if (!given && (command === 'Z' || command === 'z')) throw tokens.lacks('a command');
    follow((command = given ?? repeated), tokens, pen);
  }
  pen.move([0, 0]);
  return { path: pen.path, dots: pen.dots };
}

function follow(command: string, tokens: Tokens, pen: Pen): void {
  const kind = command.toUpperCase();
  const x = kind === command ? 0 : pen.x;
  const y = kind === command ? 0 : pen.y;
  const point = (): Point => [x + tokens.number(), y + tokens.number()];
  switch (kind) {
    case 'M':
      return pen.move(point());
    case 'L':
      return pen.line(x + tokens.number(), y + tokens.number());
    case 'H':
      return pen.line(x + tokens.number(), pen.y);
    case 'V':
      return pen.line(pen.x, y + tokens.number());
    case 'C':
    case 'S':
      return pen.cubic(kind === 'C' ? point() : pen.mirrored('cubic'), point(), point());
    case 'Q':
    case 'T':
      return pen.quadratic(kind === 'Q' ? point() : pen.mirrored('quadratic'), point());
    case 'A': {
      const radii: Point = [tokens.number(), tokens.number()];
      const arc = { radii, tilt: tokens.number(), isLarge: tokens.flag(), isClockwise: tokens.flag() };
      const end = point();
      if (radii.includes(0) || (end[0] === pen.x && end[1] === pen.y)) return pen.line(...end);
      return arcCurves([pen.x, pen.y], end, arc).forEach((curve) => pen.add(curve));
    }
    default:
      return pen.close();
  }
}

class Tokens {
  private at = 0;

  constructor(private readonly text: string) {}

  isAtEnd(): boolean {
    this.skip(GAP);
    return this.at === this.text.length;
  }

  take(pattern: RegExp): string | undefined {
    this.skip(GAP);
    const start = this.at;
    return this.skip(pattern) ? this.text.slice(start, this.at) : undefined;
  }

  number(): number {
    const text = this.take(NUMBER);
    if (!text) throw this.lacks('a number');
    return Number(text);
  }

  flag(): boolean {
    const text = this.take(FLAG);
    if (!text) throw this.lacks('a flag of 0 or 1');
    return text === '1';
  }

  lacks(what: string): InputError {
    return new InputError(`The path data is damaged: it needs ${what} at character ${this.at + 1}.`);
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const isThere = pattern.test(this.text);
    if (isThere) this.at = pattern.lastIndex;
    return isThere;
  }
}

class Pen {
  readonly path: Path = [];
  readonly dots: Point[] = [];
  x = 0;
  y = 0;
  private start: Point = [0, 0];
  private hasTouched = false;
  private open: Subpath | undefined;
  /** The last handle of the last curve, which a smooth one of the same kind mirrors. */
  private handle: { kind: 'cubic' | 'quadratic'; point: Point } | undefined;

  move(to: Point): void {
    if (this.hasTouched && !this.open) this.dots.push(this.start);
    this.hasTouched = false;
    [this.x, this.y] = this.start = to;
    this.open = this.handle = undefined;
  }

  line(x: number, y: number): void {
    this.add(lineCurve(this.x, this.y, x, y));
  }

  cubic(first: Point, second: Point, end: Point): void {
    this.add([this.x, this.y, first[0], first[1], second[0], second[1], end[0], end[1]]);
    this.handle = { kind: 'cubic', point: second };
  }

  quadratic(point: Point, end: Point): void {
    const toward = (x: number, y: number): Point => [(x + 2 * point[0]) / 3, (y + 2 * point[1]) / 3];
    this.cubic(toward(this.x, this.y), toward(...end), end);
    this.handle = { kind: 'quadratic', point };
  }

  mirrored(kind: 'cubic' | 'quadratic'): Point {
    const [x, y] = this.handle?.kind === kind ? this.handle.point : [this.x, this.y];
    return [2 * this.x - x, 2 * this.y - y];
  }

  close(): void {
    this.line(...this.start);
    if (this.open) this.open.isClosed = true;
    this.move(this.start);
  }

  /** A curve that is only a point is left out. */
  add(curve: Curve): void {
    let isPoint = true;
    for (let i = 0; i < curve.length; i++) {
      if (!(Math.abs(curve[i]) <= MAX_COORDINATE))
        throw new InputError('The path has a coordinate that is too large to draw.');
      isPoint &&= curve[i] === curve[i % 2];
    }
    this.x = curve[6];
    this.y = curve[7];
    this.handle = undefined;
    this.hasTouched = true;
    if (isPoint) return;
    if (!this.open) this.path.push((this.open = { curves: [], isClosed: false }));
    this.open.curves.push(curve);
  }
}
