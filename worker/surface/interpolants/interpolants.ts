import type { Interpolant, Mesh } from '../../document/mesh';
import { charrotGregory } from './charrot-gregory';
import { cubicMeanValue } from './cubic-mean-value';
import { gregory } from './gregory';
import type { PatchInterpolant, TileInterpolant } from './interpolant';
import { quad } from './quad';
import { subdivision } from './subdivision';

/** The mathematics of each interpolant. Labels and traits, which the panel loads, are in document/interpolants.ts. */
export const INTERPOLANT_MODULES: Record<Interpolant, PatchInterpolant | TileInterpolant> = {
  quad,
  gregory,
  'charrot-gregory': charrotGregory,
  'cubic-mean-value': cubicMeanValue,
  subdivision,
};

export function patchInterpolantOf({ blending }: Mesh): PatchInterpolant {
  const interpolant = INTERPOLANT_MODULES[blending.interpolant];
  return interpolant.kind === 'patches' ? interpolant : interpolant.faceByFace;
}
