import { oklch } from 'culori';
import { expect, test } from 'vitest';
import { shadeUnder } from '../../worker/colour/materials';
import { colourGap, hex } from '../../worker/colour/rgba';
import { MATERIALS, toned, tonesOf, tonesOfLight } from '../../worker/colour/tones';

const lch = ([r, g, b]) => oklch({ mode: 'rgb', r, g, b });
const GOLD = hex('#f2c14e');
const FROM_ABOVE = { angle: 90, strength: 1 };
const [UPPER, LOWER] = [-0.4, 0.6].map((y) => [0, y, Math.sqrt(1 - y * y)]);

test.each(MATERIALS)(
  '%s leaves a level surface alone, and lights the slopes that face the lamp',
  (material) => {
    for (const altitude of [0, 45, 90]) {
      const shade = shadeUnder({ ...FROM_ABOVE, material, altitude });
      expect(colourGap(shade(GOLD, [0, 0, 1]), GOLD)).toBeLessThan(1e-9);
    }
    const shade = shadeUnder({ ...FROM_ABOVE, material });
    expect(lch(shade(GOLD, UPPER)).l).toBeGreaterThan(lch(GOLD).l + 0.02);
    expect(lch(shade(GOLD, LOWER)).l).toBeLessThan(lch(GOLD).l - 0.05);
    const pressed = shadeUnder({ ...FROM_ABOVE, material, isPressed: true });
    expect(colourGap(pressed(GOLD, [0, -UPPER[1], UPPER[2]]), shade(GOLD, UPPER))).toBeLessThan(1e-9);
  },
);

test.each(MATERIALS)(
  'the shadows of %s deepen a colour: gold turns amber, and grey stays grey',
  (material) => {
    const shadowOf = (colour) => lch(toned(tonesOf(colour, { material }), -0.5));
    for (const colour of [GOLD, hex('#ff6688'), hex('#66aaff')])
      expect(shadowOf(colour).c / shadowOf(colour).l).toBeGreaterThan((1.1 * lch(colour).c) / lch(colour).l);
    for (const colour of [GOLD, hex('#ffd700'), hex('#ff0')])
      expect(shadowOf(colour).h).toBeLessThan(lch(colour).h - 10);
    expect(shadowOf(hex('#888')).c).toBeLessThan(1e-3);
  },
);

test('tones end in the chosen colours, and light alone is clear where it is level', () => {
  const [highlight, shadow] = [hex('#ffeecc'), hex('#201060')];
  const tones = tonesOf(GOLD, { material: 'gloss', highlight, shadow });
  expect(colourGap(toned(tones, 1), highlight) + colourGap(toned(tones, -1), shadow)).toBeLessThan(1e-9);
  expect([-0.5, 0, 1].map((tone) => toned(tonesOfLight({}), tone))).toEqual([
    [0, 0, 0, 0.5],
    [1, 1, 1, 0],
    [1, 1, 1, 1],
  ]);
});
