/** The tools that add and take away points, edges and faces. Each shows what a click would do. */
import type { Mesh } from '../../../worker/document/mesh';
import { lineCurve, pointAt } from '../../../worker/geometry/bezier';
import type { Point } from '../../../worker/geometry/matrix';
import { deleteFace, dissolveEdge, dissolvePoint } from '../../../worker/mesh/dissolve';
import { addPointInFace, addPointOnEdge, drawFace, splitFace } from '../../../worker/mesh/divide';
import { addCross, previewCross } from '../../../worker/mesh/grid-cross';
import { addLine, lineThrough, previewLine, removeLine } from '../../../worker/mesh/grid-lines';
import { edgeCurve, faceCurves, sideCurve, vertexWithId } from '../../../worker/mesh/queries';
import { Declined } from '../../../worker/mesh/rework';
import { topologyOf } from '../../../worker/mesh/topology';
import { warn } from '../../state/notices';
import { addStructure } from '../editor/add-structure';
import { rework } from '../editor/commands';
import type { Editor, Marks } from '../editor/editor';
import { hitTest, type Hit } from '../editor/hit-test';
import type { Pointer, Tool } from './tool';

const placeOf = (mesh: Mesh, id: number): Point => [vertexWithId(mesh, id).x, vertexWithId(mesh, id).y];

/** What a click would do: its marks, and the edit. One that `adds` leaves the picture as it is. */
interface Click {
  marks: () => Marks;
  edit: () => Mesh;
  adds?: 'point' | 'lines';
}

/** A tool of single clicks. `plan` says what one would do at a place. */
function clickTool(
  editor: Editor,
  plan: (mesh: Mesh, hit: Hit, pointer: Pointer) => Click | undefined,
): Tool {
  const { session } = editor;
  const planAt = (pointer: Pointer): Click | undefined =>
    plan(session.mesh.peek(), hitTest(editor, pointer.screen), pointer);
  const click = async (pointer: Pointer): Promise<void> => {
    const planned = planAt(pointer);
    if (!planned) return;
    const added = planned.adds && (await addStructure(session, () => planAt(pointer)?.edit()));
    if (planned.adds ? !added : !rework(session, planned.edit)) return;
    editor.marks.value = {};
    session.pick({
      points: added && planned.adds === 'point' ? added.vertices.slice(-1).map(({ id }) => id) : [],
    });
  };
  return {
    hover(pointer) {
      try {
        editor.marks.value = planAt(pointer)?.marks() ?? {};
      } catch (error) {
        // The reason is given if the user does click.
        if (!(error instanceof Declined)) throw error;
        editor.marks.value = {};
      }
    },
    press: (pointer) => ({ click: () => void click(pointer) }),
  };
}

const pointInFace = (mesh: Mesh, face: number, point: Point): Click => ({
  marks: () => ({ dot: point }),
  edit: () => addPointInFace(mesh, face, ...point),
  adds: 'point',
});

export const pointTool = (editor: Editor): Tool =>
  clickTool(editor, (mesh, hit, { point }) => {
    if (hit.kind === 'face') return pointInFace(mesh, hit.index, point);
    if (hit.kind !== 'edge') return undefined;
    return {
      marks: () => ({ dot: pointAt(edgeCurve(mesh, mesh.edges[hit.index]), hit.t) }),
      edit: () => addPointOnEdge(mesh, hit.index, hit.t),
      adds: 'point',
    };
  });

export const lineTool = (editor: Editor): Tool =>
  clickTool(editor, (mesh, hit, { alt, point }) => {
    if (hit.kind === 'face' && !alt) {
      // Only a quad has rows and columns. In another face the lines run to its corners.
      if (mesh.faces[hit.index].corners.length !== 4) return pointInFace(mesh, hit.index, point);
      return {
        marks: () => ({ curves: previewCross(mesh, hit.index, point) }),
        edit: () => addCross(mesh, hit.index, point),
        adds: 'lines',
      };
    }
    if (hit.kind !== 'edge') return undefined;
    if (!alt)
      return {
        marks: () => ({ curves: previewLine(mesh, hit.index, hit.t) }),
        edit: () => addLine(mesh, hit.index, hit.t),
        adds: 'lines',
      };
    return {
      marks: () => ({
        curves: lineThrough(mesh, hit.index).map((half) => sideCurve(mesh, half)),
        isWarning: true,
      }),
      edit: () => removeLine(mesh, hit.index),
    };
  });

export const eraseTool = (editor: Editor): Tool =>
  clickTool(editor, (mesh, hit) => {
    if (hit.kind === 'point')
      return {
        marks: () => ({ dot: placeOf(mesh, hit.id), isWarning: true }),
        edit: () => dissolvePoint(mesh, hit.id),
      };
    if (hit.kind === 'edge')
      return {
        marks: () => ({ curves: [edgeCurve(mesh, mesh.edges[hit.index])], isWarning: true }),
        edit: () => dissolveEdge(mesh, hit.index),
      };
    return hit.kind === 'face'
      ? {
          marks: () => ({ curves: faceCurves(mesh, hit.index), isWarning: true }),
          edit: () => deleteFace(mesh, hit.index),
        }
      : undefined;
  });

/** A tool that draws a line from one point of the mesh to another. Only with `bends` can it be led through other places. */
function lineBetweenPoints(
  editor: Editor,
  bends: boolean,
  finish: (start: number, through: Point[], end: number) => void,
): Tool {
  const { session } = editor;
  let state: { name: 'idle' } | { name: 'drawing'; mesh: Mesh; start: number; through: Point[] } = {
    name: 'idle',
  };
  const cancel = (): boolean => {
    const wasDrawing = state.name === 'drawing';
    state = { name: 'idle' };
    editor.marks.value = {};
    return wasDrawing;
  };
  const hover = ({ screen, point }: Pointer): void => {
    const [mesh, hit] = [session.mesh.peek(), hitTest(editor, screen)];
    // An undo in the middle leaves nothing to go on from.
    if (state.name === 'drawing' && state.mesh !== mesh) cancel();
    const end = hit.kind === 'point' ? placeOf(mesh, hit.id) : point;
    const line = state.name === 'drawing' ? [placeOf(mesh, state.start), ...state.through, end] : [];
    editor.marks.value = {
      curves: line.slice(1).map((to, k) => lineCurve(...line[k], ...to)),
      dot: hit.kind === 'point' ? end : undefined,
    };
  };
  const click = (pointer: Pointer): void => {
    hover(pointer);
    const [mesh, hit] = [session.mesh.peek(), hitTest(editor, pointer.screen)];
    if (state.name === 'idle') {
      const topology = topologyOf(mesh);
      if (hit.kind === 'point' && (!bends || topology.isOnBoundary(topology.vertexIndex.get(hit.id) ?? 0)))
        state = { name: 'drawing', mesh, start: hit.id, through: [] };
      else warn(bends ? 'Start on a point of the boundary.' : 'Start on a point.');
    } else if (hit.kind === 'point') {
      const { start, through } = state;
      cancel();
      finish(start, through, hit.id);
    } else if (bends) {
      state.through.push(pointer.point);
    }
  };
  return { hover, cancel, press: (pointer) => ({ click: () => click(pointer) }) };
}

export const splitTool = (editor: Editor): Tool =>
  lineBetweenPoints(
    editor,
    false,
    (start, _, end) => void addStructure(editor.session, (mesh) => splitFace(mesh, start, end)),
  );
export const faceTool = (editor: Editor): Tool =>
  lineBetweenPoints(editor, true, (start, through, end) =>
    rework(editor.session, (mesh) => drawFace(mesh, start, through, end)),
  );
