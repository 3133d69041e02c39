import { lineCurve, type Curve } from '../../geometry/bezier';
import { subtract } from '../../geometry/booleans';
import { longerSide } from '../../geometry/box';
import { toleranceFor } from '../../geometry/flatten';
import { IDENTITY, type Matrix, type Point } from '../../geometry/matrix';
import {
  clipOutline,
  outlineBounds,
  outlineRings,
  transformOutline,
  type Outline,
} from '../../geometry/outline';
import { ringsToPath, type Path } from '../../geometry/path';

export const boxOutline = ([x0, y0, x1, y1]: number[], matrix: Matrix): Outline =>
  transformOutline(matrix, [{ path: ringsToPath([[x0, y0, x1, y0, x1, y1, x0, y1]]), rule: 'nonzero' }]);

/** Smallest first, since its curves are the likeliest to survive. */
export function intersection(clips: readonly Outline[]): Outline {
  return clips
    .toSorted((a, b) => longerSide(outlineBounds(a)) - longerSide(outlineBounds(b)))
    .reduce((sum, clip) => (sum.length > 0 ? clipOutline(sum, clip) : sum));
}

/** The part of an outline outside another, as a fine polygon. */
export function without(outline: Outline, hole: Outline): Outline {
  if (outline.length === 0) return outline;
  const flatness = { tolerance: toleranceFor(longerSide(outlineBounds(outline))) / 4, maxTurn: Math.PI / 18 };
  const rest = subtract(outlineRings(outline, flatness), outlineRings(hole, flatness));
  return rest.length > 0 ? [{ path: ringsToPath(rest), rule: 'nonzero' }] : [];
}

const OPERANDS = new Map(Object.entries({ m: 2, l: 2, c: 6, v: 4, y: 4, re: 4, h: 0 }));

/** Collects the path that the next painting operator will use. */
export class Pen {
  private path: Path = [];
  private at: Point = [0, 0];
  private isDown = false;

  /** Returns whether the operator was one that builds paths. */
  follow(operator: string, v: number[]): boolean {
    if (!OPERANDS.has(operator)) return false;
    if (v.length !== OPERANDS.get(operator) || !v.every((value) => Math.abs(value) < 1e9)) return true;
    const [x, y] = this.at;
    if (operator === 'l') this.add(lineCurve(x, y, v[0], v[1]));
    else if (operator === 'c') this.add([x, y, ...v]);
    else if (operator === 'v') this.add([x, y, x, y, ...v]);
    else if (operator === 'y') this.add([x, y, ...v, v[2], v[3]]);
    else if (operator === 'h') this.close();
    else [this.at, this.isDown] = [[v[0], v[1]], false];
    if (operator === 're')
      this.path.push(...boxOutline([v[0], v[1], v[0] + v[2], v[1] + v[3]], IDENTITY)[0].path);
    return true;
  }

  take(closes: boolean): Path {
    if (closes) this.close();
    const { path } = this;
    [this.path, this.isDown] = [[], false];
    return path;
  }

  private add(curve: Curve): void {
    if (!this.isDown) this.path.push({ curves: [], isClosed: false });
    this.path[this.path.length - 1].curves.push(curve);
    [this.at, this.isDown] = [[curve[6], curve[7]], true];
  }

  private close(): void {
    const last = this.path.at(-1);
    if (!last || !this.isDown) return;
    this.add(lineCurve(...this.at, last.curves[0][0], last.curves[0][1]));
    [last.isClosed, this.isDown] = [true, false];
  }
}
