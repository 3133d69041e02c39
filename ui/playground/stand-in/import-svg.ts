import type * as Figma from '@figma/plugin-typings/plugin-api-standalone';
import { parseCssColour } from '../../../worker/colour/css';
import { readSvg } from '../../../worker/formats/svg/read';
import { lengthOf, opacityOf } from '../../../worker/formats/svg/values';
import { translation } from '../../../worker/geometry/matrix';
import { formatPath, transformPath } from '../../../worker/geometry/path';
import { normalised } from './geometry';
import type { Scene } from './scene';
import { solid } from './state';

/** Makes a frame of vectors. Unlike Figma's importer it knows flat colours only; other paints turn grey. */
export function importSvg(scene: Scene, text: string): string {
  const { canvas, shapes } = readSvg(text);
  const frame = scene.add('FRAME', scene.page, { ...canvas, fills: [] });
  for (const { path, matrix, style, opacity, element } of shapes) {
    const paints = (value: string | undefined, share: string | undefined): Figma.Paint[] => {
      if (value === undefined || value === 'none') return [];
      const [r, g, b, a] = parseCssColour(
        /^currentcolor$/i.test(value) ? (style.color ?? 'black') : value,
      ) ?? [0.6, 0.6, 0.6, 1];
      return [{ ...solid(r, g, b), opacity: a * opacityOf(share) }];
    };
    const fills = paints(style.fill ?? 'black', style['fill-opacity']);
    const drawn = transformPath(matrix, path).map(({ curves, isClosed }) => ({
      curves,
      isClosed: isClosed || fills.length > 0,
    }));
    const windingRule = style['fill-rule'] === 'evenodd' ? 'EVENODD' : 'NONZERO';
    const { paths, box } = normalised([{ windingRule, data: formatPath(drawn) }]);
    scene.add('VECTOR', frame, {
      name: element.attributes.id ?? 'Vector',
      paths,
      width: box.width,
      height: box.height,
      matrix: translation(box.x, box.y),
      opacity,
      fills,
      strokes: paints(style.stroke, style['stroke-opacity']),
      strokeWeight:
        (lengthOf(style['stroke-width'], 1) ?? 1) *
        Math.sqrt(Math.abs(matrix[0] * matrix[3] - matrix[1] * matrix[2])),
      constraints: { horizontal: 'SCALE', vertical: 'SCALE' },
    });
  }
  return frame;
}
