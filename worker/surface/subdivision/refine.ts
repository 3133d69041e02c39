import { NONE } from '../../geometry/half-edges';
import { withScratch } from '../../geometry/tables';
import { Net } from './net';
import { decayed, vertexRule } from './rules';
import { Stencils } from './stencils';

/**
 * One Catmull-Clark step, for chosen corners only. `childOf` gives each half-edge's new quad, or NONE. All
 * the corners round a vertex are chosen together, and all the faces round that vertex must be present.
 *
 *     3 ----- 2      A corner's quad: 0 is the vertex point, 1 the point of the edge after it, 2 the face
 *     |       |      point, and 3 the point of the edge before. Its sides 0 and 3 are halves of those edges.
 *     0 ----- 1
 */
export function refine(net: Net, childOf: Int32Array, childCount: number): { net: Net; stencils: Stencils } {
  const child = new Net(4 * childCount);
  const stencils = new Stencils(childCount);
  withScratch((scratch) => {
    // Per half-edge: the new point of its face and of its edge. Per vertex: its new point.
    const facePoints = scratch.table(Int32Array, childOf.length).fill(NONE);
    const edgePoints = scratch.table(Int32Array, childOf.length).fill(NONE);
    const vertexPoints = scratch.table(Int32Array, net.pin.length).fill(NONE);
    addFacePoints(net, childOf, stencils, facePoints);
    addEdgePoints(net, childOf, stencils, facePoints, edgePoints);
    addVertexPoints(net, childOf, stencils, facePoints, vertexPoints);
    child.pin = new Array<number>(stencils.count).fill(0);
    net.pin.forEach((pin, vertex) => {
      if (pin > 0 && vertexPoints[vertex] !== NONE) child.pin[vertexPoints[vertex]] = decayed(pin);
    });
    connect(net, childOf, child, facePoints, edgePoints, vertexPoints);
  });
  return { net: child, stencils };
}

/** The mean of the face's vertices. */
function addFacePoints(net: Net, childOf: Int32Array, stencils: Stencils, facePoints: Int32Array): void {
  const { vertexOf } = net;
  for (let half = 0; half < childOf.length; half++) {
    if (childOf[half] === NONE || facePoints[half] !== NONE) continue;
    let sides = 0;
    for (let each = half; facePoints[each] === NONE; each = net.next(each), sides++)
      facePoints[each] = stencils.count;
    let at = stencils.open(sides);
    const { sources, weights } = stencils;
    const weight = 1 / sides;
    for (let k = 0, each = half; k < sides; k++, at++, each = net.next(each)) {
      sources[at] = vertexOf[each];
      weights[at] = weight;
    }
  }
}

/** The mean of the ends and the two face points if the edge is smooth, and of the ends alone if it is sharp. */
function addEdgePoints(
  net: Net,
  childOf: Int32Array,
  stencils: Stencils,
  facePoints: Int32Array,
  edgePoints: Int32Array,
): void {
  const { vertexOf, twinOf } = net;
  for (let half = 0; half < childOf.length; half++) {
    const next = net.next(half);
    if (edgePoints[half] !== NONE || (childOf[half] === NONE && childOf[next] === NONE)) continue;
    const twin = twinOf[half];
    edgePoints[half] = stencils.count;
    if (twin !== NONE) edgePoints[twin] = stencils.count;
    const soft = (1 - Math.min(1, net.sharpnessOf(half))) / 4;
    const at = stencils.open(soft > 0 ? 4 : 2);
    const { sources, weights } = stencils;
    sources[at] = vertexOf[half];
    sources[at + 1] = vertexOf[next];
    weights[at] = weights[at + 1] = 0.5 - soft;
    if (soft === 0) continue;
    sources[at + 2] = ~facePoints[half];
    sources[at + 3] = ~facePoints[twin];
    weights[at + 2] = weights[at + 3] = soft;
  }
}

function addVertexPoints(
  net: Net,
  childOf: Int32Array,
  stencils: Stencils,
  facePoints: Int32Array,
  vertexPoints: Int32Array,
): void {
  const { vertexOf, twinOf, pin } = net;
  for (let half = 0; half < childOf.length; half++) {
    const vertex = vertexOf[half];
    if (childOf[half] === NONE || vertexPoints[vertex] !== NONE) continue;
    vertexPoints[vertex] = stencils.count;
    // Most vertices are plainly smooth, and need no `vertexRule`.
    const n = pin[vertex] > 0 ? 0 : net.smoothValence(half);
    if (n === 0) {
      addSharpVertex(net, half, stencils, facePoints);
      continue;
    }
    let at = stencils.open(1 + 2 * n);
    const { sources, weights } = stencils;
    const weight = 1 / (n * n);
    sources[at] = vertex;
    weights[at++] = (n - 2) / n;
    for (let k = 0, each = half; k < n; k++, at += 2, each = twinOf[net.previous(each)]) {
      sources[at] = vertexOf[net.next(each)];
      sources[at + 1] = ~facePoints[each];
      weights[at] = weights[at + 1] = weight;
    }
  }
}

function addSharpVertex(net: Net, half: number, stencils: Stencils, facePoints: Int32Array): void {
  const vertex = net.vertexOf[half];
  const fan = net.fan(half);
  const n = fan.length;
  const { ends, sharpness } = net.spokes(fan);
  const { smooth, self, neighbours } = vertexRule(sharpness, net.pin[vertex]);
  stencils.open(0);
  stencils.add(vertex, self);
  for (let i = 0; i < ends.length; i++) stencils.add(ends[i], neighbours[i]);
  if (smooth === 0) return;
  // The boundary is sharp, so a vertex with any share of the smooth rule has faces all round.
  stencils.add(vertex, (smooth * (n - 2)) / n);
  for (let i = 0; i < n; i++) {
    stencils.add(ends[i], smooth / (n * n));
    stencils.add(~facePoints[fan[i]], smooth / (n * n));
  }
}

function connect(
  net: Net,
  childOf: Int32Array,
  child: Net,
  facePoints: Int32Array,
  edgePoints: Int32Array,
  vertexPoints: Int32Array,
): void {
  const { vertexOf, twinOf, sharpness } = child;
  for (let half = 0; half < childOf.length; half++) {
    if (childOf[half] === NONE) continue;
    const first = 4 * childOf[half];
    const before = net.previous(half);
    const twin = net.twinOf[half];
    vertexOf[first] = vertexPoints[net.vertexOf[half]];
    vertexOf[first + 1] = edgePoints[half];
    vertexOf[first + 2] = facePoints[half];
    vertexOf[first + 3] = edgePoints[before];
    twinOf[first] = twin === NONE ? NONE : sideOf(childOf, net.next(twin), 3);
    twinOf[first + 1] = sideOf(childOf, net.next(half), 2);
    twinOf[first + 2] = sideOf(childOf, before, 1);
    twinOf[first + 3] = sideOf(childOf, net.twinOf[before], 0);
    if (net.sharpness[half] > 0) sharpness[first] = decayed(net.sharpness[half]);
    if (net.sharpness[before] > 0) sharpness[first + 3] = decayed(net.sharpness[before]);
  }
}

/** A half-edge of a corner's new quad, if it has one. */
const sideOf = (childOf: Int32Array, corner: number, side: number): number =>
  corner === NONE || childOf[corner] === NONE ? NONE : 4 * childOf[corner] + side;
