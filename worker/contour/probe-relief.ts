/** A form that is read point by point, as triangles for the 3D view. */
import { growBox, type Box } from '../geometry/box';
import { blankSpot, type Probe, type Spot } from './probe';
import type { Relief } from './relief';

const BISECTIONS = 7;

interface Corner {
  spot: Spot;
  x: number;
  y: number;
  isOnForm: boolean;
}

/** Adds a grid of triangles over the box, cut off at the form's edge. */
export function addProbed(relief: Relief, probe: Probe, within: Box, cell: number): void {
  const box = growBox(within, cell / 2);
  const cornerAt = (x: number, y: number): Corner => {
    const spot = blankSpot();
    return { spot, x, y, isOnForm: probe(x, y, spot) };
  };
  const edgeBetween = (on: Corner, off: Corner): Corner => {
    for (let i = 0; i < BISECTIONS; i++) {
      const middle = cornerAt((on.x + off.x) / 2, (on.y + off.y) / 2);
      if (middle.isOnForm) on = middle;
      else off = middle;
    }
    // The side is upright there, so a hair short of the edge is still well off the ground.
    if (off.spot.height !== 0) return on;
    return { spot: { ...on.spot, height: 0 }, x: on.x, y: on.y, isOnForm: true };
  };
  const partOnForm = (corners: Corner[]): Corner[] =>
    corners.flatMap((here, i) => {
      const next = corners[(i + 1) % corners.length];
      if (!here.isOnForm) return next.isOnForm ? [edgeBetween(next, here)] : [];
      return next.isOnForm ? [here] : [here, edgeBetween(here, next)];
    });
  const add = ({ x, y, spot }: Corner): void =>
    relief.add(x, y, spot.height, spot.position, [spot.normalX, spot.normalY]);
  const addCell = (corners: Corner[]): void => {
    if (!corners.some(({ isOnForm }) => isOnForm)) return;
    const kept = corners.every(({ isOnForm }) => isOnForm) ? corners : partOnForm(corners);
    for (let i = 2; i < kept.length; i++) {
      add(kept[0]);
      add(kept[i - 1]);
      add(kept[i]);
    }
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
