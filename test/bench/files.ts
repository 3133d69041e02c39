import fs from 'node:fs';
import path from 'node:path';
import { exportMeshes } from '../../worker/formats/export';
import { meshesToPdf } from '../../worker/formats/pdf/write-meshes';
import { meshesToSvg } from '../../worker/formats/svg/write-meshes';
import { sampleDocument } from '../../worker/samples/samples';
import { drawMeshes, openFile, wavyGrid } from '../support/meshes-for-files';
import { medianMs } from './timing';

function openAndDraw(content) {
  const patches = openFile(content).meshes.reduce((sum, { faces }) => sum + faces.length, 0);
  return { patches, ms: medianMs(() => drawMeshes(openFile(content)), 3) };
}

/** From a file's bytes to its pixels on the CPU path, on a canvas of 1,000 px a side; and a card of nine faces to a file. */
export function files(given) {
  if (given.length > 0)
    return Object.fromEntries(given.map((file) => [path.basename(file), openAndDraw(fs.readFileSync(file))]));
  const figures = {};
  const documents = [wavyGrid(1, 30, 50, { side: 1000 }), wavyGrid(1, 100, 150, { side: 1000 })];
  for (const [format, write] of Object.entries({ svg: meshesToSvg, pdf: meshesToPdf })) {
    const [small, large] = documents.map((document) => openAndDraw(write(document)));
    figures[format] = small;
    figures[`${format}, ten times`] = { ...large, growth: large.ms / small.ms };
  }
  const card = sampleDocument('Background');
  for (const format of ['svg', 'pdf']) {
    const write = () => exportMeshes(card, { format });
    figures[`card to ${format}`] = { patches: write().patches, ms: medianMs(write, 3) };
  }
  return figures;
}
