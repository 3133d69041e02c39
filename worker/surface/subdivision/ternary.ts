/**
 * The ternary step (Lieng, Kosinka, Shen and Dodgson 2017, section 4.3), which rings each vertex with its own
 * colour. `TernaryLayout` names its points.
 */
import { CREASE, type Mesh } from '../../document/mesh';
import { NONE } from '../../geometry/half-edges';
import { norm } from '../../geometry/numbers';
import { cornerAt, faceCurves, isCut } from '../../mesh/queries';
import { hasOwnSlopes, ownRise, twistsOf, workingColour } from '../../mesh/slopes';
import { topologyOf } from '../../mesh/topology';
import { Net } from './net';
import { nextInQuad } from './quads';
import { TernaryLayout } from './ternary-layout';

/** Per half-edge of the mesh. The nets depend on nothing else but topology. */
export interface EdgeTags {
  sharpness: Float32Array;
  isCut: Uint8Array;
}

/** Position is creased where colour is cut, so that no gap opens. */
export function edgeTags(mesh: Mesh): EdgeTags {
  const { edgeOf } = topologyOf(mesh);
  const tags = { sharpness: new Float32Array(edgeOf.length), isCut: new Uint8Array(edgeOf.length) };
  edgeOf.forEach((edge, half) => {
    tags.isCut[half] = Number(isCut(mesh, half));
    tags.sharpness[half] = tags.isCut[half] ? CREASE : (mesh.edges[edge].sharpness ?? 0);
  });
  return tags;
}

export const sameTags = (a: EdgeTags, b: EdgeTags): boolean =>
  a.sharpness.every((sharpness, half) => sharpness === b.sharpness[half] && a.isCut[half] === b.isCut[half]);

/** Colour has a net of its own only if it is cut somewhere. */
export function ternaryNets(mesh: Mesh, tags: EdgeTags): { shape: Net; colour: Net } {
  const topology = topologyOf(mesh);
  const { twinOf, vertexOf } = topology;
  const layout = new TernaryLayout(topology);
  const next = new Int32Array(layout.halfCount).map((_, half) => nextInQuad(half));
  twinOf.forEach((_, corner) => (next[layout.innerHalf(corner)] = layout.innerHalf(topology.next(corner))));
  const previous = new Int32Array(next.length);
  next.forEach((after, half) => (previous[after] = half));
  const shape = new Net(layout.halfCount, { next, previous });

  // The mesh's own vertices come first. Those on the boundary are pinned, or they would be rounded off.
  shape.pin = mesh.vertices.map((_, vertex) => (topology.isOnBoundary(vertex) ? CREASE : 0));
  const addPoint = (): number => shape.pin.push(0) - 1;
  // Per corner: O, F and K'.
  const outTips = twinOf.map(addPoint);
  const inner = twinOf.map(addPoint);
  const farTips = twinOf.map((twin) => (twin === NONE ? addPoint() : outTips[twin]));
  const link = (a: number, b: number): void => {
    shape.twinOf[a] = b;
    shape.twinOf[b] = a;
  };
  const cuts: number[] = [];
  twinOf.forEach((twin, corner) => {
    const [after, before] = [topology.next(corner), topology.previous(corner)];
    const [own, side] = [layout.cornerQuad(corner), layout.sideQuad(corner)];
    shape.vertexOf.set([vertexOf[corner], outTips[corner], inner[corner], farTips[before]], own);
    shape.vertexOf.set([outTips[corner], farTips[corner], inner[after], inner[corner]], side);
    shape.vertexOf[layout.innerHalf(corner)] = inner[corner];
    link(own + 1, side + 3);
    link(side + 1, layout.cornerQuad(after) + 2);
    link(side + 2, layout.innerHalf(corner));
    const across = twin === NONE ? undefined : layout.thirds(twin);
    layout.thirds(corner).forEach((third, k) => {
      shape.twinOf[third] = across ? across[2 - k] : NONE;
      shape.sharpness[third] = tags.sharpness[corner];
      if (tags.isCut[corner] && corner < twin) cuts.push(third);
    });
  });
  if (cuts.length === 0) return { shape, colour: shape };
  const colour = shape.copy();
  colour.cut(cuts);
  return { shape, colour };
}

/** The paper's d, for the handle at a curve's start or end: its length in half chords. Capped, as longer ones would fold the corner. */
function reachOf(curve: readonly number[], end: 0 | 6, tip: 2 | 4): number {
  const handle = norm(curve[tip] - curve[end], curve[tip + 1] - curve[end + 1]);
  return Math.min(1, (2 * handle) / norm(curve[6] - curve[0], curve[7] - curve[1]) || 0);
}

/**
 * Brings the positions of the net up to date in some faces. With C the mean of the face's vertices,
 *
 *     F = V + (1 − d₂) (O − V) + (1 − d₁) (K − V) + d₁ d₂ (C − V)
 *
 * This is the paper's bilinear blend multiplied out, but for the weights of E₁ and E₂, which it has exchanged.
 */
export function placeTernary(mesh: Mesh, net: Net, faces: Iterable<number>, values: Float64Array): void {
  const topology = topologyOf(mesh);
  const layout = new TernaryLayout(topology);
  const { vertexOf } = net;
  const placed = new Set<number>();
  for (const face of faces) {
    const { corners } = mesh.faces[face];
    const curves = faceCurves(mesh, face);
    const centre = [0, 1].map((c) => curves.reduce((sum, each) => sum + each[c], 0) / curves.length);
    curves.forEach((curve, i) => {
      const corner = topology.firstOf[face] + i;
      const own = layout.cornerQuad(corner);
      const before = curves[(i + curves.length - 1) % curves.length];
      const d1 = reachOf(curve, 0, 2);
      const d2 = reachOf(before, 6, 4);
      placed.add(topology.vertexOf[corner]);
      for (let c = 0; c < 2; c++) {
        const [v, out, back] = [curve[c], curve[2 + c], before[4 + c]];
        const inward = (1 - d2) * (out - v) + (1 - d1) * (back - v) + d1 * d2 * (centre[c] - v);
        values[2 * vertexOf[own] + c] = v;
        values[2 * vertexOf[own + 1] + c] = out;
        values[2 * vertexOf[own + 2] + c] = v + (corners[i].spread ?? 1) * inward;
        if (topology.twinOf[corner] !== NONE) continue;
        // On the boundary O and K' are the Bézier curve's own B-spline controls at 1/3 and 2/3: see boundary.ts.
        const [far, end] = [curve[4 + c], curve[6 + c]];
        values[2 * vertexOf[own + 1] + c] = (2 * v + 5 * out + 2 * far) / 9;
        values[2 * vertexOf[layout.sideQuad(corner) + 1] + c] = (2 * out + 5 * far + 2 * end) / 9;
      }
    });
  }
  // Each vertex is moved so that its limit is where the user put it (section 4.5, "Geometric coordinates").
  for (const vertex of placed) {
    const { vertices, weights } = net.limitOf(layout.cornerQuad(topology.leaving[vertex]));
    for (let c = 0; c < 2; c++) {
      const limit = vertices.reduce((sum, point, k) => sum + weights[k] * values[2 * point + c], 0);
      values[2 * vertex + c] += (values[2 * vertex + c] - limit) / weights[0];
    }
  }
}

/** V, O, F and K all take the corner's colour (figure 7a). */
export function ternaryColours(mesh: Mesh, { vertexOf, pin }: Net): Float64Array {
  const topology = topologyOf(mesh);
  const layout = new TernaryLayout(topology);
  const values = new Float64Array(4 * pin.length);
  topology.faceOf.forEach((_, corner) => {
    const colour = workingColour(mesh, cornerAt(mesh, corner));
    for (let k = 0; k < 4; k++)
      for (let c = 0, at = 4 * vertexOf[layout.cornerQuad(corner) + k]; c < 4; c++)
        values[at + c] = colour[c];
  });
  if (mesh.faces.some(({ corners }) => corners.some(hasOwnSlopes))) addSlopes(mesh, vertexOf, values);
  return values;
}

/** A corner's slopes are added to O and K, and both to F. Its twists go to F and V. */
function addSlopes(mesh: Mesh, vertexOf: Int32Array, values: Float64Array): void {
  const topology = topologyOf(mesh);
  const layout = new TernaryLayout(topology);
  const plain = values.slice();
  topology.faceOf.forEach((_, corner) => {
    const [v, o, f, k] = [0, 1, 2, 3].map((step) => 4 * vertexOf[layout.cornerQuad(corner) + step]);
    const [out, back] = [ownRise(mesh, corner, 0), ownRise(mesh, topology.previous(corner), 1)];
    const [inward, own] = twistsOf(mesh, cornerAt(mesh, corner)) ?? [];
    for (let c = 0; c < 4; c++) {
      // Two faces share O and K, and agree on them. All the corners round V have a say in it.
      values[o + c] = plain[o + c] + (out?.[c] ?? 0);
      values[k + c] = plain[k + c] + (back?.[c] ?? 0);
      values[f + c] += (out?.[c] ?? 0) + (back?.[c] ?? 0) + (inward?.[c] ?? 0);
      values[v + c] += own?.[c] ?? 0;
    }
  });
}
