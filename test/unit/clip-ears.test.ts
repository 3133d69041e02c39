import { expect, test } from 'vitest';
import { clipEars } from '../../worker/geometry/clip-ears';
import { signedArea } from '../../worker/geometry/polygon';
import { seededRandom } from '../../worker/geometry/random';

const star = (sides, radiusOf) =>
  Array.from({ length: sides }, (_, k) => {
    const radius = radiusOf();
    return [Math.cos, Math.sin].map((wave) => radius * wave((2 * Math.PI * k) / sides));
  });

test('the ears of a star all face up, and fill it', () => {
  const random = seededRandom(1);
  for (let sides = 3; sides < 60; sides++) {
    const points = star(sides, () => 1 + 3 * random());
    const areas = clipEars(points.flat()).map((ear) => signedArea(ear.flatMap((k) => points[k])));
    expect(areas.filter((area) => area > 0)).toHaveLength(sides - 2);
    expect(areas.reduce((sum, area) => sum + area)).toBeCloseTo(signedArea(points.flat()), 9);
  }
});

test('twice the sides take about four times the steps, not eight', () => {
  const [few, many] = [32, 64].map((sides) => {
    let reads = 0;
    clipEars(new Proxy(star(sides, () => 1).flat(), { get: (list, key) => (reads++, list[key]) }));
    return reads;
  });
  expect(many / few).toBeLessThan(5.5);
});
