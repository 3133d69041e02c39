import { expect, test } from 'vitest';
import { DEFAULT_CONTOUR } from '../../worker/document/contour';
import { readDocument, writeDocument } from '../../worker/document/document';
import { effectsOf } from '../../worker/document/effects';
import { LOOKS } from '../../worker/document/looks';
import { sizeOf } from '../../worker/engine/layer-source';
import { bleed } from '../../worker/raster/bleed';

const fitted = (look, size, on = 'fill') =>
  look.fit({ thickness: size, shorterSide: 3 * size, on }, DEFAULT_CONTOUR);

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

test('a frame is as thick as its bars', () => {
  const outer = [0, 0, 100, 0, 100, 60, 0, 60];
  const hole = [10, 10, 10, 50, 90, 50, 90, 10];
  expect(sizeOf([outer, hole])).toEqual({ thickness: 10, shorterSide: 60 });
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
