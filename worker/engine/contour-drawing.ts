/** Draws contour gradients for the screen and for image fills. */
import { CORNER, type ContourField } from '../contour/field';
import type { Orbit } from '../contour/relief';
import type { Form } from '../forms/form';
import { stacked } from '../forms/forms';
import { boundsOf, growBox, wholePixels, type Box } from '../geometry/box';
import { fitInto, IDENTITY, multiply, transformPoints, translation, type Matrix } from '../geometry/matrix';
import { ringOf, type Ring } from '../geometry/polygon';
import { fadedBy, type Pixels, type View } from '../raster/pixels';
import type { Canvas } from '../raster/views';
import { canvasOf, context2d, type Renderer } from '../render/renderer';

/** A picture of the layer's own paint, to be feathered, and what it covers. */
export interface OwnPaint {
  picture: ImageBitmap;
  box: Box;
}

export interface Placed {
  /** One for each effect. */
  forms: Form[];
  /** From the layer's coordinates to the page's. */
  transform: Matrix;
  paint?: OwnPaint;
}

export type PreviewMode = { kind: 'colour' | 'faces' } | ({ kind: 'relief' } & Orbit);

/** As a share of the preview's shorter side. */
const PADDING = 0.09;
/** Edges are smoothed by drawing the preview this many times as large. */
const OVERSIZE = 2;

export function imagePixels(renderer: Renderer, form: Form, paint: OwnPaint | undefined, view: View): Pixels {
  const pixels = form.pixels(view, (...args) => renderer.pixels(...args));
  if (!paint || form.document.feather !== 'fill') return pixels;
  const context = context2d(view.width, view.height);
  drawPaint(context, paint, view.matrix);
  const { data } = context.getImageData(0, 0, view.width, view.height);
  return fadedBy({ ...pixels, data }, pixels);
}

function drawPaint(
  context: OffscreenCanvasRenderingContext2D,
  { picture, box }: OwnPaint,
  matrix: Matrix,
): void {
  context.setTransform(...matrix);
  context.drawImage(picture, box.x, box.y, box.width, box.height);
}

/** One effect of one layer. Without a field it is drawn point by point. */
interface Drawing extends Omit<Placed, 'forms'> {
  form: Form;
  field?: ContourField;
  extent: Ring[];
}

/** The shapes as they lie on the page, fitted into a picture of the given size. */
export function drawPreview(
  renderer: Renderer,
  shapes: readonly Placed[],
  look: PreviewMode,
  { width, height }: Canvas,
): ImageBitmap {
  const context = context2d(width, height);
  const drawings = shapes.flatMap(({ forms, transform, paint }) =>
    stacked(forms).map((form): Drawing => {
      if (look.kind === 'relief') {
        const field = form.relief(look);
        return { form, transform, field, extent: [ringOf(cornerBounds(field))] };
      }
      const own = form.document.feather === 'fill' ? paint : undefined;
      return { form, transform, field: form.field?.(), extent: form.regionRings, paint: own };
    }),
  );
  const whole = boundsOf(
    drawings.flatMap(({ extent, transform }) => extent.map((ring) => transformPoints(transform, ring))),
  );
  const fit = fitInto(whole, width, height, PADDING * Math.min(width, height));
  for (const drawing of drawings) {
    const { form, transform, extent } = drawing;
    const matrix = multiply(fit, transform);
    const box = wholePixels(growBox(boundsOf(extent.map((ring) => transformPoints(matrix, ring))), 1));
    const region = look.kind === 'relief' ? pathOf([ringOf(box)], IDENTITY) : pathOf(extent, matrix);
    const { opacity = 1, blend = 'source-over' } = form.document;
    context.save();
    Object.assign(context, { globalAlpha: opacity, globalCompositeOperation: blend });
    fillWith(context, region, pictureOf(renderer, drawing, matrix, box), box);
    context.restore();
    if (look.kind !== 'faces') continue;
    Object.assign(context, {
      fillStyle: '#fff6',
      strokeStyle: '#000a',
      lineWidth: Math.max(0.5, width / 900),
    });
    context.fill(region);
    context.stroke(pathOf(form.wires(), matrix));
  }
  return context.canvas.transferToImageBitmap();
}

function cornerBounds({ triangles }: ContourField): Box {
  const points: number[] = [];
  for (let i = 0; i < triangles.length; i += CORNER) points.push(triangles[i], triangles[i + 1]);
  return boundsOf([points]);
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
  { form, field, paint }: Drawing,
  matrix: Matrix,
  box: Box,
): OffscreenCanvas {
  const zoom = field?.isSharp ? OVERSIZE : 1;
  const view: View = {
    width: zoom * box.width,
    height: zoom * box.height,
    matrix: multiply([zoom, 0, 0, zoom, 0, 0], translation(-box.x, -box.y), matrix),
  };
  if (field && !paint) return renderer.canvas(field, view);
  const canvas = canvasOf(field ? renderer.pixels(field, view) : form.pixels(view));
  const context = canvas.getContext('2d');
  if (context && paint)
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
