import { parseCssColour } from '../colour/css';
import type { ContourDocument } from '../document/contour';
import { InputError } from '../errors';
import { decodeText } from '../formats/text';
import { OUTPUT_OPTIONS, runBatch } from './batch';
import type { Command } from './command';
import { CONTOUR_OPTIONS, documentFrom } from './contour-options';
import { readShape } from './read-shape';
import { writeContour } from './write-contour';

export const contourCommand: Command = {
  usage: 'contour FILE.svg... (-o FILE | --out-dir DIR) [options]',
  summary: 'Fills the union of the shapes in each SVG with a gradient that follows its outline inward.',
  options: { ...CONTOUR_OPTIONS, ...OUTPUT_OPTIONS },
  run(inputs, flags) {
    const document = documentFrom(flags);
    return runBatch(inputs, flags, 'svg', (job) => {
      const shape = readShape(job, document.on);
      if (document.feather !== 'fill') return writeContour(document, shape, job);
      const flat = inFlatColour(document, shape.paints);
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
function inFlatColour(document: ContourDocument, paints: readonly string[]): ContourDocument | undefined {
  const colour = paints.length === 1 ? parseCssColour(paints[0]) : undefined;
  if (!colour) return undefined;
  const stops = [0, 1].map((position) => ({ position, colour }));
  return { ...document, feather: 'ramp', ramp: { ...document.ramp, stops } };
}
