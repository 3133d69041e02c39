import type { Mesh } from '../document/mesh';
import { shortfallsOf } from '../mesh/shortfalls';
import { longerSide } from '../geometry/box';
import { pointBounds } from '../mesh/queries';
import { INTERPOLANT_MODULES } from './interpolants/interpolants';
import { PatchSurface } from './patch-surface';
import type { SubdivisionSurface } from './subdivision/subdivision-surface';

export type AnySurface = PatchSurface | SubdivisionSurface;

/** The mesh's surface, ready to draw at `zoom` pixels to a unit. `old` is brought up to date if it is of the right kind. */
export function surfaceOf(mesh: Mesh, zoom: number, old?: AnySurface): AnySurface {
  const interpolant = INTERPOLANT_MODULES[mesh.blending.interpolant];
  const Kind = interpolant.kind === 'patches' ? PatchSurface : interpolant.Surface;
  const surface = old instanceof Kind ? old : new Kind();
  surface.update(mesh, zoom);
  return surface;
}

/** In pixels: the size at which a mesh is searched for folds. */
const FOLD_SIDE = 1024;

/** How finely subdivision looks depends on the zoom, so a count that is reported has a zoom of its own. */
export const countFolds = (mesh: Mesh, old?: AnySurface): number =>
  surfaceOf(mesh, FOLD_SIDE / (longerSide(pointBounds(mesh)) || 1), old).foldedFaces().length;

/** By index: the faces that the mesh's interpolant could not take, and left to Gregory. */
const standInsOf = (surface: AnySurface): number[] =>
  surface instanceof PatchSurface && surface.mesh.blending.interpolant !== 'gregory'
    ? surface.patches.flatMap(({ form }, face) => (form.shader === 'gregory' ? [face] : []))
    : [];

export const shortfallsOfSurface = (surface: AnySurface): string[] =>
  shortfallsOf(surface.mesh, standInsOf(surface));
