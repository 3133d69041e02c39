import { describe, expect, test } from 'vitest';
import { INTERPOLANTS } from '../../worker/document/mesh';
import { signedArea } from '../../worker/geometry/polygon';
import { seededRandom } from '../../worker/geometry/random';
import { gridMesh } from '../../worker/mesh/builder';
import { recolour } from '../../worker/mesh/colours';
import { bendEdge } from '../../worker/mesh/move';
import { faceRing } from '../../worker/mesh/queries';
import { composeMeshes } from '../../worker/raster/compose';
import { rasteriseMesh } from '../../worker/raster/mesh';
import { wordsOf } from '../../worker/raster/pixels';
import { TriangleScanner } from '../../worker/raster/scanner';
import { canvasView, fillView } from '../../worker/raster/views';
import { surfaceOf } from '../../worker/surface/create-surface';
import { blended, drawn, gap, mixedMesh, randomGrid } from '../support/meshes';
import { errorsOf, pixelAt } from '../support/pictures';

const VIEW = canvasView({ width: 100, height: 100 }, 1);
const box = (x, y, width, height, colourOf, columns = 1) =>
  blended(recolour(gridMesh({ x, y, width, height }, 1, columns), colourOf), { quadColour: 'linear' });
const compose = (meshes, options = {}) => composeMeshes(meshes, VIEW, { clip: 'apply', ...options });
const channel = ({ data }, c) => data.filter((_, i) => i % 4 === c);
const sum = (values) => values.reduce((total, value) => total + value, 0);

test('triangles round a point cover each pixel exactly once', () => {
  const random = seededRandom(1);
  const scanner = new TriangleScanner(16, 16);
  const rim = [
    [-3, -2],
    [8.5, -4],
    [20, -1],
    [19, 8.5],
    [18, 19],
    [-2, 21],
  ];
  for (let k = 0; k < 40; k++) {
    const centre = [0, 1].map(() => (k % 2 ? 16 * random() : Math.floor(16 * random()) + 0.5));
    const counts = Array(256).fill(0);
    rim.forEach((from, i) => {
      if (scanner.scan(...centre, ...from, ...rim[(i + 1) % rim.length]) === 0) return;
      for (let y = scanner.top; y < scanner.bottom; y++)
        for (let x = scanner.left[y]; x < scanner.right[y]; x++) counts[16 * y + x]++;
    });
    expect(new Set(counts)).toEqual(new Set([1]));
  }
});

test('a bilinear patch is drawn to within a level, and dithering keeps its mean', () => {
  const picture = compose([box(0, 0, 100, 100, (_, { x, y }) => [x / 100, (x * y) / 1e4, 100.25 / 255, 1])]);
  expect(errorsOf(picture, (x, y) => [2.55 * x, 0.0255 * x * y, 100.25, 255]).worst).toBeLessThan(1.4);
  expect(sum(channel(picture, 2)) / 1e4).toBeCloseTo(100.25, 1);
});

test('the longest ramp runs from 0 to 255 without wrapping round', () => {
  const view = canvasView({ width: 16_384, height: 2 }, 1);
  const picture = composeMeshes(
    [box(0, 0, 16_384, 2, (_, { x }) => [x / 16_384, 1 - x / 16_384, 1, 1])],
    view,
    { clip: 'apply' },
  );
  expect(
    errorsOf(picture, (x) => [(255 * x) / 16_384, 255 - (255 * x) / 16_384, 255, 255]).worst,
  ).toBeLessThan(1.3);
});

describe.each(INTERPOLANTS)('%s', (interpolant) => {
  test('leaves no crack between faces of different rates, before any mending', () => {
    const flat = recolour(randomGrid(seededRandom(1), 4, 4, { interpolant }, 0), (old, { x }) =>
      x < 30 ? old : [0, 0, 1, 1],
    );
    const mesh = bendEdge(bendEdge(flat, 1, 0.4, [5, 0]), 17, 0.6, [2, 2]);
    const pixels = rasteriseMesh(surfaceOf(mesh, 4.1), {
      width: 400,
      height: 400,
      matrix: [4.1, 0, 0, 4.1, -5, -5],
    });
    expect(wordsOf(pixels).indexOf(0)).toBe(-1);
  });

  test("covers the mesh's area, with a soft outline", () => {
    const mesh = mixedMesh(seededRandom(2), { interpolant });
    const alphas = channel(drawn(mesh), 3);
    expect(
      sum(alphas) / 255 / sum(mesh.faces.map((_, face) => signedArea(faceRing(mesh, face)))),
    ).toBeCloseTo(1, 2);
    expect(alphas.filter((alpha) => alpha > 20 && alpha < 235).length).toBeGreaterThan(250);
  });

  test('antialiases a hard edge', () => {
    const mesh = blended(
      box(0, 0, 100.5, 100, (_, __, { id }) => [id, id, id, 1], 2),
      { interpolant },
    );
    const picture = compose([mesh]);
    expect(
      gap(
        [49, 50, 51].map((x) => pixelAt(picture, x, 40)[0]),
        [0, 0.75 * 255, 255],
      ),
    ).toBeLessThan(1.5);
  });
});

test('colour is kept at low alpha', () => {
  expect(pixelAt(compose([box(0, 0, 100, 100, () => [0.2, 0.4, 0.8, 2 / 255])]), 50, 50)).toEqual([
    51, 102, 204, 2,
  ]);
});

test('later meshes lie over earlier ones', () => {
  const picture = compose([
    box(0, 0, 60, 100, () => [1, 0, 0, 1]),
    box(40, 0, 60, 100, () => [0, 0, 1, 0.4]),
  ]);
  expect([20, 50, 80].map((x) => pixelAt(picture, x, 50))).toEqual([
    [255, 0, 0, 255],
    [153, 0, 102, 255],
    [0, 0, 255, 102],
  ]);
});

test('an edge shared with the clip is faded once, or bled past for a layer that clips', () => {
  const mesh = {
    ...box(10.5, 10, 80, 80, () => [0, 1, 0, 1]),
    clip: [{ data: 'M10.5 10H50V90H10.5Z', rule: 'nonzero' }],
  };
  const alphas = (clip) => [9, 10, 11, 60].map((x) => pixelAt(compose([mesh], { clip }), x, 50)[3]);
  expect(gap(alphas('apply'), [0, 127.5, 255, 0])).toBeLessThan(1);
  expect(gap(alphas('ignore'), [0, 127.5, 255, 255])).toBeLessThan(1);
  expect(alphas('bleed')).toEqual([255, 255, 255, 255]);
  expect(pixelAt(compose([mesh], { clip: 'bleed' }), 8, 50)).toEqual([0, 255, 0, 255]);
});

test('grain is repeatable, and keeps the mean', () => {
  const grainy = () => channel(compose([box(0, 0, 100, 100, () => [0.4, 0.4, 0.4, 1])], { grain: 0.5 }), 0);
  expect(gap(grainy(), grainy())).toBe(0);
  expect(new Set(grainy()).size).toBeGreaterThan(10);
  expect(sum(grainy()) / 1e4).toBeCloseTo(102, 0);
});

test('pictures keep to their limits', () => {
  expect(fillView({ x: 0.3, y: 0, width: 3000, height: 10 }, 4).view.width).toBeLessThanOrEqual(4096);
  expect(() => canvasView({ width: 9000, height: 10 }, 2)).toThrow(
    '18,000 x 20 px, over the limit of 16,384',
  );
});

test('the creases of a folded patch are antialiased', () => {
  const flat = box(20, 20, 50, 50, (_, { x }) => [(x - 20) / 50, 0, 0, 1]);
  const slanted = {
    ...flat,
    vertices: flat.vertices.map((vertex) => ({ ...vertex, x: vertex.x + vertex.y / 5 })),
  };
  const edges = flat.edges.map((edge) =>
    edge.handleA[1] === 0
      ? {
          ...edge,
          handleA: edge.handleA.map((value) => 7 * value + 9),
          handleB: edge.handleB.map((value) => 7 * value + 9),
        }
      : edge,
  );
  const folded = { ...slanted, edges };
  const fine = composeMeshes([folded], canvasView(VIEW, 8), { clip: 'ignore' });
  const wanted = (x, y) => {
    if (y < 30 || y > 60 || x < 35 || x > 55) return undefined;
    const block = Array.from({ length: 64 }, (_, k) =>
      pixelAt(fine, 8 * x - 4 + (k & 7), 8 * y - 4 + (k >> 3)),
    );
    return [sum(block.map(([red]) => red)) / 64, 0, 0, 255];
  };
  expect(errorsOf(compose([folded]), wanted).worst).toBeGreaterThan(80);
  expect(errorsOf(compose([folded], { softensCreases: true }), wanted).worst).toBeLessThan(30);
});
