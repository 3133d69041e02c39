import { describe, expect, test } from 'vitest';
import { readPng } from '../support/files';
import { errorsOf, everywhere, pixelAt } from '../support/pictures';
import { usePlayground } from '../support/use-playground';

const open = usePlayground();
const BOX = { x: 0, y: 0, width: 300, height: 220 };

const solid = (r, g, b) => ({
  type: 'SOLID',
  visible: true,
  opacity: 1,
  blendMode: 'NORMAL',
  color: { r, g, b },
});
const [RED, BLUE] = [solid(1, 0, 0), solid(0, 0, 1)];
const addBox = ({ scene }, more) =>
  scene.add('RECTANGLE', scene.page, {
    name: 'Box',
    width: 180,
    height: 100,
    matrix: [1, 0, 0, 1, 60, 60],
    ...more,
  });

const field = ({ ui }, name) => ui.getByRole('textbox', { name, exact: true });
const stored = async (playground, id) =>
  JSON.parse(await playground.run(({ scene }, id) => scene.get(id).sharedData['isoline/document'], id));
const pictureIn = async (canvas) =>
  readPng(Buffer.from((await canvas.evaluate((own) => own.toDataURL())).split(',')[1], 'base64'));

/** The preview, which must be at actual size, against the canvas round the middle of the box. */
async function previewError(playground) {
  const preview = await pictureIn(playground.ui.getByRole('img', { name: 'Preview' }));
  const { width, height } = preview;
  const canvas = await playground.pixels({ x: 150 - width / 2, y: 110 - height / 2, width, height });
  // Over the artwork alone, so that the empty margin does not thin the error out.
  const wanted = everywhere(canvas);
  return errorsOf(preview, (x, y) =>
    Math.abs(x - width / 2) < 120 && Math.abs(y - height / 2) < 80 ? wanted(x, y) : undefined,
  ).mean;
}

describe.each(['Vector', 'Image'])('%s output', (output) => {
  test('effects round the layer’s own paint apply as they preview, reopen, and come off', async () => {
    const playground = await open();
    const id = await playground.start(addBox, {
      fills: [solid(0, 0.6, 1)],
      strokes: [RED],
      strokeWeight: 4,
      strokeAlign: 'OUTSIDE',
    });
    const before = await playground.file();
    await playground.click('Sticker look');
    await playground.click('Add effect');
    await playground.pick('Side', 'Inside');
    await playground.type('Offset', '6');
    await playground.click('Ember');
    await playground.pick('Mode', 'Multiply');
    await playground.type('Opacity value', '70');
    await playground.choose('Output', output);
    await playground.perform('Apply');
    await playground.reopen();
    await playground.click('Show at actual size');
    // A blend mode makes the preview opaque, so the canvas needs the same backdrop.
    await playground.run(
      ({ scene }, fills) => {
        const ground = scene.add('RECTANGLE', scene.page, { width: 300, height: 220, fills });
        scene.update(scene.page, { children: [ground, ...scene.get(scene.page).children.slice(0, -1)] });
        window.ground = ground;
      },
      [solid(245 / 255, 245 / 255, 245 / 255)],
    );
    expect(await previewError(playground)).toBeLessThan(1.5);
    expect((await stored(playground, id)).effects[1]).toMatchObject({
      isOver: true,
      blend: 'multiply',
      opacity: 0.7,
    });
    await playground.run(({ scene }) => scene.remove(window.ground));
    await playground.perform('Remove');
    expect(await playground.file()).toEqual(before);
  });

  test('feathering keeps every colour of a text and of a vector, also the second time', async () => {
    const playground = await open();
    await playground.pick('Feather', 'The layer’s own paint');
    await playground.type('Depth', '3');
    await playground.choose('Output', output);
    const addText = ({ scene }, styles) =>
      scene.add('TEXT', scene.page, { characters: 'II', fontSize: 160, characterStyles: styles });
    const addVector = ({ scene, vectorFrom }, styles) => {
      const points = [
        [0, 0],
        [50, 0],
        [50, 200],
        [0, 200],
        [100, 0],
        [100, 200],
      ];
      const ends = [
        [0, 1],
        [1, 2],
        [2, 3],
        [3, 0],
        [1, 4],
        [4, 5],
        [5, 2],
      ];
      const regions = [
        [0, 1, 2, 3],
        [4, 5, 6, 1],
      ].map((loop, i) => ({ windingRule: 'NONZERO', loops: [loop], ...styles[i] }));
      const network = {
        vertices: points.map(([x, y]) => ({ x, y })),
        segments: ends.map(([start, end]) => ({ start, end })),
        regions,
      };
      return scene.add('VECTOR', scene.page, {
        ...vectorFrom('M0 0H100V200H0Z', [1, 0, 0, 1, 0, 0]),
        network,
        paths: ['M0 0H50V200H0Z', 'M50 0H100V200H50Z'].map((data) => ({ data, windingRule: 'NONZERO' })),
        strokes: [],
      });
    };
    for (const add of [addText, addVector]) {
      await playground.start(
        add,
        [RED, BLUE].map((paint) => ({ fills: [paint], fillStyleId: '' })),
      );
      const plain = await playground.pixels(BOX);
      await playground.perform('Apply');
      await playground.perform('Apply');
      const feathered = await playground.pixels(BOX);
      for (const x of [22, 68]) expect(pixelAt(feathered, x, 100)).toEqual(pixelAt(plain, x, 100));
      expect([22, 68].map((x) => pixelAt(plain, x, 100)[0])).toEqual([255, 0]);
      expect(errorsOf(feathered, everywhere(plain)).worst).toBeGreaterThan(100);
    }
  });
});

test('unapplied settings outlive deselecting, resizing, a look and closing, and undo in order', async () => {
  const playground = await open();
  const { keyboard } = playground.page;
  const id = await playground.start(addBox);
  await playground.perform('Apply');
  await playground.type('Hex colour', '123456');
  const hex = () => field(playground, 'Hex colour').inputValue();
  await playground.select();
  await playground.select(id);
  expect(await hex()).toBe('123456');

  const shape = () => playground.run(({ scene }, id) => scene.get(id).sharedData['isoline/original'], id);
  const first = await shape();
  await playground.run(({ scene }, id) => scene.update(id, { width: 120 }), id);
  await expect.poll(shape).not.toBe(first);
  await playground.settle();
  expect(await hex()).toBe('123456');

  await playground.click('Candy look');
  expect(await hex()).toBe('FF4470');
  await keyboard.press('Control+z');
  await expect.poll(hex).toBe('123456');
  await expect
    .poll(() => playground.run(({ runner }) => [...runner.clientStorage.values()].join()))
    .toMatch(/0\.0705/);
  await playground.reopen();
  expect(await hex()).toBe('123456');
  await playground.click('Revert');
  expect(await hex()).toBe('5B1A8C');
});

test('a mixed selection says so and keeps its differences; settings are copied, and saved to scale', async () => {
  const playground = await open();
  const ids = await playground.start(({ scene }) =>
    [100, 50].map((side, i) =>
      scene.add('RECTANGLE', scene.page, { width: side, height: side, matrix: [1, 0, 0, 1, 150 * i, 0] }),
    ),
  );
  await playground.select(ids[0]);
  await playground.type('Depth', '20');
  await playground.click('Copy');
  await playground.click('Save look');
  await playground.type('Name of the look', 'Mine');
  await playground.select(ids[1]);
  await playground.click('Mine look');
  await playground.select(...ids);
  expect(await field(playground, 'Depth').getAttribute('placeholder')).toBe('Mixed');

  const skew = field(playground, 'Skew across');
  await skew.fill('0.5');
  await skew.press('Control+Enter');
  await playground.settle();
  const both = () => Promise.all(ids.map((id) => stored(playground, id)));
  expect(await both()).toMatchObject([20, 10].map((depth) => ({ depth, skew: [0.5, 0] })));
  expect(await skew.evaluate((input) => input === document.activeElement)).toBe(true);

  await playground.click('Paste');
  await playground.perform('Apply');
  expect(await both()).toMatchObject([20, 20].map((depth) => ({ depth, skew: [0, 0] })));
  await playground.reopen();
  expect(await playground.button('Mine look').count()).toBe(1);
});

test('an open path chooses its stroke, and light stays where it is on a layer that is turned', async () => {
  const playground = await open();
  const path = await playground.start(
    ({ scene, vectorFrom }, strokes) =>
      scene.add('VECTOR', scene.page, {
        ...vectorFrom('M0 0L200 40', [1, 0, 0, 1, 40, 40]),
        strokes,
        strokeWeight: 20,
      }),
    [BLUE],
  );
  await playground.perform('Apply');
  expect((await stored(playground, path)).on).toBe('stroke');
  await playground.click('Rainbow stroke look');
  await playground.perform('Apply');
  const [r, g, b] = pixelAt(await playground.pixels(BOX), 140, 60);
  expect(g).toBeGreaterThan(Math.max(r, b) + 50);

  const id = await playground.start(addBox, { fills: [solid(0.5, 0.5, 0.5)] });
  await playground.click('Emboss look');
  await playground.perform('Apply');
  const upright = await playground.pixels(BOX);
  expect(pixelAt(upright, 150, 61)[0]).toBeGreaterThan(pixelAt(upright, 150, 158)[0] + 60);
  await playground.run(({ scene }, id) => scene.update(id, { matrix: [-1, 0, 0, -1, 240, 160] }), id);
  await expect
    .poll(async () => errorsOf(await playground.pixels(BOX), everywhere(upright)).mean)
    .toBeLessThan(0.3);
});

test('thumbnails show the selection in its own paint', async () => {
  const playground = await open({ hasThumbnails: true });
  await playground.start(addBox, { fills: [RED] });
  const middle = async () => {
    const picture = await pictureIn(playground.button('Emboss look').locator('canvas'));
    return pixelAt(picture, picture.width >> 1, picture.height >> 1).map((level) => Math.round(level / 32));
  };
  await expect.poll(middle).toEqual([8, 0, 0, 8]);
});

test('closing straight after Apply brings no earlier draft back', async () => {
  const playground = await open();
  await playground.start(addBox);
  await playground.type('Depth', '7');
  await expect
    .poll(() => playground.run(({ runner }) => JSON.stringify([...runner.clientStorage.keys()])))
    .toContain('contours');
  // From here on, the pause before drafts are written never ends.
  await playground.ui.locator('body').evaluate(() => {
    const { setTimeout: wait } = window;
    window.setTimeout = (work, ms) => (ms === 400 ? 0 : wait(work, ms));
  });
  await playground.type('Depth', '9');
  await playground.perform('Apply');
  await playground.reopen();
  expect(await field(playground, 'Depth').inputValue()).toBe('9 px');
});
