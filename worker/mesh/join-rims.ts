import { colourGap } from '../colour/rgba';
import { readDocument, type IsolineDocument } from '../document/document';
import type { Mesh } from '../document/mesh';
import { NONE } from '../geometry/half-edges';
import { alongSide, gridColour } from './colour-grid';
import { editEdges } from './move';
import { isCut } from './queries';
import { linkedTwin, stitch } from './stitch';
import { topologyOf } from './topology';

/** Paint that differs by less than this across an edge differs by rounding. */
const STEP = 3 / 255;

/** Whether both the points and the paint change colour across a side, as where two imported patches abut. */
function isUnmarkedStep(mesh: Mesh, half: number): boolean {
  const { faceOf, firstOf } = topologyOf(mesh);
  const twin = linkedTwin(mesh, half);
  if (twin === NONE || !isCut(mesh, half)) return false;
  const [own, other] = [half, twin].map((each) => mesh.faces[faceOf[each]].grid);
  const [side, otherSide] = [half, twin].map((each) => each - firstOf[faceOf[each]]);
  return [0, 1].some(
    (t) =>
      own &&
      other &&
      colourGap(gridColour(own, ...alongSide(side, t)), gridColour(other, ...alongSide(otherSide, 1 - t))) >
        STEP,
  );
}

/** Makes painted quads agree along their smooth edges. A step that is meant becomes a hard edge instead. */
export function joinRims(mesh: Mesh): Mesh {
  if (!mesh.faces.some(({ grid }) => grid)) return mesh;
  const steps = [...topologyOf(mesh).sideOf].flatMap((half, edge) =>
    isUnmarkedStep(mesh, half) ? [edge] : [],
  );
  const marked = steps.length > 0 ? editEdges(mesh, steps, (edge) => ({ ...edge, isHard: true })) : mesh;
  return stitch(marked, mesh.faces.keys());
}

/** Reads a document to draw or edit it. A file from another program need not have smoothed its edges. */
export function readJoined(text: string): IsolineDocument {
  const document = readDocument(text);
  return document.kind === 'mesh' ? { ...document, meshes: document.meshes.map(joinRims) } : document;
}
