import { withAlpha, type Rgba } from '../../colour/rgba';
import type { Mesh } from '../../document/mesh';
import { checkFaceCount } from '../../document/mesh-checks';
import { InputError } from '../../errors';
import { pointAt } from '../../geometry/bezier';
import { boundsOf, longerSide, overlap } from '../../geometry/box';
import { multiply, type Matrix } from '../../geometry/matrix';
import { clamp } from '../../geometry/numbers';
import { clipOutline, formatOutline, outlineBounds, type Outline } from '../../geometry/outline';
import { gridMesh } from '../../mesh/builder';
import { recolour } from '../../mesh/colours';
import { curveAcross } from '../../mesh/quad-net';
import { composeMeshes } from '../../raster/compose';
import { colourIn } from '../../raster/paint-sampler';
import { paintView, type Canvas } from '../../raster/views';
import { count, type ImportedFile } from '../imported';
import { weld, type LoosePatch } from '../weld';
import { readColourSpace } from './colour-spaces';
import { ContentReader, type PaintedShading } from './content';
import { PdfObjects } from './objects';
import { boxOutline } from './pen';
import { readShading } from './shadings';
import { damaged, type Dictionary } from './syntax';

const luminanceOf = ([r, g, b, alpha]: Rgba): number => clamp(alpha * (0.3 * r + 0.59 * g + 0.11 * b), 0, 1);

/** `pageNumber` counts from 1. */
export function readPdfMeshes(bytes: Uint8Array, pageNumber: number): ImportedFile {
  const pdf = new PdfObjects(bytes);
  const pages = pdf.pages();
  if (pages.length === 0) throw damaged('it has no pages');
  const page = pages[pageNumber - 1] as Dictionary | undefined;
  if (!page) throw new InputError(`The PDF has no page ${pageNumber}: it has ${pages.length}.`);
  const { canvas, matrix } = pageSpace(pdf, page);
  const file: ImportedFile = {
    canvas,
    layers: [],
    skipped: new Map(),
    notes: new Set(),
    pages: pages.length,
  };

  const streams = pdf.list(page, 'Contents').map((stream) => pdf.bytes(stream));
  const content = new Uint8Array(streams.reduce((sum, { length }) => sum + length + 1, 0));
  streams.reduce((at, stream) => (content.set(stream, at), at + stream.length + 1), 0);

  for (const note of pdf.list(page, 'Annots')) if (pdf.get(note, 'AP')) count(file.skipped, 'annotation');

  let faces = 0;

  const patchesOf = (painted: PaintedShading): LoosePatch[] => {
    const space = readColourSpace(pdf, painted.shading.get('ColorSpace'), painted.resources);
    const patches = readShading(pdf, painted.shading, space, painted.matrix);
    if (space.note) file.notes.add(space.note);
    return patches;
  };
  for (const painted of new ContentReader(pdf, file).readPage(content, page.get('Resources'), matrix)) {
    const { shading, masks, opacity } = painted;
    let patches = patchesOf(painted);
    checkFaceCount((faces += patches.length));
    const box = pdf.numbers(shading, 'BBox');
    const clips = box.length === 4 ? [...painted.clips, boxOutline(box, painted.matrix)] : painted.clips;
    const clip = clips.length > 0 ? intersection(clips) : undefined;
    if (
      patches.length === 0 ||
      (clip && !(clip.length > 0 && overlap(outlineBounds(clip), boundsOf(patches.map(({ net }) => net)))))
    ) {
      count(file.skipped, 'empty or hidden mesh');
      continue;
    }
    const fade = (colour: Rgba): Rgba => withAlpha(colour, colour[3] * clamp(opacity, 0, 1));
    if (opacity < 1)
      patches = patches.map((patch) => ({ ...patch, colourAt: (u, v) => fade(patch.colourAt(u, v)) }));
    for (const mask of masks) {
      if (mask.length > 0) patches = masked(patches, mask.flatMap(patchesOf));
      else file.notes.add('A soft mask that is not itself a mesh is left off.');
    }
    const placed = (mesh: Mesh): Mesh => (clip ? { ...mesh, clip: formatOutline(clip) } : mesh);
    const background =
      painted.isPattern &&
      clip &&
      shading.has('Background') &&
      readColourSpace(pdf, shading.get('ColorSpace'), painted.resources);
    if (background)
      file.layers.push(
        placed(
          recolour(gridMesh(outlineBounds(clip), 1, 1), () =>
            fade(background.toRgba(pdf.numbers(shading, 'Background'))),
          ),
        ),
      );
    file.layers.push(placed(weld(patches)));
  }
  return file;
}

/** Smallest first, since its curves are the likeliest to survive. */
function intersection(clips: readonly Outline[]): Outline {
  return clips
    .toSorted((a, b) => longerSide(outlineBounds(a)) - longerSide(outlineBounds(b)))
    .reduce((sum, clip) => (sum.length > 0 ? clipOutline(sum, clip) : sum));
}

/** Patches have no alpha, so writers put it in a grey mesh of the same shape. Any other mask is drawn and sampled. */
function masked(patches: readonly LoosePatch[], mask: readonly LoosePatch[]): LoosePatch[] {
  const box = boundsOf(patches.map(({ net }) => net));
  const slack = 1e-4 * longerSide(box);
  if (
    mask.length === patches.length &&
    mask.every(({ net }, i) => net.every((value, k) => Math.abs(value - patches[i].net[k]) <= slack))
  ) {
    return patches.map(({ net, colourAt, colouring }, i) => ({
      net,
      colouring: mask[i].colouring === 'bilinear' ? colouring : 'any',
      colourAt: (u, v) => withAlpha(colourAt(u, v), colourAt(u, v)[3] * luminanceOf(mask[i].colourAt(u, v))),
    }));
  }
  if (mask.length === 0 || !(longerSide(box) > 0)) return [...patches];
  const { view } = paintView(box);
  const picture = { pixels: composeMeshes([weld(mask)], view, { clip: 'ignore' }), matrix: view.matrix };
  return patches.map(({ net, colourAt }) => ({
    net,
    colouring: 'any',
    colourAt: (u, v) =>
      withAlpha(
        colourAt(u, v),
        colourAt(u, v)[3] * luminanceOf(colourIn(picture, ...pointAt(curveAcross(net, u), v))),
      ),
  }));
}

/** The crop box, turned as the page asks, with y downward. */
function pageSpace(pdf: PdfObjects, page: Dictionary): { canvas: Canvas; matrix: Matrix } {
  const boxes = ['MediaBox', 'CropBox']
    .map((key) => pdf.numbers(page, key))
    .filter(({ length }) => length === 4)
    .map((corners) => boundsOf([corners]));
  const [left, bottom] = [Math.max(...boxes.map(({ x }) => x)), Math.max(...boxes.map(({ y }) => y))];
  const width = Math.min(...boxes.map((box) => box.x + box.width)) - left;
  const height = Math.min(...boxes.map((box) => box.y + box.height)) - bottom;
  if (!(width > 0 && height > 0 && width < 1e9 && height < 1e9)) throw damaged('the page has no size');
  const quarters = (pdf.number(page, 'Rotate', 0) / 90) & 3;
  const turns: Matrix[] = [
    [1, 0, 0, -1, 0, height],
    [0, 1, 1, 0, 0, 0],
    [-1, 0, 0, 1, width, 0],
    [0, -1, -1, 0, height, width],
  ];
  return {
    canvas: quarters % 2 ? { width: height, height: width } : { width, height },
    matrix: multiply(turns[quarters], [1, 0, 0, 1, -left, -bottom]),
  };
}
