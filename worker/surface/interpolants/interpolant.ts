import type { Mesh } from '../../document/mesh';
import type { Patch } from '../patch';
import type { SubdivisionSurface } from '../subdivision/subdivision-surface';

/** An interpolant that makes a patch of each face. The patch brings its evaluator and shader, as its `form`. */
export interface PatchInterpolant {
  kind: 'patches';
  build(mesh: Mesh, face: number): Patch;
  /** Whether a patch reads the faces round its corners too, so that an edit to those makes it stale. */
  readsNeighbours: boolean;
  /** How many of a corner's twists it reads. */
  twistCount: number;
}

/** An interpolant that evaluates the whole mesh on the CPU, into tiles that shaders/tile.vert.glsl only draws. */
export interface TileInterpolant {
  kind: 'tiles';
  Surface: new () => SubdivisionSurface;
  /** For code that looks at a face on its own, as laying out a mesh does. */
  faceByFace: PatchInterpolant;
  twistCount: number;
}
