/** Turns a mesh document into a finished picture, with either renderer underneath. */
import type { Mesh } from '../document/mesh';
import { growBox, type Box } from '../geometry/box';
import { multiply, transformBox } from '../geometry/matrix';
import { outlineBounds, parseOutline } from '../geometry/outline';
import { scrambled } from '../geometry/random';
import { remember } from '../remember';
import { surfaceOf, type AnySurface } from '../surface/create-surface';
import { STRIDE } from '../surface/patch';
import { stretchOf } from '../surface/tessellate';
import { outlineLines } from './clip';
import { coverageOf, forEachRunNotFull } from './coverage';
import { softenCreases } from './creases';
import { rasteriseMesh } from './mesh';
import { shadePixels } from './mesh-shading';
import { partOfView, wordsOf, type Pixels, type View } from './pixels';
import { bleed, meshCoverage, placedSeams, softenSeams } from './seams';
import { Stack, type Sheet } from './stack';
import { sampleMasks } from './subpixels';

/** In pixels: how far colour is carried past the outline for whoever clips or scales the picture next. */
const BLEED = 3;
/** Two outlines that are meant to be one cover a pixel alike to within this. */
const SAME_EDGE = 0.2 * 255;
/** A mesh of fewer pixels is drawn on the CPU sooner than the GPU's picture can be read back. */
const SMALL = 256 ** 2;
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

const outlineOfClip = remember(parseOutline);

export function composeMeshes(meshes: readonly Mesh[], view: View, options: Composition): Pixels {
  const { surfaces = [], grain = 0 } = options;
  surfaces.length = meshes.length;
  meshes.forEach(
    (mesh, i) =>
      (surfaces[i] = surfaceOf(mesh, stretchOf(multiply(view.matrix, mesh.placement)), surfaces[i])),
  );
  const picture = meshes.length === 1 ? alone(surfaces[0], view, options) : stacked(surfaces, view, options);
  if (grain > 0) addGrain(picture, grain, view);
  return picture;
}

function alone(surface: AnySurface, view: View, options: Composition): Pixels {
  const draw = (part: View): Pixels => faded(drawMesh(surface, part, options));
  const pixels = draw(view);
  if (options.softensCreases) softenCreases(pixels, surface, view, draw);
  return pixels;
}

/** Each mesh is drawn only over the pixels that it can reach. */
function stacked(surfaces: readonly AnySurface[], view: View, options: Composition): Pixels {
  const stack = new Stack(view.width, view.height);
  for (const surface of surfaces) {
    const { placement, clip } = surface.mesh;
    const boxes = [transformBox(multiply(view.matrix, placement), surface.bounds())];
    if (clip && options.clip === 'apply')
      boxes.push(transformBox(view.matrix, outlineBounds(outlineOfClip(clip))));
    const part = partOfView(view, growBox(boxes.reduce(commonBox), BLEED));
    if (!part) continue;
    const own = part.width * part.height < SMALL ? { ...options, draw: rasteriseMesh } : options;
    const sheet = drawMesh(surface, part, own);
    if (options.softensCreases && surface.foldedFaces().length > 0)
      takeCreases(sheet, alone(surface, part, own));
    stack.add(sheet, part.x, part.y);
  }
  return stack.finish();
}

/** It is empty, and lies anywhere, if the two do not meet. */
function commonBox(a: Box, b: Box): Box {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  return {
    x,
    y,
    width: Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x),
    height: Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y),
  };
}

/** The pixels that softening changed already hold their coverage. */
function takeCreases({ pixels, coverage }: Sheet, softened: Pixels): void {
  const plain = wordsOf(faded({ pixels: { ...pixels, data: pixels.data.slice() }, coverage }));
  const words = wordsOf(pixels);
  wordsOf(softened).forEach((word, at) => {
    if (word !== plain[at]) [words[at], coverage[at]] = [word, 255];
  });
}

function drawMesh(surface: AnySurface, view: View, { clip, draw = rasteriseMesh }: Composition): Sheet {
  const { mesh } = surface;
  const matrix = multiply(view.matrix, mesh.placement);
  const pixels = draw(surface, { ...view, matrix });
  const seams = placedSeams(surface.seams(), matrix);
  const outline = seams.filter(({ isOutline }) => isOutline);
  const coverage = meshCoverage(pixels, outline, surface.foldedFaces().length > 0);
  softenSeams(pixels, seams);
  bleed(pixels, outline, coverage, clip === 'bleed' ? BLEED : 1);
  shadePixels(pixels, mesh, view);

  const rim = outline.map(({ points }) => points);
  const inMesh = lazyMasks(rim, view, STRIDE);
  if (!mesh.clip || clip === 'ignore') return { pixels, coverage, maskAt: inMesh };
  const lines = outlineLines(outlineOfClip(mesh.clip), view);
  const window = coverageOf(lines, view);
  fitToWindow(coverage, window, clip === 'apply');
  if (clip === 'bleed') return { pixels, coverage, maskAt: inMesh };
  const inClip = lazyMasks(lines, view, 2);
  return {
    pixels,
    coverage,
    maskAt: (at) => (coverage[at] === window[at] ? inClip(at) : inClip(at) & inMesh(at)),
  };
}

function lazyMasks(lines: readonly number[][], view: View, stride: number): Sheet['maskAt'] {
  let masks: Int32Array | undefined;
  return (at) => (masks ??= sampleMasks(lines, view, stride))[at];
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

function faded({ pixels, coverage }: Pick<Sheet, 'pixels' | 'coverage'>): Pixels {
  const { data } = pixels;
  forEachRunNotFull(coverage, (start, end) => {
    for (let i = start; i < end; i++)
      if (data[4 * i + 3] > 0) data[4 * i + 3] = (data[4 * i + 3] * coverage[i]) / 255;
  });
  return pixels;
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
