import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outlineMask } from '../../worker/artwork/build';
import { bevelSettings, raiseBevel } from '../../worker/contour/bevel';
import { DEFAULT_CONTOUR } from '../../worker/document/contour';
import { reversed, subCurve } from '../../worker/geometry/bezier';
import { outlineRings, parseOutline } from '../../worker/geometry/outline';
import { totalArea } from '../../worker/geometry/polygon';
import { outlineMesh } from '../../worker/layout/outline-layout';

/** A square of side 180, parted along a curve. Each half splits the curve in its own places, and rounds to 0.01. */
function halves(curve, upperCuts, lowerCuts, gap = 0) {
  const along = (whole, cuts, shift) => {
    const ends = [0, ...cuts.toSorted(), 1];
    const pieces = ends.slice(1).map((to, i) => subCurve(whole, ends[i], to));
    const text = (values) => values.map((value, i) => (value + shift * (i % 2)).toFixed(2)).join(' ');
    return `L${text(whole.slice(0, 2))}${pieces.map((piece) => `C${text(piece.slice(2))}`).join('')}`;
  };
  return [
    `M10 10${along(curve, upperCuts, 0)}V10Z`,
    `M190 190${along(reversed(curve), lowerCuts, gap)}V190Z`,
  ];
}

const WAVE = [10, 110, 70, 30, 120, 170, 190, 80];
const apart = (paths) => parseOutline(paths.map((data) => ({ data, rule: 'nonzero' })));

test('shapes that meet along a curve are one region, however each has split it', () => {
  const height = fc.integer({ min: 30, max: 170 });
  const cuts = fc.uniqueArray(
    fc.integer({ min: 1, max: 49 }).map((n) => n / 50),
    { maxLength: 4 },
  );
  const tolerances = fc.constantFrom(0.02, 0.05, 0.2);
  const property = fc.property(
    fc.tuple(height, height, height, height),
    cuts,
    cuts,
    tolerances,
    (y, upper, lower, tolerance) => {
      const paths = halves([10, y[0], 70, y[1], 120, y[2], 190, y[3]], upper, lower);
      for (const outline of [apart(paths), parseOutline([{ data: paths.join(''), rule: 'evenodd' }])]) {
        const rings = outlineRings(outline, { tolerance, maxTurn: Math.PI / 18 });
        expect(rings.map((ring) => ring.length / 2)).toEqual([4]);
        expect(totalArea(rings)).toBeCloseTo(180 * 180, 3);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test('a true gap along a curve stays open', () => {
  expect(outlineRings(apart(halves(WAVE, [], [0.3], 0.2)), { tolerance: 0.05, maxTurn: 1 })).toHaveLength(2);
});

test('the join gets no groove in a contour, and no faces in a mesh', () => {
  const outline = apart(halves(WAVE, [], [0.4]));
  expect(raiseBevel(outline, bevelSettings(DEFAULT_CONTOUR)).height).toBeCloseTo(90);
  expect(outlineMesh(outline, 0.25).faces.length).toBeLessThan(20);
});

test('regions that share a curve get one mask, and letters keep their own', () => {
  const { paths, box } = outlineMask(apart(halves(WAVE, [], [])));
  expect([paths.length, box]).toEqual([1, { x: 10, y: 10, width: 180, height: 180 }]);
  expect(outlineRings(parseOutline(paths), { tolerance: 0.05, maxTurn: 1 })).toMatchObject([{ length: 8 }]);
  expect(outlineMask(apart(['M0 0H9V9Z', 'M5 1H19V9Z'])).paths).toHaveLength(2);
});
