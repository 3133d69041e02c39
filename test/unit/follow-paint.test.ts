import { expect, test } from 'vitest';
import { flawOf } from '../../worker/document/mesh-checks';
import { IDENTITY } from '../../worker/geometry/matrix';
import { parseOutline } from '../../worker/geometry/outline';
import { seededRandom } from '../../worker/geometry/random';
import { convertShape } from '../../worker/layout/convert';
import { gridRows } from '../../worker/mesh/as-grid';
import { composeMeshes } from '../../worker/raster/compose';
import { surfaceOf } from '../../worker/surface/create-surface';
import { errorsOf } from '../support/pictures';

const VIEW = { width: 128, height: 128, matrix: IDENTITY };
const OUTLINE = { kind: 'outline', detail: 0.25 };
const outlineOf = (data) => parseOutline([{ data, rule: 'nonzero' }]);
const DISC = outlineOf('M4 64A60 60 0 0 1 124 64A60 60 0 0 1 4 64Z');
const SQUARE = outlineOf('M0 0H128V128H0Z');

function pictureOf(colourAt) {
  const data = new Uint8ClampedArray(4 * 128 * 128);
  for (let i = 0; i < 128 * 128; i++) data.set(colourAt((i % 128) + 0.5, (i >> 7) + 0.5), 4 * i);
  return { pixels: { width: 128, height: 128, data }, matrix: IDENTITY };
}
const errorIn = (mesh, colourAt) =>
  errorsOf(composeMeshes([mesh], VIEW, { clip: 'apply' }), (x, y) =>
    Math.hypot(x - 64, y - 64) < 57 ? colourAt(x, y) : undefined,
  );

const stripes = (x) => [128 + 120 * Math.sin(x / 9), 90, 200, 255];
const spot = (x, y) => [255 * Math.exp(-((x - 45) ** 2 + (y - 50) ** 2) / 300), 40, 90, 255];

test('a flat colour stays flat, and gets no more points than the outline needs', () => {
  const colour = [0.2, 0.4, 0.6, 0.8];
  const mesh = convertShape(DISC, OUTLINE, colour);
  expect(new Set(mesh.faces.flatMap(({ corners }) => corners.map((corner) => corner.colour)))).toEqual(
    new Set([colour]),
  );
  const sampled = convertShape(
    DISC,
    OUTLINE,
    pictureOf(() => [51, 102, 153, 204]),
  );
  expect(sampled.vertices).toEqual(mesh.vertices);
});

test.each([
  ['stripes', stripes],
  ['a highlight', spot],
])('%s get the points that they need, and no face folds', (_, colourAt) => {
  const mesh = convertShape(DISC, OUTLINE, pictureOf(colourAt));
  const { mean, worst } = errorIn(mesh, colourAt);
  expect(mean).toBeLessThan(4);
  expect(worst).toBeLessThan(32);
  expect(flawOf(mesh)).toBeUndefined();
  expect(surfaceOf(mesh, 0).foldedFaces()).toEqual([]);
});

test('a grid grows only if it may, only across the gradient, and stays a grid', () => {
  const grid = { kind: 'grid', rows: 3, columns: 3 };
  expect(convertShape(SQUARE, grid, pictureOf(stripes)).faces).toHaveLength(9);
  const mesh = convertShape(SQUARE, { ...grid, mayGrow: true }, pictureOf(stripes));
  expect(errorIn(mesh, stripes).worst).toBeLessThan(14);
  expect(gridRows(mesh)).toHaveLength(3);
});

test('noise, which no points can match, ends within the budget', () => {
  const random = seededRandom(3);
  const noise = pictureOf(() => [255 * random(), 0, 0, 255]);
  expect(convertShape(DISC, OUTLINE, noise).faces.length).toBeLessThan(500);
});
