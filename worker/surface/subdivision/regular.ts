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
    const controls = NO_CONTROLS.slice();
    for (let corner = 0; corner < 4; corner++) {
      const half = 4 * face + corner;
      const { at, along, back } = CORNERS[corner];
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

/** The four cubic B-spline weights at each of the parameters, in a row. */
export function splineWeights(parameters: readonly number[]): Float64Array {
  const half = (t: number): number => (t * t * (3 * t - 6) + 4) / 6;
  const weights = new Float64Array(4 * parameters.length);
  parameters.forEach((t, k) => {
    const s = 1 - t;
    weights[4 * k] = (s * s * s) / 6;
    weights[4 * k + 1] = half(t);
    weights[4 * k + 2] = half(s);
    weights[4 * k + 3] = (t * t * t) / 6;
  });
  return weights;
}

/** Evaluates gathered controls at every pair of parameters, u outermost, writing two of every `stride` values from `at` on. */
export function evaluateSpline(
  p: Float64Array,
  us: Float64Array,
  vs: Float64Array,
  out: Float32Array | Float64Array,
  at: number,
  stride: number,
): void {
  for (let i = 0; i < us.length; i += 4) {
    const u0 = us[i];
    const u1 = us[i + 1];
    const u2 = us[i + 2];
    const u3 = us[i + 3];
    const a0 = u0 * p[0] + u1 * p[4] + u2 * p[8] + u3 * p[12];
    const a1 = u0 * p[1] + u1 * p[5] + u2 * p[9] + u3 * p[13];
    const a2 = u0 * p[2] + u1 * p[6] + u2 * p[10] + u3 * p[14];
    const a3 = u0 * p[3] + u1 * p[7] + u2 * p[11] + u3 * p[15];
    const b0 = u0 * p[16] + u1 * p[20] + u2 * p[24] + u3 * p[28];
    const b1 = u0 * p[17] + u1 * p[21] + u2 * p[25] + u3 * p[29];
    const b2 = u0 * p[18] + u1 * p[22] + u2 * p[26] + u3 * p[30];
    const b3 = u0 * p[19] + u1 * p[23] + u2 * p[27] + u3 * p[31];
    for (let j = 0; j < vs.length; j += 4, at += stride) {
      const v0 = vs[j];
      const v1 = vs[j + 1];
      const v2 = vs[j + 2];
      const v3 = vs[j + 3];
      out[at] = v0 * a0 + v1 * a1 + v2 * a2 + v3 * a3;
      out[at + 1] = v0 * b0 + v1 * b1 + v2 * b2 + v3 * b3;
    }
  }
}
