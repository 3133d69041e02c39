/** Passes a part of a mesh through a change of colour: its points with their slopes, its details and its paint. */
import { mixRgba, type Rgba } from '../colour/rgba';
import { fromSpace, toSpace, type ColourSpace } from '../colour/spaces';
import type { Address, Corner, Detail, Mesh } from '../document/mesh';
import { NONE } from '../geometry/half-edges';
import { smoothstep } from '../geometry/numbers';
import { alongSide, mapGrid } from './colour-grid';
import { mapCorners } from './colours';
import { editDetails, withColour } from './details';
import { cornerShare, repainted, withLinkedCorners } from './shift-paint';
import { linkedTwin } from './stitch';
import { changed, topologyOf } from './topology';

type Filter = (colour: Rgba) => Rgba;

/** As a share of a quad: how far a change to a face's paint fades into its neighbours. */
const FEATHER = 0.25;
/** A cubic goes this far toward a handle, so that is where the filter is to be true. */
const BULGE = 4 / 9;
const GREY: Rgba = [0.5, 0.5, 0.5, 0.5];
/** Small enough that a step from grey stays in the gamut. */
const STEP = 0.01;

const plus = (a: Rgba, b: Rgba, times = 1): Rgba => a.map((value, c) => value + times * b[c]) as Rgba;

/** The filter on a space's own values. What lies beyond the gamut is changed as a small step from grey would be. */
function inSpace(space: ColourSpace, filter: Filter): Filter {
  const within = (value: Rgba): Rgba => toSpace(space, filter(fromSpace(space, value)));
  const grey = toSpace(space, GREY);
  return (value) => {
    const beyond = plus(value, toSpace(space, fromSpace(space, value)), -1);
    return plus(within(value), plus(within(plus(grey, beyond, STEP)), within(grey), -1), 1 / STEP);
  };
}

/** The colours that its slopes lead to go through the filter too. */
function filteredCorner(corner: Corner, filter: Filter): Corner {
  const colour = filter(corner.colour);
  if (!corner.slopes) return { ...corner, colour };
  const { space, excess, after, before, twists } = corner.slopes;
  const map = inSpace(space, filter);
  const own = toSpace(space, corner.colour);
  const surface = excess ? plus(own, excess) : own;
  const carried = (rise: Rgba, from = surface, share = BULGE): Rgba =>
    plus(map(plus(from, rise, share)), map(from), -1).map((value) => value / share) as Rgba;
  const slopes = {
    space,
    ...(excess && { excess: carried(excess, own, 1) }),
    ...(after && { after: carried(after) }),
    ...(before && { before: carried(before) }),
    ...(twists && { twists: { ...twists, values: twists.values.map((twist) => carried(twist)) } }),
  };
  return { ...corner, colour, slopes };
}

function filteredDetail(detail: Detail, filter: Filter): Detail {
  const { colour, sectorColours } = detail;
  return {
    ...detail,
    ...(colour && { colour: filter(colour) }),
    ...(sectorColours && { sectorColours: sectorColours.map((each) => each && filter(each)) }),
  };
}

/** `shareIn` says of a painted quad how much of the change each place takes, or nothing if none does. */
function filtered(
  mesh: Mesh,
  corners: ReadonlySet<number>,
  filter: Filter,
  shareIn: (face: number) => ((u: number, v: number) => number) | undefined,
): Mesh {
  const coloured = mapCorners(mesh, (corner, half) =>
    corners.has(half) ? filteredCorner(corner, filter) : corner,
  );
  return repainted(coloured, (grid, face) => {
    const shareAt = shareIn(face);
    return shareAt ? mapGrid(grid, (old, u, v) => mixRgba(old, filter(old), shareAt(u, v))) : grid;
  });
}

const cornersAmong = (mesh: Mesh, face: number, halves: ReadonlySet<number>): number[] =>
  [0, 1, 2, 3].filter((corner) => halves.has(topologyOf(mesh).firstOf[face] + corner));

/** Corners are given as half-edges. In paint the change fades out toward the next points. */
export function adjustCorners(mesh: Mesh, halves: readonly number[], filter: Filter): Mesh {
  const chosen = withLinkedCorners(mesh, halves);
  return filtered(mesh, chosen, filter, (face) => {
    const own = cornersAmong(mesh, face, chosen);
    if (own.length === 0) return undefined;
    return (u, v) => own.reduce((sum, corner) => sum + cornerShare(corner, u, v), 0);
  });
}

/** Faces are given by index. Paint changes all over them, and in a narrow band beyond their smooth edges. */
export function adjustFaces(mesh: Mesh, faces: readonly number[], filter: Filter): Mesh {
  const topology = topologyOf(mesh);
  const inside = new Set(faces);
  const halves = faces.flatMap((face) => topology.halvesOf(face));
  const chosen = withLinkedCorners(mesh, halves);
  const across = new Set(halves.map((half) => linkedTwin(mesh, half)).filter((twin) => twin !== NONE));
  const fade = (distance: number): number => 1 - smoothstep(Math.min(1, Math.abs(distance) / FEATHER));
  const adjusted = filtered(mesh, chosen, filter, (face) => {
    if (inside.has(face)) return () => 1;
    const corners = cornersAmong(mesh, face, chosen).map((corner) => alongSide(corner, 0));
    const sides = cornersAmong(mesh, face, across);
    if (corners.length === 0) return undefined;
    return (u, v) =>
      Math.max(
        ...corners.map(([cornerU, cornerV]) => fade(u - cornerU) * fade(v - cornerV)),
        ...sides.map((side) => fade([v, 1 - u, 1 - v, u][side])),
      );
  });
  if (mesh.details.length === 0) return adjusted;
  const isInside = ({ face }: Detail): boolean => inside.has(topology.faceIndex.get(face) ?? NONE);
  return changed(adjusted, {
    details: mesh.details.map((detail) => (isInside(detail) ? filteredDetail(detail, filter) : detail)),
  });
}

/** Points of a finer level. One that has no colour of its own starts from its entry in `shown`. */
export const adjustDetails = (
  mesh: Mesh,
  addresses: readonly Address[],
  shown: readonly Rgba[],
  filter: Filter,
): Mesh =>
  editDetails(mesh, addresses, (detail, k) =>
    filteredDetail(detail.colour ? detail : withColour(detail, shown[k] ?? shown[0]), filter),
  );
