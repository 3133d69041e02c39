// CGAL's straight skeleton. That package is under the GPL, so the compiled driver is for measuring only: never ship it.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/create_straight_skeleton_from_polygon_with_holes_2.h>

#include "driver.h"

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Ring = CGAL::Polygon_2<Kernel>;

static CGAL::Polygon_with_holes_2<Kernel> polygon;
static decltype(CGAL::create_interior_straight_skeleton_2(polygon, Kernel())) skeleton;

static Ring readRing(Arguments& arguments, CGAL::Orientation orientation) {
  const auto places = arguments.list<double>();
  Ring ring;
  for (size_t i = 0; i < places.size(); i += 2) ring.push_back({places[i], places[i + 1]});
  if (ring.orientation() != orientation) ring.reverse_orientation();
  return ring;
}

// The number of holes, the outer ring, and each hole.
static Numbers load(Arguments& arguments) {
  const int holes = arguments.integer();
  polygon = CGAL::Polygon_with_holes_2<Kernel>(readRing(arguments, CGAL::COUNTERCLOCKWISE));
  for (int hole = 0; hole < holes; hole++) polygon.add_hole(readRing(arguments, CGAL::CLOCKWISE));
  return {};
}

static Numbers raiseRoof(Arguments& arguments) {
  return timesOf(arguments.integer(), [] { skeleton = CGAL::create_interior_straight_skeleton_2(polygon, Kernel()); });
}

// For each face of the last roof: its number of points, then x, y and height of each. Nothing if CGAL gave up.
static Numbers faces(Arguments&) {
  Numbers numbers;
  if (!skeleton) return numbers;
  for (auto face = skeleton->faces_begin(); face != skeleton->faces_end(); ++face) {
    const size_t countAt = numbers.size();
    numbers.push_back(0);
    auto half = face->halfedge();
    do {
      const auto vertex = half->vertex();
      numbers.insert(numbers.end(), {vertex->point().x(), vertex->point().y(), vertex->time()});
      numbers[countAt]++;
      half = half->next();
    } while (half != face->halfedge());
  }
  return numbers;
}

int main() { return serve({{"load", load}, {"raise", raiseRoof}, {"faces", faces}}); }
