// A corner of the roof: x and y in pixels, and its height as a share of the depth.
in vec3 a_corner;
out float v_position;

void main() {
  v_position = a_corner.z;
  gl_Position = clipPosition(a_corner.xy);
}
