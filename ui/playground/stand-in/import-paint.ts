import type * as Figma from '@figma/plugin-typings/plugin-api-standalone';
import type { SvgShape } from '../../../worker/formats/svg/drawing';
import { spaceOf } from '../../../worker/formats/svg/gradients';
import type { Paint } from '../../../worker/formats/svg/paints';
import { nameOf } from '../../../worker/formats/svg/xml';
import type { Box } from '../../../worker/geometry/box';
import { invert, multiply, type Matrix } from '../../../worker/geometry/matrix';
import { solid, toTransform } from './state';

const GREY = solid(0.6, 0.6, 0.6);

/** An SVG's paint on a node that covers `box`. A focal point and repeats are dropped, and patterns and meshes turn grey. */
export function importPaint(paint: Paint | undefined, shape: SvgShape, box: Box): Figma.Paint[] {
  if (!paint) return [];
  if (paint.kind === 'flat')
    return [{ ...solid(paint.colour[0], paint.colour[1], paint.colour[2]), opacity: paint.colour[3] }];
  if (paint.kind !== 'gradient') return [GREY];
  const { matrix, length } = spaceOf(paint, shape);
  const isLinear = nameOf(paint.chain[0]) === 'linearGradient';
  // From Figma's unit square, where a ramp runs along the middle or out from it, to the gradient's own coordinates.
  const [x, y] = isLinear
    ? [length('x1', '0'), length('y1', '0')]
    : [length('cx', '50%'), length('cy', '50%')];
  const [dx, dy] = isLinear ? [length('x2', '100%') - x, length('y2', '0') - y] : [2 * length('r', '50%'), 0];
  const place: Matrix = [dx, dy, -dy, dx, x + dy / 2 - (isLinear ? 0 : dx / 2), y - dx / 2];
  const toUnit = multiply(invert(multiply(matrix, place)), [
    box.width || 1,
    0,
    0,
    box.height || 1,
    box.x,
    box.y,
  ]);
  if (!toUnit.every(Number.isFinite)) return [GREY];
  return [
    {
      type: isLinear ? 'GRADIENT_LINEAR' : 'GRADIENT_RADIAL',
      gradientTransform: toTransform(toUnit),
      gradientStops: paint.stops.map(({ position, colour: [r, g, b, a] }) => ({
        position,
        color: { r, g, b, a },
      })),
      opacity: paint.opacity,
      visible: true,
      blendMode: 'NORMAL',
    },
  ];
}
