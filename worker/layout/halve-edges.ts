/** Divides faces along their own patches, so that the new lines bend as the faces do. */
import type { Rgba } from '../colour/rgba';
import type { Corner, Mesh } from '../document/mesh';
import type { Curve } from '../geometry/bezier';
import type { Point } from '../geometry/matrix';
import { GREY } from '../mesh/builder';
import { cutEdge } from '../mesh/divide';
import { Declined, Rework } from '../mesh/rework';
import { topologyOf } from '../mesh/topology';
import { buildPatch } from '../surface/build-patch';
import { evaluate, shade } from '../surface/evaluate';
import { isFolded } from '../surface/folds';
import { STRIDE, type Patch } from '../surface/patch';

/** A point of a patch's domain. */
type Place = readonly number[];

/** Places are kept this share inside the domain: a polygon's coordinates are undefined on its very rim. */
const HAIR = 1e-6;
/** Each try leaves out the faces that the last one folded. */
const MAX_TRIES = 3;

const between = (a: Place, b: Place, t: number): Place => [
  a[0] + t * (b[0] - a[0]),
  a[1] + t * (b[1] - a[1]),
];

/** A face as a map from its domain. */
export class FaceMap {
  readonly middle: Place;
  private readonly patch: Patch;
  private readonly corners: Place[];
  private readonly values = new Float64Array(STRIDE);

  constructor(mesh: Mesh, face: number) {
    const { domain, sides } = (this.patch = buildPatch(mesh, face));
    this.corners = Array.from({ length: sides }, (_, i) => [domain[2 * i], domain[2 * i + 1]]);
    this.middle = this.corners.reduce((mean, corner, i) => between(mean, corner, 1 / (i + 1)));
  }

  onSide(side: number, t: number): Place {
    return between(this.corners[side], this.corners[(side + 1) % this.corners.length], t);
  }

  /** The middle, and halfway from it to each corner. */
  probes(): Place[] {
    return [this.middle, ...this.corners.map((corner) => between(this.middle, corner, 0.5))];
  }

  at(place: Place): { point: Point; colour: Rgba } {
    const { patch, values } = this;
    const [u, v] = between(place, this.middle, HAIR);
    evaluate(patch, u, v, values);
    shade(patch, u, v, values);
    return { point: [values[0], values[1]], colour: [values[2], values[3], values[4], values[5]] };
  }

  /** The cubic through the images of a straight line's ends and thirds. */
  curve(from: Place, to: Place): Curve {
    const [a, p, q, b] = [0, 1, 2, 3].map((k) => this.at(between(from, to, k / 3)).point);
    const handle = (end: Point, near: Point, far: Point, other: Point): number[] =>
      [0, 1].map((c) => (-5 * end[c] + 18 * near[c] - 9 * far[c] + 2 * other[c]) / 6);
    return [...a, ...handle(a, p, q, b), ...handle(b, q, p, a), ...b];
  }
}

/** New points are grey. No new face folds: cuts that would fold one are left out, and with none left the very same mesh returns. */
export function halveEdges(mesh: Mesh, wanted: ReadonlySet<number>): Mesh {
  const topology = topologyOf(mesh);
  const cuts = new Set(wanted);
  // A face whose cuts have not changed since the last try is known to be sound.
  let untested = new Set(mesh.faces.keys());
  try {
    for (let tries = 0; tries < MAX_TRIES && cuts.size > 0; tries++) {
      const { finer, parents } = withCuts(mesh, cuts);
      const spoilt = parents.filter(
        (parent, face) =>
          untested.has(parent) &&
          finer.faces[face] !== mesh.faces[parent] &&
          isFolded(buildPatch(finer, face)),
      );
      if (spoilt.length === 0) return finer;
      const sides = spoilt.flatMap((face) => topology.halvesOf(face));
      for (const half of sides) cuts.delete(topology.edgeOf[half]);
      untested = new Set([...spoilt, ...sides.map((half) => topology.faceOf[topology.twinOf[half]])]);
    }
  } catch (error) {
    if (!(error instanceof Declined)) throw error;
  }
  return mesh;
}

/** `parents` has the old face that each new one is part of. */
function withCuts(mesh: Mesh, cuts: ReadonlySet<number>): { finer: Mesh; parents: number[] } {
  const topology = topologyOf(mesh);
  const rework = new Rework(mesh);
  const middles = new Map([...cuts].map((edge) => [edge, cutEdge(rework, edge, 0.5)]));
  const parents = mesh.faces.flatMap(({ corners }, face) => {
    const ring: Corner[] = [];
    const ends: LineEnd[] = [];
    topology.halvesOf(face).forEach((half, side) => {
      ring.push(corners[side]);
      const vertex = middles.get(topology.edgeOf[half]);
      if (vertex !== undefined) ends.push({ side, vertex, index: ring.push({ vertex, colour: GREY }) - 1 });
    });
    if (ends.length === 0) return [face];
    const parts = ends.length === 1 ? [ring] : joined(rework, new FaceMap(mesh, face), ring, ends);
    rework.replaceFace(
      face,
      parts.map((part) => ({ corners: part })),
    );
    return parts.map(() => face);
  });
  return { finer: rework.finish(), parents };
}

/** A new point in the middle of a side, and its index in the face's ring of corners. */
interface LineEnd {
  side: number;
  vertex: number;
  index: number;
}

/** Two new points are joined by a line; more are each joined to the face's middle. */
function joined(rework: Rework, map: FaceMap, ring: Corner[], ends: readonly LineEnd[]): Corner[][] {
  const places = ends.map(({ side }) => map.onSide(side, 0.5));
  const stretches = ends.map(({ index }, k) => {
    const last = ends[(k + 1) % ends.length].index;
    return [...ring, ...ring].slice(index, 1 + (last > index ? last : last + ring.length));
  });
  if (ends.length === 2) {
    rework.addEdge(ends[0].vertex, ends[1].vertex, map.curve(places[0], places[1]));
    return stretches;
  }
  const middle = rework.addVertex(...map.at(map.middle).point);
  ends.forEach(({ vertex }, k) => rework.addEdge(vertex, middle, map.curve(places[k], map.middle)));
  return stretches.map((stretch) => [...stretch, { vertex: middle, colour: GREY }]);
}
