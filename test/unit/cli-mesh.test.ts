import { encode } from 'fast-png';
import jpeg from 'jpeg-js';
import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { decodePicture } from '../../worker/cli/decode-picture';
import { encodePng } from '../../worker/formats/png';
import { meshesToSvg } from '../../worker/formats/svg/write-meshes';
import { blankPixels } from '../../worker/raster/pixels';
import { drawSvg, readPng, svg, workspace } from '../support/files';
import { drawMeshes, openFile, wavyGrid } from '../support/meshes-for-files';
import { pageWith, square } from '../support/pdf-files';
import { errorsOf, everywhere, insideOf, pixelAt } from '../support/pictures';
import { pictureOf } from '../support/scene-picture';

const SHAPE = svg(
  '<linearGradient id="g"><stop stop-color="#f43"/><stop offset="1" stop-color="#26e"/></linearGradient><path fill="url(#g)" d="M10 10H90Q40 40 50 90H10Z"/>',
);
const { pixels: PICTURE } = pictureOf(48, (u, v) => [255 * u * u, 128 + 100 * Math.sin(4 * v), 80, 255]);

/** A PNG whose header gives another size than its pixels have. */
function misstated(png, side) {
  const file = Buffer.from(png);
  for (const at of [16, 20]) file.writeUInt32BE(side, at);
  return file;
}

describe('isoline mesh', () => {
  test('--corners gives rows and columns that follow the shape, and says where they cannot', () => {
    const { isoline, read } = workspace({
      'disc.svg': svg('<circle cx="50" cy="50" r="40"/>'),
      'ring.svg': svg('<circle cx="50" cy="50" r="40" fill="none" stroke="#000" stroke-width="9"/>'),
    });
    const flags = ['--rows', '1', '--columns', '2', '--out-dir', '.', '--corners'];
    const { status, stderr } = isoline('mesh', 'disc.svg', 'ring.svg', ...flags, '50,0 100,50 50,100 0,50');
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(/^[^\n]*ring.svg.*cannot go round a hole[^\n]*\n$/),
    ]);
    const points = JSON.parse(read('disc.json')).meshes[0].vertices.map(
      ({ x, y }) => `${Math.round(x)},${Math.round(y)}`,
    );
    expect(points.sort()).toEqual(['10,50', '22,78', '50,10', '50,90', '78,22', '90,50']);
    expect(isoline('mesh', 'disc.svg', ...flags, '1,2 3').stderr).toMatch(/--corners takes four points/);
  });

  test('converts shapes and pictures, which render draws again', () => {
    const { isoline, read } = workspace({ 'SHAPE.SVGZ': gzipSync(SHAPE), 'picture.PNG': encodePng(PICTURE) });
    const { status, stderr, reports } = isoline(
      'mesh',
      'SHAPE.SVGZ',
      'picture.PNG',
      '--out-dir',
      'new/folder',
      '--json',
    );
    expect([status, stderr]).toEqual([0, '']);
    expect(reports).toMatchObject([
      { input: 'SHAPE.SVGZ', folds: 0 },
      { input: 'picture.PNG', folds: 0 },
    ]);
    isoline('render', 'new/folder/SHAPE.json', 'new/folder/picture.json', '--out-dir', '.', '--no-clip');
    // Six levels is 32 dB. Colour lies flat at a mesh's points, so it cannot follow a ramp exactly.
    expect(errorsOf(readPng(read('SHAPE.png')), insideOf(drawSvg(SHAPE))).mean).toBeLessThan(6);
    expect(errorsOf(readPng(read('picture.png')), everywhere(PICTURE)).mean).toBeLessThan(2);
  });

  test('keeps to the rows, columns and samples asked for', () => {
    const { isoline } = workspace({ 'shape.svg': SHAPE });
    const [report] = isoline(
      'mesh',
      'shape.svg',
      '-o',
      'out.json',
      '--rows',
      '2',
      '--columns',
      '4',
      '--samples',
      '60',
      '--json',
    ).reports;
    expect(report.faces).toBe(8);
    expect(report.samples).toBeLessThanOrEqual(60);
  });

  test('each bad input costs one line, and the others go on', () => {
    const files = {
      'cut.png': encodePng(PICTURE).subarray(0, 200),
      'huge.png': misstated(encodePng(PICTURE), 9000),
      'swollen.png': misstated(encodePng(blankPixels(500, 500)), 4),
      'words.svg': svg('<text>Hi</text>'),
      'shape.svg': SHAPE,
    };
    const { status, stderr, reports } = workspace(files).isoline(
      'mesh',
      ...Object.keys(files),
      '--out-dir',
      'out',
      '--json',
    );
    expect([status, reports.map(({ input }) => input)]).toEqual([1, ['shape.svg']]);
    expect(stderr.trim().split('\n')).toEqual(
      [
        /^cut.png: .*damaged/,
        /^huge.png: .*64 megapixels/,
        /^swollen.png: .*damaged/,
        /^words.svg: .*to outlines/,
      ].map((line) => expect.stringMatching(line)),
    );
  });
});

describe('isoline render', () => {
  const document = wavyGrid(1, 2, 2);
  const FILES = {
    'mesh.svg': meshesToSvg(document),
    'plain.svg': SHAPE,
    'art.AI': pageWith(square('/DeviceGray', [[0], [0], [99], [99]])),
  };

  test('draws at a scale, and warns of a file with no mesh', () => {
    const { isoline, read, at } = workspace(FILES);
    const { status, stderr, reports } = isoline(
      'render',
      ...Object.keys(FILES),
      '--out-dir',
      '.',
      '--scale',
      '1,5',
      '--json',
    );
    expect([status, reports.map(({ faces }) => faces)]).toEqual([0, [4, 0, 1]]);
    expect(stderr).toMatch(/^plain.svg: warning: .*no mesh in use.*\n$/);
    expect(fs.existsSync(at('plain.png'))).toBe(false);
    expect(errorsOf(readPng(read('mesh.png')), everywhere(drawMeshes(document, 1.5))).mean).toBeLessThan(0.5);
  });

  test('writes a mesh as PDF, and as paths', () => {
    const { isoline, read } = workspace(FILES);
    isoline('render', 'mesh.svg', '-o', 'out.pdf');
    expect(openFile(read('out.pdf')).meshes[0].faces).toHaveLength(4);
    const [{ layers }] = isoline(
      'render',
      'mesh.svg',
      '-o',
      'out.svg',
      '--paths',
      '--quality',
      '0',
      '--json',
    ).reports;
    expect(layers).toBeGreaterThan(4);
    expect(errorsOf(drawSvg(read('out.svg')), insideOf(drawMeshes(document))).mean).toBeLessThan(5);
  });

  test.each([
    [['-o', 'out.png', '--scale', '200'], 'limit of 16,384'],
    [['-o', 'mesh.svg'], 'would overwrite the input'],
  ])('%j is refused, and changes nothing', (flags, cause) => {
    const { isoline, at, read } = workspace(FILES);
    expect(isoline('render', 'mesh.svg', ...flags)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(cause),
    });
    expect([fs.readdirSync(at('.')).length, String(read('mesh.svg'))]).toEqual([3, FILES['mesh.svg']]);
  });
});

describe('pictures', () => {
  test.each([
    ['grey', { channels: 1, data: Uint8Array.of(0, 90) }, [90, 90, 90, 255]],
    ['grey and alpha', { channels: 2, data: Uint8Array.of(0, 0, 90, 7) }, [90, 90, 90, 7]],
    ['16 bits', { channels: 3, depth: 16, data: Uint16Array.of(0, 0, 0, 257, 514, 65535) }, [1, 2, 255, 255]],
    [
      'a palette',
      {
        channels: 1,
        data: Uint8Array.of(0, 1),
        palette: [
          [0, 0, 0],
          [9, 8, 7],
        ],
      },
      [9, 8, 7, 255],
    ],
  ])('a PNG with %s is read', async (_, image, wanted) => {
    expect(
      pixelAt(await decodePicture(encode({ width: 2, height: 1, ...image }), expect.fail), 1, 0),
    ).toEqual(wanted);
  });

  // The corner in which EXIF shows the stored top left one.
  test.each([
    [1, 0, 0],
    [2, 1, 0],
    [3, 1, 1],
    [4, 0, 1],
    [5, 0, 0],
    [6, 1, 0],
    [7, 1, 1],
    [8, 0, 1],
  ])('a JPEG of orientation %i is turned upright', async (orientation, right, bottom) => {
    const data = Buffer.alloc(4 * 32 * 16).map((_, i) => ((i >> 2) % 32 < 8 && i >> 2 < 32 * 8 ? 255 : 0));
    const plain = jpeg.encode({ width: 32, height: 16, data }, 90).data;
    const exif = Buffer.from(
      `ffe100224578696600004d4d002a0000000800010112000300000001000${orientation}000000000000`,
      'hex',
    );
    const pixels = await decodePicture(
      Buffer.concat([plain.subarray(0, 2), exif, plain.subarray(2)]),
      expect.fail,
    );
    expect(pixels.width).toBe(orientation < 5 ? 32 : 16);
    expect(pixelAt(pixels, right * (pixels.width - 1), bottom * (pixels.height - 1))[0]).toBeGreaterThan(240);
  });
});
