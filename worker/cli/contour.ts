import { effectsOf } from '../document/effects';
import { OUTPUT_OPTIONS, runBatch } from './batch';
import type { Command } from './command';
import { CONTOUR_OPTIONS, documentFrom } from './contour-options';
import { SHAPE_OPTIONS, shapeChoiceFrom } from './contour-shapes';
import { readSubject } from './read-subject';
import { writeContour } from './write-contour';

export const contourCommand: Command = {
  usage: 'contour FILE.svg... (-o FILE | --out-dir DIR) [options]',
  summary: 'Fills the shapes of each SVG with a gradient that follows their outline inward.',
  options: {
    ...CONTOUR_OPTIONS,
    ...SHAPE_OPTIONS,
    overhang: { help: 'grow the canvas to hold a gradient that reaches out of it' },
    ...OUTPUT_OPTIONS,
  },
  run(inputs, flags) {
    const given = documentFrom(flags);
    const roles = effectsOf(given).map(({ on, direction }, i) =>
      flags.groups[i].has('on') || direction ? on : undefined,
    );
    const choice = shapeChoiceFrom(flags);
    return runBatch(inputs, flags, 'svg', (job) => {
      const { document, subject } = readSubject(job, given, roles, choice);
      return writeContour(document, subject, job, flags.has('overhang'));
    });
  },
};
