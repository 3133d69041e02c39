import { InputError } from '../errors';
import type { SvgDrawing } from '../formats/svg/drawing';
import { ROLES, type Role } from '../formats/svg/paints';
import { partsOf, unmaskedOutline, type Part } from '../formats/svg/parts';
import { readSvg } from '../formats/svg/read';
import { decodeText } from '../formats/text';
import { areaOf } from '../geometry/cut';
import { longerSide, overlap } from '../geometry/box';
import { outlineBounds, type Outline } from '../geometry/outline';
import type { Canvas } from '../raster/views';
import type { Job } from './batch';

const OUTLINE_TEXT = 'Convert the text to outlines first.';

type Input = Pick<Job, 'bytes' | 'warn'>;

/** The fills and strokes of an SVG file that can be seen, in paint order. All else that would show is warned of. */
export function readParts({ bytes, warn }: Input): { drawing: SvgDrawing; parts: Part[] } {
  const drawing = readSvg(decodeText(bytes));
  const { shapes, canvas, skipped } = drawing;
  const parts = partsOf(shapes).filter(enclosesArea);
  if (parts.length === 0) {
    if (skipped.has('text')) throw new InputError(`The SVG holds live text and no shape. ${OUTLINE_TEXT}`);
    const unread = skipped.size > 0 ? ` Left out: ${[...skipped.keys()].join(', ')}.` : '';
    if (partsOf(shapes).length > 0)
      throw new InputError('The outline encloses no area. Draw a closed shape.');
    throw new InputError(`The SVG has no filled shape and no stroke.${unread}`);
  }
  for (const [name, count] of skipped)
    warn(`Left out: ${name} (${count}).${name === 'text' ? ` ${OUTLINE_TEXT}` : ''}`);
  if (!parts.some(({ outline }) => overlap(outlineBounds(outline), { x: 0, y: 0, ...canvas })))
    warn('Every shape lies outside the page, so the picture is empty.');
  return { drawing, parts };
}

/** A straight path has a fill unless it says otherwise, but nothing of that shows. Any other is left to later steps. */
function enclosesArea({ role, outline }: Part): boolean {
  const isShort = outline.every(({ path }) => path.every(({ curves }) => curves.length <= 2));
  return role === 'stroke' || !isShort || areaOf(outline) > (1e-6 * longerSide(outlineBounds(outline))) ** 2;
}

export interface Shape {
  /** The union of the parts. */
  outline: Outline;
  canvas: Canvas;
  /** Whether the outline is of the file's fills or its strokes. */
  on: Role;
  /** All of the file's, of either role, each cut to where its masks let any of it through. */
  parts: Part[];
}

/** All the fills or all the strokes of an SVG file, as one outline. Without `role`, a file with no fill gives its strokes. */
export function readShape(input: Input, role?: Role): Shape {
  const { drawing, parts: unmasked } = readParts(input);
  const parts = unmasked
    .map((part) => ({ ...part, outline: unmaskedOutline(part) }))
    .filter(({ outline }) => outline.length > 0);
  const on = role ?? ROLES.find((each) => parts.some((part) => part.role === each)) ?? 'fill';
  const used = parts.filter((part) => part.role === on);
  if (used.length === 0) {
    const advice = role && parts.length > 0 ? ` Leave out --on ${role}.` : '';
    throw new InputError(`The SVG has no ${on === 'fill' ? 'filled shape' : 'stroke'}.${advice}`);
  }
  return { canvas: drawing.canvas, on, parts, outline: used.flatMap(({ outline }) => outline) };
}

/** For a result that has nothing of the other role. `isStated` if the user chose this one. */
export function warnOfOtherRole({ parts, on }: Shape, isStated: boolean, warn: Job['warn']): void {
  const shapesOf = (some: readonly Part[]): number => new Set(some.map(({ shape }) => shape)).size;
  const without = shapesOf(parts) - shapesOf(parts.filter(({ role }) => role === on));
  const outlined = parts.length - shapesOf(parts);
  if (without > 0) warn(`Left out: shapes without a ${on} (${without}).`);
  if (outlined > 0 && !isStated)
    warn(`Left out: strokes of filled shapes (${outlined}). --on stroke works on those.`);
}
