// Runs before every test file: a test that fails after comparing pictures leaves their difference in test/diffs/.
import { encode } from 'fast-png';
import fs from 'node:fs';
import path from 'node:path';
import { beforeEach } from 'vitest';
import { diffSheet, lastComparison } from './pictures';

beforeEach(({ onTestFailed }) => {
  lastComparison.picture = undefined;
  onTestFailed(({ task }) => {
    if (!lastComparison.picture) return;
    const name = `${path.basename(task.file.name, '.test.ts')} ${task.name}`
      .replace(/\W+/g, '-')
      .slice(0, 120);
    const file = `test/diffs/${name}.png`;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, encode(diffSheet(lastComparison)));
    console.error(`The last pictures compared are in ${file}: wanted, drawn, and their difference.`);
  });
});
