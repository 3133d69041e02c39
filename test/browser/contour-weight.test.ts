import { expect, test } from 'vitest';
import { readPng } from '../support/files';
import { meshSeamsIn } from '../support/mesh-seams';
import { errorsOf } from '../support/pictures';
import { seamsIn } from '../support/seams';
import { usePlayground } from '../support/use-playground';
import { awayFromSteps, CANVAS, LETTERS, outputsOf } from '../support/variations';

const open = usePlayground();

test('Chromium shows no seams, right up to the outline', async () => {
  const { page } = await open();
  const draw = async (svg, zoom) => {
    const url = await page.evaluate(
      async ([svg, zoom]) => {
        const picture = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
        await picture.decode();
        const size = { width: zoom * picture.width, height: zoom * picture.height };
        const canvas = Object.assign(document.createElement('canvas'), size);
        canvas
          .getContext('2d', { willReadFrequently: true })
          .drawImage(picture, 0, 0, size.width, size.height);
        return canvas.toDataURL();
      },
      [svg, zoom],
    );
    return readPng(Buffer.from(url.split(',')[1], 'base64'));
  };
  for (const { name, inside, onOutline } of [...(await seamsIn(draw)), ...(await meshSeamsIn(draw))]) {
    expect(inside, name).toBeLessThan(3);
    // Chromium antialiases a clip and a fill a little differently.
    expect(onOutline, name).toBeLessThan(10);
  }
});

test('each kind of paths replaces the last, in the layers that the panel said', async () => {
  const playground = await open();
  await playground.start(
    ({ scene, vectorFrom }, data) => scene.add('VECTOR', scene.page, vectorFrom(data, [1, 0, 0, 1, 0, 0])),
    LETTERS,
  );
  const { image } = outputsOf(LETTERS, {});
  for (const [paths, bound] of [
    ['Bands', 5],
    ['Linear only', 1.5],
    ['Gradients', 1.5],
  ]) {
    await playground.pick('Paths', paths);
    await playground.settle();
    const said = parseInt(await playground.ui.getByLabel('Cost').textContent());
    await playground.perform('Apply');
    expect(await playground.run(({ scene }) => scene.subtree(scene.page).length - 3), paths).toBe(said);
    const { mean } = errorsOf(await playground.pixels({ x: 0, y: 0, ...CANVAS }), awayFromSteps(image), 2);
    expect(mean, paths).toBeLessThan(bound);
  }
});

test('small text is offered bands', async () => {
  const playground = await open();
  await playground.start(({ scene }) =>
    scene.add('TEXT', scene.page, { characters: 'Small print', fontSize: 14 }),
  );
  await playground.click('Use bands');
  await playground.settle();
  expect(parseInt(await playground.ui.getByLabel('Cost').textContent())).toBeLessThan(12);
});
