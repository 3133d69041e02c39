import { describe, expect, test } from 'vitest';
import { paintOf } from '../../plugin/art-paints';
import { filled, group, polygonPath } from '../../worker/artwork/build';
import { kindOf } from '../../worker/artwork/fills/fills';
import { colourAt } from '../../worker/colour/ramp';
import { artworkToPdf } from '../../worker/formats/pdf/write-artwork';
import { artworkToSvg } from '../../worker/formats/svg/write-artwork';
import { drawPdf, drawSvg, hasCommand } from '../support/files';
import { errorsOf, overWhite } from '../support/pictures';

const CANVAS = { width: 120, height: 70 };
const BOX = polygonPath([[10, 5, 110, 5, 110, 65, 10, 65]], 0);
const stops = [
  { position: 0, colour: [1, 0, 0, 1] },
  { position: 0.4, colour: [0, 0.8, 0.2, 1] },
  { position: 1, colour: [0, 0, 1, 1] },
];
const FILLS = {
  solid: { kind: 'solid', colour: [0.2, 0.4, 0.6, 1] },
  linear: { kind: 'linear', from: [20, 10], to: [90, 60], stops },
  radial: { kind: 'radial', centre: [0, 20], inner: 30, outer: 100, stops },
};
const FADE = {
  kind: 'linear',
  from: [0, 15],
  to: [0, 55],
  stops: [0, 1].map((position) => ({ position, colour: [1, 1, 1, position] })),
};

describe.each(Object.values(FILLS))('a $kind fill under a fading mask', (fill) => {
  const art = group('', [filled(BOX, [fill])], filled(BOX, [FADE]));
  const wanted = (x, y) => {
    if (x < 12 || x > 108 || y < 7 || y > 63) return undefined;
    const alpha = Math.min(1, Math.max(0, (y - 15) / 40));
    return [...kindOf(fill).colourAt(fill, x, y).slice(0, 3), alpha].map((value) => 255 * value);
  };

  test('is the same in resvg', () => {
    expect(errorsOf(drawSvg(artworkToSvg(art, CANVAS)), wanted).worst).toBeLessThan(3);
  });

  test.skipIf(!hasCommand('pdftoppm'))('is the same in poppler', () => {
    const onWhite = (x, y) => wanted(x / 4, y / 4) && overWhite(wanted(x / 4, y / 4));
    expect(errorsOf(drawPdf(artworkToPdf(art, CANVAS), 4), onWhite, 3).worst).toBeLessThan(5);
  });
});

test.each([
  ['linear', (u) => u],
  ['radial', (u, v) => 2 * Math.hypot(u - 0.5, v - 0.5)],
])('a %s fill is the same by Figma’s formula', (kind, positionAt) => {
  const { gradientTransform, gradientStops } = paintOf(filled(BOX, [FILLS[kind]]).fills[0], BOX.box);
  const ramp = gradientStops.map(({ position, color: { r, g, b, a } }) => ({
    position,
    colour: [r, g, b, a],
  }));
  for (let x = 10; x <= 110; x += 10) {
    const y = 5 + ((7 * x) % 60);
    const [u, v] = gradientTransform.map(([a, b, c]) => (a * (x - 10)) / 100 + (b * (y - 5)) / 60 + c);
    const wanted = kindOf(FILLS[kind]).colourAt(FILLS[kind], x, y);
    expect(colourAt(ramp, positionAt(u, v))).toEqual(wanted.map((value) => expect.closeTo(value, 9)));
  }
});
