import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
        testTimeout: 240_000,
    hookTimeout: 60_000,
        maxWorkers: 2,
    // The engine keeps no state between calls, so files can share its loaded and compiled code.
    isolate: false,
    expect: { requireAssertions: true, poll: { timeout: 30_000 } },
  },
});
