// A corner of the form: x and y in pixels, and its nearness; its place on the ramp, and the way downhill.
in vec3 a_corner;
in vec3 a_shade;
out float v_position;
out vec2 v_downhill;

void main() {
  v_position = a_shade.x;
  v_downhill = a_shade.yz;
  gl_Position = vec4(clipPosition(a_corner.xy).xy, -a_corner.z, 1.0);
}
