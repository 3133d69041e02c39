/** A layer's geometry as the sandbox sends it, made ready for forms. */
import { strokeShape } from '../contour/stroke-shape';
import type { CentreLine } from '../document/contour';
import type { Source } from '../forms/ground';
import type { Memo } from '../forms/memo';
import { parseOutline } from '../geometry/outline';
import { parsePath } from '../geometry/parse-path';
import type { FilledPath } from '../geometry/path';

export interface LayerStroke {
  /** The area that it covers. For a stroke inside or outside, a centred band of twice the weight. */
  paths: FilledPath[];
  align: 'centre' | 'inside' | 'outside';
  /** Without data, it follows the layer's outline. */
  line?: Omit<CentreLine, 'data'> & { data?: string };
}

export interface LayerOutline {
  paths: FilledPath[];
  stroke?: LayerStroke;
}

/** The same geometry gets the same key for as long as the memo knows it. */
export function sourceOf({ paths, stroke }: LayerOutline, memo: Memo): Source {
  const keyOf = (part: unknown): number =>
    memo.get(
      JSON.stringify(part),
      () => memo.made,
      () => 0,
    );
  const fill = keyOf(paths);
  return {
    keyOf: (on) => (on === 'stroke' && stroke ? `${fill} ${keyOf(stroke)}` : `${fill}`),
    outline: (on) =>
      on === 'stroke' && stroke
        ? strokeShape(parseOutline(stroke.paths), parseOutline(paths), stroke.align)
        : parseOutline(paths),
    lines() {
      if (!stroke?.line) return { lines: [], isOneSided: false };
      const { data, ...pen } = stroke.line;
      const isOneSided = stroke.align !== 'centre' && paths.length > 0;
      const path = data === undefined ? parseOutline(paths).flatMap((part) => part.path) : parsePath(data);
      return { lines: [{ ...pen, width: isOneSided ? 2 * pen.width : pen.width, path }], isOneSided };
    },
  };
}
