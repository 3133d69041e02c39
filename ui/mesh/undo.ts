/** Undo over all the selected layers: it takes back what was done last, whichever of them is in the editor. */
import type { Notice } from '../state/notices';
import { inOneTurn, latestOf } from '../state/history';
import type { Session } from './session';
import { bringBack, lastDiscarded, selectedSessions } from './sessions';

const latest = (side: 'past' | 'future'): Session['history'][] =>
  latestOf(
    selectedSessions.value.map(({ history }) => history),
    side,
  );

const lastTurnOf = ({ past }: Session['history']): number => past.value.at(-1)?.turn ?? 0;

export const canUndo = (): boolean => latest('past').length > 0 || lastDiscarded.value !== undefined;
export const canRedo = (): boolean => latest('future').length > 0;
export const redo = (): void => inOneTurn(() => latest('future').forEach((history) => history.redo()));

export function undo(): void {
  const [histories, discarded] = [latest('past'), lastDiscarded.peek()];
  if (discarded && histories.every((history) => lastTurnOf(history) < discarded.turn))
    bringBack(discarded.target);
  else inOneTurn(() => histories.forEach((history) => history.undo()));
}

/** For a notice about the step just made. It goes when that step is undone, and offers Undo only while no other has followed. */
export function aboutLastStep({ history }: Session): Pick<Notice, 'holds' | 'action'> {
  const step = lastTurnOf(history);
  return {
    holds: () => history.past.value.some(({ turn }) => turn === step),
    action: { label: 'Undo', run: () => history.undo(), isOffered: () => lastTurnOf(history) === step },
  };
}
