/**
 * Carries the known values of a plane smoothly into its gaps, which are NaN, in place. Each gap starts from a plane of
 * half the size, and each sweep then takes it nearer to the mean of its neighbours. With nothing known, all is 0.
 */
export function fillGaps(plane: Float32Array, width: number, height: number, sweeps: number): Float32Array {
  if (plane.length <= 1) return plane.fill(plane[0] || 0);
  if (!plane.includes(NaN)) return plane;
  const [columns, rows] = [(width + 1) >> 1, (height + 1) >> 1];
  const [half, counts] = [new Float32Array(columns * rows), new Uint8Array(columns * rows)];
  const isGap = new Uint8Array(plane.length);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      if (Number.isNaN(plane[at])) isGap[at] = 1;
      else {
        half[(y >> 1) * columns + (x >> 1)] += plane[at];
        counts[(y >> 1) * columns + (x >> 1)]++;
      }
    }
  }
  for (let at = 0; at < half.length; at++) half[at] /= counts[at];
  fillGaps(half, columns, rows, sweeps);
  for (let sweep = 0; sweep <= sweeps; sweep++) {
    for (let y = 0, at = 0; y < height; y++) {
      const [up, down] = [y > 0 ? width : 0, y < height - 1 ? width : 0];
      for (let x = 0; x < width; x++, at++) {
        if (!isGap[at]) continue;
        if (sweep === 0) plane[at] = valueIn(half, columns, rows, (x + 0.5) / 2, (y + 0.5) / 2);
        else {
          const sides = plane[x > 0 ? at - 1 : at] + plane[x < width - 1 ? at + 1 : at];
          plane[at] = (sides + plane[at - up] + plane[at + down]) / 4;
        }
      }
    }
  }
  return plane;
}

/** Between pixel centres. Beyond the plane, its rim carries on. */
export function valueIn(plane: Float32Array, width: number, height: number, x: number, y: number): number {
  const u = Math.max(0, Math.min(x - 0.5, width - 1));
  const v = Math.max(0, Math.min(y - 0.5, height - 1));
  const at = (v | 0) * width + (u | 0);
  const right = u < width - 1 ? 1 : 0;
  const below = v < height - 1 ? at + width : at;
  const upper = plane[at] + (u - (u | 0)) * (plane[at + right] - plane[at]);
  const lower = plane[below] + (u - (u | 0)) * (plane[below + right] - plane[below]);
  return upper + (v - (v | 0)) * (lower - upper);
}
