import { signal } from '@preact/signals';
import type { DocumentKind } from '../../worker/document/document';

export const tab = signal<DocumentKind>('contour');
