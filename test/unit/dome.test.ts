import { expect, test } from 'vitest';
import { blankReading, Dome } from '../../worker/dome/dome';
import { seededRandom } from '../../worker/geometry/random';

const ellipse = (a, b, x = 0, y = 0, way = 1) =>
  Array.from({ length: 720 }, (_, k) => (way * k * Math.PI) / 360).flatMap((t) => [
    x + a * Math.cos(t),
    y + b * Math.sin(t),
  ]);
const box = (x, y, width, height) => [x, y, x + width, y, x + width, y + height, x, y + height];
const degreesBetween = (normal, way) =>
  (Math.acos(Math.min(1, normal.reduce((sum, n, i) => sum + n * way[i], 0) / Math.hypot(...way))) * 180) /
  Math.PI;

test.each([
  ['disc', 50, 50],
  ['ellipse', 90, 30],
  ['disc of three pixels', 1.5, 1.5],
])('on a %s, u and the normals match the formula, right up to the outline', (_, a, b) => {
  const dome = new Dome([ellipse(a, b)], { pixel: b > 2 ? 1 : 0.2 });
  const peak = (a * a * b * b) / (2 * (a * a + b * b));
  expect(dome.peak / peak).toBeCloseTo(1, 1.7);
  const random = seededRandom(1);
  for (let i = 0; i < 150; i++) {
    const [r, t] = [0.98 * random() ** 0.25, 7 * random()];
    const [x, y] = [a * r * Math.cos(t), b * r * Math.sin(t)];
    const u = peak * (1 - r * r);
    const { height, normal } = dome.at(x, y);
    expect(Math.abs((height * height) / 2 - u) / peak).toBeLessThan(b > 2 ? 0.001 : 0.01);
    const way = [(2 * peak * x) / (a * a), (2 * peak * y) / (b * b), Math.sqrt(2 * u)];
    expect(degreesBetween(normal, way)).toBeLessThan(b > 2 ? 0.7 : 2.5);
  }
});

test('a ring matches its formula, with an island in its hole', () => {
  const dome = new Dome([ellipse(60, 60), ellipse(20, 20, 0, 0, -1), ellipse(10, 10)], { pixel: 1 });
  for (const r of [21, 30, 45, 59]) {
    const u = (3600 - r * r + (3200 * Math.log(r / 60)) / Math.log(3)) / 4;
    expect(dome.at(0.6 * r, 0.8 * r).height).toBeCloseTo(Math.sqrt(2 * u), 1);
  }
  expect(dome.at(0, 0).height).toBeCloseTo(Math.sqrt(50), 1);
});

test('a hairline beside a slab is a half cylinder all the same', () => {
  const dome = new Dome([box(0, 0, 100, 100), box(100.3, 0, 0.2, 100)], { pixel: 1 });
  expect(dome.at(100.4, 50).height).toBeCloseTo(0.1, 3);
  expect(degreesBetween(dome.at(100.45, 50).normal, [0.5, 0, Math.sqrt(0.75)])).toBeLessThan(1);
});

test('a diagonal stroke is a half cylinder, though its edges run through the nodes', () => {
  for (let i = 0; i < 20; i++) {
    const [x, length] = [0.1 * i, 150 + 0.37 * i];
    const stroke = [x, x, x + 20, x, x + 20 + length, x + length, x + length, x + length];
    expect(new Dome([stroke], { pixel: 1 }).at(85, 75).height).toBeCloseTo(10 / Math.SQRT2, 2);
  }
});

test('a crack far narrower than a cell still parts the dome', () => {
  const cracked = [0, 0, 50, 0, 50, 90, 50.01, 90, 50.01, 0, 100, 0, 100, 100, 0, 100];
  const dome = new Dome([cracked], { pixel: 1 });
  expect(dome.at(25, 50).height).toBeGreaterThan(22);
  expect(dome.at(48, 50).height).toBeLessThan(10);
});

test.each([false, true])('with a depth, a straight edge gets a quarter circle (outside: %s)', (isOutside) => {
  const dome = new Dome([box(0, 0, 200, 100)], { pixel: 1, depth: 12, isOutside });
  for (const d of [0.5, 3, 8, 11, 15]) {
    const y = isOutside ? -d : d;
    expect(dome.at(100, y).height).toBeCloseTo(Math.sqrt(144 - Math.max(0, 12 - d) ** 2), 1);
    if (d < 12) expect(Math.abs(dome.read(100, y, blankReading()).distance - d)).toBeLessThan(0.12);
  }
});

test('memory is bounded, and nothing is no dome', () => {
  const thread = [0, 0, 0.01, 0, 5000, 5000, 4999.99, 5000];
  expect(new Dome([thread], { pixel: 1 }).bytes).toBeLessThan(31e6);
  expect(new Dome([], { pixel: 1 }).at(0, 0)).toEqual({ height: 0, normal: [0, 0, 1] });
});
