import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    // These only end a hang. A shared machine can be ten times as slow as usual.
    testTimeout: 600_000,
    hookTimeout: 180_000,
    // A machine that stalls for seconds can miss a notice that fades.
    retry: process.env.CI ? 1 : 0,
    maxWorkers: 2,
    // The engine keeps no state between calls, so files can share its loaded and compiled code.
    isolate: false,
    expect: { requireAssertions: true, poll: { timeout: 120_000 } },
  },
});
