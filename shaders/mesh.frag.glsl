// sRGB with straight alpha. Nothing is blended: a later face replaces an earlier one.

// The colour grids of one resolution, a layer each.
uniform sampler2DArray u_grids;
in vec4 v_colour;
in vec2 v_uv;
flat in float v_layer;
flat in vec4 v_filter;
out vec4 o_colour;

// The twin of lookUp in worker/mesh/colour-grid.ts (Baksteen et al. 2021, section 3.3).
vec4 gridColour() {
  int resolution = textureSize(u_grids, 0).x - 1;
  vec2 place = clamp(v_uv, 0.0, 1.0) * float(resolution);
  ivec3 cell = ivec3(min(ivec2(place), resolution - 1), v_layer);
  vec2 share = place - vec2(cell.xy);
  if (v_filter.x >= 0.0) {
    // How much of the linear share is kept: all of it on a side that meets another resolution, and none a cell away.
    vec2 keeps = vec2(equal(cell.yx, ivec2(0))) * v_filter.xw * (1.0 - share.yx);
    keeps += vec2(equal(cell.yx, ivec2(resolution - 1))) * v_filter.zy * share.yx;
    share = mix(smoothstep(0.0, 1.0, share), share, keeps);
  }
  vec4 upper = mix(texelFetch(u_grids, cell, 0), texelFetch(u_grids, cell + ivec3(1, 0, 0), 0), share.x);
  vec4 lower = mix(texelFetch(u_grids, cell + ivec3(0, 1, 0), 0), texelFetch(u_grids, cell + ivec3(1, 1, 0), 0), share.x);
  return mix(upper, lower, share.y);
}

void main() {
  o_colour = dithered(clamp(v_layer < 0.0 ? v_colour : gridColour(), 0.0, 1.0));
  // All zero is kept to mean that nothing was drawn.
  if (o_colour == vec4(0.0)) o_colour.r = 1.0 / 255.0;
}
