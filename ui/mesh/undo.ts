/** Undo over all the selected layers: it takes back what was done last, whichever of them is in the editor. */
import { inOneTurn, latestOf } from './history';
import { selectedSessions } from './sessions';

const latest = (side: 'past' | 'future'): { undo(): void; redo(): void }[] =>
  latestOf(
    selectedSessions.value.map(({ history }) => history),
    side,
  );

export const canUndo = (): boolean => latest('past').length > 0;
export const canRedo = (): boolean => latest('future').length > 0;
export const undo = (): void => inOneTurn(() => latest('past').forEach((history) => history.undo()));
export const redo = (): void => inOneTurn(() => latest('future').forEach((history) => history.redo()));
