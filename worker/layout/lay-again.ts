/** A new mesh for a layer whose outline has changed, in the colours of the old one. */
import type { Mesh, Recipe } from '../document/mesh';
import type { Network } from '../document/network';
import { invert, transformPoint } from '../geometry/matrix';
import { parseOutline } from '../geometry/outline';
import { isPainted } from '../mesh/paint';
import { changed, sameCorners } from '../mesh/topology';
import { link, sharedVariable } from '../mesh/variables';
import { flatColourOf, inPaintByFace, paintOfMesh } from './carry-colours';
import { inField } from './fit-field';
import { followMesh } from './follow-layout';
import { inPaint, type PaintAt } from './follow-paint';
import { linesMesh } from './lines-layout';
import { outlineMesh } from './outline-layout';
import { withRecipe } from '../mesh/recipe';

const USUAL_RECIPE: Recipe = { kind: 'outline', detail: 0.25 };
/** Nearer than a first conversion keeps to its paint, since misses add up from one change to the next. */
const NEAR_ENOUGH = 8 / 255;

/** The old mesh is placed over its clip, the new outline. Its edits by hand are lost, but for their colours. */
export function layAgain(old: Mesh, network?: Network): { mesh: Mesh; remarks: string[] } {
  const { name, clip = [], shading } = old;
  const [oldPaint, toOld] = [paintOfMesh(old), invert(old.placement)];
  const paintAt: PaintAt = (x, y) => oldPaint(...transformPoint(toOld, x, y));
  const hasLostLines = old.layout?.kind === 'lines' && !network?.regions.length;
  const recipe: Recipe = (!hasLostLines && old.layout) || USUAL_RECIPE;
  const flat = flatColourOf(old);
  const remarks = hasLostLines ? ['It has no filled regions now, so its mesh has the Outline layout.'] : [];

  let mesh: Mesh;
  if (recipe.kind === 'lines') mesh = inColoursOf(old, linesMesh(network as Network, paintAt), paintAt);
  else {
    const laid =
      recipe.kind === 'follow'
        ? followMesh(parseOutline(clip), recipe)
        : { mesh: outlineMesh(parseOutline(clip), recipe.detail), remarks: [] };
    remarks.push(...laid.remarks);
    const bare = changed(laid.mesh, { blending: old.blending });
    mesh = flat ? inPaint(bare, paintAt) : inField(bare, paintAt, NEAR_ENOUGH);
  }
  mesh = { ...mesh, ...(name && { name }), clip, ...(shading && { shading }) };

  const variable = flat && sharedVariable(old, flat);
  if (variable) mesh = link(mesh, { colour: flat, variable });
  else if (old.variables && !mesh.variables)
    remarks.push('The new points have the old colours, but no longer follow their variables.');
  return { mesh: withRecipe(mesh, recipe), remarks };
}

/** Where the same lines have only been moved, each face stays just as it was. */
function inColoursOf(old: Mesh, mesh: Mesh, paintAt: PaintAt): Mesh {
  const isSame =
    !isPainted(old) &&
    old.faces.length === mesh.faces.length &&
    old.faces.every((face, i) => sameCorners(face, mesh.faces[i]));
  const { faces, blending, variables } = old;
  return isSame
    ? { ...mesh, faces, blending, ...(variables && { variables }) }
    : inPaintByFace(mesh, paintAt);
}
