import { expect, test } from 'vitest';
import { bevelSettings, raiseBevel } from '../../worker/contour/bevel';
import { facetsOf } from '../../worker/contour/facets';
import { DEFAULT_CONTOUR } from '../../worker/document/contour';
import { resolve, subtract } from '../../worker/geometry/booleans';
import { longerSide } from '../../worker/geometry/box';
import { outlineBounds, outlineRings, parseOutline } from '../../worker/geometry/outline';
import { distanceToRing, perimeterOf, totalArea } from '../../worker/geometry/polygon';
import { textPath } from '../support/glyphs';
import { hostileOutline, toPathData } from '../support/outlines';

test('a glow’s region is the union of its faces, wherever the layer’s own fill leaves it to be seen', () => {
  const words = [textPath('Bag 8&%', 72), textPath('flow', 72, 'Pacifico'), textPath('small print', 9)];
  const hostile = Array.from({ length: 40 }, (_, seed) => toPathData(hostileOutline(seed).rings));
  [...words, ...words, ...hostile].forEach((data, k) => {
    const outline = parseOutline([{ data, rule: 'nonzero' }]);
    const size = longerSide(outlineBounds(outline));
    if (!(size > 0) || outlineRings(outline, { tolerance: size / 1000, maxTurn: 1 }).length === 0) return;
    const document = {
      ...DEFAULT_CONTOUR,
      side: 'outside',
      reach: size * [0.003, 0.03, 0.2, 1][k % 4],
      corners: k % 3 ? 'round' : 'mitre',
      skew: k % 5 ? [0, 0] : [0.7, -0.9],
      offset: k % 7 ? 0 : 1,
    };
    const bevel = raiseBevel(outline, bevelSettings(document));
    const { regionRings, footprints } = facetsOf(bevel, document);
    const union = resolve(
      footprints().map(({ ring }) => ring),
      'nonzero',
      bevel.tolerance / 5,
    );
    const differing = [...subtract(regionRings, union), ...subtract(union, regionRings)];
    const showing = totalArea(subtract(differing, bevel.rings));
    // Footprints are rounded to a fortieth of the tolerance.
    expect(showing, `outline ${k}`).toBeLessThan((perimeterOf(union) * bevel.tolerance) / 40);
  });
});

test.each(['outside', 'both'])(
  'a spike as thin as rounding throws no glow past the reach, on side %s',
  (side) => {
    const rings = [
      [
        -96.90006922567449, 174.4201246062141, 19.380013845134904, 58.14004153540469, 38.76002769026982,
        193.80013845134897, 77.5200553805396, 77.52005538053959, 19.380013845134926, 251.9401799867537,
        19.380013845134926, 251.9401799867537,
      ],
    ];
    const document = { ...DEFAULT_CONTOUR, side, reach: 190 };
    const outline = parseOutline([{ data: toPathData(rings), rule: 'nonzero' }]);
    const bevel = raiseBevel(outline, bevelSettings(document));
    const [rim] = facetsOf(bevel, document).regionRings;
    for (let i = 0; i < rim.length; i += 2) {
      const distance = Math.min(...bevel.rings.map((ring) => distanceToRing(ring, rim[i], rim[i + 1])));
      expect(distance / document.reach).toBeCloseTo(1, 1);
    }
  },
);
