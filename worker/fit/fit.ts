import type { Mesh } from '../document/mesh';
import { checkSampleCount } from '../document/mesh-checks';
import type { Box } from '../geometry/box';
import { multiply, transformPoints } from '../geometry/matrix';
import { clamp } from '../geometry/numbers';
import { alongSide, gridColour } from '../mesh/colour-grid';
import { mapCorners } from '../mesh/colours';
import { positionNet } from '../mesh/quad-net';
import { composeMeshes } from '../raster/compose';
import type { Picture } from '../raster/paint-sampler';
import type { Pixels } from '../raster/pixels';
import { allocate } from './allocate';
import { arrangeGrid } from './arrange-grid';
import { fitColours } from './least-squares';
import { asQuads } from './sample-picture';
import { blockFor, targetOf, type FitTarget } from './target';

/** More pixels to a sample than this change the result by hundredths of a decibel. */
const PIXELS_PER_SAMPLE = 16;
const MAX_PIXELS = 6e6;
/** The layout is searched on about this many. */
const LAYOUT_PIXELS = 300_000;

/**
 * Fits a picture by least squares, with at most `budget` samples. Given a mesh, its shape
 * stays as it is. Given a box of the canvas, a mesh is made for the picture.
 */
export function fitPicture(
  picture: Picture,
  place: Mesh | Box,
  budget: number,
  report: (share: number) => void = () => undefined,
): Mesh {
  checkSampleCount(budget);
  const pixels = clamp(PIXELS_PER_SAMPLE * budget, LAYOUT_PIXELS, MAX_PIXELS);
  const target = targetOf(picture, pixels);
  const forLayout = (): FitTarget =>
    blockFor(picture, pixels) === blockFor(picture, LAYOUT_PIXELS)
      ? target
      : targetOf(picture, LAYOUT_PIXELS);
  const mesh =
    'faces' in place
      ? asQuads(place)
      : arrangeGrid(forLayout(), place, budget, (share) => report(0.8 * share));
  report(0.8);
  const nets = mesh.faces.map((_, face) =>
    transformPoints(multiply(target.matrix, mesh.placement), positionNet(mesh, face)),
  );
  const fitted = fitColours(mesh, target, allocate(target.planes, nets, budget));
  // Other interpolants, which show no grids, still get the picture's broad colours.
  return mapCorners(fitted, (corner, _, { grid, corners }) =>
    grid ? { ...corner, colour: gridColour(grid, ...alongSide(corners.indexOf(corner), 0)) } : corner,
  );
}

/** Over those of the picture's own pixels that the mesh covers. */
export function errorOf(mesh: Mesh, { pixels, matrix }: Picture): number {
  const view = { width: pixels.width, height: pixels.height, matrix };
  return errorBetween(composeMeshes([{ ...mesh, shading: undefined }], view, { clip: 'apply' }), pixels);
}

/** The root mean square error, in levels of 255, where both pictures show. */
export function errorBetween({ data: drawn }: Pixels, { data }: Pixels): number {
  let [squares, count] = [0, 0];
  for (let at = 0; at < data.length; at += 4) {
    const weight = Math.min(drawn[at + 3], data[at + 3]) / 255;
    for (let c = 0; c < 3; c++) squares += weight * (drawn[at + c] - data[at + c]) ** 2;
    count += 3 * weight;
  }
  return Math.sqrt(squares / count) || 0;
}
