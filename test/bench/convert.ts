import { parseOutline } from '../../worker/geometry/outline';
import { convertShape } from '../../worker/layout/convert';
import { textPath } from '../support/glyphs';
import { scenePicture } from '../support/scene-picture';
import { median, medianMs } from './timing';

/** Single glyphs in the outline layout, against the 50 ms in which an answer feels immediate. */
export function convert() {
  const paint = scenePicture(256);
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
  return Object.fromEntries(rows);
}
