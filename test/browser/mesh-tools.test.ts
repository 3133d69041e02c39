import { describe, expect, test } from 'vitest';
import { recolour } from '../../worker/mesh/colours';
import { pointAt } from '../../worker/geometry/bezier';
import { edgeCurve, handleAt } from '../../worker/mesh/queries';
import {
  colourGap,
  coloursAt,
  edgeBetween,
  MeshEditor,
  rampAt,
  rampGrid,
  vertexNear,
} from '../support/mesh-editor';
import { usePlayground } from '../support/use-playground';

const open = usePlayground();
/** The grid's points are at x = 0, 100, 200, 300 and y = 0, 80, 160, 240. */
const start = async (mesh = rampGrid()) => MeshEditor.on(await open(), mesh);

const [BLUE, GREY] = [
  [0, 0, 255, 255],
  [217, 217, 217, 255],
];
const near = (...values) => values.map((value) => expect.closeTo(value, 0));
const placeOf = (mesh, x, y) => [vertexNear(mesh, x, y).x, vertexNear(mesh, x, y).y];
const counts = ({ vertices, edges, faces }) => [vertices.length, edges.length, faces.length];

describe('the select tool', () => {
  test('drags, snaps, nudges and cancels, one undo step a gesture', async () => {
    const editor = await start();
    const first = await editor.mesh();
    await editor.drag([100, 80], [130, 100]);
    expect(placeOf(await editor.mesh(), 130, 100)).toEqual(near(130, 100));
    await editor.press('h');
    expect(colourGap(await editor.pixel([130, 100]), rampAt(100, 80))).toBeLessThan(3);

    await editor.drag([130, 100], [60, 40], undefined, () => editor.keyboard.press('Escape'));
    await editor.press('ArrowRight', 'Shift+ArrowDown');
    expect(placeOf(await editor.mesh(), 130, 100)).toEqual(near(131, 110));
    await editor.drag([200, 160], [202, 190]);
    expect(placeOf(await editor.mesh(), 200, 190)[0]).toBe(200);

    await editor.press(...Array(4).fill('Control+z'));
    expect(await editor.mesh()).toEqual(first);
    await editor.press('Control+Shift+z');
    expect(placeOf(await editor.mesh(), 130, 100)).toEqual(near(130, 100));
  });

  test('turns handles mirrored or free, bends edges, and moves neighbours with falloff', async () => {
    const editor = await start();
    const handles = async () => {
      const mesh = await editor.mesh();
      return [200, 0].map((x) =>
        handleAt(edgeBetween(mesh, [100, 80], [x, 80]), vertexNear(mesh, 100, 80).id),
      );
    };
    await editor.click([100, 80]);
    await editor.drag([133.3, 80], [140, 110]);
    expect(await handles()).toEqual([near(40, 30), near(-26.7, -20)]);
    await editor.drag([140, 110], [140, 70], 'Alt');
    expect(await handles()).toEqual([near(40, -10), near(-26.7, -20)]);

    await editor.drag([250, 160], [250, 185]);
    const bent = await editor.mesh();
    expect(pointAt(edgeCurve(bent, edgeBetween(bent, [200, 160], [300, 160])), 0.5)).toEqual(near(250, 185));
    expect((await editor.pixel([250, 178]))[1]).toBeLessThan(rampAt(250, 160)[1]);

    await editor.playground.unfold('Moving points');
    await editor.playground.type('Falloff value', '50');
    await editor.drag([100, 160], [120, 160], 'Control');
    const soft = await editor.mesh();
    expect(placeOf(soft, 100, 80)[0]).toBeGreaterThan(105);
    expect(placeOf(soft, 100, 80)[0]).toBeLessThan(115);
    expect(placeOf(soft, 300, 160)).toEqual([300, 160]);
  });

  test('colours points chosen by click, Shift, marquee and colour, and single corners', async () => {
    const editor = await start();
    const { playground } = editor;
    await editor.drag([70, 50], [230, 110]);
    await editor.click([100, 160], 'Shift');
    await playground.type('Hex colour', '00f');
    await editor.click([200, 80]);
    await editor.press('Shift+A');
    await playground.type('Opacity', '60');
    await playground.settle();
    const mesh = await editor.mesh();
    for (const place of [
      [100, 80],
      [200, 80],
      [100, 160],
    ])
      expect(coloursAt(mesh, ...place)).toEqual(Array(4).fill([0, 0, 255, 153]));
    expect(colourGap(await editor.pixel([150, 76]), [6, 0, 247, 158])).toBeLessThan(6);

    await editor.click([100, 80]);
    await playground.click('Replace throughout');
    await playground.type('Hex colour', 'ff0000ff');
    await playground.click('Replace throughout');
    expect(coloursAt(await editor.mesh(), 100, 160)[0]).toEqual([255, 0, 0, 255]);

    await editor.click([200, 160]);
    await editor.click([210, 170]);
    await playground.type('Hex colour', '00f');
    await editor.press('h');
    expect(
      coloursAt(await editor.mesh(), 200, 160).filter((colour) => colourGap(colour, BLUE) === 0),
    ).toHaveLength(1);
    expect(colourGap(await editor.pixel([202, 162]), BLUE)).toBeLessThan(20);
    expect(colourGap(await editor.pixel([198, 162]), rampAt(198, 162))).toBeLessThan(12);
  });

  test('sets an edge’s kind and ribbon, and the eyedropper takes the underlay’s colour', async () => {
    const editor = await start(rampGrid(3, 3, { interpolant: 'gregory' }));
    const { playground } = editor;
    const edge = async () => (
      await playground.settle(),
      edgeBetween(await editor.mesh(), [100, 80], [200, 80])
    );
    await editor.click([150, 80]);
    await playground.type('Ribbon value', '2');
    expect(await edge()).toMatchObject({ ribbon: 2 });
    await playground.choose('Across', 'Crease');
    expect((await edge()).sharpness).toBeGreaterThan(0);
    await playground.choose('Across', 'Hard');
    expect((await edge()).isHard).toBe(true);

    await editor.click([200, 160]);
    await editor.press('u', 'i');
    // Figma takes its time over the layer's picture.
    await expect.poll(async () => (await editor.pixel([50, 200]))[0]).toBeGreaterThan(100);
    await editor.click([50, 200]);
    expect(colourGap(coloursAt(await editor.mesh(), 200, 160)[0], GREY)).toBeLessThan(1.5);
  });

  test('flags a fold and mends it, and offers a layer once the boundary has moved', async () => {
    const editor = await start();
    const { playground } = editor;
    await editor.drag([100, 80], [215, 110]);
    expect(await playground.button('Mend').isVisible()).toBe(true);
    await playground.click('Mend');
    expect(await playground.button('Mend').isVisible()).toBe(false);

    await editor.drag([300, 160], [315, 170], 'Alt');
    expect(await playground.perform('New layer from outline')).toBe('Made Board mesh.');
    const { data } = await playground.pixels({ x: 308, y: 168, width: 1, height: 1 });
    expect(colourGap([...data], rampAt(293, 160))).toBeLessThan(10);
  });
});

test('the camera pans by wheel and space, zooms about the pointer, and fits again', async () => {
  const editor = await start();
  const shows = async (place, source) => {
    await editor.playground.settle();
    expect(colourGap(await editor.pixel(place), rampAt(...source))).toBeLessThan(3);
  };
  const { onPage, zoom } = await editor.locate([150, 120]);
  await editor.press('h');
  await editor.mouse.move(...onPage);
  await editor.holding('Control', () => editor.mouse.wheel(0, -30));
  await shows([150 + 50 * Math.exp(0.3), 120], [200, 120]);
  await editor.press('Shift+1');
  await editor.mouse.wheel(0, 40 * zoom);
  await shows([150, 120], [150, 160]);
  await editor.drag([150, 120], [180, 120], 'Space');
  await shows([150, 120], [120, 160]);
});

test('the topology tools add and remove parts without changing the picture, or say why not', async () => {
  const editor = await start();
  const step = async (key, places, expected, modifier) => {
    await editor.press(key);
    for (const place of places) await editor.click(place, modifier);
    expect(counts(await editor.mesh()), key).toEqual(expected);
  };
  await step('r', [[150, 0]], [20, 31, 12]);
  expect(colourGap(await editor.pixel([170, 120]), rampAt(170, 120))).toBeLessThan(3);
  await step('r', [[150, 40]], [16, 24, 9], 'Alt');
  await step('p', [[50, 80]], [17, 25, 9]);
  expect(placeOf(await editor.mesh(), 50, 80)).toEqual(near(50, 80));
  await step(
    'k',
    [
      [50, 80],
      [100, 160],
    ],
    [17, 26, 10],
  );
  await step(
    'e',
    [
      [75, 120],
      [50, 80],
    ],
    [16, 24, 9],
  );
  await step('e', [[150, 120]], [16, 24, 8]);
  expect((await editor.pixel([150, 120]))[3]).toBe(0);
  await step(
    'f',
    [
      [100, 240],
      [150, 265],
      [200, 240],
    ],
    [17, 26, 9],
  );
  expect((await editor.pixel([150, 250]))[3]).toBe(255);
  await step(
    'k',
    [
      [0, 0],
      [300, 240],
    ],
    [17, 26, 9],
  );
  expect(await editor.said()).toMatch(/face/);

  await editor.press('p');
  await editor.click([250, 120]);
  expect(placeOf(await editor.mesh(), 250, 120)).toEqual(near(250, 120));
  await editor.press('Delete');
  expect((await editor.mesh()).vertices).toHaveLength(17);
});

describe('painting', () => {
  const samplesOf = ({ faces }) => faces.map(({ grid }) => Buffer.from(grid.samples).toString('base64'));

  test('brush, smooth and pencil touch only their own faces, and paint follows the mesh', async () => {
    const editor = await start();
    const { playground } = editor;
    await editor.press('b', 'h');
    await playground.type('Hex colour', '00f');
    await playground.type('Strength value', '100');
    await playground.type('Softness value', '20');
    await editor.drag([130, 120], [170, 120]);
    await playground.settle();
    expect(colourGap(await editor.pixel([150, 120]), BLUE)).toBeLessThan(3);
    expect(colourGap(await editor.pixel([50, 40]), rampAt(50, 40))).toBeLessThan(3);
    const painted = samplesOf(await editor.mesh());
    const changedFaces = async () =>
      samplesOf(await editor.mesh()).flatMap((text, i) => (text === painted[i] ? [] : [i]));

    const pen = await playground.page.context().newCDPSession(playground.page);
    const [x, y] = (await editor.locate([250, 40])).onPage;
    for (const type of ['mousePressed', 'mouseReleased'])
      await pen.send('Input.dispatchMouseEvent', {
        type,
        x,
        y,
        button: 'left',
        pointerType: 'pen',
        force: 0.5,
      });
    await playground.settle();
    expect((await editor.pixel([250, 40]))[0]).toBeCloseTo(rampAt(250, 40)[0] / 2, -1);

    await editor.press('Control+z', 's');
    await editor.drag([140, 105], [160, 105]);
    expect(await changedFaces()).toEqual([4]);
    await editor.press('Control+z', 'n');
    await editor.click([250, 200]);
    expect(await changedFaces()).toEqual([8]);
    await editor.press('Control+z', 'v');
    expect(await changedFaces()).toEqual([]);

    const before = (await editor.mesh()).faces.map(({ grid }) => grid.resolution);
    await editor.click([150, 120]);
    await editor.press('[');
    expect((await editor.mesh()).faces.map(({ grid }) => grid.resolution)).toEqual(
      before.with(4, before[4] / 2),
    );
    await editor.drag([70, 50], [230, 190]);
    await editor.drag([100, 80], [100, 125]);
    expect(colourGap(await editor.pixel([150, 165]), BLUE)).toBeLessThan(3);
  });

  test('splits other polygons into quads first, keeping their look, as a step of its own', async () => {
    const editor = await start(rampGrid(3, 3, { interpolant: 'gregory' }));
    await editor.press('p');
    await editor.click([150, 80]);
    await editor.press('b', 'h');
    const [first, colour] = [await editor.mesh(), await editor.pixel([130, 110])];
    await editor.drag([30, 200], [60, 200]);
    await editor.playground.settle();
    expect((await editor.mesh()).faces.every(({ corners, grid }) => corners.length === 4 && grid)).toBe(true);
    expect(colourGap(await editor.pixel([130, 110]), colour)).toBeLessThan(3);
    await editor.press('Control+z', 'Control+z');
    expect(await editor.mesh()).toEqual(first);
  });
});

test('fine detail follows a bend of the coarse mesh, and is in place after Apply and reopening', async () => {
  const editor = await start(rampGrid(3, 3, { interpolant: 'subdivision' }));
  const { playground } = editor;
  const first = await editor.mesh();
  await editor.press('3');
  expect(await editor.mesh()).toEqual(first);
  await editor.click([150, 120]);
  await playground.type('Hex colour', '00f');
  await editor.drag([150, 120], [155, 123]);
  expect((await editor.mesh()).details).toMatchObject([{ level: 3, colour: [0, 0, 1, 1], offset: {} }]);

  await editor.press('0');
  await editor.drag([70, 50], [230, 190]);
  await editor.drag([100, 80], [120, 105], 'Control');
  expect(await playground.perform('Apply')).toBe('Applied to Board.');
  const { data } = await playground.pixels({ x: 174.5, y: 147.5, width: 1, height: 1 });
  expect(colourGap([...data], BLUE)).toBeLessThan(12);

  await playground.reopen();
  await editor.press('h');
  expect(colourGap(await editor.pixel([175, 148]), BLUE)).toBeLessThan(12);
  await editor.press('e');
  await editor.click([170, 130]);
  expect(await editor.said()).toMatch(/dropped 1 finer edit/);
  await playground.ui.getByRole('status').getByRole('button', { name: 'Undo' }).click();
  await playground.choose('Level', '3');
  await playground.click('Reset level');
  expect((await editor.mesh()).details).toEqual([]);
});

test('a finer point’s handles and single sectors can be edited, and the point reset', async () => {
  const editor = await start(rampGrid(3, 3, { interpolant: 'subdivision' }));
  await editor.press('1');
  await editor.click([150, 120]);
  await editor.click([160, 130]);
  await editor.playground.type('Hex colour', '00f');
  await editor.drag([173, 120], [180, 120]);
  const [{ sectorColours, handles }] = (await editor.mesh()).details;
  expect([sectorColours, handles].map((list) => list?.filter(Boolean).length)).toEqual([1, 1]);
  await editor.press('h');
  expect(colourGap(await editor.pixel([152, 122]), BLUE)).toBeLessThan(20);
  expect(colourGap(await editor.pixel([148, 118]), rampAt(148, 118))).toBeLessThan(10);
  await editor.press('Delete');
  expect((await editor.mesh()).details).toEqual([]);
});

test('a click in the compare view picks an interpolant, and each card shows its own', async () => {
  const editor = await MeshEditor.on(await open());
  const { playground } = editor;
  await playground.click('Concave pair');
  await playground.click('Compare');
  const pictures = () =>
    playground.ui
      .getByRole('img', { name: /preview/ })
      .evaluateAll((all) => all.map((canvas) => canvas.toDataURL()));
  const plain = await pictures();
  // On straight edges the two mean value cards agree, and without quads the last is Gregory again.
  expect(new Set(plain).size).toBe(4);
  await playground.click('Iso-bands');
  expect((await pictures()).filter((picture) => plain.includes(picture))).toEqual([]);
  await playground.click('Mean value, fitted');
  expect((await editor.mesh()).blending).toMatchObject({
    interpolant: 'cubic-mean-value',
    gradients: 'fitted',
  });
  await editor.keyboard.press('Control+z');
  await playground.settle();
  expect((await editor.mesh()).blending.interpolant).toBe('gregory');
});

test('one click adds a row and a column and keeps a spot; each side of a hard edge has its own midpoint', async () => {
  const spot = recolour(rampGrid(3, 3, { quadColour: 'smooth' }), (_, { x, y }) =>
    x === 100 && y === 80 ? [1, 1, 1, 1] : undefined,
  );
  const editor = await MeshEditor.on(await open(), spot);
  const places = [
    [70, 60],
    [120, 100],
    [150, 95],
    [110, 135],
  ];
  const colours = () => Promise.all(places.map((place) => editor.pixel(place)));
  await editor.press('h');
  const before = await colours();
  await editor.press('r');
  await editor.click([135, 110]);
  const mesh = await editor.mesh();
  expect([mesh.faces.length, Math.round(vertexNear(mesh, 135, 110).x)]).toEqual([16, 135]);
  (await colours()).forEach((colour, i) => expect(colourGap(colour, before[i])).toBeLessThanOrEqual(2));

  await editor.press('v', 'h');
  await editor.click([250, 160]);
  await editor.playground.choose('Across', 'Hard');
  const { zoom } = await editor.locate([0, 0]);
  await editor.drag([250, 160 + 11 / zoom], [230, 170]);
  const midpoints = (await editor.mesh()).faces.flatMap(({ corners }) =>
    corners.flatMap(({ midpoint }) => midpoint ?? []),
  );
  expect(midpoints).toEqual([expect.closeTo(0.3, 1)]);
});
