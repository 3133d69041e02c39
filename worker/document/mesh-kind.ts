import type { Face, MeshDocument } from './mesh';
import { checkMeshes } from './mesh-checks';
import { meshDocumentSchema } from './mesh-schema';
import type { DocumentKindModule } from './kind';

const isOpaque = ({ corners, grid }: Face): boolean =>
  grid
    ? grid.samples.every((value, i) => i % 4 < 3 || value === 255)
    : corners.every(({ colour }) => colour[3] === 1);

export const meshKind = {
  label: 'Mesh',
  description: 'This is a mesh',
  schema: meshDocumentSchema,
  check: ({ meshes }) => checkMeshes(meshes),
  coverage: ({ meshes }) => ({
    places: ['fill'],
    hides: ['fill'],
    isOpaque: meshes.every(({ faces }) => faces.every(isOpaque)),
  }),
} satisfies DocumentKindModule<MeshDocument>;
