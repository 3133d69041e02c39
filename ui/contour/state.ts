/** The settings in the panel. Each layer keeps its own, with their history, for as long as the plugin is open. */
import { batch, computed, effect, signal, untracked, type Signal } from '@preact/signals';
import { DEFAULT_CONTOUR, type ContourDocument } from '../../worker/document/contour';
import { writeDocument } from '../../worker/document/document';
import { tidied } from '../../worker/document/effects';
import { History, inOneTurn, latestOf } from '../state/history';
import { selection, type Target } from '../state/selection';
import { contourOf, portable } from './shapes';
import { camera, FITTED } from './view';

export class Session {
  readonly history: History<ContourDocument>;
  /** The settings as they were when the layer's result last changed. Any others are a draft. */
  readonly resting: Signal<ContourDocument>;
  /** The layer's stored document as last seen, and the one that the panel is writing. */
  seen: string | undefined;
  expected: string | undefined;

  constructor(first: ContourDocument) {
    this.history = new History(first);
    this.resting = signal(first);
  }

  get isDraft(): boolean {
    return this.history.settled.value !== this.resting.value;
  }

  /** Whether it holds nothing but what it was handed. */
  get isBlank(): boolean {
    return !this.seen && this.history.past.peek().length + this.history.future.peek().length === 0;
  }

  /** Apply may have stored something else than was chosen, such as a shared depth in px. */
  markApplied(chosen: ContourDocument, stored: ContourDocument): void {
    const kept = areAlike(tidied(chosen), stored) ? chosen : stored;
    batch(() => {
      if (kept !== chosen) this.history.rewrite((step) => (step === chosen ? kept : step));
      this.resting.value = kept;
    });
  }

  /** Under a draft, the result has become another. */
  rebase(document: ContourDocument): void {
    const old = this.resting.peek();
    this.history.rewrite((step) => (step === old ? document : step));
    this.resting.value = document;
  }

  /** What it had before stays a step away. */
  restAt(document: ContourDocument): void {
    if (this.isBlank) this.history.rewrite(() => document);
    else if (!areAlike(document, this.history.settled.peek())) this.history.commit(document);
    this.resting.value = this.history.settled.peek();
  }
}

const areAlike = (a: ContourDocument, b: ContourDocument): boolean =>
  a === b || writeDocument(a) === writeDocument(b);

/** Stands for a layer's id while nothing is selected. */
const NO_LAYER = '';

export const sessions = new Map([[NO_LAYER, new Session(DEFAULT_CONTOUR)]]);

export function sessionOf(id: string): Session {
  const session = sessions.get(id) ?? new Session(DEFAULT_CONTOUR);
  sessions.set(id, session);
  return session;
}

export const selectedSessions = signal<readonly Session[]>([sessionOf(NO_LAYER)]);

/** One for each selected layer, or a single one if there is none. */
export const allSettings = computed(() => selectedSessions.value.map(({ history }) => history.present.value));
export const settings = computed(() => allSettings.value[0]);
export const settingsOf = ({ id }: Target): ContourDocument => sessionOf(id).history.present.value;

let isInGesture = false;

/** Changes each selected layer's settings, as one step. A drag is one step however many changes it makes. */
export function edit(
  change: (document: ContourDocument, index: number) => ContourDocument,
  among = selectedSessions.peek(),
): void {
  batch(() => among.forEach(({ history }, i) => history.show(change(history.present.peek(), i))));
  if (!isInGesture) settle(among);
}

export const change = (changes: Partial<ContourDocument>): void =>
  edit((document) => ({ ...document, ...changes }));

/** A change of a variable is no step of the user's, so every step takes it alike. */
export function rewriteSteps(
  { history, resting }: Session,
  update: (step: ContourDocument) => ContourDocument,
): void {
  const settled = history.settled.peek();
  if (history.present.peek() !== settled || update(settled) === settled) return;
  batch(() => (resting.value = history.rewrite(update)(resting.peek())));
}

function settle(among = selectedSessions.peek()): void {
  inOneTurn(() => {
    for (const { history } of among)
      if (areAlike(history.present.peek(), history.settled.peek())) history.cancel();
      else history.commit();
  });
}

export function setGesture(isUnderWay: boolean): void {
  settle();
  isInGesture = isUnderWay;
}

const latest = (side: 'past' | 'future'): History<ContourDocument>[] =>
  latestOf(
    selectedSessions.value.map(({ history }) => history),
    side,
  );

export const canUndo = (): boolean => latest('past').length > 0;
export const canRedo = (): boolean => latest('future').length > 0;
export const undo = (): void => inOneTurn(() => latest('past').forEach((history) => history.undo()));
export const redo = (): void => inOneTurn(() => latest('future').forEach((history) => history.redo()));

/** Once the settings are those last applied, the step before them is the Apply, which is Figma's to undo. */
export const ownsUndoKey = (): boolean => canUndo() && selectedSessions.peek().some(({ isDraft }) => isDraft);

/** Back to what is on the layers. */
export const revert = (): void =>
  inOneTurn(() => selectedSessions.peek().forEach(({ history, resting }) => history.commit(resting.peek())));

/** Takes up a result that is new to the session, unless the panel made it. A draft stays in front. */
function followResult(session: Session, target: Target): void {
  const [stored, document] = [target.result?.document, contourOf(target)];
  if (stored === session.seen) return;
  if (document && stored !== session.expected) {
    if (session.isDraft && !areAlike(document, session.history.settled.peek())) session.rebase(document);
    else session.restAt(document);
  }
  Object.assign(session, { seen: document && stored, expected: undefined });
  // Settings that were taken off a layer are still the user's work.
  if (!document && session.isBlank) session.history.commit({ ...session.history.settled.peek() });
  if (!document) session.resting.value = session.history.settled.peek();
}

/** A layer with no settings of its own starts from the others in the selection, or else from those last shown. */
export function followLayers(): void {
  let shown: Target | undefined;
  effect(() => {
    const targets = selection.value ?? [];
    untracked(() => {
      const now = targets.length > 0 ? targets.map(({ id }) => sessionOf(id)) : [sessionOf(NO_LAYER)];
      const before = selectedSessions.peek();
      const isSame = now.length === before.length && now.every((session, i) => session === before[i]);
      if (!isSame) settle();
      const last = portable(shown, settings.peek());
      for (const target of targets)
        if (contourOf(target) ?? sessionOf(target.id).seen) followResult(sessionOf(target.id), target);
      shown = targets.at(0);
      if (isSame) return;
      camera.value = FITTED;
      const own = targets.length > 0 ? now.find(({ isBlank }) => !isBlank) : undefined;
      for (const session of now)
        if (session.isBlank || targets.length === 0) session.restAt(own?.history.settled.peek() ?? last);
      selectedSessions.value = now;
    });
  });
}
