import { describe, expect, test } from 'vitest';
import { makePaintable } from '../../worker/fit/sample-picture';
import { NONE } from '../../worker/geometry/half-edges';
import { distanceToSegment } from '../../worker/geometry/polygon';
import { seededRandom } from '../../worker/geometry/random';
import { alongSide, gridColour, gridOf, lookUp } from '../../worker/mesh/colour-grid';
import { dissolveEdge } from '../../worker/mesh/dissolve';
import { addLine, removeLine } from '../../worker/mesh/grid-lines';
import { editEdges, movePoints } from '../../worker/mesh/move';
import { scaleResolution, Stroke } from '../../worker/mesh/paint';
import { positionNet } from '../../worker/mesh/quad-net';
import { SampleFinder, samplePlaces } from '../../worker/mesh/sample-places';
import { stitch, withGrids } from '../../worker/mesh/stitch';
import { topologyOf } from '../../worker/mesh/topology';
import { buildPatch } from '../../worker/surface/build-patch';
import { surfaceOf } from '../../worker/surface/create-surface';
import { blended, drawn, gap, meshOf, mixedMesh, pick, randomColour, randomGrid } from '../support/meshes';
import { errorsOf, insideOf, pixelAt } from '../support/pictures';

const RED = { kind: 'brush', colour: [1, 0, 0, 1], radius: 12, softness: 0.5, opacity: 1 };

const painted = (mesh, resolutionOf, colourAt) =>
  withGrids(mesh, new Map(mesh.faces.map((_, face) => [face, gridOf(resolutionOf(face), colourAt)])));
const blank = (colour = [0, 0, 1, 1], wobble = 0.15) =>
  painted(
    randomGrid(seededRandom(1), 3, 3, {}, wobble),
    () => 32,
    () => colour,
  );

function noisy(random, blending) {
  const mesh = painted(
    randomGrid(random, 3, 3, blending),
    () => pick(random, [1, 2, 4, 8, 32]),
    () => randomColour(random),
  );
  return stitch(mesh, mesh.faces.keys());
}

function stroked(mesh, brush, points, pressure = 1) {
  const stroke = new Stroke(mesh, { ...RED, ...brush });
  return points.map((point) => stroke.moveTo({ point, pressure })).at(-1);
}

/** Every sample, found the slow way. */
const samplesOf = (mesh) =>
  mesh.faces.flatMap(({ grid }, face) =>
    samplePlaces(positionNet(mesh, face), grid.resolution).map(([x, y], index) => ({
      face,
      index,
      x,
      y,
      colour: [...grid.samples.subarray(4 * index, 4 * index + 4)],
    })),
  );

/** In levels of 255: the largest step of colour across an inner edge. */
function seamOf(mesh) {
  const { twinOf, faceOf, firstOf } = topologyOf(mesh);
  const patches = mesh.faces.map((_, face) => buildPatch(mesh, face));
  const colourOn = (half, t) => {
    const [{ grid, gridFilter }, out] = [patches[faceOf[half]], new Float64Array(4)];
    lookUp(grid, gridFilter, ...alongSide(half - firstOf[faceOf[half]], t), out);
    return out;
  };
  const steps = [...twinOf].flatMap((twin, half) =>
    twin === NONE
      ? []
      : Array.from({ length: 38 }, (_, k) => gap(colourOn(half, k / 37), colourOn(twin, 1 - k / 37))),
  );
  return 255 * Math.max(...steps);
}

test('a place is looked up in cell floor(R u)', () => {
  const grid = gridOf(2, (u, v) => [Number(u === 1 && v === 0.5), Number(u === 0.5 && v === 0), 0, 1]);
  expect(gap(gridColour(grid, 0.6, 0.4), [0.2 * 0.8, 0.8 * 0.2, 0, 1])).toBeLessThan(1e-12);
});

test('doubling leaves a bilinear patch unchanged, to the rounding of a sample, and halving undoes it', () => {
  const random = seededRandom(2);
  const mesh = painted(
    randomGrid(random, 1, 1),
    () => 4,
    () => randomColour(random),
  );
  const doubled = scaleResolution(mesh, [0], 2);
  const [before, after] = [mesh, doubled].map(({ faces }) => faces[0].grid);
  expect(after.resolution).toBe(8);
  const gaps = Array.from({ length: 200 }, () => [random(), random()]).map((place) =>
    gap(gridColour(before, ...place), gridColour(after, ...place)),
  );
  expect(255 * Math.max(...gaps)).toBeLessThanOrEqual(0.5 + 1e-9);
  expect(scaleResolution(doubled, [0], 0.5).faces[0].grid).toEqual(before);
});

test('resolution stays from 1 to 128, and within the limit on samples', () => {
  const at = (resolution, side) =>
    painted(
      randomGrid(seededRandom(1), side, side),
      () => resolution,
      () => [0, 0, 0, 1],
    );
  expect(scaleResolution(at(1, 1), [0], 0.5).faces[0].grid.resolution).toBe(1);
  expect(scaleResolution(at(128, 1), [0], 2).faces[0].grid.resolution).toBe(128);
  const large = randomGrid(seededRandom(1), 16, 16);
  const [fine, coarse] = [128, 64].map((resolution) => gridOf(resolution, () => [0, 0, 0, 1]));
  const nearLimit = withGrids(
    large,
    new Map(large.faces.map((_, face) => [face, face < 235 ? fine : coarse])),
  );
  expect(() => scaleResolution(nearLimit, [...large.faces.keys()], 2)).toThrow('4,000,000 colour samples');
});

describe.each(['bilinear', 'bicubic'])('smoothed edges, %s', (gridFilter) => {
  test.each([1, 2, 3, 4])('stay continuous between any resolutions, through every edit, seed %i', (seed) => {
    const random = seededRandom(seed);
    let mesh = noisy(random, { gridFilter });
    const place = () => [100 * random(), 100 * random()];
    const edge = () => Math.floor(random() * mesh.edges.length);
    const inner = () =>
      pick(
        random,
        [...mesh.edges.keys()].filter(
          (index) => topologyOf(mesh).twinOf[topologyOf(mesh).sideOf[index]] !== NONE,
        ),
      );
    const edits = [
      () => mesh,
      ...['brush', 'pencil', 'smooth'].map(
        (kind) => () => stroked(mesh, { kind }, [place(), place(), place()]),
      ),
      ...[2, 0.5].map((factor) => () => scaleResolution(mesh, [1, 4], factor)),
      () => addLine(mesh, edge(), 0.3),
      () => removeLine(mesh, inner()),
    ];
    edits.forEach((edit, k) => expect(seamOf((mesh = edit())), `edit ${k}`).toBeLessThanOrEqual(0.51));
  });
});

test('a hard edge is not smoothed', () => {
  const random = seededRandom(1);
  const loose = painted(
    randomGrid(random, 1, 2),
    () => 4,
    () => randomColour(random),
  );
  const hard = editEdges(loose, [...loose.edges.keys()], (edge) => ({ ...edge, isHard: true }));
  expect(stitch(hard, [0, 1])).toBe(hard);
  expect(seamOf(hard)).toBeGreaterThan(50);
});

test('the finder visits every sample in a box once, and few others', () => {
  const mesh = blank();
  const visits = [];
  new SampleFinder(mesh).within({ x: 25, y: 60, width: 15, height: 10 }, (face, index) =>
    visits.push(`${face} ${index}`),
  );
  const inside = samplesOf(mesh).filter(({ x, y }) => x >= 25 && x <= 40 && y >= 60 && y <= 70);
  expect(visits).toEqual(expect.arrayContaining(inside.map(({ face, index }) => `${face} ${index}`)));
  expect(new Set(visits).size).toBe(visits.length);
  expect(visits.length).toBeLessThan(9 * 33 * 33 * 0.15);
});

describe('a stroke', () => {
  test.each([
    [1, 1],
    [0.5, 1],
    [1, 0.5],
  ])('of opacity %f and pressure %f follows its profile, however often it passes', (opacity, pressure) => {
    const mesh = stroked(
      blank(),
      { opacity },
      [
        [20, 30],
        [70, 45],
        [20, 30],
        [70, 45],
      ],
      pressure,
    );
    const reach = RED.radius * (0.3 + 0.7 * pressure);
    const errors = samplesOf(mesh).map(({ x, y, colour }) => {
      const depth = Math.min(
        1,
        Math.max(0, (1 - distanceToSegment(x, y, 20, 30, 70, 45) / reach) / RED.softness),
      );
      const share = opacity * pressure * depth * depth * (3 - 2 * depth);
      return gap(colour, [255 * share, 0, 255 * (1 - share), 255]);
    });
    expect(Math.max(...errors)).toBeLessThan(0.501);
  });

  test('shares the patches that it does not touch, and alters no old one', () => {
    const mesh = blank();
    const after = stroked(mesh, {}, [[15, 15]]);
    expect(after.faces.map((face, k) => face === mesh.faces[k])).toEqual([false, ...Array(8).fill(true)]);
    expect(mesh).toEqual(blank());
  });

  test('on a clear mesh has no dark rim', () => {
    const touched = samplesOf(stroked(blank([0, 0, 0, 0]), {}, [[50, 50]])).filter(
      ({ colour }) => colour[3] > 0,
    );
    expect(new Set(touched.map(({ colour }) => String(colour.slice(0, 3))))).toEqual(new Set(['255,0,0']));
  });

  test('of the pencil sets the nearest sample', () => {
    const samples = samplesOf(stroked(blank(), { kind: 'pencil' }, [[47.3, 52.1]]));
    const distance = ({ x, y }) => Math.hypot(x - 47.3, y - 52.1);
    expect(samples.filter(({ colour }) => colour[0] > 0)).toEqual([
      samples.reduce((a, b) => (distance(a) < distance(b) ? a : b)),
    ]);
  });

  test('of the pencil leaves no gap when the pointer moves fast', () => {
    const samples = samplesOf(
      stroked(blank(undefined, 0), { kind: 'pencil' }, [
        [2, 50],
        [98, 50],
      ]),
    );
    const onLine = samples.filter(({ x, y }) => Math.abs(y - 50) < 0.01 && x > 2 && x < 98);
    expect(new Set(onLine.map(({ colour }) => colour[0]))).toEqual(new Set([255]));
  });

  test('of the smoothing brush evens out noise', () => {
    const random = seededRandom(3);
    const mesh = painted(
      randomGrid(random, 1, 1),
      () => 32,
      () => randomColour(random),
    );
    const spread = (each) =>
      Math.max(
        ...samplesOf(each)
          .filter(({ x, y }) => Math.hypot(x - 50, y - 50) < 8)
          .map(({ colour }) => Math.abs(colour[0] - 128)),
      );
    expect(
      spread(
        stroked(mesh, { kind: 'smooth', radius: 30 }, [
          [50, 50],
          [51, 50],
          [50, 50],
        ]),
      ),
    ).toBeLessThan(spread(mesh) / 2);
  });
});

test('paint follows its points', () => {
  const mesh = stroked(blank(), { radius: 5 }, [[100 / 3, 100 / 3]]);
  const moved = drawn(movePoints(mesh, new Map([[mesh.faces[0].corners[2].vertex, 1]]), [12, 9]));
  expect([pixelAt(moved, 55, 52), pixelAt(moved, 43, 43)]).toEqual([
    [255, 0, 0, 255],
    [0, 0, 255, 255],
  ]);
});

test('a new row keeps the paint, and an edit that would lose it is declined', () => {
  const mesh = stroked(blank(), { softness: 1, radius: 25 }, [
    [20, 30],
    [70, 60],
  ]);
  expect(errorsOf(drawn(addLine(mesh, 1, 0.4)), insideOf(drawn(mesh))).worst).toBeLessThanOrEqual(3);
  expect(() => dissolveEdge(mesh, 1)).toThrow('lose the paint');
});

describe('making a mesh paintable keeps its look', () => {
  const ell = meshOf(
    [
      [0, 0, 1, 0, 0],
      [100, 0, 1, 1, 0],
      [100, 40, 0, 1, 0],
      [40, 40, 1, 1, 1],
      [40, 100, 0, 0, 1],
      [0, 100, 0, 0, 0],
    ],
    [[0, 1, 2, 3, 4, 5]],
  );
  test.each([
    ...['quad', 'gregory', 'subdivision'].map((interpolant) => [
      interpolant,
      mixedMesh(seededRandom(2), { interpolant }),
    ]),
    ['a concave face', ell],
  ])('%s', (_, mesh) => {
    const quads = makePaintable(mesh);
    expect(quads.faces.every(({ corners, grid }) => corners.length === 4 && grid)).toBe(true);
    expect(surfaceOf(quads, 1).foldedFaces()).toEqual([]);
    const { mean, worst } = errorsOf(drawn(quads), insideOf(drawn(mesh)));
    expect(mean).toBeLessThan(1);
    expect(worst).toBeLessThan(6);
  });
});

test('switching the interpolant and back keeps the paint', () => {
  const mesh = stroked(blank(), {}, [[50, 50]]);
  const surface = surfaceOf(blended(mesh, { interpolant: 'gregory' }), 1);
  expect(surface.patches.some(({ grid }) => grid)).toBe(false);
  surface.update(blended(surface.mesh, { interpolant: 'quad' }), 1);
  expect(surface.patches[4].grid).toBe(mesh.faces[4].grid);
});
