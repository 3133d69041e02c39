import type { Mesh } from '../../../worker/document/mesh';
import type { Point } from '../../../worker/geometry/matrix';
import { pointBounds } from '../../../worker/mesh/queries';
import type { Marks } from '../editor/editor';

/** On screen. */
const SNAP_DISTANCE = 4;
/** In a denser mesh every place is near some point's row or column, so only the nearest points count. */
const MAX_ANCHORS = 24;

/** Returns a way to pull a dragged point into line with the points that stay, or with the mesh's middle. */
export function snapper(
  mesh: Mesh,
  moving: ReadonlyMap<number, number>,
  [x, y]: Point,
  zoom: number,
): (point: Point) => { point: Point; guides: Marks['guides'] } {
  const box = pointBounds(mesh);
  const staying = mesh.vertices
    .filter(({ id }) => !moving.has(id))
    .map((vertex): Point => [vertex.x, vertex.y]);
  const distance = ([px, py]: Point): number => (px - x) ** 2 + (py - y) ** 2;
  const anchors: Point[] = [
    [box.x + box.width / 2, box.y + box.height / 2],
    ...staying.sort((a, b) => distance(a) - distance(b)).slice(0, MAX_ANCHORS),
  ];
  return (point) => {
    const [snappedX, snappedY] = [0, 1].map((axis) => {
      const value = anchors
        .map((anchor) => anchor[axis])
        .reduce((best, other) =>
          Math.abs(other - point[axis]) < Math.abs(best - point[axis]) ? other : best,
        );
      return Math.abs(value - point[axis]) * zoom <= SNAP_DISTANCE ? value : undefined;
    });
    return { point: [snappedX ?? point[0], snappedY ?? point[1]], guides: { x: snappedX, y: snappedY } };
  };
}
