import type { JSX } from 'preact';
import { ToolButton } from '../../controls/fields';
import { LineIcon, UndoButtons } from '../../controls/undo-buttons';
import { isComparing, showsUnderlay, showsWires, toolName, type ToolName } from '../settings';
import { chooseTool, TOOLS } from '../tools/tools';
import { canRedo, canUndo, redo, undo } from '../undo';
import type { Editor } from './editor';

const ICONS = {
  select: 'M7.5 6.5l10 4.4-4.3 1.9-2 4.7z',
  lasso:
    'M9 14.5c-2-.7-3.5-2-3.5-3.7C5.5 8.4 8.4 6.5 12 6.5s6.5 1.9 6.5 4.3-2.9 4.2-6.5 4.2M10.5 13.2a1.5 1.5 0 100 3 1.5 1.5 0 000-3M10.5 16.2c0 1.5-1 2.3-2.5 2.3',
  point:
    'M5 16.5c3 0 4-1.5 5-3.5M14 9.5c1-1.5 2.5-2 5-2M12 8.7a2.4 2.4 0 100 4.8 2.4 2.4 0 000-4.8M17 14v5M14.5 16.5h5',
  line: 'M6.5 6.5h11v11h-11zM12 4.5v15M6.5 12h11',
  split: 'M7 7.5l9-1 2 9-9 2zM7 7.5l11 8',
  face: 'M5.5 9.5h6v8h-6zM11.5 9.5l4.5-3 2.5 6.5-7 4.5',
  erase: 'M10 17.5l-4-4 7.5-7.5 5 5-6.5 6.5zM9.5 10l5 5M12 17.5h6',
  brush: 'M18 6l-7 6 1.5 1.5zM11 12c-3-.5-2 4-5 5 4 1.5 7-.5 6.5-3.5',
  pencil: 'M6.5 17.5l.7-3.2 8.3-8.3 2.5 2.5-8.3 8.3zM13.8 7.7l2.5 2.5',
  smooth: 'M12 5.5c2.5 3 4.5 5.5 4.5 8a4.5 4.5 0 01-9 0c0-2.5 2-5 4.5-8',
  eyedropper:
    'M12 8l4 4M13.5 9.5l2.8-2.8a1.2 1.2 0 011.5 1.5l-2.8 2.8M12.7 8.9L7 14.6 6.5 17.5l2.9-.5 5.7-5.7',
  wires: 'M5.5 9c4-2 9 2 13 0M5.5 15c4-2 9 2 13 0M9 5.5c-2 4 2 9 0 13M15 5.5c-2 4 2 9 0 13',
  underlay: 'M12 6l6.5 3.5L12 13 5.5 9.5zM5.5 14l6.5 3.5 6.5-3.5',
  fit: 'M6.5 10V6.5H10M14 6.5h3.5V10M17.5 14v3.5H14M10 17.5H6.5V14',
};

const Icon = ({ name }: { name: keyof typeof ICONS }): JSX.Element => <LineIcon path={ICONS[name]} />;

export function Toolbar({ editor }: { editor: Editor }): JSX.Element {
  return (
    <div class="toolbar" role="toolbar" aria-label="Tools" aria-orientation="vertical">
      {(Object.keys(TOOLS) as ToolName[]).map((name) => (
        <ToolButton
          key={name}
          label={TOOLS[name].label}
          shortcut={TOOLS[name].key}
          pressed={toolName.value === name}
          onClick={() => chooseTool(editor, name)}
        >
          <Icon name={name} />
        </ToolButton>
      ))}
    </div>
  );
}

/** These sit in the window's top bar. */
export function ViewButtons({ editor }: { editor: Editor }): JSX.Element {
  const { target } = editor.session;
  return (
    <div class="view-buttons">
      <UndoButtons canUndo={canUndo()} canRedo={canRedo()} undo={undo} redo={redo} />
      <ToolButton
        label="Show wires"
        shortcut="H"
        pressed={showsWires.value}
        onClick={() => (showsWires.value = !showsWires.value)}
      >
        <Icon name="wires" />
      </ToolButton>
      <ToolButton
        label="Show the layer underneath"
        shortcut="U"
        disabled={!target.value}
        pressed={showsUnderlay.value}
        onClick={() => (showsUnderlay.value = !showsUnderlay.value)}
      >
        <Icon name="underlay" />
      </ToolButton>
      <ToolButton label="Zoom to fit" shortcut="Shift+1" onClick={() => editor.zoomToFit()}>
        <Icon name="fit" />
      </ToolButton>
      <button
        class="chip"
        title="See the mesh under every interpolant, side by side"
        aria-pressed={isComparing.value}
        onClick={() => (isComparing.value = !isComparing.value)}
      >
        Compare
      </button>
    </div>
  );
}
