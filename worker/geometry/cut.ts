/** Cuts outlines by one another, for artwork whose shapes hide, clip or fade each other. */
import { intersect, subtract } from './booleans';
import { longerSide, overlap } from './box';
import { toleranceFor, type Flatness } from './flatten';
import { cracksBetween } from './joins';
import { outlineBounds, outlineRings, type Outline } from './outline';
import { ringsToPath } from './path';
import { totalArea, type Ring } from './polygon';

const finely = (outline: Outline): Flatness => ({
  tolerance: toleranceFor(longerSide(outlineBounds(outline))) / 4,
  maxTurn: Math.PI / 18,
});

const asOutline = (rings: readonly Ring[]): Outline =>
  rings.length > 0 ? [{ path: ringsToPath(rings), rule: 'nonzero' }] : [];

export const areaOf = (outline: Outline): number =>
  longerSide(outlineBounds(outline)) > 0 ? totalArea(outlineRings(outline, finely(outline))) : 0;

/**
 * The parts of an outline inside and outside another, as fine polygons. If one is empty, the other is the outline
 * itself. Where the two run along one curve, no sliver is left on either side.
 */
export function splitOutline(outline: Outline, by: Outline): { inside: Outline; outside: Outline } {
  const box = outlineBounds(outline);
  const near = by.filter((piece) => overlap(box, outlineBounds([piece])));
  if (near.length === 0 || !(longerSide(box) > 0)) return { inside: [], outside: outline };
  const flatness = finely(outline);
  const [whole, other] = [outlineRings(outline, flatness), outlineRings(near, flatness)];
  const subpaths = [...outline, ...near].flatMap(({ path }) => path);
  const slivers = cracksBetween(subpaths, 2 * flatness.tolerance);
  const inside = intersect(whole, other, slivers);
  if (inside.length === 0) return { inside: [], outside: outline };
  const outside = subtract(whole, other, slivers);
  if (outside.length === 0) return { inside: outline, outside: [] };
  return { inside: asOutline(inside), outside: asOutline(outside) };
}
