// Colours the roof by its height. sRGB with straight alpha, in and out.
uniform sampler2D u_ramp;
in float v_position;
out vec4 o_colour;

void main() {
  // Float textures cannot be filtered everywhere, so the two texels are mixed here.
  int last = textureSize(u_ramp, 0).x - 1;
  float texel = clamp(v_position, 0.0, 1.0) * float(last);
  int low = min(int(texel), last - 1);
  vec4 before = texelFetch(u_ramp, ivec2(low, 0), 0);
  vec4 after = texelFetch(u_ramp, ivec2(low + 1, 0), 0);
  o_colour = dithered(mix(before, after, texel - float(low)));
}
