import { describe, expect, test } from 'vitest';
import { COLOUR_SPACES, toSpace } from '../../worker/colour/spaces';
import { seededRandom } from '../../worker/geometry/random';
import { addressAt, addressKey, canonical, cornerOf, stepsAt } from '../../worker/mesh/addresses';
import { recolour } from '../../worker/mesh/colours';
import { resetDetails, resetLevel } from '../../worker/mesh/details';
import { addPointInFace } from '../../worker/mesh/divide';
import { decodeOffset, encodeOffset } from '../../worker/mesh/local-frame';
import { bendEdge, movePoints } from '../../worker/mesh/move';
import { changed, topologyOf } from '../../worker/mesh/topology';
import { rangeOf } from '../../worker/surface/subdivision/edits';
import { levelView } from '../../worker/surface/subdivision/level-points';
import { drawn, gap, mesh65, mixedMesh, pick, randomColour, randomGrid } from '../support/meshes';
import { pixelAt } from '../support/pictures';
import {
  DEPTH,
  pointAtAddress,
  pointOn,
  randomAddress,
  randomMove,
  subdivided,
  withDetail,
  withRandomDetail,
  withSharpEdges,
} from '../support/subdivision';

/** Both colour methods, with and without sharp edges. */
const SEEDS = [1, 2, 3, 4];
const EVERYWHERE = { x: -1e3, y: -1e3, width: 2e3, height: 2e3 };

function startFrom(seed, details = 0) {
  const random = seededRandom(seed);
  let mesh = mixedMesh(random, {
    interpolant: 'subdivision',
    detailColour: seed % 2 ? 'blend' : 'replace',
    space: pick(random, COLOUR_SPACES),
    peak: pick(random, [0, 0.5, 1]),
  });
  if (seed % 4 > 1) mesh = withSharpEdges(mesh, random);
  for (let k = 0; k < details; k++) mesh = withRandomDetail(mesh, random);
  return { random, mesh };
}

const randomPlaces = (mesh, random, count) =>
  Array.from({ length: count }, () => [
    Math.floor(random() * topologyOf(mesh).faceOf.length),
    random(),
    random(),
  ]);

/** The points of the same level round an address, within its own grid. */
const neighboursOf = (mesh, address) =>
  [-1, 0, 1]
    .flatMap((di) => [-1, 0, 1].map((dj) => ({ ...address, i: address.i + di, j: address.j + dj })))
    .filter(({ i, j }) => Math.min(i, j) >= 0 && Math.max(i, j) <= stepsAt(address.level))
    .filter((other) => addressKey(canonical(mesh, other)) !== addressKey(address));

test('an offset is kept in the frame of its sector', () => {
  const spokes = [
    [2, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ];
  for (const [frame, kind] of [
    [{ spokes }, 'affine'],
    [{ spokes, outside: 3 }, 'polar'],
  ]) {
    const local = encodeOffset(frame, [1, 1]);
    expect(local).toEqual({ sector: 0, kind, a: expect.closeTo(0.5), b: expect.closeTo(1) });
    for (const offset of [
      [1, 1],
      [-3, 0.2],
      [0, -1],
      [0.5, -2],
      [0, 0],
    ])
      expect(gap(decodeOffset(frame, encodeOffset(frame, offset)), offset)).toBeLessThan(1e-12);
  }
});

test('a level has the points of the mesh subdivided so often, and looking at it stores nothing', () => {
  const { mesh } = startFrom(1);
  const surface = subdivided(mesh);
  const { points: before, revision } = surface;
  let [vertices, edges, faces, corners] = [10, 15, 6, 22];
  for (const level of [1, 2, 3]) {
    [vertices, edges, faces, corners] = [vertices + edges + faces, 2 * edges + corners, corners, 4 * corners];
    const { points } = levelView(surface, level, EVERYWHERE, 100);
    expect(new Set(points.map(({ x, y }) => `${x.toFixed(3)} ${y.toFixed(3)}`)).size).toBe(vertices);
    expect(points).toHaveLength(vertices);
  }
  expect([surface.points === before, surface.revision, surface.mesh.details]).toEqual([true, revision, []]);
});

describe.each(SEEDS)('seed %i', (seed) => {
  test("each level's edit hits its place and colour on top of coarser ones, and moves no neighbour", () => {
    const { mesh: first, random } = startFrom(seed);
    let mesh = first;
    let address = randomAddress(mesh, random, 1);
    for (let level = 1; level <= 5; level++) {
      // A detail that changes nothing has its surroundings refined, so that they are exact.
      const before = subdivided(withDetail(mesh, address, { move: [0, 0] }));
      const [move, colour] = [randomMove(random, level), [...randomColour(random).slice(0, 3), random()]];
      mesh = withDetail(mesh, address, { move, colour, handle: randomMove(random, level + 2) });
      const after = subdivided(mesh);
      const [x, y] = pointAtAddress(before, address);
      const wanted = [x + move[0], y + move[1], ...toSpace(mesh.blending.space, colour)];
      expect(gap(wanted, pointAtAddress(after, address))).toBeLessThan(1e-9);
      for (const other of neighboursOf(mesh, address))
        expect(gap(pointAtAddress(before, other), pointAtAddress(after, other))).toBeLessThan(1e-9);

      const near = (index) => Math.min(2 * index + pick(random, [0, 0, 1]), stepsAt(level + 1));
      address = canonical(mesh, { ...address, level: level + 1, i: near(address.i), j: near(address.j) });
      if (level < 5) mesh = withRandomDetail(mesh, random, level);
    }
  });

  test('each sector of a sharp edit shows its own colour at the point', () => {
    const { mesh, random } = startFrom(seed, 2);
    const level = 3 + (seed % 3);
    const steps = stepsAt(level);
    const address = addressAt(
      mesh,
      level,
      seed % 22,
      ...[0, 1].map(() => 1 + Math.floor(random() * (steps - 1))),
    );
    const sectors = [0, 1, 2, 3].map(() => randomColour(random));
    const coarser = changed(mesh, { details: mesh.details.filter((detail) => detail.level < level) });
    const surface = subdivided(withDetail(coarser, address, { sectors }));
    [
      [1, 1],
      [-1, 1],
      [-1, -1],
      [1, -1],
    ].forEach(([di, dj], k) => {
      const point = pointOn(
        surface,
        cornerOf(mesh, address),
        (address.i + 1e-7 * di) / steps,
        (address.j + 1e-7 * dj) / steps,
      );
      expect(gap(point.slice(2), toSpace(mesh.blending.space, sectors[k]))).toBeLessThan(1e-5);
    });
  });

  test('colour stays in range under extreme edits that overlap', () => {
    const { mesh: first, random } = startFrom(seed);
    let mesh = first;
    for (let k = 0; k < 14; k++) {
      const level = 1 + (k % 3);
      const [i, j] = [0, 1].map(() => Math.min(stepsAt(level), Math.floor(3 * random())));
      const colour = [0, 1, 2, 3].map(() => Math.round(random()));
      mesh = withDetail(mesh, canonical(mesh, addressAt(mesh, level, seed % 22, i, j)), { colour });
    }
    const surface = subdivided(mesh);
    const [low, high] = rangeOf(mesh.blending.space);
    const excesses = Array.from({ length: 400 }, () =>
      pointOn(surface, seed % 22, random() ** 2, random() ** 2),
    ).flatMap((point) => point.slice(2).map((value, c) => Math.max(low[c] - value, value - high[c])));
    expect(Math.max(...excesses)).toBeLessThan(1e-7);
  });

  test('an edit changes nothing beyond the next points of its level', () => {
    const { mesh, random } = startFrom(seed);
    const level = 2 + (seed % 4);
    const steps = stepsAt(level);
    const [corner, i, j] = [seed % 22, ...[0, 1].map(() => 1 + Math.floor(random() * (steps - 1)))];
    const address = addressAt(mesh, level, corner, i, j);
    const before = subdivided(withDetail(mesh, address, { move: [0, 0] }));
    const after = subdivided(
      withDetail(mesh, address, { move: randomMove(random, level), colour: randomColour(random) }),
    );
    const nearby = Array.from({ length: 200 }, () => [
      corner,
      ...[i, j].map((index) => Math.min(1, Math.abs(index + 4 * random() - 2) / steps)),
    ]);
    const isInside = ([half, s, t]) =>
      half === corner && Math.abs(s * steps - i) < 1 && Math.abs(t * steps - j) < 1;
    const change = (places) =>
      Math.max(...places.map((place) => gap(pointOn(before, ...place), pointOn(after, ...place))));
    expect(
      change([...nearby, ...randomPlaces(mesh, random, 200)].filter((place) => !isInside(place))),
    ).toBeLessThan(1e-9);
    expect(change(nearby.filter(isInside))).toBeGreaterThan(0.01);
  });

  test('a similarity at level 0 moves the whole surface alike', () => {
    const { mesh, random } = startFrom(seed, 6);
    const [a, b] = [0, 1].map(() => 4 * random() - 2);
    const turn = ([x, y]) => [a * x - b * y, b * x + a * y];
    const map = (point) => turn(point).map((value) => value + 37);
    const mapped = {
      ...mesh,
      vertices: mesh.vertices.map(({ id, x, y }) => ({ id, x: map([x, y])[0], y: map([x, y])[1] })),
      edges: mesh.edges.map((edge) => ({
        ...edge,
        handleA: turn(edge.handleA),
        handleB: turn(edge.handleB),
      })),
    };
    const { points } = subdivided(mesh);
    const wanted = points.slice();
    for (let at = 0; at < points.length; at += 6) wanted.set(map([points[at], points[at + 1]]), at);
    expect(gap(wanted, subdivided(mapped).points)).toBeLessThan(1e-4);
  });

  test('local updates equal a full rebuild, and every tile that changed says so', () => {
    const { mesh: first, random } = startFrom(seed, 5);
    let mesh = first;
    const surface = subdivided(mesh);
    const someDetail = () => pick(random, mesh.details) ?? randomAddress(mesh, random);
    const edits = [
      () => movePoints(mesh, new Map([[pick(random, mesh.vertices).id, 1]]), randomMove(random, 0)),
      () => bendEdge(mesh, Math.floor(random() * mesh.edges.length), 0.4, randomMove(random, 1)),
      (id = pick(random, mesh.vertices).id) =>
        recolour(mesh, ([r, g, b, a], vertex) => (vertex.id === id ? [g, b, 1 - r, a] : undefined)),
      () => withDetail(mesh, someDetail(), { move: randomMove(random, 5) }),
      () => withDetail(mesh, someDetail(), { colour: randomColour(random) }),
      () =>
        changed(mesh, {
          blending: {
            ...mesh.blending,
            ...pick(random, [
              { space: 'oklab' },
              { space: 'linear' },
              { peak: random() },
              { detailColour: 'blend' },
              { detailColour: 'replace' },
            ]),
          },
        }),
      () => resetDetails(mesh, [someDetail()]),
    ];
    for (let k = 0; k < 10; k++) {
      const [array, old] = [surface.points, surface.points.slice()];
      mesh = pick(random, edits)();
      surface.updateAtDepth(mesh, DEPTH);
      expect(gap(subdivided(mesh).points, surface.points)).toBe(0);
      const isSilentlyChanged = ({ offset, rate }, tile) =>
        surface.revisions[tile] < surface.revision &&
        gap(...[old, array].map((points) => points.subarray(offset, offset + 6 * (rate + 1) ** 2))) > 0;
      expect(surface.points === array && surface.tiles.some(isSilentlyChanged)).toBe(false);
    }
  });

  test('the picture has no crack where fine and coarse parts meet', () => {
    const picture = drawn(startFrom(seed, 6).mesh, 3);
    let least = 255;
    for (let y = 60; y < 300; y++)
      for (let x = 60; x < 300; x++) least = Math.min(least, picture.data[4 * (y * picture.width + x) + 3]);
    expect(least).toBe(255);
  });
});

test('detail follows a coarser recolouring when blended, and hides it when replacing', () => {
  const at = (detailColour, level) => {
    const plain = recolour(
      randomGrid(seededRandom(1), 1, 1, { interpolant: 'subdivision', detailColour }),
      () => [level, level, level, 1],
    );
    const middles = [0, 1, 2, 3].map((k) => addressAt(plain, 3, 0, 1 + (k & 1), 1 + (k >> 1)));
    const mesh = middles.reduce(
      (now, address) => withDetail(now, address, { colour: [0.5, 0.5, 0.5, 1] }),
      changed(plain, { blending: { ...plain.blending, peak: 0.5 } }),
    );
    return pointOn(subdivided(mesh), 0, 1.5 / 4, 1.5 / 4)[2];
  };
  expect([at('replace', 0), at('replace', 1)]).toEqual([expect.closeTo(0.5, 9), expect.closeTo(0.5, 9)]);
  expect(at('blend', 1) - at('blend', 0)).toBeGreaterThan(0.2);
});

test('one level-5 edit refines only its surroundings', () => {
  const plain = mesh65({ interpolant: 'subdivision' });
  const edited = withDetail(plain, addressAt(plain, 5, 140, 7, 9), {
    move: [0.2, 0.1],
    colour: [1, 0, 0, 1],
  });
  const [before, after] = [plain, edited].map((mesh) => subdivided(mesh, 2));
  const quads = ({ hierarchy }) => hierarchy.plan.levels.reduce((sum, { leaves }) => sum + leaves.length, 0);
  // The whole of level 5 would be 668,160 quads.
  expect(quads(after) - quads(before)).toBeLessThan(600);
  expect((after.points.length - before.points.length) / 6).toBeLessThan(5000);
});

test('a drag redoes only the tiles near it', () => {
  const mesh = mesh65({ interpolant: 'subdivision' });
  const surface = subdivided(mesh, 2);
  const { id } = mesh.vertices.find((_, vertex) => !topologyOf(mesh).isOnBoundary(vertex));
  surface.updateAtDepth(movePoints(mesh, new Map([[id, 1]]), [3, 1]), 2);
  const share =
    surface.revisions.filter((revision) => revision === surface.revision).length / surface.tiles.length;
  expect(share).toBeGreaterThan(0.01);
  expect(share).toBeLessThan(0.2);
});

test('a change of topology keeps the edits of other faces, in place', () => {
  const plain = randomGrid(seededRandom(2), 1, 4, { interpolant: 'subdivision' });
  const [near, far] = [0, 13].map((half) => addressAt(plain, 3, half, 2, 2));
  const mesh = [near, far].reduce(
    (now, address) => withDetail(now, address, { move: [0.5, 1], colour: [1, 0, 0, 1] }),
    plain,
  );
  const divided = addPointInFace(mesh, 0, 12, 50);
  expect(divided.details).toEqual([mesh.details[1]]);
  expect(gap(pointAtAddress(subdivided(mesh), far), pointAtAddress(subdivided(divided), far))).toBeLessThan(
    1e-9,
  );
  const [x, y] = pointAtAddress(subdivided(divided), far).map((value) => Math.floor(4 * (value + 10)));
  expect(gap(pixelAt(drawn(divided, 4), x, y), [255, 0, 0, 255])).toBeLessThan(4);
});

test('resetting gives the coarser surface back', () => {
  const { mesh, random } = startFrom(3);
  const coarse = withRandomDetail(mesh, random, 2);
  const fine = withRandomDetail(withRandomDetail(coarse, random, 4), random, 4);
  expect(resetLevel(fine, 4)).toEqual(coarse);
  expect(resetDetails(fine, fine.details)).toEqual(mesh);
});
