import { afterEach, expect, inject } from 'vitest';
import { launchBrowser } from './browser';
import { Playground } from './playground';

/** The plugin's frame keeps its null origin, and each test is spared starting a process for it. */
const ONE_PROCESS = '--disable-site-isolation-trials';

/** By their flags. Test files in one process share them, and they end with it. */
const browsers = new Map();
const playgrounds = new Map();

const once = (made, flags, make) =>
  made.get(String(flags)) ?? made.set(String(flags), make()).get(String(flags));

export const sharedBrowser = (flags = []) =>
  once(browsers, flags, () => launchBrowser(inject('browser'), [ONE_PROCESS, ...flags]));

/** Returns a way to get a fresh playground, with an empty page unless asked. Each test that does so also fails on any uncaught error in it. */
export function usePlayground({ flags = [] } = {}) {
  let playground;
  afterEach(async () => {
    if (playground) expect(await playground.allErrors()).toEqual([]);
  });
  return async ({ hasSamples = false, hasThumbnails = false } = {}) => {
    playground = await once(playgrounds, flags, async () =>
      Playground.open(await sharedBrowser(flags), inject('url'), { isInOneProcess: true }),
    );
    await playground.reset({ hasSamples, hasThumbnails });
    return playground;
  };
}
