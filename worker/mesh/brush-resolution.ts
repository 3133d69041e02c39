/** Raises the resolution of the quads that a brush passes over, so that its stroke is not blocky. */
import type { ColourGrid, Mesh } from '../document/mesh';
import type { Point } from '../geometry/matrix';
import { norm } from '../geometry/numbers';
import { contains, distanceToRing } from '../geometry/polygon';
import { LIMITS } from '../limits';
import { gridOf, lookUp } from './colour-grid';
import type { PositionNet } from './quad-net';
import { faceRing } from './queries';
import { stitch, withGrids } from './stitch';

/** A soft rim is drawn with this many cells, and a hard brush with this many to its radius. */
const CELLS_IN_RIM = 4;
const CELLS_IN_RADIUS = 16;
const MAX_PROBES = 256;
const EASED = [0, 0, 0, 0];

/** The widest cell that shows a brush well. */
export const cellFor = (radius: number, softness: number): number =>
  radius * Math.max(softness / CELLS_IN_RIM, 1 / CELLS_IN_RADIUS);

/** Of the longest row or column of a quad's control points. */
export function spanOf(net: PositionNet): number {
  const lengthFrom = (first: number, step: number): number =>
    [0, 1, 2].reduce((sum, k) => {
      const [a, b] = [2 * (first + k * step), 2 * (first + (k + 1) * step)];
      return sum + norm(net[b] - net[a], net[b + 1] - net[a + 1]);
    }, 0);
  return Math.max(...[0, 1, 2, 3].flatMap((k) => [lengthFrom(4 * k, 1), lengthFrom(k, 4)]));
}

/** The least resolution with cells no wider than `cell`, as far as the limit and `spare` more samples allow. */
export function resolutionFor(old: number, span: number, cell: number, spare: number): number {
  let resolution = old;
  const isAffordable = (next: number): boolean =>
    next <= LIMITS.gridResolution && (next + 1) ** 2 - (old + 1) ** 2 <= spare;
  while (span / resolution > cell && isAffordable(2 * resolution)) resolution *= 2;
  return resolution;
}

/** Whether a brush touches a face on its way. A coarse grid may have no sample under it, so the outline is asked. */
export function touches(mesh: Mesh, face: number, from: Point, to: Point, reach: number): boolean {
  const ring = faceRing(mesh, face);
  const steps = Math.min(MAX_PROBES, Math.ceil((4 * norm(to[0] - from[0], to[1] - from[1])) / reach) || 1);
  for (let step = 0; step <= steps; step++) {
    const [x, y] = [0, 1].map((c) => from[c] + (step / steps) * (to[c] - from[c]));
    if (contains(ring, x, y) || distanceToRing(ring, x, y) < reach) return true;
  }
  return false;
}

/** Some faces at finer resolutions, looking as they did under the mesh's filter. */
export function refined(mesh: Mesh, resolutions: ReadonlyMap<number, number>): Mesh {
  const filter = mesh.blending.gridFilter === 'bicubic' ? EASED : undefined;
  const colour = new Float64Array(4);
  const grids = new Map<number, ColourGrid>();
  for (const [face, resolution] of resolutions) {
    const { grid } = mesh.faces[face];
    if (!grid) continue;
    const colourAt = (u: number, v: number): Float64Array => {
      lookUp(grid, filter, u, v, colour);
      return colour;
    };
    grids.set(face, gridOf(resolution, colourAt));
  }
  return stitch(withGrids(mesh, grids), grids.keys());
}
