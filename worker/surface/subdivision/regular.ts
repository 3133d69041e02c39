/** A quad whose surroundings are regular is exactly a bicubic B-spline, and needs no more subdivision. */
import { NONE } from '../../geometry/half-edges';
import type { Net } from './net';

/** For each corner of the quad: its place among the 4 x 4 controls, and the steps along the edges after and before it. */
const CORNERS = [
  { at: 5, along: 4, back: 1 },
  { at: 9, along: 1, back: -4 },
  { at: 10, along: -4, back: -1 },
  { at: 6, along: -1, back: 4 },
];

const NO_CONTROLS = Array.from({ length: 16 }, () => NONE);

const SIXTH = 1 / 6;

const SMOOTH = 1;
const ON_CREASE = 2;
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
    const { vertexOf, twinOf } = net;
    for (let half = 4 * face; half < 4 * face + 4; half++) if (!this.isRegular(half)) return undefined;
    const controls = NO_CONTROLS.slice();
    for (let corner = 0; corner < 4; corner++) {
      const half = 4 * face + corner;
      const { at, along, back } = CORNERS[corner];
      const across = net.sharpnessOf(half) > 0 ? NONE : net.next(twinOf[half]);
      const behind =
        net.sharpnessOf(net.previous(half)) > 0 ? NONE : net.previous(twinOf[net.previous(half)]);
      controls[at] = vertexOf[half];
      if (across !== NONE) controls[at - back] = vertexOf[net.next(across)];
      if (behind !== NONE) controls[at - along] = vertexOf[behind];
      if (across !== NONE && behind !== NONE) controls[at - along - back] = vertexOf[twinOf[behind] ^ 2];
    }
    return controls;
  }

  private isRegular(half: number): boolean {
    const { net } = this;
    const kind = (this.kinds[net.vertexOf[half]] ||= this.kindOf(half));
    if (kind === SMOOTH || kind === IRREGULAR) return kind === SMOOTH;
    const before = net.previous(half);
    const [isAfterSharp, isBeforeSharp] = [net.sharpnessOf(half) > 0, net.sharpnessOf(before) > 0];
    if (kind === CORNER) return isAfterSharp && isBeforeSharp;
    // A crease is regular on a side where two quads lie.
    if (isAfterSharp === isBeforeSharp) return false;
    return net.sharpnessOf(isAfterSharp ? net.previous(net.twinOf[before]) : net.next(net.twinOf[half])) > 0;
  }

  private kindOf(half: number): number {
    const { net } = this;
    const pin = net.pin[net.vertexOf[half]];
    if (pin === 0 && net.smoothValence(half) === 4) return SMOOTH;
    const fan = net.fan(half);
    let creases = net.twinOf[fan[0]] === NONE ? 1 : 0;
    for (const each of fan) {
      const sharpness = net.sharpnessOf(each);
      if (sharpness === Infinity) creases++;
      else if (sharpness > 0) return IRREGULAR;
    }
    if (pin === Infinity || creases > 2) return CORNER;
    if (pin > 0) return IRREGULAR;
    return creases === 2 ? ON_CREASE : IRREGULAR;
  }
}

/** Two channels of the 16 controls, the second from 16 on. Those beyond a crease are mirrored through it. */
export function gather(
  controls: readonly number[],
  values: Float64Array,
  channels: number,
  channel: number,
  out: Float64Array,
): void {
  let isWhole = true;
  for (let k = 0; k < 16; k++) {
    const control = controls[k];
    if (control === NONE) {
      isWhole = false;
    } else {
      out[k] = values[channels * control + channel];
      out[16 + k] = values[channels * control + channel + 1];
    }
  }
  if (isWhole) return;
  for (let at = 0; at < 32; at += 16) {
    if (controls[1] === NONE) for (let k = at; k < at + 4; k++) out[k] = 2 * out[k + 4] - out[k + 8];
    if (controls[13] === NONE) for (let k = at + 12; k < at + 16; k++) out[k] = 2 * out[k - 4] - out[k - 8];
    if (controls[4] === NONE) for (let k = at; k < at + 16; k += 4) out[k] = 2 * out[k + 1] - out[k + 2];
    if (controls[7] === NONE) for (let k = at + 3; k < at + 16; k += 4) out[k] = 2 * out[k - 1] - out[k - 2];
  }
}

/** `count` by `count` parameters, `step` apart, from (u, v) on. */
export interface Samples {
  u: number;
  v: number;
  step: number;
  count: number;
}

/** Turns a cubic B-spline's four controls into the coefficients of 1, t, t² and t³, in place. */
function toPowers(p: Float64Array, at: number, step: number): void {
  const a = p[at];
  const b = p[at + step];
  const c = p[at + 2 * step];
  const d = p[at + 3 * step];
  const bend = a - 2 * b + c;
  p[at] = b + SIXTH * bend;
  p[at + step] = 0.5 * (c - a);
  p[at + 2 * step] = 0.5 * bend;
  p[at + 3 * step] = SIXTH * (d - a) + 0.5 * (b - c);
}

/** Evaluates gathered controls, u outermost, writing two of every `stride` values from `at` on. Uses the controls up. */
export function evaluateSpline(
  p: Float64Array,
  { u: firstU, v: firstV, step, count }: Samples,
  out: Float32Array | Float64Array,
  at: number,
  stride: number,
): void {
  for (let row = 0; row < 32; row += 4) toPowers(p, row, 1);
  for (let k = 0; k < 8; k++) toPowers(p, 16 * (k >> 2) + (k & 3), 4);
  for (let i = 0, u = firstU; i < count; i++, u += step) {
    const a0 = p[0] + u * (p[4] + u * (p[8] + u * p[12]));
    const a1 = p[1] + u * (p[5] + u * (p[9] + u * p[13]));
    const a2 = p[2] + u * (p[6] + u * (p[10] + u * p[14]));
    const a3 = p[3] + u * (p[7] + u * (p[11] + u * p[15]));
    const b0 = p[16] + u * (p[20] + u * (p[24] + u * p[28]));
    const b1 = p[17] + u * (p[21] + u * (p[25] + u * p[29]));
    const b2 = p[18] + u * (p[22] + u * (p[26] + u * p[30]));
    const b3 = p[19] + u * (p[23] + u * (p[27] + u * p[31]));
    for (let j = 0, v = firstV; j < count; j++, v += step, at = (at + stride) | 0) {
      out[at] = a0 + v * (a1 + v * (a2 + v * a3));
      out[at + 1] = b0 + v * (b1 + v * (b2 + v * b3));
    }
  }
}
