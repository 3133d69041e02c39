// The twin of worker/surface/interpolants/cubic-mean-value.ts. Equations are those of docs/cubic-mean-value.md.

int rimPoint(int side, int k) {
  return SIDE_POINTS * side + k;
}

// An edge as the point sees it: it lies `depth` inside, and `foot` along.
struct Sight {
  vec2 tangent;
  float size;
  float depth;
  float foot;
  // J0 to J3, equation (6).
  vec4 integrals;
};

Sight sightOf(int side, vec2 point) {
  vec2 a = domainCorner(side) - point;
  vec2 b = domainCorner(side + 1) - point;
  float size = distance(a, b);
  vec2 tangent = (b - a) / size;
  float depth = a.x * tangent.y - a.y * tangent.x;
  float foot = -dot(a, tangent);
  vec2 near = 1.0 / vec2(length(a), length(b));
  vec2 s = vec2(-foot, size - foot) * near;
  vec2 c = depth * near;
  float e = halfAngleTangent(a, b) * (near.x + near.y);
  vec2 cubes = near * near * near;
  vec2 odd = c - c * c * c / 3.0;
  vec4 integrals = vec4(
    e * (dot(near, near) + e * e / 3.0) / 2.0,
    depth * (cubes.x - cubes.y) / 3.0,
    e * (dot(s, s) + s.x * s.y) / 3.0,
    odd.x - odd.y);
  return Sight(tangent, size, depth, foot, integrals);
}

// The first row of the inverse of M, equation (7). `first` is M's first row, and `rest` its lower right 2 x 2.
vec3 solution(vec2 point) {
  vec3 first = vec3(0.0);
  mat2 rest = mat2(0.0);
  for (int side = 0; side < sides; side++) {
    Sight edge = sightOf(side, point);
    vec2 t = edge.tangent;
    vec2 n = edge.depth * vec2(t.y, -t.x);
    vec4 j = edge.integrals;
    first += vec3(6.0 * j.x, 3.0 * (j.x * n + j.y * t));
    rest += 2.0 * (j.x * outerProduct(n, n) + j.y * (outerProduct(n, t) + outerProduct(t, n)) + j.z * outerProduct(t, t));
  }
  vec2 gradient = -(inverse(rest) * first.yz);
  return vec3(1.0, gradient) / (first.x + dot(first.yz, gradient));
}

// The result is linear in the controls, so each one's weight is found once, for all six components.
Point evaluate(vec2 point) {
  vec3 row = solution(point);
  Point sum = ZERO;
  float total = 0.0;
  for (int side = 0; side < sides; side++) {
    Sight edge = sightOf(side, point);
    vec4 j = edge.integrals;
    float across = edge.depth * dot(row.yz, vec2(edge.tangent.y, -edge.tangent.x));
    float along = dot(row.yz, edge.tangent);
    // Equation (12): the weights of q0, q1 and f2, and then of f0 to f3, per share of the edge.
    vec3 q = across * j.xyz + along * j.yzw + 3.0 * row.x * vec3(j.xy, 0.0);
    vec4 powers = vec4(3.0 * q.xy - 3.0 * row.x * j.xy - vec2(0.0, q.y), q.z, -3.0 * row.x * j.w);
    powers /= vec4(1.0, edge.size, edge.size * edge.size, edge.size * edge.size * edge.size);
    float t = edge.foot / edge.size;
    float s = 1.0 - t;
    // f0 to f3 are the Taylor coefficients, at the foot, of the Bernstein polynomials.
    vec4 weights = powers.x * bernstein(t)
      + powers.y * 3.0 * vec4(-s * s, s * (s - 2.0 * t), t * (2.0 * s - t), t * t)
      + powers.z * 3.0 * vec4(s, t - 2.0 * s, s - 2.0 * t, t)
      + powers.w * vec4(-1.0, 3.0, -3.0, 1.0);
    addRow(sum, SIDE_POINTS * side, weights);
    add(sum, control(SIDE_POINTS * side + ACROSS), -edge.depth * (q.x * s - q.y / edge.size));
    add(sum, control(SIDE_POINTS * side + ACROSS + 1), -edge.depth * (q.x * t + q.y / edge.size));
    total += dot(weights, vec4(1.0));
  }
  // The weights sum to 1 but for rounding, which would otherwise scale with the distance from the origin.
  add(sum, control(0), 1.0 - total);
  return sum;
}
