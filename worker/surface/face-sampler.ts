/** A mesh's faces as plain functions, whatever its interpolant. Colour is in the working space, and not clipped. */
import type { Mesh } from '../document/mesh';
import { topologyOf } from '../mesh/topology';
import { buildPatch } from './build-patch';
import { INTERPOLANT_MODULES } from './interpolants/interpolants';
import type { Patch } from './patch';
import type { SubdivisionSurface } from './subdivision/subdivision-surface';

/** A square or triangle of a face. A triangle has u + v < 1. */
export interface FacePart {
  isTriangle: boolean;
  /** Writes x, y and four channels, for a place strictly inside. */
  evaluate(u: number, v: number, out: Float64Array): void;
}

/** Returns each face's parts. It may reuse what an earlier call built, so only the latest result is valid. */
export function faceSampler(): (mesh: Mesh) => (face: number) => FacePart[] {
  let tiles: SubdivisionSurface | undefined;
  return (mesh) => {
    const interpolant = INTERPOLANT_MODULES[mesh.blending.interpolant];
    if (interpolant.kind === 'patches') return (face) => partsOf(buildPatch(mesh, face));
    const surface = (tiles ??= new interpolant.Surface());
    surface.update(mesh, 0);
    return (face) =>
      topologyOf(mesh)
        .halvesOf(face)
        .map((corner) => ({
          isTriangle: false,
          evaluate: (u, v, out) => surface.evaluate(corner, u, v, out),
        }));
  };
}

function partsOf(patch: Patch): FacePart[] {
  const { domain, form } = patch;
  return patch.pieces.map((corners) => {
    const [origin, along, across] = [corners[0], corners[1], corners[corners.length - 1]];
    const at = (axis: number, u: number, v: number): number =>
      (1 - u - v) * domain[2 * origin + axis] + u * domain[2 * along + axis] + v * domain[2 * across + axis];
    return {
      isTriangle: corners.length === 3,
      evaluate: (u, v, out) => form.evaluate(patch, at(0, u, v), at(1, u, v), out),
    };
  });
}
