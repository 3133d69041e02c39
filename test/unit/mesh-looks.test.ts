import { expect, test } from 'vitest';
import { meshDocument } from '../../worker/document/mesh';
import { seededRandom } from '../../worker/geometry/random';
import { gridRows } from '../../worker/mesh/as-grid';
import { gridMesh } from '../../worker/mesh/builder';
import { deleteFace } from '../../worker/mesh/dissolve';
import { swirl } from '../../worker/mesh/looks';
import { movePoints } from '../../worker/mesh/move';
import { hasOwnOutline, onLayer } from '../../worker/mesh/on-layer';
import { composeMeshes } from '../../worker/raster/compose';
import { canvasView } from '../../worker/raster/views';
import { surfaceOf } from '../../worker/surface/create-surface';
import { mixedMesh, randomGrid } from '../support/meshes';
import { errorsOf, pixelAt } from '../support/pictures';

const BOX = { x: 0, y: 0, width: 100, height: 100 };
const rectangle = (width, height) => ({
  width,
  height,
  paths: [{ data: `M0 0H${width}V${height}H0Z`, rule: 'nonzero' }],
});

test('a swirled grid has no fold, and still fills its box', () => {
  for (let seed = 0; seed < 20; seed++) {
    const mesh = swirl(gridMesh(BOX, 2 + (seed % 4), 2 + (seed % 3)), seed);
    expect(surfaceOf(mesh, 1).foldedFaces()).toEqual([]);
    const { data } = composeMeshes([mesh], canvasView(BOX, 0.3), { clip: 'apply' });
    expect(data.every((value, i) => i % 4 < 3 || value === 255)).toBe(true);
  }
});

test('a document follows the size of its layer', () => {
  const document = meshDocument(BOX, [randomGrid(seededRandom(1), 2, 2, {}, 0)]);
  const draw = ({ meshes, canvas }) => composeMeshes(meshes, canvasView(canvas, 1), { clip: 'apply' });
  const [before, after] = [draw(document), draw(onLayer(document, rectangle(300, 100)))];
  expect(
    errorsOf(before, (x, y) => pixelAt(after, Math.floor(3 * x), Math.floor(y))).worst,
  ).toBeLessThanOrEqual(2);
});

test('a boundary counts as moved only once it leaves the outline', () => {
  const [mesh] = onLayer(meshDocument(BOX, [gridMesh(BOX, 2, 2)]), rectangle(100, 100)).meshes;
  const moved = (x, y) =>
    movePoints(
      mesh,
      new Map([[mesh.vertices.find((vertex) => vertex.x === x && vertex.y === y).id, 1]]),
      [6, 6],
    );
  expect([mesh, moved(50, 50), moved(50, 0)].map(hasOwnOutline)).toEqual([false, false, true]);
});

test('only plain rows and columns count as a grid', () => {
  const grid = gridMesh(BOX, 2, 3);
  expect(gridRows(grid)).toEqual([
    [0, 4, 8],
    [12, 16, 20],
  ]);
  expect(
    [deleteFace(grid, 5), deleteFace(gridMesh(BOX, 3, 3), 4), mixedMesh(seededRandom(1))].map(gridRows),
  ).toEqual([undefined, undefined, undefined]);
});
