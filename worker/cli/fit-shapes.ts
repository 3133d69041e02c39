/** `--samples` for an SVG: shares the budget among its shapes, and fits colour grids to each. */
import { countSamples, type Mesh } from '../document/mesh';
import { InputError } from '../errors';
import { errorOf, fitPicture } from '../fit/fit';
import { asQuads } from '../fit/sample-picture';
import { areaOf } from '../geometry/cut';
import type { Layout } from '../layout/convert';
import { formatCount } from '../limits';
import { GREY } from '../mesh/builder';
import { meshesFor, pictureOf, type PaintedShape } from './mesh-shapes';

/**
 * Flat shapes need no grids, and get none unless all are flat. The others share what is left by area.
 * The error, over those, is measured only if `asWritten` is given.
 */
export function fitShapes(
  shapes: readonly PaintedShape[],
  layout: Layout,
  budget: number,
  asWritten?: (mesh: Mesh) => Mesh,
): { meshes: Mesh[]; error: number } {
  const areAllFlat = shapes.every(({ paint }) => Array.isArray(paint));
  const areas = shapes.map(({ outline, paint }) =>
    areAllFlat || !Array.isArray(paint) ? areaOf(outline) : 0,
  );
  const whole = areas.reduce((sum, area) => sum + area, 0);
  // The grids will follow the paint, so the points need not.
  const bare = meshesFor(shapes, layout, ({ paint }) => (Array.isArray(paint) ? paint : GREY)).map(
    (mesh, i) => (areas[i] > 0 ? asQuads(mesh) : mesh),
  );
  const spare = budget - countSamples(bare);
  if (spare < 0)
    throw new InputError(
      `This mesh needs at least ${formatCount(budget - spare)} samples, four for each face.`,
    );
  let squares = 0;
  const meshes = bare.map((mesh, i) => {
    if (areas[i] === 0) return mesh;
    const { paint, outline } = shapes[i];
    const picture = Array.isArray(paint) ? pictureOf(paint, outline) : paint();
    const fitted = fitPicture(picture, mesh, countSamples([mesh]) + Math.floor((spare * areas[i]) / whole));
    if (asWritten) squares += (errorOf(asWritten(fitted), picture) ** 2 * areas[i]) / whole;
    return fitted;
  });
  return { meshes, error: Math.sqrt(squares) };
}
