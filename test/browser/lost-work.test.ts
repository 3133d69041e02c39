// Moves after which an illustrator's work could be gone.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { BOX, colourGap, MeshEditor, rampAt, rampGrid, vertexNear } from '../support/mesh-editor';
import { pixelAt } from '../support/pictures';
import { usePlayground } from '../support/use-playground';

const open = usePlayground();
const start = async (mesh = rampGrid()) => MeshEditor.on(await open(), mesh);
const notShown = ({ ui }) => ui.getByRole('note', { name: 'Not shown' });
const isMoved = async (editor) => Math.abs(vertexNear(await editor.mesh(), 130, 100).x - 130) < 2;

test('paint that Gregory hides is still there after the next stroke', async () => {
  const editor = await start();
  const { playground } = editor;
  await editor.press('b');
  await editor.drag([30, 40], [70, 40]);
  await editor.drag([230, 40], [270, 40]);
  const strokes = async () => [await editor.pixel([50, 40]), await editor.pixel([250, 40])];
  const painted = await strokes();
  expect(colourGap(painted[0], rampAt(50, 40))).toBeGreaterThan(100);
  await playground.unfold('Blending');
  await playground.pick('Method', 'Gregory');
  expect(await notShown(playground).innerText()).toBe('Gregory shows no paint; Quads does.');
  await editor.click([150, 200]);
  expect(colourGap((await strokes()).flat(), painted.flat())).toBeLessThan(3);
  expect(await notShown(playground).count()).toBe(0);
});

test('Discard after a resize fills the layer; Remove and Discard leave a way back', async () => {
  const editor = await start();
  const { playground, id } = editor;
  await playground.perform('Apply');
  await editor.drag([100, 80], [130, 100]);
  await playground.run(({ scene }, id) => scene.resize(id, 600, 240, true), id);
  await playground.select();
  await playground.select(id);
  await playground.click('Discard');
  await playground.perform('Apply');
  const pixels = await playground.pixels({ ...BOX, width: 600 });
  expect(colourGap(pixelAt(pixels, 560, 120), rampAt(280, 120))).toBeLessThan(4);

  await editor.press('Control+z');
  expect(await playground.perform('Remove')).toMatch(/^Restored Board.*still in the editor/);
  expect(await isMoved(editor)).toBe(true);
  await playground.click('Discard');
  await playground.button('Convert').focus();
  await editor.keyboard.press('Control+z');
  await playground.settle();
  expect(await isMoved(editor)).toBe(true);
});

test('a notice offers Undo only for the step that it names, and stays with its layer', async () => {
  const mesh = rampGrid(3, 3, { interpolant: 'subdivision' });
  const [{ id: face, corners }] = mesh.faces;
  const detail = { level: 1, face, vertex: corners[0].vertex, i: 1, j: 1, colour: [1, 1, 1, 1] };
  const editor = await start({ ...mesh, details: [detail] });
  const undo = editor.playground.ui.getByRole('status').getByRole('button', { name: 'Undo' });
  await editor.press('e');
  await editor.click([50, 40]);
  await editor.press('v');
  expect(await undo.count()).toBe(1);
  await editor.drag([200, 160], [220, 180]);
  expect([await editor.said(), await undo.count()]).toEqual([expect.stringMatching(/dropped 1 finer/), 0]);
  await editor.press('Control+z');
  expect(await undo.count()).toBe(1);
  await editor.playground.select();
  expect(await editor.said()).toBe('');
});

test('a mesh draft reopens in the Mesh tab, where Apply makes the mesh', async () => {
  const editor = await start();
  await editor.playground.reopen();
  expect(await editor.stage.isVisible()).toBe(true);
  await editor.playground.perform('Apply');
  expect(JSON.parse(await editor.storedText()).kind).toBe('mesh');
});

test('pictures that are too large for the GPU leave it on for the others', async () => {
  const playground = await open();
  const id = await playground.start(({ scene }) =>
    scene.add('RECTANGLE', scene.page, { width: 1000, height: 1 }),
  );
  await playground.openMeshTab();
  await playground.click('Convert');
  const editor = new MeshEditor(playground, id);
  await playground.unfold('Save and export');
  const worker = playground.page.workers().at(-1);
  await worker.evaluate(() => {
    const { readPixels } = WebGL2RenderingContext.prototype;
    self.widths = [];
    WebGL2RenderingContext.prototype.readPixels = function (...args) {
      self.widths.push(args[2]);
      readPixels.apply(this, args);
    };
  });
  for (const scale of [16, 15, 14, 2]) {
    await playground.type('PNG scale', String(scale));
    expect((await editor.download('PNG')).readUInt32BE(16)).toBe(1000 * scale);
  }
  expect(await worker.evaluate(() => self.widths)).toEqual([2000]);
});

test('the panel says where the interpolant gives way, or ignores a crease', async () => {
  const editor = await start();
  for (const [name, words] of [
    ['mean-value-fallback.json', /gives way to Gregory on 1 face/],
    ['crease-gregory-quad.json', /shows no creases/],
  ]) {
    await editor.drop(name, fs.readFileSync(`test/data/cases/${name}`));
    expect(await notShown(editor.playground).innerText()).toMatch(words);
  }
});
