import { edgeKey } from '../../../worker/document/mesh';
import { longerSide } from '../../../worker/geometry/box';
import { NONE } from '../../../worker/geometry/half-edges';
import type { Point } from '../../../worker/geometry/matrix';
import { bendEdge, movePoints, setHandle, softShares } from '../../../worker/mesh/move';
import { edgeCurve, pointBounds, vertexWithId } from '../../../worker/mesh/queries';
import { topologyOf } from '../../../worker/mesh/topology';
import type { Editor } from '../editor/editor';
import { hitTest, nearest } from '../editor/hit-test';
import { cornerKnobs, handleKnobs, type HandleKnob } from '../editor/knobs';
import { dragMidpoint, midpointKnobs } from '../editor/midpoints';
import { otherShapeAt } from '../editor/pick-shape';
import { showsWires, snaps, softRadius, toolName } from '../settings';
import { dragBox, selectionBox } from './box';
import { holdingRim } from './holding';
import { marquee, toggled } from './marquee';
import { dragDetailHandle, pressLevel } from './select-level';
import { snapper } from './snap';
import { minus, type Drag, type Pointer, type Press, type Tool } from './tool';

const KNOB_REACH = 6;

export function selectTool(editor: Editor): Tool {
  const { session } = editor;
  return {
    hover({ screen }) {
      const mesh = session.mesh.peek();
      const hit = session.level.peek() === 0 && showsWires.peek() ? hitTest(editor, screen) : undefined;
      const vertex = hit?.kind === 'point' ? vertexWithId(mesh, hit.id) : undefined;
      editor.marks.value = {
        ring: vertex && { centre: [vertex.x, vertex.y], radius: 8 },
        curves: hit?.kind === 'edge' ? [edgeCurve(mesh, mesh.edges[hit.index])] : [],
      };
    },
    press(from) {
      editor.marks.value = {};
      const picked = session.picked.peek();
      const handles = handleKnobs(editor);
      const isOnPoint = nearest(handles, ({ anchor }) => editor.screenOf(...anchor), from.screen, KNOB_REACH);
      const handle =
        !isOnPoint &&
        nearest(
          handles,
          ({ anchor, vector }) => editor.screenOf(anchor[0] + vector[0], anchor[1] + vector[1]),
          from.screen,
          KNOB_REACH,
        );
      const knob = nearest(cornerKnobs(editor), ({ at }) => at, from.screen, KNOB_REACH);
      const midpoint = nearest(midpointKnobs(editor), ({ at }) => at, from.screen, KNOB_REACH);
      if (midpoint) return { click: () => undefined, drag: () => dragMidpoint(editor, midpoint.half) };
      if (handle)
        return {
          click: () => undefined,
          drag: () => (session.level.peek() > 0 ? dragDetailHandle : dragHandle)(editor, handle, from),
        };
      const box = showsWires.peek() ? selectionBox(editor) : undefined;
      const boxKnob = box && nearest(box.knobs, ({ at }) => at, from.screen, KNOB_REACH);
      if (boxKnob) return { click: () => undefined, drag: () => dragBox(editor, box, boxKnob, from) };
      if (knob)
        return {
          click: () =>
            session.pick({ ...picked, corner: picked.corner === knob.corner ? undefined : knob.corner }),
        };
      return session.level.peek() > 0 ? pressLevel(editor, from) : pressMesh(editor, from);
    },
  };
}

function pressMesh(editor: Editor, from: Pointer): Press {
  const { session } = editor;
  const [mesh, picked, hit] = [session.mesh.peek(), session.picked.peek(), hitTest(editor, from.screen)];
  if (hit.kind === 'point') {
    return {
      click: () => session.pick({ points: toggled(picked.points, hit.id, from.shift) }),
      drag() {
        if (!picked.points.includes(hit.id))
          session.pick({ points: toggled(picked.points, hit.id, from.shift) });
        return dragPoints(editor, hit.id, from);
      },
    };
  }
  const kept = from.shift ? picked.points : [];
  const enclose = (): Drag =>
    marquee(editor, from, (isInside) => ({
      points: [
        ...new Set([...kept, ...mesh.vertices.filter(({ x, y }) => isInside([x, y])).map(({ id }) => id)]),
      ],
    }));
  // An inner wire gives way to a shape on top of it, which may be too small to click anywhere else.
  const isOnRim = hit.kind === 'edge' && topologyOf(mesh).twinOf[topologyOf(mesh).sideOf[hit.index]] === NONE;
  const editOther = from.shift || isOnRim ? undefined : otherShapeAt(editor, from.screen);
  if (hit.kind === 'edge') {
    const { a, b } = mesh.edges[hit.index];
    return {
      click: editOther ?? (() => session.pick({ edges: toggled(picked.edges, edgeKey(a, b), from.shift) })),
      drag: toolName.peek() === 'lasso' ? enclose : () => dragEdge(editor, hit.index, hit.t, from),
    };
  }
  return {
    click() {
      if (editOther) editOther();
      else
        session.pick(
          hit.kind === 'face' ? { faces: toggled(picked.faces, mesh.faces[hit.index].id, from.shift) } : {},
        );
    },
    drag: enclose,
  };
}

function dragEdge(editor: Editor, index: number, t: number, from: Pointer): Drag {
  const [mesh, show] = [editor.session.mesh.peek(), holdingRim(editor)];
  return { move: (pointer) => show(bendEdge(mesh, index, t, minus(pointer.point, from.point)), pointer) };
}

/** Shift keeps to one axis, and Ctrl stops the snapping. */
function dragPoints(editor: Editor, grabbed: number, from: Pointer): Drag {
  const { session } = editor;
  const mesh = session.mesh.peek();
  const shares = softShares(
    mesh,
    session.picked.peek().points,
    softRadius.peek() * longerSide(pointBounds(mesh)),
  );
  const start: Point = [vertexWithId(mesh, grabbed).x, vertexWithId(mesh, grabbed).y];
  const snap = snapper(mesh, shares, start, editor.zoom);
  const show = holdingRim(editor);
  return {
    move(pointer) {
      const { point, shift, command } = pointer;
      const delta = minus(point, from.point);
      const wanted: Point = [start[0] + delta[0], start[1] + delta[1]];
      const snapped = snaps.peek() && !command ? snap(wanted) : { point: wanted, guides: {} };
      const move = minus(snapped.point, start);
      if (shift) move[Math.abs(delta[0]) < Math.abs(delta[1]) ? 0 : 1] = 0;
      editor.marks.value = { guides: snapped.guides };
      show(movePoints(mesh, shares, move), pointer);
    },
  };
}

/** Alt frees the handle from its opposite, and from the layer's outline. */
function dragHandle(editor: Editor, { index, vertex, vector }: HandleKnob, from: Pointer): Drag {
  const [mesh, show] = [editor.session.mesh.peek(), holdingRim(editor)];
  return {
    move(pointer) {
      const [dx, dy] = minus(pointer.point, from.point);
      show(setHandle(mesh, index, vertex, [vector[0] + dx, vector[1] + dy], !pointer.alt), pointer);
    },
  };
}
