/** The only way that a result's layers are deleted: never with a layer of the user's inside. */
import type { Journal } from './journal';
import { move } from './moves';
import { isPiece, roleOf } from './parts';
import { Slices } from './slices';

/** Old art, and the layers that the user has put into it. */
export interface OldArt {
  root: SceneNode;
  strangers: SceneNode[];
}

export async function inspectArt(roots: readonly SceneNode[]): Promise<OldArt[]> {
  const slices = new Slices();
  const strangersIn = async (group: SceneNode): Promise<SceneNode[]> => {
    if (group.type !== 'GROUP') return [];
    const found: SceneNode[] = [];
    for (const child of group.children) {
      if (slices.isSpent) await slices.next();
      if (isPiece(child)) continue;
      const inner = child.type === 'GROUP' && roleOf(child) === '' ? await strangersIn(child) : undefined;
      // A group with none of our pieces in it is the user's, whole.
      const isMixed = inner && (child as GroupNode).children.some((member) => !inner.includes(member));
      found.push(...(isMixed ? inner : [child]));
    }
    return found;
  };
  const art: OldArt[] = [];
  for (const root of roots) art.push({ root, strangers: await strangersIn(root) });
  return art;
}

/** Strangers stay where they are on the canvas, just above where the art was. */
export function discardArt({ root, strangers }: OldArt, journal: Journal): void {
  const parent = root.parent as BaseNode & ChildrenMixin;
  const index = parent.children.indexOf(root) + 1;
  const places = strangers.map(({ relativeTransform }) => relativeTransform);
  journal.onSuccess(() => root.removed || root.remove());
  strangers.forEach((stranger, i) => move(stranger, parent, index + i, places[i], journal));
}

export function removeIfEmpty(frame: FrameNode): void {
  if (!frame.removed && frame.children.length === 0) frame.remove();
}
