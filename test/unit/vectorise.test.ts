import { expect, test } from 'vitest';
import { artworkToSvg } from '../../worker/formats/svg/write-artwork';
import { recolour } from '../../worker/mesh/colours';
import { vectorise } from '../../worker/vectorise/vectorise';
import { drawSvg, svg } from '../support/files';
import { drawMeshes, openFile, wavyGrid } from '../support/meshes-for-files';
import { errorsOf, insideOf, pixelAt } from '../support/pictures';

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
