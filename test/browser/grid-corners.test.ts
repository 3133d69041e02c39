import { expect, test } from 'vitest';
import { BOX, MeshEditor, vertexNear } from '../support/mesh-editor';
import { usePlayground } from '../support/use-playground';

const open = usePlayground();

test('a corner of rows and columns is dragged along the outline, as one undo step', async () => {
  const editor = await MeshEditor.on(await open());
  const { playground, mouse } = editor;
  await playground.pick('Layout', 'Rows and columns');
  await playground.click('Convert');
  const before = await editor.mesh();
  expect(before.faces).toHaveLength(9);

  const handle = playground.ui.getByRole('button', { name: 'Corner 2' });
  const pointsOnTop = async () => (await editor.mesh()).vertices.filter(({ y }) => y < 0.01).length;
  const dragBy = async (dx, beforeRelease) => {
    const { x, y, width, height } = await handle.boundingBox();
    const { zoom } = await editor.locate([0, 0]);
    await mouse.move(x + width / 2, y + height / 2);
    await mouse.down();
    await mouse.move(x + width / 2 + dx * zoom, y + height / 2, { steps: 2 });
    await beforeRelease?.();
    await mouse.up();
    await playground.settle();
  };
  await dragBy(-90, () => editor.keyboard.press('Escape'));
  expect(await editor.mesh()).toEqual(before);

  await dragBy(-90);
  await expect.poll(pointsOnTop).toBeGreaterThan(4);
  const cornerX = async () => vertexNear(await editor.mesh(), BOX.width - 90, 0).x;
  expect(Math.abs((await cornerX()) - (BOX.width - 90))).toBeLessThan(1.5);
  await editor.press('Control+z');
  expect(await editor.mesh()).toEqual(before);

  // Other counts keep the corners.
  await editor.press('Control+Shift+z');
  await playground.unfold('Layout');
  await playground.type('Rows', '4');
  await expect.poll(async () => (await editor.mesh()).faces.length).toBeGreaterThanOrEqual(12);
  expect(Math.abs((await cornerX()) - (BOX.width - 90))).toBeLessThan(1.5);

  // A moved corner and other counts both keep the look.
  await playground.click('Sunset');
  await playground.type('Shading value', '60');
  await playground.settle();
  const inPalette = () => playground.button('Sunset').getAttribute('aria-pressed');
  const lookNow = async () => [await inPalette(), (await editor.mesh()).shading?.strength];
  await dragBy(30);
  await expect
    .poll(async () => vertexNear(await editor.mesh(), BOX.width - 60, 0).x)
    .toBeCloseTo(BOX.width - 60, -0.5);
  expect(await lookNow()).toEqual(['true', 0.6]);
  await playground.type('Columns', '5');
  await expect.poll(async () => (await editor.mesh()).layout.columns).toBe(5);
  expect(await lookNow()).toEqual(['true', 0.6]);
});
