/** The areas that a shape paints: its fill and its stroke. */
import type { Rgba } from '../../colour/rgba';
import { lineCurve } from '../../geometry/bezier';
import { splitOutline } from '../../geometry/cut';
import { pathLength } from '../../geometry/dash';
import { clipOutline, transformOutline, type Outline } from '../../geometry/outline';
import { transformPath } from '../../geometry/path';
import { outlineOfStroke, type Stroke } from '../../geometry/stroke';
import type { Mask, SvgShape } from './drawing';
import { ROLES, type Paint, type Role } from './paints';
import { diagonalOf } from './shapes';
import { lengthOf } from './values';

/** A dot is stroked as a line of this share of the stroke's width. */
const DOT_LENGTH = 1e-4;
/** A mask this near to showing all, or nothing, is taken to do so. */
const UNSEEN = 1 / 255;

export interface Part {
  shape: SvgShape;
  role: Role;
  paint: Paint;
  /** On the canvas, cut by the shape's clips. */
  outline: Outline;
}

/** In paint order. Those that are clipped away are left out. */
export function partsOf(shapes: readonly SvgShape[], roles: readonly Role[] = ROLES): Part[] {
  return shapes.flatMap((shape) =>
    rolesOf(shape).flatMap((role) => {
      const paint = shape[role];
      if (!paint || !roles.includes(role)) return [];
      const outline = clipped(role === 'fill' ? fillOutline(shape) : strokeOutline(shape), shape.clips);
      return outline.length > 0 ? [{ shape, role, paint, outline }] : [];
    }),
  );
}

/** In the order that they are painted. */
export const rolesOf = ({ style }: SvgShape): readonly Role[] =>
  /^(markers\s+)?stroke/.test(style['paint-order'] ?? '') ? ['stroke', 'fill'] : ROLES;

export const clipped = (outline: Outline, clips: readonly Outline[]): Outline =>
  clips.reduce((rest, clip) => (rest.length > 0 && clip.length > 0 ? clipOutline(rest, clip) : []), outline);

export const fadingMasksOf = ({ veils }: SvgShape): Mask[] => veils.flatMap(({ mask }) => mask ?? []);

/** Where any of a part shows, for a reader that cannot fade it. */
export const unmaskedOutline = ({ shape, outline }: Part): Outline =>
  clipped(
    outline,
    fadingMasksOf(shape).map(({ region }) => region),
  );

export function fillOutline({ matrix, path, style }: SvgShape, ruleProperty = 'fill-rule'): Outline {
  if (path.length === 0) return [];
  return [
    { path: transformPath(matrix, path), rule: style[ruleProperty] === 'evenodd' ? 'evenodd' : 'nonzero' },
  ];
}

/** In the shape's own units, unless it is a non-scaling stroke. */
export function strokeOf({ style, viewport, element, path }: SvgShape): Stroke {
  const pick = <Value extends string>(text: string | undefined, values: Value[]): Value =>
    values.find((value) => value === text) ?? values[0];
  const length = (text: string | undefined): number | undefined => lengthOf(text, diagonalOf(viewport));
  const pattern = (style['stroke-dasharray'] ?? '').split(/[\s,]+/).flatMap((word) => length(word) ?? []);
  const stated = Number(element.attributes.pathLength);
  const unit = pattern.length > 0 && stated > 0 ? pathLength(path) / stated : 1;
  return {
    width: length(style['stroke-width']) ?? 1,
    cap: pick(style['stroke-linecap'], ['butt', 'round', 'square']),
    join: pick(style['stroke-linejoin'], ['miter', 'round', 'bevel']),
    miterLimit: Number(style['stroke-miterlimit'] ?? 4),
    dashes: {
      pattern: pattern.map((each) => unit * each),
      offset: unit * (length(style['stroke-dashoffset']) ?? 0),
    },
  };
}

function strokeOutline(shape: SvgShape): Outline {
  const stroke = strokeOf(shape);
  const dots = (stroke.cap === 'butt' ? [] : shape.dots).map(([x, y]) => ({
    curves: [lineCurve(x, y, x + DOT_LENGTH * stroke.width, y)],
    isClosed: false,
  }));
  const path = [...shape.path, ...dots];
  return shape.style['vector-effect'] === 'non-scaling-stroke'
    ? outlineOfStroke(transformPath(shape.matrix, path), stroke)
    : transformOutline(shape.matrix, outlineOfStroke(path, stroke));
}

/** How much a colour in a mask lets through, before its alpha. The weights are those of CSS Masking. */
export const brightnessOf = ([red, green, blue]: Rgba, by: Mask['by']): number =>
  by === 'alpha' ? 1 : 0.2125 * red + 0.7154 * green + 0.0721 * blue;

/** Where a mask of these shapes lets anything through, and whether it anywhere lets through only some. */
export function reachOfMask(
  shapes: readonly SvgShape[],
  by: Mask['by'],
): { region: Outline; fades: boolean } {
  let region: Outline = [];
  let fades = false;
  for (const part of partsOf(shapes)) {
    const { paint, shape } = part;
    const isSolid = paint.kind === 'flat' && paint.colour[3] > 1 - UNSEEN && shape.veils.length === 0;
    const brightness = paint.kind === 'flat' ? brightnessOf(paint.colour, by) : NaN;
    if (!(brightness < UNSEEN)) region = [...region, ...unmaskedOutline(part)];
    else if (isSolid) region = splitOutline(region, part.outline).outside;
    fades ||= !isSolid || (brightness >= UNSEEN && brightness <= 1 - UNSEEN);
  }
  return { region, fades };
}
