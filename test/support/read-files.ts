// Files as other programs read and draw them. The benchmarks use these too, so nothing here knows the test runner.
import { Resvg } from '@resvg/resvg-js';
import { decode } from 'fast-png';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

export const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));
export const readJsonLines = (file) =>
  fs
    .readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
export const hasCommand = (name) => !spawnSync(name, ['--version']).error;

export const svg = (body, attributes = 'width="100" height="100"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${attributes}>${body}</svg>`;

export function readPng(bytes) {
  const { width, height, data, channels } = decode(bytes);
  if (channels === 4) return { width, height, data: new Uint8ClampedArray(data) };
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
