// The twin of worker/surface/interpolants/quad.ts. worker/surface/patch.ts draws the net.

int rimPoint(int side, int k) {
  return ivec4(4 * k, 12 + k, 15 - 4 * k, 3 - k)[side];
}

Point evaluate(vec2 uv) {
  Point sum = ZERO;
  vec4 along = bernstein(uv.x);
  for (int i = 0; i < 4; i++) addRow(sum, 4 * i, along[i] * bernstein(uv.y));
#ifdef GREGORY
  // For each corner: the distances from the sides after and before it. Its inner point slides from A to B by a / (a + b).
  vec4 a = vec4(uv.y, 1.0 - uv.x, 1.0 - uv.y, uv.x);
  vec4 b = a.wxyz;
  vec4 shares = 9.0 * uv.x * uv.y * a.y * a.z * (1.0 - a) * (1.0 - b) * a / (a + b);
  addRow(sum, 16, shares);
  for (int corner = 0; corner < 4; corner++) add(sum, control(ivec4(5, 9, 10, 6)[corner]), -shares[corner]);
#endif
  return sum;
}
