import { intersect, resolve, type WindingRule } from './booleans';
import { longerSide, type Box } from './box';
import { checkVertexCount, flatten, toleranceFor, type Flatness } from './flatten';
import { cracksBetween } from './joins';
import type { Matrix } from './matrix';
import { parsePath } from './parse-path';
import { formatPath, pathBounds, ringsToPath, transformPath, type FilledPath, type Path } from './path';
import { totalArea, vertexCount, type Ring } from './polygon';

/** Paths that each fill by their own rule; the shape is their union. */
export type Outline = { path: Path; rule: WindingRule }[];

export const parseOutline = (paths: readonly FilledPath[]): Outline =>
  paths.map(({ data, rule }) => ({ path: parsePath(data), rule })).filter(({ path }) => path.length > 0);

export const formatOutline = (outline: Outline): FilledPath[] =>
  outline.map(({ path, rule }) => ({ data: formatPath(path), rule }));

export const transformOutline = (matrix: Matrix, outline: Outline): Outline =>
  outline.map(({ path, rule }) => ({ path: transformPath(matrix, path), rule }));

export const outlineBounds = (outline: Outline): Box => pathBounds(outline.flatMap(({ path }) => path));

/** The shape as rings that do not cross: outer ones of positive area, holes of negative. */
export function outlineRings(outline: Outline, flatness: Flatness): Ring[] {
  const { weld, join } = cracksBetween(
    outline.flatMap(({ path }) => path),
    flatness.tolerance,
  );
  let count = 0;
  const pieces = outline.map(({ path, rule }) => {
    const rings = flatten(path, flatness);
    checkVertexCount((count += vertexCount(rings)));
    return resolve(rings, rule, flatness.weld ?? weld, join);
  });
  return pieces.length === 1 ? pieces[0] : resolve(pieces.flat(), 'nonzero', flatness.weld ?? weld, join);
}

/** The part of an outline inside another. Its curves survive if the clip cuts nothing off; else it is a fine polygon. */
export function clipOutline(outline: Outline, clip: Outline): Outline {
  const size = longerSide(outlineBounds(outline));
  const flatness = { tolerance: toleranceFor(size) / 4, maxTurn: Math.PI / 18 };
  const whole = outlineRings(outline, flatness);
  const part = intersect(whole, outlineRings(clip, flatness));
  if (totalArea(whole) - totalArea(part) < flatness.tolerance * size) return outline;
  return part.length > 0 ? [{ path: ringsToPath(part), rule: 'nonzero' }] : [];
}
