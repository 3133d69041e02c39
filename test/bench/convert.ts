import { parseOutline } from '../../worker/geometry/outline';
import { convertShape } from '../../worker/layout/convert';
import { FIGURES } from '../support/figures';
import { textPath } from '../support/glyphs';
import { roughCoast, smoothBlob, toPathData } from '../support/outlines';
import { pictureOf } from '../support/scene-picture';
import { median, medianMs } from './timing';

/** A gradient of three stops. */
const paint = pictureOf(256, (u, v) => [255 - 200 * Math.abs(u + v - 1), 60 + 70 * (u + v), 200 * v, 255]);

/** Single glyphs in the outline layout, against the 50 ms in which an answer feels immediate. */
export function convert() {
  const rows = ['Inter', 'Pacifico'].map((family) => {
    const times = [...'BGQRSWaegks8&@'].map((glyph) => {
      const outline = parseOutline([{ data: textPath(glyph, 200, family), rule: 'nonzero' }]);
      return medianMs(() => convertShape(outline, { kind: 'outline', detail: 0.25 }, paint), 5);
    });
    return [
      family,
      { glyphs: times.length, medianMs: median(times), slowestMs: Math.max(...times), targetMs: 50 },
    ];
  });
  // A step of dragging a corner is one such conversion.
  const followed = ['circle', 'heart', 'bubble', 'leaf', 'S'].map((name) => {
    const outline = parseOutline([{ data: FIGURES[name], rule: 'nonzero' }]);
    return medianMs(() => convertShape(outline, { kind: 'follow', rows: 4, columns: 4 }, paint), 5);
  });
  return {
    ...Object.fromEntries(rows),
    'rows and columns': {
      glyphs: followed.length,
      medianMs: median(followed),
      slowestMs: Math.max(...followed),
      targetMs: 50,
    },
  };
}

/** Ten times the outline should take at most 15 times as long. */
export function convertGrowth() {
  const rows = Object.entries({ coast: roughCoast, blob: smoothBlob }).map(([name, ringsOf]) => {
    const [small, middling, large] = [100, 1000, 10_000].map((count) => {
      const outline = parseOutline([{ data: toPathData(ringsOf(count)), rule: 'evenodd' }]);
      return medianMs(() => convertShape(outline, { kind: 'outline', detail: 0.25 }, paint), 5);
    });
    const growth = Math.max(middling / small, large / middling);
    return [name, { '100 points': small, '1,000': middling, '10,000': large, growth, target: 15 }];
  });
  return Object.fromEntries(rows);
}
