/** Which outlines of a many-coloured file get a contour: `--shapes` and `--knock-out`. */
import { parseCssColour } from '../colour/css';
import { colourGap, toHex, withAlpha, type Rgba } from '../colour/rgba';
import { InputError } from '../errors';
import type { Part } from '../formats/svg/parts';
import { overlap } from '../geometry/box';
import { areaOf, isHair, splitOutline, withCurves } from '../geometry/cut';
import { outlineBounds, type Outline } from '../geometry/outline';
import type { Job } from './batch';
import { UsageError, type Flags, type Option } from './command';
import type { Shape } from './read-shape';

export const SHAPES = ['union', 'each'] as const;

export const SHAPE_OPTIONS: Record<string, Option> = {
  shapes: {
    value: 'union|each',
    help: 'one outline for the file, or the visible part of each shape (union)',
  },
  'knock-out': { value: 'COLOUR', help: 'shapes of this colour cut holes in those under them' },
};

export interface ShapeChoice {
  shapes: (typeof SHAPES)[number] | undefined;
  knockOut: Rgba | undefined;
}

/** Tools round colours differently, and some write white as #fefefe. */
const SAME_COLOUR = 2.5 / 255;
/** A shape is swallowed if more than this share of it lies on shapes of other paints. */
const SWALLOWED = 0.5;
/** Only so many of the top shapes are tried, since the answer only decides on a warning. */
const MAX_TRIED = 50;
const MAX_COLOURS_NAMED = 8;

export function shapeChoiceFrom(flags: Flags): ShapeChoice {
  const text = flags.text('knock-out');
  const knockOut = text === undefined ? undefined : parseCssColour(text);
  if (text !== undefined && !knockOut) throw new UsageError(`--knock-out: "${text}" is not a colour.`);
  return { shapes: flags.choice('shapes', SHAPES), knockOut };
}

const hasColour = ({ paint }: Part, colour: Rgba): boolean =>
  paint.kind === 'flat' && colourGap(withAlpha(paint.colour, 1), withAlpha(colour, 1)) < SAME_COLOUR;

function arePaintedAlike(a: Part, b: Part): boolean {
  if (a.paint.kind === 'flat') return hasColour(b, a.paint.colour);
  return a.shape.style[a.role] === b.shape.style[b.role];
}

/** The parts that get the gradient, each cut to what is left of it. With `each` they do not overlap, and each is one path. */
export function chosenParts(
  { parts, on }: Shape,
  { shapes, knockOut }: ShapeChoice,
  warn: Job['warn'],
): Part[] {
  const knocksOut = (part: Part): boolean => knockOut !== undefined && hasColour(part, knockOut);
  if (knockOut && !parts.some(knocksOut)) warn(noSuchColour(knockOut, parts));
  const cutters = parts.flatMap((part, order) =>
    knocksOut(part) || (shapes === 'each' && part.role === on)
      ? [{ order, outline: part.outline, box: outlineBounds(part.outline) }]
      : [],
  );
  const chosen = parts.flatMap((part, order) => {
    if (part.role !== on || knocksOut(part)) return [];
    const box = outlineBounds(part.outline);
    const above = cutters.filter((cutter) => cutter.order > order && overlap(cutter.box, box));
    const { outside } = splitOutline(
      part.outline,
      above.flatMap(({ outline }) => outline),
    );
    if (outside === part.outline) return shapes === 'each' && isHair(outside) ? [] : [part];
    return !isHair(outside) ? [{ ...part, outline: withCurves(outside) }] : [];
  });
  if (chosen.length === 0)
    throw new InputError('--knock-out leaves nothing of the SVG. Name another colour.');
  const swallowed = shapes === undefined ? swallowedPart(chosen) : undefined;
  if (swallowed) {
    const colour = swallowed.paint.kind === 'flat' ? `'${toHex(swallowed.paint.colour)}'` : 'COLOUR';
    warn(
      `The union of the shapes swallows one that lies on others. Keep it with --shapes each, or cut it out with --knock-out ${colour}.`,
    );
  }
  return chosen;
}

function noSuchColour(colour: Rgba, parts: readonly Part[]): string {
  const colours = new Set(parts.flatMap(({ paint }) => (paint.kind === 'flat' ? [toHex(paint.colour)] : [])));
  const named = [...colours].slice(0, MAX_COLOURS_NAMED).join(', ');
  return `No shape is ${toHex(colour)}, so --knock-out cuts nothing. The SVG has ${named || 'no flat colour'}.`;
}

function swallowedPart(parts: readonly Part[]): Part | undefined {
  const outlinesOf = (some: readonly Part[]): Outline => some.flatMap(({ outline }) => outline);
  for (let k = parts.length - 1; k > 0 && k >= parts.length - MAX_TRIED; k--) {
    const unlike = parts.slice(0, k).filter((other) => !arePaintedAlike(parts[k], other));
    const { inside } = splitOutline(parts[k].outline, outlinesOf(unlike));
    if (inside.length > 0 && areaOf(inside) > SWALLOWED * areaOf(parts[k].outline)) return parts[k];
  }
  return undefined;
}
