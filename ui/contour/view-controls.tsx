/** Zoom and backdrop, over the preview. */
import { IconMinusSmall24, IconPlusSmall24 } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { toCss, type Rgba } from '../../worker/colour/rgba';
import { followPointer, shareOf } from '../controls/drag';
import { ToolButton } from '../controls/fields';
import { backdropName, BACKDROPS, camera, FITTED, panTo, zoomBy } from './view';

/** Pixels of scrolling that double the zoom. A pinch reports far fewer. */
const DOUBLING = { wheel: 300, pinch: 70 };

export const cssBackdrop = (colour: Rgba | undefined): string =>
  colour ? `linear-gradient(${toCss(colour)} 0 0)` : 'none';

export function zoomWithWheel(event: WheelEvent): void {
  event.preventDefault();
  const [x, y] = shareOf(event, event.currentTarget as Element);
  zoomBy(2 ** (-event.deltaY / (event.ctrlKey ? DOUBLING.pinch : DOUBLING.wheel)), x - 0.5, y - 0.5);
}

export function panWithPointer(event: PointerEvent): void {
  if (!(event.target instanceof HTMLCanvasElement)) return;
  const [from, [x, y]] = [camera.peek(), shareOf(event, event.target)];
  followPointer(event, event.target, (across, down) =>
    panTo({ ...from, x: from.x + across - x, y: from.y + down - y }),
  );
}

/** `scale` is from the page to the screen, as the preview was last drawn. */
export function ViewControls({ scale }: { scale: number }): JSX.Element {
  const isFitted = camera.value === FITTED;
  return (
    <>
      <div class="over-stage zoom" role="group" aria-label="Zoom">
        <ToolButton label="Zoom out" onClick={() => zoomBy(0.5)}>
          <IconMinusSmall24 />
        </ToolButton>
        <button
          aria-label={isFitted ? 'Show at actual size' : 'Zoom to fit'}
          title={isFitted ? 'Show at actual size' : 'Zoom to fit'}
          onClick={() => (isFitted ? zoomBy(1 / scale) : (camera.value = FITTED))}
        >
          {Math.round(100 * scale)}%
        </button>
        <ToolButton label="Zoom in" onClick={() => zoomBy(2)}>
          <IconPlusSmall24 />
        </ToolButton>
      </div>
      <div class="over-stage backdrops" role="group" aria-label="Backdrop">
        {Object.entries(BACKDROPS.value).map(([name, colour]) => (
          <button
            key={name}
            class="swatch round"
            aria-label={`${name} backdrop`}
            title={name === 'Canvas' ? 'On the colour behind the layer' : `On ${name.toLowerCase()}`}
            aria-pressed={name === backdropName.value}
            style={{ '--paint': cssBackdrop(colour) }}
            onClick={() => (backdropName.value = name)}
          />
        ))}
      </div>
    </>
  );
}
