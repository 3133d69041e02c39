import { readSvg } from '../../../worker/formats/svg/read';
import { lengthOf } from '../../../worker/formats/svg/values';
import { translation } from '../../../worker/geometry/matrix';
import { formatPath, transformPath } from '../../../worker/geometry/path';
import { normalised } from './geometry';
import { importPaint } from './import-paint';
import type { Scene } from './scene';

/** Makes a frame of vectors. Unlike Figma's importer it knows no clips, masks or effects. */
export function importSvg(scene: Scene, text: string): string {
  const { canvas, shapes } = readSvg(text);
  const frame = scene.add('FRAME', scene.page, { ...canvas, fills: [] });
  for (const shape of shapes) {
    const { path, matrix, style, opacity, element, fill, stroke } = shape;
    const drawn = transformPath(matrix, path).map(({ curves, isClosed }) => ({
      curves,
      isClosed: isClosed || fill !== undefined,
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
      fills: importPaint(fill, shape, box),
      strokes: importPaint(stroke, shape, box),
      strokeWeight:
        (lengthOf(style['stroke-width'], 1) ?? 1) *
        Math.sqrt(Math.abs(matrix[0] * matrix[3] - matrix[1] * matrix[2])),
      constraints: { horizontal: 'SCALE', vertical: 'SCALE' },
    });
  }
  return frame;
}
