import { describe, expect, test } from 'vitest';
import { History } from '../../ui/state/history';
import { readDocument, writeDocument } from '../../worker/document/document';
import { EMPTY_MESH, INTERPOLANTS, meshDocument } from '../../worker/document/mesh';
import { nearestOn, pointAt } from '../../worker/geometry/bezier';
import { signedArea } from '../../worker/geometry/polygon';
import { seededRandom } from '../../worker/geometry/random';
import { addressAt, addressKey, canonical } from '../../worker/mesh/addresses';
import { applyChange, changeBetween } from '../../worker/mesh/change';
import { recolour, softenEdges } from '../../worker/mesh/colours';
import { editDetails } from '../../worker/mesh/details';
import { deleteFace, dissolveEdge, dissolvePoint } from '../../worker/mesh/dissolve';
import { addPointInFace, addPointOnEdge, drawFace, splitFace } from '../../worker/mesh/divide';
import { addLine, removeLine } from '../../worker/mesh/grid-lines';
import { bendEdge, editEdges, movePoints, setHandle, softShares } from '../../worker/mesh/move';
import { quadrangulate } from '../../worker/mesh/quadrangulate';
import {
  boundaryLoops,
  cornerAt,
  edgeCurve,
  faceAt,
  faceRing,
  isCut,
  sideCurve,
} from '../../worker/mesh/queries';
import { Declined } from '../../worker/mesh/rework';
import { topologyOf } from '../../worker/mesh/topology';
import { drawn, gap, meshOf, mixedMesh, pick, randomColour, randomGrid } from '../support/meshes';
import { errorsOf, insideOf } from '../support/pictures';
import { randomAddress } from '../support/subdivision';

const SEEDS = Array.from({ length: 20 }, (_, k) => k + 1);
const areaOf = (mesh) => mesh.faces.reduce((sum, _, face) => sum + signedArea(faceRing(mesh, face)), 0);
const counts = ({ vertices, edges, faces }) => [vertices.length, edges.length, faces.length];
const idAt = (mesh, x, y) => mesh.vertices.find((vertex) => gap([x, y], [vertex.x, vertex.y]) < 1e-6).id;
const edgeAt = (mesh, x, y) =>
  mesh.edges.findIndex((edge) => nearestOn(edgeCurve(mesh, edge), x, y).distance < 0.01);
const evenGrid = (rows, columns, blending) => randomGrid(seededRandom(1), rows, columns, blending, 0);

/** Counted from the faces alone: no side twice, and at most one boundary through a point. */
function isManifold({ vertices, edges, faces }) {
  const sides = faces.flatMap(({ corners }) =>
    corners.map(({ vertex }, i) => [vertex, corners[(i + 1) % corners.length].vertex]),
  );
  const known = new Set(sides.map(String));
  const open = sides.filter(([a, b]) => !known.has(`${b},${a}`));
  return (
    known.size === sides.length &&
    new Set(open.map(([a]) => a)).size === open.length &&
    2 * edges.length === sides.length + open.length &&
    new Set(sides.flat()).size === vertices.length
  );
}

function frozen(value) {
  if (typeof value === 'object' && value && !Object.isFrozen(value))
    Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

function operationsOn(mesh, random) {
  const edge = Math.floor(random() * mesh.edges.length);
  const face = Math.floor(random() * mesh.faces.length);
  const { id } = pick(random, mesh.vertices);
  const corner = () => pick(random, mesh.faces[face].corners).vertex;
  const step = [10 * random() - 5, 10 * random() - 5];
  return {
    addPointOnEdge: () => addPointOnEdge(mesh, edge, random()),
    addPointInFace() {
      const [x, y] = [100 * random(), 100 * random()];
      return addPointInFace(mesh, Math.max(0, faceAt(mesh, x, y)), x, y);
    },
    splitFace: () => splitFace(mesh, corner(), corner()),
    drawFace() {
      const loop = pick(random, boundaryLoops(mesh));
      const k = Math.floor(random() * loop.length);
      const [c, end] = [sideCurve(mesh, loop[k]), loop[(k + pick(random, [1, 1, 2])) % loop.length]];
      const outside = [c[4] + (c[7] - c[1]) / 2, c[5] - (c[6] - c[0]) / 2];
      return drawFace(
        mesh,
        cornerAt(mesh, loop[k]).vertex,
        pick(random, [[outside], [outside], []]),
        cornerAt(mesh, end).vertex,
      );
    },
    dissolveEdge: () => dissolveEdge(mesh, edge),
    dissolvePoint: () => dissolvePoint(mesh, id),
    deleteFace: () => deleteFace(mesh, face),
    addLine: () => addLine(mesh, edge, random()),
    removeLine: () => removeLine(mesh, edge),
    quadrangulate: () => (mesh.faces.length < 10 ? quadrangulate(mesh) : mesh),
    movePoints: () => movePoints(mesh, softShares(mesh, [id], 40 * random()), step),
    bendEdge: () => bendEdge(mesh, edge, random(), step),
    setHandle: () => setHandle(mesh, edge, mesh.edges[edge].a, pick(random, [step, [0, 0]]), random() < 0.5),
    colourCorner: () =>
      recolour(mesh, (_, __, each) => (each === mesh.faces[face] ? randomColour(random) : undefined)),
    sharpen: () => editEdges(mesh, [edge], (old) => ({ ...old, sharpness: 10 * random() })),
    soften: () => softenEdges(mesh, [edge]),
    addDetails: () =>
      editDetails(
        mesh,
        [0, 1, 2].map(() => randomAddress(mesh, random, pick(random, [1, 2]))),
        (detail) => ({ ...detail, colour: randomColour(random) }),
      ),
  };
}

test('any sequence of edits leaves a mesh that saves and draws, or declines with a reason; undoing gives the first back', () => {
  const succeeded = new Set();
  for (const seed of SEEDS) {
    const random = seededRandom(seed);
    const blending = { interpolant: INTERPOLANTS[seed % 5] };
    const first = frozen(seed % 2 ? mixedMesh(random, blending) : randomGrid(random, 3, 3, blending));
    const history = new History(first);
    let mirror = applyChange(EMPTY_MESH, structuredClone(changeBetween(undefined, first)));
    for (let k = 0; k < 30; k++) {
      const old = history.present.value;
      const [name, operate] = pick(random, Object.entries(operationsOn(old, random)));
      const label = `seed ${seed}, step ${k}: ${name}`;
      try {
        history.commit(frozen(operate()));
      } catch (error) {
        if (!(error instanceof Declined)) throw error;
        expect(error.message, label).toMatch(/^[A-Z].{15,}\.$/);
        continue;
      }
      const mesh = history.present.value;
      succeeded.add(name);
      mirror = applyChange(mirror, structuredClone(changeBetween(old, mesh)));
      expect(isManifold(mesh), label).toBe(true);
      expect(
        mesh.details.map((detail) => addressKey(canonical(mesh, detail))),
        label,
      ).toEqual(mesh.details.map(addressKey));
      expect(
        () => readDocument(writeDocument(meshDocument({ width: 100, height: 100 }, [mesh]))),
        label,
      ).not.toThrow();
    }
    expect(JSON.stringify(mirror)).toBe(JSON.stringify({ ...EMPTY_MESH, ...history.present.value }));
    expect(drawn(mirror, 0.25).data.includes(255)).toBe(true);
    while (history.past.value.length > 0) history.undo();
    expect(history.present.value).toBe(first);
  }
  expect([...succeeded].sort()).toEqual(Object.keys(operationsOn(evenGrid(1, 1), seededRandom(1))).sort());
});

describe('each edit', () => {
  const mixed = mixedMesh(seededRandom(3));
  const cutCount = (mesh) => [...topologyOf(mesh).faceOf.keys()].filter((half) => isCut(mesh, half)).length;

  test('a point on an edge keeps the curve and makes no hard edge, and dissolving it gives the curve back', () => {
    mixed.edges.forEach((edge, index) => {
      const curve = edgeCurve(mixed, edge);
      const mesh = addPointOnEdge(mixed, index, 0.3);
      const [before, after] = mesh.edges.slice(-2).map((part) => edgeCurve(mesh, part));
      expect(
        gap(
          [...pointAt(before, 0.5), ...pointAt(after, 0.5)],
          [...pointAt(curve, 0.15), ...pointAt(curve, 0.65)],
        ),
      ).toBeLessThan(1e-9);
      expect(cutCount(mesh)).toBe(0);
      const back = dissolvePoint(mesh, mesh.vertices.at(-1).id);
      const joined = edgeCurve(back, back.edges.at(-1));
      expect(
        gap(pointAt(joined, back.edges.at(-1).a === edge.a ? 0.2 : 0.8), pointAt(curve, 0.2)),
      ).toBeLessThan(1e-9);
    });
  });

  test.each([
    ['a point in a face', () => addPointInFace(mixed, 1, 70, 25), [11, 20, 10]],
    ['a split', () => splitFace(mixed, idAt(mixed, 100, 0), idAt(mixed, 36, 42)), [10, 16, 7]],
    ['dissolving an inner point', () => dissolvePoint(mixed, idAt(mixed, 68, 62)), [9, 11, 3]],
    ['dissolving an edge', () => dissolveEdge(mixed, 1), [10, 14, 5]],
    ['quadrangulating', () => quadrangulate(mixed), [31, 52, 22]],
  ])('%s covers the same area, without hard edges', (_, edit, wanted) => {
    expect(counts(edit())).toEqual(wanted);
    expect(areaOf(edit()) / areaOf(mixed)).toBeCloseTo(1, 2);
    expect(cutCount(edit())).toBe(0);
  });

  test('deleting a face makes a hole, and a drawn face adds its own area', () => {
    const grid = evenGrid(3, 3);
    expect(boundaryLoops(deleteFace(grid, 4)).map((loop) => loop.length)).toEqual([12, 4]);
    const ends = [idAt(grid, 0, 0), idAt(grid, 100, 0)];
    for (const [start, end] of [ends, ends.toReversed()])
      expect(areaOf(drawFace(grid, start, [[50, -20]], end))).toBeCloseTo(11_000);
  });

  test.each([0, 1, 2, 3, 7, 9])(
    'a line through edge %i keeps the look, and removing it gives the grid back',
    (edge) => {
      const grid = randomGrid(seededRandom(4), 2, 3, { quadColour: 'linear' });
      const divided = addLine(grid, edge, 0.35);
      expect(errorsOf(drawn(divided), insideOf(drawn(grid))).worst).toBeLessThanOrEqual(2);
      const isNew = (id) => id >= grid.vertices.length;
      const back = removeLine(
        divided,
        divided.edges.findIndex(({ a, b }) => isNew(a) && isNew(b)),
      );
      expect(counts(back)).toEqual(counts(grid));
      expect(errorsOf(drawn(back), insideOf(drawn(grid))).worst).toBeLessThanOrEqual(2);
    },
  );

  test('a line round a ring of quads closes, and can be removed', () => {
    const square = (low, high) => [
      [low, low],
      [high, low],
      [high, high],
      [low, high],
    ];
    const ring = meshOf(
      [...square(0, 100), ...square(40, 60)],
      [0, 1, 2, 3].map((k) => [k, (k + 1) % 4, 4 + ((k + 1) % 4), 4 + k]),
    );
    const divided = addLine(ring, edgeAt(ring, 20, 20), 0.5);
    expect(counts(divided)).toEqual([12, 20, 8]);
    expect(counts(removeLine(divided, edgeAt(divided, 50, 20)))).toEqual(counts(ring));
  });

  test("merging two faces leaves a neighbour's detail at its address", () => {
    const grid = evenGrid(2, 2);
    // Face 1 owns its edge with face 3. Were a face round it to take id 0, that one would own the edge.
    const onSharedEdge = canonical(grid, addressAt(grid, 2, 6, 1, 0));
    const edited = editDetails(grid, [onSharedEdge], (detail) => ({ ...detail, colour: [1, 0, 0, 1] }));
    const left = dissolveEdge(edited, edgeAt(edited, 25, 50));
    const mesh = dissolveEdge(left, edgeAt(left, 50, 75));
    expect(mesh.details.map((detail) => canonical(mesh, detail))).toEqual([onSharedEdge]);
  });

  test('softening an edge joins the colours at its ends', () => {
    const grid = evenGrid(1, 2);
    const hard = recolour(grid, (_, __, { id }) => [id, 0, 0, 1]);
    expect([cutCount(hard), cutCount(softenEdges(hard, [edgeAt(grid, 50, 50)]))]).toEqual([2, 0]);
  });

  const grid = evenGrid(2, 2);
  const ell = deleteFace(grid, 3);
  test.each([
    [() => dissolveEdge(grid, edgeAt(grid, 25, 0)), 'on the boundary'],
    [() => removeLine(grid, edgeAt(grid, 25, 0)), 'outermost'],
    [() => deleteFace(evenGrid(1, 1), 0), 'at least one face'],
    [() => deleteFace(ell, 0), 'single point'],
    [() => splitFace(grid, idAt(grid, 0, 0), idAt(grid, 100, 100)), 'same face'],
    [() => drawFace(grid, idAt(grid, 0, 0), [[30, 30]], idAt(grid, 50, 0)), 'outside the mesh'],
    [
      () =>
        drawFace(
          ell,
          idAt(ell, 0, 0),
          [
            [-10, -10],
            [120, 75],
            [-10, 30],
          ],
          idAt(ell, 0, 50),
        ),
      'outside the mesh',
    ],
    [() => addPointOnEdge(grid, 0, NaN), 'already a point'],
  ])('declines %#', (edit, reason) => {
    expect(edit).toThrow(reason);
  });
});

test('a move sends only what it changed', () => {
  const grid = evenGrid(10, 10);
  const { whole, items } = changeBetween(grid, movePoints(grid, new Map([[idAt(grid, 50, 50), 1]]), [1, 2]));
  expect([whole, items.vertices.length, items.edges.length, items.faces]).toEqual([{}, 1, 4, undefined]);
});
