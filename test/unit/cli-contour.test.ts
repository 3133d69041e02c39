import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { drawPdf, drawSvg, hasCommand, readPng, svg, workspace } from '../support/files';
import { errorsOf, grey, overWhite, pixelAt } from '../support/pictures';
import { locate } from '../support/roof-check';

const ELL = [[10, 10, 90, 10, 90, 45, 50, 45, 50, 90, 10, 90]];
const FILES = { 'ell.svg': svg(`<path d="M${ELL[0].join(' ')}Z"/>`), 'bad.svg': '<svg' };
const GREY = ['--stops', '#000,#fff', '--space', 'srgb', '--depth', '20'];

/** `colourOf` takes the distance inward. */
const wanted =
  (zoom, colourOf, outside = [0, 0, 0, 0]) =>
  (x, y) => {
    const { inside, distance } = locate(ELL, x / zoom, y / zoom);
    if (distance * zoom < 1.5) return undefined;
    return inside ? colourOf(Math.min(1, distance / 20)) : outside;
  };

describe('isoline contour', () => {
  test.each([1, 5])('vectors show true distance, with no seams, at %ix', (zoom) => {
    const { isoline, read } = workspace(FILES);
    const [report] = isoline('contour', 'ell.svg', '-o', 'out.svg', '--json', ...GREY).reports;
    const { mean, worst } = errorsOf(drawSvg(read('out.svg'), zoom), wanted(zoom, grey));
    expect(mean).toBeLessThan(0.5);
    expect(worst).toBeLessThan(10);
    expect(report).toMatchObject({
      input: 'ell.svg',
      faces: 14,
      layers: String(read('out.svg')).match(/<(path|g) /g).length,
    });
  });

  test('a translucent ramp shows no spokes', () => {
    const { isoline, read } = workspace(FILES);
    isoline('contour', 'ell.svg', '-o', 'out.svg', ...GREY, '--stops', 'rgb(255 0 0 / 20%),blue');
    const errors = errorsOf(
      drawSvg(read('out.svg'), 2),
      wanted(2, (t) => [255 - 255 * t, 0, 255 * t, 51 + 204 * t]),
    );
    expect(errors.worst).toBeLessThan(10);
  });

  test('the PNG is exact inside, clear outside, and keeps its colour on the edge', () => {
    const { isoline, read } = workspace(FILES);
    isoline('contour', 'ell.svg', '-o', 'out.png', '--scale', '2.55', ...GREY, '--stops', '#fff,#000');
    const picture = readPng(read('out.png'));
    expect(
      errorsOf(
        picture,
        wanted(2.55, (t) => grey(1 - t)),
      ).worst,
    ).toBeLessThan(2);
    const [red, , , alpha] = pixelAt(picture, 25, 100);
    expect([red > 250, Math.abs(alpha - 127.5) < 1]).toEqual([true, true]);
  });

  test('mitred corners keep the inner corner square', () => {
    const { isoline, read } = workspace(FILES);
    isoline('contour', 'ell.svg', '-o', 'out.png', '--corners', 'mitre', ...GREY);
    expect(pixelAt(readPng(read('out.png')), 39, 34)[0] / 255).toBeCloseTo(10.5 / 20, 2);
  });

  test.skipIf(!hasCommand('pdftoppm'))('poppler draws the PDF alike', () => {
    const { isoline, read } = workspace(FILES);
    isoline('contour', 'ell.svg', '-o', 'out.pdf', ...GREY, '--stops', '#f004,#00f');
    const colourOf = (t) => overWhite([255 - 255 * t, 0, 255 * t, 68 + 187 * t]);
    expect(errorsOf(drawPdf(read('out.pdf'), 4), wanted(4, colourOf, grey(1))).mean).toBeLessThan(1.5);
  });

  test('a bad input costs one line, and the others go on', () => {
    const { isoline, at } = workspace(FILES);
    const { status, stderr, reports } = isoline(
      'contour',
      'bad.svg',
      'none.svg',
      'ell.svg',
      '--out-dir',
      'a/b',
      '--format',
      'png',
      '--json',
    );
    expect(status).toBe(1);
    expect(stderr.trim().split('\n')).toEqual([
      expect.stringMatching(/^bad.svg: .*not a whole SVG/),
      'none.svg: There is no such file.',
    ]);
    expect(reports.map(({ input }) => input)).toEqual(['ell.svg']);
    expect(fs.readdirSync(at('a/b'))).toEqual(['ell.png']);
  });

  test.each([
    [['--out-dir', '.'], 'would overwrite the input'],
    [[], 'Say where to write'],
    [['-o', 'x.gif'], 'not known'],
    [['-o', 'x.svg', '--stops', 'red,blu'], '"blu" is not a colour'],
    [['-o', 'x.svg', '--depth', '0'], '--depth takes a number'],
    [['-o', 'x.svg', '--corner', 'round'], "Unknown option '--corner'"],
    [['-o', 'x.png', '--scale', '200'], '16,384'],
  ])('%j is refused', (flags, cause) => {
    const { isoline, read } = workspace(FILES);
    expect(isoline('contour', 'ell.svg', ...flags)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(cause),
    });
    expect(String(read('ell.svg'))).toBe(FILES['ell.svg']);
  });

  test('has help', () => {
    expect(workspace().isoline('contour', '--help')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('--corners mitre|round'),
    });
  });
});
