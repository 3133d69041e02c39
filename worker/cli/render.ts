import { readDocument } from '../document/document';
import { InputError } from '../errors';
import { decodeText } from '../formats/text';
import { parseOutline } from '../geometry/outline';
import { OUTPUT_OPTIONS, runBatch } from './batch';
import type { Command } from './command';
import { exportContour } from './contour';
import { exportMeshes, LOOK_OPTIONS, lookFrom } from './export-meshes';

export const renderCommand: Command = {
  usage: 'render FILE.json|svg|pdf|ai... (-o FILE | --out-dir DIR) [options]',
  summary: "Draws a file's meshes, and nothing else of it, or writes them in another format.",
  options: { ...LOOK_OPTIONS, ...OUTPUT_OPTIONS },
  run(inputs, flags) {
    const look = lookFrom(flags);
    return runBatch(inputs, flags, 'png', (job) => {
      const document = readDocument(decodeText(job.bytes));
      if (document.kind === 'mesh') return exportMeshes(document, look, job);
      if (!document.shape) throw new InputError('These contour settings have no shape to fill.');
      return exportContour(document, parseOutline(document.shape.paths), document.shape.canvas, job);
    });
  },
};
