import { converter, interpolate } from 'culori';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { colourAt, sliceStops, srgbStops } from '../../worker/colour/ramp';
import { colourGap, hex, parseHex } from '../../worker/colour/rgba';
import { fromSpace, toSpace } from '../../worker/colour/spaces';
import { RAMP_PRESETS } from '../../worker/document/contour';
import { parseTypedNumber } from '../../worker/document/typed-number';

const channel = fc.double({ min: 0, max: 1, noNaN: true });

test.each([
  ['linear', 'lrgb', 'rgb', 1],
  ['oklab', 'oklab', 'lab', 1],
  ['cielab', 'lab65', 'lab', 100],
])('%s matches culori, and converts back', (space, mode, names, scale) => {
  const property = fc.property(channel, channel, channel, (r, g, b) => {
    const ours = toSpace(space, [r, g, b, 0.5]);
    const theirs = converter(mode)({ mode: 'rgb', r, g, b });
    [...names].forEach((name, i) => expect(ours[i]).toBeCloseTo(theirs[name] / scale, 4));
    expect(colourGap(fromSpace(space, ours), [r, g, b, 0.5])).toBeLessThan(1e-4);
  });
  fc.assert(property, { seed: 1 });
});

test.each(Object.keys(RAMP_PRESETS))('sRGB stops follow the OKLab ramp of %s', (name) => {
  const stops = RAMP_PRESETS[name];
  const refined = srgbStops({ stops, space: 'oklab' }, 30);
  const reference = interpolate(
    stops.map(({ position, colour: [r, g, b] }) => [{ mode: 'rgb', r, g, b }, position]),
    'oklab',
  );
  expect(refined.length).toBeLessThanOrEqual(30);
  for (let t = 0; t <= 1; t += 1 / 128) {
    const { r, g, b } = converter('rgb')(reference(t));
    [r, g, b].forEach((value, i) =>
      expect(Math.abs(colourAt(refined, t)[i] - Math.min(1, Math.max(0, value)))).toBeLessThan(1.5 / 255),
    );
  }
});

test('a slice keeps a hard step, and ends on the colour before one', () => {
  const [red, blue] = [hex('f00'), hex('00f')];
  const stops = [
    { position: 0.5, colour: red },
    { position: 0.5, colour: blue },
  ];
  expect(sliceStops(stops, 0, 0.8).map(({ position }) => position)).toEqual([0, 0.625, 0.625, 1]);
  expect(sliceStops(stops, 0, 0.5).map(({ colour }) => colour)).toEqual([red, red]);
});

test('typed colours and numbers', () => {
  expect(parseHex(' #F008 ')).toEqual([1, 0, 0, 0x88 / 255]);
  expect(parseHex('ff000')).toBeUndefined();
  expect(['1,5', ' 12 px', '.5%', '-3', '', 'wide', '1,2,3'].map(parseTypedNumber)).toEqual([
    1.5,
    12,
    0.5,
    -3,
    undefined,
    undefined,
    undefined,
  ]);
});
