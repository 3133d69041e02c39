/** The select tool at a finer level of a subdivision mesh. */
import type { Mesh } from '../../../worker/document/mesh';
import type { Point } from '../../../worker/geometry/matrix';
import { addressKey } from '../../../worker/mesh/addresses';
import { editDetails, withEntry } from '../../../worker/mesh/details';
import { decodeOffset, encodeOffset, type Frame } from '../../../worker/mesh/local-frame';
import { moveDetails } from '../editor/commands';
import type { Editor } from '../editor/editor';
import { nearest } from '../editor/hit-test';
import { DETAIL_HANDLE_SCALE, type HandleKnob } from '../editor/knobs';
import { marquee, toggled } from './marquee';
import { minus, type Drag, type Pointer, type Press } from './tool';

export function pressLevel(editor: Editor, from: Pointer): Press {
  const { session } = editor;
  const { addresses } = session.picked.peek();
  const points = editor.drawn.peek()?.level?.points ?? [];
  const hit = nearest(points, ({ x, y }) => editor.screenOf(x, y), from.screen);
  const keys = new Set(addresses.map(addressKey));
  if (!hit) {
    const choose = (isInside: (place: Point) => boolean): typeof addresses =>
      points
        .filter(({ address, x, y }) => isInside([x, y]) || (from.shift && keys.has(addressKey(address))))
        .map(({ address }) => address);
    return {
      click: () => session.pick({}),
      drag: () => marquee(editor, from, (isInside) => ({ addresses: choose(isInside) })),
    };
  }
  const click = (): void =>
    session.pick({ addresses: toggled(addresses, hit.address, from.shift, addressKey) });
  return {
    click,
    drag() {
      if (!keys.has(addressKey(hit.address))) click();
      const picked = session.picked.peek();
      return dragInFrames(editor, since(from), (mesh, frames, delta) =>
        moveDetails(mesh, picked, frames, delta),
      );
    },
  };
}

export function dragDetailHandle(editor: Editor, { index }: HandleKnob, from: Pointer): Drag {
  const { addresses } = editor.session.picked.peek();
  return dragInFrames(editor, since(from), (mesh, [frame], [dx, dy]) =>
    editDetails(mesh, addresses, (detail) => {
      const [x, y] = decodeOffset(frame, detail.handles?.[index]);
      const offset = encodeOffset(frame, [x + dx / DETAIL_HANDLE_SCALE, y + dy / DETAIL_HANDLE_SCALE]);
      return { ...detail, handles: withEntry(detail.handles, frame.spokes.length, index, offset) };
    }),
  );
}

const since =
  (from: Pointer) =>
  ({ point }: Pointer): Point =>
    minus(point, from.point);

/** Only the worker knows the selected points' frames. Moves that come before they do are caught up with. */
export function dragInFrames<Move>(
  editor: Editor,
  moveOf: (pointer: Pointer) => Move,
  edit: (mesh: Mesh, frames: Frame[], move: Move) => Mesh,
): Drag {
  const { session } = editor;
  const mesh = session.mesh.peek();
  let frames: Frame[] | undefined;
  let latest: Move | undefined;
  const show = (): void => {
    if (frames && latest) session.show(edit(mesh, frames, latest));
  };
  return {
    finished: editor.framesAt(session.picked.peek().addresses).then((found) => {
      frames = found;
      show();
    }),
    move(pointer) {
      latest = moveOf(pointer);
      show();
    },
    cancel: () => (latest = undefined),
  };
}
