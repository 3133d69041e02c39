/** Reads from an SVG what a contour's effects need of it. */
import { colourGap, withAlpha } from '../colour/rgba';
import type { StrokeLine } from '../contour/strand';
import type { ContourDocument } from '../document/contour';
import { singleEffects, withEffects } from '../document/effects';
import { InputError } from '../errors';
import type { Role } from '../formats/svg/paints';
import { fadingMasksOf, strokeOf, type Part } from '../formats/svg/parts';
import { decodeText } from '../formats/text';
import type { Outline } from '../geometry/outline';
import { transformPath } from '../geometry/path';
import type { Job } from './batch';
import { chosenParts, type ShapeChoice } from './contour-shapes';
import { readShape, warnOfOtherRole } from './read-shape';
import type { Subject } from './write-contour';

/** `roles` has each effect's, if it was stated. Returns the document as it applies to this file. */
export function readSubject(
  job: Job,
  given: ContourDocument,
  roles: readonly (Role | undefined)[],
  choice: ShapeChoice,
): { document: ContourDocument; subject: Subject } {
  const file = readShape(job, roles[0]);
  const usual = file.parts.some(({ role }) => role === 'fill') ? 'fill' : 'stroke';
  const otherRole = roles.map((role) => role ?? usual).find((role) => role !== file.on);
  if (!otherRole && !singleEffects(given).some(({ isOver }) => isOver))
    warnOfOtherRole(file, roles[0] !== undefined, job.warn);
  const parts = chosenParts(file, choice, job.warn);
  // The file has had its warnings.
  const quiet = { ...job, warn: () => undefined };
  const otherParts = otherRole && chosenParts(readShape(quiet, otherRole), choice, quiet.warn);
  const partsOn = (role: Role): Part[] => (role === file.on ? parts : (otherParts ?? []));

  const effects = singleEffects(given).map((effect, i) => {
    const placed = { ...effect, on: roles[i] ?? usual };
    return placed.feather === 'fill' ? inFlatColour(placed, partsOn(placed.on)) : placed;
  });
  return {
    document: withEffects(given, effects),
    subject: {
      canvas: file.canvas,
      outline: outlineOf(parts),
      otherOutline: otherParts && outlineOf(otherParts),
      isEach: (choice.shapes === 'each' && Math.max(parts.length, otherParts?.length ?? 0) > 1) || undefined,
      lines: partsOn('stroke').map(centreLineOf),
      svg: needsArtwork(effects, job) ? decodeText(job.bytes) : undefined,
    },
  };
}

const outlineOf = (parts: readonly Part[]): Outline => parts.flatMap(({ outline }) => outline);

function needsArtwork(effects: readonly ContourDocument[], { format, warn }: Job): boolean {
  const canFeather = format === 'svg' || format === 'png';
  const feathered = effects.filter(({ feather }) => feather === 'fill');
  if (feathered.some(({ side }) => side !== 'inside' || !canFeather))
    throw new InputError(
      '--feather fill fades gradients and mixed colours only inside, and only as SVG or PNG. Use --feather ramp with --stops.',
    );
  const isOver = effects.some((effect) => effect.isOver);
  if (isOver && format === 'json')
    warn('A document cannot keep the file’s own artwork, so this has the gradient alone.');
  return format !== 'json' && (isOver || feathered.length > 0);
}

/** On the canvas. A pen that is stretched gets its mean width. */
function centreLineOf({ shape }: Part): StrokeLine {
  const { width, cap, join, miterLimit } = strokeOf(shape);
  const [a, b, c, d] = shape.matrix;
  const scale =
    shape.style['vector-effect'] === 'non-scaling-stroke' ? 1 : Math.sqrt(Math.abs(a * d - b * c));
  return {
    path: transformPath(shape.matrix, shape.path),
    width: scale * width,
    cap,
    join,
    miterLimit: miterLimit || 4,
  };
}

/** One flat colour is a ramp like any other, which every format can hold. */
function inFlatColour(document: ContourDocument, parts: readonly Part[]): ContourDocument {
  const colours = parts.map(({ paint, shape }) =>
    paint.kind === 'flat' && fadingMasksOf(shape).length === 0
      ? withAlpha(paint.colour, paint.colour[3] * shape.opacity)
      : undefined,
  );
  const [colour] = colours;
  if (!colour || !colours.every((other) => other && colourGap(other, colour) === 0)) return document;
  const stops = [0, 1].map((position) => ({ position, colour }));
  return { ...document, feather: 'ramp', ramp: { ...document.ramp, stops } };
}
