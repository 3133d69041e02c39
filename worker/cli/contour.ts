import { parseCssColour } from '../colour/css';
import { bevelSettings, depthOf, raiseBevel } from '../contour/bevel';
import { facetsOf } from '../contour/facets';
import { contourField } from '../contour/field';
import { contourLayerCount, contourVectors } from '../contour/vector';
import type { ContourDocument } from '../document/contour';
import { writeDocument } from '../document/document';
import { InputError } from '../errors';
import { artworkToPdf } from '../formats/pdf/write-artwork';
import { encodePng } from '../formats/png';
import { hasStroke, readSvg, strokeOutline } from '../formats/svg/read';
import { artworkToSvg } from '../formats/svg/write-artwork';
import { decodeText } from '../formats/text';
import { clipOutline, formatOutline, type Outline } from '../geometry/outline';
import { boundsOf } from '../geometry/polygon';
import { clipPixels } from '../raster/clip';
import { rasteriseContour } from '../raster/contour';
import { supersample } from '../raster/supersample';
import { canvasView, type Canvas } from '../raster/views';
import { OUTPUT_OPTIONS, runBatch, type Job, type Result } from './batch';
import type { Command } from './command';
import { CONTOUR_OPTIONS, documentFrom } from './contour-options';
import { readShape } from './read-shape';

export const contourCommand: Command = {
  usage: 'contour FILE.svg... (-o FILE | --out-dir DIR) [options]',
  summary: 'Fills the union of the shapes in each SVG with a gradient that follows its outline inward.',
  options: { ...CONTOUR_OPTIONS, ...OUTPUT_OPTIONS },
  run(inputs, flags) {
    const document = documentFrom(flags);
    return runBatch(inputs, flags, 'svg', (job) => {
      const { outline, canvas } = document.on === 'stroke' ? readStrokes(job) : readShape(job);
      return exportContour(
        document.feather === 'fill' ? inOwnColour(document, job) : document,
        outline,
        canvas,
        job,
      );
    });
  },
};

function readStrokes({ bytes }: Job): { outline: Outline; canvas: Canvas } {
  const { shapes, canvas } = readSvg(decodeText(bytes));
  const stroked = shapes.filter((shape) => hasStroke(shape) && shape.opacity > 0);
  if (stroked.length === 0) throw new InputError('The SVG has no stroke. Leave out --on stroke.');
  return {
    canvas,
    outline: stroked.flatMap((shape) => shape.clips.reduce(clipOutline, strokeOutline(shape))),
  };
}

function inOwnColour(document: ContourDocument, { bytes }: Job): ContourDocument {
  const { shapes } = readSvg(decodeText(bytes));
  const unset = document.on === 'fill' ? 'black' : 'none';
  const paints = new Set(
    shapes.map(({ style }) => style[document.on] ?? unset).filter((paint) => paint !== 'none'),
  );
  const colour = paints.size === 1 ? parseCssColour([...paints][0]) : undefined;
  if (!colour)
    throw new InputError('--feather fill needs shapes of one flat colour. Use --feather ramp with --stops.');
  const stops = [0, 1].map((position) => ({ position, colour }));
  return { ...document, feather: 'ramp', ramp: { ...document.ramp, stops } };
}

export function exportContour(
  document: ContourDocument,
  outline: Outline,
  canvas: Canvas,
  { format, scale, warn }: Job,
): Result {
  const bevel = raiseBevel(outline, bevelSettings(document));
  const { facets, region, regionRings } = facetsOf(bevel, document);
  const { x, y, width, height } = boundsOf(regionRings);
  if (document.side !== 'inside' && Math.min(x, y, canvas.width - x - width, canvas.height - y - height) < 0)
    warn('The gradient reaches past the canvas, which cuts it off. Enlarge the viewBox, or lower --reach.');
  const report = {
    faces: facets.length,
    layers: contourLayerCount(bevel, document),
    depth: depthOf(bevel, document),
  };
  switch (format) {
    case 'svg':
      return { report, content: artworkToSvg(contourVectors(bevel, document), canvas) };
    case 'pdf':
      return { report, content: artworkToPdf(contourVectors(bevel, document), canvas) };
    case 'json':
      return {
        report,
        content: writeDocument({ ...document, shape: { canvas, paths: formatOutline(outline) } }),
      };
    case 'png': {
      const view = canvasView(canvas, scale);
      const field = contourField(bevel, document);
      const pixels = field.isSharp
        ? supersample((shifted) => rasteriseContour(field, shifted), view)
        : rasteriseContour(field, view);
      clipPixels(pixels, region, view, regionRings);
      return { report, content: encodePng(pixels) };
    }
  }
}
