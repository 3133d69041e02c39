/** While the panel has the focus, Figma does not hear Ctrl+Z. It is passed on when the panel has nothing to undo. */
import { ask } from './bridge/sandbox';
import { TYPING } from './controls/undo-buttons';
import { reportError } from './state/notices';
import { tab } from './state/tab';
import { task } from './state/tasks';
import { TABS } from './tabs';

export function passUndoToFigma(): void {
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, ctrlKey, metaKey, shiftKey, repeat, target } = event;
    if (key.toLowerCase() !== 'z' || !(ctrlKey || metaKey) || shiftKey) return;
    if ((target instanceof Element && target.matches(TYPING)) || TABS[tab.peek()].canUndo()) return;
    event.preventDefault();
    // A plugin cannot redo, so a held key must not run on from the panel's steps into the file's.
    if (!repeat && !task.peek()) ask('undo').catch(reportError);
  };
  // Before a tab's own listener, which may take back the tab's last step.
  addEventListener('keydown', onKeyDown, { capture: true });
}
