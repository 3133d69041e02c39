/** What the panel as a whole does when the sandbox reports the selection. */
import { batch } from '@preact/signals';
import type { Layer } from '../plugin/protocol';
import type { DocumentKind } from '../worker/document/document';
import { sessionOf } from './mesh/sessions';
import { layout } from './mesh/settings';
import { leaveNotice } from './state/notices';
import { receiveSelection, selection, type Target } from './state/selection';
import { tab } from './state/tab';

/** By layer: the tab that was open when it was last selected. */
const tabsLeft = new Map<string, DocumentKind>();

const idsOf = (layers: readonly Layer[] = []): string => layers.map(({ id }) => id).join();

/** A mesh that was left unfinished is taken up again, and else a result is reopened. */
function tabFor(targets: readonly Target[]): DocumentKind | undefined {
  const isUnfinished = (target: Target): boolean =>
    tabsLeft.get(target.id) === 'mesh' && Boolean(sessionOf(target)?.isUnapplied.peek());
  return targets.some(isUnfinished) ? 'mesh' : targets.find(({ document }) => document)?.document?.kind;
}

export function takeSelection(layers: Layer[]): void {
  const before = selection.peek();
  if (idsOf(layers) === idsOf(before)) return receiveSelection(layers);
  for (const { id } of before ?? []) tabsLeft.set(id, tab.peek());
  batch(() => {
    if (before) leaveNotice();
    receiveSelection(layers);
    tab.value = tabFor(selection.peek() ?? []) ?? tab.peek();
    layout.value = { ...layout.peek(), name: undefined };
  });
}
