/** Draws one effect, for the screen or for an image fill. */
import type { ContourField } from '../contour/field';
import type { Form } from '../forms/form';
import type { Box } from '../geometry/box';
import { multiply, translation, type Matrix } from '../geometry/matrix';
import { fadedBy, type Pixels, type View } from '../raster/pixels';
import { canvasOf, context2d, type Renderer } from '../render/renderer';
import type { PaintPicture } from './own-paint';

export interface PaintedForm {
  form: Form;
  /** The same for forms that give the same picture, if that is known. */
  key?: string;
  /** The layer's own paint, if the effect feathers that. */
  paint?: PaintPicture;
}

/** Edges are smoothed by drawing the preview this many times as large. */
const OVERSIZE = 2;

export function imagePixels(renderer: Renderer, { form, paint }: PaintedForm, view: View): Pixels {
  const pixels = form.pixels(view, (...args) => renderer.pixels(...args));
  if (!paint) return pixels;
  const context = context2d(view.width, view.height);
  drawPaint(context, paint, view.matrix);
  const { data } = context.getImageData(0, 0, view.width, view.height);
  return fadedBy({ ...pixels, data }, pixels);
}

export function drawPaint(
  context: OffscreenCanvasRenderingContext2D,
  { canvas, box }: PaintPicture,
  matrix: Matrix,
): void {
  context.setTransform(...matrix);
  context.drawImage(canvas, box.x, box.y, box.width, box.height);
}

/** The part `box` of a screen onto which `matrix` maps the layer. Without a field it is drawn point by point. */
export function screenPicture(
  renderer: Renderer,
  { form, paint }: PaintedForm,
  field: ContourField | undefined,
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
