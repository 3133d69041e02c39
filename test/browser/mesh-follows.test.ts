import { expect, test } from 'vitest';
import { coloursIn } from '../../worker/mesh/main-colours';
import { colourGap, MeshEditor } from '../support/mesh-editor';
import { pixelAt } from '../support/pictures';
import { usePlayground } from '../support/use-playground';

const open = usePlayground();
const BOX = { x: 0, y: 0, width: 260, height: 150 };
const DISC = 'M 0 60 C 0 27 27 0 60 0 C 93 0 120 27 120 60 C 120 93 93 120 60 120 C 27 120 0 93 0 60 Z';
const HOLE = 'M 40 40 L 80 40 L 80 80 L 40 80 Z';
const RED = [{ type: 'SOLID', color: { r: 1, g: 0, b: 0 } }];

async function coloured(playground, build, argument) {
  const id = await playground.start(build, argument);
  await playground.openMeshTab();
  await playground.click('Convert');
  await playground.click('Ocean');
  await playground.settle();
  return new MeshEditor(playground, id);
}

/** The pixels that a red result wholly covers. */
const redPixels = ({ data }) =>
  [...Array(data.length / 4).keys()].filter(
    (at) => colourGap([...data.subarray(4 * at, 4 * at + 4)], [255, 0, 0, 255]) === 0,
  );

test('a mesh follows its text while the plugin is open, and otherwise by Refresh page', async () => {
  const playground = await open();
  const addText = ({ scene }, [characters, fills]) =>
    scene.add('TEXT', scene.page, { name: 'Word', characters, fontSize: 120, fills });
  await playground.start(addText, ['LO', RED]);
  await playground.openMeshTab();
  await playground.click('Convert');
  await playground.perform('Apply');
  const inside = redPixels(await playground.pixels(BOX));
  expect(inside.length).toBeGreaterThan(1000);
  /** Ocean runs from blue to white, so what is clear or reddish has no mesh on it. */
  const bare = async () => {
    const { data } = await playground.pixels(BOX);
    return inside
      .map((at) => [...data.subarray(4 * at, 4 * at + 4)])
      .filter(([red, , blue, alpha]) => alpha < 255 || blue < red - 16);
  };

  const editor = await coloured(playground, addText, ['T', RED]);
  const retype = (characters) =>
    playground.run(
      ({ scene }, [id, characters]) => scene.update(id, { characters }),
      [editor.id, characters],
    );
  await playground.type('Shading value', '30');
  await playground.perform('Apply');
  const first = await editor.storedText();
  await retype('LO');
  await expect.poll(() => editor.storedText(), { timeout: 30_000 }).not.toBe(first);
  await playground.settle();
  expect(await bare()).toEqual([]);
  expect(await playground.ui.getByText('Not applied yet.').count()).toBe(0);

  await playground.select();
  await retype('V');
  expect(await playground.perform('Refresh page')).toBe('Applied to Word.');
  await retype('LO');
  await playground.perform('Refresh page');
  expect(await bare()).toEqual([]);

  await playground.select(editor.id);
  await playground.reopen();
  expect(await playground.ui.getByLabel('Shading value').inputValue()).toMatch(/^30/);
  await playground.unfold('Layout');
  await playground.click('Convert again');
  await playground.settle();
  const { faces } = await editor.mesh();
  expect(new Set(faces.flatMap(({ corners }) => corners.map(({ colour }) => colour.join())))).toEqual(
    new Set(['1,0,0,1']),
  );
});

test('closing a hole asks first if the mesh was shaped by hand, then fills it', async () => {
  const playground = await open();
  const paths = (data) => [{ data, windingRule: 'EVENODD' }];
  const editor = await coloured(
    playground,
    ({ scene, vectorFrom }, [paths, fills]) =>
      scene.add('VECTOR', scene.page, {
        ...vectorFrom(paths[0].data, [1, 0, 0, 1, 0, 0]),
        name: 'Ring',
        paths,
        fills,
        strokes: [],
      }),
    [paths(`${DISC} ${HOLE}`), RED],
  );
  await editor.press('.', 'Alt+ArrowRight', 'ArrowDown');
  await playground.perform('Apply');
  const [stored, before] = [await editor.storedText(), await playground.pixels(BOX)];
  await playground.run(({ scene }, [id, paths]) => scene.update(id, { paths }), [editor.id, paths(DISC)]);
  await playground.button('Keep my mesh').waitFor();
  expect(await playground.perform('Refresh')).toMatch(/Nothing was changed.*by hand/s);
  expect(await editor.storedText()).toBe(stored);

  await playground.click('Lay out again');
  await expect.poll(() => editor.storedText(), { timeout: 30_000 }).not.toBe(stored);
  await playground.settle();
  const after = await playground.pixels(BOX);
  for (const place of [
    [20, 60],
    [60, 100],
    [95, 30],
  ])
    expect(colourGap(pixelAt(before, ...place), pixelAt(after, ...place))).toBeLessThan(8);
  const [red, , blue, alpha] = pixelAt(after, 60, 60);
  expect([blue - red > 80, alpha]).toEqual([true, 255]);
});

test('a palette from the selection can be edited, is kept, and Shuffle keeps to its colours', async () => {
  const playground = await open();
  const id = await playground.start(
    ({ scene }, fills) => scene.add('RECTANGLE', scene.page, { width: 120, height: 90, fills }),
    RED,
  );
  const editor = new MeshEditor(playground, id);
  const colours = async () => {
    await playground.settle();
    return coloursIn(await editor.mesh());
  };
  await playground.openMeshTab();
  await playground.click('Convert');
  await playground.click('From selection');
  await playground.button('Palette colour 3').waitFor();
  expect((await colours()).every(([red, green]) => red > green)).toBe(true);
  const hex = playground.ui.getByRole('group', { name: 'My palette' }).getByLabel('Hex colour');
  await hex.fill('0000FF');
  await hex.press('Enter');
  await playground.settle();
  await playground.perform('Apply');

  await playground.reopen();
  await playground.button('My palette 1').waitFor();
  const before = await colours();
  await playground.click('Shuffle');
  await expect.poll(colours).not.toEqual(before);
  const after = await colours();
  for (const kept of [
    [0, 0, 1, 1],
    [1, 0, 0, 1],
  ])
    expect(Math.min(...after.map((colour) => colourGap(colour, kept)))).toBeLessThan(0.15);
  expect(after.every(([red, green, blue]) => green <= Math.max(red, blue))).toBe(true);
});
