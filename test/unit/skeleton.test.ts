import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { outlineRings, parseOutline } from '../../worker/geometry/outline';
import { signedArea, totalArea } from '../../worker/geometry/polygon';
import { straightSkeleton } from '../../worker/index';
import { raiseRoof } from '../../worker/skeleton/skeleton';
import { hasSharedData, readJson, readJsonLines, sharedData } from '../support/files';
import { hostileOutline } from '../support/outlines';
import { heightOn, locate, roofFlaw } from '../support/roof-check';

const ROUND = (turn) => Math.ceil(turn / (Math.PI / 18)) - 1;
const ringsOf = ({ d, fillRule }) =>
  outlineRings(parseOutline([{ data: d, rule: fillRule }]), { tolerance: 0.05, maxTurn: Math.PI / 18 });
const heightAt = (faces, x, y) =>
  heightOn(
    faces.find(({ points }) => locate([points], x, y, 3).inside),
    x,
    y,
  );
const areaOf = (faces) => faces.reduce((sum, { points }) => sum + signedArea(points, 3), 0);
const starShaped = fc
  .array(fc.double({ min: 10, max: 100, noNaN: true }), { minLength: 4, maxLength: 40 })
  .map((radii) =>
    radii.flatMap((r, i) => [
      r * Math.cos((2 * Math.PI * i) / radii.length),
      r * Math.sin((2 * Math.PI * i) / radii.length),
    ]),
  );

describe('straightSkeleton', () => {
  test('gives a rectangle a hipped roof', () => {
    const { faces } = straightSkeleton([
      [
        [0, 0],
        [10, 0],
        [10, 4],
        [0, 4],
      ],
    ]);
    const ridge = faces.flatMap((face) => Array.from(face).slice(6)).map((value) => +value.toFixed(4));
    expect(faces.map((face) => +signedArea(face, 3).toFixed(4)).sort()).toEqual([16, 16, 4, 4]);
    expect(new Set(ridge)).toEqual(new Set([2, 8]));
  });

  test('takes rings in either direction, closed or not', () => {
    const outer = [
      [0, 0],
      [9, 0],
      [9, 9],
      [0, 9],
    ];
    const hole = [
      [3, 3],
      [6, 3],
      [6, 6],
      [3, 6],
    ];
    for (const rings of [
      [outer, hole],
      [outer.toReversed(), hole],
      [[...outer, outer[0]], hole.toReversed()],
    ]) {
      const { faces } = straightSkeleton(rings);
      expect(faces).toHaveLength(8);
      expect(faces.reduce((sum, face) => sum + signedArea(face, 3), 0)).toBeCloseTo(72);
    }
  });

  test.each([
    [[]],
    [[[]]],
    [[[[1, 1]]]],
    [
      [
        [
          [0, 0],
          [1, 1],
          [2, 2],
        ],
      ],
    ],
  ])('gives %j no faces', (rings) => {
    expect(straightSkeleton(rings).faces).toEqual([]);
  });

  test('names a bad point', () => {
    expect(() =>
      straightSkeleton([
        [
          [0, 0],
          [1, NaN],
          [2, 0],
        ],
      ]),
    ).toThrow('Point 1 of ring 0');
    expect(() => straightSkeleton('square')).toThrow('list of rings');
  });
});

describe('properties', () => {
  test('faces tile the outline, one for each edge', () => {
    const property = fc.property(starShaped, (ring) => {
      const { faces } = raiseRoof([ring]);
      expect(faces).toHaveLength(ring.length / 2);
      expect(areaOf(faces) / signedArea(ring)).toBeCloseTo(1, 9);
      expect(roofFlaw([ring], faces, 20)).toBeUndefined();
    });
    fc.assert(property, { seed: 1 });
  });

  test('with round corners the height is the distance to the outline', () => {
    const place = fc.double({ min: -3, max: 3, noNaN: true });
    const property = fc.property(starShaped, place, place, (ring, dx, dy) => {
      const [x, y] = [dx + 0.0123, dy + 0.0456];
      const ratio = heightAt(raiseRoof([ring], ROUND).faces, x, y) / locate([ring], x, y).distance;
      // A fan of 10-degree steps falls short by cos 5 degrees at most.
      expect(ratio).toBeGreaterThan(0.996);
      expect(ratio).toBeLessThan(1.0001);
    });
    fc.assert(property, { seed: 2 });
  });

  test('hostile outlines get valid roofs', () => {
    for (let seed = 0; seed < 300; seed++) {
      const { rings } = hostileOutline(seed);
      expect(
        roofFlaw(rings, raiseRoof(rings, seed % 20 < 10 ? ROUND : undefined).faces, 8),
        `seed ${seed}`,
      ).toBeUndefined();
    }
  });

  test.each(readJson('test/data/hard-outlines.json'))('survives $name', ({ rings, isRound }) => {
    expect(roofFlaw(rings, raiseRoof(rings, isRound ? ROUND : undefined).faces)).toBeUndefined();
  });
});

function checkShapes(file) {
  for (const shape of readJsonLines(file)) {
    const rings = ringsOf(shape);
    for (const rule of [undefined, ROUND]) {
      const { faces } = raiseRoof(rings, rule);
      expect(areaOf(faces) / totalArea(rings), shape.id).toBeCloseTo(1, 4);
      expect(roofFlaw(rings, faces, 5), shape.id).toBeUndefined();
    }
  }
}

test('degenerate shapes', () => checkShapes('test/data/degenerate.jsonl'));
test.skipIf(!hasSharedData)('real icons and glyphs', () => checkShapes(sharedData('shapes/real.jsonl')));
