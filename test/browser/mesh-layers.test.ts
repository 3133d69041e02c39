import { encode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { readDocument } from '../../worker/document/document';
import { meshDocument } from '../../worker/document/mesh';
import { meshesToPdf } from '../../worker/formats/pdf/write-meshes';
import { seededRandom } from '../../worker/geometry/random';
import { readPng, svg } from '../support/files';
import { BOX, colourGap, MeshEditor, rampAt, rampGrid, vertexNear } from '../support/mesh-editor';
import { errorsOf, insideOf, pixelAt } from '../support/pictures';
import { usePlayground } from '../support/use-playground';

const open = usePlayground();
const start = async (mesh) => MeshEditor.on(await open(), mesh);

/** The worst difference between a box of the page and the ramp stretched over it. */
async function rampError(playground, box = BOX) {
  const inset = { x: box.x + 1, y: box.y + 1, width: box.width - 2, height: box.height - 2 };
  const wanted = (x, y) => rampAt(((x + 1) * BOX.width) / box.width, ((y + 1) * BOX.height) / box.height);
  return errorsOf(await playground.pixels(inset), wanted, 3).worst;
}

test('each layout converts a layer to a mesh that looks as the layer did', async () => {
  const playground = await open({ hasSamples: true });
  await playground.openMeshTab();
  for (const [name, layout, mean] of [
    ['Icon with holes', 'Outline', 1],
    ['Button', 'Grid', 1],
    ['Leaf network', 'My lines', 1],
    ['Photo', 'Picture', 3],
  ]) {
    const id = await playground.idOf(name);
    const box = await playground.run(({ scene }, id) => scene.absoluteBounds(id), id);
    const before = await playground.pixels(box);
    await playground.select(id);
    expect(await playground.ui.getByRole('combobox', { name: 'Layout' }).inputValue()).toBe(
      layout.toLowerCase().replace('my ', ''),
    );
    if (layout === 'Picture') await playground.type('Fidelity value', '25');
    await playground.click('Convert');
    expect(await playground.perform('Apply')).toBe(`Applied to ${name}.`);
    expect(errorsOf(await playground.pixels(box), insideOf(before)).mean, name).toBeLessThan(mean);
    if (layout === 'My lines') expect((await new MeshEditor(playground, id).mesh()).faces).toHaveLength(4);
  }
});

test.each([
  ['Image', 2],
  ['Vector', 8],
])('%s output reopens, in a copy too, follows a resize, and is removed', async (output, bound) => {
  const editor = await start(rampGrid());
  const { playground, id } = editor;
  const [before, mesh] = [await playground.file(), await editor.mesh()];
  await playground.choose('Output', output);
  if (output === 'Vector')
    await expect
      .poll(() => playground.ui.getByLabel('Cost').innerText())
      .toMatch(/\d+ layers?\. Off by [\d.]+ of 255/);
  expect(await playground.perform('Apply')).toBe('Applied to Board.');
  expect(await rampError(playground)).toBeLessThan(bound);
  expect(JSON.stringify(await playground.file()).includes('"IMAGE"')).toBe(output === 'Image');

  const copy = await playground.run(({ scene }) => {
    const copy = scene.clone(scene.get(scene.page).children[0], scene.page);
    scene.update(copy, { matrix: [1, 0, 0, 1, 400, 0] });
    scene.resize(copy, 150, 360, true);
    scene.select([copy]);
    return copy;
  });
  await playground.reopen();
  await playground.unfold('Save and export');
  const reopened = readDocument(String(await editor.download('JSON')));
  expect(reopened).toMatchObject({ canvas: { width: 150, height: 360 }, meshes: [{ faces: mesh.faces }] });
  await playground.perform('Apply');
  expect(await rampError(playground, { x: 400, y: 0, width: 150, height: 360 })).toBeLessThan(bound);

  await playground.run(({ scene }, copy) => scene.remove(copy), copy);
  await playground.select(id);
  expect(await playground.perform('Remove')).toBe('Restored Board.');
  expect(await playground.file()).toEqual(before);
  expect(await playground.button('Convert').isVisible()).toBe(true);
});

test('unapplied work outlasts the selection and the plugin; Live applies each gesture; Discard goes back', async () => {
  const editor = await start(rampGrid());
  const { playground, id } = editor;
  await editor.drag([100, 80], [130, 100]);
  await playground.select();
  await playground.reopen('mesh');
  await playground.select(id);
  await editor.press('h');
  expect(colourGap(await editor.pixel([130, 100]), rampAt(100, 80))).toBeLessThan(3);

  const stored = async () => readDocument(await editor.storedText()).meshes[0];
  await playground.ui.getByText('Live', { exact: true }).click({ force: true });
  await editor.drag([200, 160], [220, 180]);
  await expect.poll(async () => vertexNear(await stored(), 220, 180).x).toBeCloseTo(220, 0);
  await playground.ui.getByText('Live', { exact: true }).click({ force: true });
  await editor.press('ArrowLeft');
  expect(await editor.mesh()).not.toEqual(await stored());
  await playground.click('Discard');
  expect(await editor.mesh()).toEqual(await stored());
});

test('a mesh travels as a preset and by copying, and exports as PNG, SVG and PDF', async () => {
  const editor = await start(rampGrid());
  const { playground } = editor;
  const { faces } = await editor.mesh();
  await playground.unfold('Save and export');
  const png = readPng(await editor.download('PNG'));
  expect(png.width).toBe(600);
  expect(errorsOf(png, (x, y) => rampAt(x / 2, y / 2), 7).worst).toBeLessThan(2);
  expect(String(await editor.download('SVG'))).toMatch(/<meshgradient/);
  expect(String(await editor.download('PDF'))).toMatch(/ShadingType 7/);
  expect(await playground.perform('SwiftUI')).toMatch(/^Copied as SwiftUI/);
  await playground.type('Preset name', 'My <ramp>');
  await playground.click('Copy mesh');

  for (const button of ['Paste mesh', 'My <ramp>']) {
    if (button !== 'Paste mesh') await playground.reopen('mesh');
    const other = await MeshEditor.on(playground);
    await playground.click(button);
    expect((await other.mesh()).faces).toEqual(faces);
  }
});

test('a painted mesh of over 1 MB survives Apply and reopening bit for bit', async () => {
  const random = seededRandom(7);
  const grid = rampGrid(3, 4);
  const faces = grid.faces.map((face) => ({
    ...face,
    grid: { resolution: 128, samples: Uint8Array.from({ length: 4 * 129 ** 2 }, () => 256 * random()) },
  }));
  // Noise does not agree along the edges, so they are hard: smooth ones would be joined on reading.
  const editor = await start({
    ...grid,
    faces,
    edges: grid.edges.map((edge) => ({ ...edge, isHard: true })),
  });
  await editor.playground.perform('Apply');
  expect((await editor.storedText()).length).toBeGreaterThan(1e6);
  await editor.playground.reopen();
  await editor.playground.unfold('Save and export');
  const bytesOf = (list) => Buffer.concat(list.map((face) => face.grid.samples));
  const [reopened] = readDocument(String(await editor.download('JSON'))).meshes;
  expect(bytesOf(reopened.faces).equals(bytesOf(faces))).toBe(true);
});

describe('pictures', () => {
  /** 80 by 40: red at the left and blue at the right. */
  const halves = (page, type) =>
    page
      .evaluate((type) => {
        const canvas = Object.assign(document.createElement('canvas'), { width: 80, height: 40 });
        const context = canvas.getContext('2d');
        ['red', 'blue'].forEach((fillStyle, i) =>
          Object.assign(context, { fillStyle }).fillRect(40 * i, 0, 40, 40),
        );
        return canvas.toDataURL(type, 1).split(',')[1];
      }, type)
      .then((base64) => Buffer.from(base64, 'base64'));

  test('a JPEG is turned as its EXIF data asks, and a PNG keeps its alpha', async () => {
    const editor = await start(rampGrid(3, 3));
    const { playground } = editor;
    const jpeg = await halves(playground.page, 'image/jpeg');
    const quarterTurn = Buffer.from(
      'ffe100224578696600004d4d002a00000008000101120003000000010006000000000000',
      'hex',
    );
    await editor.press('h');
    await playground.unfold('From a picture');
    await playground.type('Fidelity value', '0');
    await editor.pickFile(
      'From a file…',
      'turned.jpg',
      Buffer.concat([jpeg.subarray(0, 2), quarterTurn, jpeg.subarray(2)]),
    );
    expect(await playground.ui.getByLabel('Fit report').innerText()).toMatch(
      /Off by [\d.]+ of 255.*kB stored/,
    );
    expect(colourGap(await editor.pixel([250, 30]), [255, 0, 0, 255])).toBeLessThan(8);
    expect(colourGap(await editor.pixel([50, 210]), [0, 0, 255, 255])).toBeLessThan(8);

    await playground.choose('Use', 'Sample');
    await editor.pickFile(
      'From a file…',
      'faint.png',
      encode({ width: 1, height: 1, data: Uint8Array.of(0, 255, 0, 102) }),
    );
    expect(colourGap(await editor.pixel([140, 100]), [0, 255, 0, 102])).toBeLessThan(3);
  });

  test('a fit can be cancelled, and editing goes on', async () => {
    const editor = await start(rampGrid());
    const { playground } = editor;
    const mesh = await editor.mesh();
    await playground.unfold('From a picture');
    await playground.type('Fidelity value', '100');
    await playground.cancelAtProgress(() => playground.button('From the layer').click());
    expect(await editor.mesh()).toEqual(mesh);
    await editor.drag([100, 80], [130, 100]);
    await editor.press('h');
    expect(colourGap(await editor.pixel([130, 100]), rampAt(100, 80))).toBeLessThan(3);
  });

  test('a damaged or oversized picture gets a message, and the mesh stays', async () => {
    const editor = await start(rampGrid());
    const mesh = await editor.mesh();
    const [png, jpeg] = [
      await halves(editor.playground.page, 'image/png'),
      await halves(editor.playground.page, 'image/jpeg'),
    ];
    const huge = Buffer.from(png);
    huge.writeUInt32BE(2_000_000, 16);
    for (const [bytes, message] of [
      [png.subarray(0, png.length - 60), /damaged or cut off/],
      [huge, /2000000 x 40 px, over the limit/],
      [jpeg.subarray(0, jpeg.length - 30), /damaged or cut off/],
      ['no picture', /not a PNG, JPEG, WebP or GIF/],
    ]) {
      await editor.drop('picture', bytes, 'image/png');
      expect(await editor.said()).toMatch(message);
      expect(await editor.mesh()).toEqual(mesh);
    }
  });
});

describe('import', () => {
  const stops = [
    ['l 100,0', '#f00'],
    ['l 0,80', '#f00'],
    ['l -100,0', '#00f'],
    ['l 0,-80', '#00f'],
  ].map(([path, colour]) => `<stop path="${path}" stop-color="${colour}"/>`);
  const drawing = svg(
    `<meshgradient id="m" x="0" y="20" gradientUnits="userSpaceOnUse"><meshrow><meshpatch>${stops.join('')}</meshpatch></meshrow></meshgradient>
     <rect width="100" height="100" fill="#0f0"/><circle id="disc" cx="50" cy="60" r="40" fill="url(#m)"/><rect x="45" y="80" width="10" height="10" fill="#ff0"/>`,
  );
  const boxOf = async (playground, name) =>
    playground.run(({ scene }, id) => scene.absoluteBounds(id), await playground.idOf(name));

  test('pasted SVG arrives in its order, with each mesh an editable layer, clipped as it was', async () => {
    const { playground, stage } = await start();
    await playground.ui.locator('body').evaluate((body, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    }, drawing);
    await playground.ui.getByText('Imported 1 mesh').waitFor();
    const picture = await playground.pixels(await boxOf(playground, 'Pasted SVG'));
    expect(pixelAt(picture, 12, 25)).toEqual([0, 255, 0, 255]);
    expect(pixelAt(picture, 50, 85)).toEqual([255, 255, 0, 255]);
    expect(colourGap(pixelAt(picture, 50, 40), [190, 0, 65, 255])).toBeLessThan(3);
    await playground.settle();
    expect(await stage.isVisible()).toBe(true);
  });

  test('a PDF from the picker arrives as a layer, and a cut-off one changes nothing', async () => {
    const editor = await start();
    const { playground } = editor;
    const pdf = meshesToPdf(meshDocument(BOX, [rampGrid()]));
    const before = await playground.file();
    await editor.drop('cut.pdf', pdf.slice(0, 200));
    expect(await editor.said()).toMatch(/damaged|cut off/);
    expect(await playground.file()).toEqual(before);
    await editor.pickFile('Open a file…', 'ramp.pdf', pdf);
    await playground.ui.getByText('Imported 1 mesh').waitFor();
    expect(await rampError(playground, await boxOf(playground, 'ramp.pdf'))).toBeLessThan(3);
  });
});
