// A patch that is a weighted sum over its sides, on mean value coordinates: the twin of worker/surface/mean-value.ts.

int rimPoint(int side, int k) {
  return SIDE_POINTS * side + k;
}

// Phi, before it is scaled to sum to 1.
float meanValueWeight(int corner, vec2 point) {
  vec2 ray = domainCorner(corner) - point;
  float tangents = halfAngleTangent(domainCorner(corner - 1) - point, ray) + halfAngleTangent(ray, domainCorner(corner + 1) - point);
  return max(tangents / length(ray), 0.0);
}

// Adds a side's term and returns its weight. `h` holds the distances from the side before, this side and the side after.
float addSide(inout Point sum, int side, float s, vec3 h);

Point evaluate(vec2 point) {
  float scale = 0.0;
  for (int i = 0; i < sides; i++) scale += meanValueWeight(i, point);
  // Those of corners i - 1 to i + 2 slide past in a window, so faces can be of any size.
  vec4 phi = vec4(0.0, meanValueWeight(-1 + sides, point), meanValueWeight(0, point), meanValueWeight(1, point)) / scale;
  Point sum = ZERO;
  float total = 0.0;
  for (int i = 0; i < sides; i++) {
    phi = vec4(phi.yzw, meanValueWeight(i + 2, point) / scale);
    total += addSide(sum, i, phi.z / (phi.y + phi.z + TINY), max(1.0 - phi.xyz - phi.yzw, 0.0));
  }
  return Point(sum.position / total, sum.colour / total);
}
