// What test/unit/design-systems.test.ts cannot see without the panel and the painter.
import { expect, test } from 'vitest';
import { MeshEditor, rampGrid } from '../support/mesh-editor';
import { errorsOf, insideOf, pixelAt } from '../support/pictures';
import { usePlayground } from '../support/use-playground';

const open = usePlayground();
const BOX = { x: 0, y: 0, width: 120, height: 60 };

const addBox = ({ scene }) =>
  scene.add('RECTANGLE', scene.page, {
    width: 120,
    height: 60,
    fills: [{ type: 'SOLID', visible: true, opacity: 1, blendMode: 'NORMAL', color: { r: 1, g: 0, b: 0.2 } }],
  });

test('Ctrl+Z in the panel undoes an Apply on either tab, once the panel has nothing to undo', async () => {
  const playground = await open();
  const undo = async () => {
    await playground.page.keyboard.press('Control+z');
    await playground.settle();
  };
  await playground.start(addBox);
  const plain = await playground.file();
  await playground.perform('Apply');
  await undo();
  expect(await playground.file()).toEqual(plain);

  const editor = await MeshEditor.on(playground, rampGrid());
  const before = await playground.file();
  await editor.drag([100, 80], [130, 100]);
  await playground.perform('Apply');
  const applied = await playground.file();
  await undo();
  expect(await playground.file()).toEqual(applied);
  await undo();
  expect(await playground.file()).toEqual(before);
});

test('in a Display P3 file an image has the colours of the vectors, and a vivid fill converts unchanged', async () => {
  const playground = await open();
  await playground.start(addBox);
  await playground.run(({ scene }) => scene.update('0:0', { colourProfile: 'DISPLAY_P3' }));
  await playground.perform('Apply');
  const vectors = await playground.pixels(BOX);
  await playground.choose('Output', 'Image');
  await playground.perform('Apply');
  expect(errorsOf(await playground.pixels(BOX), insideOf(vectors)).mean).toBeLessThan(1);

  await playground.perform('Remove');
  await playground.openMeshTab();
  await playground.pick('Layout', 'Picture');
  await playground.click('Convert');
  await playground.perform('Apply');
  expect(pixelAt(await playground.pixels(BOX), 60, 30)).toEqual(
    [255, 0, 51, 255].map((c) => expect.closeTo(c, -0.5)),
  );
});

test('an instance shows its own label whole, under its main component’s gradient', async () => {
  const playground = await open();
  const id = await playground.start(({ scene }) => {
    const main = scene.add('COMPONENT', scene.page, { fills: [], width: 300, matrix: [1, 0, 0, 1, 0, 200] });
    return scene.add('TEXT', main, { characters: 'Hi', fontSize: 50 });
  });
  await playground.run(({ scene }, id) => {
    const instance = scene.addInstance(scene.get(id).parent, scene.page);
    scene.override(scene.get(instance).children[0], { characters: 'gym' });
  }, id);
  const inkOf = async () =>
    (await playground.pixels(BOX)).data.reduce((sum, value, i) => sum + (i % 4 === 3 ? value : 0), 0);
  const ink = await inkOf();
  await playground.settle();
  expect(await playground.ui.getByLabel('Cost').innerText()).toContain('Instances can change this text');
  await playground.perform('Apply');
  expect((await inkOf()) / ink).toBeGreaterThan(0.995);
});

test('a draft stays with its file, and one filed by name is only offered to a layer of another size', async () => {
  const playground = await open();
  const { id } = await MeshEditor.on(playground, rampGrid());
  await playground.run(({ scene, runner }) => {
    runner.close();
    scene.update('0:0', { pluginData: {} });
  });
  await playground.reopen('mesh');
  expect(await playground.button('Convert').isVisible()).toBe(true);

  await playground.run(({ scene, runner }, id) => {
    const [, draft] = [...runner.clientStorage].find(([key]) => key.endsWith(id));
    runner.clientStorage.set(`draft Document ${id}`, draft);
    scene.resize(id, 50, 50, true);
  }, id);
  await playground.reopen('mesh');
  expect(await playground.button('Convert').isVisible()).toBe(true);
  await playground.click('Open them');
  expect(await playground.ui.getByRole('application').isVisible()).toBe(true);
  expect(await playground.run(({ runner }, id) => runner.clientStorage.has(`draft Document ${id}`), id)).toBe(
    false,
  );
});
