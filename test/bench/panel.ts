// The built plugin in the playground. The figures include the stand-in's own work.
import { launchBrowser } from '../support/browser';
import { Playground, startServer } from '../support/playground';
import { median } from './timing';

async function inPlayground(work) {
  const [server, browser] = await Promise.all([startServer(), launchBrowser()]);
  try {
    const playground = await Playground.open(browser, server.url);
    return await work(playground);
  } finally {
    await browser.close();
    server.stop();
  }
}

/** The longest that the sandbox holds Figma's thread during `work`. */
async function stretchOf(playground, work) {
  await playground.run(({ runner }) => void (runner.vm.longestStretch = 0));
  await work();
  return playground.run(({ runner }) => runner.vm.longestStretch);
}

/** From running the plugin until its controls, Apply among them, can be used, and until the selection's preview shows too. */
async function opening(playground) {
  await playground.run(({ runner }) => runner.close());
  await playground.page.waitForTimeout(500);
  const start = await playground.run(({ runner }) => {
    const now = Date.now();
    // The page keeps its own times, so that watching it costs nothing.
    const watcher = `<script>window.times = {}; new MutationObserver(() => {
      const mark = (name, isThere) => isThere && requestAnimationFrame(() => (times[name] ??= Date.now()));
      mark('controls', document.querySelector('footer .actions button:enabled'));
      mark('preview', document.querySelector('.looks'));
    }).observe(document, { childList: true, attributes: true, subtree: true });</script>`;
    runner.plugin.html = window.first.plugin.html.replace('<head>', () => `<head>${watcher}`);
    runner.open('');
    return now;
  });
  await playground.page.waitForTimeout(2000);
  const times = await playground.page.frames()[1].evaluate(() => window.times);
  return { controls: times.controls - start, preview: times.preview - start };
}

/** The targets are 500 ms to open, and 50 ms for a stretch. */
export const panel = () =>
  inPlayground(async (playground) => {
    const openings = [];
    for (let i = 0; i < 7; i++) openings.push(await opening(playground));
    await playground.start(({ scene }) =>
      scene.add('TEXT', scene.page, { characters: 'Gradients follow shape', fontSize: 72 }),
    );
    const start = performance.now();
    const applyStretchMs = await stretchOf(playground, () => playground.perform('Apply'));
    const applyMs = performance.now() - start;
    const layers = await playground.run(({ scene }) => scene.subtree(scene.page).length - 3);
    const select1000StretchMs = await stretchOf(playground, () =>
      playground
        .start(({ scene }) =>
          Array.from({ length: 1000 }, (_, i) =>
            scene.add('RECTANGLE', scene.page, {
              width: 20,
              height: 20,
              matrix: [1, 0, 0, 1, 25 * (i % 40), 25 * Math.floor(i / 40)],
            }),
          ),
        )
        .then(() => playground.ui.getByText('6,000 layers').waitFor()),
    );
    return {
      controlsMs: median(openings.map(({ controls }) => controls)),
      previewMs: median(openings.map(({ preview }) => preview)),
      layers,
      applyMs,
      applyStretchMs,
      select1000StretchMs,
    };
  });

const GL_KINDS = ['Buffer', 'Texture', 'VertexArray', 'Framebuffer', 'Renderbuffer', 'Program', 'Shader'];

/** Heap and live GL objects over 200 rounds of edit and apply, against the 20th round as the baseline. */
export const leaks = () =>
  inPlayground(async (playground) => {
    const { page } = playground;
    await playground.start(({ scene }) => scene.add('RECTANGLE', scene.page, { width: 120, height: 60 }));
    await playground.choose('Output', 'Image');
    const [worker] = page.workers();
    await worker.evaluate((kinds) => {
      const gl = WebGL2RenderingContext.prototype;
      self.glObjects = 0;
      for (const [verb, change] of [
        ['create', 1],
        ['delete', -1],
      ]) {
        for (const name of kinds.map((kind) => verb + kind)) {
          const real = gl[name];
          gl[name] = function (...args) {
            self.glObjects += change;
            return real.apply(this, args);
          };
        }
      }
    }, GL_KINDS);

    const root = await page.context().browser().newBrowserCDPSession();
    let lastId = 0;
    const heapOf = async ({ targetId }) => {
      const { sessionId } = await root.send('Target.attachToTarget', { targetId, flatten: false });
      const send = (method) =>
        new Promise((resolve) => {
          const id = ++lastId;
          root.on('Target.receivedMessageFromTarget', ({ message }) => {
            const answer = JSON.parse(message);
            if (answer.id === id) resolve(answer.result);
          });
          void root.send('Target.sendMessageToTarget', {
            sessionId,
            message: JSON.stringify({ id, method }),
          });
        });
      await send('HeapProfiler.collectGarbage');
      return (await send('Runtime.getHeapUsage')).usedSize / 1e6;
    };
    const rows = {};
    for (let round = 1; round <= 200; round++) {
      await playground.type('Depth', String(5 + round / 10));
      await playground.button('Apply').click();
      await playground.ui.getByText('Applied to').waitFor();
      if (![20, 110, 200].includes(round)) continue;
      await playground.settle();
      // The stand-in keeps every undo step and image, as Figma would.
      await playground.run(({ scene }) => scene.forgetHistory());
      const row = (rows[`round ${round}`] = { glObjectsMade: await worker.evaluate(() => self.glObjects) });
      for (const target of (await root.send('Target.getTargets')).targetInfos)
        if (['page', 'iframe', 'worker'].includes(target.type))
          row[`${target.type}MB`] = await heapOf(target);
    }
    return rows;
  });
