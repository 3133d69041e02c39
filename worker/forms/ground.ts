/** What forms are built on. */
import { bevelSettings, raiseBevel, type Bevel } from '../contour/bevel';
import { facetsOf } from '../contour/facets';
import type { StrokeLine } from '../contour/strand';
import { DEFAULT_CONTOUR, type ContourDocument } from '../document/contour';
import { InputError } from '../errors';
import { resolve } from '../geometry/booleans';
import { longerSide, type Box } from '../geometry/box';
import { toleranceFor } from '../geometry/flatten';
import { outlineBounds, outlineRings, type Outline } from '../geometry/outline';
import { ringsToPath } from '../geometry/path';
import { vertexCount, type Ring } from '../geometry/polygon';
import type { Memo } from '../memo';

/** The geometry of a layer, or of a file. Its parts are read only when an effect needs them. */
export interface Source {
  /** Short, and different for any other geometry that the memo has seen. */
  keyOf(on: 'fill' | 'stroke'): string;
  outline(on: 'fill' | 'stroke'): Outline;
  /** The centre lines of its stroke, and whether the stroke lies to one side of them. */
  lines(): { lines: StrokeLine[]; isOneSided: boolean };
}

const BYTES_A_FACE = 670;
export const BYTES_A_POINT = 150;
/** Finer than a roof's: a dome's rim is upright, so light shows the least kink in it. */
const FINE = { tolerances: 0.2, maxTurn: Math.PI / 45 };

export const outlineBytes = (outline: Outline): number =>
  BYTES_A_POINT *
  outline.reduce((sum, { path }) => path.reduce((n, { curves }) => n + curves.length, sum), 0);

/** One outline, and what has been worked out from it. */
export class Ground {
  readonly bounds: Box;
  readonly tolerance: number;

  constructor(
    private readonly key: string,
    readonly outline: Outline,
    private readonly memo: Memo,
    private readonly report?: (share: number) => void,
  ) {
    this.bounds = this.keep(
      'bounds',
      () => outlineBounds(outline),
      () => 0,
    );
    this.tolerance = toleranceFor(longerSide(this.bounds));
  }

  keep<Value>(name: string, make: () => Value, bytesOf: (value: Value) => number): Value {
    return this.memo.get(`${this.key} ${name}`, make, bytesOf);
  }

  keepRings(name: string, make: () => Ring[]): Ring[] {
    return this.keep(name, make, (rings) => BYTES_A_POINT * vertexCount(rings));
  }

  rings(): Ring[] {
    const flatness = { tolerance: FINE.tolerances * this.tolerance, maxTurn: FINE.maxTurn };
    const rings = this.keepRings('rings', () =>
      this.tolerance > 0 ? outlineRings(this.outline, flatness) : [],
    );
    if (rings.length === 0) throw new InputError('The outline encloses no area. Draw a closed shape.');
    return rings;
  }

  bevel(document: ContourDocument): Bevel {
    const settings = bevelSettings(document);
    return this.keep(
      JSON.stringify(settings),
      () => raiseBevel(this.outline, settings, this.report),
      ({ inside, outside }) => BYTES_A_FACE * (inside.length + outside.length),
    );
  }

  /** The outline moved outward, or inward for a negative amount: a level of the roof. Light makes its curves finer. */
  movedRings(amount: number, corners: ContourDocument['corners'], strength: number): Ring[] {
    return this.keepRings(`moved ${amount} ${corners} ${strength}`, () => {
      const document: ContourDocument = {
        ...DEFAULT_CONTOUR,
        corners,
        light: { angle: 0, strength },
        ...(amount > 0 ? { side: 'outside', reach: amount } : { depth: -amount }),
      };
      const bevel = this.bevel(document);
      return amount > 0
        ? facetsOf(bevel, { ...document, side: 'both' }).regionRings
        : resolve(facetsOf(bevel, document).top, 'evenodd');
    });
  }

  /** The ground that an effect stands on, after its offset. */
  offsetFor({ offset, side, corners }: ContourDocument): Ground {
    if (!offset) return this;
    const amount = side === 'outside' ? offset : -offset;
    const rings = this.movedRings(amount, corners, 1);
    if (rings.length === 0)
      throw new InputError(`An offset of ${offset} px leaves nothing of the shape. Make it smaller.`);
    const outline: Outline = [{ path: ringsToPath(rings), rule: 'nonzero' }];
    return new Ground(`${this.key} ${amount} ${corners}`, outline, this.memo, this.report);
  }
}
