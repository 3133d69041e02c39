/** Edits of the selection, which keys and the panel's buttons share. */
import { edgeKey, type Mesh } from '../../../worker/document/mesh';
import type { Point } from '../../../worker/geometry/matrix';
import { addressKey } from '../../../worker/mesh/addresses';
import { editDetails, resetDetails } from '../../../worker/mesh/details';
import { deleteFace, dissolveEdge, dissolvePoint } from '../../../worker/mesh/dissolve';
import { decodeOffset, encodeOffset, type Frame } from '../../../worker/mesh/local-frame';
import { movePoints } from '../../../worker/mesh/move';
import { isPainted, scaleResolution } from '../../../worker/mesh/paint';
import { Rim } from '../../../worker/mesh/rim';
import { topologyOf } from '../../../worker/mesh/topology';
import { withEngine } from '../../bridge/engine';
import { announce, plural, reportError, warn } from '../../state/notices';
import { runTask } from '../../state/tasks';
import type { Picked, Session } from '../session';
import { aboutLastStep } from '../undo';
import type { Editor } from './editor';

/** A change of topology. If it is declined the user is told why; if it costs details, how many. */
export function rework(session: Session, change: (mesh: Mesh) => Mesh): boolean {
  const before = session.mesh.peek().details.length;
  try {
    session.edit(change);
  } catch (error) {
    reportError(error);
    return false;
  }
  const dropped = before - session.mesh.peek().details.length;
  if (dropped > 0)
    announce({
      tone: 'warning',
      lines: [`That dropped ${plural(dropped, 'finer edit')} in the faces that changed.`],
      ...aboutLastStep(session),
    });
  return true;
}

export function deletePicked(session: Session): void {
  const { points, edges, faces, addresses } = session.picked.peek();
  if (addresses.length > 0) return session.edit((mesh) => resetDetails(mesh, addresses));
  const each = (
    mesh: Mesh,
    keys: readonly number[],
    table: 'vertexIndex' | 'edgeIndex' | 'faceIndex',
    remove: (mesh: Mesh, index: number) => Mesh,
  ): Mesh =>
    keys.reduce((now, key) => {
      const index = topologyOf(now)[table].get(key);
      return index === undefined ? now : remove(now, index);
    }, mesh);
  rework(session, (mesh) =>
    each(
      each(each(mesh, faces, 'faceIndex', deleteFace), edges, 'edgeIndex', dissolveEdge),
      points,
      'vertexIndex',
      (now, index) => dissolvePoint(now, now.vertices[index].id),
    ),
  );
}

/** The points that moving the selection would move. */
export function pickedPoints(mesh: Mesh, { points, edges, faces }: Picked): number[] {
  const ofEdges = mesh.edges.flatMap(({ a, b }) =>
    edges.length > 0 && edges.includes(edgeKey(a, b)) ? [a, b] : [],
  );
  const ofFaces = faces.flatMap((id) =>
    mesh.faces[topologyOf(mesh).faceIndex.get(id) ?? 0].corners.map(({ vertex }) => vertex),
  );
  return [...new Set([...points, ...ofEdges, ...ofFaces])];
}

export function moveDetails(
  mesh: Mesh,
  { addresses }: Picked,
  frames: readonly Frame[],
  [dx, dy]: Point,
): Mesh {
  return editDetails(mesh, addresses, (detail, k) => {
    const [x, y] = decodeOffset(frames[k], detail.offset);
    return { ...detail, offset: encodeOffset(frames[k], [x + dx, y + dy]) };
  });
}

/** Points on the layer's outline slide along it, unless they are free. */
export async function nudge(editor: Editor, step: Point, isFree: boolean): Promise<void> {
  const { session } = editor;
  const picked = session.picked.peek();
  const frames = picked.addresses.length > 0 ? await editor.framesAt(picked.addresses) : undefined;
  const ids = pickedPoints(session.mesh.peek(), picked);
  if (frames) session.edit((mesh) => moveDetails(mesh, picked, frames, step));
  else if (ids.length > 0)
    session.edit((mesh) => {
      const moved = movePoints(mesh, new Map(ids.map((id) => [id, 1])), step);
      return isFree ? moved : new Rim(mesh).hold(moved);
    });
}

export function selectAll({ session, drawn }: Editor): void {
  session.pick({
    points: session.mesh.peek().vertices.map(({ id }) => id),
    addresses: drawn.peek()?.level?.points.map(({ address }) => address) ?? [],
  });
}

/** Moves the selection on to the next point, or edge, or back to the one before. */
export function selectNext({ session, drawn }: Editor, step: number, what: 'point' | 'edge'): void {
  const { points, edges, addresses } = session.picked.peek();
  const after = <Item>(items: readonly Item[], index: number): Item[] =>
    items.slice((Math.max(index, step > 0 ? -1 : 0) + step + items.length) % items.length).slice(0, 1);
  const mesh = session.mesh.peek();
  const [ids, keys] = [mesh.vertices.map(({ id }) => id), mesh.edges.map(({ a, b }) => edgeKey(a, b))];
  const shown = drawn.peek()?.level?.points.map(({ address }) => address);
  if (shown)
    session.pick({
      addresses: after(
        shown,
        shown.findIndex(
          (address) => addresses.length > 0 && addressKey(address) === addressKey(addresses[0]),
        ),
      ),
    });
  else
    session.pick(
      what === 'edge'
        ? { edges: after(keys, keys.indexOf(edges[0])) }
        : { points: after(ids, ids.indexOf(points[0])) },
    );
}

/** Of the selected faces, or of all if none is selected. */
export function scalePickedResolution(session: Session, factor: 2 | 0.5): void {
  const { faces } = session.picked.peek();
  if (!isPainted(session.mesh.peek())) return;
  rework(session, (mesh) =>
    scaleResolution(
      mesh,
      mesh.faces.flatMap(({ id }, index) => (faces.length === 0 || faces.includes(id) ? [index] : [])),
      factor,
    ),
  );
}

export function mendFolds(session: Session): Promise<void> {
  return runTask('Mending', async () => {
    const mended = await session.workOn((mesh) =>
      withEngine<Mesh | undefined>((engine) => engine.mesh.mend(mesh)),
    );
    if (mended) rework(session, () => mended);
    else
      warn(
        'No small change mends this fold. Move the points of the marked face apart, or shorten their handles.',
      );
  });
}
