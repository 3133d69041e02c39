import { Resvg } from '@resvg/resvg-js';
import { decode } from 'fast-png';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';

/** Third-party data, which is not part of the project. Tests that need it skip without it. */
export const sharedData = (name) => path.resolve('../shared/data', name);
export const hasSharedData = fs.existsSync(sharedData(''));
export const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));
export const readJsonLines = (file) =>
  fs
    .readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
export const hasCommand = (name) => !spawnSync(name, ['--version']).error;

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

export const svg = (body, attributes = 'width="100" height="100"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${attributes}>${body}</svg>`;

export function readPng(bytes) {
  const { width, height, data, channels } = decode(bytes);
  const rgba = new Uint8ClampedArray(4 * width * height).map((_, i) =>
    i % 4 < channels ? data[channels * (i >> 2) + (i % 4)] : 255,
  );
  return { width, height, data: rgba };
}

/** An SVG as resvg draws it, with straight alpha. */
export function drawSvg(text, zoom = 1, background) {
  const options = { font: { loadSystemFonts: false }, fitTo: { mode: 'zoom', value: zoom }, background };
  return readPng(new Resvg(String(text), options).render().asPng());
}

/** A PDF as poppler draws it, on white. */
export const drawPdf = (bytes, zoom = 1) =>
  readPng(
    spawnSync('pdftoppm', ['-png', '-r', String(72 * zoom), '-singlefile', '-'], {
      input: bytes,
      maxBuffer: 1e8,
    }).stdout,
  );
