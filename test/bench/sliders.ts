// From a slider's move to the new preview, for every slider of every look, on the 20-letter headline.
import { LOOKS } from '../../worker/document/looks';
import { inPlayground, startWithHeadline } from './panel';

const MOVES = 10;

/** The processor time of the panel's thread and its worker's. That leaves out the emulated GPU, and all waiting. */
async function threadMs({ page }, work) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ['toplevel'] });
  await work();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const named = (name) =>
    traceEvents.filter((event) => event.name === 'thread_name' && event.args.name === name);
  const [worker] = named('DedicatedWorker thread');
  const panel = named('CrRendererMain').find(({ pid }) => pid === worker.pid);
  const [panelMs, workerMs] = [panel, worker].map((thread) => {
    const tasks = traceEvents.filter(
      ({ pid, tid, tdur }) => pid === thread.pid && tid === thread.tid && tdur,
    );
    const end = tasks.reduce((latest, { tts, tdur }) => Math.max(latest, tts + tdur), 0);
    return (end - tasks.reduce((first, { tts }) => Math.min(first, tts), end)) / 1000;
  });
  return panelMs + workerMs;
}

/** Runs in the panel. Drags the thumb through new values, waits for the preview of each, and puts it back. */
async function drag(slider, { moves, lap }) {
  const [least, most, step, start] = [slider.min, slider.max, slider.step, slider.value].map(Number);
  const way = start > (least + most) / 2 ? -step : step;
  const stage = document.querySelector('.stage canvas');
  const room = Math.floor((most - least) / step / 2);
  const values = Array.from({ length: moves - 1 }, (_, i) => start + way * (1 + ((lap * moves + i) % room)));
  for (const value of [...values, start]) {
    await new Promise((resolve) => {
      const observer = new MutationObserver(() => resolve(observer.disconnect()));
      observer.observe(stage, { attributeFilter: ['width'] });
      slider.value = String(value);
      slider.dispatchEvent(new Event('input', { bubbles: true }));
    });
  }
}

async function slidersOf(playground, look) {
  await startWithHeadline(playground);
  await playground.click(`${look} look`);
  await playground.ui.locator('details').evaluateAll((all) => all.forEach((fold) => (fold.open = true)));
  await playground.awaitThumbnails();
  const effects = await playground.ui.getByRole('button', { name: /^Effect \d/ }).all();
  const times = [];
  for (const effect of effects.length > 0 ? effects : [undefined]) {
    await effect?.click();
    await playground.settle();
    for (const slider of await playground.ui.locator('input[type=range]:enabled').all()) {
      await slider.evaluate(drag, { moves: MOVES, lap: 0 });
      const spent = await threadMs(playground, () => slider.evaluate(drag, { moves: MOVES, lap: 1 }));
      times.push({ name: await slider.getAttribute('aria-label'), ms: spent / MOVES });
    }
  }
  return times.sort((a, b) => a.ms - b.ms);
}

/** The mean of a drag's moves, after one drag to warm up. The target is 30 ms. */
export const sliders = () =>
  inPlayground(async (playground) => {
    const rows = {};
    for (const { name } of LOOKS) {
      const times = await slidersOf(playground, name);
      const slowest = times.at(-1);
      rows[name] = {
        sliders: times.length,
        medianMs: times[times.length >> 1].ms,
        slowestMs: slowest.ms,
        slowest: slowest.name,
      };
    }
    return rows;
  });
