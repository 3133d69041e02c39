import { writeDocument } from '../document/document';
import { countFaces, countSamples, INTERPOLANTS, type Interpolant, type MeshDocument } from '../document/mesh';
import { encodePng } from '../formats/png';
import { composeMeshes } from '../raster/compose';
import { canvasView } from '../raster/views';
import { surfaceOf, type AnySurface } from '../surface/create-surface';
import type { Job, Result } from './batch';
import type { Flags, Option } from './command';

export const LOOK_OPTIONS: Record<string, Option> = {
  interpolant: { value: 'NAME', help: INTERPOLANTS.join(', ') },
  'no-clip': { help: 'show all of each mesh, whatever clips it' },
};

export interface Look {
  interpolant: Interpolant | undefined;
  isClipped: boolean;
}

export const lookFrom = (flags: Flags): Look => ({ interpolant: flags.choice('interpolant', INTERPOLANTS), isClipped: !flags.has('no-clip') });

export function exportMeshes(given: MeshDocument, look: Look, { format, scale }: Job): Result {
  const meshes = given.meshes.map((mesh) => ({
    ...mesh,
    blending: { ...mesh.blending, interpolant: look.interpolant ?? mesh.blending.interpolant },
    clip: look.isClipped ? mesh.clip : undefined,
  }));
  const document = { ...given, meshes };
  const surfaces: AnySurface[] = [];
  const content = format === 'png' ? encodePng(composeMeshes(meshes, canvasView(document.canvas, scale), { clip: 'apply', grain: document.grain, surfaces })) : writeDocument(document);
  const folds = meshes.reduce((sum, mesh, i) => sum + (surfaces[i] ?? surfaceOf(mesh, 0)).foldedFaces().length, 0);
  return { content, report: { faces: countFaces(meshes), folds, samples: countSamples(meshes) } };
}
