import { contourSchema, type ContourDocument } from './contour';
import type { DocumentKindModule } from './kind';

export const contourKind = {
  label: 'Contour',
  description: 'These are contour settings',
  schema: contourSchema,
  check: () => undefined,
  coverage: ({ on, side }) => ({ on, side }),
} satisfies DocumentKindModule<ContourDocument>;
