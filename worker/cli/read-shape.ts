import { InputError } from '../errors';
import { hasFill, outlineOfShapes, readSvg } from '../formats/svg/read';
import { decodeText } from '../formats/text';
import { clipOutline, type Outline } from '../geometry/outline';
import type { Canvas } from '../raster/views';
import type { Job } from './batch';

const OUTLINE_TEXT = 'Convert the text to outlines first.';

/** All the filled shapes of an SVG file, as one outline. */
export function readShape({ bytes, warn }: Job): { outline: Outline; canvas: Canvas } {
  const { shapes, canvas, skipped } = readSvg(decodeText(bytes));
  const filled = shapes.filter((shape) => hasFill(shape) && shape.opacity > 0);
  if (filled.length === 0) {
    if (skipped.has('text'))
      throw new InputError(`The SVG holds live text and no filled shape. ${OUTLINE_TEXT}`);
    throw new InputError(
      `The SVG has no filled shape.${shapes.length > 0 ? ' Give it a fill, or outline its strokes.' : ''}`,
    );
  }
  for (const [name, count] of skipped)
    warn(`Left out: ${name} (${count}).${name === 'text' ? ` ${OUTLINE_TEXT}` : ''}`);
  if (filled.length < shapes.length)
    warn(`Left out: shapes without a fill (${shapes.length - filled.length}).`);
  return {
    canvas,
    outline: filled.flatMap((shape) => shape.clips.reduce(clipOutline, outlineOfShapes([shape]))),
  };
}
