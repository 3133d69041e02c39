import fs from 'node:fs';
import { expect, test } from 'vitest';
import { fromSpace, toSpace } from '../../worker/colour/spaces';
import { readDocument } from '../../worker/document/document';
import { addressAt, canonical } from '../../worker/mesh/addresses';
import { gridMesh } from '../../worker/mesh/builder';
import { recolour } from '../../worker/mesh/colours';
import { movePoints } from '../../worker/mesh/move';
import { blended, gap } from '../support/meshes';
import { pointAtAddress, pointOn, subdivided, withDetail } from '../support/subdivision';

const WHITE = [1, 1, 1, 1];
const black = (blending) =>
  blended(
    recolour(gridMesh({ x: 0, y: 0, width: 200, height: 100 }, 1, 1), () => [0, 0, 0, 1]),
    { interpolant: 'subdivision', ...blending },
  );
const withSpot = (mesh, level, i, j, colour = WHITE) =>
  withDetail(mesh, canonical(mesh, addressAt(mesh, level, 0, i, j)), { colour, isRound: true });
const PLACES = Array.from({ length: 4 * 21 * 21 }, (_, k) => [
  k % 4,
  ((k >> 2) % 21) / 20,
  Math.floor(k / 84) / 20,
]);

test.each([
  ['blend', 1],
  ['replace', 1],
  ['blend', 3],
])(
  'a spot (%s) in a long face, stretched %i times, depends on the distance on the canvas alone',
  (detailColour, stretch) => {
    const surface = subdivided({
      ...withSpot(black({ detailColour }), 1, 1, 1),
      placement: [1, 0, 0, stretch, 0, 0],
    });
    const radius = Math.min(100, 50 * stretch);
    const misses = PLACES.map((place) => {
      const [x, y, red] = pointOn(surface, ...place);
      return Math.abs(red - Math.max(0, 1 - (Math.hypot(x - 100, stretch * (y - 50)) / radius) ** 2) ** 3);
    });
    expect(Math.max(...misses)).toBeLessThan(1e-3);
  },
);

test('coloured neighbours flow together, and a finer spot on a round one hits its colour', () => {
  const pair = subdivided(withSpot(withSpot(black(), 3, 1, 2), 3, 2, 2));
  expect(pointOn(pair, 0, 1.5 / 4, 2 / 4)[2]).toBeCloseTo(1, 6);
  const colour = [0.2, 0.9, 0.4, 1];
  const stacked = withSpot(withSpot(black(), 1, 1, 1), 3, 3, 3, colour);
  expect(gap(pointAtAddress(subdivided(stacked), stacked.details[1]).slice(2), colour)).toBeLessThan(1e-9);
});

test('a spot follows a drag, the peak and the placement as a fresh surface does', () => {
  let mesh = withSpot(black(), 2, 1, 1);
  const surface = subdivided(mesh);
  for (const edit of [
    () => movePoints(mesh, new Map([[0, 1]]), [20, 10]),
    () => Object.assign(movePoints(mesh, new Map(), [0, 0]), { blending: { ...mesh.blending, peak: 1 } }),
    () => Object.assign(movePoints(mesh, new Map(), [0, 0]), { placement: [1, 0, 0, 2, 0, 0] }),
  ]) {
    surface.updateAtDepth((mesh = edit()), 3);
    expect(gap(surface.points, subdivided(mesh).points)).toBeLessThan(1e-5);
  }
});

test.each(['oklab', 'cielab'])('in %s a white spot only pales the colour under it', (space) => {
  const mesh = blended(readDocument(fs.readFileSync('test/data/detail-blend-oklab.json', 'utf8')).meshes[0], {
    space,
  });
  const [spotted, plain] = [mesh, { ...mesh, details: [{ ...mesh.details[0], colour: undefined }] }].map(
    (each) => subdivided(each),
  );
  const white = toSpace(space, WHITE);
  const misses = PLACES.map((place) => {
    const [over, under] = [spotted, plain].map((surface) => pointOn(surface, ...place).slice(2));
    const share = (over[0] - under[0]) / (white[0] - under[0]);
    return gap(
      over,
      under.map((value, c) => value + share * (white[c] - value)),
    );
  });
  expect(Math.max(...misses)).toBeLessThan(1e-6);
  expect(gap(fromSpace(space, pointOn(spotted, 0, 0.9, 1).slice(2)), WHITE)).toBeLessThan(0.01);
});
