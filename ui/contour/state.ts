import { signal } from '@preact/signals';
import type { Artwork } from '../../worker/artwork/artwork';
import { DEFAULT_CONTOUR, type ContourDocument } from '../../worker/document/contour';
import { readDocument, writeDocument } from '../../worker/document/document';
import { withEngine } from '../bridge/engine';
import { ask } from '../bridge/sandbox';
import { outputFor } from '../controls/output-section';
import { applyTo } from '../state/apply';
import type { Target } from '../state/selection';

const STORAGE_KEY = 'contour';

/** The settings in the panel. They carry over to the next selection, unless that has its own. */
export const settings = signal<ContourDocument>(DEFAULT_CONTOUR);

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

export function applyContour(targets: readonly Target[]): Promise<void> {
  const chosen = settings.peek();
  ask('store', STORAGE_KEY, writeDocument(chosen)).catch(() => undefined);
  return applyTo(targets, async (target) => {
    const document = { ...chosen, output: outputFor(target, chosen.output) };
    const { paths, transform } = target;
    return {
      document,
      artwork: await withEngine<Artwork>((engine) => engine.contour.artwork({ paths, transform }, document)),
    };
  });
}
