/** Layers that did not exist before. They are gathered in a scratch frame, so that a failure leaves none behind. */
import type { ArtPath } from '../worker/artwork/artwork';
import { createPath } from './draft';
import { withFonts } from './fonts';
import { Journal } from './journal';
import { readLayer } from './layers';
import type { Layer, Placement } from './protocol';
import { closeScratch, keepScratch, openScratch } from './scratch';
import { compose, IDENTITY, translation } from './transforms';

let frame: FrameNode | undefined;

function gathering(): FrameNode {
  if (!frame || frame.removed) {
    frame = openScratch();
    frame.visible = false;
  }
  return frame;
}

export function addLayer(name: string, outline: ArtPath): Layer {
  const node = createPath(outline, gathering());
  node.name = name;
  return readLayer(node);
}

export async function addSvg(text: string): Promise<void> {
  const parent = gathering();
  const node = figma.createNodeFromSvg(text);
  try {
    await withFonts([node], () => parent.appendChild(node));
  } catch (error) {
    node.remove();
    throw error;
  }
  node.name = 'Artwork';
  node.relativeTransform = IDENTITY;
}

export async function placeLayers({
  name,
  width,
  height,
  transform,
  isFramed,
  selectsShapes,
}: Placement): Promise<void> {
  const parent = gathering();
  const page = figma.currentPage;
  const { x, y } = figma.viewport.center;
  const place: Transform = transform
    ? [
        [transform[0], transform[2], transform[4]],
        [transform[1], transform[3], transform[5]],
      ]
    : translation(Math.round(x - width / 2), Math.round(y - height / 2));
  await Journal.run((journal) => {
    const placed = isFramed ? [parent] : parent.children;
    for (const node of placed) {
      const own = isFramed ? IDENTITY : node.relativeTransform;
      journal.move(node, page, page.children.length);
      node.relativeTransform = compose(place, own);
    }
    if (isFramed) {
      parent.name = name;
      parent.resizeWithoutConstraints(Math.max(width, 0.01), Math.max(height, 0.01));
      parent.clipsContent = true;
      parent.visible = true;
    }
    journal.onSuccess(() => (isFramed ? keepScratch(parent) : closeScratch(parent)));
    // A lone mesh is selected itself, so that it opens. Other artwork comes in frames.
    const meshes = parent.children.filter(({ type }) => type === 'VECTOR');
    const first = parent.children[0] as SceneNode | undefined;
    const shapes = selectsShapes && first?.type === 'FRAME' ? first.children : [];
    const chosen = shapes.length > 0 ? shapes : meshes.length === 1 ? meshes : placed;
    journal.onSuccess(() => void (page.selection = chosen));
  });
  frame = undefined;
}
