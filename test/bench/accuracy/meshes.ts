// Meshes as other programs draw what we write of them, against our own picture.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { writeDocument } from '../../../worker/document/document';
import { meshDocument } from '../../../worker/document/mesh';
import { seededRandom } from '../../../worker/geometry/random';
import { IDENTITY } from '../../../worker/geometry/matrix';
import { parseOutline } from '../../../worker/geometry/outline';
import { convertShape } from '../../../worker/layout/convert';
import { spreadPalette } from '../../../worker/layout/spread-palette';
import { PALETTES } from '../../../worker/mesh/looks';
import { sampleDocument } from '../../../worker/samples/samples';
import { mixedMesh } from '../../support/meshes';
import { wavyGrid } from '../../support/meshes-for-files';
import { drawPdf, drawSvg, hasCommand, readPng } from '../../support/read-files';
import { inFolder, isoline } from '../command';
import { skippedWithout } from '../skip';
import { allRound, decibelsOf, leastOf, medianOf, mostOf, nameAt, summaries } from './compare';
import { figures, SIDE } from './shapes';

const ZOOM = 2;
/** In pixels. Inkscape and poppler do not antialias a mesh's own edge. */
const MARGIN = 2;
const CANVAS = { width: SIDE, height: SIDE };
const SAMPLES = [
  'Pentagon',
  'Concave pair',
  'Small hexagon',
  'High valence',
  'Background',
  'Fruit',
  'Word',
  'Leaf',
];
const FOR_ANY_POLYGON = ['gregory', 'charrot-gregory', 'cubic-mean-value', 'subdivision'];

function inPalette({ name, paths }, i) {
  const palettes = Object.values(PALETTES);
  const mesh = convertShape(parseOutline(paths), { kind: 'outline', detail: 0.25 }, [0.5, 0.5, 0.5, 1]);
  const colours = palettes[i % palettes.length];
  return [name, meshDocument(CANVAS, spreadPalette([{ mesh, transform: IDENTITY, kind: 0, colours }], 0))];
}

const meshSets = () => ({
  'figures in palettes': figures().map(inPalette),
  samples: SAMPLES.map((name) => [name, sampleDocument(name)]),
  'random colours': [
    ['bilinear quads', wavyGrid(1, 3, 3, { side: SIDE })],
    ['smooth quads', wavyGrid(2, 3, 3, { side: SIDE, blending: { quadColour: 'smooth' } })],
    ['translucent quads', wavyGrid(3, 2, 2, { side: SIDE, hasAlpha: true })],
    ...FOR_ANY_POLYGON.map((interpolant, seed) => [
      interpolant,
      meshDocument(CANVAS, [
        { ...mixedMesh(seededRandom(seed), { interpolant }), placement: [1.6, 0, 0, 1.6, 20, 20] },
      ]),
    ]),
  ],
});

/** `draw` makes a picture of each file that `flags` write. `size` is the field of the report that counts its parts. */
function agreement(flags, size, draw) {
  const measure = (named) => {
    const texts = named.map(([, document]) => writeDocument(document));
    const [ours, files] = [['--scale', String(ZOOM)], flags].map((args) =>
      isoline(['render', ...args], texts),
    );
    return draw(files.map(({ content }) => content)).map((picture, i) => {
      const wanted = readPng(ours[i].content);
      const dB = decibelsOf(
        picture,
        wanted,
        allRound(wanted, MARGIN, (alpha) => alpha > 0),
      );
      return { name: named[i][0], dB, size: files[i][size], kB: files[i].content.length / 1000 };
    });
  };
  return summaries(meshSets(), measure, (rows) => ({
    meshes: rows.length,
    medianDb: medianOf(rows, 'dB'),
    leastDb: leastOf(rows, 'dB'),
    worst: nameAt(rows, 'dB', leastOf(rows, 'dB')),
    [size]: medianOf(rows, 'size'),
    most: mostOf(rows, 'size'),
    kB: medianOf(rows, 'kB'),
  }));
}

/** All in one run, since Inkscape is slow to start. */
const drawInInkscape = (contents) =>
  inFolder((folder) => {
    const files = contents.map((_, i) => path.join(folder, `${i}.svg`));
    files.forEach((file, i) => fs.writeFileSync(file, contents[i]));
    execFileSync('inkscape', [...files, '-d', String(96 * ZOOM), '--export-type=png'], { stdio: 'pipe' });
    return files.map((file) => readPng(fs.readFileSync(file.replace(/svg$/, 'png'))));
  });

export const meshPaths = () =>
  agreement(['--format', 'svg', '--paths'], 'layers', (files) => files.map((file) => drawSvg(file, ZOOM)));

export const inkscape = () =>
  hasCommand('inkscape')
    ? agreement(['--format', 'svg'], 'patches', drawInInkscape)
    : skippedWithout('inkscape');

export const poppler = () =>
  hasCommand('pdftoppm')
    ? agreement(['--format', 'pdf'], 'patches', (files) => files.map((file) => drawPdf(file, ZOOM)))
    : skippedWithout('poppler-utils');
