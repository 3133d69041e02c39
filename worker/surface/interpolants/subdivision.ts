/** Subdivision meshes (Lieng et al. 2017), with finer levels (Verstraaten and Kosinka 2018): see ../subdivision/. */
import { SubdivisionSurface } from '../subdivision/subdivision-surface';
import { gregory } from './gregory';
import type { TileInterpolant } from './interpolant';

export const subdivision: TileInterpolant = {
  kind: 'tiles',
  Surface: SubdivisionSurface,
  faceByFace: gregory,
  twistCount: 2,
};
