// The built plugin in the playground. The figures include the stand-in's own work.
import { launchBrowser } from '../support/browser';
import { Playground, startServer } from '../support/playground';
import { median } from './timing';

export async function inPlayground(work) {
  const [server, browser] = await Promise.all([startServer(), launchBrowser()]);
  try {
    const playground = await Playground.open(browser, server.url);
    return await work(playground);
  } finally {
    await browser.close();
    server.stop();
  }
}

export const startWithHeadline = (playground) =>
  playground.start(({ scene }) =>
    scene.add('TEXT', scene.page, { characters: 'Gradients follow shape', fontSize: 72 }),
  );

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
      mark('preview', document.querySelector('.stage canvas[width]:not([width="1"])'));
    }).observe(document, { childList: true, attributes: true, subtree: true });</script>`;
    runner.plugin.html = window.first.plugin.html.replace('<head>', () => `<head>${watcher}`);
    runner.open('');
    return now;
  });
  await playground.page.waitForTimeout(1500);
  const times = await playground.page.frames()[1].evaluate(() => window.times);
  return { controls: times.controls - start, preview: times.preview - start };
}

/** Runs in the panel. From a click until it says what came of it. */
const msUntilNews = (button) =>
  new Promise((resolve) => {
    document.querySelector('.status .lines ~ [aria-label=Dismiss]')?.click();
    const start = performance.now();
    new MutationObserver(
      () => document.querySelector('.status .lines') && resolve(performance.now() - start),
    ).observe(document.body, { childList: true, subtree: true });
    button.click();
  });

/** Apply on the 20-letter headline, as each kind of vector result. The baseline is linear only; the target is 1 s. */
export const headline = () =>
  inPlayground(async (playground) => {
    const rows = {};
    for (const paths of ['Linear only', 'Gradients', 'Bands']) {
      const times = [];
      for (let i = 0; i < 3; i++) {
        await startWithHeadline(playground);
        await playground.pick('Paths', paths);
        await playground.settle();
        times.push(await playground.button('Apply').evaluate(msUntilNews));
      }
      const layers = await playground.run(({ scene }) => scene.subtree(scene.page).length - 3);
      rows[paths] = { layers, applyMs: median(times) };
    }
    return rows;
  });

/** The targets are 450 ms to the first preview, and 50 ms for a stretch. */
export const panel = () =>
  inPlayground(async (playground) => {
    const openings = [];
    for (let i = 0; i < 7; i++) openings.push(await opening(playground));
    await startWithHeadline(playground);
    const applyStretchMs = await stretchOf(playground, () => playground.perform('Apply'));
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
      applyStretchMs,
      select1000StretchMs,
    };
  });
