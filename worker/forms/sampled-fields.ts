/** Numbers read from a probe on a grid, ready to be traced. */
import { blankSpot, type Probe, type Spot } from '../contour/probe';
import { growBox, type Box } from '../geometry/box';
import type { Grid } from '../geometry/isolines';

/** In cells: isolines close well outside the mask that hides them. */
const MARGIN = 3;

export function blankGrid(within: Box, cell: number): Grid {
  const { x, y, width, height } = growBox(within, MARGIN * cell);
  const [columns, rows] = [Math.ceil(width / cell) + 1, Math.ceil(height / cell) + 1];
  return { x, y, cell, columns, rows, values: new Float32Array(columns * rows) };
}

/** The position on the ramp, which a soft form carries on past its edge by itself. */
export function positionGrid(probe: Probe, box: Box, cell: number): Grid {
  const [grid, spot] = [blankGrid(box, cell), blankSpot()];
  for (let row = 0, at = 0; row < grid.rows; row++) {
    for (let column = 0; column < grid.columns; column++) {
      probe(grid.x + column * cell, grid.y + row * cell, spot);
      grid.values[at++] = spot.position;
    }
  }
  return grid;
}

/**
 * A grid for each measure. If they `mayJump`, each node is the mean of four samples, so that a jump is traced
 * as a line and not as stairs. Off the form they go on smoothly, or every isoline would run along its edge.
 */
export function measuredGrids(
  probe: Probe,
  box: Box,
  cell: number,
  measures: readonly ((spot: Spot) => number)[],
  mayJump: boolean,
): Grid[] {
  const samples = mayJump ? SAMPLES : [[0, 0]];
  if (measures.length === 0) return [];
  const grids = measures.map(() => blankGrid(box, cell));
  const [{ x, y, columns, rows }] = grids;
  const weights = new Float32Array(columns * rows);
  const spot = blankSpot();
  for (let at = 0; at < weights.length; at++) {
    const [column, row] = [at % columns, Math.floor(at / columns)];
    for (const [across, down] of samples) {
      spot.normalX = spot.normalY = 0;
      const isOnForm = probe(x + (column + across) * cell, y + (row + down) * cell, spot);
      // Just past the edge there is still a slope, and an answer that keeps the edge's own bands smooth.
      if (!isOnForm && spot.normalX === 0 && spot.normalY === 0) continue;
      for (let k = 0; k < grids.length; k++) grids[k].values[at] += measures[k](spot) / samples.length;
      weights[at] += 1 / samples.length;
    }
  }
  for (const { values } of grids) fillGaps(values, weights, columns);
  return grids;
}

const SAMPLES = [
  [-1 / 8, -3 / 8],
  [3 / 8, -1 / 8],
  [1 / 8, 3 / 8],
  [-3 / 8, 1 / 8],
];

/** Turns weighted sums into values. What weight a node lacks comes from a grid half as fine (Gortler et al. 1996). */
function fillGaps(sums: Float32Array, weights: Float32Array, columns: number): void {
  const rows = sums.length / columns;
  if (sums.length === 1) {
    sums[0] /= weights[0] || 1;
    return;
  }
  const [across, down] = [(columns + 1) >> 1, (rows + 1) >> 1];
  const [coarse, coarseWeights] = [new Float32Array(across * down), new Float32Array(across * down)];
  for (let at = 0; at < sums.length; at++) {
    const parent = (Math.floor(at / columns) >> 1) * across + ((at % columns) >> 1);
    coarse[parent] += sums[at];
    coarseWeights[parent] += weights[at];
  }
  coarseWeights.forEach((weight, at) => {
    if (weight <= 1) return;
    coarse[at] /= weight;
    coarseWeights[at] = 1;
  });
  fillGaps(coarse, coarseWeights, across);
  const beside = (index: number, count: number): number =>
    Math.min(count - 1, Math.max(0, (index >> 1) + (index & 1 ? 1 : -1)));
  for (let at = 0; at < sums.length; at++) {
    if (weights[at] >= 1) continue;
    const [column, row] = [at % columns, Math.floor(at / columns)];
    const [near, far] = [(row >> 1) * across, beside(row, down) * across];
    const [here, next] = [column >> 1, beside(column, across)];
    const around =
      9 * coarse[near + here] + 3 * (coarse[near + next] + coarse[far + here]) + coarse[far + next];
    sums[at] += ((1 - weights[at]) * around) / 16;
  }
}
