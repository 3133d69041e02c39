import type { JSX } from 'preact';
import { ask } from '../bridge/sandbox';
import { reportError } from '../state/notices';
import { arrowStep, followPointer } from './drag';

const resize = (width: number, height: number): void => void ask('resize', width, height).catch(reportError);

export function ResizeGrip(): JSX.Element {
  const onPointerDown = (event: PointerEvent): void => {
    const [right, below] = [innerWidth - event.clientX, innerHeight - event.clientY];
    followPointer(event, document.body, (x, y) =>
      resize(x * document.body.clientWidth + right, y * document.body.clientHeight + below),
    );
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = arrowStep(event);
    if (step) resize(innerWidth + 10 * step[0], innerHeight + 10 * step[1]);
  };
  return (
    <button
      class="grip"
      aria-label="Resize window"
      title="Resize window (arrow keys)"
      onPointerDown={onPointerDown}
      onKeyDown={onKeyDown}
    />
  );
}
