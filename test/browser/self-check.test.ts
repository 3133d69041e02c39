import { expect, test } from 'vitest';
import { addVariables } from '../support/colour-variables';
import { behave, MISBEHAVIOURS } from '../support/misbehaviours';
import { usePlayground } from '../support/use-playground';

const open = usePlayground();

const outcomes = async ({ ui }) =>
  Object.fromEntries(
    await ui.getByRole('listitem').evaluateAll((rows) => rows.map(({ ariaLabel }) => ariaLabel.split(': '))),
  );

/** Clicks from within the page, which is quicker, and waits for the probe's new row. */
const checkAgain = ({ ui }, name) =>
  ui.locator('body').evaluate(async (body, name) => {
    const button = () => body.querySelector(`[aria-label="Check ${name} again"]:enabled`);
    button().click();
    do await new Promise((resolve) => setTimeout(resolve, 10));
    while (!button());
    return button().closest('li').className;
  }, name);

const copiedReport = async (playground) => {
  await playground.ui.locator('body').evaluate(() => {
    addEventListener('copy', ({ clipboardData }) => (window.copied = clipboardData.getData('text/plain')));
  });
  await playground.click('Copy report');
  return playground.ui.locator('body').evaluate(() => window.copied);
};

test('every probe passes on the stand-in, and fails where it misbehaves in that one way', async () => {
  const playground = await open();
  await addVariables(playground);
  await playground.start(({ scene, runner }) => {
    // The panel's clock stands still, so that a busy machine fails no probe.
    runner.plugin.html = runner.plugin.html.replace(
      '<head>',
      '<head><script>performance.now = () => 0</script>',
    );
    scene.update('0:0', { colourProfile: 'DISPLAY_P3' });
    // A font that counts as missing, but whose outlines are still known.
    scene.fonts.has = (family) => family === 'Inter';
    return scene.add('TEXT', scene.page, {
      name: 'Secret plan',
      characters: 'Secret',
      fontName: { family: 'Pacifico', style: 'Regular' },
    });
  });
  const before = await playground.file();
  await playground.reopen('check');
  const names = Object.keys(MISBEHAVIOURS);
  expect(await outcomes(playground)).toEqual(Object.fromEntries(names.map((name) => [name, 'passed'])));

  for (const name of names) {
    await MISBEHAVIOURS[name](playground);
    expect.soft(await checkAgain(playground, name), name).toBe('failed');
    // With no export to go by, a probe is not blamed.
    if (name === 'export') expect(await checkAgain(playground, 'Screen')).toBe('skipped');
    await behave(playground);
  }
  expect(await playground.file()).toEqual(before);
  expect(await playground.run(({ scene }) => scene.canUndo)).toBe(false);
  const report = await copiedReport(playground);
  expect(report).toContain('[failed] Screen: This Figma cannot blend a layer’s fills in Screen mode.');
  expect(report).not.toMatch(/Secret|Pacifico|brand|1:23/);

  // A failure is remembered until the probe passes.
  expect(await checkAgain(playground, 'seams')).toBe('passed');
  const remembered = await playground.run(({ scene, runner }) => {
    delete scene.fonts.has;
    return JSON.parse(runner.clientStorage.get('failed probes'));
  });
  expect(new Set(remembered)).toEqual(new Set(names.filter((name) => name !== 'seams')));
  playground.errors = playground.errors.filter((message) => !message.includes('out of luck'));
});

/** The plugin, opened afresh where these probes have failed. */
async function openAfter(...failures) {
  const playground = await open();
  await playground.run(
    ({ runner }, failures) => void runner.clientStorage.set('failed probes', JSON.stringify(failures)),
    failures,
  );
  await playground.reopen();
  return playground;
}

const paintTypes = (playground) =>
  playground.run(({ scene }) => [
    ...new Set(scene.subtree(scene.page).flatMap((id) => scene.get(id).fills.map(({ type }) => type))),
  ]);

test('after a failure, results that need what failed are made another way, with a sentence', async () => {
  const playground = await openAfter('luminance masks', 'alpha masks', 'hidden text', 'WebGL2');
  const draws = (work) => playground.page.workers().at(-1).evaluate(work);
  await draws(() => {
    globalThis.contexts = [];
    const { getContext } = OffscreenCanvas.prototype;
    OffscreenCanvas.prototype.getContext = function (kind, options) {
      globalThis.contexts.push(kind);
      return getContext.call(this, kind, options);
    };
  });
  await playground.start(({ scene }) => scene.add('RECTANGLE', scene.page));
  expect(await playground.perform('Apply')).toBe('Applied to Rectangle.');
  expect(await paintTypes(playground)).not.toContain('IMAGE');
  await playground.type('Opacity', '20');
  expect(await playground.perform('Apply')).toMatch(
    /cannot fade layers by a .*mask.*, so this is an image\.$/,
  );
  expect(await paintTypes(playground)).toEqual(['SOLID', 'IMAGE']);
  expect(new Set(await draws(() => globalThis.contexts))).toEqual(new Set(['2d']));

  await playground.start(({ scene }) => scene.add('TEXT', scene.page, { characters: 'I', fontSize: 60 }));
  expect(await playground.ui.getByLabel('Cost').innerText()).toContain('text loses its outline');
});

test('images give way to vectors, radial gradients to linear ones, and a clear stroke to a faint one', async () => {
  const playground = await openAfter('radial gradients', 'image fills', 'clear strokes', 'strokes');
  const strokes = [{ type: 'SOLID', color: { r: 0, g: 0, b: 0 } }];
  const id = await playground.start(
    ({ scene }, strokes) =>
      scene.add('ELLIPSE', scene.page, { width: 30, height: 30, strokes, strokeWeight: 4 }),
    strokes,
  );
  expect(await playground.perform('Apply')).toMatch(
    /radial gradients as Isoline expects, so this uses linear gradients only/,
  );
  await playground.perform('Remove');
  await playground.choose('Output', 'Image');
  expect(await playground.perform('Apply')).toMatch(/image fill in its place, so this is made of vectors/);
  expect(await paintTypes(playground)).toEqual(['SOLID', 'GRADIENT_LINEAR']);

  await playground.choose('On', 'Stroke');
  expect(await playground.perform('Apply')).toContain('Outline the stroke, and work on its fill.');
  const strokesNow = () => playground.run(({ scene }, id) => scene.get(id).strokes, id);
  expect(await strokesNow()).toMatchObject([{ opacity: 0.01 }]);
  await playground.perform('Remove');
  expect((await strokesNow())[0].opacity ?? 1).toBe(1);
});
