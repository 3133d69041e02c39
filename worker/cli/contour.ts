import { colourGap, withAlpha } from '../colour/rgba';
import type { ContourDocument } from '../document/contour';
import { InputError } from '../errors';
import { fadingMasksOf, type Part } from '../formats/svg/parts';
import { decodeText } from '../formats/text';
import { OUTPUT_OPTIONS, runBatch } from './batch';
import type { Command } from './command';
import { CONTOUR_OPTIONS, documentFrom } from './contour-options';
import { chosenParts, SHAPE_OPTIONS, shapeChoiceFrom } from './contour-shapes';
import { readShape } from './read-shape';
import { writeContour } from './write-contour';

export const contourCommand: Command = {
  usage: 'contour FILE.svg... (-o FILE | --out-dir DIR) [options]',
  summary: 'Fills the union of the shapes in each SVG with a gradient that follows its outline inward.',
  options: { ...CONTOUR_OPTIONS, ...SHAPE_OPTIONS, ...OUTPUT_OPTIONS },
  run(inputs, flags) {
    const given = documentFrom(flags);
    const choice = shapeChoiceFrom(flags);
    return runBatch(inputs, flags, 'svg', (job) => {
      const file = readShape(job, flags.has('on') ? given.on : undefined);
      const document = { ...given, on: file.on };
      const parts = chosenParts(file, choice, job.warn);
      const shape = { canvas: file.canvas, outline: parts.flatMap(({ outline }) => outline) };
      if (document.feather !== 'fill') return writeContour(document, shape, job);
      const flat = inFlatColour(document, parts);
      if (flat) return writeContour(flat, shape, job);
      if (document.side !== 'inside' || job.format === 'pdf' || job.format === 'json')
        throw new InputError(
          '--feather fill fades gradients and mixed colours only inside, and only as SVG or PNG. Use --feather ramp with --stops.',
        );
      return writeContour(document, { ...shape, svg: decodeText(job.bytes) }, job);
    });
  },
};

/** One flat colour is a ramp like any other, which every format can hold. */
function inFlatColour(document: ContourDocument, parts: readonly Part[]): ContourDocument | undefined {
  const colours = parts.map(({ paint, shape }) =>
    paint.kind === 'flat' && fadingMasksOf(shape).length === 0
      ? withAlpha(paint.colour, paint.colour[3] * shape.opacity)
      : undefined,
  );
  const [colour] = colours;
  if (!colour || !colours.every((other) => other && colourGap(other, colour) === 0)) return undefined;
  const stops = [0, 1].map((position) => ({ position, colour }));
  return { ...document, feather: 'ramp', ramp: { ...document.ramp, stops } };
}
