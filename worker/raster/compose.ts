/** Turns a mesh document into a finished picture, with either renderer underneath. */
import type { Mesh } from '../document/mesh';
import { growBox } from '../geometry/box';
import { multiply, transformBox } from '../geometry/matrix';
import { parseOutline } from '../geometry/outline';
import { scrambled } from '../geometry/random';
import { surfaceOf, type AnySurface } from '../surface/create-surface';
import { stretchOf } from '../surface/tessellate';
import { outlineCoverage } from './clip';
import { forEachRunNotFull } from './coverage';
import { softenCreases } from './creases';
import { rasteriseMesh } from './mesh';
import { blankPixels, partOfView, wordsOf, type Pixels, type View } from './pixels';
import { bleed, meshCoverage, placedSeams, softenSeams } from './seams';

/** In pixels: how far colour is carried past the outline for whoever clips or scales the picture next. */
const BLEED = 3;
/** Two outlines that are meant to be one cover a pixel alike to within this. */
const SAME_EDGE = 0.2 * 255;
/** Full grain moves a colour by this many levels either way. */
const GRAIN_LEVELS = 36;

export interface Composition {
  /**
   * `apply` cuts each mesh to its clip. `bleed` is for a layer that will do that itself: it leaves the
   * colour whole along the clip. `ignore` shows all of each mesh.
   */
  clip: 'apply' | 'bleed' | 'ignore';
  grain?: number;
  /** For finished pictures: it draws folded faces several times over. */
  softensCreases?: boolean;
  /** The CPU's by default. */
  draw?: (surface: AnySurface, view: View) => Pixels;
  /** One for each mesh, from an earlier picture. They are brought up to date in place. */
  surfaces?: AnySurface[];
}

export function composeMeshes(meshes: readonly Mesh[], view: View, options: Composition): Pixels {
  const { surfaces = [], grain = 0 } = options;
  surfaces.length = meshes.length;
  meshes.forEach(
    (mesh, i) =>
      (surfaces[i] = surfaceOf(mesh, stretchOf(multiply(view.matrix, mesh.placement)), surfaces[i])),
  );
  const finished = (surface: AnySurface, within: View): Pixels => {
    const pixels = drawMesh(surface, within, options);
    if (options.softensCreases)
      softenCreases(pixels, surface, within, (part) => drawMesh(surface, part, options));
    return pixels;
  };
  const picture = meshes.length === 1 ? finished(surfaces[0], view) : blankPixels(view.width, view.height);
  for (const surface of meshes.length > 1 ? surfaces : []) {
    const box = transformBox(multiply(view.matrix, surface.mesh.placement), surface.bounds());
    const part = partOfView(view, growBox(box, BLEED));
    if (part) layOver(picture, finished(surface, part), part.x, part.y);
  }
  if (grain > 0) addGrain(picture, grain, view);
  return picture;
}

function drawMesh(surface: AnySurface, view: View, { clip, draw = rasteriseMesh }: Composition): Pixels {
  const { mesh } = surface;
  const matrix = multiply(view.matrix, mesh.placement);
  const pixels = draw(surface, { ...view, matrix });
  const seams = placedSeams(surface.seams(), matrix);
  const outline = seams.filter(({ isOutline }) => isOutline);
  const coverage = meshCoverage(pixels, outline, surface.foldedFaces().length > 0);
  softenSeams(pixels, seams);
  bleed(pixels, outline, coverage, clip === 'bleed' ? BLEED : 1);

  if (mesh.clip && clip !== 'ignore')
    fitToWindow(coverage, outlineCoverage(parseOutline(mesh.clip), view), clip === 'apply');
  fade(pixels, coverage);
  return pixels;
}

function fitToWindow(coverage: Uint8ClampedArray, window: Uint8ClampedArray, isCut: boolean): void {
  forEachRunNotFull(window, (start, end) => {
    for (let i = start; i < end; i++) {
      if (window[i] === 255) continue;
      let share = coverage[i];
      // Along an edge that the mesh and its clip share, only one of them may fade the pixel.
      if (share < 255) share = share + SAME_EDGE >= window[i] ? 255 : (255 * share) / window[i];
      coverage[i] = isCut ? (share * window[i]) / 255 : share;
    }
  });
}

function fade({ data }: Pixels, coverage: Uint8ClampedArray): void {
  forEachRunNotFull(coverage, (start, end) => {
    for (let i = start; i < end; i++)
      if (data[4 * i + 3] > 0) data[4 * i + 3] = (data[4 * i + 3] * coverage[i]) / 255;
  });
}

function layOver(below: Pixels, above: Pixels, left: number, top: number): void {
  const [target, source] = [wordsOf(below), wordsOf(above)];
  for (let y = 0, from = 0; y < above.height; y++) {
    for (let x = 0, to = (top + y) * below.width + left; x < above.width; x++, from++, to++) {
      const alpha = above.data[4 * from + 3];
      const rest = (below.data[4 * to + 3] * (255 - alpha)) / 255;
      if (rest === 0) target[to] = source[from] || target[to];
      if (rest === 0 || alpha === 0) continue;
      for (let c = 0; c < 3; c++)
        below.data[4 * to + c] =
          (alpha * above.data[4 * from + c] + rest * below.data[4 * to + c]) / (alpha + rest);
      below.data[4 * to + 3] = alpha + rest;
    }
  }
}

/** Grains are half a unit of the canvas wide, so they look alike in the preview and at every scale. */
function addGrain({ width, height, data }: Pixels, amount: number, { matrix }: View): void {
  const size = Math.max(1, matrix[0] / 2);
  // A pixel that holds several grains shows their mean.
  const strength = (amount * GRAIN_LEVELS * Math.min(1, Math.sqrt(matrix[0] / 2))) / 0xffff;
  for (let y = 0, at = 0; y < height; y++) {
    const row = Math.imul(Math.floor((y - matrix[5]) / size), 0x27d4eb2f);
    for (let x = 0; x < width; x++, at += 4) {
      const bits = scrambled(row + Math.floor((x - matrix[4]) / size));
      const noise = ((bits & 0xffff) - (bits >>> 16)) * strength;
      for (let c = 0; c < 3; c++) data[at + c] += noise;
    }
  }
}
