import { IconEyedropperSmall24 } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { hex, toHex, type Rgba } from '../../worker/colour/rgba';
import { ask } from '../bridge/sandbox';
import { reportError } from '../state/notices';
import { selection } from '../state/selection';
import { shareOf } from './drag';
import { ToolButton } from './fields';
import { canvasOfPng } from './png';

const PICTURE_SIDE = 1024;

export function Eyedropper({ onPick }: { onPick: (colour: Rgba) => void }): JSX.Element {
  const pick = (): void =>
    void fromScreen()
      .catch(fromLayer)
      .then((colour) => colour && onPick(colour), reportError);
  return (
    <ToolButton label="Pick a colour" onClick={pick}>
      <IconEyedropperSmall24 />
    </ToolButton>
  );
}

/** Undefined if the user thinks better of it. Rejects where the screen cannot be read. */
async function fromScreen(): Promise<Rgba | undefined> {
  // Only Chromium has this, and only in a secure context, which a plugin's frame need not be.
  const { EyeDropper } = globalThis as { EyeDropper?: new () => { open(): Promise<{ sRGBHex: string }> } };
  if (!EyeDropper) throw new Error('There is no eyedropper.');
  try {
    return hex((await new EyeDropper().open()).sRGBHex);
  } catch (error) {
    if (error instanceof DOMException && error.name === 'AbortError') return undefined;
    throw error;
  }
}

/** Shows the selected layer as Figma draws it, to pick from. */
async function fromLayer(): Promise<Rgba | undefined> {
  const layer = selection.peek()?.find(({ revision }) => revision > 0);
  if (!layer) throw new Error('The screen cannot be read here. Select a layer to pick a colour from it.');
  const box = { x: 0, y: 0, width: Math.max(layer.width, 1), height: Math.max(layer.height, 1) };
  const scale = Math.min(4, PICTURE_SIDE / Math.max(box.width, box.height));
  const context = await canvasOfPng(await ask('picture', layer.id, box, scale, 'appearance'));
  const { canvas } = context;
  const colourUnder = (event: MouseEvent): Rgba | undefined => {
    const [x, y] = shareOf(event, canvas);
    const [red, green, blue, alpha] = context.getImageData(x * canvas.width, y * canvas.height, 1, 1).data;
    return alpha > 0 ? [red / 255, green / 255, blue / 255, 1] : undefined;
  };
  const dialog = Object.assign(document.createElement('dialog'), {
    className: 'dropper',
    ariaLabel: 'Eyedropper',
  });
  const caption = document.createElement('p');
  const describe = (colour?: Rgba): void => {
    caption.textContent = colour ? toHex(colour).toUpperCase() : 'Click a colour, or press Esc';
    caption.style.borderColor = colour ? toHex(colour) : 'transparent';
  };
  describe();
  dialog.append(canvas, caption);
  document.body.appendChild(dialog).showModal();
  return new Promise((resolve) => {
    dialog.onpointermove = (event) => describe(colourUnder(event));
    dialog.onkeydown = (event) => event.stopPropagation();
    dialog.onclick = (event) => {
      resolve(colourUnder(event));
      dialog.close();
    };
    dialog.onclose = () => {
      resolve(undefined);
      dialog.remove();
    };
  });
}
