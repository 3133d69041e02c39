import { describe, expect, test } from 'vitest';
import { drawSvg, readPng } from '../support/files';
import { roughCoast, toPathData } from '../support/outlines';
import { errorsOf, everywhere, insideOf, pixelAt } from '../support/pictures';
import { usePlayground } from '../support/use-playground';
import { awayFromSteps, CANVAS, LETTERS, outputsOf, VARIATIONS } from '../support/variations';
import fs from 'node:fs';

const open = usePlayground();
const BOX = { x: 0, y: 0, ...CANVAS };

const addBox = ({ scene }, more) =>
  scene.add('RECTANGLE', scene.page, {
    name: 'Box',
    width: 180,
    height: 100,
    matrix: [1, 0, 0, 1, 60, 60],
    ...more,
  });
const solid = (r, g, b) => ({
  type: 'SOLID',
  visible: true,
  opacity: 1,
  blendMode: 'NORMAL',
  color: { r, g, b },
});
const preview = async (playground) =>
  readPng(await playground.ui.getByRole('img', { name: 'Preview' }).screenshot());

test('in Chromium, the vectors of every variation match its image', async () => {
  const { page } = await open();
  for (const [name, changes] of Object.entries(VARIATIONS)) {
    const { image, svg } = outputsOf(LETTERS, changes);
    const url = await page.evaluate(
      async ([svg, size]) => {
        const picture = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
        await picture.decode();
        const canvas = Object.assign(document.createElement('canvas'), size);
        canvas.getContext('2d', { willReadFrequently: true }).drawImage(picture, 0, 0);
        return canvas.toDataURL();
      },
      [svg, CANVAS],
    );
    const { mean, off } = errorsOf(readPng(Buffer.from(url.split(',')[1], 'base64')), awayFromSteps(image));
    expect(mean, name).toBeLessThan(1.5);
    expect(off, name).toBeLessThan(0.003);
  }
});

describe.each(['Vector', 'Image'])('%s output', (output) => {
  test('a lit, folded and truncated bevel on the canvas is the one that the CPU draws', async () => {
    const playground = await open();
    await playground.start(addBox);
    await playground.choose('Output', output);
    await playground.pick('Profile', 'Truncated');
    await playground.choose('Material', 'Plain');
    await playground.type('Strength value', '70');
    for (let i = 0; i < 7; i++) await playground.button('Skew').press('Shift+ArrowRight');
    await playground.perform('Apply');
    const changes = { ...VARIATIONS.lit, skew: [1.4, 0] };
    const { mean, off } = errorsOf(
      await playground.pixels(BOX),
      awayFromSteps(outputsOf('M60 60H240V160H60Z', changes).image),
    );
    expect(mean).toBeLessThan(1.5);
    expect(off).toBeLessThan(0.003);
  });

  test('the layer’s own fill is feathered, again and again, or glows outside', async () => {
    const playground = await open();
    await playground.start(addBox, { fills: [solid(0, 0.6, 1)] });
    const before = await playground.file();
    await playground.choose('Output', output);
    await playground.pick('Feather', 'The layer’s own paint');
    const inward = (x, y) => Math.min(x - 60, 240 - x, y - 60, 160 - y);
    const outward = (x, y) => Math.hypot(Math.max(60 - x, x - 240, 0), Math.max(60 - y, y - 160, 0));
    const [feather, glow] = [(x, y) => inward(x, y) / 50, (x, y) => 1 - outward(x, y) / 24];
    for (const [side, alphaAt] of [
      ['Inside', feather],
      ['Inside', feather],
      ['Outside', glow],
    ]) {
      await playground.pick('Side', side);
      await playground.perform('Apply');
      const { mean, worst } = errorsOf(await playground.pixels(BOX), (x, y) => [
        0,
        153,
        255,
        255 * Math.max(0, alphaAt(x, y)),
      ]);
      expect(mean, side).toBeLessThan(0.6);
      expect(worst, side).toBeLessThan(8);
    }
    await playground.perform('Remove');
    expect(await playground.file()).toEqual(before);
  });

  test('a stroke gets the gradient, over a fill that stays', async () => {
    const playground = await open();
    await playground.start(addBox, {
      fills: [solid(0, 1, 0)],
      strokes: [solid(0, 0, 1)],
      strokeWeight: 21,
      strokeAlign: 'INSIDE',
    });
    const before = await playground.file();
    await playground.choose('Output', output);
    await playground.choose('On', 'Stroke');
    await playground.type('Depth', '8');
    await playground.perform('Apply');
    const pixels = await playground.pixels(BOX);
    expect(pixelAt(pixels, 150, 110)).toEqual([0, 255, 0, 255]);
    expect(pixelAt(pixels, 150, 57)[3]).toBe(0);
    [0xff, 0xe9, 0xa8, 0xff].forEach((value, c) =>
      expect(Math.abs(pixelAt(pixels, 150, 70)[c] - value)).toBeLessThan(2),
    );
    await playground.perform('Remove');
    expect(await playground.file()).toEqual(before);
  });
});

test('skew, the curve and the 3D view follow the pointer', async () => {
  const playground = await open();
  const id = await playground.start(addBox);
  const { mouse } = playground.page;
  const drag = async (name, dx, dy) => {
    const before = await preview(playground);
    await playground.button(name).hover();
    const { x, y, width, height } = await playground.button(name).boundingBox();
    await mouse.down();
    await mouse.move(x + width / 2 + dx, y + height / 2 + dy, { steps: 2 });
    await mouse.up();
    await playground.settle();
    expect(errorsOf(await preview(playground), everywhere(before), 3).mean, name).toBeGreaterThan(1);
  };
  await drag('Skew', 30, -15);
  await playground.pick('Profile', 'Curve');
  await drag('Curve handle at the top', -200, 0);
  await playground.click('3D');
  await drag('Turn the bevel', 60, 0);
  await playground.perform('Apply');
  const stored = await playground.run(
    ({ scene }, id) => Object.values(scene.get(id).sharedData).find((text) => text.includes('"ramp"')),
    id,
  );
  const { skew, profile } = JSON.parse(stored);
  expect(skew).toEqual([0.5, -0.25]);
  expect(profile.handles[2]).toBe(0);
});

test('a selection can share one depth', async () => {
  const playground = await open();
  await playground.start(({ scene }) =>
    [100, 21].map((width, i) =>
      scene.add('RECTANGLE', scene.page, { width, height: 100, matrix: [1, 0, 0, 1, 150 * i, 0] }),
    ),
  );
  for (const [deepest, isLastColour] of [
    ['In each layer', true],
    ['In the selection', false],
  ]) {
    await playground.pick('Deepest', deepest);
    await playground.perform('Apply');
    expect(pixelAt(await playground.pixels(BOX), 160, 50)[1] > 220).toBe(isLastColour);
  }
});

test('a result follows its text while the plugin is open, and otherwise waits for Refresh', async () => {
  const playground = await open();
  const addText = ({ scene }, characters) =>
    scene.add('TEXT', scene.page, { name: 'Word', characters, fontSize: 120 });
  const retype = (id, characters) =>
    playground.run(({ scene }, [id, characters]) => scene.update(id, { characters }), [id, characters]);
  await playground.start(addText, 'IL');
  await playground.perform('Apply');
  const wanted = insideOf(await playground.pixels(BOX));
  const error = async () => errorsOf(await playground.pixels(BOX), wanted, 2).worst;
  const cost = () => playground.ui.getByLabel('Cost').innerText();

  const id = await playground.start(addText, 'T');
  await playground.perform('Apply');
  await retype(id, 'IL');
  await expect.poll(error).toBe(0);
  await expect.poll(cost).not.toContain('Out of date');

  for (const button of ['Refresh', 'Refresh page']) {
    const id = await playground.start(addText, 'T');
    await playground.perform('Apply');
    await playground.run(({ runner }) => runner.close());
    await retype(id, 'IL');
    await playground.reopen();
    expect(await cost()).toContain('Out of date');
    expect(await error()).toBeGreaterThan(100);
    if (button === 'Refresh page') {
      await playground.select();
      await playground.unfold('Quality and more');
    }
    expect(await playground.perform(button)).toBe('Applied to Word.');
    expect(await error()).toBe(0);
  }
});

test('the panel exports a glow as SVG, whole', async () => {
  const playground = await open();
  await playground.start(addBox);
  await playground.pick('Side', 'Both');
  await playground.choose('Corners', 'Mitred');
  await playground.unfold('Quality and more');
  const [download] = await Promise.all([
    playground.page.waitForEvent('download'),
    playground.click('Export SVG'),
  ]);
  const { image } = outputsOf('M24 24h180v100h-180z', { side: 'both', corners: 'mitre' });
  const exported = drawSvg(fs.readFileSync(await download.path()));
  expect([exported.width, exported.height]).toEqual([228, 148]);
  expect(errorsOf(exported, everywhere(image)).mean).toBeLessThan(1);
});

test('the preview of a feathered fill follows a change of that fill', async () => {
  const playground = await open();
  const id = await playground.start(addBox, { fills: [solid(1, 0, 0)] });
  await playground.pick('Feather', 'The layer’s own paint');
  const middle = async () => {
    const picture = await preview(playground);
    return pixelAt(picture, (picture.width >> 1) + 30, picture.height >> 1)
      .slice(0, 3)
      .map((level) => Math.round(level / 255));
  };
  expect(await middle()).toEqual([1, 0, 0]);
  await playground.run(({ scene }, [id, fills]) => scene.update(id, { fills }), [id, [solid(0, 0, 1)]]);
  await expect.poll(middle).toEqual([0, 0, 1]);
});

test('a coastline shows its progress and can be cancelled, and the panel works on', async () => {
  const playground = await open();
  const box = await playground.start(addBox);
  // The preview's patience is taken away, so that a fast machine cannot finish within it.
  await playground.ui.locator('body').evaluate(() => {
    const { setTimeout: wait } = window;
    window.setTimeout = (work, ms) => wait(work, ms === 700 ? 0 : ms);
  });
  const { share, canApply } = await playground.cancelAtProgress(() =>
    playground.run(
      ({ scene, vectorFrom }, data) => {
        scene.select([scene.add('VECTOR', scene.page, vectorFrom(data, [1, 0, 0, 1, 0, 0]))]);
        scene.update(scene.selection[0], { visible: false });
      },
      toPathData(roughCoast(66_000, 1)),
    ),
  );
  expect(share).toBeGreaterThan(0);
  expect(canApply).toBe(true);
  await expect.poll(() => playground.ui.getByRole('status').innerText()).toMatch(/Cancelled/);
  await playground.select(box);
  expect(await playground.perform('Apply')).toBe('Applied to Box.');
});
