import { describe, expect, test } from 'vitest';
import { resolve } from '../../worker/geometry/booleans';
import { readPng } from '../support/files';
import { errorsOf, grey, pixelAt } from '../support/pictures';
import { locate } from '../support/roof-check';
import { usePlayground } from '../support/use-playground';

const open = usePlayground();

const ELL = [0, 0, 160, 0, 160, 36, 60, 36, 60, 80, 0, 80];
const BOX = { x: 0, y: 0, width: 260, height: 220 };
const [cos, sin] = [Math.cos(0.5), Math.sin(0.5)];
const PLACES = {
  'non-square': [1, 0, 0, 1, 30, 40],
  rotated: [cos, sin, -sin, cos, 70, 20],
  flipped: [-cos, sin, sin, cos, 170, 20],
};

const addEll = ({ scene, vectorFrom }, { ring, matrix }) =>
  scene.add('VECTOR', scene.page, {
    name: 'Ell',
    ...vectorFrom(`M${ring.join(' ')}Z`, matrix),
    fills: scene.get('0:0').fills,
  });

async function chooseGreyRamp(playground, depth) {
  await playground.button('Remove stop').click();
  await playground.button('Remove stop').click();
  await playground.type('Hex colour', '000');
  await playground.type('Stop position', '0');
  await playground.ui.getByRole('slider', { name: 'Stop 2' }).focus();
  await playground.type('Hex colour', '#FFFFFF');
  await playground.choose('Blend', 'sRGB');
  await playground.type('Depth', `${depth} px`);
}

const distanceField = (rings, depth, zoom) => (x, y) => {
  const { inside, distance } = locate(rings, x / zoom, y / zoom);
  if (distance * zoom < 1.5) return undefined;
  return inside ? grey(Math.min(1, distance / depth)) : [0, 0, 0, 0];
};

describe.each(['Vector', 'Image'])('%s output', (output) => {
  test('shows true distance on non-square, rotated and flipped layers', async () => {
    const playground = await open();
    await chooseGreyRamp(playground, 30);
    await playground.choose('Output', output);
    for (const [name, matrix] of Object.entries(PLACES)) {
      await playground.run(({ runner }) => (runner.quirks.pathMovesNode = !runner.quirks.pathMovesNode));
      await playground.start(addEll, { ring: ELL, matrix });
      expect(await playground.perform('Apply')).toBe('Applied to Ell.');
      const [a, b, c, d, e, f] = matrix;
      const ring = ELL.map((v, i) => (i % 2 ? b * ELL[i - 1] + d * v + f : a * v + c * ELL[i + 1] + e));
      // Shape by shape, as browsers antialias, and supersampled, as Figma's export seems to.
      for (const [zoom, samples] of [
        [1, 1],
        [3, 1],
        [1, 4],
      ]) {
        const { mean, worst } = errorsOf(
          await playground.pixels(BOX, zoom, samples),
          distanceField([ring], 30, zoom),
          zoom,
        );
        expect(mean, name).toBeLessThan(0.5);
        expect(worst, name).toBeLessThan(10);
      }
    }
  });

  test('shows true distance on text whose glyphs overlap', async () => {
    const playground = await open();
    await chooseGreyRamp(playground, 16);
    await playground.choose('Output', output);
    await playground.start(({ scene }) =>
      scene.add('TEXT', scene.page, { characters: 'Hex', fontSize: 150, tracking: -0.2 }),
    );
    // The browser's own measure of the glyphs, so that neither our flattening nor our skeleton is trusted.
    const glyphs = await playground.run(({ scene }) =>
      [...'Hex'].flatMap((letter, i, letters) => {
        const font = scene.fonts.get('Inter');
        const x = letters
          .slice(0, i)
          .reduce(
            (sum, before) => sum + 150 * (font.charToGlyph(before).advanceWidth / font.unitsPerEm - 0.2),
            0,
          );
        const data = font
          .charToGlyph(letter)
          .getPath(x, 90 + (75 * (font.ascender + font.descender)) / font.unitsPerEm, 150)
          .toPathData(4);
        return data.split(/(?=M)/).map((d) => {
          const path = document.createElementNS('http://www.w3.org/2000/svg', 'path');
          path.setAttribute('d', d);
          const points = Array.from({ length: 1200 }, (_, k) =>
            path.getPointAtLength((path.getTotalLength() * k) / 1200),
          );
          return points.flatMap((point) => [point.x, point.y]);
        });
      }),
    );
    const rings = resolve(glyphs, 'nonzero');
    expect(rings.filter((ring) => ring.length > 1000).length).toBeLessThan(glyphs.length);
    await playground.perform('Apply');
    const { mean, off } = errorsOf(await playground.pixels(BOX, 2), distanceField(rings, 16, 2), 5);
    expect(mean).toBeLessThan(0.5);
    expect(off).toBe(0);
  });

  test('leaves no dark or pale fringe', async () => {
    const playground = await open();
    await playground.choose('Output', output);
    await playground.type('Depth', '5000');
    await playground.start(({ scene }) => scene.add('ELLIPSE', scene.page, { width: 200.3, height: 150.6 }));
    await playground.perform('Apply');
    const picture = await playground.pixels(BOX, 2);
    const edge = (x, y) => {
      const [, , , alpha] = pixelAt(picture, Math.floor(x), Math.floor(y));
      return alpha > 0 && alpha < 255 ? [0x5b, 0x1a, 0x8c, alpha] : undefined;
    };
    expect(errorsOf(picture, edge).worst).toBeLessThan(3);
  });
});

test('the preview is drawn by WebGL2 in the worker, and shows true distance', async () => {
  const playground = await open();
  const worker = playground.page.workers().at(-1);
  await worker.evaluate(() => {
    const { drawArrays } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.drawArrays = function (...args) {
      self.draws = (self.draws ?? 0) + 1;
      drawArrays.apply(this, args);
    };
  });
  await chooseGreyRamp(playground, 30);
  await playground.start(addEll, { ring: ELL, matrix: PLACES['non-square'] });
  expect(await worker.evaluate(() => self.draws)).toBeGreaterThan(0);
  const preview = async () => {
    const url = await playground.ui
      .getByRole('img', { name: 'Preview' })
      .evaluate((canvas) => canvas.toDataURL());
    return readPng(Buffer.from(url.split(',')[1], 'base64'));
  };
  const picture = await preview();
  const zoom = (picture.width - 0.18 * Math.min(picture.width, picture.height)) / 160;
  const ring = ELL.map((v, i) =>
    i % 2 ? v - 40 + picture.height / 2 / zoom : v - 80 + picture.width / 2 / zoom,
  );
  expect(errorsOf(picture, distanceField([ring], 30, zoom), 2).worst).toBeLessThan(2.5);

  await playground.start(({ scene }) => scene.add('ELLIPSE', scene.page, { width: 100, height: 100 }));
  const disc = await preview();
  const coverage = (x, y) =>
    0.41 * Math.min(disc.width, disc.height) + 0.5 - Math.hypot(x - disc.width / 2, y - disc.height / 2);
  const rim = (x, y) =>
    coverage(x, y) > 0 && coverage(x, y) < 1 ? [0, 0, 0, 255 * coverage(x, y)] : undefined;
  // Without antialiasing this would be 64. The outline is a polygon, a fifth of a pixel off at this zoom.
  expect(errorsOf(disc, rim).mean).toBeLessThan(40);
});

test('the ramp editor adds, drags, removes and reverses stops', async () => {
  const playground = await open();
  const { ui, page } = playground;
  await playground.start(addEll, { ring: ELL, matrix: PLACES.rotated });

  const positions = () =>
    ui
      .getByRole('slider', { name: /^Stop/ })
      .evaluateAll((stops) => stops.map((stop) => Number(stop.ariaValueNow)));
  const bar = await ui.getByRole('group', { name: 'Ramp, from the outline inward' }).boundingBox();
  const at = (share, down = 0) => [bar.x + share * bar.width, bar.y + bar.height / 2 + down];
  const drag = async (from, to) => {
    await page.mouse.move(...from);
    await page.mouse.down();
    await page.mouse.move(...to, { steps: 3 });
    await page.mouse.up();
  };
  await page.mouse.click(...at(0.5));
  expect(await positions()).toEqual([0, 33, 67, 100, 50]);
  await drag(at(0.5), at(0.8));
  await drag(at(0.33), at(0.33, 120));
  expect(await positions()).toEqual([0, 67, 100, 80]);
  await playground.button('Reverse ramp').click();
  expect(await positions()).toEqual([20, 0, 33, 100]);
  await ui.getByRole('slider', { name: 'Stop 1' }).press('Shift+ArrowRight');
  await playground.type('Opacity', '50,0');
  await playground.type('Hex colour', 'not a colour');
  await playground.type('Hex colour', '0f0');
  await playground.perform('Apply');
  const stored = await playground.run(({ scene }) =>
    scene
      .subtree(scene.page)
      .map((id) => scene.get(id).sharedData['isoline/document'])
      .find(Boolean),
  );
  expect(JSON.parse(stored).ramp.stops[0]).toEqual({ position: expect.closeTo(0.3), colour: [0, 1, 0, 0.5] });
});

test('the layer count shown is the count made', async () => {
  const playground = await open();
  await playground.start(({ scene }) => scene.add('TEXT', scene.page, { characters: 'HID', fontSize: 60 }));
  for (const preset of ['Ember', 'Glass']) {
    await playground.button(preset).click();
    await playground.settle();
    const shown = await playground.ui.getByLabel('Cost').innerText();
    await playground.perform('Apply');
    const made = await playground.run(
      ({ scene }) =>
        scene.subtree(scene.get(scene.selection[0]).children.find((id) => scene.get(id).type === 'GROUP'))
          .length,
    );
    expect(shown.split('.')[0]).toBe(`${made} layers`);
  }
});
