/**
 * Smooth colour on quads, as in SVG's bicubic meshes. The slope at a vertex, along a grid line, comes from the
 * secants on either side of it:
 *
 *                       |  across
 *     ------ half ----- V ----- onward ------
 *                       |
 */
import type { Rgba } from '../colour/rgba';
import { toSpace } from '../colour/spaces';
import type { Mesh } from '../document/mesh';
import { NONE } from '../geometry/half-edges';
import { norm } from '../geometry/numbers';
import { cornerAt, isCut } from '../mesh/queries';
import { topologyOf } from '../mesh/topology';

/** A cubic whose end slopes are within this many times its secant cannot overshoot (Fritsch and Carlson 1980). */
const MAX_SECANTS = 3;
const FLAT: Rgba = [0, 0, 0, 0];

/** The colour's rate of change at the start and the end of a side, per whole side. */
export function smoothSlopes(mesh: Mesh, half: number): [Rgba, Rgba] {
  const { length, slope: secant } = secantOf(mesh, half);
  if (length === 0) return [FLAT, FLAT];
  const [start, end] = [slopeAt(mesh, half, secant, 'start'), slopeAt(mesh, half, secant, 'end')];
  // Where the grid line ends, the colour is a parabola, whose two slopes have the secant as their mean.
  const perSide = (known: Rgba | undefined, opposite: Rgba | undefined): Rgba =>
    secant.map((value, c) => length * (known?.[c] ?? (opposite ? 2 * value - opposite[c] : value))) as Rgba;
  return [perSide(start, end), perSide(end, start)];
}

/** A side's chord, and the change of colour for each unit of it. */
function secantOf(mesh: Mesh, half: number): { length: number; slope: Rgba } {
  const topology = topologyOf(mesh);
  const ends = [half, topology.next(half)];
  const [p, q] = ends.map((corner) => mesh.vertices[topology.vertexOf[corner]]);
  const [from, to] = ends.map((corner) => toSpace(mesh.blending.space, cornerAt(mesh, corner).colour));
  const length = norm(q.x - p.x, q.y - p.y);
  return { length, slope: from.map((value, c) => (to[c] - value) / length) as Rgba };
}

/** Undefined where the grid line ends: at the boundary, a crease or a hard edge. */
function slopeAt(mesh: Mesh, half: number, secant: Rgba, end: 'start' | 'end'): Rgba | undefined {
  const topology = topologyOf(mesh);
  const { twinOf, vertexOf, edgeOf } = topology;
  const step = (side: number): number => (end === 'end' ? topology.next(side) : topology.previous(side));
  const stepBack = (side: number): number => (end === 'end' ? topology.previous(side) : topology.next(side));
  const isShared = (side: number): boolean => twinOf[side] !== NONE && !isCut(mesh, side);
  const isSmooth = (side: number): boolean => isShared(side) && !mesh.edges[edgeOf[side]].sharpness;

  const across = step(half);
  // The two faces of a shared edge must find the same slopes, so what stops one stops the other.
  if (!isSmooth(across) || (isShared(half) && !isSmooth(stepBack(twinOf[half])))) return undefined;
  const vertex = vertexOf[end === 'end' ? across : half];
  // Where no grid line runs through the vertex, every face round it agrees on a flat colour.
  if (topology.fan(vertex).length !== (topology.isOnBoundary(vertex) ? 2 : 4)) return FLAT;
  const onward = step(twinOf[across]);
  if (isShared(half) && isCut(mesh, onward)) return undefined;
  const other = secantOf(mesh, onward).slope;
  return secant.map((value, c) => limitedMean(value, other[c])) as Rgba;
}

/** The mean of two secants, but flat where the colour turns back. */
const limitedMean = (a: number, b: number): number =>
  a * b > 0 && Number.isFinite(b)
    ? Math.sign(a) * Math.min(Math.abs(a + b) / 2, MAX_SECANTS * Math.abs(a), MAX_SECANTS * Math.abs(b))
    : 0;
