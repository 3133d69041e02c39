import { intersect, subtract } from '../geometry/booleans';
import { longerSide } from '../geometry/box';
import { toleranceFor } from '../geometry/flatten';
import { outlineBounds, outlineRings, type Outline } from '../geometry/outline';
import { ringsToPath } from '../geometry/path';

/** Figma gives an inside or outside stroke as a centred band of twice the weight. This is the half that shows. */
export function strokeShape(band: Outline, fill: Outline, align: 'centre' | 'inside' | 'outside'): Outline {
  if (align === 'centre' || fill.length === 0) return band;
  const flatness = { tolerance: toleranceFor(longerSide(outlineBounds(band))), maxTurn: Math.PI / 18 };
  const cut = align === 'inside' ? intersect : subtract;
  return [
    { path: ringsToPath(cut(outlineRings(band, flatness), outlineRings(fill, flatness))), rule: 'nonzero' },
  ];
}
