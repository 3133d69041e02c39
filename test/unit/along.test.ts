import { describe, expect, test } from 'vitest';
import { countLayers } from '../../worker/artwork/build';
import { DEFAULT_CONTOUR } from '../../worker/document/contour';
import { NEW_LIGHT } from '../../worker/document/effects';
import { formatOutline } from '../../worker/geometry/outline';
import { parsePath } from '../../worker/geometry/parse-path';
import { outlineOfStroke } from '../../worker/geometry/stroke';
import { errorOfBands, formOn, GREYS, imageOf, vectorsOf } from '../support/forms';
import { errorsOf, grey, pixelAt } from '../support/pictures';

function stroked(data, changes = {}, extra = []) {
  const pen = { width: 16, cap: 'butt', join: 'miter', miterLimit: 4, ...changes };
  const paths = [...formatOutline(outlineOfStroke(parsePath(data), pen)), ...extra];
  return { paths: [], stroke: { paths, align: 'centre', line: { ...pen, data } } };
}
const along = (layer, changes = {}) => formOn(layer, { direction: 'along', ...changes });
const bothOutputs = (form) => [imageOf(form), vectorsOf(form)];

const CIRCLE = 'M95 50a35 35 0 1 1-70 0a35 35 0 1 1 70 0z';
const aroundCircle = (colour) => (x, y) => {
  const share = (Math.atan2(y - 50, x - 60) / (2 * Math.PI) + 1) % 1;
  return Math.abs(Math.hypot(x - 60, y - 50) - 35) < 7 && Math.abs(share - 0.5) < 0.49
    ? colour(share)
    : undefined;
};
const FORMULAS = {
  'a closed curve': [stroked(CIRCLE), {}, aroundCircle(grey)],
  'repeated steps': [
    stroked(CIRCLE),
    { pattern: { repeat: 2, isMirrored: false, steps: 3 } },
    aroundCircle((share) =>
      Math.abs(((6 * share) % 1) - 0.5) < 0.44 ? grey((Math.floor(6 * share) % 3) / 2) : undefined,
    ),
  ],
  'a translucent ramp': [
    stroked(CIRCLE),
    { ramp: { ...GREYS, stops: [0, 1].map((v) => ({ position: v, colour: [1, 1, 1, v] })) } },
    aroundCircle((share) => [255, 255, 255, 255 * share]),
  ],
  'a mitre and square caps': [
    stroked('M20 20H100V80', { cap: 'square' }),
    {},
    (x, y) => {
      const isOnFirst = Math.abs(y - 20) < 7 && x > 13 && x + y < 119;
      const isOnSecond = Math.abs(x - 100) < 7 && y < 87 && x + y > 121;
      if (isOnFirst) return grey(Math.min(80, Math.max(0, x - 20)) / 140);
      return isOnSecond ? grey((80 + Math.min(60, Math.max(0, y - 20))) / 140) : undefined;
    },
  ],
};

describe('as an image and as vectors, colour follows the length of', () => {
  test.each(Object.keys(FORMULAS))('%s', (name) => {
    const [layer, changes, wanted] = FORMULAS[name];
    const form = along(layer, changes);
    for (const picture of bothOutputs(form)) expect(errorsOf(picture, wanted).worst).toBeLessThan(3.5);
    expect(countLayers(form.vectors())).toBe(form.figures().layers);
  });
});

test('a later stretch lies over an earlier one, to its very edge, and so does its cap', () => {
  for (const picture of bothOutputs(along(stroked('M10 60H100V20H50V60', { cap: 'round' })))) {
    const redAt = (x, y) => pixelAt(picture, x, y)[0];
    for (const [x, y] of [
      [42, 55],
      [57, 55],
      [50, 66],
    ])
      expect(redAt(x, y)).toBeGreaterThan(245);
    for (const [x, y] of [
      [41, 55],
      [58, 55],
      [57, 67],
    ])
      expect(redAt(x, y)).toBeLessThan(62);
  }
});

test('an arrowhead takes the colour of its end', () => {
  const head = [{ data: 'M80 20L115 50L80 80Z', rule: 'nonzero' }];
  for (const picture of bothOutputs(along(stroked('M10 50H80', {}, head))))
    for (const [x, y] of [
      [83, 28],
      [108, 50],
      [83, 72],
    ])
      expect(pixelAt(picture, x, y)).toEqual([255, 255, 255, 255]);
});

test('a stroke inside a shape follows its outline, and is lit as a tube of its own width', () => {
  const box = 'M10 10H110V90H10Z';
  const { stroke } = stroked(box, { width: 32 });
  const layer = {
    paths: [{ data: box, rule: 'nonzero' }],
    stroke: { ...stroke, align: 'inside', line: { ...stroke.line, data: undefined, width: 16 } },
  };
  const image = imageOf(along(layer, { light: { angle: 90, strength: 1 } }));
  const base = 50.5 / 360;
  const wanted = (y) => (y < 18 ? base + ((1 - base) * (18 - y)) / 8 : (base * (26 - y)) / 8);
  for (const y of [12, 17, 22]) expect(pixelAt(image, 60, y)[0]).toBeCloseTo(255 * wanted(y + 0.5), -0.7);
  expect(pixelAt(image, 60, 8)[3]).toBe(0);
});

test.each([{ light: NEW_LIGHT, quality: 0.3 }, { feather: 'ramp' }])(
  'with %o the vectors match the image',
  (changes) => {
    const form = along(stroked('M15 80C15 0 105 0 105 80'), {
      ramp: DEFAULT_CONTOUR.ramp,
      ...changes,
    });
    expect(errorOfBands(form)).toBeLessThan(2.5);
  },
);

test('a stroke with no line says so', () => {
  const { stroke } = stroked(CIRCLE);
  expect(() => along({ paths: [], stroke: { ...stroke, line: undefined } })).toThrow('no path to follow');
});
