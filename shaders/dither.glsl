// The twin of DITHER in worker/raster/pixels.ts.

// This fragment's pixel, counted from the top left.
ivec2 fragmentPixel() {
  return ivec2(gl_FragCoord.x, u_size.y - gl_FragCoord.y);
}

// Rounds to whole levels of 255 against an 8 x 8 Bayer matrix.
vec4 dithered(vec4 colour) {
  ivec2 pixel = fragmentPixel();
  // The rank is the bits of x ^ y and of y, interleaved and reversed.
  int mixed = pixel.x ^ pixel.y;
  int rank = 0;
  for (int bit = 0; bit < 3; bit++) rank = (rank << 2) | (((mixed >> bit) & 1) << 1) | ((pixel.y >> bit) & 1);
  return floor(255.0 * colour + (float(rank) + 0.5) / 64.0) / 255.0;
}
