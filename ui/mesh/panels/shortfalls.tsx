import { signal, useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Editor } from '../editor/editor';

/** As one text, so that a drag which changes nothing of it draws nothing. */
const said = signal('');

/** From the latest picture of the mesh, on the stage or in Compare. */
export const showShortfalls = (shortfalls: readonly string[]): void =>
  void (said.value = shortfalls.join(' '));

/** What the chosen interpolant ignores or leaves to another. It lies over Apply, where no scrolling hides it. */
export function Shortfalls({ editor }: { editor: Editor }): JSX.Element | null {
  useSignalEffect(() => void (editor.drawn.value && showShortfalls(editor.drawn.value.shortfalls)));
  useEffect(() => () => showShortfalls([]), []);
  if (!said.value) return null;
  return (
    <p
      class="note shortfalls"
      role="note"
      aria-label="Not shown"
      title="Nothing is lost: it shows again with another method under Blending"
    >
      {said.value}
    </p>
  );
}
