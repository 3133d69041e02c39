import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { median } from './timing';

const LOGOS = '../shared/data/logos';

/** The whole command for each logo, with Node's start, which the baseline shows alone. The logos are not ours. */
export function logos() {
  if (!fs.existsSync(LOGOS)) return { skipped: `${LOGOS} is missing` };
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'isoline-'));
  const timeOf = (...args) => {
    const start = performance.now();
    const { status, stderr } = spawnSync(process.execPath, ['dist/cli.js', ...args]);
    if (status !== 0) throw new Error(String(stderr));
    return performance.now() - start;
  };
  const names = fs.readdirSync(LOGOS).filter((name) => name.endsWith('.svg'));
  const times = names.map((name) => timeOf('mesh', path.join(LOGOS, name), '--out-dir', folder));
  fs.rmSync(folder, { recursive: true });
  return {
    logos: times.length,
    medianMs: median(times),
    slowestMs: Math.max(...times),
    startMs: median([1, 2, 3].map(() => timeOf('--version'))),
    targetMs: 1000,
  };
}
