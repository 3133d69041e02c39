// A patch's control points, laid out as in worker/surface/patch.ts, in the mesh's coordinates and working space.
// Each takes two texels: x, y and a corner of the domain, then the colour.
uniform sampler2D u_controls;

// A row has 2048 texels, as ROW in worker/render/patch-pass.ts. Shifting is much quicker than dividing.
const int ROW_BITS = 11;
const int SIDE_POINTS = 8;
const int ACROSS = 4;
// Keeps 0/0 out of blends whose weight is zero anyway. Its reciprocal, times a coordinate, must still fit a float.
const float TINY = 1e-18;

struct Point {
  vec2 position;
  vec4 colour;
};

const Point ZERO = Point(vec2(0.0), vec4(0.0));

// Set once for the patch that is being drawn.
int firstTexel;
int sides;

vec4 controlTexel(int index) {
  int texel = firstTexel + index;
  return texelFetch(u_controls, ivec2(texel & ((1 << ROW_BITS) - 1), texel >> ROW_BITS), 0);
}

Point control(int point) {
  return Point(controlTexel(2 * point).xy, controlTexel(2 * point + 1));
}

vec2 domainCorner(int corner) {
  return controlTexel(2 * SIDE_POINTS * ((corner + sides) % sides)).zw;
}

void add(inout Point sum, Point point, float scale) {
  sum.position += scale * point.position;
  sum.colour += scale * point.colour;
}

vec4 bernstein(float t) {
  float s = 1.0 - t;
  return vec4(s * s * s, 3.0 * t * s * s, 3.0 * t * t * s, t * t * t);
}

// Adds four control points in a row, each by its own weight.
void addRow(inout Point sum, int first, vec4 weights) {
  for (int k = 0; k < 4; k++) add(sum, control(first + k), weights[k]);
}

// The tangent of half the angle that an edge takes up, seen from the origin.
float halfAngleTangent(vec2 a, vec2 b) {
  float sine = a.x * b.y - a.y * b.x;
  float lengths = length(a) * length(b);
  return dot(a, b) >= 0.0 ? sine / (lengths + dot(a, b)) : (lengths - dot(a, b)) / sine;
}
