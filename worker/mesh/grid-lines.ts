/** Whole rows and columns, in any part of a mesh that is made of quads. */
import { traitsOf } from '../document/interpolants';
import { countSamples, type Corner, type Face, type Mesh } from '../document/mesh';
import { checkSampleCount } from '../document/mesh-checks';
import { NONE } from '../geometry/half-edges';
import { norm } from '../geometry/numbers';
import { LIMITS } from '../limits';
import { gridColour, gridOf, partOfGrid } from './colour-grid';
import { bridgeOver } from './dissolve';
import { colourAlong, cutEdge, insertCorner, shareAlong } from './divide';
import { innerOffsets, positionNet, sideOfNet, subNet } from './quad-net';
import { cornerAt, sideCurve } from './queries';
import { Declined, Rework } from './rework';
import { changed, topologyOf } from './topology';

const isQuad = (mesh: Mesh, half: number): boolean =>
  mesh.faces[topologyOf(mesh).faceOf[half]].corners.length === 4;

/** A half-edge that a new line enters a face by, and the share of it at which it does. */
type Entry = { half: number; t: number };

/** The quads that a line through an edge would cross, and the other faces on which it would end. */
function stripThrough(mesh: Mesh, edgeIndex: number, t: number): { quads: Entry[]; ends: Entry[] } {
  const topology = topologyOf(mesh);
  const [quads, ends]: Entry[][] = [[], []];
  const crossed = new Map<number, number>();
  const side = topology.sideOf[edgeIndex];
  for (const start of [side, topology.twinOf[side]]) {
    for (let half = start; half !== NONE; half = topology.twinOf[topology.next(topology.next(half))]) {
      const entry = { half, t: shareAlong(mesh, start, t) };
      const before = crossed.get(topology.faceOf[half]);
      if (!isQuad(mesh, half)) ends.push(entry);
      else if (before !== undefined && (before - half) % 2 !== 0)
        throw new Declined('That line would cross itself.');
      if (!isQuad(mesh, half) || before !== undefined) break;
      crossed.set(topology.faceOf[half], half);
      quads.push(entry);
    }
  }
  return { quads, ends };
}

/** The part of a quad's unit square before or after a cut that enters by `side` at t: u0, u1, v0, v1. */
function partOf(side: number, t: number, isFirst: boolean): [number, number, number, number] {
  const cut = side < 2 ? t : 1 - t;
  const span: [number, number] = isFirst ? [0, cut] : [cut, 1];
  return side % 2 === 0 ? [...span, 0, 1] : [0, 1, ...span];
}

/** The curves that `addLine` would add. */
export function previewLine(mesh: Mesh, edgeIndex: number, t: number): number[][] {
  const { faceOf, firstOf } = topologyOf(mesh);
  return stripThrough(mesh, edgeIndex, t).quads.map(({ half, t: share }) => {
    const side = half - firstOf[faceOf[half]];
    return sideOfNet(
      subNet(positionNet(mesh, faceOf[half]), ...partOf(side, share, true)),
      side % 2 === 0 ? 1 : 2,
    );
  });
}

/** A part of a Ferguson patch has twist, which only a tensor patch can hold. Inner points that are kept for those stay. */
function divisible(mesh: Mesh): Mesh {
  const isFerguson = traitsOf(mesh).isQuadMesh && mesh.blending.quadGeometry === 'ferguson';
  if (!isFerguson || mesh.faces.some(({ inner }) => inner)) return mesh;
  return changed(mesh, {
    blending: { ...mesh.blending, quadGeometry: 'tensor' },
    faces: mesh.faces.map((face, index) =>
      face.corners.length === 4 ? { ...face, inner: innerOffsets(positionNet(mesh, index)) } : face,
    ),
  });
}

/** A new row or column through a point of an edge. The shapes of the quads, and their paint, stay. */
export function addLine(given: Mesh, edgeIndex: number, t: number): Mesh {
  const mesh = divisible(given);
  const topology = topologyOf(mesh);
  const { quads, ends } = stripThrough(mesh, edgeIndex, t);
  if (quads.length === 0)
    throw new Declined('Rows and columns run through four-sided faces, and there is none here.');
  if (!(t > 0.01 && t < 0.99)) throw new Declined('There is already a line there.');
  const rework = new Rework(mesh);
  const points = new Map<number, number>();
  const cornerOn = (half: number, share: number): Corner => {
    const edge = topology.edgeOf[half];
    const vertex = points.get(edge) ?? cutEdge(rework, edge, shareAlong(mesh, half, share));
    points.set(edge, vertex);
    return { vertex, colour: colourAlong(mesh, half, share) };
  };

  for (const { half, t: share } of quads) {
    const index = topology.faceOf[half];
    const { corners, grid, inner } = mesh.faces[index];
    const side = half - topology.firstOf[index];
    const cuts = [cornerOn(half, share), cornerOn(topology.next(topology.next(half)), 1 - share)];
    const [p, q] = side < 2 ? cuts : cuts.toReversed();
    const rings =
      side % 2 === 0
        ? [
            [corners[0], p, q, corners[3]],
            [p, corners[1], corners[2], q],
          ]
        : [
            [corners[0], corners[1], p, q],
            [q, p, corners[2], corners[3]],
          ];
    const parts = rings.map((ring, k): Omit<Face, 'id'> => {
      const [u0, u1, v0, v1] = partOf(side, share, k === 0);
      const net = subNet(positionNet(mesh, index), u0, u1, v0, v1);
      if (k === 0) rework.addEdge(p.vertex, q.vertex, sideOfNet(net, side % 2 === 0 ? 1 : 2));
      return {
        corners: ring,
        ...(inner && { inner: innerOffsets(net) }),
        ...(grid && { grid: partOfGrid(grid, u0, u1, v0, v1) }),
      };
    });
    rework.replaceFace(index, parts, true);
  }
  for (const { half, t: share } of ends) insertCorner(rework, half, cornerOn(half, share).vertex, share);
  const result = rework.finish();
  checkSampleCount(countSamples([result]));
  return result;
}

/** The half-edges, all running one way, of the grid line that an edge is part of. */
export function lineThrough(mesh: Mesh, edgeIndex: number): number[] {
  const topology = topologyOf(mesh);
  const { twinOf, vertexOf } = topology;
  const runsOn = (half: number): boolean =>
    !topology.isOnBoundary(vertexOf[half]) && topology.fan(vertexOf[half]).length === 4;
  const ahead = (half: number): number => topology.next(twinOf[topology.next(half)]);
  const line = [topology.sideOf[edgeIndex]];
  for (let half = line[0]; runsOn(topology.next(half)) && ahead(half) !== line[0];)
    line.push((half = ahead(half)));
  const isClosed = runsOn(topology.next(line[line.length - 1]));
  while (!isClosed && runsOn(line[0])) line.unshift(topology.previous(twinOf[topology.previous(line[0])]));
  return line;
}

/** Takes out the row or column that an edge is part of, merging the quads on its two sides. */
export function removeLine(mesh: Mesh, edgeIndex: number): Mesh {
  const topology = topologyOf(mesh);
  const { twinOf, faceOf, firstOf, edgeOf, vertexOf } = topology;
  const line = lineThrough(mesh, edgeIndex);
  if (twinOf[line[0]] === NONE)
    throw new Declined('The outermost line cannot be removed. Choose one inside the mesh.');
  const faces = line.flatMap((half) => [faceOf[half], faceOf[twinOf[half]]]);
  const corners = new Map([...line, twinOf[line[line.length - 1]]].map((half) => [vertexOf[half], half]));
  const isRegular = [...corners.keys()].every(
    (vertex) => topology.fan(vertex).length === (topology.isOnBoundary(vertex) ? 2 : 4),
  );
  if (
    !isRegular ||
    new Set(faces).size < faces.length ||
    faces.some((face) => mesh.faces[face].corners.length !== 4)
  ) {
    throw new Declined(
      'That line does not run right across a grid of four-sided faces. Dissolve its edges one by one instead.',
    );
  }

  const rework = new Rework(mesh);
  for (const [vertex, half] of corners)
    bridgeOver(rework, mesh.vertices[vertex].id, [
      edgeOf[topology.previous(half)],
      edgeOf[topology.next(twinOf[half])],
    ]);
  for (const half of line) {
    // Seen from the line: each quad's far side, and how wide it is.
    const [near, far] = [half, twinOf[half]].map((own) => {
      const across = sideCurve(mesh, topology.next(own));
      const opposite = topology.next(topology.next(own));
      const { grid } = mesh.faces[faceOf[own]];
      return {
        opposite,
        grid,
        side: opposite - firstOf[faceOf[own]],
        width: norm(across[6] - across[0], across[7] - across[1]),
      };
    });
    const cut = near.width / (near.width + far.width) || 0.5;
    const colourIn = ({ grid, side }: typeof near, u: number, v: number): number[] => {
      for (let turn = 0; turn < side; turn++) [u, v] = [1 - v, u];
      return grid ? gridColour(grid, u, v) : [0, 0, 0, 0];
    };
    const resolution =
      near.grid &&
      far.grid &&
      Math.min(LIMITS.gridResolution, 2 * Math.max(near.grid.resolution, far.grid.resolution));
    const grid =
      resolution &&
      gridOf(resolution, (u, v) =>
        v <= cut ? colourIn(near, u, v / cut) : colourIn(far, 1 - u, (1 - v) / (1 - cut)),
      );
    const ring = [near.opposite, far.opposite].flatMap((side) => [
      cornerAt(mesh, side),
      cornerAt(mesh, topology.next(side)),
    ]);
    rework.mergeFaces([faceOf[half], faceOf[twinOf[half]]], { corners: ring, ...(grid && { grid }) });
  }
  return rework.finish();
}
