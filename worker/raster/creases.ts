/** Where a mesh folds over itself the picture jumps, but along no edge of the mesh, so there is no seam to soften. */
import { boundsOf, growBox } from '../geometry/box';
import { multiply, transformPoints } from '../geometry/matrix';
import { faceCurves } from '../mesh/queries';
import type { Surface } from '../surface/surface';
import { partOfView, type Pixels, type View } from './pixels';
import { supersample } from './supersample';

/** In levels: a pixel that supersampling changes by less has no jump in it, and keeps its dither. */
const JUMP = 6;

/** Supersamples the part of the picture that holds the folded faces. `draw` makes the picture for any view. */
export function softenCreases(
  pixels: Pixels,
  surface: Surface,
  view: View,
  draw: (view: View) => Pixels,
): void {
  const { mesh } = surface;
  const matrix = multiply(view.matrix, mesh.placement);
  const curves = surface.foldedFaces().flatMap((face) => faceCurves(mesh, face));
  const part = partOfView(view, growBox(boundsOf(curves.map((curve) => transformPoints(matrix, curve))), 1));
  if (curves.length === 0 || !part) return;
  const { data: smooth } = supersample(draw, part);
  const { data } = pixels;
  for (let y = 0, from = 0; y < part.height; y++) {
    for (let x = 0, to = 4 * ((part.y + y) * view.width + part.x); x < part.width; x++, from += 4, to += 4) {
      let gap = 0;
      for (let c = 0; c < 4; c++) gap = Math.max(gap, Math.abs(smooth[from + c] - data[to + c]));
      if (gap > JUMP) data.set(smooth.subarray(from, from + 4), to);
    }
  }
}
