import type { JSX } from 'preact';
import { ToolButton } from './fields';

export const COMMAND = /Mac/.test(navigator.userAgent) ? '⌘' : 'Ctrl+';

/** These undo their own typing. */
export const TYPING = 'input[type=text], input[type=search], textarea';

export const LineIcon = ({ path }: { path: string }): JSX.Element => (
  <svg
    width="24"
    height="24"
    fill="none"
    stroke="currentColor"
    stroke-linecap="round"
    stroke-linejoin="round"
  >
    <path d={path} />
  </svg>
);

interface Props {
  canUndo: boolean;
  canRedo: boolean;
  undo: () => void;
  redo: () => void;
}

export function UndoButtons({ canUndo, canRedo, undo, redo }: Props): JSX.Element {
  return (
    <>
      <ToolButton label="Undo" shortcut={`${COMMAND}Z`} disabled={!canUndo} onClick={undo}>
        <LineIcon path="M9.5 6.5l-3 3 3 3M6.5 9.5h7a4 4 0 010 8H11" />
      </ToolButton>
      <ToolButton label="Redo" shortcut={`Shift+${COMMAND}Z`} disabled={!canRedo} onClick={redo}>
        <LineIcon path="M14.5 6.5l3 3-3 3M17.5 9.5h-7a4 4 0 000 8H13" />
      </ToolButton>
    </>
  );
}
