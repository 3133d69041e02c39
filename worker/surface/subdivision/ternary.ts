/**
 * The ternary step (Lieng, Kosinka, Shen and Dodgson 2017), which rings each vertex with its own colour.
 * With H half-edges in the mesh, corner h has these faces, and these half-edges in the net:
 *
 *      K---F--- - -      V O F K      from 4 h
 *      |   |             O K' F' F    from 4 (H + h), where ' marks the next corner
 *      V---O--- - -      F ...        8 H + h, in the inner face
 */
import { toSpace } from '../../colour/spaces';
import { CREASE, type Mesh } from '../../document/mesh';
import { NONE } from '../../geometry/half-edges';
import { norm } from '../../geometry/numbers';
import { cornerAt, faceCurves, isCut } from '../../mesh/queries';
import { topologyOf } from '../../mesh/topology';
import { Net } from './net';

/** Per half-edge: its edge's sharpness, or -1 if the colour is cut there. The nets depend on nothing else but topology. */
export function edgeTags(mesh: Mesh): Float32Array {
  return Float32Array.from(topologyOf(mesh).edgeOf, (edge, half) => {
    const { sharpness = 0 } = mesh.edges[edge];
    return isCut(mesh, half) ? -1 : sharpness >= CREASE ? Infinity : sharpness;
  });
}

/** Position is subdivided on a net that is creased where the colour's net is cut, so that no gap opens. */
export function ternaryNets(mesh: Mesh, tags: Float32Array): { shape: Net; colour: Net } {
  const topology = topologyOf(mesh);
  const { twinOf, vertexOf } = topology;
  const count = twinOf.length;
  const next = Int32Array.from({ length: 9 * count }, (_, h) =>
    h < 8 * count ? (h & ~3) | ((h + 1) & 3) : 8 * count + topology.next(h - 8 * count),
  );
  const previous = new Int32Array(next.length);
  next.forEach((after, half) => (previous[after] = half));
  const shape = new Net(9 * count, { next, previous });

  shape.pin = mesh.vertices.map((_, vertex) => (topology.isOnBoundary(vertex) ? Infinity : 0));
  const addPoint = (): number => shape.pin.push(0) - 1;
  const outTips = Array.from(twinOf, addPoint);
  const inner = Array.from(twinOf, addPoint);
  const farTips = Array.from(twinOf, (twin) => (twin === NONE ? addPoint() : outTips[twin]));
  const cuts: number[] = [];
  twinOf.forEach((twin, h) => {
    const [after, before] = [topology.next(h), topology.previous(h)];
    const [corner, middle] = [4 * h, 4 * (count + h)];
    shape.vertexOf.set([vertexOf[h], outTips[h], inner[h], farTips[before]], corner);
    shape.vertexOf.set([outTips[h], farTips[h], inner[after], inner[h]], middle);
    shape.vertexOf[8 * count + h] = inner[h];
    for (const [a, b] of [
      [corner + 1, middle + 3],
      [middle + 1, 4 * after + 2],
      [middle + 2, 8 * count + h],
    ]) {
      shape.twinOf[a] = b;
      shape.twinOf[b] = a;
    }
    const thirds = (half: number): number[] => [4 * half, 4 * (count + half), 4 * topology.next(half) + 3];
    thirds(h).forEach((third, k) => {
      shape.twinOf[third] = twin === NONE ? NONE : thirds(twin)[2 - k];
      shape.sharpness[third] = tags[h] < 0 ? Infinity : tags[h];
      if (tags[h] < 0 && h < twin) cuts.push(third);
    });
  });
  if (cuts.length === 0) return { shape, colour: shape };
  const colour = shape.copy();
  colour.cut(cuts);
  return { shape, colour };
}

/** Brings the positions of the net up to date in some faces. */
export function placeTernary(mesh: Mesh, net: Net, faces: Iterable<number>, values: Float64Array): void {
  const topology = topologyOf(mesh);
  const { vertexOf } = net;
  const placed = new Set<number>();
  for (const face of faces) {
    const { corners } = mesh.faces[face];
    const curves = faceCurves(mesh, face);
    const centre = [0, 1].map((c) => curves.reduce((sum, each) => sum + each[c], 0) / curves.length);
    curves.forEach((curve, i) => {
      const h = topology.firstOf[face] + i;
      placed.add(topology.vertexOf[h]);
      const before = curves[(i + curves.length - 1) % curves.length];
      // Capped, because longer handles would fold the corner.
      const p = Math.min(
        1,
        (2 * norm(curve[2] - curve[0], curve[3] - curve[1])) /
          norm(curve[6] - curve[0], curve[7] - curve[1]) || 0,
      );
      const q = Math.min(
        1,
        (2 * norm(before[4] - before[6], before[5] - before[7])) /
          norm(before[0] - before[6], before[1] - before[7]) || 0,
      );
      for (let c = 0; c < 2; c++) {
        const [v, out, back, far] = [curve[c], curve[2 + c], before[4 + c], curve[4 + c]];

        // The paper's blend has the weights of the two handles exchanged.
        const inward = (1 - q) * (out - v) + (1 - p) * (back - v) + p * q * (centre[c] - v);
        // On the boundary these tips make the B-spline agree with the Bézier curve.
        const isBoundary = topology.twinOf[h] === NONE;
        values[2 * vertexOf[4 * h] + c] = v;
        values[2 * vertexOf[4 * h + 1] + c] = isBoundary ? (2 * v + 5 * out + 2 * far) / 9 : out;
        values[2 * vertexOf[4 * h + 2] + c] = v + (corners[i].spread ?? 1) * inward;
        if (isBoundary)
          values[2 * vertexOf[4 * topology.next(h) + 3] + c] = (2 * out + 5 * far + 2 * curve[6 + c]) / 9;
      }
    });
  }
  // Each vertex is moved so that its limit is where the user put it.
  for (const vertex of placed) {
    const { vertices, weights } = net.limitOf(4 * topology.leaving[vertex]);
    for (let c = 0; c < 2; c++) {
      const limit = vertices.reduce((sum, point, k) => sum + weights[k] * values[2 * point + c], 0);
      values[2 * vertex + c] += (values[2 * vertex + c] - limit) / weights[0];
    }
  }
}

export function ternaryColours(mesh: Mesh, { vertexOf, pin }: Net): Float64Array {
  const values = new Float64Array(4 * pin.length);
  topologyOf(mesh).twinOf.forEach((_, h) => {
    const colour = toSpace(mesh.blending.space, cornerAt(mesh, h).colour);
    for (let k = 0; k < 4; k++) values.set(colour, 4 * vertexOf[4 * h + k]);
  });
  return values;
}
