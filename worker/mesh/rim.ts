/** Keeps the part of a mesh's boundary that lies on its layer's outline there, so that no edit opens a gap. */
import type { Edge, Mesh, Vertex } from '../document/mesh';
import { lineCurve, nearestOn, pointAt, reversed, subCurve, type Curve } from '../geometry/bezier';
import { boundsOf, growBox, longerSide, overlap, type Box } from '../geometry/box';
import { NONE } from '../geometry/half-edges';
import { invert, transformPoints, type Point } from '../geometry/matrix';
import { clamp, norm } from '../geometry/numbers';
import { outlineBounds, parseOutline, transformOutline } from '../geometry/outline';
import { distanceToSegment, ringOf } from '../geometry/polygon';
import { chordOf, fitHandles, missOf, tangentAt, withEnds } from '../geometry/refit';
import { stretchOf } from './move';
import { edgeCurve, handleAt, vertexWithId } from './queries';
import { changed, topologyOf } from './topology';

/** As shares of the layer's size: an edge this near the outline lies on it, and a slide may take one this far off. */
const NEAR = 1 / 400;
const TOLERANCE = 1 / 1200;
/** A point is a corner if the cosine of the boundary's turn there is less: about six degrees. */
const SMOOTH = 0.995;
/** A point stops this far along the edge to its neighbour. */
const FURTHEST = 0.92;
/** As a share of an edge's length: how far its handles may lie off its chord for it to be a line. */
const STRAIGHT = 1e-5;
const PROBES = [0, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1];
const HALVINGS = 8;

/** The outline, or the box round it, where a grid's boundary lies. */
type Track = { curve: Curve; box: Box }[];

function tracksOf({ clip, placement }: Mesh): { tracks: Track[]; size: number } {
  if (!clip) return { tracks: [], size: 0 };
  const [outline, toMesh] = [parseOutline(clip), invert(placement)];
  const box = transformPoints(toMesh, ringOf(outlineBounds(outline)));
  const lists = [
    transformOutline(toMesh, outline).flatMap(({ path }) =>
      path.flatMap(({ curves }) => (curves.length > 0 ? [...curves, closingOf(curves)] : [])),
    ),
    [0, 2, 4, 6].map((k) => lineCurve(box[k], box[k + 1], box[(k + 2) % 8], box[(k + 3) % 8])),
  ];
  return {
    tracks: lists.map((curves) => curves.map((curve) => ({ curve, box: boundsOf([curve]) }))),
    size: longerSide(boundsOf([box])),
  };
}

/** A fill closes an open path with a line. */
function closingOf(curves: readonly Curve[]): Curve {
  const [first, last] = [curves[0], curves[curves.length - 1]];
  return lineCurve(last[6], last[7], first[0], first[1]);
}

/** The nearest place on the track, if there is one within reach. */
function snapped(track: Track, [x, y]: Point, reach: number): Point | undefined {
  const near = growBox({ x, y, width: 0, height: 0 }, reach);
  let found: Point | undefined;
  for (const { curve, box } of track) {
    if (!overlap(box, near)) continue;
    const { t, distance } = nearestOn(curve, x, y);
    if (distance <= reach) [found, reach] = [pointAt(curve, t), distance];
  }
  return found;
}

const withCurve = (edge: Edge, c: Curve): Edge => ({
  ...edge,
  handleA: [c[2] - c[0], c[3] - c[1]],
  handleB: [c[4] - c[6], c[5] - c[7]],
});

/** Made from the mesh as a gesture finds it, and asked about each mesh that the gesture would make. */
export class Rim {
  private readonly tracks: Track[];
  private readonly size: number;
  private readonly trackByEdge = new Map<number, Track | undefined>();

  constructor(private readonly start: Mesh) {
    ({ tracks: this.tracks, size: this.size } = tracksOf(start));
  }

  private holdsEdge(index: number): boolean {
    return this.trackOf(index) !== undefined;
  }

  /**
   * The edited mesh, with its held points slid as near as they get to their new places. Corners stay. It is
   * `edited` itself if nothing had to be held.
   */
  hold(edited: Mesh): Mesh {
    const { start } = this;
    const topology = topologyOf(start);
    const moved = edited.vertices.filter(
      (vertex, i) => vertex !== start.vertices[i] && this.edgesHolding(vertex.id),
    );
    const curves = new Map<number, Curve>();
    const vertices = edited.vertices.slice();
    // A point may have had to wait for its neighbour to make room, so several get a second turn.
    for (const { id, x, y } of moved.length > 1 ? [...moved, ...moved.toReversed()] : moved) {
      const [newX, newY] = this.slide(id, [x, y], curves);
      vertices[topology.vertexIndex.get(id) ?? NONE] = { id, x: newX, y: newY };
    }
    const isStill = ({ x, y }: Vertex, i: number): boolean =>
      x === start.vertices[i].x && y === start.vertices[i].y;
    if (moved.length > 0 && vertices.every(isStill)) return start;
    const slid = changed(edited, { vertices });
    const held = new Set(moved.map(({ id }) => id));
    const edges = edited.edges.map((edge, index) => {
      const [old, curve] = [start.edges[index], curves.get(index)];
      if (curve) return withCurve(edge, curve);
      if (
        edge !== old &&
        this.holdsEdge(index) &&
        [edge.a, edge.b].every((id) => vertexWithId(slid, id) === vertexWithId(start, id))
      )
        return this.bentAlong(index, edge);
      if (!held.has(edge.a) && !held.has(edge.b)) return edge;
      const [handleA, handleB] = [edge.a, edge.b].map((id): Point => {
        const [x, y] = handleAt(held.has(id) ? old : edge, id);
        const scale = (stretchOf(old, start, slid) * norm(...handleAt(old, id))) / norm(x, y) || 0;
        return [scale * x, scale * y];
      });
      return { ...edge, handleA, handleB };
    });
    return edges.every((edge, index) => edge === edited.edges[index]) ? edited : changed(slid, { edges });
  }

  private trackOf(index: number): Track | undefined {
    const { twinOf, sideOf } = topologyOf(this.start);
    if (twinOf[sideOf[index]] !== NONE) return undefined;
    if (!this.trackByEdge.has(index)) {
      const curve = edgeCurve(this.start, this.start.edges[index]);
      const isOn = (track: Track): boolean =>
        PROBES.every((t) => snapped(track, pointAt(curve, t), NEAR * this.size));
      this.trackByEdge.set(index, this.tracks.find(isOn));
    }
    return this.trackByEdge.get(index);
  }

  /** A point's two boundary edges, if both lie on the outline. */
  private edgesHolding(id: number): number[] | undefined {
    const topology = topologyOf(this.start);
    const vertex = topology.vertexIndex.get(id) ?? NONE;
    if (!topology.isOnBoundary(vertex)) return undefined;
    const edges = topology.edgesAt(vertex);
    const sides = [edges[0], edges[edges.length - 1]];
    return sides.every((index) => this.holdsEdge(index)) ? sides : undefined;
  }

  /** The handles of a straight edge may move along it. Those of a curved one cannot move at all. */
  private bentAlong(index: number, edge: Edge): Edge {
    const old = this.start.edges[index];
    const curve = edgeCurve(this.start, old);
    const offChord = (k: number): number =>
      distanceToSegment(curve[k], curve[k + 1], curve[0], curve[1], curve[6], curve[7]);
    if (Math.max(offChord(2), offChord(4)) > STRAIGHT * chordOf(curve)) return old;
    const [dx, dy] = [curve[6] - curve[0], curve[7] - curve[1]];
    const along = ([x, y]: Point, low: number): Point => {
      const share = clamp((x * dx + y * dy) / (dx * dx + dy * dy) || 0, low, low + 1);
      return [share * dx, share * dy];
    };
    return { ...edge, handleA: along(edge.handleA, 0), handleB: along(edge.handleB, -1) };
  }

  /** Returns where the point ends up. `curves` has the edges that have slid so far, and gets this point's two. */
  private slide(id: number, [x, y]: Point, curves: Map<number, Curve>): Point {
    const sides = (this.edgesHolding(id) ?? []).map((index) => {
      const edge = this.start.edges[index];
      const curve = curves.get(index) ?? edgeCurve(this.start, edge);
      curves.set(index, curve);
      const orient = (each: Curve): Curve => (edge.a === id ? each : reversed(each));
      const away = orient(curve);
      return { index, orient, away, ...nearestOn(away, x, y) };
    });
    const [ahead, behind] = sides.sort((a, b) => a.distance - b.distance);
    const [[ax, ay], [bx, by]] = [tangentAt(ahead.away), tangentAt(behind.away)];
    if (ahead.t === 0 || -(ax * bx + ay * by) < SMOOTH) return [ahead.away[0], ahead.away[1]];

    const onTrack = (index: number, curve: Curve): Point[] =>
      PROBES.map((t) => {
        const point = pointAt(curve, t);
        return snapped(this.trackOf(index) ?? [], point, NEAR * this.size) ?? point;
      });
    const passed = onTrack(behind.index, behind.away);
    // An edge that was further off than the tolerance to begin with may stay so.
    const tolerance = Math.min(NEAR * this.size, TOLERANCE * this.size + missOf(behind.away, passed));
    const grownTo = (t: number): Curve | undefined => {
      const gained = reversed(subCurve(ahead.away, 0, t));
      const stretch = 1 + chordOf(gained) / chordOf(behind.away);
      const guess = withEnds(behind.away, pointAt(gained, 0), tangentAt(gained), stretch);
      const targets = [...onTrack(ahead.index, gained), ...passed];
      const fitted = fitHandles(guess, targets);
      return missOf(fitted, targets) <= tolerance ? fitted : undefined;
    };
    // The edge behind grows. Where one cubic can no longer follow the outline, the point stops.
    let best = { t: 0, curve: behind.away };
    for (let k = 0, step = Math.min(ahead.t, FURTHEST); k <= HALVINGS; k++, step /= 2) {
      const curve = grownTo(best.t + step);
      if (curve) best = { t: best.t + step, curve };
      if (curve && k === 0) break;
    }
    curves.set(behind.index, behind.orient(best.curve));
    curves.set(ahead.index, ahead.orient(subCurve(ahead.away, best.t, 1)));
    return [best.curve[0], best.curve[1]];
  }
}
