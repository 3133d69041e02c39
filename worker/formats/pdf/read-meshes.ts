import { countFaces, type Mesh } from '../../document/mesh';
import { checkFaceCount } from '../../document/mesh-checks';
import { InputError } from '../../errors';
import { boundsOf, overlap } from '../../geometry/box';
import { IDENTITY, multiply, type Matrix } from '../../geometry/matrix';
import { formatOutline, outlineBounds } from '../../geometry/outline';
import { netOfCurves } from '../../mesh/quad-net';
import type { Canvas } from '../../raster/views';
import { count, type ImportedFile } from '../imported';
import { weld } from '../weld';
import { readColourSpace } from './colour-spaces';
import { ContentReader } from './content';
import type { Painted } from './graphics-state';
import { PdfObjects } from './objects';
import { boxOutline, intersection } from './pen';
import { readShading } from './shadings';
import { faded, MaskReader } from './soft-masks';
import { damaged, type Dictionary } from './syntax';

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
  const masks = new MaskReader(pdf, file.notes);
  for (const painted of new ContentReader(pdf, file).readPage(content, page.get('Resources'), matrix)) {
    const meshes = meshesFor(pdf, painted, masks, file.notes);
    if (meshes.length === 0) count(file.skipped, 'empty or hidden mesh');
    checkFaceCount((faces += countFaces(meshes)));
    file.layers.push(...meshes);
  }
  return file;
}

/** The shading's mesh, over another for its background if it has one. */
function meshesFor(
  pdf: PdfObjects,
  { shading, resources, matrix, clips, opacity, masks, isPattern }: Painted,
  reader: MaskReader,
  notes: Set<string>,
): Mesh[] {
  if (!shading) return [];
  const space = readColourSpace(pdf, shading.get('ColorSpace'), resources);
  if (space.note) notes.add(space.note);
  const parts = [readShading(pdf, shading, space, matrix)];
  if (isPattern && shading.has('Background')) {
    const { x, y, width, height } = outlineBounds(intersection(clips));
    const [{ path }] = boxOutline([x, y, x + width, y + height], IDENTITY);
    const colour = space.toRgba(pdf.numbers(shading, 'Background'));
    if (width > 0 && height > 0)
      parts.unshift([{ net: netOfCurves(path[0].curves), colourAt: () => colour, colouring: 'bilinear' }]);
  }
  return parts.flatMap((part) => {
    let patches = opacity < 1 ? part.map((patch) => faded(patch, true, () => Math.max(0, opacity))) : part;
    const windows = [...clips];
    for (const mask of masks) {
      const masked = reader.apply(mask, patches);
      patches = masked.patches;
      windows.push(...masked.clips);
    }
    if (patches.length === 0) return [];
    if (windows.length === 0) return [weld(patches)];
    const clip = intersection(windows);
    const isSeen = clip.length > 0 && overlap(outlineBounds(clip), boundsOf(patches.map(({ net }) => net)));
    return isSeen ? [{ ...weld(patches), clip: formatOutline(clip) }] : [];
  });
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
