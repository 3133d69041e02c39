// The twin of worker/surface/polygon-patches.ts. Coordinates slide past in a window, so faces can be of any size.

int rimPoint(int side, int k) {
  return SIDE_POINTS * side + k;
}

float meanValueWeight(int corner, vec2 point) {
  vec2 ray = domainCorner(corner) - point;
  float tangents = halfAngleTangent(domainCorner(corner - 1) - point, ray) + halfAngleTangent(ray, domainCorner(corner + 1) - point);
  return max(tangents / length(ray), 0.0);
}

#ifdef GREGORY
// `h` holds the distances from the side before, this side and the side after.
float addSide(inout Point sum, int side, float s, vec3 h) {
  vec3 squared = h * h;
  vec4 weights = bernstein(s) * squared.xxzz / (squared.xxzz + squared.y + TINY);
  vec4 inward = bernstein(h.y);
  addRow(sum, SIDE_POINTS * side, weights * (inward.x + inward.y));
  addRow(sum, SIDE_POINTS * side + 4, weights * inward.y);
  return dot(weights, vec4(inward.x + inward.y));
}
#else
// Charrot-Gregory: the patch of the corner at the side's start.
float addSide(inout Point sum, int side, float s, vec3 h) {
  int after = SIDE_POINTS * side;
  int before = SIDE_POINTS * ((side + sides - 1) % sides);
  float u = h.x;
  float v = h.y;
  float weight = 1.0 / (u * u * v * v + TINY);
  float twist = 9.0 * u * v / (u + v + TINY);
  addRow(sum, after, weight * (bernstein(u) - vec4(1.0, 0.0, 0.0, 0.0)));
  addRow(sum, before, weight * bernstein(1.0 - v));
  addRow(sum, after + 4, weight * v * (3.0 * bernstein(u) + vec4(twist - 3.0, -twist, 0.0, 0.0)));
  addRow(sum, before + 4, weight * u * (3.0 * bernstein(1.0 - v) + vec4(0.0, 0.0, -twist, twist - 3.0)));
  return weight;
}
#endif

Point evaluate(vec2 point) {
  float scale = 0.0;
  for (int i = 0; i < sides; i++) scale += meanValueWeight(i, point);
  vec4 phi = vec4(0.0, meanValueWeight(-1 + sides, point), meanValueWeight(0, point), meanValueWeight(1, point)) / scale;
  Point sum = ZERO;
  float total = 0.0;
  for (int i = 0; i < sides; i++) {
    phi = vec4(phi.yzw, meanValueWeight(i + 2, point) / scale);
    total += addSide(sum, i, phi.z / (phi.y + phi.z + TINY), max(1.0 - phi.xyz - phi.yzw, 0.0));
  }
  return Point(sum.position / total, sum.colour / total);
}
