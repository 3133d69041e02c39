import type { Mesh } from '../document/mesh';
import { patchInterpolantOf } from './interpolants/interpolants';
import type { Patch } from './patch';

/** The patch of one face, by the mesh's interpolant. */
export const buildPatch = (mesh: Mesh, face: number): Patch => patchInterpolantOf(mesh).build(mesh, face);
