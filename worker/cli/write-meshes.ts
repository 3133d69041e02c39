import { deflateSync } from 'node:zlib';
import {
  countFaces,
  countSamples,
  INTERPOLANTS,
  type Interpolant,
  type MeshDocument,
} from '../document/mesh';
import { exportMeshes } from '../formats/export';
import { surfaceOf, type AnySurface } from '../surface/create-surface';
import type { Job, Result } from './batch';
import type { Flags, Option } from './command';

export const LOOK_OPTIONS: Record<string, Option> = {
  interpolant: { value: 'NAME', help: INTERPOLANTS.join(', ') },
  'no-clip': { help: 'show all of each mesh, whatever clips it' },
  paths: { help: 'write SVG or PDF as linear-gradient paths, not as meshes' },
  quality: { value: 'N', help: 'how closely --paths follows the mesh, from 0 to 1 (0.5)' },
};

export interface MeshOverrides {
  interpolant: Interpolant | undefined;
  isClipped: boolean;
  asPaths: boolean;
  quality: number | undefined;
}

export const lookFrom = (flags: Flags): MeshOverrides => ({
  interpolant: flags.choice('interpolant', INTERPOLANTS),
  isClipped: !flags.has('no-clip'),
  asPaths: flags.has('paths'),
  quality: flags.number('quality', 0, 1),
});

export function writeMeshes(
  given: MeshDocument,
  { interpolant, isClipped, asPaths, quality }: MeshOverrides,
  job: Job,
): Result {
  const meshes = given.meshes.map((mesh) => ({
    ...mesh,
    blending: { ...mesh.blending, interpolant: interpolant ?? mesh.blending.interpolant },
    clip: isClipped ? mesh.clip : undefined,
  }));
  if (given.grain > 0 && (job.format === 'svg' || job.format === 'pdf'))
    job.warn('Grain shows only in a PNG.');
  const surfaces: AnySurface[] = [];
  const { content, layers = 1 } = exportMeshes(
    { ...given, meshes, quality: quality ?? given.quality },
    { ...job, asPaths },
    { surfaces, deflate: deflateSync },
  );
  const folds = meshes.reduce(
    (sum, mesh, i) => sum + (surfaces[i] ?? surfaceOf(mesh, 0)).foldedFaces().length,
    0,
  );
  return { content, report: { faces: countFaces(meshes), folds, samples: countSamples(meshes), layers } };
}
