/** A quad whose surroundings are regular is exactly a bicubic B-spline, and needs no more subdivision. */
import { NONE } from '../../geometry/half-edges';
import type { Net } from './net';

/** For each corner of the quad: its place among the 4 x 4 controls, and the steps along the edges after and before it. */
const CORNERS = [
  [5, 4, 1],
  [9, 1, -4],
  [10, -4, -1],
  [6, -1, 4],
];

const SMOOTH = 1;
const CREASE = 2;
const CORNER = 3;
const IRREGULAR = 4;

/** Finds the B-spline controls of a net's quads. */
export class RegularPatches {
  private readonly kinds: Uint8Array;

  constructor(private readonly net: Net) {
    this.kinds = new Uint8Array(net.pin.length);
  }

  /** The 16 controls, with i along the first edge at 4 i + j, and NONE beyond a crease. Undefined if irregular. */
  controlsOf(face: number): number[] | undefined {
    const { net } = this;
    const { origin, twin } = net;
    for (let half = 4 * face; half < 4 * face + 4; half++) if (!this.isRegular(half)) return undefined;
    const controls = new Array<number>(16).fill(NONE);
    for (let corner = 0; corner < 4; corner++) {
      const half = 4 * face + corner;
      const [at, along, back] = CORNERS[corner];
      const across = net.sharpnessOf(half) > 0 ? NONE : net.next(twin[half]);
      const behind = net.sharpnessOf(net.previous(half)) > 0 ? NONE : net.previous(twin[net.previous(half)]);
      controls[at] = origin[half];
      if (across !== NONE) controls[at - back] = origin[net.next(across)];
      if (behind !== NONE) controls[at - along] = origin[behind];
      if (across !== NONE && behind !== NONE) controls[at - along - back] = origin[twin[behind] ^ 2];
    }
    return controls;
  }

  private isRegular(half: number): boolean {
    const { net } = this;
    const kind = (this.kinds[net.origin[half]] ||= this.kindOf(half));
    if (kind === SMOOTH || kind === IRREGULAR) return kind === SMOOTH;
    const before = net.previous(half);
    const [isAfterSharp, isBeforeSharp] = [net.sharpnessOf(half) > 0, net.sharpnessOf(before) > 0];
    if (kind === CORNER) return isAfterSharp && isBeforeSharp;
    // A crease is regular on a side where two quads lie.
    if (isAfterSharp === isBeforeSharp) return false;
    return net.sharpnessOf(isAfterSharp ? net.previous(net.twin[before]) : net.next(net.twin[half])) > 0;
  }

  private kindOf(half: number): number {
    const { net } = this;
    const pin = net.pin[net.origin[half]];
    const fan = net.fan(half);
    let creases = net.twin[fan[0]] === NONE ? 1 : 0;
    for (const each of fan) {
      const sharpness = net.sharpnessOf(each);
      if (sharpness === Infinity) creases++;
      else if (sharpness > 0) return IRREGULAR;
    }
    if (pin === Infinity || creases > 2) return CORNER;
    if (pin > 0) return IRREGULAR;
    return creases === 2 ? CREASE : creases === 0 && fan.length === 4 ? SMOOTH : IRREGULAR;
  }
}

/** One channel of the 16 controls. Those beyond a crease are mirrored through it. */
export function gather(
  controls: readonly number[],
  values: Float64Array,
  channels: number,
  channel: number,
  out: Float64Array,
): void {
  for (let k = 0; k < 16; k++) out[k] = controls[k] === NONE ? 0 : values[channels * controls[k] + channel];
  if (controls[1] === NONE) for (let k = 0; k < 4; k++) out[k] = 2 * out[k + 4] - out[k + 8];
  if (controls[13] === NONE) for (let k = 12; k < 16; k++) out[k] = 2 * out[k - 4] - out[k - 8];
  if (controls[4] === NONE) for (let k = 0; k < 16; k += 4) out[k] = 2 * out[k + 1] - out[k + 2];
  if (controls[7] === NONE) for (let k = 3; k < 16; k += 4) out[k] = 2 * out[k - 1] - out[k - 2];
}

/** The four cubic B-spline weights at each of the parameters, in a row. */
export function splineWeights(parameters: readonly number[]): Float64Array {
  const half = (t: number): number => (t * t * (3 * t - 6) + 4) / 6;
  return Float64Array.from(parameters.flatMap((t) => [(1 - t) ** 3 / 6, half(t), half(1 - t), t ** 3 / 6]));
}

/** Evaluates gathered controls at every pair of parameters, u outermost, writing every `stride`-th value from `at` on. */
export function evaluateSpline(
  p: Float64Array,
  us: Float64Array,
  vs: Float64Array,
  out: Float32Array | Float64Array,
  at: number,
  stride: number,
): void {
  for (let i = 0; i < us.length; i += 4) {
    const a = us[i] * p[0] + us[i + 1] * p[4] + us[i + 2] * p[8] + us[i + 3] * p[12];
    const b = us[i] * p[1] + us[i + 1] * p[5] + us[i + 2] * p[9] + us[i + 3] * p[13];
    const c = us[i] * p[2] + us[i + 1] * p[6] + us[i + 2] * p[10] + us[i + 3] * p[14];
    const d = us[i] * p[3] + us[i + 1] * p[7] + us[i + 2] * p[11] + us[i + 3] * p[15];
    for (let j = 0; j < vs.length; j += 4, at += stride)
      out[at] = vs[j] * a + vs[j + 1] * b + vs[j + 2] * c + vs[j + 3] * d;
  }
}
