import { resolve } from '../../geometry/booleans';
import { flatten } from '../../geometry/flatten';
import { transformOutline, type Outline } from '../../geometry/outline';
import { ringsToPath } from '../../geometry/path';
import { signedArea, type Ring } from '../../geometry/polygon';
import { boundaryPath } from '../../mesh/queries';
import { STRIDE } from '../../surface/patch';
import type { Cell, Surface } from '../../surface/surface';

const RATE = 16;

/**
 * What a mesh covers, on the canvas. That is its boundary's own curves, unless it folds out over them or
 * is made of loose patches, whose cracks would show in a mask. `pixel` is in the mesh's units.
 */
export function silhouetteOf(surface: Surface, pixel: number): Outline {
  const { mesh } = surface;
  const isEdited =
    mesh.blending.interpolant === 'subdivision'
      ? mesh.details.length > 0
      : mesh.blending.interpolant === 'cubic-mean-value' && mesh.blending.gradients === 'fitted';
  const boundary = boundaryPath(mesh);
  const hasFolds = surface.foldedFaces().length > 0;
  const rings =
    hasFolds || isEdited
      ? surface
          .cells()
          .map(stripsOf)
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

/** Lines round the parts that lie face down. Along them one sheet of the mesh may end in front of another. */
export function foldLinesOf(surface: Surface, pixel: number): Ring[] {
  if (surface.foldedFaces().length === 0) return [];
  const turned = surface.cells().flatMap((cell) => stripsOf(cell).turned);
  return resolve(turned, 'nonzero', pixel / 2).map((ring) => [...ring, ring[0], ring[1]]);
}

/** The cell's rim, and each small square of it that lies face down. */
function stripsOf(cell: Cell): { rim: Ring; turned: Ring[] } {
  const point = new Float64Array(STRIDE);
  const at = (i: number, j: number): number[] => {
    cell.evaluate(cell.isTriangle ? (i / RATE) * (1 - j / RATE) : i / RATE, j / RATE, point);
    return [point[0], point[1]];
  };
  const grid = Array.from({ length: RATE + 1 }, (_, i) =>
    Array.from({ length: RATE + 1 }, (_, j) => at(i, j)),
  );
  const steps = Array.from({ length: RATE }, (_, k) => k);
  const rim = [
    steps.map((k) => grid[k][0]),
    steps.map((k) => grid[RATE][k]),
    steps.map((k) => grid[RATE - k][RATE]),
    steps.map((k) => grid[0][RATE - k]),
  ].flat(2);
  const turned = steps
    .flatMap((i) => steps.map((j) => [grid[i][j], grid[i][j + 1], grid[i + 1][j + 1], grid[i + 1][j]].flat()))
    .filter((ring) => signedArea(ring) > 0);
  return { rim, turned };
}
