import type { ArtPath } from '../worker/artwork/artwork';

/** Figma keeps colours in single precision, and a trip through OKLab leaves as much. */
const ROUNDING = 1e-5;

/** Binds a solid, or each stop of a gradient, to the variable whose colour it is. */
export function bound(paint: Paint, bindings: ArtPath['bindings'] = []): Paint {
  const bindingOf = ({ r, g, b }: RGB, alpha: number): Pick<ColorStop, 'boundVariables'> | undefined => {
    const own = [r, g, b, alpha];
    const found = bindings.find(({ colour }) =>
      colour.every((value, c) => Math.abs(value - own[c]) < ROUNDING),
    );
    return found && { boundVariables: { color: { type: 'VARIABLE_ALIAS', id: found.id } } };
  };
  if (bindings.length === 0) return paint;
  if (paint.type === 'SOLID') return { ...paint, ...bindingOf(paint.color, paint.opacity ?? 1) };
  if (!('gradientStops' in paint)) return paint;
  const gradientStops = paint.gradientStops.map((stop) => ({
    ...stop,
    ...bindingOf(stop.color, stop.color.a),
  }));
  return { ...paint, gradientStops };
}
