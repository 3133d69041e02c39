// Colours a form by its position and lights it by its slope, from the tables of worker/contour/palette.ts.
// sRGB with straight alpha, in and out. The twin of worker/raster/shade.ts.
uniform sampler2D u_ramp;
uniform sampler2D u_tones;
uniform vec2 u_bearing;
uniform float u_strength;
uniform bool u_hasNormals;
in float v_position;
in vec2 v_downhill;
out vec4 o_colour;

const int TILT_COLUMN = 6;

// Float textures cannot be filtered everywhere, so texels are mixed here.
vec4 mixedDown(sampler2D table, int column, float share) {
  int last = textureSize(table, 0).y - 1;
  float row = clamp(share, 0.0, 1.0) * float(last);
  int low = min(int(row), last - 1);
  return mix(texelFetch(table, ivec2(column, low), 0), texelFetch(table, ivec2(column, low + 1), 0), row - float(low));
}

vec4 rampColumn(int column) {
  return mixedDown(u_ramp, column, 0.5 * v_position + 0.5);
}

float toneOf(vec2 normal) {
  int last = textureSize(u_tones, 0).x - 1;
  float column = clamp(0.5 * dot(normal, u_bearing) + 0.5, 0.0, 1.0) * float(last);
  float up = sqrt(max(0.0, 1.0 - dot(normal, normal)));
  int low = min(int(column), last - 1);
  return mix(mixedDown(u_tones, low, up).r, mixedDown(u_tones, low + 1, up).r, column - float(low));
}

void main() {
  if (u_strength == 0.0) {
    o_colour = dithered(rampColumn(0));
    return;
  }
  float scale = u_hasNormals ? 1.0 : rampColumn(TILT_COLUMN).r / max(length(v_downhill), 1e-15);
  float tone = u_strength * toneOf(scale * v_downhill);
  int base = tone > 0.0 ? 3 : 0;
  vec4 middle = rampColumn(base + 1);
  float far = abs(tone);
  o_colour = dithered(mix(mix(rampColumn(base), middle, far), mix(middle, rampColumn(base + 2), far), far));
}
