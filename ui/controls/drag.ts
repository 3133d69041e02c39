/** Follows a pointer that is down on an element. `move` gets its place as a share of `area`, unclamped. */
export function followPointer(
  event: PointerEvent,
  area: Element,
  move: (x: number, y: number) => void,
  done?: (isCancelled: boolean) => void,
): void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  const finish = (isCancelled: boolean): void => {
    listening.abort();
    done?.(isCancelled);
  };
  area.setPointerCapture(event.pointerId);
  addEventListener('pointermove', (later) => move(...shareOf(later, area)), options);
  addEventListener('pointerup', () => finish(false), options);
  addEventListener('pointercancel', () => finish(true), options);
  addEventListener('keydown', ({ key }) => key === 'Escape' && finish(true), options);
}

export function shareOf({ clientX, clientY }: MouseEvent, area: Element): [x: number, y: number] {
  const { left, top, width, height } = area.getBoundingClientRect();
  return [(clientX - left) / width, (clientY - top) / height];
}

/** The step that an arrow key asks for, ten times as large with Shift. */
export function arrowStep({ key, shiftKey }: KeyboardEvent): [x: number, y: number] | undefined {
  const size = shiftKey ? 10 : 1;
  const steps: Partial<Record<string, [number, number]>> = {
    ArrowLeft: [-size, 0],
    ArrowRight: [size, 0],
    ArrowUp: [0, -size],
    ArrowDown: [0, size],
  };
  return steps[key];
}
