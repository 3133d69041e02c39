import type { Rgba } from '../colour/rgba';
import type { Mesh } from '../document/mesh';
import type { Network } from '../document/network';
import { InputError } from '../errors';
import { formatOutline, outlineBounds, type Outline } from '../geometry/outline';
import { gridMesh } from '../mesh/builder';
import { withRecipe } from '../mesh/recipe';
import { colourIn, type Picture } from '../raster/paint-sampler';
import { followMesh, type Following, type FollowReport } from './follow-layout';
import { followPaint, inPaint } from './follow-paint';
import { linesMesh } from './lines-layout';
import { outlineMesh } from './outline-layout';

export type Layout =
  | { kind: 'outline'; detail: number }
  /** With `mayGrow`, these are the fewest, and a gradient gets more. */
  | { kind: 'grid'; rows: number; columns: number; mayGrow?: boolean }
  | ({ kind: 'follow'; onLaid?: (report: FollowReport) => void } & Following)
  | { kind: 'lines'; network: Network };

/** A mesh that looks like the shape did. `paint` is a flat colour, or a picture that carries on outside the outline. A gradient gets up to `moreFaces`. */
export function convertShape(
  outline: Outline,
  layout: Layout,
  paint: Rgba | Picture,
  moreFaces?: number,
): Mesh {
  const isFlat = Array.isArray(paint);
  const paintAt = (x: number, y: number): Rgba => (isFlat ? paint : colourIn(paint, x, y));
  const clip = formatOutline(outline);
  if (layout.kind === 'lines') return { ...linesMesh(layout.network, paintAt), clip };
  const bounds = outlineBounds(outline);
  if (!(bounds.width > 0 && bounds.height > 0))
    throw new InputError('The outline encloses no area. Draw a closed shape.');
  if (layout.kind === 'follow') {
    const { mesh, ...report } = followMesh(outline, layout);
    layout.onLaid?.(report);
    return { ...inPaint(mesh, paintAt), clip };
  }
  const mesh =
    layout.kind === 'outline'
      ? outlineMesh(outline, layout.detail)
      : gridMesh(bounds, layout.rows, layout.columns);
  const mayGrow = !isFlat && (layout.kind === 'outline' || layout.mayGrow);
  return { ...(mayGrow ? followPaint(mesh, paintAt, undefined, moreFaces) : inPaint(mesh, paintAt)), clip };
}

/** A mesh that has just been converted. A grid suits any outline, so it needs no recipe. */
export function asConverted(mesh: Mesh, layout: Layout): Mesh {
  switch (layout.kind) {
    case 'grid':
      return mesh;
    case 'lines':
      return withRecipe(mesh, { kind: 'lines' });
    case 'outline':
      return withRecipe(mesh, layout);
    case 'follow': {
      const recipe = { kind: layout.kind, rows: layout.rows, columns: layout.columns };
      // Corners that have been moved are work done by hand.
      return layout.corners ? { ...mesh, layout: { ...recipe, checksum: 0 } } : withRecipe(mesh, recipe);
    }
  }
}
