/** A form that is read point by point, as triangles for the 3D view. */
import { growBox, type Box } from '../geometry/box';
import { blankSpot, type Probe, type Spot } from './probe';
import type { Relief } from './relief';

const BISECTIONS = 7;

interface Corner extends Spot {
  x: number;
  y: number;
  isOnForm: boolean;
}

/** Adds a grid of triangles over the box, cut off at the form's edge. */
export function addProbed(relief: Relief, probe: Probe, within: Box, cell: number): void {
  const box = growBox(within, cell / 2);
  const cornerAt = (x: number, y: number): Corner => {
    const corner = { ...blankSpot(), x, y, isOnForm: false };
    corner.isOnForm = probe(x, y, corner);
    return corner;
  };
  const edgeBetween = (on: Corner, off: Corner): Corner => {
    for (let i = 0; i < BISECTIONS; i++) {
      const middle = cornerAt((on.x + off.x) / 2, (on.y + off.y) / 2);
      if (middle.isOnForm) on = middle;
      else off = middle;
    }
    // The side is upright there, so a hair short of the edge is still well off the ground.
    return { ...on, height: Math.abs(on.position) < 1 && off.height === 0 ? 0 : on.height };
  };
  const addCell = (corners: Corner[]): void => {
    const kept = corners.flatMap((here, i) => {
      const next = corners[(i + 1) % corners.length];
      if (!here.isOnForm) return next.isOnForm ? [edgeBetween(next, here)] : [];
      return next.isOnForm ? [here] : [here, edgeBetween(here, next)];
    });
    for (let i = 2; i < kept.length; i++)
      for (const { x, y, height, position, normalX, normalY } of [kept[0], kept[i - 1], kept[i]])
        relief.add(x, y, height, position, [normalX, normalY]);
  };

  const rowAt = (row: number): Corner[] =>
    Array.from({ length: Math.ceil(box.width / cell) + 1 }, (_, i) =>
      cornerAt(box.x + i * cell, box.y + row * cell),
    );
  for (let row = 0, upper = rowAt(0); row * cell < box.height; row++) {
    const lower = rowAt(row + 1);
    for (let i = 1; i < upper.length; i++) addCell([upper[i - 1], upper[i], lower[i], lower[i - 1]]);
    upper = lower;
  }
}
