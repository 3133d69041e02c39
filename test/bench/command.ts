// The built command, as a user runs it.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export function inFolder(work) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'isoline-'));
  try {
    return work(folder);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** Runs `isoline ...args` on each of the contents. Gives each one's `--json` report, with the `content` written. */
export const isoline = (args, contents) =>
  inFolder((folder) => {
    const inputs = contents.map((_, i) => path.join(folder, String(i)));
    inputs.forEach((input, i) => fs.writeFileSync(input, contents[i]));
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      ['dist/cli.js', ...args, ...inputs, '--out-dir', folder, '--json'],
      { encoding: 'utf8' },
    );
    if (status !== 0) throw new Error(stderr);
    const reports = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    return reports.map((report) => ({ ...report, content: fs.readFileSync(report.output) }));
  });
