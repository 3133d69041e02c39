import { derivativeAt, isLine, pointAt, type Curve } from './bezier';
import { resolve } from './booleans';
import { longerSide } from './box';
import { dashed, type Dashes } from './dash';
import { checkVertexCount, cutsOf, toleranceFor, type Flatness } from './flatten';
import type { Point } from './matrix';
import { norm } from './numbers';
import type { Outline } from './outline';
import { pathBounds, ringsToPath, type Path } from './path';
import { signedArea, type Ring } from './polygon';

export interface Stroke {
  width: number;
  cap: 'butt' | 'round' | 'square';
  join: 'miter' | 'round' | 'bevel';
  miterLimit: number;
  dashes?: Dashes;
}

/** A chord of the centre line. Its normals, at either end, are as long as the stroke's radius. */
interface Segment {
  from: Point;
  to: Point;
  normalFrom: Point;
  normalTo: Point;
}

/** Tangents are read this far in from the ends, where a retracted handle leaves none. */
const END_INSET = 1e-6;

/** The chords at the ends take the curve's own normal, so that caps and mitres point the right way. */
function segmentsOf(curve: Curve, radius: number, flatness: Flatness): Segment[] {
  const normalOf = ([dx, dy]: Point): Point => [(-dy * radius) / norm(dx, dy), (dx * radius) / norm(dx, dy)];
  const cuts = cutsOf(curve, flatness);
  return cuts.flatMap((t, k) => {
    const [from, to] = [pointAt(curve, cuts[k - 1] ?? 0), pointAt(curve, t)];
    const chord: Point = [to[0] - from[0], to[1] - from[1]];
    const normal = normalOf(chord);
    if (!Number.isFinite(normal[0] + normal[1])) return [];
    const normalAt = (end: number): Point => {
      const own = isLine(curve) ? normal : normalOf(derivativeAt(curve, end));
      // In a bend tighter than the stroke is wide, the chord's piece would twist.
      return 2 * norm(own[0] - normal[0], own[1] - normal[1]) < norm(...chord) ? own : normal;
    };
    const normalFrom = k === 0 ? normalAt(END_INSET) : normal;
    return [{ from, to, normalFrom, normalTo: t === 1 ? normalAt(1 - END_INSET) : normal }];
  });
}

/** The area that a stroke covers, as overlapping pieces of positive area: fill them by the nonzero rule. */
export function strokeRings(path: Path, stroke: Stroke, flatness: Flatness): Ring[] {
  const radius = stroke.width / 2;
  const arcStep = Math.min(flatness.maxTurn, 2 * Math.acos(Math.max(0, 1 - flatness.tolerance / radius)));
  // On a wide stroke the outer side strays further than the centre line, so that too turns by arcStep at most.
  const chords = { tolerance: flatness.tolerance, maxTurn: arcStep };
  const pieces: Ring[] = [];
  const add = (ring: Ring): void => {
    const area = signedArea(ring);
    if (area !== 0)
      pieces.push(area > 0 ? ring : ring.map((_, i) => ring[ring.length - 2 - i + 2 * (i % 2)]));
  };
  const arc = (x: number, y: number, from: number, turn: number): number[] => {
    const steps = Math.ceil(Math.abs(turn) / arcStep);
    return Array.from({ length: steps - 1 }, (_, k) => from + (turn * (k + 1)) / steps).flatMap((angle) => [
      x + radius * Math.cos(angle),
      y + radius * Math.sin(angle),
    ]);
  };

  /** Fills the wedge between the ends of two segments, on the outer side. n and m are their normals. */
  const join = (x: number, y: number, [nx, ny]: number[], [mx, my]: number[]): void => {
    const turn = Math.atan2(nx * my - ny * mx, nx * mx + ny * my);
    const side = turn > 0 ? -1 : 1;
    const isSmooth = Math.abs(turn) <= 1.5 * arcStep;
    const reach = side / (1 + Math.cos(turn));
    let tip: number[] = [];
    if (stroke.join === 'round' && !isSmooth) tip = arc(x, y, Math.atan2(side * ny, side * nx), turn);
    else if (stroke.join === 'miter' && !isSmooth && stroke.miterLimit * Math.cos(turn / 2) >= 1) {
      tip = [x + reach * (nx + mx), y + reach * (ny + my)];
    }
    add([x, y, x + side * nx, y + side * ny, ...tip, x + side * mx, y + side * my]);
  };
  const cap = (x: number, y: number, nx: number, ny: number): void => {
    const square = [x + nx - ny, y + ny + nx, x - nx - ny, y - ny + nx];
    const tip = { butt: [], round: arc(x, y, Math.atan2(ny, nx), Math.PI), square }[stroke.cap];
    if (tip.length > 0) add([x, y, x + nx, y + ny, ...tip, x - nx, y - ny]);
  };

  let count = 0;
  for (const { curves, isClosed } of stroke.dashes ? dashed(path, stroke.dashes) : path) {
    const segments = curves.flatMap((curve) => {
      const own = segmentsOf(curve, radius, chords);
      checkVertexCount((count += own.length));
      return own;
    });
    segments.forEach(({ from: [ax, ay], to: [bx, by], normalFrom, normalTo }, i) => {
      const [[nx, ny], [mx, my]] = [normalFrom, normalTo];
      // The centre points are listed so that the joins meet this piece exactly.
      add([ax - nx, ay - ny, bx - mx, by - my, bx, by, bx + mx, by + my, ax + nx, ay + ny, ax, ay]);
      const before = i > 0 || isClosed ? segments.at(i - 1) : undefined;
      if (before) join(ax, ay, before.normalTo, normalFrom);
      else cap(ax, ay, nx, ny);
      if (!isClosed && i === segments.length - 1) cap(bx, by, -mx, -my);
    });
  }
  return pieces;
}

/** The same area as one polygon with holes, fine enough to pass for curves. */
export function outlineOfStroke(path: Path, stroke: Stroke): Outline {
  if (!(stroke.width > 0) || path.length === 0) return [];
  const tolerance = toleranceFor(longerSide(pathBounds(path)) + stroke.width) / 2;
  const rings = resolve(
    strokeRings(path, stroke, { tolerance, maxTurn: Math.PI / 18 }),
    'nonzero',
    tolerance / 5,
  );
  return rings.length > 0 ? [{ path: ringsToPath(rings), rule: 'nonzero' }] : [];
}
