import { describe, expect, test } from 'vitest';
import { flawOf } from '../../worker/document/mesh-checks';
import { scaling } from '../../worker/geometry/matrix';
import { formatOutline, parseOutline, transformOutline } from '../../worker/geometry/outline';
import { convertShape } from '../../worker/layout/convert';
import { colourIn, extendPaint } from '../../worker/raster/paint-sampler';
import { surfaceOf } from '../../worker/surface/create-surface';
import { drawSvg, hasSharedData, readJsonLines, sharedData, svg } from '../support/files';
import { textPath } from '../support/glyphs';
import { drawMeshes } from '../support/meshes-for-files';
import { errorsOf, pixelAt } from '../support/pictures';
import { pictureOf } from '../support/scene-picture';

const CANVAS = { width: 100, height: 100 };
const rampAt = (u, v) => [250 - 200 * u, 40 + 100 * v, 30 + 100 * (u + v), 255];
const RAMP = pictureOf(100, rampAt);
const outlineOf = (data, rule = 'nonzero') => parseOutline([{ data, rule }]);
const OUTLINE = { kind: 'outline', detail: 0.25 };

/** Sound, unfolded, and filling what resvg fills, without the help of its clip. */
function expectToFill(mesh, outline, levels = 3) {
  expect(flawOf(mesh)).toBeUndefined();
  expect(surfaceOf(mesh, 0).foldedFaces()).toEqual([]);
  const wanted = drawSvg(
    svg(
      formatOutline(outline)
        .map(({ data, rule }) => `<path d="${data}" fill-rule="${rule}"/>`)
        .join(''),
    ),
  );
  const { mean, worst } = errorsOf(drawMeshes({ meshes: [mesh], canvas: CANVAS }, 1, 'ignore'), (x, y) => {
    const alpha = wanted.data[4 * (100 * (y | 0) + (x | 0)) + 3];
    return alpha === 255 ? rampAt(x / 100, y / 100) : alpha === 0 ? [0, 0, 0, 0] : undefined;
  });
  expect(mean).toBeLessThan(levels);
  // resvg samples each pixel at four heights, so it can miss a quarter of one.
  expect(worst).toBeLessThan(64);
}

describe('the outline layout', () => {
  test.each([
    ['a disc', outlineOf('M10 50A40 40 0 0 0 90 50A40 40 0 0 0 10 50Z')],
    ['a frame and an island', outlineOf('M5 5H95V95H5Z M20 20H80V80H20Z M40 40H60V60H40Z', 'evenodd')],
    ['a star that crosses itself', outlineOf('M50 5L78 92L5 38H95L22 92Z')],
    ['squares that touch at a corner', outlineOf('M10 10H50V90H90V50H10Z')],
    ['a crescent', outlineOf('M50 5A45 45 0 0 0 50 95A60 60 0 0 1 50 5Z')],
    ...[...'B&g'].map((glyph) => [`Inter's ${glyph}`, outlineOf(textPath(glyph, 80))]),
    ...[...'Pk8'].map((glyph) => [`Pacifico's ${glyph}`, outlineOf(textPath(glyph, 80, 'Pacifico', 10))]),
  ])('fills %s with few faces of few sides', (_, outline) => {
    const mesh = convertShape(outline, OUTLINE, RAMP);
    expectToFill(mesh, outline);
    // A stroke has a face on each side of its spine.
    expect(mesh.faces.length).toBeLessThanOrEqual(60);
    expect(Math.max(...mesh.faces.map(({ corners }) => corners.length))).toBeLessThanOrEqual(6);
  });

  test.skipIf(!hasSharedData)('fills real artwork, and an outline with a whisker', () => {
    const shapes = readJsonLines(sharedData('shapes/real.jsonl')).filter(
      ({ id }, i) => i % 40 === 0 || id === 'pacifico/u50',
    );
    for (const { d, fillRule } of shapes) {
      const outline = transformOutline(scaling(0.5), outlineOf(d, fillRule));
      expectToFill(convertShape(outline, OUTLINE, RAMP), outline);
    }
  });

  test('more detail gives more points to colour', () => {
    const counts = [0, 0.5, 1].map(
      (detail) =>
        convertShape(outlineOf('M5 5H95V95H5Z'), { kind: 'outline', detail }, [1, 0, 0, 1]).vertices.length,
    );
    expect(counts[0]).toBeLessThan(counts[1]);
    expect(counts[1]).toBeLessThan(counts[2]);
  });

  test.each(['M0 0H50', 'M0 0L50 50Z'])('refuses %s, which has no area', (data) => {
    expect(() => convertShape(outlineOf(data), OUTLINE, RAMP)).toThrow('encloses no area');
  });
});

test('the grid layout spans the bounds, and the shape clips it', () => {
  const mesh = convertShape(outlineOf('M10 10H90L10 90Z'), { kind: 'grid', rows: 2, columns: 4 }, RAMP);
  expect(mesh.faces).toHaveLength(8);
  expectToFill(mesh, outlineOf('M10 10H90V90H10Z'));
  const clipped = drawMeshes({ meshes: [mesh], canvas: CANVAS });
  expect([pixelAt(clipped, 30, 30)[3], pixelAt(clipped, 70, 70)[3]]).toEqual([255, 0]);
});

describe('the lines layout', () => {
  const network = (regions) => ({
    kind: 'lines',
    network: {
      points: [
        [10, 10],
        [50, 10],
        [90, 10],
        [90, 90],
        [50, 90],
        [10, 90],
      ],
      segments: [
        ...[
          [0, 1],
          [2, 1],
          [2, 3],
          [3, 4],
          [5, 4],
          [5, 0],
        ].map((ends) => [...ends, 0, 0, 0, 0]),
        [1, 4, 15, 25, 15, -25],
      ],
      regions,
    },
  });
  const [LEFT, RIGHT] = [
    [0, 6, 4, 5],
    [6, 3, 2, 1],
  ].map((loop) => ({ loops: [loop], rule: 'nonzero' }));
  const BOX = outlineOf('M10 10H90V90H10Z');

  test('makes a face of each region, whichever way its segments run', () => {
    const mesh = convertShape(BOX, network([LEFT, RIGHT]), RAMP);
    expect([mesh.faces.length, mesh.edges.length]).toEqual([2, 7]);
    // Six levels is 32 dB. Colour lies flat at each point, and here there are only six.
    expectToFill(mesh, BOX, 6);
  });

  test('keeps the fills, parted by the curved line', () => {
    const mesh = convertShape(
      BOX,
      network([
        { ...LEFT, colour: [1, 0, 0, 1] },
        { ...RIGHT, colour: [0, 0, 1, 1] },
      ]),
      RAMP,
    );
    const picture = drawMeshes({ meshes: [mesh], canvas: CANVAS });
    expect([pixelAt(picture, 58, 50), pixelAt(picture, 64, 50)]).toEqual([
      [255, 0, 0, 255],
      [0, 0, 255, 255],
    ]);
  });

  test('says what to do when there is no region', () => {
    expect(() => convertShape(BOX, network([]), RAMP)).toThrow('no filled regions');
  });
});

test.each([255, 128])('paint of alpha %i carries on outside the shape, unfaded by its rim', (alpha) => {
  // The rim is a little fainter than the outline accounts for, as another renderer may leave it.
  const inset = (u, v) => Math.floor(40 * Math.min(u, v, 1 - u, 1 - v)) - 10;
  const picture = pictureOf(40, (u, v) => [
    255,
    0,
    0,
    inset(u, v) < 0 ? 0 : inset(u, v) === 0 ? alpha - 10 : alpha,
  ]);
  const paint = extendPaint(picture, outlineOf('M10 10H30V30H10Z'));
  for (const [x, y] of [
    [10, 10],
    [30, 20],
    [0, 39],
  ])
    expect(colourIn(paint, x, y)).toEqual([1, 0, 0, alpha / 255]);
});
