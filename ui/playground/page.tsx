import type { JSX } from 'preact';
import { useEffect, useReducer, useRef } from 'preact/hooks';
import { messageOf } from '../../worker/errors';
import { dropFile } from './drop';
import { LayerList } from './layer-list';
import type { PluginRunner } from './sandbox/runner';
import type { Scene } from './stand-in/scene';
import type { Viewport } from './viewport';

const TOAST_MS = 5000;
const LIST_DELAY_MS = 50;

interface Props {
  scene: Scene;
  runner: PluginRunner;
  viewport: Viewport;
}

export function Page({ scene, runner, viewport }: Props): JSX.Element {
  const [revision, refresh] = useReducer((count: number, _: void) => count + 1, 0);
  const stage = useRef<HTMLElement>(null);
  const pluginWindow = useRef<HTMLElement>(null);
  const toast = runner.toast.value;

  useEffect(() => {
    stage.current?.prepend(viewport.canvas);
    pluginWindow.current?.append(runner.frame);
    runner.open('');
    let timer: number | undefined;
    addEventListener('keydown', (event) => onKeyDown(event, scene));
    return scene.subscribe(() => {
      timer ??= window.setTimeout(() => {
        timer = undefined;
        refresh();
      }, LIST_DELAY_MS);
    });
  }, []);
  useEffect(() => {
    const timer = setTimeout(() => (runner.toast.value = undefined), TOAST_MS);
    return () => clearTimeout(timer);
  }, [toast]);

  const toggleTheme = (): void => {
    runner.setTheme(runner.theme === 'light' ? 'dark' : 'light');
    refresh();
  };
  const onDrop = (event: DragEvent): void => {
    event.preventDefault();
    for (const file of event.dataTransfer?.files ?? []) {
      dropFile(scene, file, ...viewport.toPage(event.offsetX, event.offsetY)).catch(
        (error: unknown) => (runner.toast.value = { text: `${file.name}: ${messageOf(error)}` }),
      );
    }
  };

  return (
    <div class={`playground ${runner.theme}`}>
      <header>
        <h1>Isoline playground</h1>
        <p>The built plugin, running against a stand-in for Figma. Drop an SVG or a picture on the canvas.</p>
        <button disabled={!scene.canUndo} onClick={() => scene.undo()}>
          Undo
        </button>
        <button disabled={!scene.canRedo} onClick={() => scene.redo()}>
          Redo
        </button>
        <button onClick={() => viewport.zoomToFit()}>Zoom to fit</button>
        <button onClick={toggleTheme}>{runner.theme === 'light' ? 'Dark theme' : 'Light theme'}</button>
        <button disabled={runner.isOpen.value} onClick={() => runner.open('')}>
          Run Isoline
        </button>
        <button onClick={() => runner.open('check')}>Self-check</button>
      </header>
      <aside>
        <h2>Layers</h2>
        <LayerList scene={scene} revision={revision} />
        <Inspector scene={scene} runner={runner} revision={revision} />
      </aside>
      <main ref={stage} onDragOver={(event) => event.preventDefault()} onDrop={onDrop}>
        {toast && <output>{toast.text}</output>}
      </main>
      <section ref={pluginWindow} hidden={!runner.isOpen.value}>
        <h2>
          Isoline
          <button aria-label="Close plugin" onClick={() => runner.close()}>
            ✕
          </button>
        </h2>
      </section>
    </div>
  );
}

/** The selected layer's text, size, clipping and relaunch buttons. */
function Inspector({ scene, runner }: Omit<Props, 'viewport'> & { revision: number }): JSX.Element | null {
  const [id] = scene.selection;
  if (scene.selection.length !== 1) return null;
  const state = scene.get(id);
  const text = [id, ...state.children].find((each) => scene.get(each).type === 'TEXT');
  const buttons = (runner.plugin.manifest.relaunchButtons ?? []).filter(
    ({ command }) => command in state.relaunchData,
  );
  const resize = (side: 'width' | 'height', value: number): void => {
    const size = { width: state.width, height: state.height, [side]: value };
    if (value >= 1) scene.resize(id, size.width, size.height, true);
    scene.commit();
  };
  return (
    <div class="inspector">
      {text && (
        <textarea
          aria-label="Text"
          value={scene.get(text).characters}
          onInput={({ currentTarget }) => scene.update(text, { characters: currentTarget.value })}
          onBlur={() => scene.commit()}
        />
      )}
      {state.type !== 'GROUP' &&
        state.type !== 'TEXT' &&
        (['width', 'height'] as const).map((side) => (
          <label key={side}>
            {side[0].toUpperCase()}
            <input
              type="number"
              aria-label={`Layer ${side}`}
              value={Math.round(state[side])}
              onChange={({ currentTarget }) => resize(side, currentTarget.valueAsNumber)}
            />
          </label>
        ))}
      {state.type === 'FRAME' && (
        <button
          aria-pressed={state.clipsContent}
          onClick={() => {
            scene.update(id, { clipsContent: !state.clipsContent });
            scene.commit();
          }}
        >
          Clip content: {state.clipsContent ? 'on' : 'off'}
        </button>
      )}
      {buttons.map(({ name, command }) => (
        <button key={command} onClick={() => runner.open(command)}>
          {name}
        </button>
      ))}
    </div>
  );
}

function onKeyDown(event: KeyboardEvent, scene: Scene): void {
  if (event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement) return;
  const key = (event.ctrlKey || event.metaKey ? '+' : '') + event.key.toLowerCase();
  if (key === '+z' && event.shiftKey) scene.redo();
  else if (key === '+z') scene.undo();
  else if (key === '+d')
    scene.select(scene.selection.map((id) => scene.clone(id, scene.get(id).parent ?? scene.page)));
  else if (key === 'delete' || key === 'backspace')
    scene.selection.forEach((id) => scene.has(id) && scene.remove(id));
  else return;
  event.preventDefault();
  scene.commit();
}
