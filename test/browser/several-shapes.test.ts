import { expect, test } from 'vitest';
import { Camera } from '../../ui/mesh/editor/camera';
import { transformPoint } from '../../worker/geometry/matrix';
import { colourGap, MeshEditor } from '../support/mesh-editor';
import { errorsOf, insideOf, pixelAt } from '../support/pictures';
import { usePlayground } from '../support/use-playground';

const open = usePlayground();

const SMILEY = `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="200">
  <circle id="Face" cx="100" cy="100" r="100" fill="url(#sun)"/>
  <radialGradient id="sun" cy="0.6"><stop offset="0.7" stop-color="#fc3"/><stop offset="1" stop-color="#f80"/></radialGradient>
  <circle id="Left eye" cx="65" cy="75" r="18" fill="#234"/>
  <circle id="Right eye" cx="135" cy="75" r="18" fill="#234" stroke="#fff" stroke-width="8"/>
  <circle id="Cheek" cx="35" cy="118" r="16" fill="#f00" opacity="0.5"/>
  <path id="Mouth" d="M60 135Q100 175 140 135" fill="none" stroke="#c02" stroke-width="16"/>
</svg>`;
const PLACES = {
  face: [100, 110],
  brow: [100, 12],
  eye: [65, 81],
  rim: [153, 75],
  cheek: [35, 122],
  mouth: [100, 158],
};
const COLOURS = {
  face: [255, 204, 51, 255],
  brow: [255, 136, 0, 255],
  eye: [34, 51, 68, 255],
  rim: [255, 255, 255, 255],
  cheek: [255, 102, 25, 255],
  mouth: [204, 0, 34, 255],
};

/** The smiley dropped on the panel, with an editor whose places are the logo's own. */
async function dropLogo() {
  const playground = await open();
  const editor = new MeshEditor(playground);
  await editor.drop('smiley.svg', SMILEY, 'image/svg+xml');
  const box = await playground.run(
    ({ scene }, id) => scene.absoluteBounds(id),
    await playground.idOf('smiley.svg'),
  );
  editor.locate = async ([x, y]) => {
    const stage = await editor.stage.boundingBox();
    const camera = new Camera();
    camera.size.value = stage;
    camera.fit({ x: 0, y: 0, width: 200, height: 200 });
    const onStage = transformPoint(camera.matrix.value, x, y);
    return { onStage, onPage: [stage.x + onStage[0], stage.y + onStage[1]] };
  };
  const stateOf = async (name) =>
    playground.run(({ scene }, id) => scene.get(id), await playground.idOf(name));
  return { playground, editor, box, stateOf };
}

/** Flat colours are exact. The face's gradient is fitted. */
const boundAt = (part) => (part === 'brow' ? 8 : 3);

async function expectOnStage(editor, colours) {
  for (const [part, colour] of Object.entries(colours))
    await expect
      .poll(async () => colourGap(await editor.pixel(PLACES[part]), colour), {
        message: part,
        timeout: 20_000,
      })
      .toBeLessThan(boundAt(part));
}

test('a dropped logo converts whole; one shape is recoloured, applied and reopened, and the rest is not rewritten', async () => {
  const { playground, editor, box, stateOf } = await dropLogo();
  const others = () => Promise.all(['Face', 'Right eye', 'Cheek', 'Mouth'].map(stateOf));
  const before = await others();
  await playground.click('Convert');
  await editor.press('h');
  await expectOnStage(editor, COLOURS);
  expect(await playground.button('Apply').isDisabled()).toBe(true);

  await editor.click(PLACES.eye);
  await playground.type('Hex colour', '0a0');
  const recoloured = { ...COLOURS, eye: [0, 170, 0, 255] };
  await expectOnStage(editor, recoloured);
  expect(await playground.perform('Apply')).toBe('Applied to Left eye.');
  expect(await others()).toEqual(before);
  const picture = await playground.pixels(box);
  for (const [part, place] of Object.entries(PLACES))
    expect(colourGap(pixelAt(picture, ...place), recoloured[part]), part).toBeLessThan(3);

  await playground.reopen();
  await editor.press('h');
  await expectOnStage(editor, recoloured);
  await editor.click(PLACES.mouth);
  await playground.type('Hex colour', '00f');
  expect(await playground.perform('Apply')).toBe('Applied to Mouth.');
  expect(colourGap(pixelAt(await playground.pixels(box), ...PLACES.mouth), [0, 0, 255, 255])).toBeLessThan(3);
  expect(await playground.perform('Remove')).toBe('Restored 2 layers.');
  expect(colourGap(pixelAt(await playground.pixels(box), ...PLACES.mouth), COLOURS.mouth)).toBeLessThan(3);
});

test('a palette reaches every shape, keeps them apart, and is one undo step', async () => {
  const { playground, editor, box } = await dropLogo();
  await playground.click('Convert');
  await editor.press('h');
  await playground.click('Ocean');
  await editor.click(PLACES.eye);
  await editor.press('Control+z');
  await expectOnStage(editor, COLOURS);
  await editor.press('Control+Shift+z');
  expect(await playground.perform('Apply')).toBe('Applied to 5 layers.');
  const picture = await playground.pixels(box);
  const [face, eye] = [pixelAt(picture, 65, 100), pixelAt(picture, ...PLACES.eye)];
  expect(face[2]).toBeGreaterThan(face[0]);
  expect(face[1] - eye[1]).toBeGreaterThan(60);
});

test('as one shape, a contour runs round all of them, follows their edits, and leaves no trace', async () => {
  const playground = await open();
  const ids = await playground.start(({ scene }) =>
    [0, 60].map((x) =>
      scene.add('RECTANGLE', scene.page, {
        name: `At ${x}`,
        width: 100,
        height: 100,
        matrix: [1, 0, 0, 1, x, 0],
      }),
    ),
  );
  const box = { x: 0, y: 0, width: 260, height: 100 };
  const before = await playground.file();
  await playground.choose('Shapes', 'As one');
  await playground.settle();
  await playground.choose('Output', 'Image');
  expect(await playground.perform('Apply')).toBe('Applied to One shape.');
  const middleRow = async () => {
    const picture = await playground.pixels(box);
    return [50, 60, 80, 100, 150].map((x) => pixelAt(picture, x, 50));
  };
  const [deepest, ...rest] = await middleRow();
  for (const colour of rest.slice(0, 3)) expect(colourGap(colour, deepest)).toBeLessThan(6);
  expect(colourGap(rest[3], deepest)).toBeGreaterThan(60);

  await playground.run(({ scene }, id) => scene.resize(id, 200, 100, true), ids[1]);
  await playground.button('Refresh').waitFor();
  await playground.perform('Refresh');
  expect(colourGap((await middleRow())[4], deepest)).toBeLessThan(6);
  await playground.run(({ scene }, id) => scene.resize(id, 100, 100, true), ids[1]);

  await playground.perform('Remove');
  expect(await playground.file()).toEqual(before);
});

test('as one shape, a logo takes one mesh, and can be fitted as it looked', async () => {
  const { playground, editor, box } = await dropLogo();
  const before = await playground.pixels(box);
  await playground.choose('Shapes', 'As one');
  await playground.settle();
  await playground.pick('Layout', 'Picture');
  await playground.type('Fidelity value', '25');
  await playground.click('Convert');
  expect(await playground.perform('Apply')).toBe('Applied to One shape.');
  expect(errorsOf(await playground.pixels(box), insideOf(before)).mean).toBeLessThan(6);
  expect(await editor.stage.isVisible()).toBe(true);
});
