import type { MeshDocument } from './mesh';
import { checkMeshes } from './mesh-checks';
import { meshDocumentSchema } from './mesh-schema';
import type { DocumentKindModule } from './kind';

export const meshKind = {
  label: 'Mesh',
  description: 'This is a mesh',
  schema: meshDocumentSchema,
  check: ({ meshes }) => checkMeshes(meshes),
  coverage: () => ({}),
} satisfies DocumentKindModule<MeshDocument>;
