import { NONE } from '../../geometry/half-edges';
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
  const { vertexOf, twinOf } = net;
  const child = new Net(4 * childCount);
  const stencils = new Stencils(childCount);
  const facePoints = new Int32Array(vertexOf.length).fill(NONE);
  const edgePoints = new Int32Array(vertexOf.length).fill(NONE);
  const vertexPoints = new Int32Array(net.pin.length).fill(NONE);
  const close = (pin: number): number => {
    child.pin.push(pin);
    return stencils.close();
  };

  for (let half = 0; half < vertexOf.length; half++) {
    if (childOf[half] === NONE || facePoints[half] !== NONE) continue;
    let sides = 0;
    for (let each = half; facePoints[each] === NONE; each = net.next(each), sides++)
      facePoints[each] = stencils.count;
    for (let k = 0, each = half; k < sides; k++, each = net.next(each))
      stencils.add(vertexOf[each], 1 / sides);
    close(0);
  }

  const edgePoint = (half: number): number => {
    if (edgePoints[half] !== NONE) return edgePoints[half];
    // The mean of the ends and the two face points if smooth, and of the ends alone if sharp.
    const soft = (1 - Math.min(1, net.sharpnessOf(half))) / 4;
    stencils.add(vertexOf[half], 0.5 - soft);
    stencils.add(vertexOf[net.next(half)], 0.5 - soft);
    if (twinOf[half] !== NONE) {
      stencils.add(~facePoints[half], soft);
      stencils.add(~facePoints[twinOf[half]], soft);
      edgePoints[twinOf[half]] = stencils.count;
    }
    return (edgePoints[half] = close(0));
  };

  const vertexPoint = (half: number): number => {
    const vertex = vertexOf[half];
    if (vertexPoints[vertex] !== NONE) return vertexPoints[vertex];
    // Most vertices are plainly smooth, and need no `vertexRule`.
    let n = net.pin[vertex] > 0 ? 0 : net.smoothValence(half);
    let smooth = 1;
    if (n === 0) {
      const fan = net.fan(half);
      const { ends, sharpness } = net.spokes(fan);
      const rule = vertexRule(sharpness, net.pin[vertex]);
      [n, smooth] = [fan.length, rule.smooth];
      stencils.add(vertex, rule.self);
      ends.forEach((end, i) => stencils.add(end, rule.neighbours[i]));
    }
    stencils.add(vertex, (smooth * (n - 2)) / n);
    // The boundary is sharp, so a vertex with any share of the smooth rule has faces all round.
    for (let k = 0, each = half; k < n && smooth > 0; k++, each = twinOf[net.previous(each)]) {
      stencils.add(vertexOf[net.next(each)], smooth / (n * n));
      stencils.add(~facePoints[each], smooth / (n * n));
    }
    return (vertexPoints[vertex] = close(decayed(net.pin[vertex])));
  };

  const sideOf = (corner: number, side: number): number =>
    corner === NONE || childOf[corner] === NONE ? NONE : 4 * childOf[corner] + side;
  for (let half = 0; half < vertexOf.length; half++) {
    if (childOf[half] === NONE) continue;
    const first = 4 * childOf[half];
    const before = net.previous(half);
    child.vertexOf[first] = vertexPoint(half);
    child.vertexOf[first + 1] = edgePoint(half);
    child.vertexOf[first + 2] = facePoints[half];
    child.vertexOf[first + 3] = edgePoint(before);
    child.twinOf[first] = twinOf[half] === NONE ? NONE : sideOf(net.next(twinOf[half]), 3);
    child.twinOf[first + 1] = sideOf(net.next(half), 2);
    child.twinOf[first + 2] = sideOf(before, 1);
    child.twinOf[first + 3] = sideOf(twinOf[before], 0);
    child.sharpness[first] = decayed(net.sharpness[half]);
    child.sharpness[first + 3] = decayed(net.sharpness[before]);
  }
  return { net: child, stencils };
}
