/** A layer's geometry as the sandbox sends it, made ready for forms. */
import { strokeShape } from '../contour/stroke-shape';
import type { ContourDocument } from '../document/contour';
import { effectsOf } from '../document/effects';
import type { LayerStroke } from '../document/layer-stroke';
import { Ground, outlineBytes, type Source } from '../forms/ground';
import type { Memo } from '../memo';
import { boundsOf } from '../geometry/box';
import { simplify } from '../geometry/offset';
import { formatOutline, parseOutline } from '../geometry/outline';
import { parsePath } from '../geometry/parse-path';
import { formatPath, ringsToPath, type FilledPath } from '../geometry/path';
import { perimeterOf, totalArea, type Ring } from '../geometry/polygon';
import { outlineOfStroke } from '../geometry/stroke';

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

function groundOf(layer: LayerOutline, on: 'fill' | 'stroke', memo: Memo): Ground {
  const source = sourceOf(layer, memo);
  const key = source.keyOf(on);
  return new Ground(
    key,
    memo.get(key, () => source.outline(on), outlineBytes),
    memo,
  );
}

/** The area of the layer's fill or stroke. */
export const ringsOf = (...layer: Parameters<typeof groundOf>): Ring[] => groundOf(...layer).rings();

export interface Size {
  thickness: number;
  shorterSide: number;
  longerSide: number;
}

export function sizeOf(rings: readonly Ring[]): Size {
  const { width, height } = boundsOf(rings);
  return {
    thickness: (2 * totalArea(rings)) / perimeterOf(rings),
    shorterSide: Math.min(width, height),
    longerSide: Math.max(width, height),
  };
}

/** For colour along a stroke, a layer that has none is lent one round its outline, as wide as the effect's reach. */
export function withStrokeFor(document: ContourDocument, layer: LayerOutline, memo: Memo): LayerOutline {
  const width = effectsOf(document).find(({ direction }) => direction)?.reach;
  if (layer.stroke || width === undefined) return layer;
  const ground = groundOf(layer, 'fill', memo);
  const lend = (): LayerStroke => {
    // The united outline: glyphs overlap, and their hidden edges must not show.
    const path = ringsToPath(ground.rings().map((ring) => simplify(ring, ground.tolerance / 4)));
    const pen = { width, cap: 'round', join: 'round', miterLimit: 4 } as const;
    return {
      paths: formatOutline(outlineOfStroke(path, pen)),
      align: 'centre',
      line: { ...pen, data: formatPath(path) },
    };
  };
  const bytesOf = ({ paths }: LayerStroke): number =>
    paths.reduce((sum, { data }) => sum + 2 * data.length, 0);
  return { ...layer, stroke: ground.keep(`lent stroke ${width}`, lend, bytesOf) };
}
