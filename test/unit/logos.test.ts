// Artwork of several shapes on the command line.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { contourCommand } from '../../worker/cli/contour';
import { meshCommand } from '../../worker/cli/mesh';
import { renderCommand } from '../../worker/cli/render';
import { readMeshFile } from '../../worker/formats/read-file';
import { drawPdf, drawSvg, hasCommand, hasSharedData, sharedData, svg, workspace } from '../support/files';
import { gap } from '../support/meshes';
import { pixelAt } from '../support/pictures';
import { run } from '../support/run-command';
import { countMisread, premultiplied } from '../support/svg-layers';

const misread = (picture, text) => countMisread(premultiplied(picture), premultiplied(drawSvg(text)));
const silhouette = ({ width, height, data }) => ({
  width,
  height,
  data: data.map((value, i) => (i % 4 === 3 ? value : 0)),
});
const leastAlpha = (picture, from, to) =>
  Math.min(
    ...picture.data.filter(
      (_, i) => i % 4 === 3 && [(i >> 2) % 100, Math.floor(i / 400)].every((at) => at >= from && at < to),
    ),
  );

const SMILEY = svg(
  '<circle id="face" cx="50" cy="50" r="47" fill="#2a7"/><path d="M28 28h12v15H28zM60 28h12v15H60z" fill="#123"/><path d="M28 65H72L50 80Z" fill="#fff"/>',
);
const CROSS = svg(
  '<circle cx="50" cy="50" r="45" fill="#d33"/><path d="M42 22h16v20h20v16H58v20H42V58H22V42h20z" fill="#fff"/>',
);
const HALVES = svg(
  '<path fill="#37b" d="M5 5V55C35 15 60 85 95 40V5Z"/><path fill="#e83" d="M5 95V55C23 31 39.2 46.6 56.84 53.2C68.6 57.6 81 58 95 40V95Z"/>',
);
const STROKES = svg(
  '<path d="M15 75L40 25l18 32 8-12 18 30z" fill="none" stroke="currentColor" stroke-width="8" stroke-linejoin="round"/>',
);
const MASKED = svg(
  '<mask id="m" mask-type="alpha"><path d="M50 5L95 50L50 95L5 50Z" fill="#D9D9D9"/></mask><g mask="url(#m)"><rect width="100" height="100" fill="#27c"/></g>',
);
const FADE = '<linearGradient id="g"><stop stop-color="#fff"/><stop offset="1"/></linearGradient>';
const PAIR =
  '<rect x="10" y="10" width="50" height="50" fill="red"/><circle cx="60" cy="60" r="28" fill="blue"';

test.each([
  ['shapes inside shapes', SMILEY],
  ['shapes that share a curve', HALVES],
  ['strokes alone', STROKES],
  ['a mask of plain shapes', MASKED],
  [
    'a stroke under its fill',
    svg('<circle cx="50" cy="50" r="30" fill="gold" stroke="navy" stroke-width="20" paint-order="stroke"/>'),
  ],
  ['a faded group', svg(`<g opacity=".5">${PAIR}/></g>`)],
  ['a faded group of translucent shapes', svg(`<g opacity=".7">${PAIR} fill-opacity=".5"/></g>`)],
  [
    'a mask that fades',
    svg(
      `${FADE}<mask id="m"><rect width="100" height="100" fill="url(#g)"/></mask><g mask="url(#m)">${PAIR}/></g>`,
    ),
  ],
  [
    'a gradient with a hard stop',
    svg(
      '<linearGradient id="g" y2="1"><stop offset=".5" stop-color="red"/><stop offset=".5" stop-color="blue"/><stop offset="1"/></linearGradient><rect width="90" height="90" fill="url(#g)"/>',
    ),
  ],
  [
    'a pattern',
    svg(
      `${FADE}<pattern id="p" width="1" height="1"><rect width="80" height="80" fill="url(#g)"/></pattern><circle cx="50" cy="50" r="40" fill="url(#p)"/>`,
    ),
  ],
  [
    'a slit that outlining a stroke has left',
    svg(
      '<path d="M10 30C0 40 5 50 10 55L20 45L10.004 55.004C30 80 70 80 90 55C100 40 90 25 80 35C60 55 40 55 25 35C20 28 15 25 10 30Z"/>',
    ),
  ],
])('mesh keeps the look of %s', async (_, text) => {
  const { picture, said, report } = await run(meshCommand, text, 'png');
  expect([misread(picture, text), said, report.folds]).toEqual([0, '', 0]);
});

test('mesh makes one flat mesh for each shape, in paint order, or one for all', async () => {
  const { meshes } = (await run(meshCommand, SMILEY, 'json')).document;
  const coloursOf = ({ faces }) => [
    ...new Set(
      faces.flatMap(({ corners }) =>
        corners.map(({ colour }) => colour.map((c) => Math.round(15 * c)).join()),
      ),
    ),
  ];
  expect(meshes.map(coloursOf)).toEqual([['2,10,7,15'], ['1,2,3,15'], ['15,15,15,15']]);
  expect(meshes[0].name).toBe('face');
  expect((await run(meshCommand, SMILEY, 'json', { shapes: 'union' })).document.meshes).toHaveLength(1);
});

test('one mesh for all keeps to Figma’s masks and to variables too', async () => {
  const text = MASKED.replace('mask-type="alpha"', 'style="mask-type:alpha"').replace(
    '#27c',
    'var(--x, #27c)',
  );
  expect(misread((await run(meshCommand, text, 'png', { shapes: 'union' })).picture, MASKED)).toBe(0);
});

test.skipIf(!hasSharedData)('a shape that only a polygon can mesh keeps its curves’ look', async () => {
  const text = fs.readFileSync(sharedData('logos/nvidia-wordmark-dark.svg'), 'utf8');
  expect(misread((await run(meshCommand, text, 'png')).picture, text)).toBe(0);
});

test('a round stroke is meshed along curves, not along its many chords', async () => {
  const ring = svg('<circle cx="50" cy="50" r="35" fill="none" stroke="red" stroke-width="12"/>');
  expect((await run(meshCommand, ring, 'json')).report.faces).toBeLessThan(50);
});

test('--samples bounds all the meshes together, and flat shapes get no grids', async () => {
  const text = svg(
    `${FADE}<rect width="100" height="100" fill="url(#g)"/><circle cx="50" cy="50" r="20" fill="red"/>`,
  );
  const { report, document } = await run(meshCommand, text, 'json', { samples: '400' });
  expect(report.samples).toBeLessThanOrEqual(400);
  expect(report.error).toBeLessThan(2);
  expect(document.meshes.map(({ faces }) => faces.some(({ grid }) => grid))).toEqual([true, false]);
});

test.each([
  ['mesh', meshCommand, 'png', {}],
  ['contour', contourCommand, 'png', {}],
  ['contour, as vectors', contourCommand, 'svg', {}],
  ['contour in bands', contourCommand, 'svg', { bands: '4' }],
  ['contour for each', contourCommand, 'png', { shapes: 'each' }],
  ['contour for each, as vectors', contourCommand, 'svg', { shapes: 'each' }],
])('%s shows no hairline where shapes abut', async (_, command, format, flags) => {
  expect(leastAlpha((await run(command, HALVES, format, flags)).picture, 6, 94)).toBeGreaterThan(250);
});

test.each([
  ['strokes alone', STROKES],
  ['a mask', MASKED],
])('contour covers what shows of %s', async (_, text) => {
  const { picture, said } = await run(contourCommand, text, 'png');
  expect([countMisread(silhouette(picture), silhouette(drawSvg(text))), said]).toEqual([0, '']);
});

test('the union warns when it swallows a shape, and only then', async () => {
  expect((await run(contourCommand, CROSS, 'json')).said).toMatch(/--shapes each.*--knock-out '#ffffff'/);
  expect((await run(contourCommand, CROSS, 'json', { shapes: 'union' })).said).toBe('');
  expect((await run(contourCommand, CROSS.replace('#fff', '#d33'), 'json')).said).toBe('');
  const { said, report } = await run(contourCommand, HALVES, 'json');
  expect([said, Math.round(report.depth)]).toEqual(['', 45]);
});

test('--knock-out cuts holes, which later shapes may fill again', async () => {
  const text = CROSS.replace('</svg>', '<circle cx="50" cy="50" r="4"/></svg>');
  const { picture, said } = await run(contourCommand, text, 'png', { 'knock-out': 'white' });
  expect([15, 30, 50].map((x) => pixelAt(picture, x, 50)[3])).toEqual([255, 0, 255]);
  expect(said).toBe('');
  expect((await run(contourCommand, CROSS, 'json', { 'knock-out': 'blue' })).said).toContain(
    'has #dd3333, #ffffff',
  );
  expect((await run(contourCommand, STROKES, 'json', { 'knock-out': 'black' })).said).toContain(
    'leaves nothing',
  );
});

test('--shapes each follows the visible part of each shape, and its JSON draws the same again', async () => {
  const text = svg('<circle cx="50" cy="50" r="48" fill="red"/><circle cx="50" cy="50" r="20" fill="blue"/>');
  const flags = { shapes: 'each', stops: '#000,#fff', space: 'srgb' };
  const { picture } = await run(contourCommand, text, 'png', flags);
  for (const x of [5, 16, 25, 35, 45]) {
    const radius = Math.hypot(x + 0.5 - 50, 0.5);
    const share = radius < 20 ? 1 - radius / 20 : 1 - Math.abs(radius - 34) / 14;
    expect(Math.abs(pixelAt(picture, x, 50)[0] - 255 * share), `x ${x}`).toBeLessThan(4);
  }
  const { content, document } = await run(contourCommand, text, 'json', flags);
  expect(document.version).toBe(2);
  expect(countMisread((await run(renderCommand, content, 'png')).picture, picture)).toBe(0);
});

const FLAG = svg(
  '<linearGradient id="g"><stop stop-color="#fd0"/><stop offset="1" stop-color="#f40"/></linearGradient>' +
    '<path d="M10 10H50V90H10Z" fill="#2a7"/><path d="M50 10H90V90H50Z" fill="url(#g)"/>' +
    '<path d="M10 96H90" stroke="#00f" stroke-width="4" stroke-opacity="0.5"/>',
);
const BEVEL = { shapes: 'each', 'light-only': true, depth: '4', profile: 'round' };

test('light alone on shapes that touch leaves their colours, as vectors too', async () => {
  const { picture, said } = await run(contourCommand, FLAG, 'svg', BEVEL);
  for (const x of [30, 70])
    expect(gap(pixelAt(picture, x, 50), pixelAt(drawSvg(FLAG), x, 50))).toBeLessThan(3);
  // The stroke is kept with the rest.
  expect(said).toBe('');
});

test.skipIf(!hasCommand('pdftoppm'))('a PDF keeps the artwork that a gradient lies over', async () => {
  const { content, said } = await run(contourCommand, FLAG, 'pdf', BEVEL);
  const [picture, wanted] = [drawPdf(content), drawSvg(FLAG, 1, 'white')];
  for (const place of [
    [30, 50],
    [60, 50],
    [80, 50],
    [50, 96],
  ])
    expect(gap(pixelAt(picture, ...place), pixelAt(wanted, ...place))).toBeLessThan(5);
  expect(said).toBe('');
});

test.each(['png', 'svg', ...(hasCommand('pdftoppm') ? ['pdf'] : [])])(
  '--overhang makes room in a %s for a border round a logo that fills its canvas',
  async (format) => {
    const text = svg('<path d="M0 0H100V100H0Z" fill="#00f"/><path d="M0 0H9V9H0Z" fill="#0f0"/>');
    const flags = { side: 'outside', reach: '10', stops: 'red', over: true, shapes: 'union', overhang: true };
    const { content, said, picture = drawPdf(content) } = await run(contourCommand, text, format, flags);
    expect([picture.width, picture.height, said]).toEqual([120, 120, '']);
    const colours = [
      [2, 60],
      [117, 60],
      [12, 12],
      [107, 107],
    ].map((place) => pixelAt(picture, ...place).slice(0, 3));
    expect(colours).toEqual([
      [255, 0, 0],
      [255, 0, 0],
      [0, 255, 0],
      [0, 0, 255],
    ]);
  },
);

test('one colour is a flat ramp', async () => {
  const { picture } = await run(contourCommand, CROSS, 'png', { stops: '#f0b93c' });
  for (const x of [8, 50]) expect(gap(pixelAt(picture, x, 50), [240, 185, 60, 255])).toBeLessThan(2);
});

test('strokes are said to be left out only when no effect is on them', () => {
  const { isoline } = workspace({ 'in.svg': FLAG });
  const said = (...flags) => isoline('contour', 'in.svg', '-o', 'out.json', ...flags).stderr;
  expect([said(), said('--and', '--on', 'stroke')]).toEqual([expect.stringContaining('Left out'), '']);
});

test('a choice by language is warned of', async () => {
  const text = svg(
    '<switch><rect systemLanguage="zz" width="100" height="100"/><circle cx="50" cy="50" r="20"/></switch>',
  );
  const { said, report } = await run(contourCommand, text, 'json');
  expect([Math.round(report.depth), said]).toEqual([20, expect.stringContaining('language')]);
});

test('it is said when every mesh lies outside the page, in SVG and in PDF', async () => {
  const fileAt = (x) => svg(`<rect x="${x}" y="10" width="80" height="80" fill="red"/>`);
  expect((await run(meshCommand, fileAt(-90), 'json')).said).toContain('outside the page');
  for (const format of ['svg', 'pdf']) {
    const notesAt = async (x) => {
      const { content } = await run(meshCommand, fileAt(x), format);
      return [...readMeshFile(content, { page: 1, keepsArtwork: false }).notes];
    };
    expect([await notesAt(-90), await notesAt(-70)]).toEqual([['Every mesh lies outside the page.'], []]);
  }
});
