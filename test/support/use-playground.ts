import { afterAll, afterEach, beforeAll, expect, inject } from 'vitest';
import { launchBrowser } from './browser';
import { Playground } from './playground';

/** Returns a way to open the playground. Each test that does so also fails on any uncaught error in it. */
export function usePlayground(flags = []) {
  let browser;
  const opened = [];
  beforeAll(async () => {
    browser = await launchBrowser(inject('browser'), flags);
  });
  afterEach(async () => {
    const all = opened.splice(0);
    const errors = await Promise.all(all.map((playground) => playground.allErrors()));
    await Promise.all(all.map(({ page }) => page.close()));
    if (errors.flat().length > 0) expect(errors.flat()).toEqual([]);
  });
  afterAll(() => browser.close());
  return async (options) => {
    const playground = await Playground.open(browser, inject('url'), options);
    opened.push(playground);
    await playground.settle();
    return playground;
  };
}
