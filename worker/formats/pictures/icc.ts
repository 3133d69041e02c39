/** The way from a picture's values to XYZ, as an RGB or grey profile gives it: ICC.1:2022, sections 8 and 10. */
import { labExpand } from '../../colour/spaces';
import { D50, mixPrimaries, type Primaries } from '../../colour/xyz';
import { clamp } from '../../geometry/numbers';
import { nameAt, viewOf } from './bytes';

type Curve = (value: number) => number;
type Stage = (values: number[]) => number[];

export interface Profile {
  /** One for each channel. They come first, and apart, so that they can be tabled. */
  curves: Curve[];
  toXyz: Stage;
}

/** How many parameters each type of parametric curve has. */
const PARAMETERS = [1, 3, 4, 5, 7];

export const matrixProfile = (curves: Curve[], primaries: Primaries): Profile => ({
  curves,
  toXyz: (values) => mixPrimaries(primaries, values),
});

/** Undefined if it is damaged, or for other channels than the picture has. */
export function readProfile(bytes: Uint8Array, isGrey: boolean): Profile | undefined {
  try {
    const profile = new ProfileReader(bytes).read(isGrey);
    const white = profile?.toXyz(profile.curves.map((curve) => curve(1)));
    return white?.every(Number.isFinite) ? profile : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

const tableCurve =
  (table: ArrayLike<number>): Curve =>
  (value) => {
    const place = clamp(value, 0, 1) * (table.length - 1);
    const k = Math.floor(place);
    return place === k ? table[k] : table[k] + (place - k) * (table[k + 1] - table[k]);
  };

const eachThrough =
  (curves: Curve[]): Stage =>
  (values) =>
    curves.map((curve, c) => curve(values[c]));

/** Trilinear. The first channel varies slowest. */
const throughCube =
  (table: Float32Array, sizes: number[]): Stage =>
  (values) => {
    const sum = [0, 0, 0];
    for (let corner = 0; corner < 8; corner++) {
      let [at, weight] = [0, 1];
      for (let c = 0; c < 3; c++) {
        const place = clamp(values[c], 0, 1) * (sizes[c] - 1);
        const step = Math.min(Math.floor(place), sizes[c] - 2) + ((corner >> c) & 1);
        at = at * sizes[c] + step;
        weight *= 1 - Math.abs(place - step);
      }
      for (let c = 0; c < 3; c++) sum[c] += weight * table[3 * at + c];
    }
    return sum;
  };

/** Reading past the end throws a RangeError. */
class ProfileReader {
  private readonly view: DataView;
  private readonly tags = new Map<string, number>();

  constructor(private readonly bytes: Uint8Array) {
    this.view = viewOf(bytes);
    for (let k = 0; k < this.view.getUint32(128); k++)
      this.tags.set(nameAt(bytes, 132 + 12 * k), this.view.getUint32(136 + 12 * k));
  }

  read(isGrey: boolean): Profile | undefined {
    const space = nameAt(this.bytes, 16);
    if (nameAt(this.bytes, 36) !== 'acsp') return undefined;
    if (space === 'GRAY' && isGrey) {
      const [curve] = this.curves(this.tag('kTRC'), 1);
      return { curves: [curve, curve, curve], toXyz: ([grey]) => D50.map((white) => grey * white) };
    }
    if (space !== 'RGB ') return undefined;
    const table = this.tags.get('A2B0') ?? this.tags.get('A2B1');
    if (table !== undefined) return this.tableProfile(table);
    const channels = ['r', 'g', 'b'];
    return matrixProfile(
      channels.flatMap((channel) => this.curves(this.tag(`${channel}TRC`), 1)),
      channels.map((channel) => this.fixed(this.tag(`${channel}XYZ`) + 8, 3)) as Primaries,
    );
  }

  private tag(name: string): number {
    return this.tags.get(name) ?? this.bytes.length;
  }

  private fixed(at: number, length: number): number[] {
    return Array.from({ length }, (_, k) => this.view.getInt32(at + 4 * k) / 0x10000);
  }

  /** From 0 to 1. `width` is in bytes. */
  private table(at: number, length: number, width: number): Float32Array {
    if (at + length * width > this.bytes.length) throw new RangeError('The table is cut off');
    return Float32Array.from({ length }, (_, k) =>
      width === 1 ? this.bytes[at + k] / 0xff : this.view.getUint16(at + 2 * k) / 0xffff,
    );
  }

  /** Several in a row, each padded to four bytes. */
  private curves(at: number, length: number): Curve[] {
    return Array.from({ length }, (): Curve => {
      const start = at + 12;
      if (nameAt(this.bytes, at) === 'curv') {
        const count = this.view.getUint32(at + 8);
        at = start + 4 * Math.ceil(count / 2);
        if (count > 1) return tableCurve(this.table(start, count, 2));
        const gamma = count === 0 ? 1 : this.view.getUint16(start) / 0x100;
        return (x) => Math.max(0, x) ** gamma;
      }
      const type = this.view.getUint16(at + 8);
      if (type >= PARAMETERS.length) throw new RangeError('The curve is of no known type');
      const [g, a = 1, b = 0, c = 0, d = 0, e = 0, f = 0] = this.fixed(start, PARAMETERS[type]);
      at = start + 4 * PARAMETERS[type];
      const power: Curve = (x) => Math.max(0, a * x + b) ** g;
      return type < 3 ? (x) => power(x) + c : (x) => (x >= d ? power(x) + e : c * x + f);
    });
  }

  private tableProfile(at: number): Profile | undefined {
    const type = nameAt(this.bytes, at);
    if (this.bytes[at + 8] !== 3 || this.bytes[at + 9] !== 3 || !/^(mft[12]|mAB )$/.test(type))
      return undefined;
    const { curves, stages } = type === 'mAB ' ? this.freeStages(at) : this.fixedStages(at, Number(type[3]));
    const isLab = nameAt(this.bytes, 20) === 'Lab ';
    // The older 16-bit tables put full lightness at 0xff00.
    const scale = type === 'mft2' ? 0xffff / 0xff00 : 1;
    return {
      curves,
      toXyz(values) {
        const [l, a, b] = stages.reduce((passed, stage) => stage(passed), values);
        if (!isLab) return [l, a, b].map((value) => (value * 0xffff) / 0x8000);
        const y = (100 * scale * l + 16) / 116;
        const compressed = [y + (255 * scale * a - 128) / 500, y, y - (255 * scale * b - 128) / 200];
        return compressed.map((value, c) => D50[c] * labExpand(value));
      },
    };
  }

  /** lut8Type and lut16Type: curves, a cube, and curves. */
  private fixedStages(at: number, width: number): { curves: Curve[]; stages: Stage[] } {
    const size = this.bytes[at + 10];
    const [before, after] = [48, 50].map((place) => (width === 1 ? 256 : this.view.getUint16(at + place)));
    let end = at + (width === 1 ? 48 : 52);
    const next = (length: number): Float32Array =>
      this.table((end += length * width) - length * width, length, width);
    const curves = [before, before, before].map(next).map(tableCurve);
    const cube = throughCube(next(3 * size ** 3), [size, size, size]);
    return { curves, stages: [cube, eachThrough([after, after, after].map(next).map(tableCurve))] };
  }

  /** lutAToBType: curves, a cube, curves, a matrix and curves, of which any may be missing. */
  private freeStages(at: number): { curves: Curve[]; stages: Stage[] } {
    const [last, matrix, middle, cube, first] = [12, 16, 20, 24, 28].map((place) =>
      this.view.getUint32(at + place),
    );
    const curvesAt = (offset: number): Curve[] =>
      offset ? this.curves(at + offset, 3) : Array<Curve>(3).fill((x) => x);
    const stages: Stage[] = [];
    if (cube) {
      const sizes = [...this.bytes.subarray(at + cube, at + cube + 3)];
      const table = this.table(
        at + cube + 20,
        3 * sizes[0] * sizes[1] * sizes[2],
        this.bytes[at + cube + 16],
      );
      stages.push(throughCube(table, sizes));
    }
    stages.push(eachThrough(curvesAt(middle)));
    if (matrix) {
      const m = this.fixed(at + matrix, 12);
      stages.push(([x, y, z]) =>
        [0, 1, 2].map((r) => m[3 * r] * x + m[3 * r + 1] * y + m[3 * r + 2] * z + m[9 + r]),
      );
    }
    return { curves: curvesAt(first), stages: [...stages, eachThrough(curvesAt(last))] };
  }
}
