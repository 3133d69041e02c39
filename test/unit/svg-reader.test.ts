import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readShape } from '../../worker/cli/read-shape';
import { clipPixels } from '../../worker/raster/clip';
import { blankPixels } from '../../worker/raster/pixels';
import { canvasView } from '../../worker/raster/views';
import { drawSvg, svg } from '../support/files';
import { errorsOf, everywhere } from '../support/pictures';

const read = (file) => readShape({ bytes: Buffer.from(file), warn: () => {} });

const BOX = '<rect id="box" x="10" y="20" width="30" height="20"/>';
const RING = 'M10 10H90V90H10Z M30 30H70V70H30Z';

test.each([
  [
    'basic shapes',
    svg(
      '<rect x="5" y="5" width="40" height="30" rx="8"/><circle cx="70" cy="20" r="15"/><ellipse cx="25" cy="70" rx="20" ry="10"/><polygon points="55,50 95,50 75,70"/><polyline points="55 75 95 75 75 95"/>',
    ),
  ],
  [
    'path spellings',
    svg(
      '<path d="m10,10h30v20l-10-5-10,5zM50 10c10-10 30 0 40 10s-20 20-40 0zm-40 50q20-30 40 0t40 0V90H10zM60 45a8 5 30 1010.5.5e1z"/>',
    ),
  ],
  [
    'nested transforms',
    svg(
      `<g transform="translate(50,5) rotate(30)"><g transform="scale(1.5 .8)skewX(20)">${BOX}</g><rect width="9" height="9" transform="matrix(1 .2 0 -1 0 9) rotate(40 5 5)"/></g>`,
    ),
  ],
  [
    'a viewBox in millimetres',
    svg(BOX, 'width="25.4mm" height="0.5in" viewBox="5 5 50 50" preserveAspectRatio="xMaxYMin meet"'),
  ],
  ['a viewBox alone', svg(BOX, 'viewBox="0 0 60 50"')],
  [
    'use and symbol',
    svg(
      `<defs>${BOX}<symbol id="s" viewBox="0 0 10 10"><circle cx="5" cy="5" r="5"/></symbol></defs><use href="#box" x="20" transform="scale(.5)"/><use xlink:href="#s" x="50" y="50" width="40" height="20"/>`,
    ),
  ],
  [
    'a nested svg and percentages',
    svg(
      '<svg x="20" y="10" width="50" height="80" viewBox="0 0 10 10"><rect width="50%" height="100%"/></svg>',
    ),
  ],
  [
    'the cascade',
    svg(
      `<style>/* } */ path{fill:none} g > .a{fill:#000;fill-rule:evenodd} #b{display:none}</style><g><path class="a z" fill="none" d="${RING}"/><circle id="b" r="50"/></g><g style="fill: none"><circle cx="50" cy="50" r="9"/></g>`,
    ),
  ],
  [
    'hidden shapes',
    svg(
      `<g visibility="hidden"><circle r="40"/><rect visibility="visible" x="50" width="20" height="20"/></g>`,
    ),
  ],
  [
    'a clip path',
    svg(
      `<clipPath id="c"><circle cx="20" cy="20" r="30"/></clipPath><g clip-path="url(#c)" transform="translate(15 15)"><path d="${RING}"/></g>`,
    ),
  ],
])('reads %s as resvg does', (_, file) => {
  const { outline, canvas } = read(file);
  const view = canvasView(canvas, 4);
  const pixels = blankPixels(view.width, view.height);
  for (let i = 3; i < pixels.data.length; i += 4) pixels.data[i] = 255;
  clipPixels(pixels, outline, view);
  const wanted = drawSvg(file, 4);
  expect([pixels.width, pixels.height]).toEqual([wanted.width, wanted.height]);
  const { mean, worst } = errorsOf(pixels, everywhere(wanted));
  expect(mean).toBeLessThan(0.5);
  expect(worst).toBeLessThan(128);
});

const CLEAN = svg('<title>Café</title>\n<path d="M10 10\nH90V90Z"/>');
test.each([
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16()],
  ['Latin-1', Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${CLEAN}`, 'latin1')],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['gzip', gzipSync(CLEAN)],
  [
    'DOCTYPE entities',
    `<!DOCTYPE svg [\n<!ENTITY start "M10 10">\n<!ENTITY outside SYSTEM "other.txt">\n]>${CLEAN.replace('M10 10', '&start;')}`,
  ],
])('a file with %s reads like the clean one', (_, file) => {
  expect(read(file)).toEqual(read(CLEAN));
});

const doubling = (make) => Array.from({ length: 40 }, (_, i) => make(i + 1, i)).join('');
test.each([
  ['a cut-off file', CLEAN.slice(0, -9), 'not a whole SVG'],
  ['other XML', '<html/>', 'not an SVG'],
  ['live text', svg('<text>Hi</text>'), 'Convert the text to outlines'],
  ['no paint', svg('<path fill="none" d="M0 0L9 9H0"/>'), 'no filled shape and no stroke'],
  ['a cycle', svg('<g id="a"><use href="#a"/></g>'), 'refers to itself'],
  ['deep nesting', svg(`${'<g>'.repeat(20_000)}${'</g>'.repeat(20_000)}`), 'limit of 200'],
  [
    'entities that multiply',
    `<!DOCTYPE svg [<!ENTITY e0 "xxxxxxxx">${doubling((i, j) => `<!ENTITY e${i} "&e${j};&e${j};">`)}]>${CLEAN}`,
    'too much text',
  ],
  ['damaged gzip', gzipSync(CLEAN).subarray(0, 40), 'damaged or cut off'],
])('%s is refused with its cause', (_, file, cause) => {
  expect(() => read(file)).toThrow(cause);
});
