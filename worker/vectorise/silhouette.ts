import { traitsOf } from '../document/interpolants';
import { resolve } from '../geometry/booleans';
import { flatten } from '../geometry/flatten';
import { transformOutline, type Outline } from '../geometry/outline';
import { ringsToPath } from '../geometry/path';
import { contains, type Ring } from '../geometry/polygon';
import { alongSide } from '../mesh/colour-grid';
import { boundaryPath } from '../mesh/queries';
import { STRIDE } from '../surface/patch';
import type { Cell, Surface } from '../surface/surface';

const RATE = 16;
const FOLD_RATE = 64;

/**
 * What a mesh covers, on the canvas. That is its boundary's own curves, unless it folds out over them or
 * is made of loose patches, whose cracks would show in a mask. `pixel` is in the mesh's units.
 */
export function silhouetteOf(surface: Surface, pixel: number): Outline {
  const { mesh } = surface;
  const isEdited = traitsOf(mesh).leavesOutline(mesh);
  const boundary = boundaryPath(mesh);
  const hasFolds = surface.foldedFaces().length > 0;
  const rings =
    hasFolds || isEdited
      ? surface
          .cells()
          .map((cell) => stripsOf(cell))
          .flatMap(({ rim, turned }) =>
            // Twice over, so that what lies face down counts for the cell instead of against it.
            [rim, ...turned, ...turned],
          )
      : flatten(boundary, { tolerance: pixel / 20, maxTurn: Infinity });
  const merged = resolve(rings, 'nonzero', pixel / 2);
  const isPlain = !hasFolds && !isEdited && merged.length === boundary.length;
  return transformOutline(mesh.placement, [
    { path: isPlain ? boundary : ringsToPath(merged), rule: 'nonzero' },
  ]);
}

/** Lines along which one sheet of a folded mesh may end in front of another: its cells' sides, and its creases. */
export function foldLinesOf(surface: Surface, pixel: number): Ring[] {
  if (surface.foldedFaces().length === 0) return [];
  const cells = surface.cells();
  const creases = resolve(
    cells.flatMap((cell) => stripsOf(cell).turned),
    'nonzero',
    pixel / 2,
  );
  const sides = cells.flatMap((cell) =>
    [0, 1, 2, 3].map((side) =>
      Array.from({ length: FOLD_RATE + 1 }, (_, k) =>
        placeIn(cell, ...alongSide(side, k / FOLD_RATE)),
      ).flat(),
    ),
  );
  // Sheets overlap only where one of them lies face down.
  const isOverFold = (side: Ring): boolean =>
    [0.25, 0.5, 0.75].some((t) =>
      creases.some((ring) => contains(ring, side[2 * t * FOLD_RATE], side[2 * t * FOLD_RATE + 1])),
    );
  return [...sides.filter(isOverFold), ...creases.map((ring) => [...ring, ring[0], ring[1]])];
}

const point = new Float64Array(STRIDE);

/** A triangle counts as a square with one side shrunk to a point. */
function placeIn(cell: Cell, u: number, v: number): number[] {
  cell.evaluate(cell.isTriangle ? u * (1 - v) : u, v, point);
  return [point[0], point[1]];
}

/** The cell's rim, and the strips of it that lie face down. A cell that has some is looked at again, more finely. */
function stripsOf(cell: Cell, rate = RATE): { rim: Ring; turned: Ring[] } {
  const grid = Array.from({ length: rate + 1 }, (_, i) =>
    Array.from({ length: rate + 1 }, (_, j) => placeIn(cell, i / rate, j / rate)),
  );
  const isTurned = (i: number, j: number): boolean => {
    const [a, b, c, d] = [grid[i][j], grid[i][j + 1], grid[i + 1][j + 1], grid[i + 1][j]];
    return (c[0] - a[0]) * (d[1] - b[1]) > (c[1] - a[1]) * (d[0] - b[0]);
  };
  const turned: Ring[] = [];
  for (let i = 0; i < rate; i++) {
    for (let j = 0; j < rate; j++) {
      const from = j;
      while (j < rate && isTurned(i, j)) j++;
      if (j > from)
        turned.push([...grid[i].slice(from, j + 1), ...grid[i + 1].slice(from, j + 1).reverse()].flat());
    }
  }
  if (turned.length > 0 && rate < FOLD_RATE) return stripsOf(cell, FOLD_RATE);
  const steps = Array.from({ length: rate }, (_, k) => k);
  const rim = [
    steps.map((k) => grid[k][0]),
    steps.map((k) => grid[rate][k]),
    steps.map((k) => grid[rate - k][rate]),
    steps.map((k) => grid[0][rate - k]),
  ].flat(2);
  return { rim, turned };
}
