import { effect } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { useSize } from '../../controls/picture';
import { plural } from '../../state/notices';
import { makeOwnLayer } from '../apply';
import { usableTargets } from '../sessions';
import { isSelectTool, toolName, type ToolName } from '../settings';
import type { Tool } from '../tools/tool';
import { TOOLS } from '../tools/tools';
import { mendFolds } from './commands';
import { CornerHandles } from './corner-handles';
import type { Editor } from './editor';
import { Gestures } from './gestures';
import { Overlay } from './overlay';
import { listenToKeys } from './shortcuts';
import { Toolbar } from './toolbar';

/** Drawing and gestures run outside Preact: a drag renders no component here. */
export function Stage({ editor }: { editor: Editor }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const tool = useRef<Tool>(TOOLS.select.create(editor, 'select'));
  const gestures = useMemo(() => new Gestures(editor, () => tool.current), [editor]);
  const size = useSize(canvas);
  useLayoutEffect(() => void (size && (editor.camera.size.value = size)), [editor, size]);

  useEffect(() => {
    const context = canvas.current?.getContext('2d');
    const overlay = context && new Overlay(editor, context);
    let frame: number | undefined;
    let previous: ToolName = 'select';
    const stops = [
      editor.start(),
      listenToKeys(editor, gestures, () => tool.current.cancel?.() ?? false),
      toolName.subscribe((name) => {
        gestures.cancel();
        tool.current = TOOLS[name].create(editor, previous);
        previous = name === 'eyedropper' ? previous : name;
      }),
      effect(() => {
        overlay?.watch();
        frame ??= requestAnimationFrame(() => {
          frame = undefined;
          overlay?.draw();
        });
      }),
    ];
    return () => {
      for (const stop of stops) stop();
      cancelAnimationFrame(frame ?? 0);
      gestures.cancel();
    };
  }, [editor, gestures]);

  const cursor = gestures.isSpaceDown.value ? 'grab' : toolName.value === 'select' ? 'default' : 'crosshair';
  return (
    <>
      <canvas
        ref={canvas}
        class="picture editor"
        role="application"
        aria-label="Mesh editor"
        tabIndex={0}
        style={{ cursor }}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          gestures.down(event);
        }}
        onPointerMove={(event) => gestures.move(event)}
        onPointerUp={() => gestures.up()}
        onPointerCancel={() => gestures.cancel()}
        onPointerLeave={() => gestures.isIdle && (editor.marks.value = {})}
        onWheel={(event) => gestures.wheel(event)}
      />
      <CornerHandles editor={editor} />
      <Toolbar editor={editor} />
      <Offers editor={editor} />
      <Hint editor={editor} />
    </>
  );
}

function Offers({ editor }: { editor: Editor }): JSX.Element {
  const folds = editor.foldCount.value;
  return (
    <div class="offers">
      {folds > 0 && (
        <p class="toast">
          {plural(folds, 'face folds', 'faces fold')} over.
          <button
            class="chip"
            title="Try small changes that unfold them"
            onClick={() => void mendFolds(editor.session)}
          >
            Mend
          </button>
        </p>
      )}
      {editor.hasOwnOutline.value && editor.session.target.value && (
        <p class="toast">
          The layer will clip this.
          <button
            class="chip"
            title="Make a new layer with the mesh’s own outline"
            onClick={() => void makeOwnLayer(editor.session)}
          >
            New layer from outline
          </button>
        </p>
      )}
    </div>
  );
}

function Hint({ editor: { session, isCrowded, isHeld } }: { editor: Editor }): JSX.Element {
  const { points, addresses } = session.picked.value;
  let { hint } = TOOLS[toolName.value];
  if (toolName.value === 'select' && points.length + addresses.length === 1)
    hint = 'Alt frees a handle. A small dot colours one corner alone.';
  if (toolName.value === 'select' && points.length === 0 && usableTargets.value.length > 1)
    hint = 'Click a shape to edit it, or a point to colour it.';
  if (isSelectTool(toolName.value) && points.length + addresses.length > 1)
    hint = 'The box scales and turns. Shift keeps proportions, Ctrl the middle.';
  if (isHeld.value) hint = 'This keeps to the layer’s outline. Hold Alt to free it.';
  if (isCrowded.value) hint = 'Zoom in to see this level’s points.';
  return (
    <p class="hint" aria-label="Hint">
      {hint}
    </p>
  );
}
