import { expect, test } from 'vitest';
import { errorsOf, insideOf, pixelAt } from '../support/pictures';
import { usePlayground } from '../support/use-playground';

const open = usePlayground();
const BOX = { x: 0, y: 0, width: 200, height: 140 };
const PAINT = { type: 'SOLID', visible: true, opacity: 1, blendMode: 'NORMAL', color: { r: 0, g: 0, b: 1 } };

test('an open path takes the ramp from its start to its end, on the canvas as in its image', async () => {
  const playground = await open();
  await playground.start(
    ({ scene }, paint) =>
      scene.add('VECTOR', scene.page, {
        paths: [{ data: 'M 0 0 L 140 0 L 140 80', windingRule: 'NONE' }],
        width: 140,
        height: 80,
        matrix: [1, 0, 0, 1, 30, 30],
        strokes: [paint],
        strokeWeight: 20,
        strokeCap: 'ROUND',
      }),
    PAINT,
  );
  await playground.choose('On', 'Along');
  const drawn = {};
  for (const output of ['Image', 'Vector']) {
    await playground.choose('Output', output);
    await playground.perform('Apply');
    drawn[output] = await playground.pixels(BOX);
  }
  const ends = [pixelAt(drawn.Image, 25, 30), pixelAt(drawn.Image, 170, 115)].flat();
  [0x5b, 0x1a, 0x8c, 255, 0xff, 0xe9, 0xa8, 255].forEach((value, i) =>
    expect(Math.abs(ends[i] - value)).toBeLessThan(2),
  );
  expect(errorsOf(drawn.Vector, insideOf(drawn.Image)).mean).toBeLessThan(1.5);
});

test.each([
  ['a line', { type: 'LINE', top: 60 }],
  ['a level path', { type: 'VECTOR', top: 50, paths: [{ data: 'M 0 0 L 140 0', windingRule: 'NONE' }] }],
])('%s, which has no height, takes a ramp along it, follows a resize, and comes back', async (_, kind) => {
  const playground = await open();
  const id = await playground.start(
    ({ scene }, { type, top, ...state }) =>
      scene.add(type, scene.page, {
        width: 140,
        height: 0,
        matrix: [1, 0, 0, 1, 30, top],
        ...state,
      }),
    { ...kind, strokes: [PAINT], strokeWeight: 20 },
  );
  const before = await playground.file();
  const expectRampTo = async (end) => {
    const drawn = await playground.pixels(BOX);
    for (const y of [41, 58]) {
      const ends = [pixelAt(drawn, 30, y), pixelAt(drawn, end - 1, y)].flat();
      [0x5b, 0x1a, 0x8c, 255, 0xff, 0xe9, 0xa8, 255].forEach((value, i) =>
        expect(Math.abs(ends[i] - value)).toBeLessThan(5),
      );
    }
    for (const [x, y] of [
      [100, 38],
      [100, 61],
      [end + 1, 50],
    ])
      expect(pixelAt(drawn, x, y)[3]).toBe(0);
  };
  await playground.choose('On', 'Along');
  for (const output of ['Image', 'Vector']) {
    await playground.choose('Output', output);
    await playground.perform('Apply');
    await expectRampTo(170);
  }
  const resize = async (width) => {
    await playground.run(({ scene }, { id, width }) => scene.resize(id, width, 0, true), { id, width });
    const isAtEnd = (drawn) =>
      pixelAt(drawn, 29 + width, 50)[3] > 0 && pixelAt(drawn, 31 + width, 50)[3] === 0;
    await expect.poll(async () => isAtEnd(await playground.pixels(BOX))).toBe(true);
    await playground.settle();
    await expectRampTo(30 + width);
  };
  await resize(160);
  await resize(140);
  await playground.perform('Remove');
  expect(await playground.file()).toEqual(before);
});

test('a lit soft form is the same as bands, and its light stays on the page when the layer is flipped', async () => {
  const playground = await open();
  const id = await playground.start(({ scene }) =>
    scene.add('RECTANGLE', scene.page, { width: 160, height: 100, matrix: [1, 0, 0, 1, 20, 20] }),
  );
  await playground.choose('Form', 'Soft');
  await playground.choose('Material', 'Gloss');
  await playground.choose('Output', 'Vector');
  await playground.perform('Apply');
  const bands = await playground.pixels(BOX);
  await playground.choose('Output', 'Image');
  await playground.perform('Apply');
  const image = await playground.pixels(BOX);
  expect(errorsOf(bands, insideOf(image)).mean).toBeLessThan(4);

  await playground.run(({ scene }, id) => scene.update(id, { matrix: [1, 0, 0, -1, 20, 120] }), id);
  await expect.poll(async () => errorsOf(await playground.pixels(BOX), insideOf(image)).mean).toBeLessThan(1);
});
