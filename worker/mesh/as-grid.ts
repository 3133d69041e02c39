import type { Mesh } from '../document/mesh';
import { NONE } from '../geometry/half-edges';
import { topologyOf } from './topology';

/** If the mesh is plain rows and columns of quads: by row and column, the half-edge along the top of each. */
export function gridRows(mesh: Mesh): number[][] | undefined {
  const topology = topologyOf(mesh);
  const { twinOf } = topology;
  if (mesh.faces.some(({ corners }) => corners.length !== 4)) return undefined;
  const first = twinOf.findIndex((twin, half) => twin === NONE && twinOf[topology.previous(half)] === NONE);
  const rightOf = (top: number): number =>
    twinOf[topology.next(top)] === NONE ? NONE : topology.next(twinOf[topology.next(top)]);
  const below = (top: number): number => twinOf[topology.next(topology.next(top))];
  const rows: number[][] = [];
  let count = 0;
  for (let start = first; start !== NONE && count < mesh.faces.length; start = below(start)) {
    const row: number[] = [];
    for (let top = start; top !== NONE && count++ <= mesh.faces.length; top = rightOf(top)) row.push(top);
    rows.push(row);
  }
  const isGrid =
    count === mesh.faces.length &&
    rows.every(
      (row, r) =>
        row.length === rows[0].length && row.every((top, c) => below(top) === (rows[r + 1]?.[c] ?? NONE)),
    );
  return isGrid ? rows : undefined;
}
