// The twin of worker/surface/interpolants/gregory.ts (Hettinga et al. 2019, section 2.4). It follows mean-value.glsl.

float addSide(inout Point sum, int side, float s, vec3 h) {
  vec3 squared = h * h;
  // B(s) times mu, equation (1).
  vec4 weights = bernstein(s) * squared.xxzz / (squared.xxzz + squared.y + TINY);
  vec4 inward = bernstein(h.y);
  addRow(sum, SIDE_POINTS * side, weights * (inward.x + inward.y));
  addRow(sum, SIDE_POINTS * side + ACROSS, weights * inward.y);
  return dot(weights, vec4(inward.x + inward.y));
}
