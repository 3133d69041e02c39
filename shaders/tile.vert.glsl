// Points of a subdivision surface: the mesh's coordinates, and sRGB with straight alpha.
layout(location = 0) in vec2 a_position;
layout(location = 1) in vec4 a_colour;

void main() {
  v_uv = vec2(0.0);
  v_layer = -1.0;
  v_filter = vec4(-1.0);
  emit(a_position, a_colour, 0.0);
}
