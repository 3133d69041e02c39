/** A session for each layer that has been worked on. They outlast the selection, and their unapplied work outlasts the plugin. */
import { batch, computed, effect, signal, untracked } from '@preact/signals';
import { writeDocument } from '../../worker/document/document';
import type { MeshDocument } from '../../worker/document/mesh';
import { followLayer } from '../../worker/mesh/follow-layer';
import { announce } from '../state/notices';
import { selection, type Target } from '../state/selection';
import { nextTurn } from '../state/history';
import { keepDraft } from './keep-draft';
import { Session } from './session';
import { forMesh } from './targets';

/** Stands for the layer when none is selected. */
const NO_LAYER = '';

interface Entry {
  session: Session;
  /** The turn in which it was discarded, if it was. It then waits here for an undo. */
  discardedAt?: number;
}

const entries = signal<ReadonlyMap<string, Entry>>(new Map());
/** By layer: the stored document that was last seen on it. */
const seen = new Map<string, string | undefined>();

export const idOf = (target: Target | undefined): string => target?.id ?? NO_LAYER;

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
/** What the tab works on: the usable layers, or else no layer. */
export const subjects = computed(() => (usableTargets.value.length > 0 ? usableTargets.value : [undefined]));
export const selectedSessions = computed(() => subjects.value.flatMap((target) => sessionOf(target) ?? []));
/** Of the selected layers, the one whose mesh was discarded last. */
export const lastDiscarded = computed(() =>
  subjects.value
    .map((target) => ({ target, turn: entries.value.get(idOf(target))?.discardedAt ?? 0 }))
    .filter(({ turn }) => turn > 0)
    .sort((a, b) => a.turn - b.turn)
    .at(-1),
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

export function sessionOf(target: Target | undefined): Session | undefined {
  const entry = entries.value.get(idOf(target));
  return entry?.discardedAt ? undefined : entry?.session;
}

function setEntry(id: string, entry: Entry | undefined): void {
  const next = new Map(entries.peek());
  if (entry) next.set(id, entry);
  else next.delete(id);
  entries.value = next;
  keepDraft(id, entry?.discardedAt ? undefined : entry?.session);
}

/** A layer may have changed while a document was being made for it. */
const asItIsNow = (target: Target | undefined): Target | undefined =>
  usableTargets.peek().find(({ id }) => id === target?.id) ?? target;

/**
 * Opens a document for a layer, as an undo step if it has had a session. With `isAsItWas` a new one counts as
 * no change, so it is neither applied nor kept until it is edited.
 */
export function openDocument(target: Target | undefined, document: MeshDocument, isAsItWas = false): Session {
  return batch(() => {
    const wasOpen = untracked(() => sessionOf(target)) !== undefined;
    const session = bringBack(target);
    if (!session) return startSession(asItIsNow(target), document, isAsItWas);
    session.replace(document);
    if (isAsItWas && !wasOpen) session.applied.value = session.history.settled.peek();
    return session;
  });
}

function startSession(target: Target | undefined, document: MeshDocument, isApplied: boolean): Session {
  const session = new Session(target, document, isApplied);
  setEntry(idOf(target), { session });
  return session;
}

/** The layer's session, with all its steps, even if it was discarded. */
export function bringBack(target: Target | undefined): Session | undefined {
  const { session, discardedAt } = entries.peek().get(idOf(target)) ?? {};
  if (session && discardedAt) setEntry(idOf(target), { session });
  return session;
}

export const closeSession = (target: Target | undefined): void => setEntry(idOf(target), undefined);

/** Goes back to what is on the layer, in a way that can be undone. */
export function discardChanges(session: Session): void {
  const [applied, target] = [session.applied.peek(), session.target.peek()];
  if (applied) return session.history.commit(applied);
  const entry = { session, discardedAt: nextTurn() };
  setEntry(idOf(target), entry);
  announce({
    tone: 'done',
    lines: ['Discarded the mesh.'],
    holds: () => entries.value.get(idOf(target)) === entry,
    action: { label: 'Undo', run: () => void bringBack(target) },
  });
}

/** So that our own result, when the sandbox reports it, is not taken for someone else's change. */
export function expectOnLayer(id: string, document: MeshDocument | undefined): void {
  seen.set(id, document && writeDocument(document));
}

function follow(target: Target): void {
  const isChangedOutside = seen.get(target.id) !== target.result?.document;
  seen.set(target.id, target.result?.document);
  const { session, discardedAt } = entries.peek().get(target.id) ?? {};
  session?.retarget(target);
  if (session && !isChangedOutside) return;
  const stored = target.document?.kind === 'mesh' ? followLayer(target.document, target) : undefined;
  if (!session) return void (stored && startSession(target, stored, true));
  if (discardedAt && stored) bringBack(target)?.replace(stored, stored);
  session.adopt(stored);
}

/** Keeps the sessions in step with the selected layers. */
export function followSelection(): void {
  effect(() => {
    const targets = usableTargets.value;
    untracked(() => targets.forEach(follow));
  });
}
