import { nearestOn } from '../../../worker/geometry/bezier';
import { boundsOf, growBox, overlap } from '../../../worker/geometry/box';
import { NONE } from '../../../worker/geometry/half-edges';
import { transformPoints, type Point } from '../../../worker/geometry/matrix';
import { norm } from '../../../worker/geometry/numbers';
import { edgeCurve, faceAt } from '../../../worker/mesh/queries';
import type { Editor } from './editor';

/** On screen. */
const POINT_REACH = 8;
const EDGE_REACH = 5;

export type Hit =
  | { kind: 'point'; id: number }
  | { kind: 'edge'; index: number; t: number }
  | { kind: 'face'; index: number }
  | { kind: 'nothing' };

/** The nearest of the items within reach of a place on screen. */
export function nearest<Item>(
  items: readonly Item[],
  placeOf: (item: Item) => Point,
  [x, y]: Point,
  reach = POINT_REACH,
): Item | undefined {
  let best: Item | undefined;
  for (const item of items) {
    const [px, py] = placeOf(item);
    const distance = norm(px - x, py - y);
    if (distance <= reach) [best, reach] = [item, distance];
  }
  return best;
}

/** Points come before edges, and edges before faces. */
export function hitTest(editor: Editor, screen: Point): Hit {
  const mesh = editor.session.mesh.peek();
  const vertex = nearest(mesh.vertices, ({ x, y }) => editor.screenOf(x, y), screen);
  if (vertex) return { kind: 'point', id: vertex.id };

  const [x, y] = editor.placeOf(screen);
  const near = growBox({ x, y, width: 0, height: 0 }, (3 * EDGE_REACH) / editor.zoom);
  let hit: Hit | undefined;
  let reach = EDGE_REACH;
  mesh.edges.forEach((edge, index) => {
    const curve = edgeCurve(mesh, edge);
    if (!overlap(boundsOf([curve]), near)) return;
    const { t, distance } = nearestOn(transformPoints(editor.toScreen.peek(), curve), ...screen);
    if (distance <= reach) [hit, reach] = [{ kind: 'edge', index, t }, distance];
  });
  const face = hit ? NONE : faceAt(mesh, x, y);
  return hit ?? (face === NONE ? { kind: 'nothing' } : { kind: 'face', index: face });
}
