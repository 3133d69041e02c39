/** Marching squares. */
import type { Ring } from './polygon';

/** Values in rows, at the nodes of a square grid whose first node lies at x, y. */
export interface Grid {
  x: number;
  y: number;
  cell: number;
  columns: number;
  rows: number;
  values: Float32Array;
}

/**
 * For each level, in rising order, the rings round where the grid is at least that high: outer ones of positive
 * area, holes of negative. The grid's rim counts as below them all. One pass serves every level.
 */
export function ringsAbove(grid: Grid, levels: readonly number[]): Ring[][] {
  const { columns, rows, values } = grid;
  const ranks = new Uint16Array(values.length);
  for (let row = 1, rank = 0; row < rows - 1; row++) {
    for (let at = row * columns + 1; at < (row + 1) * columns - 1; at++) {
      while (rank < levels.length && levels[rank] <= values[at]) rank++;
      while (rank > 0 && levels[rank - 1] > values[at]) rank--;
      ranks[at] = rank;
    }
  }
  // A node's link to the east is 2 x node, and to the south 2 x node + 1. Each crossed link leads to the next.
  const chains = levels.map(() => new Map<number, number>());
  for (let at = 0; at < values.length - columns - 1; at++) {
    const lowest = Math.min(ranks[at], ranks[at + 1], ranks[at + columns + 1], ranks[at + columns]);
    const highest = Math.max(ranks[at], ranks[at + 1], ranks[at + columns + 1], ranks[at + columns]);
    if (lowest === highest) continue;
    const corners = [ranks[at], ranks[at + 1], ranks[at + columns + 1], ranks[at + columns]];
    const links = [2 * at, 2 * at + 3, 2 * (at + columns), 2 * at + 1];
    for (let level = lowest; level < highest; level++) {
      for (let side = 0; side < 4; side++) {
        if (corners[side] <= level || corners[(side + 1) & 3] > level) continue;
        // At a saddle this joins the two high corners.
        let next = (side + 1) & 3;
        while (corners[(next + 1) & 3] <= level) next = (next + 1) & 3;
        chains[level].set(links[side], links[next]);
      }
    }
  }
  return chains.map((chain, i) => ringsOf(chain, grid, levels[i]));
}

function ringsOf(chain: Map<number, number>, { x, y, cell, columns, values }: Grid, level: number): Ring[] {
  const rings: Ring[] = [];
  for (const first of chain.keys()) {
    const ring: Ring = [];
    for (let link = first, next = chain.get(link); next !== undefined; link = next, next = chain.get(link)) {
      chain.delete(link);
      const [node, isDown] = [link >> 1, link & 1];
      const share = (level - values[node]) / (values[node + (isDown ? columns : 1)] - values[node]);
      // On the rim there may be no true crossing.
      const along = share >= 0 && share <= 1 ? share : 0.5;
      ring.push(
        x + cell * ((node % columns) + (isDown ? 0 : along)),
        y + cell * (Math.floor(node / columns) + isDown * along),
      );
    }
    rings.push(ring);
  }
  return rings;
}
