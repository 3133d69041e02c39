#version 300 es
precision highp float;
precision highp int;
precision highp sampler2D;
precision highp sampler2DArray;

// The picture's size in pixels.
uniform vec2 u_size;

// Pixels, with y down, to clip space.
vec4 clipPosition(vec2 pixel) {
  return vec4(2.0 * pixel.x / u_size.x - 1.0, 1.0 - 2.0 * pixel.y / u_size.y, 0.0, 1.0);
}
