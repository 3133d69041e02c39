import { deflateSync } from 'node:zlib';
import { countLayers } from '../artwork/build';
import { bevelSettings, depthOf, raiseBevel, type Bevel } from '../contour/bevel';
import { facetsOf } from '../contour/facets';
import { contourField } from '../contour/field';
import { contourLayerCount, contourVectors } from '../contour/vector';
import type { ContourDocument } from '../document/contour';
import { writeDocument } from '../document/document';
import { artworkToPdf } from '../formats/pdf/write-artwork';
import { encodePng } from '../formats/png';
import { framedSvg } from '../formats/svg/rewrite';
import { artworkToSvg } from '../formats/svg/write-artwork';
import { boundsOf } from '../geometry/box';
import { formatOutline, type Outline } from '../geometry/outline';
import { clipPixels } from '../raster/clip';
import { rasteriseContour, smoothContour } from '../raster/contour';
import { fadedBy, type Pixels } from '../raster/pixels';
import { canvasView, type Canvas } from '../raster/views';
import type { Job, Result } from './batch';
import { drawSvg } from './read-picture';

interface Subject {
  outline: Outline;
  canvas: Canvas;
  /** The file that the outline comes from, if its own paint is feathered. */
  svg?: string;
}

export async function writeContour(document: ContourDocument, subject: Subject, job: Job): Promise<Result> {
  const { outline, canvas, svg } = subject;
  const bevel = raiseBevel(outline, bevelSettings(document));
  const { facets, regionRings } = facetsOf(bevel, document);
  const { x, y, width, height } = boundsOf(regionRings);
  if (document.side !== 'inside' && Math.min(x, y, canvas.width - x - width, canvas.height - y - height) < 0)
    job.warn(
      'The gradient reaches past the canvas, which cuts it off. Enlarge the viewBox, or lower --reach.',
    );
  const result = (content: Result['content'], layers = contourLayerCount(bevel, document)): Result => ({
    content,
    report: { faces: facets.length, layers, depth: depthOf(bevel, document) },
  });

  if (job.format === 'json')
    return result(writeDocument({ ...document, shape: { canvas, paths: formatOutline(outline) } }));
  if (job.format === 'png')
    return result(encodePng(await pixelsOf(bevel, document, subject, job.scale), deflateSync));
  const page = { x: 0, y: 0, ...canvas };
  const art = contourVectors(bevel, document, svg ? page : undefined);
  if (job.format === 'pdf') return result(artworkToPdf(art, canvas), countLayers(art));
  const ownPaint = svg && framedSvg(svg, page, canvas, document.on);
  return result(artworkToSvg(art, canvas, { ownPaint }), countLayers(art));
}

async function pixelsOf(
  bevel: Bevel,
  document: ContourDocument,
  { canvas, svg }: Subject,
  scale: number,
): Promise<Pixels> {
  const { region, regionRings } = facetsOf(bevel, document);
  const view = canvasView(canvas, scale);
  const pixels = smoothContour(contourField(bevel, document), view, rasteriseContour);
  clipPixels(pixels, region, view, regionRings);
  if (!svg) return pixels;
  return fadedBy(await drawSvg(framedSvg(svg, { x: 0, y: 0, ...canvas }, view, document.on)), pixels);
}
