import { InputError } from '../errors';
import { longerSide, type Box } from '../geometry/box';
import { scaling } from '../geometry/matrix';
import { formatCount, LIMITS } from '../limits';
import type { View } from './pixels';

/** Pixels of an image fill beyond the outline, so that Figma's sampling never reaches the image's edge. */
const BLEED = 2;

export interface Canvas {
  width: number;
  height: number;
}

/** The scale that an image fill over the box can have: the one asked for, unless Figma's limit lowers it. */
export function fillScale(bounds: Box, wanted: number): number {
  return Math.min(wanted, (LIMITS.imageFillSide - 2 * BLEED - 2) / longerSide(bounds));
}

/** An image fill's pixels, aligned with the layer's own, and the box that they cover. */
export function fillView(bounds: Box, wantedScale: number): { view: View; box: Box } {
  const scale = fillScale(bounds, wantedScale);
  const left = Math.floor(bounds.x * scale) - BLEED;
  const top = Math.floor(bounds.y * scale) - BLEED;
  const width = Math.ceil((bounds.x + bounds.width) * scale) + BLEED - left;
  const height = Math.ceil((bounds.y + bounds.height) * scale) + BLEED - top;
  return {
    view: { width, height, matrix: [scale, 0, 0, scale, -left, -top] },
    box: { x: left / scale, y: top / scale, width: width / scale, height: height / scale },
  };
}

/** For a picture of a shape's paint, about `side` pixels across. */
export const paintView = (bounds: Box, side = 512): { view: View; box: Box } =>
  fillView(bounds, side / longerSide(bounds));

/** A whole canvas, for a file. */
export function canvasView(canvas: Canvas, scale: number): View {
  const width = Math.max(1, Math.round(canvas.width * scale));
  const height = Math.max(1, Math.round(canvas.height * scale));
  if (Math.max(width, height) > LIMITS.imageFileSide) {
    throw new InputError(
      `The picture would be ${formatCount(width)} x ${formatCount(height)} px, over the limit of ${formatCount(LIMITS.imageFileSide)} a side. Use a smaller scale.`,
    );
  }
  return { width, height, matrix: scaling(width / canvas.width, height / canvas.height) };
}
