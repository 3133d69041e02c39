/** Linear and radial gradients, as the colour at each point of the canvas (SVG 2, chapter 14). */
import type { Stop } from '../../colour/ramp';
import { colourGap, mixRgba, withAlpha, type Rgba } from '../../colour/rgba';
import { growBox } from '../../geometry/box';
import { splitOutline } from '../../geometry/cut';
import { IDENTITY, invert, multiply, transformBox, transformPoint, type Matrix } from '../../geometry/matrix';
import { outlineBounds, type Outline } from '../../geometry/outline';
import { transformPath } from '../../geometry/path';
import type { SvgShape } from './drawing';
import { ownBoxOf } from './object-boxes';
import { isInBox, linkedAttribute, withStops, type Gradient } from './paints';
import type { Part } from './parts';
import { boxMatrix, boxOutline, diagonalOf, ellipse } from './shapes';
import { lengthOf, transformOf } from './values';
import { nameOf } from './xml';

export type ColourField = (x: number, y: number) => Rgba;

/** How far along the gradient a point lies: 0 at its start, 1 at its end, NaN where it paints nothing. */
type Progress = (x: number, y: number) => number;
type LengthOf = (name: string, initial: string) => number;

const CLEAR: Rgba = [0, 0, 0, 0];

/** Stops nearer than this, that differ by more than that, make an edge. */
const HARD_STOP = { distance: 0.004, gap: 0.06 };
const MAX_BANDS = 64;

/** The map from a gradient's own coordinates to the canvas, and its lengths in them. */
export function spaceOf(
  { chain, viewport }: Gradient,
  shape: SvgShape,
): { matrix: Matrix; length: LengthOf } {
  const box = isInBox(chain) ? boxMatrix(ownBoxOf(shape)) : IDENTITY;
  const size = isInBox(chain) ? { width: 1, height: 1 } : viewport;
  return {
    matrix: multiply(shape.matrix, box, transformOf(linkedAttribute(chain, 'gradientTransform'))),
    length(name, initial) {
      const whole = name.includes('x') ? size.width : name.includes('y') ? size.height : diagonalOf(size);
      return lengthOf(linkedAttribute(chain, name) ?? initial, whole) ?? 0;
    },
  };
}

const isLinear = ({ chain }: Gradient): boolean => nameOf(chain[0]) === 'linearGradient';

export function gradientField(gradient: Gradient, shape: SvgShape): ColourField {
  const { chain, stops, opacity } = gradient;
  const { matrix, length } = spaceOf(gradient, shape);
  const toGradient = invert(matrix);
  const progress = isLinear(gradient) ? linear(lineOf(length)) : radial(circlesOf(length));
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

type Line = Record<'x1' | 'y1' | 'dx' | 'dy', number>;
type Circles = Record<'fx' | 'fy' | 'r0' | 'dx' | 'dy' | 'dr', number>;

function lineOf(length: LengthOf): Line {
  const [x1, y1] = [length('x1', '0'), length('y1', '0')];
  return { x1, y1, dx: length('x2', '100%') - x1, dy: length('y2', '0') - y1 };
}

function circlesOf(length: LengthOf): Circles {
  const [cx, cy, r0] = [length('cx', '50%'), length('cy', '50%'), length('fr', '0')];
  const [fx, fy] = [length('fx', String(cx)), length('fy', String(cy))];
  return { fx, fy, r0, dx: cx - fx, dy: cy - fy, dr: length('r', '50%') - r0 };
}

/** Undefined for a gradient of no extent, which is all its last colour. */
function linear({ x1, y1, dx, dy }: Line): Progress | undefined {
  if (dx === 0 && dy === 0) return undefined;
  return (x, y) => ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy);
}

/**
 * Circles grow from the focal one (f, r0) to the outer (f + d, r0 + dr). With p measured from f, a point is on
 * circle t where |p - t d| = r0 + t dr, which is a t² - 2 b t + c = 0. The latest circle with a radius wins.
 */
function radial({ fx, fy, r0, dx, dy, dr }: Circles): Progress | undefined {
  const a = dx * dx + dy * dy - dr * dr;
  if (!(r0 + dr > 0)) return undefined;
  return (x, y) => {
    const [px, py] = [x - fx, y - fy];
    const b = px * dx + py * dy + r0 * dr;
    const c = px * px + py * py - r0 * r0;
    const root = Math.sign(a) * Math.sqrt(b * b - a * c);
    const [later, earlier] = a === 0 ? [c / (2 * b), NaN] : [(b + root) / a, (b - root) / a];
    return r0 + later * dr >= 0 ? later : r0 + earlier * dr >= 0 ? earlier : NaN;
  };
}

/** A part whose gradient jumps from one colour to another, as one part for each band, so that the edge is crisp. */
export function cutAtHardStops(part: Part): Part[] {
  const { paint } = part;
  if (paint.kind !== 'gradient' || /^re/.test(linkedAttribute(paint.chain, 'spreadMethod') ?? ''))
    return [part];
  const { stops } = paint;
  const starts = stops.flatMap(({ position, colour }, k) =>
    k > 0 &&
    position - stops[k - 1].position < HARD_STOP.distance &&
    colourGap(colour, stops[k - 1].colour) > HARD_STOP.gap
      ? [k]
      : [],
  );
  const before = starts.length > 0 && starts.length < MAX_BANDS ? regionsBefore(part, paint) : undefined;
  if (!before) return [part];
  let rest = part.outline;
  return [...starts, stops.length].flatMap((end, band) => {
    const { inside, outside } =
      end < stops.length ? splitOutline(rest, before(stops[end].position)) : { inside: rest, outside: [] };
    rest = outside;
    const own = withStops(paint, stops.slice(starts[band - 1] ?? 0, end));
    return own && inside.length > 0 ? [{ ...part, outline: inside, paint: own }] : [];
  });
}

/** Gives where the gradient has not yet reached t. Undefined if it has no extent, or its circles do not nest. */
function regionsBefore({ shape, outline }: Part, gradient: Gradient): ((t: number) => Outline) | undefined {
  const { matrix, length } = spaceOf(gradient, shape);
  if (!isLinear(gradient)) {
    const { fx, fy, r0, dx, dy, dr } = circlesOf(length);
    if (!(Math.hypot(dx, dy) < dr)) return undefined;
    return (t) => [
      {
        path: transformPath(matrix, ellipse(fx + t * dx, fy + t * dy, r0 + t * dr, r0 + t * dr)),
        rule: 'nonzero',
      },
    ];
  }
  const { x1, y1, dx, dy } = lineOf(length);
  if (dx === 0 && dy === 0) return undefined;
  // Here x is t.
  const along = multiply(matrix, [dx, dy, -dy, dx, x1, y1]);
  const box = growBox(transformBox(invert(along), outlineBounds(outline)), 1);
  return (t) => (t > box.x ? boxOutline(along, { ...box, width: t - box.x }) : []);
}
