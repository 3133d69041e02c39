// The benchmarks' own yardsticks, against closed forms and planted faults.
import { afterEach, describe, expect, test, vi } from 'vitest';
import { decibelsOf } from '../bench/accuracy/compare';
import { countLeaks } from '../bench/accuracy/contours';
import { foldedShare } from '../bench/accuracy/conversion';
import { inkscape, poppler } from '../bench/accuracy/meshes';
import { pointSampled } from '../bench/accuracy/pictures';
import { trueDome } from '../bench/accuracy/true-dome';
import { TrueOutline } from '../bench/accuracy/true-outline';
import { cairo } from '../bench/peers/cairo';
import { cgal } from '../bench/peers/cgal';
import { opensubdiv } from '../bench/peers/opensubdiv';
import { drawSvg, hasCommand, svg } from '../support/files';
import { gap, meshOf } from '../support/meshes';
import { pictureOf } from '../support/scene-picture';

const outlineOf = (data, rule = 'nonzero') => new TrueOutline({ paths: [{ data, rule }] });

describe('a benchmark that lacks a program names its package', () => {
  afterEach(() => vi.unstubAllEnvs());
  const PEERS = [
    ['libcgal-dev', cgal],
    ['libcairo2-dev', cairo],
    ['libosd-dev', opensubdiv],
  ];

  test.each([
    ...PEERS.map(([name, run]) => [`g++ and ${name}`, run]),
    ['inkscape', inkscape],
    ['poppler-utils', poppler],
  ])('%s', async (name, run) => {
    vi.stubEnv('PATH', '/nowhere');
    vi.stubEnv('CXX', '');
    expect(await run()).toEqual({ skipped: `Needs Debian's ${name}.` });
  });

  test.runIf(hasCommand('g++')).each(PEERS)('%s, with a compiler', async (name, run) => {
    vi.stubEnv('CXX', 'g++ -nostdinc');
    expect(await run()).toEqual({ skipped: `Needs Debian's ${name}.` });
  });
});

test('true distance passes over edges that lie within the shape', () => {
  const crossed = 'M0 10H30V20H0ZM10 0H20V30H10Z';
  const cross = outlineOf(crossed);
  expect([cross.depthAt(10.5, 15), cross.depthAt(5, 5)]).toEqual([Math.hypot(0.5, 5), 0]);
  expect(cross.deepest(cross.depths(30), 30)).toBeCloseTo(5 * Math.SQRT2, 2);
  expect([9, 11].map((x) => outlineOf(crossed, 'evenodd').depthAt(x, 15))).toEqual([1, 0]);
});

test('true distance passes over a crack that rounding leaves, to its very ends', () => {
  const depthWith = (width) =>
    outlineOf(`M0 0H30V30H0ZM15 10h${width}v10h${-width}Z`, 'evenodd').depthAt(15, 8);
  expect([0.002, 0.1].map(depthWith)).toEqual([8, 2]);
});

test('the true dome of an ellipse is its paraboloid', () => {
  const wanted = Array.from({ length: 30 * 30 }, (_, i) =>
    Math.max(0, 1 - (((i % 30) + 0.5 - 15.2) / 13) ** 2 - ((Math.floor(i / 30) + 0.5 - 14.8) / 8) ** 2),
  );
  const ellipse = outlineOf('M2.2 14.8a13 8 0 1 0 26 0a13 8 0 1 0-26 0z');
  expect(gap(trueDome(ellipse, 30, 8), wanted)).toBeLessThan(0.25 / 255);
});

test('a hairline between two halves is a leak, and so is paint outside', () => {
  const drawn = (...paths) => drawSvg(svg(paths.map((data) => `<path d="${data}"/>`).join('')));
  const plain = drawn('M10 10H90V90H10Z');
  expect(countLeaks(drawn('M10 10H60V90H10Z', 'M40 10H90V90H40Z'), plain)).toBe(0);
  expect(countLeaks(drawn('M10 10H50.5V90H10Z', 'M50.5 10H90V90H50.5Z'), plain)).toBe(78);
  expect(countLeaks(drawn('M10 10H92V90H10Z'), plain)).toBe(80);
});

test('a quad that is twisted into a bow tie is folded', () => {
  const quad = (...xs) =>
    meshOf(
      xs.map((x, k) => [x, k < 2 ? 0 : 10]),
      [[0, 1, 2, 3]],
      { interpolant: 'quad' },
    );
  expect(foldedShare(quad(0, 30, 20, 10))).toBe(0);
  expect(foldedShare(quad(0, 30, 10, 20))).toBeCloseTo(0.1, 1);
});

test('point samples keep a ramp, and lose what is finer than their spacing', () => {
  const scoreOf = (colourAt) => {
    const { pixels } = pictureOf(256, colourAt);
    return decibelsOf(pointSampled(pixels), pixels);
  };
  expect(scoreOf((u, v) => [256 * u - 0.5, 256 * v - 0.5, 0, 255])).toBeGreaterThan(50);
  // Stripes of 0 and 200 become an even 100.
  expect(scoreOf((_, __, i) => [...Array(3).fill(200 * (i % 2)), 255])).toBeCloseTo(20 * Math.log10(2.55), 1);
});
