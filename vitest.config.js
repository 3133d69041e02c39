import { defineConfig } from 'vitest/config';

/**
 * Vitest reads an import through a getter at every use, which slows inner loops severalfold. Our modules have no
 * cycles and export no variables, so each can be read once.
 */
const importsReadOnce = {
  name: 'imports read once',
  enforce: 'post',
  transform(code, file) {
    if (!/\.tsx?$/.test(file) || file.endsWith('.test.ts')) return undefined;
    let count = 0;
    const read = (_, names, from) =>
      `import * as module${++count} from ${from}; const {${names.replaceAll(' as ', ': ')}} = module${count};`;
    return { code: code.replace(/^import \{([^}]+)\} from (["']\.[^;]+);/gm, read), map: null };
  },
};

export default defineConfig({
  plugins: [importsReadOnce],
  test: {
    setupFiles: 'test/support/picture-diffs.ts',
    // These only end a hang. A shared machine can be ten times as slow as usual.
    testTimeout: 600_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
    // The engine keeps no state between calls, so files can share its loaded and compiled code.
    isolate: false,
    expect: { requireAssertions: true, poll: { timeout: 120_000 } },
    projects: [
      { extends: true, test: { name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/browser/**'] } },
      // A machine that stalls for seconds can miss a notice that fades. Nothing else is tried twice.
      {
        extends: true,
        test: {
          name: 'browser',
          globalSetup: 'test/support/global-setup.ts',
          include: ['test/browser/**/*.test.ts'],
          retry: process.env.CI ? 1 : 0,
        },
      },
    ],
  },
});
