// The twin of worker/surface/interpolants/charrot-gregory.ts (Hettinga et al. 2019, section 2.5). It follows mean-value.glsl.

// The interpolator of the corner at the side's start, gathered by control point.
float addSide(inout Point sum, int side, float s, vec3 h) {
  int after = SIDE_POINTS * side;
  int before = SIDE_POINTS * ((side + sides - 1) % sides);
  float u = h.x;
  float v = h.y;
  // Equation (3).
  float weight = 1.0 / (u * u * v * v + TINY);
  float twist = 9.0 * u * v / (u + v + TINY);
  addRow(sum, after, weight * (bernstein(u) - vec4(1.0, 0.0, 0.0, 0.0)));
  addRow(sum, before, weight * bernstein(1.0 - v));
  addRow(sum, after + ACROSS, weight * v * (3.0 * bernstein(u) + vec4(twist - 3.0, -twist, 0.0, 0.0)));
  addRow(sum, before + ACROSS, weight * u * (3.0 * bernstein(1.0 - v) + vec4(0.0, 0.0, -twist, twist - 3.0)));
  return weight;
}
