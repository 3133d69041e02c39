/** The colours of the selection: reading, setting and adjusting them. */
import type { Rgba } from '../../../worker/colour/rgba';
import type { Face, Mesh } from '../../../worker/document/mesh';
import type { ColourVariable, LinkedColour } from '../../../worker/document/variable';
import { addressKey } from '../../../worker/mesh/addresses';
import { adjustCorners, adjustDetails, adjustFaces } from '../../../worker/mesh/adjust';
import {
  isSameColour,
  pointsOfColour,
  replaceColour,
  shownColour,
  shownColourAt,
} from '../../../worker/mesh/colours';
import { detailAt, editDetails, withColour, withEntry } from '../../../worker/mesh/details';
import { isPainted } from '../../../worker/mesh/paint';
import { colourCorners } from '../../../worker/mesh/shift-paint';
import { topologyOf } from '../../../worker/mesh/topology';
import { link, sharedVariable } from '../../../worker/mesh/variables';
import type { Picked } from '../session';
import { replacesThroughout } from '../settings';
import { pickedPoints } from './commands';
import type { Editor } from './editor';

type CornerTest = (face: Face, corner: number) => boolean;

/** Whether a corner is among those that colouring the selection would change. */
function cornerTest(mesh: Mesh, picked: Picked): CornerTest {
  const [ids, faces] = [new Set(pickedPoints(mesh, { ...picked, faces: [] })), new Set(picked.faces)];
  return ({ id, corners }, corner) =>
    faces.has(id) ||
    (ids.has(corners[corner].vertex) && (picked.corner === undefined || picked.corner === id));
}

/** As half-edges. */
function cornersWhere(mesh: Mesh, isChosen: CornerTest): number[] {
  const { faceOf, firstOf } = topologyOf(mesh);
  return [...faceOf.keys()].filter((half) =>
    isChosen(mesh.faces[faceOf[half]], half - firstOf[faceOf[half]]),
  );
}

/** An evaluated alpha is a hair below 1, which would otherwise be stored and count as transparency. */
const inWholeLevels = (colour: Rgba): Rgba => colour.map((c) => Math.round(255 * c) / 255) as Rgba;

export function pickedColours({ session, drawn }: Editor): Rgba[] {
  const picked = session.picked.value;
  if (picked.addresses.length > 0) {
    const mesh = session.mesh.value;
    const shown = new Map(
      drawn.value?.level?.points.map(({ address, colour }) => [addressKey(address), inWholeLevels(colour)]),
    );
    return picked.addresses.flatMap((address) => {
      const detail = detailAt(mesh, address);
      const colour =
        detail?.sectorColours?.[picked.corner ?? -1] ?? detail?.colour ?? shown.get(addressKey(address));
      return colour ? [colour] : [];
    });
  }
  // Only the faces and the blending are followed here, so that moving points works none of this out again.
  const mesh = { ...session.mesh.peek(), faces: session.faces.value, blending: session.blending.value };
  const isPicked = cornerTest(session.mesh.peek(), picked);
  return mesh.faces.flatMap((face) =>
    face.corners.flatMap((_, corner) => (isPicked(face, corner) ? [shownColour(mesh, face, corner)] : [])),
  );
}

/** The one variable that all of the selection follows, if there is one. */
export function pickedVariable(editor: Editor): ColourVariable | undefined {
  const [mesh, picked] = [editor.session.mesh.value, editor.session.picked.value];
  if (!mesh.variables || isPainted(mesh)) return undefined;
  const [colour, ...others] = pickedColours(editor);
  if (!colour || others.some((other) => !isSameColour(other, colour))) return undefined;
  return sharedVariable(mesh, colour, {
    vertices: pickedPoints(mesh, picked),
    addresses: [...picked.addresses],
  });
}

/** Part of the gesture that gave the selection this colour: it follows the variable, or none. */
export function linkPicked({ session }: Editor, linked: LinkedColour): void {
  const [mesh, picked] = [session.mesh.peek(), session.picked.peek()];
  const points = { vertices: pickedPoints(mesh, picked), addresses: [...picked.addresses] };
  session.show(link(mesh, linked, replacesThroughout.peek() ? undefined : points));
}

/** Part of a gesture. `change` gets each old colour, so that it can keep a part of it. */
export function colourPicked(editor: Editor, change: (old: Rgba) => Rgba): void {
  const { session } = editor;
  const [mesh, picked] = [session.mesh.peek(), session.picked.peek()];
  const olds = pickedColours(editor);
  const { addresses, corner } = picked;
  if (olds.length === 0) return;
  if (isPainted(mesh)) return colourPaint(editor, change);
  if (replacesThroughout.peek()) return session.show(replaceColour(mesh, olds[0], change(olds[0])));
  if (addresses.length === 0)
    return session.show(colourCorners(mesh, cornersWhere(mesh, cornerTest(mesh, picked)), change));
  const sectors = editor.frame.peek()?.spokes.length ?? 0;
  session.show(
    editDetails(mesh, addresses, (detail, k) => {
      const old = olds[k] ?? olds[0];
      if (corner === undefined) return { ...withColour(detail, change(old)), sectorColours: undefined };
      return {
        ...detail,
        colour: detail.colour ?? old,
        sectorColours: withEntry(detail.sectorColours, sectors, corner, change(old)),
      };
    }),
  );
}

/** Each move of the picker starts from the paint as the gesture found it, so passing through white costs no detail. */
function colourPaint({ session }: Editor, change: (old: Rgba) => Rgba): void {
  const mesh = session.settledMesh.peek();
  const isPicked = cornerTest(mesh, session.picked.peek());
  const first = shownColourAt(mesh, cornersWhere(mesh, isPicked)[0]);
  const isSame: CornerTest = (each, corner) => isSameColour(shownColour(mesh, each, corner), first);
  session.show(
    colourCorners(mesh, cornersWhere(mesh, replacesThroughout.peek() ? isSame : isPicked), change),
  );
}

/** With nothing selected, the whole mesh. `shown` has the colours of the selection. */
export function adjustPicked(
  mesh: Mesh,
  picked: Picked,
  shown: readonly Rgba[],
  filter: (colour: Rgba) => Rgba,
): Mesh {
  if (picked.addresses.length > 0) return adjustDetails(mesh, picked.addresses, shown, filter);
  if (picked.points.length + picked.edges.length > 0)
    return adjustCorners(mesh, cornersWhere(mesh, cornerTest(mesh, picked)), filter);
  const faces = new Set(picked.faces);
  return adjustFaces(
    mesh,
    mesh.faces.flatMap(({ id }, index) => (faces.size === 0 || faces.has(id) ? [index] : [])),
    filter,
  );
}

export function selectSameColour(editor: Editor): void {
  const { session, drawn } = editor;
  const [colour] = pickedColours(editor);
  if (!colour) return;
  const points = drawn.peek()?.level?.points.filter((point) => isSameColour(point.colour, colour));
  session.pick(
    points
      ? { addresses: points.map(({ address }) => address) }
      : { points: pointsOfColour(session.mesh.peek(), colour) },
  );
}
