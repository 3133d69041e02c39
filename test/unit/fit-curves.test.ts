import { expect, test } from 'vitest';
import { isLine } from '../../worker/geometry/bezier';
import { fitRings } from '../../worker/geometry/fit-curves';
import { flatten } from '../../worker/geometry/flatten';
import { parsePath } from '../../worker/geometry/parse-path';
import { distanceToRing } from '../../worker/geometry/polygon';
import { textPath } from '../support/glyphs';
import { roughCoast } from '../support/outlines';

const FLATNESS = { tolerance: 0.05, maxTurn: Math.PI / 18 };
const ringsOf = (data) => flatten(parsePath(data), FLATNESS);
const farthest = (from, to) =>
  Math.max(...from.map((x, i) => (i % 2 ? 0 : distanceToRing(to, x, from[i + 1]))));

test.each([
  ['script', ringsOf(textPath('Qg&', 120, 'Pacifico'))],
  ['a coast', roughCoast(300, 1)],
])('curves fitted to %s stay within the tolerance, both ways', (_, rings) => {
  for (const ring of rings) {
    const [fitted] = flatten(fitRings([ring], { tolerance: 0.1 }), { tolerance: 0.002, maxTurn: 1 });
    expect(Math.max(farthest(ring, fitted), farthest(fitted, ring))).toBeLessThan(0.125);
  }
});

test('a rounded box gets its four sides and four corners back', () => {
  const box = 'M26 0H194a16 16 0 0 1 16 16V48a16 16 0 0 1-16 16H26a16 16 0 0 1-16-16V16A16 16 0 0 1 26 0Z';
  const [{ curves }] = fitRings(ringsOf(box), { tolerance: 0.05 });
  const sides = curves.filter(isLine);
  expect(sides.map((c) => Math.abs((c[6] - c[0]) * (c[7] - c[1])) < 1e-9)).toEqual([true, true, true, true]);
  expect(curves).toHaveLength(8);
});
