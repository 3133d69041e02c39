import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../worker/geometry/random';
import { gridMesh } from '../../worker/mesh/builder';
import { recolour } from '../../worker/mesh/colours';
import { composeMeshes } from '../../worker/raster/compose';
import { rasteriseMesh } from '../../worker/raster/mesh';
import { canvasView } from '../../worker/raster/views';
import { gap, meshOf, randomGrid } from '../support/meshes';
import { errorsOf } from '../support/pictures';

const VIEW = canvasView({ width: 100, height: 100 }, 1);
const [WHITE, BLACK] = [
  [1, 1, 1, 1],
  [0, 0, 0, 1],
];
const compose = (meshes) => composeMeshes(meshes, VIEW, { clip: 'apply' });
const flat = (colour, data) => ({
  ...recolour(gridMesh({ x: -5, y: -5, width: 110, height: 110 }, 1, 1), () => colour),
  ...(data && { clip: [{ data, rule: 'nonzero' }] }),
});
const worstInside = (picture, colour) =>
  errorsOf(picture, (x, y) => (Math.hypot(x - 50, y - 50) < 30 ? colour : undefined)).worst;

function fan(colour) {
  const rim = (k) => [
    50.3 + 45 * Math.cos(0.2 + (k * Math.PI) / 4),
    49.6 + 45 * Math.sin(0.2 + (k * Math.PI) / 4),
  ];
  return Array.from({ length: 8 }, (_, k) =>
    meshOf(
      [[50.3, 49.6], rim(k), rim(k + 1)].map((point) => [...point, ...colour]),
      [[0, 1, 2]],
    ),
  );
}

/** One curve, which the second shape has split in two. */
const halves = (colour) => [
  flat(colour, 'M0 0H40C80 30 20 70 60 100H0Z'),
  flat(colour, 'M100 0H40C60 15 55 32.5 50 50C45 67.5 40 85 60 100H100Z'),
];

function looseFaces(colour) {
  const mesh = recolour(randomGrid(seededRandom(3), 3, 3, {}, 0.3), () => colour);
  return mesh.faces.map((face) => {
    const has = (id) => face.corners.some(({ vertex }) => vertex === id);
    return {
      ...mesh,
      faces: [face],
      vertices: mesh.vertices.filter(({ id }) => has(id)),
      edges: mesh.edges.filter(({ a, b }) => has(a) && has(b)),
    };
  });
}

describe.each([
  ['triangles round a point', fan],
  ['clips along a curve', halves],
  ['curved patches', looseFaces],
])('%s leave no seam', (_, shapesOf) => {
  test('on nothing', () => expect(worstInside(compose(shapesOf(WHITE)), [255, 255, 255, 255])).toBe(0));

  test('on another colour', () =>
    expect(worstInside(compose([flat(BLACK), ...shapesOf(WHITE)]), [255, 255, 255, 255])).toBe(0));

  test('when translucent', () =>
    expect(worstInside(compose(shapesOf([1, 1, 1, 0.4])), [255, 255, 255, 102])).toBeLessThan(5));

  test('under a veil', () =>
    expect(
      worstInside(compose([...shapesOf(WHITE), flat([0, 0, 0, 0.4])]), [153, 153, 153, 255]),
    ).toBeLessThan(1.5));
});

test('a shape hides one of the same outline, without a fringe or a bolder edge', () => {
  const drop = 'M50 8C95 40 85 90 50 90C15 90 5 40 50 8Z';
  const [both, top] = [[flat(BLACK, drop), flat(WHITE, drop)], [flat(WHITE, drop)]].map(compose);
  const shown = ({ data }) => data.map((value, i) => (value * data[i | 3]) / 255);
  expect(gap(shown(both), shown(top))).toBeLessThan(1.5);
});

test('a real gap of a quarter of a pixel stays', () => {
  const picture = compose([flat(WHITE, 'M0 0H50.25V100H0Z'), flat(WHITE, 'M50.5 0H100V100H50.5Z')]);
  expect(picture.data[4 * (50 * 100 + 50) + 3]).toBeCloseTo(191, -0.5);
});

test('a mesh is drawn over its clip alone, however large it is itself', () => {
  const view = canvasView({ width: 100, height: 100 }, 15);
  const areas = [];
  const draw = (surface, part) => (areas.push(part.width * part.height), rasteriseMesh(surface, part));
  composeMeshes([flat(WHITE, 'M0 0h20v20h-20z'), flat(BLACK, 'M50 50h20v20h-20z')], view, {
    clip: 'apply',
    draw,
  });
  expect(areas).toHaveLength(2);
  expect(Math.max(...areas)).toBeLessThan(1.1 * 300 ** 2);
});
