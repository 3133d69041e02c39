import { meshDocument, type MeshDocument } from '../document/mesh';
import { InputError } from '../errors';
import { meshesOf, remarksOn } from '../formats/imported';
import { withOverhang } from '../formats/overhang';
import { readMeshFile } from '../formats/read-file';
import { readJoined } from '../mesh/join-rims';
import { OUTPUT_OPTIONS, runBatch } from './batch';
import type { Command } from './command';
import { subjectOf, writeContour } from './write-contour';
import { LOOK_OPTIONS, lookFrom, writeMeshes } from './write-meshes';

export const renderCommand: Command = {
  usage: 'render FILE.json|svg|pdf|ai... (-o FILE | --out-dir DIR) [options]',
  summary: "Draws a file's meshes, and nothing else of it, or writes them in another format.",
  options: {
    page: { value: 'N', help: 'the page of a PDF (1)' },
    overhang: { help: 'grow the canvas to hold outlines that reach out of it' },
    ...LOOK_OPTIONS,
    ...OUTPUT_OPTIONS,
  },
  run(inputs, flags) {
    const look = lookFrom(flags);
    const page = flags.integer('page', 1, 1e6) ?? 1;
    const framed = (document: MeshDocument): MeshDocument =>
      flags.has('overhang') ? withOverhang(document) : document;
    return runBatch(inputs, flags, 'png', (job) => {
      const file = readMeshFile(job.bytes, { page, keepsArtwork: false });
      if (typeof file !== 'string') {
        const meshes = meshesOf(file);
        const others =
          file.pages > 1 && !flags.has('page')
            ? [`This is page 1 of ${file.pages}; choose another with --page.`]
            : [];
        const remarks = [
          ...(meshes.length === 0 ? ['The file has no mesh in use, so nothing was written.'] : []),
          ...remarksOn(file),
          ...others,
        ];
        if (remarks.length > 0) job.warn(remarks.join(' '));
        return meshes.length > 0
          ? writeMeshes(framed(meshDocument(file.canvas, meshes)), look, job)
          : { content: undefined, report: { faces: 0 } };
      }
      const document = readJoined(file);
      switch (document.kind) {
        case 'mesh':
          if (!flags.has('overhang') && job.format !== 'json' && withOverhang(document) !== document)
            job.warn(
              'The outline reaches out of the canvas, and is cropped. Add --overhang to keep all of it.',
            );
          return writeMeshes(framed(document), look, job);
        case 'contour': {
          if (!document.shape) throw new InputError('These contour settings have no shape to fill.');
          return writeContour(document, subjectOf(document.shape), job, flags.has('overhang'));
        }
      }
    });
  },
};
