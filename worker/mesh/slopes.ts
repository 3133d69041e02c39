/**
 * Colour slopes that a corner keeps for itself, in place of those that its interpolant would choose. With them a
 * new point can lie on the flank of a gradient without levelling it (Barendrecht et al. 2018).
 */
import type { Rgba } from '../colour/rgba';
import { fromSpace, toSpace } from '../colour/spaces';
import type { Corner, Face, Mesh, Slopes } from '../document/mesh';
import { NONE } from '../geometry/half-edges';
import { cornerAt, isCut } from './queries';
import { topologyOf } from './topology';

/** How far the half-way colour can be moved from the middle of a side: where t³ is one half. */
export const MIDPOINT_REACH = Math.cbrt(0.5) - 0.5;

export const hasOwnSlopes = ({ slopes, midpoint }: Corner): boolean =>
  slopes !== undefined || midpoint !== undefined;

/** The colour that the surface has at a corner, in the mesh's colour space. */
export function workingColour({ blending: { space } }: Mesh, { colour, slopes }: Corner): Rgba {
  const converted = toSpace(space, colour);
  const excess = slopes?.space === space ? slopes.excess : undefined;
  return excess ? (converted.map((value, c) => value + excess[c]) as Rgba) : converted;
}

/** The corner at one end of a half-edge, and which of its two slopes lies along it. */
export const slotAt = (mesh: Mesh, half: number, end: 0 | 1): [corner: number, slot: 'after' | 'before'] =>
  end === 0 ? [half, 'after'] : [topologyOf(mesh).next(half), 'before'];

/** The half-edge across a side, if colour flows over to it. */
export function sharedTwin(mesh: Mesh, half: number): number {
  const twin = topologyOf(mesh).twinOf[half];
  return twin !== NONE && isCut(mesh, half) ? NONE : twin;
}

/**
 * The colour of the Bézier handle at one end of a side, less its corner's, in the mesh's colour space. Undefined
 * leaves it to the interpolant. Two faces that share the side's colour always get the same, or they would part.
 */
export function ownRise(mesh: Mesh, half: number, end: 0 | 1): Rgba | undefined {
  const twin = topologyOf(mesh).twinOf[half];
  const own = storedRise(mesh, half, end);
  const other = twin === NONE ? undefined : storedRise(mesh, twin, end === 0 ? 1 : 0);
  const { midpoint } = cornerAt(mesh, half);
  if (!own && !other && midpoint === undefined) return undefined;
  if (sharedTwin(mesh, half) !== NONE) return half < twin ? (own ?? other) : (other ?? own);
  return own ?? (midpoint === undefined ? undefined : riseForMidpoint(mesh, half, end, midpoint));
}

/** As one face has it, whatever the face across the side has. */
export function storedRise(mesh: Mesh, half: number, end: 0 | 1): Rgba | undefined {
  const [corner, slot] = slotAt(mesh, half, end);
  const { slopes, colour } = cornerAt(mesh, corner);
  const rise = slopes?.[slot];
  const { space } = mesh.blending;
  if (!rise || slopes.space === space) return rise;
  const handle = toSpace(slopes.space, colour).map((value, c) => value + rise[c]) as Rgba;
  const base = toSpace(space, colour);
  return toSpace(space, fromSpace(slopes.space, handle)).map((value, c) => value - base[c]) as Rgba;
}

/**
 * An eased side has the control shares 0, 0, 1, 1. The handle on the midpoint's side gives up a share s of the
 * difference, which at a distance m from that end adds 3 m (1 − m)² s to 3m² − 2m³. That sum is to be one half.
 */
function riseForMidpoint(mesh: Mesh, half: number, end: 0 | 1, midpoint: number): Rgba {
  const m = end === 0 ? midpoint : 1 - midpoint;
  const share = Math.max(0, (0.5 - m * m * (3 - 2 * m)) / (3 * m * (1 - m) ** 2));
  const [near, far] = [end, end === 0 ? 1 : 0].map((each) =>
    toSpace(mesh.blending.space, cornerAt(mesh, slotAt(mesh, half, each as 0 | 1)[0]).colour),
  );
  return near.map((value, c) => share * (far[c] - value)) as Rgba;
}

/** They were fitted for one interpolant and colour space, and mean nothing under another. */
export function twistsOf({ blending }: Mesh, { slopes }: Corner): Rgba[] | undefined {
  const isValid = slopes?.space === blending.space && slopes.twists?.interpolant === blending.interpolant;
  return isValid ? slopes.twists?.values : undefined;
}

/** The corner with only some of its slopes, and without the field if none is left. */
export function withSlopes({ slopes: old, ...corner }: Corner, changes: Partial<Slopes>): Corner {
  const slopes = old && { ...old, ...changes };
  return slopes && (slopes.excess ?? slopes.after ?? slopes.before ?? slopes.twists)
    ? { ...corner, slopes }
    : corner;
}

/**
 * A colour that is chosen is meant to be the peak there, so the corner's slopes go. A new opacity alone takes
 * only those of the opacity.
 */
export function inColour(corner: Corner, colour: Rgba): Corner {
  const { slopes, ...plain } = corner;
  if (!slopes || [0, 1, 2].some((c) => colour[c] !== corner.colour[c])) return { ...plain, colour };
  if (colour[3] === corner.colour[3]) return corner;
  const level = (rise: Rgba): Rgba => [rise[0], rise[1], rise[2], 0];
  const { after, before, twists } = slopes;
  return withSlopes(
    { ...corner, colour },
    {
      after: after && level(after),
      before: before && level(before),
      twists: twists && { ...twists, values: twists.values.map(level) },
    },
  );
}

/** Moves the half-way colour along one side of a hard edge or the boundary. */
export function withMidpoint(mesh: Mesh, half: number, midpoint: number): Face[] {
  const { faceOf, firstOf } = topologyOf(mesh);
  const face = mesh.faces[faceOf[half]];
  const side = half - firstOf[faceOf[half]];
  const corners = face.corners.map((corner, i) => {
    if (i === side) return { ...withSlopes(corner, { after: undefined }), midpoint };
    return i === (side + 1) % face.corners.length ? withSlopes(corner, { before: undefined }) : corner;
  });
  return mesh.faces.with(faceOf[half], { ...face, corners });
}

type Neighbours = ReadonlyMap<Corner, [before: number, after: number]>;

/** For each corner that keeps something for its sides: the vertices that those lead to. */
export function neighboursOfSloped({ faces }: Mesh): Neighbours {
  const neighbours = new Map<Corner, [number, number]>();
  for (const { corners } of faces) {
    corners.forEach((corner, i) => {
      const vertexAt = (step: number): number => corners[(i + step + corners.length) % corners.length].vertex;
      if (hasOwnSlopes(corner)) neighbours.set(corner, [vertexAt(-1), vertexAt(1)]);
    });
  }
  return neighbours;
}

/** A face whose corners came from others, without what they kept for sides and faces that are gone. */
export function withoutStaleSlopes(face: Face, neighbours: Neighbours): Face {
  const corners = face.corners.map((corner, i) => {
    const old = neighbours.get(corner);
    if (!old) return corner;
    const { midpoint: _, ...plain } = corner;
    const keepsBefore = old[0] === face.corners.at(i - 1)?.vertex;
    const keepsAfter = old[1] === face.corners[(i + 1) % face.corners.length].vertex;
    return withSlopes(keepsAfter ? corner : plain, {
      twists: undefined,
      ...(!keepsBefore && { before: undefined }),
      ...(!keepsAfter && { after: undefined }),
    });
  });
  return { ...face, corners };
}
