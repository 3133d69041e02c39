import { signal } from '@preact/signals';
import type { Point } from '../../../worker/geometry/matrix';
import { clamp, norm } from '../../../worker/geometry/numbers';
import { reportError } from '../../state/notices';
import type { Drag, Pointer, Press, Tool } from '../tools/tool';
import type { Editor } from './editor';

/** On screen: a press that strays less than this is a click. */
const DRAG_DISTANCE = 3;
const MIDDLE_BUTTON = 1;

type State =
  | { name: 'idle' }
  | { name: 'pointing'; from: Pointer; press: Press }
  | { name: 'dragging'; drag: Drag }
  | { name: 'panning'; last: Point };

/** Turns pointer events into clicks and drags for the present tool, or into moves of the camera. */
export class Gestures {
  readonly isSpaceDown = signal(false);
  private state: State = { name: 'idle' };

  constructor(
    private readonly editor: Editor,
    private readonly tool: () => Tool,
  ) {}

  get isIdle(): boolean {
    return this.state.name === 'idle';
  }

  down(event: PointerEvent): void {
    if (!this.isIdle || event.button > MIDDLE_BUTTON) return;
    const from = this.pointerOf(event);
    if (this.isSpaceDown.peek() || event.button === MIDDLE_BUTTON)
      return void (this.state = { name: 'panning', last: from.screen });
    this.guarded(() => {
      const press = this.tool().press(from);
      // Without a click there is nothing to tell a drag from, so it starts at once.
      this.state =
        press.drag && !press.click
          ? { name: 'dragging', drag: press.drag() }
          : { name: 'pointing', from, press };
      if (this.state.name === 'dragging') this.state.drag.move(from);
    });
  }

  move(event: PointerEvent): void {
    const pointer = this.pointerOf(event);
    const [x, y] = pointer.screen;
    this.guarded(() => {
      const { state } = this;
      if (state.name === 'idle') this.tool().hover?.(pointer);
      if (state.name === 'panning') {
        this.editor.camera.pan(x - state.last[0], y - state.last[1]);
        state.last = pointer.screen;
      }
      if (
        state.name === 'pointing' &&
        state.press.drag &&
        norm(x - state.from.screen[0], y - state.from.screen[1]) > DRAG_DISTANCE
      ) {
        this.state = { name: 'dragging', drag: state.press.drag() };
      }
      if (this.state.name === 'dragging') this.state.drag.move(pointer);
    });
  }

  up(): void {
    const { state } = this;
    const { history } = this.editor.session;
    this.state = { name: 'idle' };
    this.guarded(() => {
      if (state.name === 'pointing') state.press.click?.();
      if (state.name !== 'dragging') return;
      this.editor.marks.value = {};
      if (state.drag.finished) state.drag.finished.then(() => history.commit(), reportError);
      else history.commit();
    });
  }

  /** Returns whether there was a gesture to take back. */
  cancel(): boolean {
    const { state } = this;
    this.state = { name: 'idle' };
    if (state.name === 'dragging') state.drag.cancel?.();
    this.editor.marks.value = {};
    this.editor.session.history.cancel();
    return state.name !== 'idle';
  }

  /** As in Figma: a wheel or two fingers pan, and with Ctrl, or a pinch, they zoom. */
  wheel(event: WheelEvent): void {
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_LINE ? 16 : 1;
    if (event.ctrlKey || event.metaKey)
      this.editor.camera.zoom(Math.exp(-clamp(unit * event.deltaY, -30, 30) / 100), [
        event.offsetX,
        event.offsetY,
      ]);
    else this.editor.camera.pan(-unit * event.deltaX, -unit * event.deltaY);
  }

  private pointerOf(event: PointerEvent): Pointer {
    const screen: Point = [event.offsetX, event.offsetY];
    const { shiftKey: shift, altKey: alt } = event;
    return {
      screen,
      point: this.editor.placeOf(screen),
      shift,
      alt,
      command: event.ctrlKey || event.metaKey,
      pressure: event.pointerType === 'pen' ? event.pressure : 1,
    };
  }

  private guarded(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.cancel();
      reportError(error);
    }
  }
}
