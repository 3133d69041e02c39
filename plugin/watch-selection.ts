import { readLayers } from './layers';
import type { SandboxMessage } from './protocol';
import { Slices } from './slices';

/** Edits come in bursts; the selection is read once they pause. */
const SETTLE_MS = 60;
/** Layers to a message: copying one out of the sandbox holds Figma's thread. */
const PART = 25;

/** Reports the selected layers now and whenever they change. Returns a way to ask for a fresh report, and wait for it. */
export function watchSelection(
  post: (message: SandboxMessage) => void,
  isBusy: () => boolean,
): () => Promise<void> {
  let turn = 0;
  let timer: number | undefined;
  let reading = Promise.resolve();
  let page: PageNode | undefined;

  const report = async (isOutdated: () => boolean): Promise<void> => {
    const slices = new Slices();
    const layers = await readLayers(figma.currentPage.selection, isOutdated, slices);
    for (let from = 0; layers && (from === 0 || from < layers.length); from += PART) {
      if (slices.isSpent) await slices.next();
      if (isOutdated()) return;
      post({ type: 'selection', layers: layers.slice(from, from + PART), from, total: layers.length });
    }
  };
  const read = (): void => {
    const mine = ++turn;
    // A layer can be deleted between two slices of reading; the change that did it brings a new read.
    reading = report(() => mine !== turn).catch(() => undefined);
  };
  const readSoon = (): void => {
    if (timer !== undefined) clearTimeout(timer);
    timer = setTimeout(() => (isBusy() ? readSoon() : read()), SETTLE_MS);
  };
  const followPage = (): void => {
    page?.off('nodechange', readSoon);
    page = figma.currentPage;
    page.on('nodechange', readSoon);
    read();
  };

  figma.on('selectionchange', read);
  figma.on('currentpagechange', followPage);
  followPage();
  return async () => {
    read();
    // A read that a newer one overtakes reports nothing.
    for (let awaited; awaited !== reading;) await (awaited = reading);
  };
}
