/** Shadings of types 1 to 3, which are functions of place: ISO 32000-1, 8.7.4.5. Only soft masks need them. */
import type { Rgba } from '../../colour/rgba';
import { IDENTITY, invert, multiply, transformPoint, type Matrix } from '../../geometry/matrix';
import { clamp } from '../../geometry/numbers';
import type { PdfColourSpace } from './colour-spaces';
import { readFunction } from './functions';
import type { PdfObjects } from './objects';
import { damaged, type Dictionary } from './syntax';

const RAMP_STEPS = 2048;

/** The colour at a point of the canvas. Undefined where the shading paints nothing. */
export function readGradient(
  pdf: PdfObjects,
  shading: Dictionary,
  space: PdfColourSpace,
  matrix: Matrix,
): (x: number, y: number) => Rgba | undefined {
  const type = pdf.number(shading, 'ShadingType', 0);
  const toSpace = readFunction(pdf, shading.get('Function'));
  const [from = 0, to = 1, bottom = 0, top = 1] = pdf.numbers(shading, 'Domain');
  const toShading = invert(multiply(matrix, type === 1 ? pdf.matrix(shading) : IDENTITY));
  if (type === 1) {
    return (x, y) => {
      const [u, v] = transformPoint(toShading, x, y);
      return u >= from && u <= to && v >= bottom && v <= top ? space.toRgba(toSpace([u, v])) : undefined;
    };
  }

  const coords = pdf.numbers(shading, 'Coords');
  if (coords.length !== 2 * type) throw damaged('a gradient has no ends');
  const [before, after] = pdf.list(shading, 'Extend');
  const isPainted = (s: number): boolean =>
    Number.isFinite(s) && (s >= 0 || before === true) && (s <= 1 || after === true);
  const ramp = new Array<Rgba | undefined>(RAMP_STEPS + 1);
  return (x, y) => {
    const s = (type === 2 ? alongAxis : amongCircles)(coords, ...transformPoint(toShading, x, y)).find(
      isPainted,
    );
    if (s === undefined) return undefined;
    const step = Math.round(RAMP_STEPS * clamp(s, 0, 1));
    return (ramp[step] ??= space.toRgba(toSpace([from + ((to - from) * step) / RAMP_STEPS])));
  };
}

const alongAxis = ([x0, y0, x1, y1]: number[], x: number, y: number): number[] => [
  ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2),
];

/** The circles through a point, from a s² - 2 b s + c = 0. The later one is painted over the other. */
function amongCircles([x0, y0, r0, x1, y1, r1]: number[], x: number, y: number): number[] {
  const [dx, dy, dr] = [x1 - x0, y1 - y0, r1 - r0];
  const a = dx * dx + dy * dy - dr * dr;
  const b = (x - x0) * dx + (y - y0) * dy + r0 * dr;
  const c = (x - x0) ** 2 + (y - y0) ** 2 - r0 * r0;
  const root = Math.sign(a) * Math.sqrt(b * b - a * c);
  const roots = Math.abs(a) < 1e-9 * dr * dr ? [c / (2 * b)] : [(b + root) / a, (b - root) / a];
  return roots.filter((s) => r0 + s * dr >= -1e-9);
}
