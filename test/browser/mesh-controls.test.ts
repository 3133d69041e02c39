// The controls that no tool's test reaches.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { readDocument } from '../../worker/document/document';
import { drawSvg, readPng } from '../support/files';
import { BOX, MeshEditor, rampAt, rampGrid } from '../support/mesh-editor';
import { errorsOf } from '../support/pictures';
import { usePlayground } from '../support/use-playground';

const open = usePlayground();

test('spread and peak reach the document', async () => {
  const editor = await MeshEditor.on(await open(), rampGrid(3, 3, { interpolant: 'subdivision' }));
  const { playground } = editor;
  await editor.click([150, 80]);
  await playground.choose('Across', 'Hard');
  await playground.type('Spread A value', '1.5');
  await editor.press('1');
  await playground.type('Peak value', '40');
  await playground.perform('Apply');
  const { faces, blending } = await editor.mesh();
  expect(faces.flatMap(({ corners }) => corners).filter(({ spread }) => spread === 1.5)).toHaveLength(2);
  expect(blending.peak).toBe(0.4);
});

test('paths export without the grain that an image gets, and a preset can be deleted', async () => {
  const editor = await MeshEditor.on(await open(), rampGrid());
  const { playground } = editor;
  const errorOf = (picture) => errorsOf(picture, rampAt, 7).mean;
  await playground.type('Grain value', '80');
  await playground.perform('Apply');
  expect(errorOf(await playground.pixels(BOX))).toBeGreaterThan(3);
  await playground.unfold('Save and export');
  expect(errorOf(drawSvg(await editor.download('Paths')))).toBeLessThan(1.5);

  await playground.type('Preset name', 'Mine');
  await playground.unfold('Samples, presets and files');
  await playground.click('Delete Mine');
  expect(await playground.button('Mine').count()).toBe(0);
});

test('a large export gives its size before it is saved, and a picture is known by its content', async () => {
  const editor = await MeshEditor.on(
    await open(),
    rampGrid(42, 50, { interpolant: 'quad', quadColour: 'linear' }),
  );
  const { playground } = editor;
  await playground.unfold('Save and export');
  await playground.click('PDF');
  await playground.ui.getByText(/The PDF takes 2,100 patches/).waitFor();
  expect(String(await editor.download('Download anyway'))).toMatch(/^%PDF/);

  await playground.unfold('Samples, presets and files');
  await editor.pickFile('Open a file…', 'scan', 'II*\0');
  await playground.ui.getByText(/cannot read this TIFF picture/).waitFor();
  await editor.pickFile('Open a file…', 'photo', fs.readFileSync('test/data/cases/picture.webp'));
  await playground.ui.getByText(/Off by/).waitFor({ state: 'attached' });
});

test('an export holds what overhangs the layer', async () => {
  const playground = await open();
  await playground.start(({ scene }) => [
    scene.add('TEXT', scene.page, {
      characters: 'jolly',
      fontSize: 80,
      fontName: { family: 'Pacifico', style: 'Regular' },
    }),
  ]);
  await playground.openMeshTab();
  await playground.click('Convert');
  await playground.unfold('Save and export');
  const editor = new MeshEditor(playground);
  const { canvas } = readDocument(String(await editor.download('JSON')));
  expect(readPng(await editor.download('PNG')).width).toBeGreaterThan(2 * canvas.width + 4);
});

test('several layers are converted, coloured and applied at once', async () => {
  const playground = await open();
  const ids = await playground.start(({ scene }) =>
    ['RECTANGLE', 'ELLIPSE'].map((type, i) =>
      scene.add(type, scene.page, { matrix: [1, 0, 0, 1, 150 * i, 0] }),
    ),
  );
  await playground.openMeshTab();
  await playground.click('Convert');
  await playground.click('Sunset');
  expect(await playground.perform('Apply')).toBe('Applied to 2 layers.');
  for (const id of ids)
    expect(readDocument(await new MeshEditor(playground, id).storedText()).kind).toBe('mesh');
});

test('the window is resized by its grip, and remembers its size', async () => {
  const playground = await open();
  const { mouse } = playground.page;
  const width = async () => (await playground.page.locator('iframe').boundingBox()).width;
  const height = async () => (await playground.page.locator('iframe').boundingBox()).height;
  const before = [await width(), await height()];
  await playground.button('Resize window').hover();
  const grip = await playground.button('Resize window').boundingBox();
  await mouse.down();
  await mouse.move(grip.x + grip.width / 2, grip.y + grip.height / 2 - 60);
  await mouse.up();
  await playground.reopen();
  await expect.poll(height).toBe(before[1] - 60);
  expect(await width()).toBe(before[0]);
});
