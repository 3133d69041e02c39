import { LIMITS } from '../../../worker/limits';
import { arrowStep } from '../../controls/drag';
import { reportError } from '../../state/notices';
import { showsUnderlay, showsWires, toolName, type ToolName } from '../settings';
import { chooseTool, TOOLS } from '../tools/tools';
import { redo, undo } from '../undo';
import { selectSameColour } from './colouring';
import { deletePicked, nudge, scalePickedResolution, selectAll, selectNext } from './commands';
import type { Editor } from './editor';
import type { Gestures } from './gestures';

/** Such as `mod+shift+z`. Digits go by their place, which Shift does not change. */
function spellingOf({ key, code, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const name = /^Digit/.test(code) ? code.slice(5) : key.toLowerCase();
  return `${ctrlKey || metaKey ? 'mod+' : ''}${shiftKey && /^[a-z\d]$/.test(name) ? 'shift+' : ''}${name}`;
}

type Commands = Partial<Record<string, () => void>>;

const TYPING = 'input[type=text], select, textarea';

const isIn = ({ target }: Event, selector: string): boolean =>
  target instanceof Element && target.matches(selector);

const HISTORY_COMMANDS: Commands = { 'mod+z': undo, 'mod+shift+z': redo, 'mod+y': redo };

/** Undo and redo alone, for views without tools. Listens until the function that it returns is called. */
export function listenToUndoKeys(): () => void {
  const onKeyDown = (event: KeyboardEvent): void => {
    const command = HISTORY_COMMANDS[spellingOf(event)];
    if (!command || isIn(event, TYPING)) return;
    event.preventDefault();
    command();
  };
  addEventListener('keydown', onKeyDown);
  return () => removeEventListener('keydown', onKeyDown);
}

function commandsOf(editor: Editor): Commands {
  const { session, camera } = editor;
  const tools = Object.entries(TOOLS).map(
    ([name, { key }]) => [key.toLowerCase(), () => chooseTool(editor, name as ToolName)] as const,
  );
  const levels = Array.from(
    { length: LIMITS.detailLevels + 1 },
    (_, level) => [level, () => session.showLevel(level)] as const,
  );
  return {
    ...Object.fromEntries([...tools, ...levels]),
    ...HISTORY_COMMANDS,
    'mod+a': () => selectAll(editor),
    'shift+a': () => selectSameColour(editor),
    'shift+1': () => editor.zoomToFit(),
    'shift+2': () => editor.zoomToFit('layer'),
    '+': () => camera.zoom(1.5),
    '=': () => camera.zoom(1.5),
    '-': () => camera.zoom(1 / 1.5),
    h: () => (showsWires.value = !showsWires.peek()),
    u: () => (showsUnderlay.value = !showsUnderlay.peek()),
    '.': () => selectNext(editor, 1, 'point'),
    ',': () => selectNext(editor, -1, 'point'),
    '>': () => selectNext(editor, 1, 'edge'),
    '<': () => selectNext(editor, -1, 'edge'),
    ']': () => scalePickedResolution(session, 2),
    '[': () => scalePickedResolution(session, 0.5),
    delete: () => deletePicked(session),
    backspace: () => deletePicked(session),
  };
}

/** Listens to the keyboard until the function that it returns is called. Fields and sliders keep the keys that they use. */
export function listenToKeys(editor: Editor, gestures: Gestures, cancelTool: () => boolean): () => void {
  const commands = commandsOf(editor);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.defaultPrevented || isIn(event, TYPING)) return;
    const step = arrowStep(event);
    const command = commands[spellingOf(event)];
    if (event.key === 'Escape') {
      if (gestures.cancel() || cancelTool()) return;
      if (toolName.peek() === 'select') editor.session.pick({});
      else chooseTool(editor, 'select');
    } else if (event.key === ' ' && !isIn(event, 'button:focus-visible, input, summary'))
      gestures.isSpaceDown.value = true;
    else if (step && gestures.isIdle && !isIn(event, 'input, .grip'))
      nudge(editor, step, event.altKey).catch(reportError);
    else if (command && gestures.isIdle) command();
    else return;
    event.preventDefault();
  };
  const listening = new AbortController();
  const release = (): void => void (gestures.isSpaceDown.value = false);
  addEventListener('keydown', onKeyDown, listening);
  addEventListener('keyup', ({ key }) => key === ' ' && release(), listening);
  addEventListener('blur', release, listening);
  return () => listening.abort();
}
