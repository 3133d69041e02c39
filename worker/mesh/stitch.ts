/** Edge smoothing: makes painted quads agree along every edge that is not hard. */
import type { ColourGrid, Mesh } from '../document/mesh';
import { NONE } from '../geometry/half-edges';
import { changed, topologyOf } from './topology';

/** The k-th sample along a side of a grid. */
export function rimIndex(resolution: number, side: number, k: number): number {
  const row = resolution + 1;
  return side === 0
    ? k
    : side === 1
      ? k * row + resolution
      : side === 2
        ? row * row - 1 - k
        : (resolution - k) * row;
}

/** The half-edge across a smoothed edge between two painted quads, or NONE. */
export function linkedTwin(mesh: Mesh, half: number): number {
  const { twinOf, edgeOf, faceOf } = topologyOf(mesh);
  const twin = twinOf[half];
  return twin !== NONE &&
    !mesh.edges[edgeOf[half]].isHard &&
    mesh.faces[faceOf[half]].grid &&
    mesh.faces[faceOf[twin]].grid
    ? twin
    : NONE;
}

/** The corners at a half-edge's vertex that smoothed edges join to its own. */
export function linkedCorners(mesh: Mesh, half: number): number[] {
  const topology = topologyOf(mesh);
  const corners = [half];
  for (const corner of corners) {
    const before = linkedTwin(mesh, corner);
    for (const other of [
      linkedTwin(mesh, topology.previous(corner)),
      before === NONE ? NONE : topology.next(before),
    ]) {
      if (other !== NONE && !corners.includes(other)) corners.push(other);
    }
  }
  return corners;
}

/**
 * Round the given faces: corners are unified first; then the finer side of an edge follows the coarser,
 * or, between equals, the other side follows the given one.
 */
export function stitch(mesh: Mesh, faces: Iterable<number>): Mesh {
  const topology = topologyOf(mesh);
  const { faceOf, firstOf } = topology;
  const copies = new Map<number, ColourGrid>();
  const gridAt = (half: number): ColourGrid =>
    copies.get(faceOf[half]) ??
    mesh.faces[faceOf[half]].grid ?? { resolution: 0, samples: new Uint8Array(4) };
  const offsetOf = (half: number, k: number): number =>
    4 * rimIndex(gridAt(half).resolution, half - firstOf[faceOf[half]], k);
  const rimOf = (half: number): Rim => ({
    samples: gridAt(half).samples,
    start: offsetOf(half, 0),
    step: offsetOf(half, 1) - offsetOf(half, 0),
  });
  /** Only a grid that really changes is copied. */
  const write = (half: number, at: number, value: number): Uint8Array => {
    const grid = gridAt(half);
    if (grid.samples[at] === value) return grid.samples;
    if (!copies.has(faceOf[half])) copies.set(faceOf[half], { ...grid, samples: grid.samples.slice() });
    const { samples } = gridAt(half);
    samples[at] = value;
    return samples;
  };

  const given = [...faces].filter((face) => mesh.faces[face].grid).flatMap((face) => topology.halvesOf(face));
  const edges = new Set(given);
  for (const half of given) {
    for (const corner of linkedCorners(mesh, half)) {
      for (let c = 0; c < 4; c++)
        write(corner, offsetOf(corner, 0) + c, gridAt(half).samples[offsetOf(half, 0) + c]);
      edges.add(corner).add(topology.previous(corner));
    }
  }
  for (const half of edges) {
    const twin = linkedTwin(mesh, half);
    edges.delete(twin);
    if (twin === NONE) continue;
    const [from, to] = gridAt(half).resolution <= gridAt(twin).resolution ? [half, twin] : [twin, half];
    const [coarse, fine] = [gridAt(from).resolution, gridAt(to).resolution];
    follow(rimOf(from), rimOf(to), coarse, fine, (at, value) => write(to, at, value));
  }
  return copies.size === 0 ? mesh : withGrids(mesh, copies);
}

/** A side of a grid: where its first sample starts, and how far apart they lie. */
interface Rim {
  samples: Uint8Array;
  start: number;
  step: number;
}

/** Between its ends, `target` takes the colours of `source`, which runs the other way. */
function follow(
  source: Rim,
  target: Rim,
  coarse: number,
  fine: number,
  write: (at: number, value: number) => Uint8Array,
): void {
  const from = source.samples;
  let to = target.samples;
  for (let k = 1; k < fine; k++) {
    const place = ((fine - k) * coarse) / fine;
    const share = place - (place | 0);
    const low = source.start + (place | 0) * source.step;
    for (let c = 0, at = target.start + k * target.step; c < 4; c++, at++) {
      const value = (0.5 + from[low + c] + share * (from[low + source.step + c] - from[low + c])) | 0;
      if (to[at] !== value) to = write(at, value);
    }
  }
}

export function withGrids(mesh: Mesh, grids: ReadonlyMap<number, ColourGrid>): Mesh {
  const faces = mesh.faces.slice();
  for (const [face, grid] of grids) faces[face] = { ...faces[face], grid };
  return changed(mesh, { faces });
}
