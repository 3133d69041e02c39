import { describe, expect, test } from 'vitest';
import { shadeUnder } from '../../worker/colour/materials';
import { hex } from '../../worker/colour/rgba';
import { PROFILES } from '../../worker/document/contour';
import { NEW_LIGHT } from '../../worker/document/effects';
import { filledBy, formOn, imageOf, plain, vectorsOf } from '../support/forms';
import { errorsOf, grey, pixelAt } from '../support/pictures';

const GREY = plain([0.5, 0.5, 0.5, 1]);
const BOX = filledBy('M20 20H100V80H20Z');
const PLAIN_LIGHT = { angle: 90, strength: 1 };
/** The released light on a slope of 45 degrees that faces this far up the page. */
const litGrey = (up) => grey(0.5 + 0.5 * Math.SQRT1_2 * up);

describe('on the coarsest roof, light follows the true curve', () => {
  const errorOn = (layer, changes, wanted) =>
    errorsOf(imageOf(formOn(layer, { ramp: GREY, light: PLAIN_LIGHT, quality: 0, ...changes })), wanted)
      .worst;

  test('round a disc', () => {
    const wanted = (x, y) => {
      const r = Math.hypot(x - 60, y - 50);
      return r > 8 && r < 44 ? litGrey((50 - y) / r) : undefined;
    };
    expect(errorOn(filledBy('M15 50a45 45 0 1 0 90 0a45 45 0 1 0-90 0z'), {}, wanted)).toBeLessThan(1.6);
  });

  test('round a corner, outside', () => {
    const wanted = (x, y) => {
      // Beside the straight sides, which stay flat, the turn starts half a face late.
      const r = Math.hypot(x - 100, y - 20);
      return x > 100 + r / 4 && y < 20 - r / 4 && r > 4 && r < 17 ? litGrey((20 - y) / r) : undefined;
    };
    expect(errorOn(BOX, { side: 'outside', reach: 19 }, wanted)).toBeLessThan(1.6);
  });

  test('but a true corner of 10 degrees stays sharp', () => {
    const slant = (5 * Math.PI) / 180;
    const gable = filledBy(`M0 ${10 + 60 * Math.tan(slant)}L60 10L120 ${10 + 60 * Math.tan(slant)}V100H0Z`);
    const wanted = (x, y) =>
      y > 16 && y < 30 && Math.abs(x - 60) > 1 && Math.abs(x - 60) < 30
        ? litGrey(Math.sign(x - 60) * Math.sin(slant))
        : undefined;
    expect(errorOn(gable, { light: { angle: 0, strength: 1 } }, wanted)).toBeLessThan(1.1);
  });
});

test.each([
  { material: 'matte', altitude: 20 },
  { material: 'gloss', isPressed: true, highlight: hex('#cff') },
  { material: 'metal', shadow: hex('#204') },
])('a roof’s faces take the light of %o, as an image and as vectors', (changes) => {
  const [light, gold] = [{ angle: 110, strength: 0.9, ...changes }, hex('#f0b93c')];
  const form = formOn(BOX, { ramp: plain(gold), light, profile: PROFILES.truncated });
  const faces = [
    [60, 26, 0, -1],
    [60, 74, 0, 1],
    [26, 50, -1, 0],
    [60, 50, 0, 0],
  ];
  for (const picture of [imageOf(form), vectorsOf(form)]) {
    for (const [x, y, dx, dy] of faces) {
      const normal = [dx, dy, 1].map((part) => part / Math.hypot(dx, dy, 1));
      shadeUnder(light)(gold, normal).forEach((channel, c) =>
        expect(Math.abs(pixelAt(picture, x, y)[c] - 255 * channel)).toBeLessThan(3),
      );
    }
  }
});

test('light alone is white or black on the slopes, and clear on the top', () => {
  const form = formOn(BOX, { isLightOnly: true, light: PLAIN_LIGHT, depth: 12 });
  for (const picture of [imageOf(form), vectorsOf(form)]) {
    const [upper, top, lower] = [26, 50, 74].map((y) => pixelAt(picture, 60, y));
    expect([upper[0] > 250, top[3], lower[0]]).toEqual([true, 0, 0]);
    for (const slope of [upper, lower]) expect(slope[3]).toBeCloseTo(255 * Math.SQRT1_2, -0.5);
  }
});

test.each([
  ['turned a quarter', [0, 1, -1, 0, 5, 5], 180],
  ['flipped', [1, 0, 0, -1, 0, 0], 270],
])(
  'light that is fixed stays above a layer that is %s, and released light turns with it',
  (_, transform, angle) => {
    const angleOf = (light) => formOn(BOX, { light }, { transform }).document.light.angle;
    expect(angleOf({ ...NEW_LIGHT, angle: 90 })).toBeCloseTo(angle);
    expect(angleOf(PLAIN_LIGHT)).toBe(90);
  },
);
