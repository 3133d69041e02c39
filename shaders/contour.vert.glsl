// A corner of the roof: x and y in pixels, and its nearness; its place on the ramp, and how it faces the light.
in vec3 a_corner;
in vec2 a_shade;
out float v_position;
out float v_facing;

void main() {
  v_position = a_shade.x;
  v_facing = a_shade.y;
  gl_Position = vec4(clipPosition(a_corner.xy).xy, -a_corner.z, 1.0);
}
