// Cairo's mesh pattern, on its image backend.
#include <cairo/cairo.h>

#include <cstdint>

#include "driver.h"

// A patch is 13 points round its boundary, and then red, green and blue at 4 corners.
constexpr int COLOURS_AT = 26, PATCH = 38;

static int width, height;
static Numbers patches;
static cairo_surface_t* picture = nullptr;

static Numbers load(Arguments& arguments) {
  width = arguments.integer();
  height = arguments.integer();
  patches = arguments.list<double>();
  return {};
}

static cairo_pattern_t* createPattern() {
  cairo_pattern_t* pattern = cairo_pattern_create_mesh();
  for (size_t at = 0; at < patches.size(); at += PATCH) {
    const double* patch = &patches[at];
    cairo_mesh_pattern_begin_patch(pattern);
    cairo_mesh_pattern_move_to(pattern, patch[0], patch[1]);
    for (const double* p = patch + 2; p < patch + COLOURS_AT; p += 6)
      cairo_mesh_pattern_curve_to(pattern, p[0], p[1], p[2], p[3], p[4], p[5]);
    for (int corner = 0; corner < 4; corner++) {
      const double* rgb = patch + COLOURS_AT + 3 * corner;
      cairo_mesh_pattern_set_corner_color_rgb(pattern, corner, rgb[0], rgb[1], rgb[2]);
    }
    cairo_mesh_pattern_end_patch(pattern);
  }
  return pattern;
}

static void drawOnce() {
  cairo_surface_destroy(picture);
  picture = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
  cairo_t* context = cairo_create(picture);
  cairo_pattern_t* pattern = createPattern();
  // A plain copy, which spares Cairo the blending.
  cairo_set_operator(context, CAIRO_OPERATOR_SOURCE);
  cairo_set_source(context, pattern);
  cairo_paint(context);
  cairo_surface_flush(picture);
  cairo_pattern_destroy(pattern);
  cairo_destroy(context);
}

static Numbers draw(Arguments& arguments) { return timesOf(arguments.integer(), drawOnce); }

// The last picture, as words of ARGB.
static Numbers pixels(Arguments&) {
  const auto* words = reinterpret_cast<const uint32_t*>(cairo_image_surface_get_data(picture));
  return Numbers(words, words + width * height);
}

int main() { return serve({{"load", load}, {"draw", draw}, {"pixels", pixels}}); }
