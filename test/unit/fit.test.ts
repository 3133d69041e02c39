import { expect, test } from 'vitest';
import { countSamples } from '../../worker/document/mesh';
import { flawOf } from '../../worker/document/mesh-checks';
import { Estimator } from '../../worker/fit/estimate';
import { errorOf, fitPicture } from '../../worker/fit/fit';
import { targetOf } from '../../worker/fit/target';
import { gridMesh } from '../../worker/mesh/builder';
import { gridColour, gridOf } from '../../worker/mesh/colour-grid';
import { positionNet } from '../../worker/mesh/quad-net';
import { surfaceOf } from '../../worker/surface/create-surface';
import { drawMeshes } from '../support/meshes-for-files';
import { errorsOf, everywhere, pixelAt } from '../support/pictures';
import { pictureOf, scenePicture } from '../support/scene-picture';

const SIDE = 128;
const BOX = { x: 0, y: 0, width: SIDE, height: SIDE };
const draw = (mesh) => drawMeshes({ meshes: [mesh], canvas: BOX });

function rootMeanSquare({ pixels: a }, b) {
  const squares = a.data.reduce((sum, value, i) => sum + (i % 4 < 3 ? (value - b.data[i]) ** 2 : 0), 0);
  return Math.sqrt(squares / (3 * SIDE * SIDE));
}

test('a fit beats point samples on an even grid by 2.5 dB, with no more samples', () => {
  const picture = scenePicture(SIDE);
  const budget = 4 * 17 ** 2;
  const shares = [];
  const mesh = fitPicture(picture, BOX, budget, (share) => shares.push(share));
  const pixelUnder = (u, v) =>
    pixelAt(picture.pixels, ...[u, v].map((share) => Math.min(SIDE - 1, Math.floor(share * SIDE))));
  const even = gridOf(32, (u, v) => pixelUnder(u, v).map((level) => level / 255));
  const sampled = pictureOf(SIDE, (u, v) => gridColour(even, u, v).map((value) => 255 * value));
  const error = rootMeanSquare(picture, draw(mesh));

  expect(20 * Math.log10(rootMeanSquare(picture, sampled.pixels) / error)).toBeGreaterThan(2.5);
  expect(countSamples([mesh])).toBeLessThanOrEqual(budget);
  expect(errorOf(mesh, picture)).toBeCloseTo(error, 1);
  expect([flawOf(mesh), surfaceOf(mesh, 0).foldedFaces()]).toEqual([undefined, []]);
  expect(shares.length).toBeGreaterThan(2);
  expect(shares).toEqual(shares.toSorted());
});

test("the user's mesh keeps its shape, and its samples go where the detail is", () => {
  const given = gridMesh(BOX, 1, 2);
  const picture = pictureOf(SIDE, (u, v) => [
    200 * v,
    128 + (u > 0.5 ? 60 * Math.sin(8 * Math.PI * u) * Math.sin(20 * v) : 0),
    50,
    255,
  ]);
  const mesh = fitPicture(picture, given, 1200);
  expect(mesh.vertices).toEqual(given.vertices);
  expect(mesh.faces[0].grid.resolution).toBeLessThanOrEqual(2);
  expect(mesh.faces[1].grid.resolution).toBe(32);
  expect(errorsOf(draw(mesh), everywhere(picture.pixels)).mean).toBeLessThan(1);
});

test('no step shows between patches of different resolutions', () => {
  const mesh = fitPicture(scenePicture(SIDE), gridMesh(BOX, 1, 2), 17 ** 2 + 9 ** 2);
  const [left, right] = mesh.faces.map(({ grid }) => grid);
  expect(left.resolution).not.toBe(right.resolution);
  for (let v = 0; v <= 1; v += 1 / 64)
    expect(gridColour(left, 1, v)).toEqual(gridColour(right, 0, v).map((value) => expect.closeTo(value, 2)));
});

test.each([
  ['a given mesh', gridMesh(BOX, 4, 4)],
  ['a mesh of its own', BOX],
])('flat colours that meet on the edges of %s stay apart, and nothing folds', (_, place) => {
  const flag = pictureOf(SIDE, (u, v) =>
    v > 0.75 ? [32, 64, 192, 255] : u < 0.5 ? [208, 32, 32, 255] : [255, 255, 255, 255],
  );
  const mesh = fitPicture(flag, place, 16 * 17 ** 2);
  expect(errorsOf(draw(mesh), everywhere(flag.pixels)).mean).toBeLessThan(0.5);
  expect(mesh.edges.filter(({ isHard }) => isHard)).toHaveLength(7);
  expect(surfaceOf(mesh, 0).foldedFaces()).toEqual([]);
});

test('errors summed from the finest grid are those found one by one', () => {
  const [plane] = targetOf(scenePicture(SIDE), Infinity).planes;
  const estimator = new Estimator().read(
    plane,
    positionNet(gridMesh({ x: 9, y: 20, width: 100, height: 70 }, 1, 1), 0),
  );
  const errors = estimator.errorsUpTo(32);
  expect([1, 2, 4, 8, 16, 32].map((resolution, k) => errors[k] / estimator.errorAt(resolution))).toEqual(
    Array(6).fill(expect.closeTo(1, 5)),
  );
});

test('alpha is fitted, and the colour of clear pixels is not', () => {
  const picture = pictureOf(SIDE, (u, _, i) =>
    u < 0.5 ? [i % 256, 255, 0, 0] : [200, 0, 100, 510 * (u - 0.5)],
  );
  const drawn = draw(fitPicture(picture, BOX, 400));
  expect(errorsOf(drawn, everywhere(picture.pixels)).worst).toBeLessThan(4);
});

test.each([
  [30, 'at least 36 samples'],
  [4e6 + 1, 'limit of 4,000,000'],
])('a budget of %i is refused with its cause', (budget, cause) => {
  expect(() => fitPicture(scenePicture(16), gridMesh(BOX, 3, 3), budget)).toThrow(cause);
});
