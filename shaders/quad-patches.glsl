// The twin of worker/surface/quad-patches.ts.

int rimPoint(int side, int k) {
  return ivec4(4 * k, 12 + k, 15 - 4 * k, 3 - k)[side];
}

Point evaluate(vec2 uv) {
  Point sum = ZERO;
  vec4 along = bernstein(uv.x);
  for (int i = 0; i < 4; i++) addRow(sum, 4 * i, along[i] * bernstein(uv.y));
#ifdef GREGORY
  // Each inner point slides between what its two edges want of it.
  vec4 fromAfter = vec4(uv.y, 1.0 - uv.x, 1.0 - uv.y, uv.x);
  vec4 fromBefore = fromAfter.wxyz;
  vec4 shares = 9.0 * uv.x * uv.y * fromAfter.y * fromAfter.z * (1.0 - fromAfter) * (1.0 - fromBefore) * fromAfter / (fromAfter + fromBefore);
  addRow(sum, 16, shares);
  for (int corner = 0; corner < 4; corner++) add(sum, control(ivec4(5, 9, 10, 6)[corner]), -shares[corner]);
#endif
  return sum;
}
