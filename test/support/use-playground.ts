import { afterAll, afterEach, beforeAll, expect, inject } from 'vitest';
import { launchBrowser } from './browser';
import { Playground } from './playground';

/** The plugin's frame keeps its null origin, and each test is spared starting a process for it. */
const ONE_PROCESS = '--disable-site-isolation-trials';

/** Returns a way to get a fresh playground, with an empty page unless asked. Each test that does so also fails on any uncaught error in it. */
export function usePlayground({ flags = [], ...pageOptions } = {}) {
  let browser;
  let playground;
  beforeAll(async () => {
    browser = await launchBrowser(inject('browser'), [ONE_PROCESS, ...flags]);
  });
  afterEach(async () => {
    if (playground) expect(await playground.allErrors()).toEqual([]);
  });
  afterAll(() => browser.close());
  return async ({ hasSamples = false } = {}) => {
    await playground?.reset({ hasSamples });
    if (playground) return playground;
    playground = await Playground.open(browser, inject('url'), pageOptions);
    if (!hasSamples) await playground.start(() => []);
    return playground;
  };
}
