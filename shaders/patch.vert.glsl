// One instance for each piece of a patch, and no vertex data: the twin of worker/surface/tessellate.ts.
uniform int u_rate;
// The patch's first texel, its sides, its order, and its layer among the colour grids.
layout(location = 0) in vec4 a_patch;
// A triangle's fourth corner is negative.
layout(location = 1) in vec4 a_corners;
layout(location = 2) in vec4 a_sideRates;
layout(location = 3) in vec4 a_filter;

// Always from the same end, so that the face across the side gets the very same position.
Point evaluateSide(int side, float t) {
  vec2 run = control(rimPoint(side, 3)).position - control(rimPoint(side, 0)).position;
  bool isReversed = run.x < 0.0 || (run.x == 0.0 && run.y < 0.0);
  vec4 weights = bernstein(isReversed ? 1.0 - t : t);
  Point sum = ZERO;
  for (int k = 0; k < 4; k++) add(sum, control(rimPoint(side, isReversed ? 3 - k : k)), weights[k]);
  return sum;
}

Point evaluatePiece(vec2 uv) {
  ivec4 corners = ivec4(a_corners);
  int count = corners.w < 0 ? 3 : 4;
  // The piece's side that the point lies on, if any, and how far along it.
  int side = -1;
  float t = 0.0;
  if (uv.y == 0.0) {
    side = 0;
    t = uv.x;
  } else if (uv.x == 0.0) {
    side = count - 1;
    t = 1.0 - uv.y;
  } else if (count == 3 ? uv.x + uv.y == 1.0 : uv.x == 1.0) {
    side = 1;
    t = uv.y;
  } else if (count == 4 && uv.y == 1.0) {
    side = 2;
    t = 1.0 - uv.x;
  }
  if (side >= 0 && (t == 0.0 || t == 1.0)) return control(rimPoint(corners[(side + int(t)) % count], 0));
  if (side >= 0 && a_sideRates[side] > 0.0) {
    // Onto the nearest of the edge's own points, which the face across it uses too.
    t = floor(t * a_sideRates[side] + 0.5) / a_sideRates[side];
    v_uv = vec2(vec4(t, 1.0, 1.0 - t, 0.0)[side], vec4(0.0, t, 1.0, 1.0 - t)[side]);
    return evaluateSide(corners[side], t);
  }
  if (count == 3) uv = mat3x2(domainCorner(corners.x), domainCorner(corners.y), domainCorner(corners.z)) * vec3(1.0 - uv.x - uv.y, uv);
  return evaluate(uv);
}

void main() {
  firstTexel = int(a_patch.x);
  sides = int(a_patch.y);
  v_uv = vec2(gl_VertexID / (u_rate + 1), gl_VertexID % (u_rate + 1)) / float(u_rate);
  v_layer = a_patch.w;
  v_filter = a_filter;
  Point point = evaluatePiece(v_uv);
  emit(point.position, toSrgb(point.colour), a_patch.z);
}
