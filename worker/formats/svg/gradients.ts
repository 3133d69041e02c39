/** Linear and radial gradients, as the colour at each point of the canvas (SVG 2, chapter 14). */
import type { Stop } from '../../colour/ramp';
import { mixRgba, withAlpha, type Rgba } from '../../colour/rgba';
import { IDENTITY, invert, multiply, transformPoint } from '../../geometry/matrix';
import type { SvgShape } from './drawing';
import { ownBoxOf } from './object-boxes';
import { isInBox, linkedAttribute, type Paint } from './paints';
import { boxMatrix, diagonalOf } from './shapes';
import { lengthOf, transformOf } from './values';
import { nameOf } from './xml';

export type ColourField = (x: number, y: number) => Rgba;

/** How far along the gradient a point lies: 0 at its start, 1 at its end, NaN where it paints nothing. */
type Progress = (x: number, y: number) => number;
type LengthOf = (name: string, initial: string) => number;

const CLEAR: Rgba = [0, 0, 0, 0];

export function gradientField(
  { chain, stops, viewport, opacity }: Paint & { kind: 'gradient' },
  shape: SvgShape,
): ColourField {
  const box = isInBox(chain) ? boxMatrix(ownBoxOf(shape)) : IDENTITY;
  const toGradient = invert(
    multiply(shape.matrix, box, transformOf(linkedAttribute(chain, 'gradientTransform'))),
  );
  const size = isInBox(chain) ? { width: 1, height: 1 } : viewport;
  const length: LengthOf = (name, initial) => {
    const whole = name.includes('x') ? size.width : name.includes('y') ? size.height : diagonalOf(size);
    return lengthOf(linkedAttribute(chain, name) ?? initial, whole) ?? 0;
  };
  const progress = (nameOf(chain[0]) === 'linearGradient' ? linear : radial)(length);
  const spread = linkedAttribute(chain, 'spreadMethod');
  return (x, y) => {
    let t = progress ? progress(...transformPoint(toGradient, x, y)) : 1;
    if (Number.isNaN(t)) return CLEAR;
    if (progress && spread === 'repeat') t -= Math.floor(t);
    if (progress && spread === 'reflect') t = Math.abs(t - 2 * Math.round(t / 2));
    const colour = between(stops, t);
    return withAlpha(colour, colour[3] * opacity);
  };
}

/** Unlike CSS, SVG blends colour and alpha apart. */
function between(stops: readonly Stop[], t: number): Rgba {
  const next = stops.findIndex(({ position }) => position > t);
  if (next <= 0) return stops[next === 0 ? 0 : stops.length - 1].colour;
  const [from, to] = [stops[next - 1], stops[next]];
  return mixRgba(from.colour, to.colour, (t - from.position) / (to.position - from.position));
}

/** Undefined for a gradient of no extent, which is all its last colour. */
function linear(length: LengthOf): Progress | undefined {
  const [x1, y1] = [length('x1', '0'), length('y1', '0')];
  const [dx, dy] = [length('x2', '100%') - x1, length('y2', '0') - y1];
  if (dx === 0 && dy === 0) return undefined;
  return (x, y) => ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy);
}

/**
 * Circles grow from the focal one (f, r0) to the outer (f + d, r0 + dr). With p measured from f, a point is on
 * circle t where |p - t d| = r0 + t dr, which is a t² - 2 b t + c = 0. The latest circle with a radius wins.
 */
function radial(length: LengthOf): Progress | undefined {
  const [cx, cy, r, r0] = [length('cx', '50%'), length('cy', '50%'), length('r', '50%'), length('fr', '0')];
  const [fx, fy] = [length('fx', String(cx)), length('fy', String(cy))];
  const [dx, dy, dr] = [cx - fx, cy - fy, r - r0];
  const a = dx * dx + dy * dy - dr * dr;
  if (!(r > 0)) return undefined;
  return (x, y) => {
    const [px, py] = [x - fx, y - fy];
    const b = px * dx + py * dy + r0 * dr;
    const c = px * px + py * py - r0 * r0;
    const root = Math.sign(a) * Math.sqrt(b * b - a * c);
    const [later, earlier] = a === 0 ? [c / (2 * b), NaN] : [(b + root) / a, (b - root) / a];
    return r0 + later * dr >= 0 ? later : r0 + earlier * dr >= 0 ? earlier : NaN;
  };
}
