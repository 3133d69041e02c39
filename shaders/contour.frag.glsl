// Colours the roof by its height, and lights it by its slope. sRGB with straight alpha, in and out.
uniform sampler2D u_ramp;
in float v_position;
in float v_facing;
out vec4 o_colour;

// Float textures cannot be filtered everywhere, so the two texels are mixed here.
vec4 rampRow(int row) {
  int last = textureSize(u_ramp, 0).x - 1;
  float texel = clamp(0.5 * v_position + 0.5, 0.0, 1.0) * float(last);
  int low = min(int(texel), last - 1);
  vec4 before = texelFetch(u_ramp, ivec2(low, row), 0);
  vec4 after = texelFetch(u_ramp, ivec2(low + 1, row), 0);
  return mix(before, after, texel - float(low));
}

void main() {
  vec4 colour = rampRow(0);
  float light = v_facing * rampRow(1).r;
  o_colour = dithered(vec4(mix(colour.rgb, vec3(step(0.0, light)), abs(light)), colour.a));
}
