import { deflateSync } from 'node:zlib';
import {
  countFaces,
  countSamples,
  INTERPOLANTS,
  type Interpolant,
  type Mesh,
  type MeshDocument,
} from '../document/mesh';
import { exportMeshes } from '../formats/export';
import { countFolds, shortfallsOfSurface, surfaceOf, type AnySurface } from '../surface/create-surface';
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

export const withLook = (mesh: Mesh, { interpolant, isClipped }: MeshOverrides): Mesh => ({
  ...mesh,
  blending: { ...mesh.blending, interpolant: interpolant ?? mesh.blending.interpolant },
  clip: isClipped ? mesh.clip : undefined,
});

export function writeMeshes(given: MeshDocument, look: MeshOverrides, job: Job): Result {
  const meshes = given.meshes.map((mesh) => withLook(mesh, look));
  if (given.grain > 0 && (job.format === 'svg' || job.format === 'pdf'))
    job.warn('Grain shows only in a PNG.');
  const surfaces: AnySurface[] = [];
  const {
    content,
    layers = 1,
    patches,
    sizeWarning,
  } = exportMeshes(
    { ...given, meshes, quality: look.quality ?? given.quality },
    { ...job, asPaths: look.asPaths },
    { surfaces, deflate: deflateSync },
  );
  if (sizeWarning) job.warn(sizeWarning);
  const shortfalls = new Set(
    meshes.flatMap((mesh, i) => shortfallsOfSurface((surfaces[i] ??= surfaceOf(mesh, 0)))),
  );
  if (shortfalls.size > 0) job.warn([...shortfalls].join(' '));
  const folds = meshes.reduce((sum, mesh, i) => sum + countFolds(mesh, surfaces[i]), 0);
  return {
    content,
    report: {
      faces: countFaces(meshes),
      folds,
      samples: countSamples(meshes),
      layers,
      ...(patches && { patches }),
    },
  };
}
