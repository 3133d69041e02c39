import { expect, test } from 'vitest';
import { DEFAULT_CONTOUR } from '../../worker/document/contour';
import { readDocument, writeDocument } from '../../worker/document/document';
import { effectsOf } from '../../worker/document/effects';
import { LOOKS } from '../../worker/document/looks';
import { sizeOf } from '../../worker/engine/layer-source';
import { outlineRings, parseOutline } from '../../worker/geometry/outline';
import { bleed } from '../../worker/raster/bleed';
import { textPath } from '../support/glyphs';

const fitted = (look, size, on = 'fill') =>
  look.fit({ thickness: size, shorterSide: 3 * size, longerSide: 4 * size, on }, DEFAULT_CONTOUR);

test('every look is a document that can be stored, on a speck and on a poster', () => {
  for (const look of LOOKS)
    for (const document of [fitted(look, 0.001), fitted(look, 8000), fitted(look, 10, 'stroke')])
      expect(effectsOf(readDocument(writeDocument(document))), look.name).toEqual(effectsOf(document));
});

test('the lengths that a look uses grow with the layer', () => {
  const lengthsOf = (document) =>
    effectsOf(document).flatMap(({ depth, reach, offset, side, direction }) =>
      [depth, offset, (side !== 'inside' || direction) && reach].filter(
        (length) => typeof length === 'number',
      ),
    );
  const [small, large] = [7, 70].map((size) => LOOKS.flatMap((look) => lengthsOf(fitted(look, size))));
  expect(small.length).toBeGreaterThan(8);
  expect(large).toEqual(small.map((length) => expect.closeTo(10 * length)));
});

test('any word is the neon tube itself, and a bar gets one round it', () => {
  const neon = LOOKS.find(({ name }) => name === 'Neon tube');
  const sideOfTube = (data) => {
    const rings = outlineRings(parseOutline([{ data, rule: 'nonzero' }]), { tolerance: 0.1, maxTurn: 1 });
    return neon.fit({ ...sizeOf(rings), on: 'fill' }, DEFAULT_CONTOUR).effects[0].side;
  };
  for (const family of ['Inter', 'Pacifico'])
    for (const word of ['neon', 'hello']) expect(sideOfTube(textPath(word, 90, family)), word).toBe('inside');
  expect(sideOfTube('M0 0H600V40H0Z')).toBe('both');
});

test('a frame is as thick as its bars', () => {
  const outer = [0, 0, 100, 0, 100, 60, 0, 60];
  const hole = [10, 10, 10, 50, 90, 50, 90, 10];
  expect(sizeOf([outer, hole])).toEqual({ thickness: 10, shorterSide: 60, longerSide: 100 });
});

test('bleeding gives each pixel the nearest colour, without the antialiasing of its edge', () => {
  const [width, height] = [12, 5];
  const columns = [0, 100, 255, 255, 255, 0, 0, 0, 0, 170, 0, 0];
  const coverage = Uint8ClampedArray.from({ length: width * height }, (_, at) => columns[at % width]);
  // A broad red bar at 80% opacity, and a blue hairline.
  const data = Uint8ClampedArray.from(
    [...coverage].flatMap((share, at) => (at % width < 6 ? [255, 0, 0, 0.8 * share] : [0, 0, 255, share])),
  );
  bleed({ width, height, data }, coverage);
  const row = Array.from({ length: width }, (_, x) => [...data.subarray(4 * x, 4 * x + 4)]);
  expect(row).toEqual([...Array(7).fill([255, 0, 0, 204]), ...Array(5).fill([0, 0, 255, 255])]);
});
