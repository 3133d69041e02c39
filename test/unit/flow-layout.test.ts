import { describe, expect, test } from 'vitest';
import { flawOf } from '../../worker/document/mesh-checks';
import { asQuads } from '../../worker/fit/sample-picture';
import { flatten } from '../../worker/geometry/flatten';
import { outlineRings, parseOutline, transformOutline } from '../../worker/geometry/outline';
import { distanceToRing, totalArea } from '../../worker/geometry/polygon';
import { followMesh } from '../../worker/layout/follow-layout';
import { outlineMesh } from '../../worker/layout/outline-layout';
import { gridRows } from '../../worker/mesh/as-grid';
import { boundaryPath } from '../../worker/mesh/queries';
import { surfaceOf } from '../../worker/surface/create-surface';
import { FIGURES } from '../support/figures';
import { hostileOutline, toPathData } from '../support/outlines';

const FINE = { tolerance: 0.01, maxTurn: 0.1 };
const outlineOf = (data, rule = 'nonzero') => parseOutline([{ data, rule }]);
const figure = (name) => outlineOf(FIGURES[name]);
const degreesBetween = ([a, b], [c, d]) =>
  (Math.abs(Math.atan2(a * d - b * c, a * c + b * d)) * 180) / Math.PI;

/** Each point, with the handles of its lines and of the outline. */
function pointsOf({ vertices, edges, faces }) {
  const sides = new Set(
    faces.flatMap(({ corners }) => corners.map(({ vertex }, i) => `${corners.at(i - 1).vertex} ${vertex}`)),
  );
  const points = vertices.map((vertex) => ({ ...vertex, rim: [], lines: [] }));
  for (const { a, b, handleA, handleB } of edges) {
    const kind = sides.has(`${a} ${b}`) && sides.has(`${b} ${a}`) ? 'lines' : 'rim';
    points[a][kind].push(handleA);
    points[b][kind].push(handleB);
  }
  return points;
}
const innerPoints = (mesh) => pointsOf(mesh).filter(({ rim }) => rim.length === 0);
const hasPointAt = ({ vertices }, x, y, reach = 0.01) =>
  vertices.some((p) => Math.hypot(p.x - x, p.y - y) < reach);

/** Unfolded faces whose boundary is the outline cover it exactly once. */
function expectToCover(mesh, outline) {
  expect(flawOf(mesh)).toBeUndefined();
  expect(surfaceOf(mesh, 0).foldedFaces()).toEqual([]);
  const [rim, rings] = [flatten(boundaryPath(mesh), FINE), outlineRings(outline, FINE)];
  expect(totalArea(rim) / totalArea(rings)).toBeCloseTo(1, 2);
  const strays = rim.flatMap((ring) =>
    ring.flatMap((x, i) =>
      i % 8 ? [] : Math.min(...rings.map((each) => distanceToRing(each, x, ring[i + 1]))),
    ),
  );
  expect(Math.max(...strays)).toBeLessThan(0.3);
}

describe('the outline layout', () => {
  test.each(Object.keys(FIGURES))(
    'covers the %s, and gives nearly every face an inner point to shade',
    (name) => {
      const mesh = outlineMesh(figure(name), 0.25);
      expectToCover(mesh, figure(name));
      const inner = new Set(innerPoints(mesh).map(({ id }) => id));
      const shaded = mesh.faces.filter(({ corners }) => corners.some(({ vertex }) => inner.has(vertex)));
      expect(shaded.length / mesh.faces.length).toBeGreaterThan(0.95);
    },
  );

  test.each([0, 0.25, 1])('at detail %f a circle is rows and columns round its centre', (detail) => {
    const mesh = outlineMesh(figure('circle'), detail);
    expect(gridRows(mesh).length).toBe(Math.sqrt(mesh.faces.length));
    expect(hasPointAt(mesh, 100, 100)).toBe(true);
  });

  test('a ring has its spine midway, and ribs along its radii', () => {
    const points = innerPoints(outlineMesh(figure('ring'), 0.25));
    expect(points.length).toBeGreaterThanOrEqual(4);
    for (const { x, y, lines } of points) {
      expect(Math.hypot(x - 100, y - 100)).toBeCloseTo(77.5, 0);
      const angles = lines.map((line) => Math.round(degreesBetween(line, [x - 100, y - 100]) / 3) * 3);
      expect(angles.sort((a, b) => a - b)).toEqual([0, 90, 90, 180]);
    }
  });

  test("an S's lines run through their points, and meet the outline squarely", () => {
    for (const { rim, lines } of pointsOf(outlineMesh(figure('S'), 0.25))) {
      for (const line of lines) {
        if (rim.length === 0)
          expect(Math.max(...lines.map((other) => degreesBetween(line, other)))).toBeGreaterThan(178);
        else expect(Math.abs(degreesBetween(line, rim[0]) - 90)).toBeLessThan(20);
      }
    }
  });

  test('the strokes of a T meet in one point, where their middle lines cross', () => {
    const points = innerPoints(outlineMesh(outlineOf('M0 0H200V40H120V200H80V40H0Z'), 0));
    const [junction, ...others] = points.filter(({ lines }) => lines.length > 4);
    expect(others).toEqual([]);
    expect(Math.hypot(junction.x - 100, junction.y - 20)).toBeLessThan(1);
  });

  test.each([
    ['a heart', FIGURES.heart],
    ['a star', FIGURES.star],
    ['an arrow', 'M100 0L200 90L180 110L114 50V200H86V50L20 110L0 90Z'],
    ['two pieces, drawn differently', 'M0 0C60 10 90 60 70 150L20 90Z M180 90L130 150C110 60 140 10 200 0Z'],
  ])('%s gets a symmetric mesh', (_, data) => {
    const mesh = outlineMesh(outlineOf(data), 0.25);
    for (const { x, y } of mesh.vertices) expect(hasPointAt(mesh, 200 - x, y, 0.05)).toBe(true);
  });

  test('a turned shape gets the turned mesh', () => {
    const [cos, sin] = [Math.cos(0.5), Math.sin(0.5)];
    const [upright, turned] = [
      figure('button'),
      transformOutline([cos, sin, -sin, cos, 0, 0], figure('button')),
    ].map((outline) => outlineMesh(outline, 0));
    const middles = innerPoints(turned).map(({ x, y }) => y * cos - x * sin);
    expect(middles.length).toBeGreaterThan(2);
    for (const y of [...middles, ...innerPoints(upright).map(({ y }) => y)]) expect(y).toBeCloseTo(32, 1);
  });

  test('more detail keeps the junctions of an R, and adds ribs between them', () => {
    const [coarse, fine] = [0.1, 0.8].map((detail) => outlineMesh(figure('R'), detail));
    const junctions = innerPoints(coarse).filter(({ lines }) => lines.length > 4);
    expect(junctions).toHaveLength(2);
    for (const { x, y } of junctions) expect(hasPointAt(fine, x, y)).toBe(true);
    expect(fine.faces.length).toBeGreaterThan(1.4 * coarse.faces.length);
    expectToCover(fine, figure('R'));
  });

  test('a hole whose corners touch the sides is not covered', () => {
    const outline = outlineOf(
      'M100 0L200 100L100 200L0 100Z M87.5 162.5h25v25h-25Z M112.5 37.5h25v25h-25Z',
      'evenodd',
    );
    expectToCover(outlineMesh(outline, 0.33), outline);
  });

  test('hostile outlines get sound meshes', () => {
    for (let seed = 1; seed <= 10; seed++) {
      const { kind, rings } = hostileOutline(seed);
      const mesh = outlineMesh(outlineOf(toPathData(rings), 'evenodd'), 0.25);
      expect(flawOf(mesh), `${kind} ${seed}`).toBeUndefined();
      expect(surfaceOf(mesh, 0).foldedFaces(), `${kind} ${seed}`).toEqual([]);
    }
  });
});

describe('rows and columns that follow the shape', () => {
  test.each([
    ['circle', 3, 5],
    ['circle', 1, 1],
    ['heart', 4, 4],
    ['leaf', 4, 4],
    ['button', 3, 5],
  ])('the %s gets %i by %i', (name, rows, columns) => {
    const { mesh, remarks } = followMesh(figure(name), { rows, columns });
    expectToCover(mesh, figure(name));
    expect([mesh.faces.length, innerPoints(mesh).length, remarks]).toEqual([
      rows * columns,
      (rows - 1) * (columns - 1),
      [],
    ]);
  });

  test('on a rectangle they are the plain grid', () => {
    const { mesh } = followMesh(outlineOf('M0 0H200V90H0Z'), { rows: 3, columns: 4 });
    for (let row = 0; row <= 3; row++)
      for (let column = 0; column <= 4; column++)
        expect(hasPointAt(mesh, 50 * column, 30 * row, 0.2)).toBe(true);
  });

  test('given corners go to the outline, and the first row starts at the first', () => {
    const given = [
      [100, -30],
      [230, 100],
      [100, 190],
      [0, 100],
    ];
    const { mesh, corners } = followMesh(figure('circle'), { rows: 1, columns: 3, corners: [given] });
    expect(corners[0].map(({ point }) => point.map((value) => Math.round(value) + 0))).toEqual([
      [100, 0],
      [200, 100],
      [100, 200],
      [0, 100],
    ]);
    expect(mesh.vertices.filter(({ x, y }) => x > 101 && y < 99)).toHaveLength(2);
    expectToCover(mesh, figure('circle'));
  });

  test('corners that are all in one place still give a mesh', () => {
    const corners = [Array.from({ length: 4 }, () => [0, 0])];
    expectToCover(followMesh(figure('heart'), { rows: 3, columns: 3, corners }).mesh, figure('heart'));
  });

  test.each([
    ['S', /lines were added/],
    ['ring', /holes have the Outline layout/],
  ])('what the %s cannot have is said', (name, remark) => {
    const { mesh, remarks } = followMesh(figure(name), { rows: 2, columns: 2 });
    expectToCover(mesh, figure(name));
    expect(remarks).toEqual([expect.stringMatching(remark)]);
  });
});

test.each([0, -0.02])('a cusp whose sides cross by %d gets a spine to its tip', (crossing) => {
  const outline = outlineOf(`M0 0H160C160 60 130 110 60 120C70 40 40 ${crossing} 0 0Z`);
  const mesh = outlineMesh(outline, 0.25);
  expectToCover(mesh, outline);
  expect(pointsOf(mesh).find(({ x, y }) => Math.hypot(x, y) < 0.01).lines).toHaveLength(1);
});

test('splitting a script word into quads, as painting does, folds none', () => {
  const mesh = asQuads(outlineMesh(figure('word'), 0.25));
  expect(mesh.faces.every(({ corners }) => corners.length === 4)).toBe(true);
  expect(surfaceOf(mesh, 0).foldedFaces()).toEqual([]);
});
