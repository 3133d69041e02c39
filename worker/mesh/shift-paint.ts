/** Recolouring that keeps the detail of paint. Each point acts on the quads round it, and fades as its colour would. */
import { colourGap, type Rgba } from '../colour/rgba';
import { traitsOf } from '../document/interpolants';
import type { ColourGrid, Mesh } from '../document/mesh';
import { smoothstep } from '../geometry/numbers';
import { alongSide, mapGrid } from './colour-grid';
import { mapCorners, shownColourAt } from './colours';
import { inColour } from './slopes';
import { linkedCorners, stitch, withGrids } from './stitch';
import { topologyOf } from './topology';

/**
 * A channel's value once the colour round it has gone from `from` to `to`. Its offset d from that colour keeps
 * 1/d − 1/room, with the room that it has in the range and a margin. So fine detail keeps its contrast, strong
 * detail closes up instead of being clipped, and going back undoes both.
 */
export function carriedValue(value: number, from: number, to: number, margin: number): number {
  const offset = value - from;
  const [before, after] = offset > 0 ? [1 - from + margin, 1 - to + margin] : [from + margin, to + margin];
  return offset === 0
    ? to
    : to + (offset * before * after) / (before * after + Math.abs(offset) * (before - after));
}

/** Round a point, detail that gains room moves along as it is: opened up, a highlight would refuse the new colour. */
function shiftOf(value: number, from: number, to: number): number {
  return (value - from) * (to - from) > 0 ? carriedValue(value, from, to, 0) - value : to - from;
}

/** A quad's corner has this share in the place (u, v). The four sum to 1, and are level across every side. */
export function cornerShare(corner: number, u: number, v: number): number {
  const [cornerU, cornerV] = alongSide(corner, 0);
  return smoothstep(cornerU ? u : 1 - u) * smoothstep(cornerV ? v : 1 - v);
}

/** Some corners, as half-edges, and all that paint flows to from them. */
export const withLinkedCorners = (mesh: Mesh, halves: readonly number[]): Set<number> =>
  new Set(traitsOf(mesh).showsPaint ? halves.flatMap((half) => linkedCorners(mesh, half)) : halves);

/** Gives visible paint the grids that `repaint` returns, and smooths their edges. */
export function repainted(mesh: Mesh, repaint: (grid: ColourGrid, face: number) => ColourGrid): Mesh {
  if (!traitsOf(mesh).showsPaint) return mesh;
  const grids = new Map<number, ColourGrid>();
  mesh.faces.forEach(({ grid }, face) => {
    const fresh = grid && repaint(grid, face);
    if (fresh && fresh !== grid) grids.set(face, fresh);
  });
  return grids.size > 0 ? stitch(withGrids(mesh, grids), grids.keys()) : mesh;
}

/** Colours some corners, given as half-edges, and shifts the paint round them. `change` gets the colour that shows. */
export function colourCorners(mesh: Mesh, halves: readonly number[], change: (shown: Rgba) => Rgba): Mesh {
  const { firstOf } = topologyOf(mesh);
  const shifts = new Map<number, { from: Rgba; to: Rgba }>();
  for (const half of withLinkedCorners(mesh, halves)) {
    const from = shownColourAt(mesh, half);
    shifts.set(half, { from, to: change(from) });
  }
  const coloured = mapCorners(mesh, (corner, half) => {
    const shift = shifts.get(half);
    return shift ? inColour(corner, shift.to) : corner;
  });
  return repainted(coloured, (grid, face) => {
    const own = [0, 1, 2, 3].flatMap((corner) => {
      const shift = shifts.get(firstOf[face] + corner);
      return shift && colourGap(shift.from, shift.to) > 0 ? [{ corner, ...shift }] : [];
    });
    if (own.length === 0) return grid;
    return mapGrid(grid, (old, u, v) => {
      const colour: Rgba = [...old];
      for (const { corner, from, to } of own) {
        const share = cornerShare(corner, u, v);
        for (let c = 0; c < 4; c++) colour[c] += share * shiftOf(old[c], from[c], to[c]);
      }
      return colour;
    });
  });
}
