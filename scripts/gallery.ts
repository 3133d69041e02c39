// Renders the pictures in docs/images with the built product: npm run gallery [-- NAME...]
import { encode } from 'jpeg-js';
import fs from 'node:fs';
import path from 'node:path';
import { launchBrowser } from '../test/support/browser';
import { Playground, startServer } from '../test/support/playground';
import { contourVariations, icon, meshSamples } from './command-pictures';
import layoutSheet from './layout-sheet';
import { lookSheet } from './look-sheet';
import meshLookSheet from './mesh-look-sheet';
import { meshCompare, meshEditor, meshLevels, meshPicture, wholePlayground } from './screenshots';
import { drawn } from './sheets';
import { cover, hero } from './showcase';

const asJpeg = ({ width, height, pixels }) => encode({ width, height, data: pixels }, 80).data;

/** Each gives a file's bytes. One that takes an argument gets the playground. */
const PICTURES = {
  'contour-variations.png': contourVariations,
  'icon.png': icon,
  'mesh-layouts.png': () => drawn(layoutSheet()).asPng(),
  'mesh-looks.png': meshLookSheet,
  'mesh-samples.png': meshSamples,
  'gallery.png': hero,
  'cover.png': cover,
  'playground.png': wholePlayground,
  'looks.png': async (playground) => (await lookSheet(playground, 1)).asPng(),
  'looks-4x.jpg': async (playground) => asJpeg(await lookSheet(playground, 4)),
  'mesh-editor.jpg': meshEditor,
  'mesh-levels.jpg': meshLevels,
  'mesh-picture.jpg': meshPicture,
  'mesh-compare.jpg': meshCompare,
};

const files = new Map(Object.keys(PICTURES).map((file) => [path.parse(file).name, file]));
const names = process.argv.length > 2 ? process.argv.slice(2) : [...files.keys()];
const unknown = names.find((name) => !files.has(name));
if (unknown) {
  console.error(`There is no picture "${unknown}". Choose from: ${[...files.keys()].join(', ')}.`);
  process.exit(1);
}

let server, browser, playground;
async function freshPlayground() {
  server ??= await startServer();
  browser ??= await launchBrowser();
  await playground?.page.close();
  return (playground = await Playground.open(browser, server.url, {
    viewport: { width: 1440, height: 800 },
  }));
}

try {
  for (const file of names.map((name) => files.get(name))) {
    const draw = PICTURES[file];
    fs.writeFileSync(`docs/images/${file}`, await (draw.length > 0 ? draw(await freshPlayground()) : draw()));
    console.log(file);
  }
} finally {
  await browser?.close();
  server?.stop();
}
