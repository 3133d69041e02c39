/** The box round several selected points, whose knobs scale and turn them. It is worked out on screen. */
import { boundsOf, growBox, type Box } from '../../../worker/geometry/box';
import {
  invert,
  multiply,
  scaling,
  transformPoint,
  transformPoints,
  translation,
  type Matrix,
  type Point,
} from '../../../worker/geometry/matrix';
import { norm } from '../../../worker/geometry/numbers';
import { ringOf } from '../../../worker/geometry/polygon';
import { addressKey } from '../../../worker/mesh/addresses';
import { editDetails } from '../../../worker/mesh/details';
import { decodeOffset, encodeOffset } from '../../../worker/mesh/local-frame';
import { transformPointsOf } from '../../../worker/mesh/move';
import { vertexWithId } from '../../../worker/mesh/queries';
import type { Editor } from '../editor/editor';
import { holdingRim } from './holding';
import { dragInFrames } from './select-level';
import { minus, type Drag, type Pointer } from './tool';

/** In pixels. The box stands off the points, so that they can still be picked. */
const PADDING = 13;
const STALK = 18;
/** Points that span less than this have no size to scale. */
const MIN_SPAN = 2;
/** Scaling stops short of nothing, and never mirrors, which would turn faces over. */
const MIN_SCALE = 0.02;
const ANGLE_STEP = Math.PI / 12;

export interface BoxKnob {
  at: Point;
  /** From the middle: −1, 0 or 1 on each axis. The knob that turns has none. */
  side?: Point;
}

export interface SelectionBox {
  /** Round the points themselves, and as it is drawn. */
  tight: Box;
  padded: Box;
  knobs: BoxKnob[];
}

/** In the mesh's coordinates, and in the order of the selection. Finer points that are out of view are missing. */
function pickedPlaces({ session, drawn }: Editor): (Point | undefined)[] {
  const { points, addresses } = session.picked.peek();
  const shown = new Map(drawn.peek()?.level?.points.map((point) => [addressKey(point.address), point]));
  return [
    ...points.map((id) => vertexWithId(session.mesh.peek(), id)),
    ...addresses.map((address) => shown.get(addressKey(address))),
  ].map((place) => place && [place.x, place.y]);
}

const placeIn = ({ x, y, width, height }: Box, [across, down]: Point): Point => [
  x + ((1 + across) * width) / 2,
  y + ((1 + down) * height) / 2,
];

export function selectionBox(editor: Editor): SelectionBox | undefined {
  const places = pickedPlaces(editor).flatMap((place) => (place ? [editor.screenOf(...place)] : []));
  if (places.length < 2) return undefined;
  const tight = boundsOf(places);
  const padded = growBox(tight, PADDING);
  const [columns, rows] = [tight.width, tight.height].map((span) => (span < MIN_SPAN ? [0] : [-1, 0, 1]));
  const sides = columns.flatMap((x) => rows.map((y): Point => [x, y])).filter(([x, y]) => x || y);
  const [topX, topY] = placeIn(padded, [0, -1]);
  // Near the top of the stage the stalk hangs down instead.
  const turner: Point = [topX, topY > STALK + 4 ? topY - STALK : topY + padded.height + STALK];
  return {
    tight,
    padded,
    knobs: [...sides.map((side) => ({ at: placeIn(padded, side), side })), { at: turner }],
  };
}

const about = ([x, y]: Point, map: Matrix): Matrix => multiply(translation(x, y), map, translation(-x, -y));

/** Shift keeps the proportions, and Ctrl the middle. */
function scaled(box: Box, side: Point, delta: Point, { shift, command }: Pointer): Matrix {
  const anchor = placeIn(box, command ? [0, 0] : [-side[0], -side[1]]);
  const arm = minus(placeIn(box, side), anchor);
  const even = 1 + (delta[0] * arm[0] + delta[1] * arm[1]) / norm(...arm) ** 2;
  const [x, y] = [0, 1].map((c) => Math.max(MIN_SCALE, shift ? even : side[c] ? 1 + delta[c] / arm[c] : 1));
  return about(anchor, scaling(x, y));
}

/** Shift turns in steps. */
function turned(box: Box, from: Point, { screen, shift }: Pointer): Matrix {
  const middle = placeIn(box, [0, 0]);
  const [before, after] = [from, screen].map(([x, y]) => Math.atan2(y - middle[1], x - middle[0]));
  const angle = shift ? ANGLE_STEP * Math.round((after - before) / ANGLE_STEP) : after - before;
  return about(middle, [Math.cos(angle), Math.sin(angle), -Math.sin(angle), Math.cos(angle), 0, 0]);
}

export function dragBox(editor: Editor, { tight }: SelectionBox, { side }: BoxKnob, from: Pointer): Drag {
  const { session } = editor;
  const [mesh, { points, addresses }] = [session.mesh.peek(), session.picked.peek()];
  const [toScreen, places] = [editor.toScreen.peek(), pickedPlaces(editor)];
  /** Shows the box, and returns the map in the mesh's coordinates. */
  const follow = (pointer: Pointer): Matrix => {
    const map = side
      ? scaled(tight, side, minus(pointer.screen, from.screen), pointer)
      : turned(tight, from.screen, pointer);
    const box = side
      ? ringOf(growBox(boundsOf([transformPoints(map, ringOf(tight))]), PADDING))
      : transformPoints(map, ringOf(growBox(tight, PADDING)));
    editor.marks.value = { box };
    return multiply(invert(toScreen), map, toScreen);
  };
  if (addresses.length === 0) {
    const show = holdingRim(editor);
    return { move: (pointer) => show(transformPointsOf(mesh, points, follow(pointer)), pointer) };
  }
  return dragInFrames(editor, follow, (start, frames, map) =>
    editDetails(start, addresses, (detail, k) => {
      const place = places[k];
      if (!place) return detail;
      const [[x, y], [dx, dy]] = [
        decodeOffset(frames[k], detail.offset),
        minus(transformPoint(map, ...place), place),
      ];
      return { ...detail, offset: encodeOffset(frames[k], [x + dx, y + dy]) };
    }),
  );
}
