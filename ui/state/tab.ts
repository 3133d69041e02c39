import { signal } from '@preact/signals';

export const tab = signal<'contour' | 'mesh'>('contour');
