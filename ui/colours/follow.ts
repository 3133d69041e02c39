/** Keeps the panel in step with the variables that its colours follow, and notices results that have fallen behind. */
import { effect } from '@preact/signals';
import { latestOnly } from '../bridge/latest';
import { rewriteSteps, sessionOf, settingsOf } from '../contour/state';
import type { Session } from '../mesh/session';
import { selectedSessions } from '../mesh/sessions';
import { markRecoloured, selection, type Target } from '../state/selection';
import { differsFrom, resolveFor, withResolved } from './variables';

/** Figma gives no sign when a variable is edited, so it is asked this often, and only while some colour follows one. */
const POLL_MS = 1_000;
/** With many results selected, asking takes at most this share of the time. */
const DUTY = 0.1;

export async function recolouredAmong(targets: readonly Target[]): Promise<Target[]> {
  const recoloured: Target[] = [];
  for (const target of targets) {
    const { id, document } = target;
    if (document && differsFrom(document, await resolveFor(id, document))) recoloured.push(target);
  }
  return recoloured;
}

/** A change of the variable is no step of the user's, so every step takes it alike. */
async function updateSession(session: Session): Promise<void> {
  const { history, target } = session;
  const settled = history.settled.peek();
  const resolved = await resolveFor(target.peek()?.id, settled);
  if (history.present.peek() !== settled || withResolved(settled, resolved) === settled) return;
  session.rewrite((step) => withResolved(step, resolved));
}

export function followVariables(): void {
  const request = latestOnly(() => undefined);
  let timer: number | undefined;
  const look = (): void =>
    request(async (isOutdated) => {
      const start = performance.now();
      try {
        const targets = selection.peek() ?? [];
        markRecoloured(await recolouredAmong(targets));
        for (const target of targets) {
          const resolved = await resolveFor(target.id, settingsOf(target));
          if (!isOutdated()) rewriteSteps(sessionOf(target.id), (step) => withResolved(step, resolved));
        }
        for (const session of selectedSessions.peek()) await updateSession(session);
      } finally {
        clearTimeout(timer);
        timer = window.setTimeout(look, Math.max(POLL_MS, (performance.now() - start) / DUTY));
      }
    });
  effect(() => {
    // Both are read, so that a change of either brings a look.
    if (selectedSessions.value.length + (selection.value?.length ?? 0) > 0) queueMicrotask(look);
  });
}
