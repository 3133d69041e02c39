import { describe, expect, test } from 'vitest';
import { countLayers } from '../../worker/artwork/build';
import { shadeUnder } from '../../worker/colour/materials';
import { hex } from '../../worker/colour/rgba';
import { CORNER } from '../../worker/contour/field';
import { DEFAULT_CONTOUR, PROFILES } from '../../worker/document/contour';
import { NEW_LIGHT } from '../../worker/document/effects';
import { Memo } from '../../worker/memo';
import { ringsAbove } from '../../worker/geometry/isolines';
import { signedArea } from '../../worker/geometry/polygon';
import { errorOfBands, filledBy, formOn, imageOf, plain, vectorsOf } from '../support/forms';
import { errorsOf, grey, pixelAt } from '../support/pictures';

const DISC = filledBy('M20 50a40 40 0 1 0 80 0a40 40 0 1 0-80 0z');
const ELLIPSE = filledBy('M5 50a55 30 0 1 0 110 0a55 30 0 1 0-110 0z');
/** So long that its middle has straight sides only. */
const STRIP = filledBy('M-100 30H220V70H-100Z');
const GOLD = hex('#f0b93c');
const unless = (isNear, value) => (isNear ? undefined : value);
const radius = (x, y) => Math.hypot(x - 60, y - 50) / 40;
const inDisc = (colour) => (x, y) => unless(radius(x, y) > 0.95, colour(1 - radius(x, y) ** 2));
/** The distance into the strip. */
const byStrip = (colour) => (x, y) => colour(20 - Math.abs(y - 50));
const parabola = (share) => 1 - Math.max(0, 1 - share) ** 2;
const bytes = (colour) => colour.map((channel) => 255 * channel);

const FORMULAS = {
  disc: [DISC, {}, inDisc(grey)],
  ellipse: [
    ELLIPSE,
    {},
    (x, y) => {
      const share = 1 - ((x - 60) / 55) ** 2 - ((y - 50) / 30) ** 2;
      return unless(share < 0.1, grey(share));
    },
  ],
  profile: [DISC, { profile: PROFILES.truncated }, inDisc((share) => grey(Math.min(1, 2 * share)))],
  feather: [
    DISC,
    { feather: 'ramp', ramp: plain([1, 1, 1, 1]) },
    inDisc((share) => [255, 255, 255, 255 * share ** 2 * (3 - 2 * share)]),
  ],
  depth: [STRIP, { depth: 9 }, byStrip((d) => unless(d < 1, grey(parabola(d / 9))))],
  outside: [
    STRIP,
    { side: 'outside', reach: 20 },
    byStrip((d) => (d > 2 || d < -22 ? [0, 0, 0, 0] : unless(d > -1 || d < -19, grey(parabola(-d / 20))))),
  ],
  both: [
    STRIP,
    { side: 'both', reach: 20, depth: 9 },
    byStrip((d) => unless(d < -19 || Math.abs(d) < 1, grey(parabola(Math.max(d / 9, -d / 20))))),
  ],
  offset: [
    DISC,
    { offset: 10 },
    (x, y) =>
      radius(x, y) > 0.78 ? [0, 0, 0, 0] : unless(radius(x, y) > 0.72, grey(1 - (radius(x, y) / 0.75) ** 2)),
  ],
};

describe('as an image and as bands, the soft form matches its formula', () => {
  test.each(Object.keys(FORMULAS))('%s', (name) => {
    const [layer, changes, wanted] = FORMULAS[name];
    const form = formOn(layer, { form: 'soft', ...changes });
    expect(errorsOf(imageOf(form), wanted).mean).toBeLessThan(1);
    expect(errorsOf(vectorsOf(form), wanted).mean).toBeLessThan(1.6);
  });
});

test.each(['matte', 'gloss', 'metal'])('%s lights a stroke as a half cylinder', (material) => {
  const light = { angle: 100, strength: 1, material };
  const form = formOn(STRIP, { form: 'soft', ramp: plain(GOLD), light });
  const shade = shadeUnder(light);
  const wanted = (x, y) => {
    const across = (y - 50) / 20;
    return Math.abs(across) < 0.9 ? bytes(shade(GOLD, [0, across, Math.sqrt(1 - across ** 2)])) : undefined;
  };
  expect(errorsOf(imageOf(form), wanted).mean).toBeLessThan(2);
  expect(errorOfBands(form)).toBeLessThan(2.5);
});

test.each([
  ['a lit ramp', { ramp: DEFAULT_CONTOUR.ramp, light: NEW_LIGHT }],
  ['light alone', { isLightOnly: true, depth: 12, light: NEW_LIGHT }],
  ['a skewed glow', { side: 'outside', reach: 9, feather: 'ramp', skew: [0.6, 0] }],
])('the bands of %s match its image, in no more layers than were promised', (_, changes) => {
  const form = formOn(DISC, { form: 'soft', quality: 0.3, ...changes });
  expect(errorOfBands(form)).toBeLessThan(2.5);
  expect(countLayers(form.vectors())).toBeLessThanOrEqual(form.figures().layers);
});

test('steps take one path each, and skew moves the top', () => {
  const steps = formOn(DISC, { form: 'soft', pattern: { ...DEFAULT_CONTOUR.pattern, steps: 5 } });
  expect(steps.vectors().children).toHaveLength(5);
  // The disc's dome is 40 / sqrt 2 high, and its top moves by half of that times the skew.
  const skewed = imageOf(formOn(DISC, { form: 'soft', skew: [0.6, 0] }));
  expect(pixelAt(skewed, 68, 50)[0]).toBeGreaterThan(253);
  expect(pixelAt(skewed, 58, 50)[0]).toBeLessThan(245);
});

test('a change of light, ramp, profile or skew solves nothing again', () => {
  const memo = new Memo();
  const draw = (changes) => imageOf(formOn(DISC, { form: 'soft', ...changes }, { memo }));
  draw({});
  const made = memo.made;
  for (const changes of [
    { light: NEW_LIGHT },
    { ramp: plain(GOLD) },
    { profile: PROFILES.cove },
    { skew: [0.3, 0] },
    { depth: 'piece' },
  ])
    draw(changes);
  expect(memo.made).toBe(made);
  draw({ depth: 5 });
  expect(memo.made).toBe(made + 1);
});

test('a hair of a glow round a large shape is a hair wide, on a bounded lattice', () => {
  const { box } = formOn(filledBy('M0 0H4000V3000H0Z'), { form: 'soft', side: 'outside', reach: 0.5 });
  expect([box.x, box.width].map((length) => +length.toFixed(2))).toEqual([-0.5, 4001]);
});

test('from the side, the 3D view of a disc is as high as its dome', () => {
  const { triangles } = formOn(DISC, { form: 'soft' }).relief({ turn: 0, lean: Math.PI / 2 });
  const heights = triangles.filter((_, i) => i % CORNER === 1).map((y) => 50 - y);
  expect(heights.reduce((a, b) => Math.max(a, b))).toBeCloseTo(40 / Math.SQRT2, 0);
  expect(heights.reduce((a, b) => Math.min(a, b))).toBeCloseTo(0, 1);
});

test('isolines go round hills one way and round pits the other', () => {
  const values = Float32Array.from(
    { length: 41 * 41 },
    (_, i) => -Math.abs(Math.hypot((i % 41) - 20, Math.floor(i / 41) - 20) - 10),
  );
  const [rings] = ringsAbove({ x: 0, y: 0, cell: 1, columns: 41, rows: 41, values }, [-3]);
  expect(rings.map((ring) => Math.round(signedArea(ring) / Math.PI))).toEqual([169, -49]);
});
