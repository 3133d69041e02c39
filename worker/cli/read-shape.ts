import { InputError } from '../errors';
import { hasFill, hasStroke, outlineOfShapes, readSvg, strokeOutline } from '../formats/svg/read';
import { decodeText } from '../formats/text';
import { clipOutline, type Outline } from '../geometry/outline';
import type { Canvas } from '../raster/views';
import type { Job } from './batch';

const OUTLINE_TEXT = 'Convert the text to outlines first.';

export interface Shape {
  outline: Outline;
  canvas: Canvas;
  /** Each paint that the outline has, as the file spells it. */
  paints: string[];
}

/** All the fills or all the strokes of an SVG file, as one outline. */
export function readShape(
  { bytes, warn }: Pick<Job, 'bytes' | 'warn'>,
  on: 'fill' | 'stroke' = 'fill',
): Shape {
  const { shapes, canvas, skipped } = readSvg(decodeText(bytes));
  const painted = shapes.filter((shape) => (on === 'fill' ? hasFill : hasStroke)(shape) && shape.opacity > 0);
  if (painted.length === 0) {
    const what = on === 'fill' ? 'filled shape' : 'stroke';
    if (skipped.has('text')) throw new InputError(`The SVG holds live text and no ${what}. ${OUTLINE_TEXT}`);
    const advice = on === 'fill' ? ' Give it a fill, or outline its strokes.' : ' Leave out --on stroke.';
    throw new InputError(`The SVG has no ${what}.${shapes.length > 0 ? advice : ''}`);
  }
  for (const [name, count] of skipped)
    warn(`Left out: ${name} (${count}).${name === 'text' ? ` ${OUTLINE_TEXT}` : ''}`);
  if (painted.length < shapes.length)
    warn(`Left out: shapes without a ${on} (${shapes.length - painted.length}).`);
  return {
    canvas,
    outline: painted.flatMap((shape) =>
      shape.clips.reduce(clipOutline, on === 'fill' ? outlineOfShapes([shape]) : strokeOutline(shape)),
    ),
    paints: [...new Set(painted.map(({ style }) => style[on] ?? 'black'))],
  };
}
