// After each fault the file is as before or complete, and the user has been told.
import { describe, expect, test } from 'vitest';
import { errorsOf, everywhere, insideOf, pixelAt } from '../support/pictures';
import { usePlayground } from '../support/use-playground';

const open = usePlayground();
const BOX = { x: -10, y: -10, width: 320, height: 150 };

const addBox = ({ scene }) => scene.add('RECTANGLE', scene.page, { name: 'Box', width: 120, height: 60 });
const addDisc = ({ scene }) => scene.add('ELLIPSE', scene.page, { name: 'Disc', width: 120, height: 120 });
const said = (playground) => playground.ui.getByRole('status').innerText();
const names = (playground) =>
  playground.run(({ scene }) => scene.get(window.first.page).children.map((id) => scene.get(id).name));
const inWorker = (playground, work) => playground.page.workers().at(-1).evaluate(work);

/** Does something to the file as soon as the plugin has begun to make layers. */
const whileWriting = (playground, act, id) =>
  playground.page.evaluate(`window.playground.runner.vm.probe = (_, key) => {
    if (key !== 'createVector') return;
    window.playground.runner.vm.probe = undefined;
    setTimeout(() => (${act})(window.playground, ${JSON.stringify(id)}));
  }; undefined`);

describe('the engine', () => {
  const FAULTS = {
    'worker dies': [
      (playground) =>
        inWorker(
          playground,
          () =>
            void setTimeout(() => {
              throw new Error('Injected crash');
            }),
        ),
      /engine crashed/,
    ],
    'worker falls silent for 30 s': [
      async (playground) => {
        // Until it has rung, a timer of just that length runs a hundred times as fast.
        await playground.page.frames()[1].evaluate(() => {
          const { setTimeout: real } = window;
          window.setTimeout = (ring, delay) =>
            delay === 30_000 ? real(() => ((window.setTimeout = real), ring()), 300) : real(ring, delay);
        });
        await inWorker(playground, () => void (self.postMessage = () => undefined));
      },
      /engine stopped answering/,
    ],
    'worker cannot start': [
      async (playground) => {
        await playground.run(
          ({ runner }) => void (runner.policy = runner.policy.replace('blob: data:', "'none'")),
        );
        await playground.reopen();
      },
      /No worker would start/,
    ],
    'WebGL context is lost': [
      (playground) =>
        inWorker(playground, () => {
          const { drawArrays } = WebGL2RenderingContext.prototype;
          WebGL2RenderingContext.prototype.drawArrays = function () {
            WebGL2RenderingContext.prototype.drawArrays = drawArrays;
            this.getExtension('WEBGL_lose_context').loseContext();
          };
        }),
      /context was lost/,
    ],
  };

  test.each(Object.keys(FAULTS))('makes the same image after its %s', async (name) => {
    const playground = await open();
    const id = await playground.start(addBox);
    await playground.choose('Output', 'Image');
    await playground.perform('Apply');
    const sound = await playground.pixels(BOX);
    await playground.run(({ scene }) => scene.undo());
    await playground.select(id);

    const [cause, message] = FAULTS[name];
    await cause(playground);
    await playground.choose('Corners', 'Mitred');
    await expect.poll(() => said(playground)).toMatch(message);
    playground.errors = playground.errors.filter((error) => !error.includes('Injected crash'));
    await playground.choose('Output', 'Image');
    await playground.settle();
    expect(await playground.perform('Apply')).toBe('Applied to Box.');
    expect(errorsOf(await playground.pixels(BOX), everywhere(sound)).worst).toBeLessThanOrEqual(2);
  });

  describe('without WebGL2', () => {
    const openPlain = usePlayground({
      flags: ['--disable-gpu', '--disable-software-rasterizer', '--disable-3d-apis'],
    });
    test('says so, and draws all the same', async () => {
      const playground = await openPlain({ hasSamples: true });
      await expect.poll(() => said(playground)).toMatch(/WebGL2 is not available/);
      await playground.start(addBox);
      await playground.choose('Output', 'Image');
      await playground.perform('Apply');
      // The first and the last colour of the default ramp.
      const pixels = await playground.pixels(BOX);
      expect(pixelAt(pixels, 70, 10)[0]).toBeLessThan(110);
      expect(pixelAt(pixels, 70, 40)[1]).toBeGreaterThan(220);
    });
  });
});

describe('while layers are written', () => {
  test('the source is deleted, or changed', async () => {
    const playground = await open();
    for (const [act, message, left] of [
      [({ scene }, id) => scene.remove(id), /Nothing was changed.*deleted/, []],
      [({ scene }, id) => scene.resize(id, 50, 50, true), /Nothing was changed.*layer changed/, ['Disc']],
    ]) {
      await whileWriting(playground, act, await playground.start(addDisc));
      expect(await playground.perform('Apply')).toMatch(message);
      expect(await names(playground)).toEqual(left);
    }
  });

  test('the source is moved, or another page is shown', async () => {
    const playground = await open();
    const id = await playground.start(addDisc);
    await whileWriting(
      playground,
      ({ scene }, id) => {
        scene.place(id, [1, 0, 0, 1, 150, 0]);
        scene.showPage(scene.add('PAGE', '0:0'));
      },
      id,
    );
    expect(await playground.perform('Apply')).toBe('Applied to Disc.');
    expect(await playground.run(({ scene }) => scene.get(scene.page).children)).toEqual([]);
    await playground.run(({ scene }) => scene.showPage(window.first.page));
    expect(await names(playground)).toEqual(['Disc']);
    const pixels = await playground.pixels(BOX);
    expect([pixelAt(pixels, 70, 70)[3], pixelAt(pixels, 220, 70)[0]]).toEqual([0, 255]);
  });

  test('Apply is pressed again', async () => {
    const playground = await open();
    await playground.start(addDisc);
    const before = await playground.file();
    await playground.button('Apply').evaluate((button) => [button.click(), button.click()]);
    await expect.poll(() => said(playground)).toMatch(/Applied/);
    await playground.run(({ scene }) => scene.undo());
    expect(await playground.file()).toEqual(before);
  });

  test('the user cancels', async () => {
    const playground = await open({ hasSamples: true });
    await playground.selectNamed('Script');
    const before = await playground.file();
    await playground.cancelAtProgress(() => playground.button('Apply').click());
    await expect.poll(() => said(playground)).toMatch(/Nothing was changed\.\s*Cancelled/);
    expect(await playground.file()).toEqual(before);
  });

  test.each(['close', 'crash'])(
    'the plugin ends by a %s, and nothing is left after its next run',
    async (how) => {
      const playground = await open();
      await playground.start(addDisc);
      const before = await playground.file();
      await whileWriting(playground, ({ runner }, how) => runner.close(how), how);
      await playground.button('Apply').click();
      await expect.poll(() => playground.run(({ runner }) => runner.isOpen.value)).toBe(false);
      expect(await names(playground)).toHaveLength(how === 'crash' ? 2 : 1);
      await playground.reopen();
      expect(await playground.file()).toEqual(before);
    },
  );
});

describe('a result that was changed by hand', () => {
  const CHANGES = {
    duplicated: ({ scene }, wrapper) => {
      const copy = scene.clone(wrapper, scene.page);
      scene.remove(wrapper);
      return copy;
    },
    ungrouped: ({ scene }, wrapper) => {
      const { children } = scene.get(wrapper);
      scene.move(children, scene.page, 0);
      scene.remove(wrapper);
      return children[1];
    },
    'made a component': ({ scene }, wrapper) => {
      const component = scene.clone(wrapper, scene.page);
      scene.update(component, { type: 'COMPONENT' });
      scene.remove(wrapper);
      return component;
    },
    'robbed of a face': ({ scene }, wrapper) => (
      scene.remove(scene.get(scene.get(wrapper).children[0]).children[2]),
      wrapper
    ),
    'robbed of its art': ({ scene }, wrapper) => (scene.remove(scene.get(wrapper).children[0]), wrapper),
    'robbed of its record': ({ scene }, wrapper) => {
      const source = scene.get(wrapper).children[1];
      const data = Object.entries(scene.get(source).sharedData);
      scene.update(source, {
        sharedData: Object.fromEntries(
          data.map(([key, text]) => [key, /original/.test(key) ? '{"paints":7' : text]),
        ),
      });
      return wrapper;
    },
  };

  test('can be applied again, and removed without a trace', async () => {
    const playground = await open();
    for (const [name, change] of Object.entries(CHANGES)) {
      await playground.start(addBox);
      const plain = await playground.pixels(BOX);
      await playground.perform('Apply');
      const whole = await playground.pixels(BOX);
      const id = await playground.run(change, await playground.run(({ scene }) => scene.selection[0]));
      await playground.select(id);
      expect(await playground.perform('Apply'), name).toBe('Applied to Box.');
      expect(errorsOf(await playground.pixels(BOX), everywhere(whole)).worst, name).toBe(0);
      await playground.perform('Remove');
      expect(errorsOf(await playground.pixels(BOX), everywhere(plain)).worst, name).toBe(0);
      const left = await playground.run(({ scene }) => scene.subtree(scene.page).length - 1);
      expect(left, name).toBe(name === 'made a component' ? 2 : 1);
    }
  });

  test('follows a resize', async () => {
    const playground = await open();
    await playground.start(({ scene }) => scene.add('RECTANGLE', scene.page, { width: 280, height: 60 }));
    await playground.perform('Apply');
    const wide = await playground.pixels(BOX);
    await playground.start(addBox);
    await playground.perform('Apply');
    await playground.run(({ scene }) => scene.resize(scene.selection[0], 280, 60, true));
    await expect
      .poll(async () => errorsOf(await playground.pixels(BOX), insideOf(wide)).worst)
      .toBeLessThan(2);
  });
});

describe('stored data', () => {
  test.each([
    ['cut off', (text) => text.slice(0, 90), /damaged/],
    ['missing a chunk', () => '@a 2 100000', /part of it is missing/],
    ['from a newer version', (text) => text.replace('"version":1', '"version":3'), /newer/],
  ])('that is %s gets a message, and is not overwritten', async (_, damage, message) => {
    const playground = await open();
    const id = await playground.start(addBox);
    await playground.perform('Apply');
    const data = await playground.run(({ scene }, id) => scene.get(id).sharedData, id);
    const key = Object.keys(data).find((name) => name.includes('document'));
    await playground.run(
      ({ scene }, [id, sharedData]) => scene.update(id, { sharedData }),
      [id, { ...data, [key]: damage(data[key]) }],
    );
    await expect.poll(() => playground.ui.getByRole('main').innerText()).toMatch(message);
    for (const on of ['Stroke', 'Fill']) {
      await playground.choose('On', on);
      expect(await playground.button('Apply').isDisabled()).toBe(true);
    }
  });

  test('on the layer is all that a result needs, when client storage is full or wiped', async () => {
    const playground = await open();
    await playground.start(addBox);
    await playground.run(({ runner }) => void runner.clientStorage.set('ballast', 'x'.repeat(6e6)));
    await playground.type('Depth', '12,5 px');
    expect(await playground.perform('Apply')).toBe('Applied to Box.');
    await playground.run(({ runner }) => runner.clientStorage.clear());
    await playground.reopen();
    expect(await playground.ui.getByRole('textbox', { name: 'Depth' }).inputValue()).toBe('12.5 px');
  });
});
