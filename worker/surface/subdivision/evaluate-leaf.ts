import type { Field } from './field';
import { evaluateSpline, gather, type Samples } from './spline';
import { SPLINE_POINTS, type Supports } from './supports';

const gathered = new Float64Array(2 * SPLINE_POINTS);

/** Writes a field's channels for each sample of a leaf, u outermost, every `stride` values from `at` on. */
export function evaluateLeaf(
  supports: Supports,
  quad: number,
  field: Field,
  samples: Samples,
  out: Float32Array | Float64Array,
  at: number,
  stride: number,
): void {
  if (!supports.isSpline[quad]) return evaluateIrregular(supports, quad, field, samples, out, at, stride);
  for (let channel = 0; channel < field.channels; channel += 2) {
    gather(supports.controls, SPLINE_POINTS * quad, field.values, field.channels, channel, gathered);
    evaluateSpline(gathered, samples, out, at + channel, stride);
  }
}

/** Flat between its corners' limits. */
function evaluateIrregular(
  supports: Supports,
  quad: number,
  field: Field,
  samples: Samples,
  out: Float32Array | Float64Array,
  at: number,
  stride: number,
): void {
  const limits = [0, 1, 2, 3].map((corner) => supports.cornerLimit(quad, corner));
  for (let channel = 0; channel < field.channels; channel++) {
    for (let k = 0; k < 4; k++) gathered[k] = field.limitOfChannel(limits[k], channel);
    evaluateBilinear(gathered, samples, out, at + channel, stride);
  }
}

function evaluateBilinear(
  corners: Float64Array,
  { u: firstU, v: firstV, step, count }: Samples,
  out: Float32Array | Float64Array,
  at: number,
  stride: number,
): void {
  for (let i = 0, u = firstU; i < count; i++, u += step) {
    const near = corners[0] + u * (corners[1] - corners[0]);
    const far = corners[3] + u * (corners[2] - corners[3]);
    for (let j = 0, v = firstV; j < count; j++, v += step, at += stride) out[at] = near + v * (far - near);
  }
}
