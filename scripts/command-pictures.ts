// The pictures that the built command draws.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { writeDocument } from '../worker/document/document';
import { sampleDocument } from '../worker/samples/samples';
import { caption, drawn, image, svg, word } from './sheets';

/** Runs the command on a file with this content, and gives the PNG that it makes. */
function isoline(command, content, flags = '') {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'isoline-'));
  try {
    const [input, output] = ['input', 'out.png'].map((name) => path.join(folder, name));
    fs.writeFileSync(input, content);
    const words = flags.split(' ').filter(Boolean);
    execFileSync(process.execPath, ['dist/cli.js', command, input, '-o', output, ...words]);
    return fs.readFileSync(output);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

const sample = (name, size) => isoline('render', writeDocument(sampleDocument(name, size)));

/** Tiles are a picture, the colour behind it, and perhaps a caption. */
function sheet(tiles, columns, size) {
  const { width, height } = size;
  const body = tiles.map(
    ([png, paper, label], i) =>
      `<g transform="translate(${width * (i % columns)} ${height * Math.floor(i / columns)})">
        <rect width="${width}" height="${height}" fill="${paper}"/>${image(png, size)}
        ${label ? caption(label, 12, width / 2, height - 14, '#9aa0b4') : ''}</g>`,
  );
  const whole = { width: columns * width, height: height * Math.ceil(tiles.length / columns) };
  return drawn(svg(whole, body.join(''))).asPng();
}

export function meshSamples() {
  const size = { width: 300, height: 260 };
  const papers = { Background: '#fff', Fruit: '#fff4e6', Word: '#14121f', Leaf: '#eef7e9' };
  return sheet(
    Object.entries(papers).map(([name, paper]) => [sample(name, size), paper]),
    4,
    size,
  );
}

export function contourVariations() {
  const size = { width: 200, height: 200 };
  const letter = svg(size, word('a', 220, 'Inter', 36, 145));
  const variations = [
    '',
    '--form soft',
    '--profile truncated',
    '--profile round',
    '--profile cove',
    '--skew 0.6,-0.4',
    '--feather ramp',
    '--steps 4',
    '--repeat 3 --mirror',
    '--side outside --reach 16',
    '--light 135',
    '--form soft --material gloss',
  ];
  return sheet(
    variations.map((flags) => [isoline('contour', letter, flags), '#14121f', flags || 'default']),
    6,
    size,
  );
}

export function icon() {
  const size = { width: 128, height: 128 };
  const pebble =
    '<path d="M70 14C98 14 114 36 114 62C114 94 88 114 56 114C30 114 14 99 14 80C14 62 30 58 36 44C43 27 50 14 70 14Z"/>';
  return sheet([[isoline('contour', svg(size, pebble), '--steps 5 --skew 0.25,-0.1'), '#14121f']], 1, size);
}
