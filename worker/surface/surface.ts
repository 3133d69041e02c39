import type { Mesh } from '../document/mesh';
import type { Box } from '../geometry/box';

/** A line along which the picture jumps: the mesh's outline, or a hard edge inside it. */
export interface Seam {
  /** x, y and sRGB colour of each point, on the side of the face that the seam belongs to. */
  points: number[];
  isOutline: boolean;
}

/** A square or triangle of a surface, in sRGB: what exports approximate. */
export interface Cell {
  isTriangle: boolean;
  /** Its colour is only smooth within each square of a grid of this resolution. */
  resolution: number;
  evaluate(u: number, v: number, out: Float64Array): void;
}

/** What every interpolant makes of a mesh. */
export interface Surface {
  readonly mesh: Mesh;
  /** Follows an edit, redoing only what it touches. `zoom` is in pixels to a unit of the mesh. */
  update(mesh: Mesh, zoom: number): void;
  bounds(): Box;
  seams(): Seam[];
  /** By index. */
  foldedFaces(): number[];
  /** Bottom first. */
  cells(): Cell[];
}
