import fc from 'fast-check';
import svgpath from 'svgpath';
import { describe, expect, test } from 'vitest';
import { pointAt } from '../../worker/geometry/bezier';
import { intersect, resolve, subtract } from '../../worker/geometry/booleans';
import { boundsOf } from '../../worker/geometry/box';
import { flatten } from '../../worker/geometry/flatten';
import { outlineRings, parseOutline } from '../../worker/geometry/outline';
import { parsePath } from '../../worker/geometry/parse-path';
import { formatNumber, formatPath, pathBounds, ringsToPath } from '../../worker/geometry/path';
import { totalArea } from '../../worker/geometry/polygon';
import { strokeRings } from '../../worker/geometry/stroke';
import { outlineCoverage } from '../../worker/raster/clip';
import { locate } from '../support/roof-check';

const FLATNESS = { tolerance: 0.05, maxTurn: Math.PI / 18 };
const curves = fc.array(fc.integer({ min: 0, max: 200 }), { minLength: 8, maxLength: 8 });
const scribbles = fc
  .array(fc.tuple(fc.nat(6), fc.nat(6)), { minLength: 3, maxLength: 10 })
  .map((points) => points.flat());
const samplesOf = (curve) => Array.from({ length: 501 }, (_, i) => pointAt(curve, i / 500));

function windingAt(rings, x, y) {
  let angle = 0;
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
      const [ax, ay, bx, by] = [ring[j] - x, ring[j + 1] - y, ring[i] - x, ring[i + 1] - y];
      angle += Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
    }
  }
  return Math.round(angle / (2 * Math.PI)) + 0;
}

describe('booleans', () => {
  test('agree with winding numbers on grid-snapped scribbles', () => {
    const property = fc.property(scribbles, scribbles, (a, b) => {
      const results = [
        resolve([a, b], 'nonzero'),
        resolve([a, b], 'evenodd'),
        subtract([a], [b]),
        intersect([a], [b]),
      ];
      for (let i = 0; i < 36; i++) {
        const [x, y] = [(i % 6) + 0.3183, Math.floor(i / 6) + 0.5772];
        const [first, second] = [windingAt([a], x, y), windingAt([b], x, y)];
        const wanted = [
          first + second !== 0,
          (first + second) % 2 !== 0,
          first > 0 && second <= 0,
          first > 0 && second > 0,
        ];
        expect(results.map((rings) => windingAt(rings, x, y))).toEqual(wanted.map(Number));
      }
    });
    fc.assert(property, { seed: 3, numRuns: 200 });
  });

  test('close the crack between pieces that abut to within rounding, and keep a real gap', () => {
    const pieces = (gap) =>
      parseOutline([{ data: `M0 0H50L60 40H0Z M${50 + gap} 0H100V40H${60 + gap}Z`, rule: 'nonzero' }]);
    expect(outlineRings(pieces(0.002), FLATNESS)).toHaveLength(1);
    expect(outlineRings(pieces(0.2), FLATNESS)).toHaveLength(2);
  });

  test('resolve each path by its own rule before uniting them', () => {
    const paths = [
      { data: 'M0 0H10V10H0Z M2 2H8V8H2Z', rule: 'evenodd' },
      { data: 'M5 0V10H15V0Z', rule: 'nonzero' },
    ];
    expect(totalArea(outlineRings(parseOutline(paths), FLATNESS))).toBeCloseTo(150 - 18);
  });
});

describe('paths', () => {
  test('flattening stays within its tolerance', () => {
    const property = fc.property(curves, (curve) => {
      const rings = flatten([{ curves: [curve], isClosed: false }], FLATNESS);
      expect(Math.max(...samplesOf(curve).map(([x, y]) => locate(rings, x, y).distance))).toBeLessThan(
        0.05 * 1.2,
      );
    });
    fc.assert(property, { seed: 4 });
  });

  test('a tiny circle still turns by 10 degrees at most', () => {
    expect(
      flatten(parsePath('M0 0a1 1 0 0 0 2 0a1 1 0 0 0 -2 0Z'), FLATNESS)[0].length / 2,
    ).toBeGreaterThanOrEqual(36);
  });

  test('bounds are tight', () => {
    const property = fc.property(curves, (curve) => {
      const [exact, sampled] = [
        pathBounds([{ curves: [curve], isClosed: false }]),
        boundsOf(samplesOf(curve)),
      ];
      for (const key in exact) expect(exact[key]).toBeCloseTo(sampled[key], 2);
    });
    fc.assert(property, { seed: 5 });
  });

  test('are written as Figma reads them', () => {
    expect(formatPath(parsePath('m1,1h2v2q-1 1-2 0z'), 3)).toBe(
      'M 1 1 L 3 1 L 3 3 C 2.333 3.667 1.667 3.667 1 3 L 1 1 Z',
    );
    expect([1e-7, -1e-7, -0.05, 12.3004, 1e-6].map((value) => formatNumber(value, 6))).toEqual([
      '0',
      '0',
      '-0.05',
      '12.3004',
      '0.000001',
    ]);
  });

  test('are read as the library svgpath reads them, in any mix of commands', () => {
    const number = fc.integer({ min: -999, max: 999 }).map((tenths) => tenths / 10 + 0.01);
    const flag = fc.constantFrom(0, 1);
    const arc = [number, number, number, flag, flag, number, number];
    const counts = { m: 2, l: 2, h: 1, v: 1, c: 6, s: 4, q: 4, t: 2, z: 0, a: 7 };
    const command = fc.constantFrom(...'mlhvcsqtzaMLHVCSQTZA').chain((name) => {
      const values = /a/i.test(name) ? arc : new Array(counts[name.toLowerCase()]).fill(number);
      const runs = fc.array(fc.tuple(...values), { minLength: 1, maxLength: 2 });
      return runs.map((each) => name + each.flat().join(' ').replaceAll(' -', '-'));
    });
    const property = fc.property(fc.array(command, { maxLength: 8 }), (commands) => {
      const data = `M1,2${commands.join('')}`;
      // What is left to us are lines and plain curves, with every number spelt out.
      const plain = svgpath(data).abs().unshort().unarc().toString();
      const [ours, theirs] = [data, plain].map((each) => {
        const path = parsePath(each);
        const { x, y, width, height } = pathBounds(path);
        const size = width + height + 1;
        const area = totalArea(flatten(path, { tolerance: size / 1e4, maxTurn: 1 }));
        return {
          size,
          measures: [x, y, width, height, area / size, ...(path.at(-1)?.curves.at(-1).slice(6) ?? [])],
        };
      });
      // The two may cut an arc into different curves, each true to 3 parts in 10,000.
      expect(ours.measures.map((value, i) => (value - theirs.measures[i]) / ours.size)).toEqual(
        theirs.measures.map(() => expect.closeTo(0, 3)),
      );
    });
    fc.assert(property, { seed: 6, numRuns: 300 });
    expect(parsePath('M.5.5e1a1 1 0 012 0')).toEqual(parsePath('M 0.5 5 A 1 1 0 0 1 2.5 5'));
  });

  test('damaged data and the vertex limit are named', () => {
    expect(() => parsePath('M0 0L5')).toThrow('needs a number at character 7');
    expect(() => parsePath('L0 0')).toThrow('needs a move');
    expect(() => parsePath('M0 0H1Z 4')).toThrow('needs a command');
    expect(() => parsePath('M0 0A1 1 0 2 0 1 1')).toThrow('needs a flag');
    expect(() => flatten(parsePath(`M0 0${'l1 1l1-1'.repeat(100_001)}`), FLATNESS)).toThrow('200,000');
  });
});

test.each([
  ['M0 0H100', 'butt', 'miter', 1000],
  ['M0 0H100', 'square', 'miter', 1100],
  ['M0 0H100', 'round', 'miter', 1000 + 25 * Math.PI],
  ['M0 0H50V50H0Z', 'butt', 'miter', 2000],
  ['M0 0V50H50V0Z', 'butt', 'bevel', 1950],
  ['M0 0H50V50H0Z', 'butt', 'round', 1900 + 25 * Math.PI],
])('a stroke of %s with %s caps and %s joins has the right area', (data, cap, join, area) => {
  const rings = strokeRings(
    parsePath(data),
    { width: 10, cap, join, miterLimit: 4 },
    { tolerance: 0.001, maxTurn: 1 },
  );
  expect(totalArea(resolve(rings, 'nonzero'))).toBeCloseTo(area, 1);
});

test('coverage sums to the area inside the view', () => {
  const view = { width: 8, height: 8, matrix: [2, 0, 0, 2, -1.3, -2.1] };
  const frame = [0.65, 1.05, 4.65, 1.05, 4.65, 5.05, 0.65, 5.05];
  const property = fc.property(scribbles, (scribble) => {
    const rings = resolve([scribble], 'nonzero');
    const sum =
      outlineCoverage([{ path: ringsToPath(rings), rule: 'nonzero' }], view).reduce((a, b) => a + b, 0) / 255;
    expect(sum).toBeCloseTo(4 * totalArea(intersect(rings, [frame])), 1);
  });
  fc.assert(property, { seed: 6 });
});
