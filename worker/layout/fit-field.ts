import type { Mesh } from '../document/mesh';
import { fitSlopes } from '../fit/slopes/fit-slopes';
import { hasFinerWork } from '../mesh/recipe';
import { changed } from '../mesh/topology';
import { INTERPOLANT_MODULES } from '../surface/interpolants/interpolants';
import { followPaint, inPaint, type PaintAt } from './follow-paint';

const STIFFNESS = 1e-4;

/** The mesh in the colours of a field, under its own interpolant. Lines are added where it is not `nearEnough`. */
export function inField(given: Mesh, field: PaintAt, nearEnough: number): Mesh {
  const mesh = changed(given, { blending: { ...given.blending, space: 'srgb' } });
  // Subdivision is smooth of itself, and finer levels and paint hang on the faces as they are.
  return INTERPOLANT_MODULES[mesh.blending.interpolant].kind === 'patches'
    ? followPaint(mesh, field, nearEnough, hasFinerWork(mesh) ? 0 : undefined)
    : fitSlopes(inPaint(mesh, field), new Set(mesh.faces.keys()), field, STIFFNESS);
}
