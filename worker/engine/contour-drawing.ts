/** Draws contour gradients for the screen and for image fills. */
import type { Bevel } from '../contour/bevel';
import { facetsOf } from '../contour/facets';
import { contourField, CORNER, type ContourField } from '../contour/field';
import { reliefField, type Orbit } from '../contour/relief';
import type { ContourDocument } from '../document/contour';
import { boundsOf, growBox, wholePixels, type Box } from '../geometry/box';
import { fitInto, IDENTITY, multiply, transformPoints, translation, type Matrix } from '../geometry/matrix';
import { ringOf, type Ring } from '../geometry/polygon';
import { smoothContour } from '../raster/contour';
import { fadedBy, type Pixels, type View } from '../raster/pixels';
import type { Canvas } from '../raster/views';
import { canvasOf, context2d, type Renderer } from '../render/renderer';

export interface Placed {
  bevel: Bevel;
  document: ContourDocument;
  /** From the layer's coordinates to the page's. */
  transform: Matrix;
  /** The layer's own fill, if that is feathered, and what it covers. */
  paint?: { picture: ImageBitmap; box: Box };
}

export type PreviewMode = { kind: 'colour' | 'faces' } | ({ kind: 'relief' } & Orbit);

/** As a share of the preview's shorter side. */
const PADDING = 0.09;
/** Edges are smoothed by drawing the preview this many times as large. */
const OVERSIZE = 2;

export function imagePixels(renderer: Renderer, { bevel, document, paint }: Placed, view: View): Pixels {
  const pixels = smoothContour(contourField(bevel, document), view, (...args) => renderer.pixels(...args));
  if (!paint) return pixels;
  const context = context2d(view.width, view.height);
  drawPaint(context, paint, view.matrix);
  const { data } = context.getImageData(0, 0, view.width, view.height);
  return fadedBy({ ...pixels, data }, pixels);
}

function drawPaint(
  context: OffscreenCanvasRenderingContext2D,
  { picture, box }: Required<Placed>['paint'],
  matrix: Matrix,
): void {
  context.setTransform(...matrix);
  context.drawImage(picture, box.x, box.y, box.width, box.height);
}

/** The shapes as they lie on the page, fitted into a picture of the given size. */
export function drawPreview(
  renderer: Renderer,
  shapes: readonly Placed[],
  look: PreviewMode,
  { width, height }: Canvas,
): ImageBitmap {
  const context = context2d(width, height);
  const drawings = shapes.map((placed) => {
    const { bevel, document } = placed;
    if (look.kind !== 'relief') {
      const clip = facetsOf(bevel, document).regionRings;
      return { ...placed, field: contourField(bevel, document), extent: clip, clip };
    }
    const field = reliefField(bevel, document, look);
    const extent = [[...field.triangles.filter((_, i) => i % CORNER < 2)]];
    return { ...placed, field, extent, clip: undefined, paint: undefined };
  });
  const whole = boundsOf(
    drawings.flatMap(({ extent, transform }) => extent.map((ring) => transformPoints(transform, ring))),
  );
  const fit = fitInto(whole, width, height, PADDING * Math.min(width, height));
  for (const { bevel, document, transform, field, extent, clip, paint } of drawings) {
    const matrix = multiply(fit, transform);
    const box = wholePixels(growBox(boundsOf(extent.map((ring) => transformPoints(matrix, ring))), 1));
    const region = pathOf(clip ?? [ringOf(box)], clip ? matrix : IDENTITY);
    fillWith(context, region, pictureOf(renderer, field, paint, matrix, box), box);
    if (look.kind !== 'faces') continue;
    const faces = facetsOf(bevel, document)
      .footprints()
      .map(({ ring }) => ring);
    Object.assign(context, {
      fillStyle: '#fff6',
      strokeStyle: '#000a',
      lineWidth: Math.max(0.5, width / 900),
    });
    context.fill(region);
    context.stroke(pathOf(faces, matrix));
  }
  return context.canvas.transferToImageBitmap();
}

/** A worker's canvas antialiases a fill, but not a clip. */
function fillWith(
  context: OffscreenCanvasRenderingContext2D,
  region: Path2D,
  picture: OffscreenCanvas,
  box: Box,
): void {
  const pattern = context.createPattern(picture, 'no-repeat');
  pattern?.setTransform({ a: box.width / picture.width, d: box.height / picture.height, e: box.x, f: box.y });
  context.fillStyle = pattern ?? 'transparent';
  context.fill(region);
}

function pictureOf(
  renderer: Renderer,
  field: ContourField,
  paint: Placed['paint'],
  matrix: Matrix,
  box: Box,
): OffscreenCanvas {
  const zoom = field.isSharp ? OVERSIZE : 1;
  const view: View = {
    width: zoom * box.width,
    height: zoom * box.height,
    matrix: multiply([zoom, 0, 0, zoom, 0, 0], translation(-box.x, -box.y), matrix),
  };
  if (!paint) return renderer.canvas(field, view);
  const canvas = canvasOf(renderer.pixels(field, view));
  const context = canvas.getContext('2d');
  if (context)
    drawPaint(Object.assign(context, { globalCompositeOperation: 'source-in' }), paint, view.matrix);
  return canvas;
}

function pathOf(rings: readonly Ring[], matrix: Matrix): Path2D {
  const path = new Path2D();
  for (const ring of rings) {
    const points = transformPoints(matrix, ring);
    path.moveTo(points[0], points[1]);
    for (let i = 2; i < points.length; i += 2) path.lineTo(points[i], points[i + 1]);
    path.lineTo(points[0], points[1]);
  }
  return path;
}
