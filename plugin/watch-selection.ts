import { readLayers } from './layers';
import type { Layer } from './protocol';

/** Edits come in bursts; the selection is read once they pause. */
const SETTLE_MS = 60;

/** Reports the selected layers now and whenever they change. Returns a way to ask for a fresh report. */
export function watchSelection(report: (layers: Layer[]) => void, isBusy: () => boolean): () => void {
  let turn = 0;
  let timer: number | undefined;
  let page: PageNode | undefined;

  const read = (): void => {
    const mine = ++turn;
    readLayers(figma.currentPage.selection, () => mine !== turn).then(
      (layers) => layers && mine === turn && report(layers),
      // A layer can be deleted between two slices of reading; the change that did it brings a new read.
      () => undefined,
    );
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
  return read;
}
