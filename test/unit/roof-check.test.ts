// The oracle of the skeleton's tests and of the fuzzer, on roofs that are known to be wrong.
import { describe, expect, test } from 'vitest';
import { raiseRoof } from '../../worker/skeleton/skeleton';
import { hostileOutline } from '../support/outlines';
import { evenOddArea, faceArea, roofFlaw } from '../support/roof-check';

test.each([
  ['a bow tie', [[0, 0, 4, 4, 4, 0, 0, 4]], 8],
  [
    'two boxes that overlap',
    [
      [0, 0, 3, 0, 3, 3, 0, 3],
      [1, 1, 5, 1, 5, 5, 1, 5],
    ],
    9 + 16 - 2 * 4,
  ],
  [
    'a diamond that sticks out of a box',
    [
      [0, 0, 4, 0, 4, 4, 0, 4],
      [2, -1, 5, 2, 2, 5, -1, 2],
    ],
    4 * 1 + 4 * 0.5,
  ],
  [
    'a ring twice over',
    [
      [0, 0, 4, 0, 0, 4],
      [0, 0, 4, 0, 0, 4],
    ],
    0,
  ],
])('the area of %s', (_, rings, area) => expect(evenOddArea(rings)).toBeCloseTo(area, 12));

describe('a roof is refused', () => {
  const roofs = Array.from({ length: 100 }, (_, seed) => hostileOutline(seed).rings)
    .map((rings) => ({ rings, faces: raiseRoof(rings).faces.toSorted((a, b) => faceArea(a) - faceArea(b)) }))
    .filter(({ faces }) => faces.length > 0);
  const moved = (face, shift) => ({ ...face, points: face.points.map((value, i) => value + shift(i)) });
  const sizeOf = (face) => Math.sqrt(faceArea(face));

  test.each([
    ['with no faces', () => [], /area/],
    ['without its median face', (faces) => faces.toSpliced(faces.length >> 1, 1), /area/],
    ['with its median face twice', (faces) => [...faces, faces[faces.length >> 1]], /area/],
    [
      'with a peak raised',
      (faces) =>
        faces.with(
          -1,
          moved(faces.at(-1), (i) => (i === 8 ? sizeOf(faces.at(-1)) : 0)),
        ),
      /plane/,
    ],
    [
      'with a height that is no number',
      (faces) =>
        faces.with(
          0,
          moved(faces[0], (i) => (i === 8 ? NaN : 0)),
        ),
      /plane/,
    ],
  ])('%s', (_, damage, flaw) => {
    expect(roofs.length).toBeGreaterThan(90);
    for (const { rings, faces } of roofs)
      expect(roofFlaw(rings, damage(faces), 0), JSON.stringify(rings)).toMatch(flaw);
  });

  const square = [[0, 0, 2, 0, 2, 2, 0, 2]];
  const { faces } = raiseRoof(square);

  test('with a face shifted off the outline', () => {
    const shifted = moved(faces[0], (i) => (i % 3 < 2 ? 0.1 : 0));
    expect(roofFlaw(square, faces.with(0, shifted))).toMatch(/off the outline/);
  });

  test('with a gap and an overlap of the same area', () => {
    expect(roofFlaw(square, faces.with(0, faces[1]))).toMatch(/faces cover a point/);
  });

  test('with a ridge in the wrong place', () => {
    const halves = [
      { points: [0, 0, 0, 2, 0, 0, 2, 2, 2], normalX: 0, normalY: 1 },
      { points: [0, 2, 0, 0, 0, 0, 2, 2, 2], normalX: 1, normalY: 0 },
    ];
    const eaves = faces.map((face) => ({ ...face, points: face.points.slice(0, 6) }));
    expect(roofFlaw(square, [...halves, ...eaves])).toMatch(/too high/);
  });
});
