/** What becomes of a document when its own layer is resized or reshaped. */
import type { Mesh, MeshDocument } from '../document/mesh';
import { longerSide, type Box } from '../geometry/box';
import { flatten } from '../geometry/flatten';
import { multiply, scaling, translation, type Matrix } from '../geometry/matrix';
import {
  formatOutline,
  outlineBounds,
  parseOutline,
  transformOutline,
  type Outline,
} from '../geometry/outline';
import { pathBounds, transformPath } from '../geometry/path';
import { totalArea } from '../geometry/polygon';
import { onLayer, type LayerShape } from './on-layer';
import { boundaryPath } from './queries';
import { changed } from './topology';

/** As a share of the outline's size: less than this is rounding. */
const NEAR = 1 / 1000;

const boxToBox = (from: Box, to: Box): Matrix =>
  multiply(
    translation(to.x, to.y),
    scaling(to.width / from.width, to.height / from.height),
    translation(-from.x, -from.y),
  );

const numbersOf = (outline: Outline): number[] =>
  outline.flatMap(({ path }) => path.flatMap(({ curves }) => curves.flat()));

function isSameOutline(a: Outline, b: Outline): boolean {
  const [own, other] = [numbersOf(a), numbersOf(b)];
  const near = NEAR * longerSide(outlineBounds(b));
  return (
    own.length === other.length &&
    a.every(({ rule }, i) => rule === b[i]?.rule) &&
    own.every((value, i) => Math.abs(value - other[i]) < near)
  );
}

/** Whether it covers all of a box, as a grid does, and so any outline in it. */
function covers(mesh: Mesh, box: Box): boolean {
  const boundary = transformPath(mesh.placement, boundaryPath(mesh));
  const [own, near] = [pathBounds(boundary), NEAR * longerSide(box)];
  const area = Math.abs(totalArea(flatten(boundary, { tolerance: near, maxTurn: Infinity })));
  return (
    Math.max(own.x - box.x, own.y - box.y) < near &&
    Math.max(box.x + box.width - own.x - own.width, box.y + box.height - own.y - own.height) < near &&
    area > (1 - NEAR) * own.width * own.height
  );
}

/**
 * A mesh is stretched from its old outline's bounds to the new one's. If it then does not fit, it keeps the old
 * outline as `formerClip`, until it is laid out again. Several meshes are a picture, which stretches with the layer.
 */
export function followLayer(document: MeshDocument, layer: LayerShape): MeshDocument {
  const [{ formerClip, ...mesh }, ...others] = document.meshes;
  const paths = formerClip ?? mesh.clip;
  if (others.length > 0 || !paths) return onLayer(document, layer);
  const [before, after] = [parseOutline(paths), parseOutline(layer.paths)];
  const [from, to] = [outlineBounds(before), outlineBounds(after)];
  if (![from, to].every(({ width, height }) => width > 0 && height > 0)) return onLayer(document, layer);
  const stretch = boxToBox(from, to);
  const former = transformOutline(stretch, before);
  const placed = changed(mesh, { placement: multiply(stretch, mesh.placement), clip: layer.paths });
  const fits = isSameOutline(former, after) || (!mesh.layout && covers(placed, to));
  return {
    ...document,
    canvas: { width: layer.width, height: layer.height },
    meshes: [fits ? placed : { ...placed, formerClip: formatOutline(former) }],
  };
}

export const isOutgrown = ({ meshes }: MeshDocument): boolean => meshes[0].formerClip !== undefined;

/** The mesh stays as it is, and the new outline only clips it. */
export const asItIs = (document: MeshDocument): MeshDocument => ({
  ...document,
  meshes: document.meshes.map(({ formerClip: _, ...mesh }) => mesh),
});

/** Whether the layer's outline is more than a stretched copy of the one that the document was made for. */
export function isReshaped({ meshes: [{ clip }] }: MeshDocument, { paths }: LayerShape): boolean {
  if (!clip) return false;
  const [before, after] = [parseOutline(clip), parseOutline(paths)];
  return !isSameOutline(
    transformOutline(boxToBox(outlineBounds(before), outlineBounds(after)), before),
    after,
  );
}
