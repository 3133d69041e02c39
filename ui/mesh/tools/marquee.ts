import { boundsOf } from '../../../worker/geometry/box';
import type { Point } from '../../../worker/geometry/matrix';
import { contains, ringOf } from '../../../worker/geometry/polygon';
import type { Editor } from '../editor/editor';
import type { Picked } from '../session';
import { toolName } from '../settings';
import type { Drag, Pointer } from './tool';

/** `choose` is given a test for whether a place in the mesh lies in the box or lasso, and returns the new selection. */
export function marquee(
  editor: Editor,
  from: Pointer,
  choose: (isInside: (place: Point) => boolean) => Partial<Picked>,
): Drag {
  const before = editor.session.picked.peek();
  const trail = [...from.screen];
  return {
    move({ screen }) {
      trail.push(...screen);
      const ring = toolName.peek() === 'lasso' ? trail : ringOf(boundsOf([from.screen, screen]));
      editor.marks.value = { marquee: ring };
      editor.session.pick(choose((place) => contains(ring, ...editor.screenOf(...place))));
    },
    cancel: () => editor.session.pick(before),
  };
}

/** With Shift a click adds to the selection, or takes away from it. */
export function toggled<Item>(
  items: readonly Item[],
  item: Item,
  isAdding: boolean,
  keyOf: (item: Item) => unknown = (each) => each,
): Item[] {
  const others = items.filter((each) => keyOf(each) !== keyOf(item));
  return !isAdding ? [item] : others.length < items.length ? others : [...items, item];
}
