/** Cuts outlines by one another, for artwork whose shapes hide, clip or fade each other. */
import { isLine } from './bezier';
import { intersect, subtract } from './booleans';
import { longerSide, overlap } from './box';
import { fitRings } from './fit-curves';
import { toleranceFor, type Flatness } from './flatten';
import { cracksBetween } from './joins';
import { outlineBounds, outlineRings, type Outline } from './outline';
import { ringsToPath } from './path';
import { perimeterOf, totalArea, vertexCount, type Ring } from './polygon';

const finely = (outline: Outline): Flatness => ({
  tolerance: toleranceFor(longerSide(outlineBounds(outline))) / 4,
  maxTurn: Math.PI / 18,
});

const asOutline = (rings: readonly Ring[]): Outline =>
  rings.length > 0 ? [{ path: ringsToPath(rings), rule: 'nonzero' }] : [];

export const areaOf = (outline: Outline): number =>
  longerSide(outlineBounds(outline)) > 0 ? totalArea(outlineRings(outline, finely(outline))) : 0;

/** A shape whose area is less than the square of this share of its length cannot be seen, nor laid out. */
const HAIR = 1e-3;

export const isHair = (outline: Outline): boolean =>
  areaOf(outline) <= (HAIR * longerSide(outlineBounds(outline))) ** 2;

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
/** A polygon that stands for curves, as curves again. Any other outline is left as it is. */
export function withCurves(outline: Outline): Outline {
  if (!outline.every(({ path }) => path.every(({ curves }) => curves.every(isLine)))) return outline;
  const flatness = finely(outline);
  const rings = outlineRings(outline, flatness);
  const path = fitRings(rings, { tolerance: 3 * flatness.tolerance });
  const count = path.reduce((sum, { curves }) => sum + curves.length, 0);
  return count > 0 && 2 * count <= vertexCount(rings) ? [{ path, rule: 'nonzero' }] : outline;
}

/** In tolerances: a seam that is shorter cannot be seen. */
const TOUCH = 40;

/** Paths that touch, as one path. Renderers antialias each by itself, and so show a hairline where two meet. */
export function withoutSeams(outline: Outline): Outline {
  if (outline.length < 2) return outline;
  const flatness = finely(outline);
  const rings = outlineRings(outline, flatness);
  const perimeterApart = perimeterOf(outline.flatMap((piece) => outlineRings([piece], flatness)));
  if (perimeterApart - perimeterOf(rings) < TOUCH * flatness.tolerance) return outline;
  return [{ path: fitRings(rings, { tolerance: flatness.tolerance }), rule: 'nonzero' }];
}
