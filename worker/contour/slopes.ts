/**
 * What one native gradient can draw of a roof. Distance from a line is a plane, which is a linear gradient.
 * Distance from a circular arc, or from a corner, is a cone, which is a radial one.
 */
import type { Point } from '../geometry/matrix';
import { norm } from '../geometry/numbers';
import { heightOf, type Allowance } from './bevel';
import type { Facet } from './facets';
import { hasBase } from './footprints';

export type Slope =
  /** The height at p is rise (p - (x, y)) . normal. */
  | { kind: 'plane'; x: number; y: number; normalX: number; normalY: number; rise: number }
  /** The height at p is apex + rise |p - (x, y)|. Inside a circle of radius R, apex is R and rise is -1. */
  | { kind: 'cone'; x: number; y: number; apex: number; rise: number };

export interface FittedSlope {
  slope: Slope;
  /** In allowances. */
  error: number;
}

/** In tolerances. Only the outline's vertices lie on the true curve: elsewhere the roof is itself off. */
const OFF_VERTEX = 1.5;
/** In heights of its faces. A wider arc would squeeze its stops into too thin a rim of the gradient. */
const MAX_RADIUS = 100;

export const planeOf = ({ points: [x, y], normalX, normalY, slope }: Facet): Slope => ({
  kind: 'plane',
  x,
  y,
  normalX,
  normalY,
  rise: slope,
});

export const heightOn = (slope: Slope, x: number, y: number): number =>
  slope.kind === 'plane'
    ? slope.rise * ((x - slope.x) * slope.normalX + (y - slope.y) * slope.normalY)
    : slope.apex + slope.rise * norm(x - slope.x, y - slope.y);

/** The highest that a slope gets. */
export const summitOf = (slope: Slope): number =>
  slope.kind === 'cone' && slope.rise < 0 ? slope.apex : Infinity;

export function uphillOn(slope: Slope, x: number, y: number): Point {
  if (slope.kind === 'plane') return [slope.rise * slope.normalX, slope.rise * slope.normalY];
  const scale = slope.rise / (norm(x - slope.x, y - slope.y) || 1);
  return [scale * (x - slope.x), scale * (y - slope.y)];
}

/**
 * How far round a cone's apex the roof says nothing. Chords lie inside their arc, so the faces of the outer two
 * run on past its centre, by about the root of radius times tolerance. `ontoRidge` takes that back.
 */
const tipOf = (slope: Slope, tolerance: number): number =>
  summitOf(slope) < Infinity
    ? Math.min(1.2 * Math.sqrt(summitOf(slope) * tolerance), summitOf(slope) / 8)
    : 0;

/** The worst gap between a slope and some facets, in allowances. It stops looking once that is over `limit`. */
export function errorOf(slope: Slope, facets: readonly Facet[], allowance: Allowance, limit = 1): number {
  const { tolerance, lean } = allowance;
  const tip = tipOf(slope, tolerance);
  let worst = 0;
  for (const { points: p } of facets) {
    for (let i = 0; i < p.length; i += 3) {
      if (i >= 6 && norm(p[i] - slope.x, p[i + 1] - slope.y) < tip) continue;
      const allowed = i < 6 ? tolerance : OFF_VERTEX * tolerance + lean * p[i + 2];
      worst = Math.max(worst, Math.abs(heightOn(slope, p[i], p[i + 1]) - p[i + 2]) / allowed);
      if (!(worst <= limit)) return Infinity;
    }
    const sag = heightOn(slope, (p[0] + p[3]) / 2, (p[1] + p[4]) / 2);
    worst = Math.max(worst, Math.abs(sag) / (OFF_VERTEX * tolerance));
  }
  return worst;
}

/**
 * The best slope for facets that follow each other along the outline, if any is near enough. It passes
 * through both ends of their stretch, so that the colour does not jump from one slope to the next.
 */
export function fitSlope(run: readonly Facet[], allowance: Allowance): FittedSlope | undefined {
  if (run.length === 1) return { slope: planeOf(run[0]), error: 0 };
  const based = run.filter(hasBase);
  const candidates =
    based.length === 0
      ? [fanCone(run, allowance)]
      : based.length === 1
        ? [planeOf(based[0])]
        : slopesAlong(based);
  let best: FittedSlope | undefined;
  for (const slope of candidates) {
    const error = errorOf(slope, run, allowance);
    if (error <= (best?.error ?? 1)) best = { slope, error };
  }
  return best;
}

/** A fan's outer spokes rise a little slower than true distance. So does its cone, to meet the faces beside it. */
function fanCone(fan: readonly Facet[], { lean }: Allowance): Slope {
  const [a, b] = fan;
  const rise = Math.sqrt((1 + a.normalX * b.normalX + a.normalY * b.normalY) / 2);
  return { kind: 'cone', x: a.points[0], y: a.points[1], apex: 0, rise: Math.max(rise, 1 - lean) };
}

function slopesAlong(facets: readonly Facet[]): Slope[] {
  const [ax, ay] = facets[0].points;
  const [, , , bx, by] = facets[facets.length - 1].points;
  const half = norm(bx - ax, by - ay) / 2;
  if (half === 0) return coneAbout(centreOfLoop(facets), facets, facets);
  const [x, y] = [(ax + bx) / 2, (ay + by) / 2];
  const [normalX, normalY] = [(ay - by) / (2 * half), (bx - ax) / (2 * half)];
  // The centre is t along the normal from the chord's middle. A point that is d from there, and v along the
  // normal, is on the circle if d² - half² = 2 t v. This is the least-squares t.
  let [above, below] = [0, 0];
  for (const { points } of facets) {
    const [dx, dy] = [points[0] - x, points[1] - y];
    const v = dx * normalX + dy * normalY;
    above += (dx * dx + dy * dy - half * half) * v;
    below += 2 * v * v;
  }
  const t = above / below;
  const plane: Slope = { kind: 'plane', x, y, normalX, normalY, rise: 1 };
  return [...coneAbout([x + t * normalX, y + t * normalY], facets.slice(0, 1), facets), plane];
}

/** The cone whose foot is as far from the centre as the `anchors` start. None if that is too far. */
function coneAbout([x, y]: Point, anchors: readonly Facet[], facets: readonly Facet[]): Slope[] {
  const radius =
    anchors.reduce((sum, { points }) => sum + norm(points[0] - x, points[1] - y), 0) / anchors.length;
  const peak = facets.reduce((most, facet) => Math.max(most, heightOf(facet)), 0);
  if (!(radius <= MAX_RADIUS * peak)) return [];
  const { points, normalX, normalY } = facets[0];
  const rise = (x - points[0]) * normalX + (y - points[1]) * normalY > 0 ? -1 : 1;
  return [{ kind: 'cone', x, y, apex: -rise * radius, rise }];
}

/** The centroid of the polygon of their bases. */
function centreOfLoop(facets: readonly Facet[]): Point {
  const [x, y] = facets[0].points;
  let [area, sumX, sumY] = [0, 0, 0];
  for (const { points } of facets) {
    const [ax, ay, bx, by] = [points[0] - x, points[1] - y, points[3] - x, points[4] - y];
    const cross = ax * by - ay * bx;
    area += cross;
    sumX += cross * (ax + bx);
    sumY += cross * (ay + by);
  }
  return [x + sumX / (3 * area), y + sumY / (3 * area)];
}
