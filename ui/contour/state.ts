import { signal } from '@preact/signals';
import { DEFAULT_CONTOUR, type ContourDocument } from '../../worker/document/contour';
import { readDocument, writeDocument } from '../../worker/document/document';
import type { PreviewMode } from '../../worker/engine/contour-drawing';
import { ask } from '../bridge/sandbox';

const STORAGE_KEY = 'contour';

/** The settings in the panel. They carry over to the next selection, unless that has its own. */
export const settings = signal<ContourDocument>(DEFAULT_CONTOUR);

export const look = signal<PreviewMode>({ kind: 'colour' });

export function change(changes: Partial<ContourDocument>): void {
  settings.value = { ...settings.peek(), ...changes };
}

/** Starts from the settings last applied on this computer. They are a convenience, so their loss is silent. */
export async function recallSettings(): Promise<void> {
  try {
    const document = readDocument((await ask('load', STORAGE_KEY)) ?? '');
    if (document.kind === 'contour' && settings.peek() === DEFAULT_CONTOUR) settings.value = document;
  } catch {
    // The defaults stand.
  }
}

export function rememberSettings(): void {
  ask('store', STORAGE_KEY, writeDocument(settings.peek())).catch(() => undefined);
}
