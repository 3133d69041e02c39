import { resolve } from './booleans';
import { longerSide } from './box';
import { flatten, toleranceFor, type Flatness } from './flatten';
import { norm } from './numbers';
import type { Outline } from './outline';
import { pathBounds, ringsToPath, type Path } from './path';
import { signedArea, type Ring } from './polygon';

export interface Stroke {
  width: number;
  cap: 'butt' | 'round' | 'square';
  join: 'miter' | 'round' | 'bevel';
  miterLimit: number;
}

/** The area that a stroke covers, as overlapping pieces of positive area: fill them by the nonzero rule. */
export function strokeRings(path: Path, stroke: Stroke, flatness: Flatness): Ring[] {
  const radius = stroke.width / 2;
  const arcStep = Math.min(flatness.maxTurn, 2 * Math.acos(Math.max(0, 1 - flatness.tolerance / radius)));
  // On a wide stroke the outer side strays further than the centre line, so that too turns by arcStep at most.
  const lines = flatten(path, { tolerance: flatness.tolerance, maxTurn: arcStep });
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

  lines.forEach((line, index) => {
    const { isClosed } = path[index];
    const segments: { from: number[]; to: number[]; normal: number[] }[] = [];
    for (let i = 0; i < line.length - (isClosed ? 0 : 2); i += 2) {
      const [ax, ay, bx, by] = [
        line[i],
        line[i + 1],
        line[(i + 2) % line.length],
        line[(i + 3) % line.length],
      ];
      const scale = radius / norm(bx - ax, by - ay);
      if (!Number.isFinite(scale)) continue;
      const [nx, ny] = [(ay - by) * scale, (bx - ax) * scale];
      segments.push({ from: [ax, ay], to: [bx, by], normal: [nx, ny] });
      // The centre points are listed so that the joins meet this piece exactly.
      add([ax - nx, ay - ny, bx - nx, by - ny, bx, by, bx + nx, by + ny, ax + nx, ay + ny, ax, ay]);
    }
    segments.forEach(({ from, to, normal }, i) => {
      const before = i > 0 || isClosed ? segments.at(i - 1) : undefined;
      if (before) join(from[0], from[1], before.normal, normal);
      else cap(from[0], from[1], normal[0], normal[1]);
      if (!isClosed && i === segments.length - 1) cap(to[0], to[1], -normal[0], -normal[1]);
    });
  });
  return pieces;
}

/** The same area as one polygon with holes, fine enough to pass for curves. */
export function outlineOfStroke(path: Path, stroke: Stroke): Outline {
  if (!(stroke.width > 0)) return [];
  const tolerance = toleranceFor(longerSide(pathBounds(path)) + stroke.width) / 2;
  const rings = resolve(
    strokeRings(path, stroke, { tolerance, maxTurn: Math.PI / 18 }),
    'nonzero',
    tolerance / 5,
  );
  return rings.length > 0 ? [{ path: ringsToPath(rings), rule: 'nonzero' }] : [];
}
