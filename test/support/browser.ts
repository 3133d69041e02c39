// Finds a browser: an installed Chrome or Chromium, else the one from npm.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { brotliDecompressSync } from 'node:zlib';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const APPLICATIONS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  ...[process.env.PROGRAMFILES, process.env.LOCALAPPDATA].map(
    (folder) => `${folder}\\Google\\Chrome\\Application\\chrome.exe`,
  ),
];
// SwiftShader gives WebGL2 without a GPU, and the same pixels on every machine.
const FLAGS = ['--disable-gpu', '--enable-unsafe-swiftshader', '--disable-quic'];

export async function findBrowser() {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => path.join(folder, command)));
  const wanted = process.env.ISOLINE_BROWSER;
  const installed = wanted ?? [...onPath, ...APPLICATIONS].find((file) => fs.existsSync(file));
  if (installed && installed !== 'npm') return { executablePath: installed };

  const { default: packaged } = await import('@sparticuz/chromium');
  const binaries = path.resolve('node_modules/@sparticuz/chromium/bin');
  const executablePath = await packaged.executablePath(binaries);
  // It needs nss, nspr and expat, which a bare machine lacks and the package carries.
  const folder = path.resolve('node_modules/.cache/chromium-libraries');
  fs.mkdirSync(folder, { recursive: true });
  const input = brotliDecompressSync(fs.readFileSync(path.join(binaries, 'al2023.tar.br')));
  execFileSync('tar', ['-xf', '-', '-C', folder], { input });
  return { executablePath, libraries: path.join(folder, 'lib') };
}

export async function launchBrowser(found, extraFlags = []) {
  const { executablePath, libraries } = found ?? (await findBrowser());
  const env = libraries ? { ...process.env, LD_LIBRARY_PATH: libraries } : undefined;
  // Loaded late: its heap would slow the garbage collector in benchmarks that need no browser.
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath, env, args: [...FLAGS, ...extraFlags] });
}
