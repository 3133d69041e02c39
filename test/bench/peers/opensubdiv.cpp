// OpenSubdiv's uniform Catmull-Clark refinement, on one thread of the CPU.
#include <opensubdiv/far/primvarRefiner.h>
#include <opensubdiv/far/stencilTableFactory.h>
#include <opensubdiv/far/topologyDescriptor.h>

#include <memory>

#include "driver.h"

using namespace OpenSubdiv;
using Refiner = std::unique_ptr<Far::TopologyRefiner>;

template <int CHANNELS>
struct Value {
  float channels[CHANNELS];

  // Left unset, so that making room costs nothing: OpenSubdiv clears each before it adds to it.
  Value() {}
  void Clear() {
    for (float& channel : channels) channel = 0;
  }
  void AddWithWeight(const Value& other, float weight) {
    for (int c = 0; c < CHANNELS; c++) channels[c] += weight * other.channels[c];
  }
};
// x, y and RGBA. A drag leaves colour as it is, so it computes only places.
using Point = Value<6>;
using Place = Value<2>;

static int depth;
static std::vector<int> faceSizes, faceVertices, pinned;
static std::vector<Point> controls;

static Refiner refiner;
static std::unique_ptr<const Far::StencilTable> stencils;
// Of all levels, the coarsest first.
static std::vector<Point> points;
static std::vector<Place> places;

template <class Item>
static std::vector<Item> readValues(Arguments& arguments) {
  std::vector<Item> items(arguments.integer() * sizeof(float) / sizeof(Item));
  for (Item& item : items)
    for (float& channel : item.channels) channel = arguments.number();
  return items;
}

static Refiner refineTopology(bool isForLimit) {
  const std::vector<float> sharpness(pinned.size(), Sdc::Crease::SHARPNESS_INFINITE);
  Far::TopologyDescriptor net;
  net.numVertices = controls.size();
  net.numFaces = faceSizes.size();
  net.numVertsPerFace = faceSizes.data();
  net.vertIndicesPerFace = faceVertices.data();
  net.numCorners = pinned.size();
  net.cornerVertexIndices = pinned.data();
  net.cornerWeights = sharpness.data();
  Sdc::Options rules;
  rules.SetVtxBoundaryInterpolation(Sdc::Options::VTX_BOUNDARY_EDGE_ONLY);
  using Factory = Far::TopologyRefinerFactory<Far::TopologyDescriptor>;
  Refiner made(Factory::Create(net, Factory::Options(Sdc::SCHEME_CATMARK, rules)));
  Far::TopologyRefiner::UniformOptions options(depth);
  options.fullTopologyInLastLevel = isForLimit;
  made->RefineUniform(options);
  return made;
}

template <class Item>
static void interpolateLevels(std::vector<Item>& values) {
  const Far::PrimvarRefiner interpolator(*refiner);
  Item* coarse = values.data();
  for (int level = 1; level <= depth; level++) {
    Item* fine = coarse + refiner->GetLevel(level - 1).GetNumVertices();
    interpolator.Interpolate(level, coarse, fine);
    coarse = fine;
  }
}

template <class Item>
static Item* lastLevelOf(std::vector<Item>& values) {
  return values.data() + values.size() - refiner->GetLevel(depth).GetNumVertices();
}

static Numbers load(Arguments& arguments) {
  depth = arguments.integer();
  faceSizes = arguments.list<int>();
  faceVertices = arguments.list<int>();
  pinned = arguments.list<int>();
  controls = readValues<Point>(arguments);
  return {};
}

static Numbers build(Arguments& arguments) {
  return timesOf(arguments.integer(), [] {
    refiner.reset();
    refiner = refineTopology(false);
    points.resize(refiner->GetNumVerticesTotal());
    std::copy(controls.begin(), controls.end(), points.begin());
    interpolateLevels(points);
  });
}

// New places for the controls. The last level is wiped, so that a drag that did nothing would show.
static Numbers move(Arguments& arguments) {
  places = readValues<Place>(arguments);
  places.resize(refiner->GetNumVerticesTotal());
  for (size_t i = controls.size(); i < places.size(); i++) places[i].Clear();
  return {};
}

static Numbers dragByLevels(Arguments& arguments) {
  return timesOf(arguments.integer(), [] { interpolateLevels(places); });
}

static Numbers dragByStencils(Arguments& arguments) {
  if (!stencils) {
    Far::StencilTableFactory::Options options;
    options.generateIntermediateLevels = false;
    options.generateOffsets = true;
    stencils.reset(Far::StencilTableFactory::Create(*refiner, options));
  }
  return timesOf(arguments.integer(), [] { stencils->UpdateValues(places.data(), lastLevelOf(places)); });
}

template <class Item>
static Numbers limitsOf(std::vector<Item>& values) {
  const Refiner whole = refineTopology(true);
  std::vector<Item> limits(whole->GetLevel(depth).GetNumVertices());
  Far::PrimvarRefiner(*whole).Limit(lastLevelOf(values), limits);
  Numbers numbers;
  for (const Item& limit : limits) numbers.insert(numbers.end(), std::begin(limit.channels), std::end(limit.channels));
  return numbers;
}

int main() {
  return serve({
      {"load", load},
      {"build", build},
      {"move", move},
      {"drag-by-levels", dragByLevels},
      {"drag-by-stencils", dragByStencils},
      {"built-limits", [](Arguments&) { return limitsOf(points); }},
      {"dragged-limits", [](Arguments&) { return limitsOf(places); }},
  });
}
