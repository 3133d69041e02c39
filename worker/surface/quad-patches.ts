/** Bicubic quads: Ferguson, Coons, tensor and Gregory. shaders/quad-patches.glsl is the twin of `evaluateQuad`. */
import type { Rgba } from '../colour/rgba';
import { toSpace } from '../colour/spaces';
import type { Mesh } from '../document/mesh';
import { NONE } from '../geometry/half-edges';
import { norm } from '../geometry/numbers';
import { coonsPoint, netIndex, positionNet, untwistedPoint } from '../mesh/quad-net';
import { cornerAt, isCut } from '../mesh/queries';
import { topologyOf } from '../mesh/topology';
import { addCubic, addPoint, SIDE_POINTS, STRIDE, type Patch } from './patch';

/** The net of a quad, from its sides as a polygon patch has them. */
export function quadNet(sides: Float64Array, mesh: Mesh, face: number): Float64Array {
  const { quadColour } = mesh.blending;
  const net = rimOf(sides, 16);
  if (quadColour !== 'eased') {
    topologyOf(mesh)
      .halvesOf(face)
      .forEach((half, side) => {
        if (joinsPolygon(mesh, half)) return;
        const slopes = quadColour === 'smooth' ? smoothSlopes(mesh, half) : undefined;
        for (let c = 2; c < STRIDE; c++) {
          const [from, to] = [net[STRIDE * netIndex(side, 0) + c], net[STRIDE * netIndex(side, 3) + c]];
          net[STRIDE * netIndex(side, 1) + c] = from + (slopes?.[0][c - 2] ?? to - from) / 3;
          net[STRIDE * netIndex(side, 2) + c] = to - (slopes?.[1][c - 2] ?? to - from) / 3;
        }
      });
  }
  // A Coons patch of straight sides is bilinear. The other colourings have no twist.
  const innerColour = quadColour === 'linear' ? coonsPoint : untwistedPoint;
  const positions = positionNet(mesh, face);
  for (let corner = 0; corner < 4; corner++) {
    const inner = netIndex(corner, 1, 1);
    for (let c = 0; c < STRIDE; c++)
      net[STRIDE * inner + c] =
        c < 2 ? positions[2 * inner + c] : innerColour((index) => net[STRIDE * index + c], corner);
  }
  return net;
}

/** A polygon patch eases its colour along an edge, so a quad beside it must too. */
function joinsPolygon(mesh: Mesh, half: number): boolean {
  const { twinOf, faceOf } = topologyOf(mesh);
  return twinOf[half] !== NONE && mesh.faces[faceOf[twinOf[half]]].corners.length !== 4 && !isCut(mesh, half);
}

/** Each inner point twice: as the edge after its corner wants it, and, from 16 on, as the edge before does. */
export function gregoryNet(sides: Float64Array): Float64Array {
  const net = rimOf(sides, 20);
  for (let corner = 0; corner < 4; corner++) {
    const after = STRIDE * (SIDE_POINTS * corner + 1);
    const before = STRIDE * (SIDE_POINTS * ((corner + 3) % 4) + 2);
    for (let c = 0; c < STRIDE; c++) {
      net[STRIDE * netIndex(corner, 1, 1) + c] = sides[after + c] + sides[after + 4 * STRIDE + c];
      net[STRIDE * (16 + corner) + c] = sides[before + c] + sides[before + 4 * STRIDE + c];
    }
  }
  return net;
}

function rimOf(sides: Float64Array, points: number): Float64Array {
  const net = new Float64Array(STRIDE * points);
  for (let side = 0; side < 4; side++) {
    for (let k = 0; k < 3; k++) {
      for (let c = 0; c < STRIDE; c++)
        net[STRIDE * netIndex(side, k) + c] = sides[STRIDE * (SIDE_POINTS * side + k) + c];
    }
  }
  return net;
}

export function evaluateQuad({ controls, kind }: Patch, u: number, v: number, out: Float64Array): void {
  const r = 1 - u;
  const weight = 3 * u * r;
  for (let c = 0; c < STRIDE; c++) out[c] = 0;
  addCubic(out, controls, 0, v, r * r * r);
  addCubic(out, controls, 4, v, weight * r);
  addCubic(out, controls, 8, v, weight * u);
  addCubic(out, controls, 12, v, u * u * u);
  if (kind === 'quad') return;
  const common = 9 * u * r * v * (1 - v);
  const distances = [v, r, 1 - v, u];
  for (let corner = 0; corner < 4; corner++) {
    const fromAfter = distances[corner];
    const fromBefore = distances[(corner + 3) % 4];
    const share = (common * (1 - fromAfter) * (1 - fromBefore) * fromAfter) / (fromAfter + fromBefore || 1);
    addPoint(out, controls, 16 + corner, share);
    addPoint(out, controls, netIndex(corner, 1, 1), -share);
  }
}

/**
 * The colour's rate of change at the two ends of a side, per whole side. As in SVG's bicubic meshes: the
 * mean of the secants on a grid line, limited so that it cannot overshoot (Fritsch and Carlson 1980).
 */
function smoothSlopes(mesh: Mesh, half: number): [Rgba, Rgba] {
  const topology = topologyOf(mesh);
  const { twinOf, vertexOf } = topology;
  const secant = (side: number): { length: number; slope: Rgba } => {
    const [a, b] = [side, topology.next(side)];
    const [p, q] = [mesh.vertices[vertexOf[a]], mesh.vertices[vertexOf[b]]];
    const [from, to] = [a, b].map((corner) => toSpace(mesh.blending.space, cornerAt(mesh, corner).colour));
    const length = norm(q.x - p.x, q.y - p.y);
    return { length, slope: from.map((value, c) => (to[c] - value) / length) as Rgba };
  };
  const own = secant(half);
  if (own.length === 0)
    return [
      [0, 0, 0, 0],
      [0, 0, 0, 0],
    ];

  const isOpen = (across: number): boolean =>
    twinOf[across] !== NONE && !isCut(mesh, across) && !mesh.edges[topology.edgeOf[across]].sharpness;
  // The two faces of a smooth edge must find the same slopes, so what stops one stops the other.
  const isShared = twinOf[half] !== NONE && !isCut(mesh, half);
  const slopeAt = (
    corner: number,
    step: (side: number) => number,
    stepBack: (side: number) => number,
  ): Rgba | undefined => {
    const across = step(half);
    if (!isOpen(across) || (isShared && !isOpen(stepBack(twinOf[half])))) return undefined;
    const vertex = vertexOf[corner];
    // Where no grid line runs through the vertex, every face round it agrees on a flat colour.
    if (topology.fan(vertex).length !== (topology.isOnBoundary(vertex) ? 2 : 4)) return [0, 0, 0, 0];
    const onward = step(twinOf[across]);
    if (isShared && isCut(mesh, onward)) return undefined;
    const other = secant(onward).slope;
    const limited = (a: number, b: number): number =>
      a * b > 0 && Number.isFinite(b)
        ? Math.sign(a) * Math.min(Math.abs(a + b) / 2, 3 * Math.abs(a), 3 * Math.abs(b))
        : 0;
    return own.slope.map((value, c) => limited(value, other[c])) as Rgba;
  };
  const next = (side: number): number => topology.next(side);
  const previous = (side: number): number => topology.previous(side);
  const [start, end] = [slopeAt(half, previous, next), slopeAt(next(half), next, previous)];
  const scaled = (known: Rgba | undefined, opposite: Rgba | undefined): Rgba =>
    own.slope.map(
      (value, c) => own.length * (known?.[c] ?? (opposite ? 2 * value - opposite[c] : value)),
    ) as Rgba;
  return [scaled(start, end), scaled(end, start)];
}
