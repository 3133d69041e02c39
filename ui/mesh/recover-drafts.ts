/** Brings back the meshes that an earlier run left unapplied. */
import { batch, effect } from '@preact/signals';
import { readJoined } from '../../worker/mesh/join-rims';
import type { MeshDocument } from '../../worker/document/mesh';
import { followLayer } from '../../worker/mesh/follow-layer';
import { ask } from '../bridge/sandbox';
import { announce, tell, warn } from '../state/notices';
import { selection, type Target } from '../state/selection';
import { tab } from '../state/tab';
import { idOf, openDocument, sessionOf, subjects } from './sessions';

const isSelected = (target: Target | undefined): boolean =>
  subjects.peek().some((each) => idOf(each) === idOf(target));

function open(target: Target | undefined, stored: MeshDocument): void {
  const draft = target ? followLayer(stored, target) : stored;
  const session = sessionOf(target);
  if (session) session.replace(draft, draft);
  else openDocument(target, draft);
}

function show(): void {
  batch(() => {
    tab.value = 'mesh';
    tell('Your unapplied changes are back.');
  });
}

/** `isWanted` is false where the user has more likely come for something else. */
async function recover(target: Target | undefined, isWanted: boolean): Promise<void> {
  const id = idOf(target);
  const stored = await ask('loadDraft', id);
  const draft = stored && readJoined(stored.text);
  if (!stored || draft?.kind !== 'mesh') return;
  const take = (): void => {
    open(target, draft);
    if (stored.isByName)
      ask('storeDraft', id, stored.text)
        .then(() => ask('forgetDraftByName', id))
        .catch(() => undefined);
  };
  const takeAndShow = (): void => {
    take();
    show();
  };
  const { width, height } = target ?? draft.canvas;
  if (stored.isByName && Math.hypot(width - draft.canvas.width, height - draft.canvas.height) >= 0.01)
    return announce({
      tone: 'warning',
      lines: ['There are unapplied changes from a file of this name. They may belong to another layer.'],
      action: { label: 'Open them', run: takeAndShow },
    });
  take();
  if (!isSelected(target)) return;
  if (isWanted || tab.peek() === 'mesh') return show();
  announce({
    tone: 'done',
    lines: ['An unapplied mesh is kept in the Mesh tab.'],
    action: { label: 'Show it', run: show },
  });
}

/** Looking for a draft waits until its layer is selected. */
export function recoverDrafts(): void {
  const asked = new Set<string>();
  effect(() => {
    const targets = selection.value;
    if (!targets) return;
    const hasContour = targets.some(({ document }) => document?.kind === 'contour');
    for (const target of subjects.value) {
      if (asked.has(idOf(target))) continue;
      // A click on the empty canvas is no wish to leave the tab.
      const isWanted = target ? !hasContour : asked.size === 0;
      asked.add(idOf(target));
      recover(target, isWanted).catch(() => warn('Changes that were left unapplied could not be read back.'));
    }
  });
}
