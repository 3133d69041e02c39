// What both mesh programs hand to mesh.frag.glsl: sRGB with straight alpha, or a place in a colour grid.

// From the mesh's coordinates to pixels.
uniform mat3x2 u_view;
out vec4 v_colour;
out vec2 v_uv;
flat out float v_layer;
// A GridFilter, or negative for bilinear.
flat out vec4 v_filter;

// `order` runs from 0 to 1 over the faces, and the highest shows.
void emit(vec2 position, vec4 colour, float order) {
  v_colour = colour;
  gl_Position = clipPosition(u_view * vec3(position, 1.0));
  gl_Position.z = 0.5 - order;
}
