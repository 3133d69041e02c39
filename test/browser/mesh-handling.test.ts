import fs from 'node:fs';
import { expect, test } from 'vitest';
import { gridColour, gridOf } from '../../worker/mesh/colour-grid';
import { recolour } from '../../worker/mesh/colours';
import { withGrids } from '../../worker/mesh/stitch';
import { colourGap, MeshEditor, rampAt, rampGrid, vertexNear } from '../support/mesh-editor';
import { usePlayground } from '../support/use-playground';

const open = usePlayground();
/** The grid's points are at x = 0, 100, 200, 300 and y = 0, 80, 160, 240. */
const start = async (mesh = rampGrid()) => MeshEditor.on(await open(), mesh);

const near = (...values) => values.map((value) => expect.closeTo(value, -0.3));
const placeOf = async (editor, x, y) => {
  const vertex = vertexNear(await editor.mesh(), x, y);
  return [vertex.x, vertex.y];
};

/** Grey, with a darker spot in the middle of each face. */
function painted() {
  const mesh = rampGrid();
  const grid = gridOf(4, (u, v) => (u === 0.5 && v === 0.5 ? [0.3, 0.3, 0.3, 1] : [0.6, 0.6, 0.6, 1]));
  return withGrids(mesh, new Map(mesh.faces.map((_, face) => [face, grid])));
}
const paintAt = async (editor, face, u, v) =>
  gridColour((await editor.mesh()).faces[face].grid, u, v).map((c) => 255 * c);

test('a point’s colour shifts the paint round it, and a palette and shading keep its detail', async () => {
  const editor = await start(painted());
  const { playground } = editor;
  await editor.click([100, 80]);
  await playground.type('Hex colour', 'd59999');
  await editor.press('h');
  expect(colourGap(await editor.pixel([100, 80]), [213, 153, 153, 255])).toBeLessThan(2);
  expect(await paintAt(editor, 4, 0.5, 0.5)).toEqual(near(76.5 + 15, 76.5, 76.5, 255));

  await editor.press('Control+z', 'Escape');
  await playground.click('Peach');
  await playground.settle();
  const [spot, beside] = [await paintAt(editor, 4, 0.5, 0.5), await paintAt(editor, 4, 0.75, 0.5)];
  expect(beside[0] - beside[2]).toBeGreaterThan(40);
  expect(beside[0] - spot[0]).toBeGreaterThan(50);
  const unlit = await editor.pixel([280, 225]);
  await playground.type('Shading value', '100');
  await playground.settle();
  expect(colourGap(await editor.pixel([280, 225]), unlit)).toBeGreaterThan(15);
});

test('adjustments reach the selected face, and the whole paint with nothing selected', async () => {
  const editor = await start(painted());
  const { playground } = editor;
  const first = await editor.mesh();
  await editor.click([150, 120]);
  await playground.unfold('Adjust colours');
  await playground.type('Lightness value', '100');
  await playground.settle();
  expect([await paintAt(editor, 4, 0.5, 0.5), await paintAt(editor, 3, 0.5, 0.5)]).toEqual([
    near(255, 255, 255, 255),
    near(76.5, 76.5, 76.5, 255),
  ]);
  await playground.type('Lightness value', '0');
  await editor.press('Escape');
  expect(await editor.mesh()).toEqual(first);
  await playground.type('Tint value', '100');
  await playground.settle();
  const [red, , blue] = await paintAt(editor, 0, 0.5, 0.5);
  expect(red - blue).toBeGreaterThan(60);
});

test('the brush raises the resolution of the face under it', async () => {
  const editor = await start(painted());
  await editor.press('b');
  await editor.drag([140, 120], [160, 120]);
  const resolutions = (await editor.mesh()).faces.map(({ grid }) => grid.resolution);
  expect(resolutions[4]).toBeGreaterThanOrEqual(32);
  expect(resolutions.toSpliced(4, 1)).toEqual(Array(8).fill(4));
});

test('a file’s rims are joined as it is opened', async () => {
  const editor = await start(null);
  await editor.drop('rims.json', fs.readFileSync('test/data/paint-unsmoothed-edge.json'));
  await editor.press('h');
  expect(colourGap(await editor.pixel([149.5, 40]), await editor.pixel([150.5, 40]))).toBeLessThan(16);
});

test('a point slides along the layer’s outline, unless Alt frees it', async () => {
  const editor = await start();
  await editor.drag([100, 0], [130, 30], undefined, async () =>
    expect(await editor.playground.ui.getByLabel('Hint').innerText()).toContain('Alt'),
  );
  await editor.press('Shift+ArrowDown');
  await editor.drag([0, 0], [20, 20]);
  expect([await placeOf(editor, 130, 0), await placeOf(editor, 0, 0)]).toEqual([near(130, 0), near(0, 0)]);
  await editor.drag([130, 0], [130, 30], 'Alt');
  expect(await placeOf(editor, 130, 30)).toEqual(near(130, 30));
});

test('a lasso selects points, and their box scales and turns them', async () => {
  const editor = await start();
  await editor.press('l');
  // A triangle round three of the four inner points.
  await editor.drag([80, 60], [260, 60], undefined, async () => {
    await editor.mouse.move(...(await editor.locate([80, 205])).onPage);
  });
  const pixel = 1 / (await editor.locate([0, 0])).zoom;
  await editor.drag([200 + 13 * pixel, 120], [240 + 13 * pixel, 120]);
  expect([await placeOf(editor, 240, 80), await placeOf(editor, 200, 160)]).toEqual([
    near(240, 80),
    near(200, 160),
  ]);
  await editor.press('Control+z');
  await editor.drag([150, 80 - 31 * pixel], [185, 60], 'Shift');
  const [cos, sin] = [Math.sqrt(0.75), 0.5];
  const turned = [150 - 50 * cos + 40 * sin, 120 - 50 * sin - 40 * cos];
  expect(await placeOf(editor, ...turned)).toEqual(near(...turned));
});

test('a white spot in a long face is white in OKLab, and no wider than it is high', async () => {
  const mesh = recolour(rampGrid(2, 1, { interpolant: 'subdivision', space: 'oklab' }), (_, { x }) =>
    x > 0 ? [0, 0, 1, 1] : [1, 0, 0, 1],
  );
  const editor = await start(mesh);
  await editor.press('1');
  await editor.click([150, 60]);
  await editor.playground.type('Hex colour', 'fff');
  await editor.press('h');
  const [middle, below, beyond] = [
    await editor.pixel([150, 60]),
    await editor.pixel([150, 90]),
    await editor.pixel([215, 60]),
  ];
  expect(colourGap(middle, [255, 255, 255, 255])).toBeLessThan(5);
  await editor.press('Control+z');
  expect(colourGap(below, await editor.pixel([150, 90]))).toBeGreaterThan(40);
  expect(colourGap(beyond, await editor.pixel([215, 60]))).toBeLessThan(2);
});

test('the box scales the points of a finer level too', async () => {
  const editor = await start(rampGrid(3, 3, { interpolant: 'subdivision' }));
  await editor.press('1');
  await editor.drag([80, 100], [170, 140]);
  const pixel = 1 / (await editor.locate([0, 0])).zoom;
  await editor.drag([150 + 13 * pixel, 120], [165 + 13 * pixel, 120]);
  const { details } = await editor.mesh();
  expect(details.filter(({ offset }) => Math.hypot(offset.a, offset.b) > 0.5)).toHaveLength(1);
  await editor.press('h');
  expect(colourGap(await editor.pixel([165, 120]), rampAt(150, 120))).toBeLessThan(3);
});
