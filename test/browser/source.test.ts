// Whatever is applied, the user's own layer is never lost.
import { describe, expect, test } from 'vitest';
import { errorsOf, everywhere, pixelAt } from '../support/pictures';
import { usePlayground } from '../support/use-playground';

const open = usePlayground();
const BOX = { x: -40, y: -40, width: 400, height: 260 };

/** Runs in the page. Each scene returns what to select. */
function build({ scene, vectorFrom }, name) {
  const { page } = scene;
  const paint = (r, g, b, visible = true) => ({
    type: 'SOLID',
    visible,
    opacity: 1,
    blendMode: 'NORMAL',
    color: { r, g, b },
  });
  const shadow = {
    type: 'DROP_SHADOW',
    color: { r: 0, g: 0, b: 1, a: 1 },
    offset: { x: 0, y: 30 },
    radius: 0,
    spread: 0,
    visible: true,
    blendMode: 'NORMAL',
  };
  const box = (parent, more) => scene.add('RECTANGLE', parent, { width: 120, height: 60, ...more });
  scene.styles.set('S:red', { paints: [paint(1, 0, 0)] });
  const scenes = {
    'a styled, stroked shape with a shadow': () =>
      box(page, {
        fills: [paint(1, 0, 0)],
        fillStyleId: 'S:red',
        strokes: [paint(0, 1, 0)],
        strokeWeight: 6,
        effects: [shadow],
      }),
    'a turned, faded shape with unusual fills': () =>
      box(page, {
        matrix: [0.6, 0.8, 0.8, -0.6, 50, 50],
        opacity: 0.5,
        fills: [
          paint(1, 0, 0, false),
          { type: 'PATTERN', visible: true, opacity: 1, blendMode: 'NORMAL', sourceNodeId: page },
          { type: 'VIDEO', visible: true, opacity: 1, blendMode: 'NORMAL', videoHash: 'v' },
        ],
      }),
    'text of two colours': () => {
      const [red, blue] = [
        { fills: [paint(1, 0, 0)], fillStyleId: 'S:red' },
        { fills: [paint(0, 0, 1)], fillStyleId: '' },
      ];
      return scene.add('TEXT', page, { characters: 'TIE', fontSize: 80, characterStyles: [red, red, blue] });
    },
    'a group': () => {
      const group = scene.add('GROUP', page);
      box(group, { matrix: [1, 0, 0, 1, 20, 20] });
      scene.add('VECTOR', group, {
        ...vectorFrom('M0 0H60L30 50Z', [1, 0, 0, 1, 170, 30]),
        fills: [paint(0, 0, 0)],
      });
      return group;
    },
    'a growing child of an auto-layout': () => {
      const row = scene.add('FRAME', page, {
        width: 320,
        height: 100,
        layoutMode: 'HORIZONTAL',
        padding: 10,
        itemSpacing: 10,
      });
      return [
        box(row, { width: 40 }),
        box(row, { layoutGrow: 1, layoutAlign: 'STRETCH' }),
        box(row, { width: 40 }),
      ][1];
    },
    'an auto-layout frame': () => {
      const row = scene.add('FRAME', page, {
        width: 320,
        height: 100,
        layoutMode: 'HORIZONTAL',
        padding: 20,
      });
      box(row);
      return row;
    },
  };
  return name ? scenes[name]() : Object.keys(scenes);
}

const placesOf = (playground, ids) =>
  playground.run(
    ({ scene }, ids) =>
      ids.map((id) =>
        [...scene.absoluteMatrix(id), scene.frameOf(id).width].map((value) => +value.toFixed(6) + 0),
      ),
    ids,
  );

/** Of a text, only the styles of its characters count. */
const comparable = (file) =>
  JSON.parse(
    JSON.stringify(file, (_, node) =>
      node?.characterStyles ? { ...node, fills: undefined, fillStyleId: undefined } : node,
    ),
  );

test('every layer keeps its place, and Remove and undo restore the file exactly', async () => {
  const playground = await open();
  for (const name of await playground.run(build)) {
    await playground.start(build, name);
    const ids = await playground.run(({ scene }) => scene.subtree(scene.page).slice(1));
    const [before, places] = [await playground.file(), await placesOf(playground, ids)];
    for (const output of ['Vector', 'Vector', 'Image', 'Vector']) {
      await playground.choose('Output', output);
      expect(await playground.perform('Apply'), name).toMatch(/^Applied to [^:]*$/);
      expect(await placesOf(playground, ids), name).toEqual(places);
    }
    await playground.perform('Remove');
    expect(comparable(await playground.file()), name).toEqual(comparable(before));
    for (let step = 0; step < 5; step++) await playground.run(({ scene }) => scene.undo());
    expect(await playground.file(), name).toEqual(before);
    expect(await playground.run(({ scene }) => scene.canUndo)).toBe(false);
  }
});

describe.each(['Vector', 'Image'])('%s output', (output) => {
  test('keeps strokes and effects showing, in one undo step', async () => {
    const playground = await open();
    await playground.start(build, 'a styled, stroked shape with a shadow');
    const before = await playground.file();
    await playground.choose('Output', output);
    await playground.perform('Apply');
    const picture = await playground.pixels(BOX);
    expect(pixelAt(picture, 40 + 60, 40 + 3)).toEqual([0, 255, 0, 255]);
    expect(pixelAt(picture, 40 + 60, 40 + 80)).toEqual([0, 0, 255, 255]);
    expect(pixelAt(picture, 40 + 60, 40 + 30)[1]).toBeGreaterThan(200);
    await playground.page.getByRole('button', { name: 'Undo' }).click();
    expect(await playground.file()).toEqual(before);
  });

  test('reopens from the relaunch button, and applying again replaces it', async () => {
    const playground = await open();
    const { page, ui } = playground;
    await playground.start(({ scene }) => scene.add('TEXT', scene.page, { characters: 'IT', fontSize: 150 }));
    await playground.choose('Output', output);
    await playground.button('Lagoon').click();
    await playground.type('Depth', '7');
    await playground.perform('Apply');
    const count = () =>
      playground.run(
        ({ scene }) => scene.subtree(scene.page).flatMap((id) => [id, ...scene.get(id).fills]).length,
      );
    const [first, layers] = [await playground.pixels(BOX), await count()];

    await playground.run(({ runner }) => runner.clientStorage.clear());
    await page.getByRole('button', { name: 'Close plugin' }).click();
    await page.getByRole('button', { name: 'Edit contour gradient' }).click();
    await expect.poll(() => ui.getByRole('textbox', { name: 'Depth' }).inputValue()).toBe('7 px');
    expect(await playground.button('Lagoon').getAttribute('aria-pressed')).toBe('true');
    await playground.settle();
    await playground.perform('Apply');
    expect(await count()).toBe(layers);
    expect(errorsOf(await playground.pixels(BOX), everywhere(first)).worst).toBe(0);
    expect(await page.getByRole('textbox', { name: 'Text' }).inputValue()).toBe('IT');
  });
});

test('inside an instance the image is used, and the panel says why', async () => {
  const playground = await open();
  const id = await playground.start(({ scene }) => scene.add('ELLIPSE', scene.add('INSTANCE', scene.page)));
  expect(await playground.ui.getByLabel('Cost').innerText()).toContain('inside an instance');
  await playground.perform('Apply');
  expect(
    await playground.run(
      ({ scene }, id) => scene.get(id).fills.map(({ type, visible }) => [type, visible]),
      id,
    ),
  ).toEqual([
    ['SOLID', false],
    ['IMAGE', true],
  ]);
});

test('what cannot take a gradient gets a sentence, and the rest still get done', async () => {
  const playground = await open();
  const ids = await playground.start(({ scene, vectorFrom }) => [
    scene.add('VECTOR', scene.page, { name: 'Open', ...vectorFrom('M0 0L50 50L90 0', [1, 0, 0, 1, 0, 0]) }),
    scene.add('BOOLEAN_OPERATION', scene.page, { name: 'Empty', width: 0, height: 0 }),
    scene.add('RECTANGLE', scene.page, { name: 'Flat', height: 0 }),
    scene.add('VECTOR', scene.page, {
      name: 'Folded',
      ...vectorFrom('M0 0L50 50L90 90Z', [1, 0, 0, 1, 0, 0]),
    }),
    scene.add('RECTANGLE', scene.page, { name: '<b>Good</b>' }),
  ]);
  const before = await playground.file();
  const sentences = [
    'Close it',
    'boolean group is empty',
    'Give it a width and a height',
    'encloses no area',
  ];
  for (const [selection, sentence] of [
    [[], 'Select a shape'],
    ...sentences.map((text, i) => [[ids[i]], text]),
  ]) {
    await playground.select(...selection);
    expect(await playground.ui.getByRole('main').innerText()).toContain(sentence);
    expect(await playground.button('Apply').isDisabled()).toBe(true);
  }
  expect(await playground.file()).toEqual(before);

  await playground.select(...ids);
  expect(await playground.perform('Apply')).toMatch(
    /^Applied to 1 layer\. Open: .* Empty: .* Flat: .* Folded: /,
  );
  const after = (await playground.file()).children[0].children;
  expect(after.slice(0, 4)).toEqual(before.children[0].children.slice(0, 4));
  expect(await playground.perform('Remove')).toBe('Restored <b>Good</b>.');
});

test('when any one call to Figma throws, the file is as before or complete, and the user is told', async () => {
  const playground = await open();
  const id = await playground.start(build, 'a growing child of an auto-layout');
  const failAt = (n) =>
    playground.run(({ runner }, n) => {
      window.writes = 0;
      runner.vm.probe = (operation, key) => {
        if (operation === 'get' || /^(postMessage|get|setAsync)/.test(key)) return;
        if (++window.writes === n) throw new Error('Injected fault');
      };
    }, n);
  const withoutIds = (file) =>
    JSON.parse(JSON.stringify(file).replace(/"1:\d+"/g, '0'), (key, value) =>
      key === 'isoline/document' ? JSON.parse(value) : value,
    );
  const before = await playground.file();
  await failAt(0);
  await playground.perform('Apply');
  const [complete, writes] = [withoutIds(await playground.file()), await playground.run(() => window.writes)];
  await playground.run(({ scene }) => scene.undo());
  await playground.select(id);

  // Sparsely: test/unit/random-files.test.ts tries the sandbox alone far more closely.
  for (let n = 1; n <= writes; n += 7) {
    await failAt(n);
    const said = await playground.perform('Apply');
    if (said.startsWith('Applied')) {
      expect(withoutIds(await playground.file()), `write ${n}`).toEqual(complete);
      await playground.run(({ scene }) => scene.undo());
      await playground.select(id);
    } else {
      expect(said).toMatch(/^Nothing was changed\..*Injected fault/);
      expect(await playground.file(), `write ${n}`).toEqual(before);
    }
  }
});
