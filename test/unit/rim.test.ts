import { expect, test } from 'vitest';
import { pointAt } from '../../worker/geometry/bezier';
import { multiply, translation } from '../../worker/geometry/matrix';
import { boxPaths } from '../../worker/geometry/path';
import { seededRandom } from '../../worker/geometry/random';
import { gridMesh } from '../../worker/mesh/builder';
import { bendEdge, movePoints, setHandle, transformPointsOf } from '../../worker/mesh/move';
import { boundaryPath, edgeCurve, handleAt } from '../../worker/mesh/queries';
import { Rim } from '../../worker/mesh/rim';
import { gap, meshOf, pick, randomGrid } from '../support/meshes';

const grid = (clip = boxPaths(300, 240)) => ({
  ...gridMesh({ x: 0, y: 0, width: 300, height: 240 }, 3, 3),
  clip,
});
const idAt = (mesh, x, y) => mesh.vertices.find((vertex) => gap([vertex.x, vertex.y], [x, y]) < 1e-6).id;
const placeOf = (mesh, id) => [mesh.vertices[id].x, mesh.vertices[id].y];
const moved = (mesh, ids, move) =>
  new Rim(mesh).hold(movePoints(mesh, new Map(ids.map((id) => [id, 1])), move));
const rimOf = (mesh) =>
  boundaryPath(mesh)[0].curves.flatMap((curve) => [0, 0.2, 0.4, 0.6, 0.8].map((t) => pointAt(curve, t)));
const offBox = (mesh) => Math.max(...rimOf(mesh).map(([x, y]) => Math.abs(Math.min(x, y, 300 - x, 240 - y))));

/** Eight triangles in a circle of radius 100 round the origin. */
function disc() {
  const at = (k) => [100 * Math.cos((k * Math.PI) / 4), 100 * Math.sin((k * Math.PI) / 4)];
  const ks = [0, 1, 2, 3, 4, 5, 6, 7];
  const mesh = meshOf(
    [...ks.map(at), [0, 0]],
    ks.map((k) => [k, (k + 1) % 8, 8]),
  );
  const toward = ([x, y], [toX, toY]) => {
    const length = Math.sign(x * toY - y * toX) * (4 / 3) * Math.tan(Math.PI / 16);
    return [-length * y, length * x];
  };
  const edges = mesh.edges.map((edge) => {
    const [a, b] = [placeOf(mesh, edge.a), placeOf(mesh, edge.b)];
    return Math.hypot(...a) * Math.hypot(...b) > 0
      ? { ...edge, handleA: toward(a, b), handleB: toward(b, a) }
      : edge;
  });
  return {
    ...mesh,
    edges,
    clip: [{ data: 'M100 0A100 100 0 0 1 -100 0A100 100 0 0 1 100 0Z', rule: 'nonzero' }],
  };
}

test('a point slides along a straight side and stops short of the next, a corner stays, and an inner point is free', () => {
  const mesh = grid();
  const [side, corner, inner] = [idAt(mesh, 100, 0), idAt(mesh, 0, 0), idAt(mesh, 100, 80)];
  expect(gap(placeOf(moved(mesh, [side], [30, 25]), side), [130, 0])).toBeLessThan(1e-3);
  expect(gap(placeOf(moved(mesh, [side], [500, 0]), side), [192, 0])).toBeLessThan(1e-3);
  expect(moved(mesh, [corner], [30, 25])).toBe(mesh);
  expect(placeOf(moved(mesh, [inner], [30, 25]), inner)).toEqual([130, 105]);
  // The first has to wait for the second.
  const both = moved(mesh, [side, idAt(mesh, 200, 0)], [95, 0]);
  expect(placeOf(both, side)[0]).toBeCloseTo(195, 2);
});

test('a boundary that is not on the outline is free, and a grid over another shape keeps to its box', () => {
  const id = idAt(grid(), 100, 0);
  expect(placeOf(moved(grid([{ data: 'M-9 -9H400V300H-9Z', rule: 'nonzero' }]), [id], [5, 5]), id)).toEqual([
    105, 5,
  ]);
  const overDiamond = grid([{ data: 'M150 0L300 120L150 240L0 120Z', rule: 'nonzero' }]);
  expect(gap(placeOf(moved(overDiamond, [id], [5, 5]), id), [105, 0])).toBeLessThan(1e-3);
});

test('no run of moves, turns, bends and handle drags takes a grid off its box', () => {
  const random = seededRandom(1);
  let mesh = grid();
  for (let step = 0; step < 60; step++) {
    const move = [0, 1].map(() => 120 * (random() - 0.5));
    const ids = mesh.vertices.filter(() => random() < 0.4).map(({ id }) => id);
    const edge = Math.floor(random() * mesh.edges.length);
    const edit = pick(random, [
      () => movePoints(mesh, new Map(ids.map((id) => [id, 1])), move),
      () => transformPointsOf(mesh, ids, [0.9, 0.2, -0.2, 0.9, ...move]),
      () => bendEdge(mesh, edge, 0.4, move),
      () => setHandle(mesh, edge, mesh.edges[edge].a, move, true),
    ]);
    mesh = new Rim(mesh).hold(edit());
    expect(offBox(mesh), `step ${step}`).toBeLessThan(1e-3);
  }
});

test('on a circle a point goes where it is taken, and no run of slides leaves the circle', () => {
  let mesh = disc();
  const [x, y] = placeOf(moved(mesh, [0], [30, 130 * Math.tan(0.5)]), 0);
  expect(gap([x, y], [100 * Math.cos(0.5), 100 * Math.sin(0.5)])).toBeLessThan(0.05);
  const random = seededRandom(2);
  for (let step = 0; step < 40; step++) {
    const ids = mesh.vertices.map(({ id }) => id).filter(() => random() < 0.3);
    mesh = moved(
      mesh,
      ids,
      [0, 1].map(() => 150 * (random() - 0.5)),
    );
    expect(
      Math.max(...rimOf(mesh).map((place) => Math.abs(Math.hypot(...place) - 100))),
      `step ${step}`,
    ).toBeLessThan(0.5);
  }
  expect(gap(placeOf(mesh, 0), [100, 0])).toBeGreaterThan(10);
});

test('mapping points maps the edges among them, and keeps lines smooth where they lead to the others', () => {
  const mesh = randomGrid(seededRandom(1), 3, 3, {}, 0);
  const map = multiply(translation(50, 50), [1.1, 0.4, -0.2, 0.8, 0, 0], translation(-50, -50));
  const [left, first, second, below] = [
    [0, 1],
    [1, 1],
    [2, 1],
    [1, 2],
  ].map(([i, j]) => idAt(mesh, (100 * i) / 3, (100 * j) / 3));
  const mapped = transformPointsOf(mesh, [first, second, below], map);
  const indexOf = (p, q) => mesh.edges.findIndex(({ a, b }) => a + b === p + q && a * b === p * q);
  const [before, after] = [mesh, mapped].map((each) =>
    pointAt(edgeCurve(each, each.edges[indexOf(first, second)]), 0.3),
  );
  const [dx, dy] = before.map((value) => value - 50);
  expect(gap(after, [50 + 1.1 * dx - 0.2 * dy, 50 + 0.4 * dx + 0.8 * dy])).toBeLessThan(1e-9);
  const [[ax, ay], [bx, by]] = [left, second].map((other) =>
    handleAt(mapped.edges[indexOf(first, other)], first),
  );
  expect(ax * by - ay * bx).toBeCloseTo(0, 9);
  expect(mapped.vertices[left]).toBe(mesh.vertices[left]);
});
