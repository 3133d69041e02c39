import { expect, test } from 'vitest';
import { addVariables, setPrimary } from '../support/colour-variables';
import { BOX, MeshEditor, rampGrid } from '../support/mesh-editor';
import { pixelAt } from '../support/pictures';
import { usePlayground } from '../support/use-playground';

const open = usePlayground();

const textOf = ({ ui }, field) => ui.getByRole('textbox', { name: field, exact: true }).inputValue();
const offered = ({ ui }, group) =>
  ui
    .getByRole('group', { name: group, exact: true })
    .getByRole('button')
    .evaluateAll((buttons) => buttons.map(({ ariaLabel }) => ariaLabel));
const isOutOfDate = async ({ ui }) => /Out of date/i.test(await ui.locator('.app').innerText());

/** The strongest channel at a point of the page. */
async function hueAt(playground, x, y) {
  const [red, green, blue] = pixelAt(await playground.pixels({ x, y, width: 1, height: 1 }), 0, 0);
  return { [red]: 'red', [green]: 'green', [blue]: 'blue' }[Math.max(red, green, blue)];
}

/** The colours of all bound stops and solids on the page, once each. */
const boundColours = (playground) =>
  playground.run(({ scene }) => {
    const spots = scene
      .subtree(scene.page)
      .flatMap((id) => scene.get(id).fills.flatMap((paint) => paint.gradientStops ?? paint))
      .filter(({ boundVariables }) => boundVariables?.color);
    return [...new Set(spots.map(({ color: { r, g, b } }) => [r, g, b].join()))].sort();
  });

const storedOn = async (playground, id) =>
  JSON.parse(await playground.run(({ scene }, id) => scene.get(id).sharedData['isoline/document'], id));

test('a stop follows its variable in each layer’s mode, is bound, and is refreshed when the variable changes', async () => {
  const playground = await open();
  await addVariables(playground);
  const ids = await playground.start(({ scene }) => {
    const dark = { explicitVariableModes: { theme: 'dark' } };
    const frame = scene.add('FRAME', scene.page, { ...dark, matrix: [1, 0, 0, 1, 200, 0] });
    return [
      scene.add('RECTANGLE', scene.page),
      scene.add('RECTANGLE', frame),
      scene.add('RECTANGLE', scene.page, { ...dark, matrix: [1, 0, 0, 1, 400, 0] }),
    ];
  });
  const rims = () => Promise.all([1, 201, 401].map((x) => hueAt(playground, x, 50)));
  await playground.click('Colour picker');
  expect(await offered(playground, 'Selection colours')).toEqual(['#D9D9D9']);
  expect(await offered(playground, 'Variables')).toEqual(['brand/primary', 'button/face']);
  await playground.click('Leaf');
  expect([await textOf(playground, 'Hex colour'), await textOf(playground, 'Opacity')]).toEqual([
    '009933',
    '50%',
  ]);
  await playground.click('button/face');
  expect(await playground.perform('Apply')).toBe('Applied to 3 layers.');
  expect(await rims()).toEqual(['red', 'blue', 'blue']);
  expect(await boundColours(playground)).toEqual(['0,0,1', '1,0,0']);
  expect(await isOutOfDate(playground)).toBe(false);

  // Nothing on the page changes with an image, so only asking finds it out.
  await playground.choose('Output', 'Image');
  await playground.perform('Apply');
  await setPrimary(playground, [0, 1, 0]);
  await expect.poll(() => isOutOfDate(playground)).toBe(true);
  expect(await playground.perform('Refresh')).toBe('Applied to Rectangle.');
  expect([await rims(), await isOutOfDate(playground)]).toEqual([['green', 'blue', 'blue'], false]);

  await playground.select(ids[0]);
  await playground.run(({ scene }) => void scene.variables.delete('face'));
  await playground.choose('Output', 'Vector');
  expect(await playground.perform('Apply')).toContain(
    '“button/face” is not in this file, so its last colour was used',
  );
  expect([(await rims())[0], await boundColours(playground)]).toEqual(['green', []]);
  await playground.click('Detach variable');
  await playground.perform('Apply');
  expect((await storedOn(playground, ids[0])).version).toBe(1);
});

test('a mesh point follows its variable, and refreshing the page mends a mesh that is not selected', async () => {
  const playground = await open();
  await addVariables(playground);
  const editor = await MeshEditor.on(playground, rampGrid(1, 1));
  await editor.click([BOX.width, BOX.height]);
  await playground.click('Colour picker');
  await playground.click('brand/primary');
  await playground.perform('Apply');
  const corner = () => hueAt(playground, BOX.width - 2, BOX.height - 2);
  expect(await corner()).toBe('red');

  await playground.run(
    ({ scene }, id) => scene.update(id, { explicitVariableModes: { theme: 'dark' } }),
    editor.id,
  );
  await expect.poll(() => isOutOfDate(playground)).toBe(true);
  await playground.perform('Refresh');
  expect([await corner(), await isOutOfDate(playground)]).toEqual(['blue', false]);
  expect(await playground.ui.getByLabel('Variable', { exact: true }).innerText()).toBe('brand/primary');

  await playground.select();
  await playground.run(({ scene }, id) => scene.update(id, { explicitVariableModes: {} }), editor.id);
  await playground.ui.getByRole('tab', { name: 'Contour' }).click();
  await playground.unfold('Quality and more');
  expect(await playground.perform('Refresh page')).toBe('Applied to Board.');
  expect(await corner()).toBe('red');
});

test('a ramp starts from the layer’s gradient, and fields take what people type or say why not', async () => {
  const playground = await open();
  await addVariables(playground);
  const id = await playground.start(({ scene }) => {
    const boundVariables = { color: { type: 'VARIABLE_ALIAS', id: 'primary' } };
    const gradientStops = [
      { position: 0, color: { r: 1, g: 0, b: 0, a: 1 }, boundVariables },
      { position: 0.75, color: { r: 0, g: 0.4, b: 0, a: 1 } },
    ];
    const gradientTransform = [
      [1, 0, 0],
      [0, 1, 0],
    ];
    return scene.add('RECTANGLE', scene.page, {
      fills: [{ type: 'GRADIENT_RADIAL', gradientStops, gradientTransform }],
    });
  });
  await playground.click('Use the layer’s gradient');
  for (const depth of ['10*2', '50%']) await playground.type('Depth', depth);
  await playground.perform('Apply');
  expect(await storedOn(playground, id)).toMatchObject({
    depth: expect.closeTo(25),
    ramp: {
      space: 'srgb',
      stops: [
        { position: 0.25, colour: [0, 0.4, 0, 1] },
        { position: 1, colour: [1, 0, 0, 1], variable: { name: 'brand/primary' } },
      ],
    },
  });

  const reason = () => playground.ui.getByRole('alert').allInnerTexts();
  for (const [field, text, shown, said] of [
    ['Hex colour', 'Tomato', 'FF6347'],
    ['Hex colour', '80', '808080'],
    ['Hex colour', 'hsl(120 100% 50% / 40%)', '00FF00'],
    ['Opacity', '25%*2', '50%'],
    ['Hex colour', 'reddish', '00FF00', /such as FF8800/],
    ['Opacity', '150', '100%', /from 0% to 100%/],
    ['Depth', 'deep', '25 px', /Type a number/],
    ['Depth', '-3', '25 px', /above 0/],
  ]) {
    await playground.type(field, text);
    expect(await textOf(playground, field)).toBe(shown);
    if (said) expect(await reason()).toContainEqual(expect.stringMatching(said));
  }
  await playground.choose('Material', 'Plain');
  await playground.type('Strength value', '50');
  await playground.type('Angle value', '-45');
  expect(await textOf(playground, 'Angle value')).toBe('315°');

  await playground.click('Colour picker');
  await playground.ui.getByRole('slider', { name: 'Alpha' }).fill('30');
  // A browser's own eyedropper cannot be driven, so it answers once and is then out of reach.
  await playground.ui.locator('body').evaluate(() => {
    const answers = [{ sRGBHex: '#123456' }];
    window.EyeDropper = class {
      open = async () => answers.pop() ?? Promise.reject(new Error('Not allowed'));
    };
  });
  await playground.click('Pick a colour');
  expect(await textOf(playground, 'Hex colour')).toBe('123456');
  await playground.click('Pick a colour');
  await playground.ui.getByRole('dialog').locator('canvas').click();
  await playground.settle();
  expect([await textOf(playground, 'Hex colour'), await textOf(playground, 'Opacity')]).toEqual([
    'FF0000',
    '30%',
  ]);
});
