import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';

export * from './read-files';

/** Third-party data, which is not part of the project. Tests that need it skip without it. */
export const sharedData = (name) => path.resolve('../shared/data', name);
export const hasSharedData = fs.existsSync(sharedData(''));

/** A folder that lasts for the test, with the built command running in it. */
export function workspace(files = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'isoline-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  const at = (name) => path.join(folder, name);
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(at(name), content);
  return {
    at,
    read: (name) => fs.readFileSync(at(name)),
    isoline(...args) {
      const { status, stdout, stderr } = spawnSync(process.execPath, [path.resolve('dist/cli.js'), ...args], {
        cwd: folder,
        encoding: 'utf8',
      });
      const reports = stdout
        .split('\n')
        .filter((line) => line.startsWith('{'))
        .map((line) => JSON.parse(line));
      return { status, stdout, stderr, reports };
    },
  };
}
