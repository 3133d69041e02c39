/**
 * Quads on a 4 x 4 net G, laid out as `Patch` shows: S(u, v) = Σ B[i](u) B[j](v) G[i][j], with B the cubic Bernstein
 * polynomials. The rim of G is the face's curves, so the kinds differ only in the four inner points. Ferguson's is
 * the patch of Baksteen et al. 2021, section 2.1, in Bézier form; Gregory's is in Hettinga et al. 2019, section 3.2.
 */
import type { Mesh } from '../../document/mesh';
import { NONE } from '../../geometry/half-edges';
import type { GridFilter } from '../../mesh/colour-grid';
import { coonsPoint, netIndex, positionNet, untwistedPoint } from '../../mesh/quad-net';
import { isCut } from '../../mesh/queries';
import { ownRise } from '../../mesh/slopes';
import { linkedTwin } from '../../mesh/stitch';
import { topologyOf } from '../../mesh/topology';
import { smoothSlopes } from '../colour-slopes';
import { rimOf, type FaceRim } from '../face-rim';
import {
  ACROSS,
  addColour,
  addCubic,
  addPoint,
  COLOUR,
  SIDE_POINTS,
  STRIDE,
  type Patch,
  type PatchForm,
} from '../patch';
import { addRibbons } from '../ribbons';
import { gregoryPatch } from './gregory';
import type { PatchInterpolant } from './interpolant';

const BICUBIC: PatchForm = { shader: 'quad', evaluate: evaluateBicubic, layout: 'bicubic net' };
const GREGORY: PatchForm = { shader: 'gregory-quad', evaluate: evaluateGregory, layout: 'gregory net' };

const NET_POINTS = 16;
const UNIT_SQUARE = Float64Array.of(0, 0, 1, 0, 1, 1, 0, 1);
const ONE_SQUARE = [[0, 1, 2, 3]];

export const quad: PatchInterpolant = { kind: 'patches', build, readsNeighbours: true, twistCount: 3 };

function build(mesh: Mesh, face: number): Patch {
  const rim = rimOf(mesh, face);
  if (rim.curves.length !== 4) return gregoryPatch(mesh, face, rim);
  const { grid } = mesh.faces[face];
  const patch = (form: PatchForm, controls: Float64Array): Patch => ({
    form,
    sides: 4,
    controls,
    domain: UNIT_SQUARE,
    pieces: ONE_SQUARE,
    grid,
    gridFilter: gridFilterOf(mesh, face),
    space: rim.space,
    bounds: rim.bounds,
  });
  if (mesh.blending.quadGeometry !== 'gregory') return patch(BICUBIC, bicubicNet(rim, mesh, face));
  // An open corner folds unless its ribbons are flipped, which a net cannot hold. But paint needs a net.
  const hasOpenCorner = addRibbons(rim);
  return hasOpenCorner && !grid ? gregoryPatch(mesh, face, rim) : patch(GREGORY, gregoryNet(rim.controls));
}

/** Bicubic paint fades to linear along each side where it meets another resolution. */
function gridFilterOf(mesh: Mesh, face: number): GridFilter {
  const { grid } = mesh.faces[face];
  if (!grid || mesh.blending.gridFilter !== 'bicubic') return undefined;
  const topology = topologyOf(mesh);
  return topology.halvesOf(face).map((half) => {
    const twin = linkedTwin(mesh, half);
    return Number(twin !== NONE && mesh.faces[topology.faceOf[twin]].grid?.resolution !== grid.resolution);
  });
}

/** A net of so many points, with the rim filled in from `sides`, which is laid out as for a polygon. */
function netWithRim(sides: Float64Array, points: number): Float64Array {
  const net = new Float64Array(STRIDE * points);
  for (let side = 0; side < 4; side++) {
    for (let k = 0; k < 3; k++) {
      for (let c = 0; c < STRIDE; c++)
        net[STRIDE * netIndex(side, k) + c] = sides[STRIDE * (SIDE_POINTS * side + k) + c];
    }
  }
  return net;
}

/** Ferguson, Coons or tensor. A corner's first twist goes to the inner point beside it. */
function bicubicNet({ controls, twists }: FaceRim, mesh: Mesh, face: number): Float64Array {
  const { quadColour } = mesh.blending;
  const net = netWithRim(controls, NET_POINTS);
  if (quadColour !== 'eased') slopeRimColours(net, mesh, face);
  // A Coons patch of straight sides is bilinear. The other colourings have no twist.
  const innerColour = quadColour === 'linear' ? coonsPoint : untwistedPoint;
  const positions = positionNet(mesh, face);
  for (let corner = 0; corner < 4; corner++) {
    const inner = netIndex(corner, 1, 1);
    for (let c = 0; c < STRIDE; c++)
      net[STRIDE * inner + c] =
        c < COLOUR ? positions[2 * inner + c] : innerColour((index) => net[STRIDE * index + c], corner);
    addColour(net, STRIDE * inner, twists[corner]?.[0]);
  }
  return net;
}

/** The rim's colours start out flat at each corner that has no slope of its own. A Bézier handle a third of a slope away gives them that slope. */
function slopeRimColours(net: Float64Array, mesh: Mesh, face: number): void {
  topologyOf(mesh)
    .halvesOf(face)
    .forEach((half, side) => {
      if (joinsPolygon(mesh, half)) return;
      const slopes = mesh.blending.quadColour === 'smooth' ? smoothSlopes(mesh, half) : undefined;
      const [hasStart, hasEnd] = [ownRise(mesh, half, 0), ownRise(mesh, half, 1)];
      for (let channel = 0; channel < 4; channel++) {
        const at = (k: number): number => STRIDE * netIndex(side, k) + COLOUR + channel;
        const rise = net[at(3)] - net[at(0)];
        if (!hasStart) net[at(1)] = net[at(0)] + (slopes?.[0][channel] ?? rise) / 3;
        if (!hasEnd) net[at(2)] = net[at(3)] - (slopes?.[1][channel] ?? rise) / 3;
      }
    });
}

/** A polygon patch eases its colour along an edge, so a quad beside it must too. */
function joinsPolygon(mesh: Mesh, half: number): boolean {
  const { twinOf, faceOf } = topologyOf(mesh);
  return twinOf[half] !== NONE && mesh.faces[faceOf[twinOf[half]]].corners.length !== 4 && !isCut(mesh, half);
}

/** Each inner point twice, as a handle plus its ribbon vector: in the net from the side after its corner, and behind the net from the side before. */
function gregoryNet(sides: Float64Array): Float64Array {
  const net = netWithRim(sides, NET_POINTS + 4);
  for (let corner = 0; corner < 4; corner++) {
    const after = STRIDE * (SIDE_POINTS * corner + 1);
    const before = STRIDE * (SIDE_POINTS * ((corner + 3) % 4) + 2);
    for (let c = 0; c < STRIDE; c++) {
      net[STRIDE * netIndex(corner, 1, 1) + c] = sides[after + c] + sides[after + ACROSS * STRIDE + c];
      net[STRIDE * (NET_POINTS + corner) + c] = sides[before + c] + sides[before + ACROSS * STRIDE + c];
    }
  }
  return net;
}

function evaluateBicubic({ controls }: Patch, u: number, v: number, out: Float64Array): void {
  const r = 1 - u;
  for (let c = 0; c < STRIDE; c++) out[c] = 0;
  addCubic(out, controls, 0, v, r * r * r);
  addCubic(out, controls, 4, v, 3 * u * r * r);
  addCubic(out, controls, 8, v, 3 * u * r * u);
  addCubic(out, controls, 12, v, u * u * u);
}

/**
 * At a from the side after a corner and b from the side before, its inner point is (b A + a B) / (a + b), so each
 * side gets the point that it wants. The net holds A, which leaves (B − A) a / (a + b) to add, times the
 * point's Bernstein weight, 3 a (1 − a)² 3 b (1 − b)².
 */
function evaluateGregory(patch: Patch, u: number, v: number, out: Float64Array): void {
  evaluateBicubic(patch, u, v, out);
  // 9 a (1 − a) b (1 − b) is the same for all four corners.
  const common = 9 * u * (1 - u) * v * (1 - v);
  const fromSide = [v, 1 - u, 1 - v, u];
  for (let corner = 0; corner < 4; corner++) {
    const a = fromSide[corner];
    const b = fromSide[(corner + 3) % 4];
    const weight = (common * (1 - a) * (1 - b) * a) / (a + b || 1);
    addPoint(out, patch.controls, NET_POINTS + corner, weight);
    addPoint(out, patch.controls, netIndex(corner, 1, 1), -weight);
  }
}
