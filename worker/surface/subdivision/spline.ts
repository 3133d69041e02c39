/**
 * Uniform bicubic B-splines. Nearly every number of a subdivision surface is written here. Channels go two at a
 * time, which is quicker than one or four: a `pair` is the 4 x 4 net of one, and from 16 on that of the other.
 */
import { NONE } from '../../geometry/half-edges';

/** `count` by `count` parameters, `step` apart, from (u, v) on. */
export interface Samples {
  u: number;
  v: number;
  step: number;
  count: number;
}

/** Reads a pair at the 16 controls from `first` on. */
export function gather(
  controls: Int32Array,
  first: number,
  values: Float64Array,
  channels: number,
  channel: number,
  pair: Float64Array,
): void {
  let isWhole = true;
  for (let k = 0; k < 16; k++) {
    const control = controls[(first + k) | 0];
    if (control < 0) {
      isWhole = false;
    } else {
      const at = (Math.imul(channels, control) + channel) | 0;
      pair[k] = values[at];
      pair[16 + k] = values[(at + 1) | 0];
    }
  }
  if (isWhole) return;
  // Controls beyond a crease are mirrored through it, which makes it the B-spline curve of its own points.
  for (let at = 0; at < 32; at += 16) {
    if (controls[first + 1] === NONE) mirror(pair, at, 1, 4);
    if (controls[first + 13] === NONE) mirror(pair, at + 12, 1, -4);
    if (controls[first + 4] === NONE) mirror(pair, at, 4, 1);
    if (controls[first + 7] === NONE) mirror(pair, at + 3, 4, -1);
  }
}

/** Makes up one outer row or column of a net. */
function mirror(net: Float64Array, first: number, along: number, inward: number): void {
  for (let k = 0, at = first; k < 4; k++, at += along) net[at] = 2 * net[at + inward] - net[at + 2 * inward];
}

/** Turns a cubic B-spline's four controls into the coefficients of 1, t, t² and t³, in place. */
function toPowers(p: Float64Array, at: number, step: number): void {
  const a = p[at];
  const b = p[at + step];
  const c = p[at + 2 * step];
  const d = p[at + 3 * step];
  const bend = a - 2 * b + c;
  p[at] = b + (1 / 6) * bend;
  p[at + step] = 0.5 * (c - a);
  p[at + 2 * step] = 0.5 * bend;
  p[at + 3 * step] = (1 / 6) * (d - a) + 0.5 * (b - c);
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
      out[(at + 1) | 0] = b0 + v * (b1 + v * (b2 + v * b3));
    }
  }
}

/** An alpha that is 1 but for the rounding of the stencils. */
const OPAQUE = 1 - 1e-12;

/** The nets of red, green and blue, one after another. */
const rgb = new Float64Array(48);

/**
 * `gather` and `evaluateSpline` for the four channels of most colours, with no work for alpha. It writes nothing, and
 * returns false, unless all 16 controls exist and are opaque.
 */
export function evaluateOpaque(
  controls: Int32Array,
  first: number,
  colours: Float64Array,
  { u: firstU, v: firstV, step, count }: Samples,
  out: Float32Array | Float64Array,
  at: number,
  stride: number,
): boolean {
  const p = rgb;
  for (let k = 0; k < 16; k++) {
    const from = controls[(first + k) | 0] << 2;
    // A corner's slopes can take a control's alpha past 1.
    if (from < 0 || colours[from | 3] < OPAQUE || colours[from | 3] > 2 - OPAQUE) return false;
    p[k] = colours[from];
    p[16 + k] = colours[from | 1];
    p[32 + k] = colours[from | 2];
  }
  for (let row = 0; row < 48; row += 4) toPowers(p, row, 1);
  for (let k = 0; k < 12; k++) toPowers(p, 16 * (k >> 2) + (k & 3), 4);
  for (let i = 0, u = firstU; i < count; i++, u += step) {
    const r0 = p[0] + u * (p[4] + u * (p[8] + u * p[12]));
    const r1 = p[1] + u * (p[5] + u * (p[9] + u * p[13]));
    const r2 = p[2] + u * (p[6] + u * (p[10] + u * p[14]));
    const r3 = p[3] + u * (p[7] + u * (p[11] + u * p[15]));
    const g0 = p[16] + u * (p[20] + u * (p[24] + u * p[28]));
    const g1 = p[17] + u * (p[21] + u * (p[25] + u * p[29]));
    const g2 = p[18] + u * (p[22] + u * (p[26] + u * p[30]));
    const g3 = p[19] + u * (p[23] + u * (p[27] + u * p[31]));
    const b0 = p[32] + u * (p[36] + u * (p[40] + u * p[44]));
    const b1 = p[33] + u * (p[37] + u * (p[41] + u * p[45]));
    const b2 = p[34] + u * (p[38] + u * (p[42] + u * p[46]));
    const b3 = p[35] + u * (p[39] + u * (p[43] + u * p[47]));
    for (let j = 0, v = firstV; j < count; j++, v += step, at = (at + stride) | 0) {
      out[at] = r0 + v * (r1 + v * (r2 + v * r3));
      out[(at + 1) | 0] = g0 + v * (g1 + v * (g2 + v * g3));
      out[(at + 2) | 0] = b0 + v * (b1 + v * (b2 + v * b3));
      out[(at + 3) | 0] = 1;
    }
  }
  return true;
}
