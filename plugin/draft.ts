/** Turns vector artwork into layers, in a hidden frame at the origin, where no one sees it half made. */
import type { ArtPath } from '../worker/artwork/artwork';
import { blendModeOf, imagePaint, paintOf } from './art-paints';
import { bound } from './bind-paint';
import { PIECE_NAMES } from './parts';
import type { DraftStep } from './protocol';
import { closeScratch, openScratch } from './scratch';
import { Slices } from './slices';
import { translation } from './transforms';

export const SCALE_WITH_PARENT: Constraints = { horizontal: 'SCALE', vertical: 'SCALE' };

let draft: { frame: FrameNode; stack: (VectorNode | GroupNode)[]; inOwnPaint: VectorNode[] } | undefined;

export async function extendDraft(steps: readonly DraftStep[]): Promise<void> {
  if (!draft) {
    draft = { frame: openScratch(), stack: [], inOwnPaint: [] };
    draft.frame.visible = false;
    draft.frame.expanded = false;
  }
  const open = draft;
  const { frame, stack } = open;
  const slices = new Slices();
  for (const step of steps) {
    if (slices.isSpent || step.kind === 'group') await slices.next();
    if (step.kind === 'path') {
      const path = createPath(step, frame);
      stack.push(path);
      if (step.paint === 'own') open.inOwnPaint.push(path);
      continue;
    }
    const members = stack.splice(-step.count);
    const group = figma.group(members, frame);
    stack.push(group);
    group.name = step.name;
    group.opacity = step.opacity;
    if (step.blend) group.blendMode = blendModeOf(step.blend);
    group.expanded = false;
    if (step.mask === 'none') continue;
    members[0].name = PIECE_NAMES.mask;
    members[0].isMask = true;
    members[0].maskType = step.mask === 'outline' ? 'ALPHA' : 'LUMINANCE';
  }
}

export function createPath(
  { name, box, paths, fills, paint, bindings }: ArtPath,
  parent: ChildrenMixin,
): VectorNode {
  const node = figma.createVector();
  try {
    parent.appendChild(node);
  } catch (error) {
    node.remove();
    throw error;
  }
  node.name = name ?? PIECE_NAMES.face;
  // Whether Figma moves a node when its path is set is disputed, so the data starts at 0, 0 and it is placed after.
  node.vectorPaths = paths.map(({ data, rule }) => ({
    data,
    windingRule: rule === 'evenodd' ? 'EVENODD' : 'NONZERO',
  }));
  node.relativeTransform = translation(box.x, box.y);
  node.strokes = [];
  node.fills = fills.map((fill, i) => ({
    ...bound(paintOf(fill, box), bindings),
    blendMode: i > 0 ? 'SCREEN' : 'NORMAL',
  }));
  if (typeof paint === 'object')
    node.fills = [
      imagePaint({ ...paint, box: { ...paint.box, x: paint.box.x - box.x, y: paint.box.y - box.y } }, box),
    ];
  node.constraints = SCALE_WITH_PARENT;
  return node;
}

/** `inOwnPaint` are the paths that still wait for the layer's own paint. */
export function finishedDraft(): { root: GroupNode; inOwnPaint: readonly VectorNode[] } {
  const root = draft?.stack.length === 1 ? draft.stack[0] : undefined;
  if (!draft || root?.type !== 'GROUP') throw new Error('The layers are not complete. Apply again.');
  return { root, inOwnPaint: draft.inOwnPaint };
}

export function discardDraft(): void {
  const frame = draft?.frame;
  draft = undefined;
  if (frame) closeScratch(frame);
}
