/** A session for each layer that has been worked on. They outlast the selection, and their unapplied work outlasts the plugin. */
import { computed, effect, signal, untracked } from '@preact/signals';
import { readDocument, writeDocument } from '../../worker/document/document';
import type { MeshDocument } from '../../worker/document/mesh';
import { latestOnly } from '../bridge/latest';
import { ask } from '../bridge/sandbox';
import { announce, notice, tell, warn } from '../state/notices';
import { selection, type Target } from '../state/selection';
import { Session } from './session';
import { forMesh } from './targets';

/** Stands for the layer when none is selected. */
const NO_LAYER = '';

const sessions = signal<ReadonlyMap<string, Session>>(new Map());
const stopSaving = new Map<string, () => void>();
/** By layer: the stored document that was last seen on it. */
const seen = new Map<string, string | undefined>();

/** The selected layers, bottom first. */
export const meshTargets = computed(() => selection.value?.map(forMesh) ?? []);
export const usableTargets = computed(() => meshTargets.value.filter(({ problem }) => !problem));
/** Which of several selected layers is being edited. */
export const chosenId = signal(NO_LAYER);
export const currentTarget = computed(
  () =>
    usableTargets.value.find(({ id }) => id === chosenId.value) ??
    usableTargets.value.find(sessionOf) ??
    usableTargets.value.at(0),
);
export const currentSession = computed(() => sessionOf(currentTarget.value));
export const selectedSessions = computed(() =>
  (currentTarget.value ? usableTargets.value : [undefined]).flatMap((target) => sessionOf(target) ?? []),
);
/** Those that Apply would write. Of several layers, one that was not changed keeps its own paint. */
export const dueSessions = computed(() =>
  selectedSessions.value.filter(
    ({ isUnapplied, target }) =>
      meshTargets.value.length < 2 ||
      isUnapplied.value ||
      (target.value?.result?.isStale && target.value.document?.kind === 'mesh'),
  ),
);

export const sessionOf = (target: Target | undefined): Session | undefined =>
  sessions.value.get(target?.id ?? NO_LAYER);

/**
 * Opens a document for a layer, as an undo step if it has a session already. With `isAsItWas` a new one counts as
 * no change, so it is neither applied nor kept until it is edited.
 */
export function openDocument(target: Target | undefined, document: MeshDocument, isAsItWas = false): Session {
  const session = untracked(() => sessionOf(target));
  session?.replace(document);
  return session ?? startSession(target, document, isAsItWas);
}

export function closeSession(id = NO_LAYER): void {
  stopSaving.get(id)?.();
  stopSaving.delete(id);
  sessions.value = new Map([...sessions.peek()].filter(([key]) => key !== id));
  ask('storeDraft', id, undefined).catch(() => undefined);
}

/** Goes back to what is on the layer, in a way that can be undone. */
export function discardChanges(session: Session): void {
  const [applied, target, step] = [
    session.applied.peek(),
    session.target.peek(),
    session.history.settled.peek(),
  ];
  if (applied) return session.history.commit(applied);
  closeSession(target?.id);
  const run = (): void => {
    openDocument(target, step);
    notice.value = undefined;
  };
  announce({ tone: 'done', lines: ['Discarded the mesh.'], action: { label: 'Undo', run } });
}

/** So that our own result, when the sandbox reports it, is not taken for someone else's change. */
export function expectOnLayer(id: string, document: MeshDocument): void {
  seen.set(id, writeDocument(document));
}

function startSession(target: Target | undefined, document: MeshDocument, isApplied: boolean): Session {
  const id = target?.id ?? NO_LAYER;
  const session = new Session(target, document, isApplied);
  let [hasDraft, hasWarned] = [false, false];
  const save = latestOnly(() => {
    if (!hasWarned)
      warn(
        'Your changes cannot be kept once the plugin closes, because its storage is full. Apply them, or download them as JSON.',
      );
    hasWarned = true;
  });
  stopSaving.get(id)?.();
  stopSaving.set(
    id,
    effect(() => {
      const draft = session.isUnapplied.value ? session.history.settled.value : undefined;
      if (draft || hasDraft) save(() => ask('storeDraft', id, draft && writeDocument(draft)));
      hasDraft = draft !== undefined;
    }),
  );
  sessions.value = new Map(sessions.peek()).set(id, session);
  return session;
}

async function recoverDraft(target: Target | undefined): Promise<void> {
  const id = target?.id ?? NO_LAYER;
  const stored = await ask('loadDraft', id);
  const draft = stored && readDocument(stored.text);
  if (!stored || draft?.kind !== 'mesh' || sessionOf(target)?.isUnapplied.peek()) return;
  const run = (): void => {
    const session = openDocument(target, draft);
    session.history.commit({
      ...session.history.present.peek(),
      output: draft.output,
      quality: draft.quality,
    });
    tell('Your unapplied changes are back.');
    if (stored.isByName)
      ask('storeDraft', id, stored.text)
        .then(() => ask('forgetDraftByName', id))
        .catch(() => undefined);
  };
  const { width, height } = target ?? draft.canvas;
  if (!stored.isByName || Math.hypot(width - draft.canvas.width, height - draft.canvas.height) < 0.01)
    return run();
  announce({
    tone: 'warning',
    lines: ['There are unapplied changes from a file of this name. They may belong to another layer.'],
    action: { label: 'Open them', run },
  });
}

/** Keeps the sessions in step with the selected layers. Looking for a draft waits until its layer is selected. */
export function followSelection(): void {
  effect(() => {
    const targets = usableTargets.value;
    untracked(() => {
      for (const target of targets) {
        const session = sessionOf(target);
        const stored = target.result?.document;
        const isChangedOutside = seen.get(target.id) !== stored;
        seen.set(target.id, stored);
        if (session && (!isChangedOutside || session.isUnapplied.peek())) session.retarget(target);
        else if (target.document?.kind === 'mesh') startSession(target, target.document, true);
        // Figma's undo has taken the result off. The mesh stays, as unapplied work.
        else if (session) session.applied.value = undefined;
      }
    });
  });
  const asked = new Set<string>();
  effect(() => {
    if (!selection.value) return;
    for (const target of usableTargets.value.length > 0 ? usableTargets.value : [undefined]) {
      if (asked.has(target?.id ?? NO_LAYER)) continue;
      asked.add(target?.id ?? NO_LAYER);
      recoverDraft(target).catch(() => warn('Changes that were left unapplied could not be read back.'));
    }
  });
}
