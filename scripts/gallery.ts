// Renders every picture in the docs with the built product: npm run gallery [-- looks]
import { Resvg } from '@resvg/resvg-js';
import { encode } from 'jpeg-js';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { launchBrowser } from '../test/support/browser';
import { textPath } from '../test/support/glyphs';
import { Playground, startServer } from '../test/support/playground';
import { writeDocument } from '../worker/document/document';
import { sampleDocument } from '../worker/samples/samples';
import { lookSheets } from './look-sheet';
import layoutSheet from './layout-sheet';
import meshLookSheet from './mesh-look-sheet';
import meshScreenshots from './mesh-screenshots';

const IMAGES = 'docs/images';
const TILE = { width: 400, height: 300 };
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'isoline-'));

/** Runs the command on a file with this content, and gives the PNG that it makes. */
function isoline(command, extension, content, flags = '') {
  const [input, output] = [`in.${extension}`, 'out.png'].map((name) => path.join(folder, name));
  fs.writeFileSync(input, content);
  execFileSync(process.execPath, [
    'dist/cli.js',
    command,
    input,
    '-o',
    output,
    ...flags
      .split(/ (?=--)/)
      .filter(Boolean)
      .map((flag) => flag.replace(' ', '=')),
  ]);
  return fs.readFileSync(output);
}

const svg = ({ width, height }, body) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${body}</svg>`;
const contour = (shape, flags, size = TILE) => isoline('contour', 'svg', svg(size, shape), flags);
const mesh = (name) => isoline('render', 'json', writeDocument(sampleDocument(name, TILE)));
const word = (text, size, family, x, y) =>
  `<path transform="translate(${x} ${y - size})" d="${textPath(text, size, family)}"/>`;

/** Tiles are a picture, the colour behind it, and perhaps a caption. */
function writeSheet(name, tiles, columns, { width, height } = TILE) {
  const body = tiles.map(([png, background, caption], i) => {
    const place = `translate(${width * (i % columns)} ${height * Math.floor(i / columns)})`;
    const size = `width="${width}" height="${height}"`;
    const label = caption ? `<g fill="#9aa0b4">${word(caption, 12, 'Inter', 12, height - 10)}</g>` : '';
    return `<g transform="${place}"><rect ${size} fill="${background}"/><image ${size} href="data:image/png;base64,${png.toString('base64')}"/>${label}</g>`;
  });
  const sheet = svg(
    { width: columns * width, height: height * Math.ceil(tiles.length / columns) },
    body.join(''),
  );
  fs.writeFileSync(
    path.join(IMAGES, name),
    new Resvg(sheet, { font: { loadSystemFonts: false } }).render().asPng(),
  );
}

function gallery() {
  const spiral = Array.from({ length: 240 }, (_, i) => {
    const [angle, radius] = [i / 14, 8 + i * 0.5];
    return `${196 + radius * Math.cos(angle)} ${160 + radius * Math.sin(angle)}`;
  });
  const stroke = `<path d="M${spiral.join(' ')}" fill="none" stroke="#000" stroke-width="30" stroke-linecap="round" stroke-linejoin="round"/>`;
  writeSheet(
    'gallery.png',
    [
      [
        contour(
          word('hello', 150, 'Pacifico', 42, 215),
          '--side both --reach 22 --depth 22 --stops #fff,#ff5cc8 12%,#7a2bff90 40%,#2a0a7000',
        ),
        '#0d0822',
      ],
      [mesh('Background'), '#fff'],
      [
        contour(
          word('Au', 240, 'Inter', 36, 238),
          '--stops #b9791a,#ffe08a --light 125 --light-strength 0.9 --corners mitre --depth piece',
        ),
        '#1c1710',
      ],
      [mesh('Fruit'), '#fff4e6'],
      [contour(stroke, '--on stroke --stops lagoon --skew -0.3,-0.4'), '#06122b'],
      [mesh('Leaf'), '#eef7e9'],
    ],
    3,
  );
}

function variations() {
  const size = { width: 200, height: 190 };
  const flags = [
    '',
    '--profile truncated',
    '--profile round',
    '--profile cove',
    '--skew 0.6,-0.4',
    '--feather ramp',
    '--steps 4',
    '--repeat 3 --mirror',
    '--side outside --reach 16',
    '--light 135 --corners mitre',
  ];
  const tiles = flags.map((flag) => [
    contour(word('a', 220, 'Inter', 36, 145), flag, size),
    '#14121f',
    flag.split(' ').slice(0, 2).join(' ') || 'default',
  ]);
  writeSheet('contour-variations.png', tiles, 5, size);
}

function layouts() {
  const sheet = new Resvg(layoutSheet(), { font: { loadSystemFonts: false } });
  fs.writeFileSync(path.join(IMAGES, 'mesh-layouts.png'), sheet.render().asPng());
  fs.writeFileSync(path.join(IMAGES, 'mesh-looks.png'), meshLookSheet());
}

function icon() {
  const size = { width: 128, height: 128 };
  const pebble =
    '<path d="M70 14C98 14 114 36 114 62C114 94 88 114 56 114C30 114 14 99 14 80C14 62 30 58 36 44C43 27 50 14 70 14Z"/>';
  writeSheet('icon.png', [[contour(pebble, '--steps 5 --skew 0.25,-0.1', size), '#14121f']], 1, size);
}

async function looks(playground) {
  const [small, large] = await lookSheets(playground, [1, 4]);
  fs.writeFileSync(path.join(IMAGES, 'looks.png'), small.asPng());
  const { width, height, pixels } = large;
  fs.writeFileSync(path.join(IMAGES, 'looks-4x.jpg'), encode({ width, height, data: pixels }, 80).data);
}

async function screenshots(isLooksOnly) {
  const [server, browser] = await Promise.all([startServer(), launchBrowser()]);
  try {
    const playground = await Playground.open(browser, server.url, { viewport: { width: 1440, height: 800 } });
    await playground.settle();
    await playground.selectNamed('Script');
    await playground.click('Polished gold look');
    await playground.perform('Apply');
    await playground.click('Dismiss');
    // Thumbnails start once the panel has been still.
    await playground.page.waitForTimeout(1000);
    await playground.settle();
    await playground.page.screenshot({ path: path.join(IMAGES, 'playground.png') });
    await looks(playground);
    if (!isLooksOnly) await meshScreenshots(playground, IMAGES);
  } finally {
    await browser.close();
    server.stop();
  }
}

try {
  fs.mkdirSync(IMAGES, { recursive: true });
  const isLooksOnly = process.argv.includes('looks');
  if (!isLooksOnly) for (const draw of [gallery, variations, layouts, icon]) draw();
  await screenshots(isLooksOnly);
} finally {
  fs.rmSync(folder, { recursive: true });
}
