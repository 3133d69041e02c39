import fs from 'node:fs';
import { expect, test } from 'vitest';
import { countLayers } from '../../worker/artwork/build';
import { readDocument } from '../../worker/document/document';
import { artworkToPdf } from '../../worker/formats/pdf/write-artwork';
import { artworkToSvg } from '../../worker/formats/svg/write-artwork';
import { gridMesh } from '../../worker/mesh/builder';
import { recolour } from '../../worker/mesh/colours';
import { sampleDocument } from '../../worker/samples/samples';
import { vectorise } from '../../worker/vectorise/vectorise';
import { drawPdf, drawSvg, hasCommand, svg } from '../support/files';
import { meshSeamsIn } from '../support/mesh-seams';
import { drawMeshes, openFile, wavyGrid } from '../support/meshes-for-files';
import { errorsOf, everywhere, insideOf, pixelAt } from '../support/pictures';

const changed = (document, change) => ({ ...document, meshes: document.meshes.map(change) });
const FOLD = ['c 150,0 -70,20 80,20', 'l 0,50', 'c -150,0 70,-20 -80,-20', 'l 0,-50'].map(
  (path, k) => `<stop path="${path}" stop-color="${k % 3 ? '#fc0' : '#208'}"/>`,
);

test.each([
  ['a smooth grid', () => wavyGrid(1, 1, 2, { blending: { quadColour: 'smooth' } })],
  ['varying alpha', () => wavyGrid(2, 1, 1, { hasAlpha: true })],
  [
    'a clip',
    () =>
      changed(wavyGrid(3, 1, 2), (mesh) => ({
        ...mesh,
        clip: [{ data: 'M0 0H100L50 70Z', rule: 'nonzero' }],
      })),
  ],
  [
    'a fold',
    () =>
      openFile(
        svg(
          `<meshgradient id="m" x="10" y="15" gradientUnits="userSpaceOnUse"><meshrow><meshpatch>${FOLD.join('')}</meshpatch></meshrow></meshgradient><rect width="100" height="100" fill="url(#m)"/>`,
        ),
      ),
  ],
])('resvg draws the paths for %s as we draw the mesh', (_, make) => {
  const document = make();
  const vectors = vectorise(document.meshes, 0.3);
  const text = artworkToSvg(vectors.artwork(), document.canvas);
  const [wanted, got] = [drawMeshes(document, 3), drawSvg(text, 3)];
  const { mean, off } = errorsOf(got, insideOf(wanted), 2);
  expect(mean).toBeLessThan(2.5);
  expect(off).toBeLessThan(0.01);
  expect(
    errorsOf(got, (x, y) => (pixelAt(wanted, x | 0, y | 0)[3] === 0 ? [0, 0, 0, 0] : undefined), 2).mean,
  ).toBeLessThan(0.1);
  expect(text).not.toMatch(/<(image|filter|mesh)/);
  expect(vectors.layers).toBe(countLayers(vectors.artwork()));
});

test('flat faces stay flat, right up to their hard edges and the outline', () => {
  const document = changed(wavyGrid(4, 2, 2), (mesh) =>
    recolour(mesh, (_, __, { id }) => [0.4 + 0.1 * (id % 2), 0.3 + 0.1 * id, 0.5, 1]),
  );
  const text = artworkToSvg(vectorise(document.meshes, 0.5).artwork(), document.canvas);
  const { mean, off } = errorsOf(drawSvg(text, 3), insideOf(drawMeshes(document, 3)), 2);
  expect(mean).toBeLessThan(1);
  expect(off).toBeLessThan(0.002);
});

test('quality trades layers for error, and never passes the limit on layers', () => {
  const { meshes } = wavyGrid(5, 5, 5);
  const [low, high] = [0, 1].map((quality) => vectorise(meshes, quality));
  expect(high.error).toBeLessThan(low.error);
  expect(high.layers).toBeGreaterThan(low.layers);
  expect(high.layers).toBeLessThanOrEqual(5000);
});

test('a mesh that lies outside its clip is refused', () => {
  const { meshes } = changed(wavyGrid(1, 1, 1), (mesh) => ({
    ...mesh,
    clip: [{ data: 'M200 0h9v9z', rule: 'nonzero' }],
  }));
  expect(() => vectorise(meshes, 0.5)).toThrow('No part of the mesh');
});

test('a soft background takes a few dozen layers, and is as true as triangles were', () => {
  const document = sampleDocument('Background', { width: 200, height: 150 });
  const vectors = vectorise(document.meshes, 0.5);
  const got = drawSvg(artworkToSvg(vectors.artwork(), document.canvas));
  expect(vectors.layers).toBeLessThanOrEqual(60);
  expect(errorsOf(got, insideOf(drawMeshes(document))).mean).toBeLessThan(1.5);
});

test.each([
  ['a flat colour', () => [0.2, 0.4, 0.6, 0.5], 'solid'],
  ['a slanting gradient', (x, y) => [(x + 2 * y) / 300, 0.4, 1 - (x + 2 * y) / 400, 1], 'linear'],
])('%s is one path', (_, colourAt, kind) => {
  const mesh = recolour(gridMesh({ x: 0, y: 0, width: 100, height: 100 }, 2, 2), (_, { x, y }) =>
    colourAt(x, y),
  );
  expect(vectorise([mesh], 0.5).artwork().children).toMatchObject([{ fills: [{ kind }] }]);
});

test('resvg shows no seams between rows, regions or meshes, right up to the outline', async () => {
  for (const { name, inside, onOutline } of await meshSeamsIn(drawSvg)) {
    expect(inside, name).toBeLessThan(3);
    expect(onOutline, name).toBeLessThan(3);
  }
});

test('letters have no chips on their edges', () => {
  const document = readDocument(fs.readFileSync('test/data/cases/vector-headline-nicks.json', 'utf8'));
  const wanted = drawMeshes(document);
  const got = drawSvg(artworkToSvg(vectorise(document.meshes, 0.5).artwork(), document.canvas));
  let worst = 0;
  for (let i = 0; i < got.data.length; i += 4)
    if (Math.min(got.data[i + 3], wanted.data[i + 3]) > 100)
      worst = Math.max(worst, ...[0, 1, 2].map((c) => Math.abs(got.data[i + c] - wanted.data[i + c])));
  expect(worst).toBeLessThan(24);
});

test.skipIf(!hasCommand('pdftoppm'))('poppler draws translucent rows as resvg does', () => {
  const { meshes, canvas } = wavyGrid(2, 1, 1, { hasAlpha: true });
  const art = vectorise(meshes, 0.3).artwork();
  const wanted = everywhere(drawSvg(artworkToSvg(art, canvas), 2, '#fff'));
  expect(errorsOf(drawPdf(artworkToPdf(art, canvas), 2), wanted, 2).mean).toBeLessThan(2);
});
