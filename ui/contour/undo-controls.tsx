import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { TYPING, UndoButtons } from '../controls/undo-buttons';
import { canRedo, canUndo, redo, setGesture, undo } from './state';

function onKeyDown(event: KeyboardEvent): void {
  const { key, ctrlKey, metaKey, shiftKey, target, defaultPrevented } = event;
  // A key that was passed on to Figma is prevented by now.
  if (!(ctrlKey || metaKey) || defaultPrevented || !/^[yz]$/i.test(key)) return;
  if (target instanceof Element && target.matches(TYPING)) return;
  event.preventDefault();
  setGesture(false);
  if (shiftKey || key.toLowerCase() === 'y') redo();
  else undo();
}

/** Undo and redo, in the window's top bar and on the keyboard. */
export function UndoControls(): JSX.Element {
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener('keydown', onKeyDown, { signal });
    addEventListener('pointerdown', () => setGesture(true), { signal, capture: true });
    // A menu swallows the pointer's release, but tells of its change.
    for (const end of ['pointerup', 'pointercancel', 'change', 'blur'])
      addEventListener(end, () => setGesture(false), { signal });
    return () => {
      listening.abort();
      setGesture(false);
    };
  }, []);
  return (
    <div class="top-tools">
      <UndoButtons canUndo={canUndo()} canRedo={canRedo()} undo={undo} redo={redo} />
    </div>
  );
}
