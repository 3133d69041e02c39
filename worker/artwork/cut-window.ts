import { contains, crossesItself, signedArea, type Ring } from '../geometry/polygon';
import type { Border } from './borders';

/** Every pair of edges is tried. Past this many pairs the general boolean is faster. */
const MAX_PAIRS = 20_000;

interface Crossing {
  /** Crossings are numbered from -1 down, to keep clear of the vertices. */
  node: number;
  x: number;
  y: number;
  /** The window's edge, plus the share of it. */
  onWindow: number;
  onBorder: number;
  /** Whether the window's outline leaves the region here. */
  isExit: boolean;
}

/** A stretch of the result's outline, without its last point. */
interface Stretch {
  from: number;
  to: number;
  points: number[];
  isUsed: boolean;
}

/**
 * A small window less a region, given only the region's borders nearby (Weiler and Atherton 1977).
 * Several times faster than the general boolean, but declines whatever is not plain: it returns undefined.
 */
export function cutWindow(
  window: Ring,
  borders: readonly Border[],
  vertices: readonly number[],
): Ring[] | undefined {
  const corners = window.length / 2;
  if (corners * (corners + borders.length) > MAX_PAIRS || crossesItself(window)) return undefined;

  const crossings: Crossing[] = [];
  const stretches: Stretch[] = [];
  for (const border of borders) {
    // What is left of the window lies on the borders' other side, so they are followed backward.
    let from = border.b;
    let x = vertices[2 * from];
    let y = vertices[2 * from + 1];
    let isInside = contains(window, x, y);
    for (const crossing of crossingsOf(window, border, vertices, crossings.length)) {
      crossings.push(crossing);
      if (isInside) stretches.push({ from, to: crossing.node, points: [x, y], isUsed: false });
      ({ node: from, x, y } = crossing);
      isInside = !isInside;
    }
    if (isInside) stretches.push({ from, to: border.a, points: [x, y], isUsed: false });
  }

  crossings.sort((p, q) => p.onWindow - q.onWindow);
  for (let i = 0; i < crossings.length; i++) {
    const start = crossings[i];
    const end = crossings[(i + 1) % crossings.length];
    if (start.isExit === end.isExit) return undefined;
    if (!start.isExit) continue;
    const points = [start.x, start.y];
    const last = Math.floor(end.onWindow) + (i + 1 === crossings.length ? corners : 0);
    for (let k = Math.floor(start.onWindow) + 1; k <= last; k++) {
      points.push(window[2 * (k % corners)], window[2 * (k % corners) + 1]);
    }
    stretches.push({ from: start.node, to: end.node, points, isUsed: false });
  }

  const rings = joined(stretches);
  // Uncrossed, the window is wholly in the region if the borders enclose a gap in it, and else wholly out.
  if (rings && crossings.length === 0 && rings.reduce((sum, ring) => sum + signedArea(ring), 0) <= 0)
    rings.push(window);
  return rings;
}

/** From the border's end to its start. */
function crossingsOf(window: Ring, { a, b }: Border, vertices: readonly number[], soFar: number): Crossing[] {
  const found: Crossing[] = [];
  const ax = vertices[2 * a];
  const ay = vertices[2 * a + 1];
  const dx = vertices[2 * b] - ax;
  const dy = vertices[2 * b + 1] - ay;
  let before = dx * (window[1] - ay) - dy * (window[0] - ax);
  for (let i = 0; i < window.length; i += 2) {
    const j = (i + 2) % window.length;
    const after = dx * (window[j + 1] - ay) - dy * (window[j] - ax);
    if (before > 0 !== after > 0) {
      const share = before / (before - after);
      const x = window[i] + share * (window[j] - window[i]);
      const y = window[i + 1] + share * (window[j + 1] - window[i + 1]);
      const onBorder = ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy);
      if (onBorder >= 0 && onBorder <= 1) {
        found.push({
          node: -1 - soFar - found.length,
          x,
          y,
          onWindow: i / 2 + share,
          onBorder,
          isExit: before > 0,
        });
      }
    }
    before = after;
  }
  return found.length > 1 ? found.sort((p, q) => q.onBorder - p.onBorder) : found;
}

function joined(stretches: readonly Stretch[]): Ring[] | undefined {
  const rings: Ring[] = [];
  for (const first of stretches) {
    if (first.isUsed) continue;
    const ring: Ring = [];
    for (let stretch: Stretch | undefined = first; ;) {
      if (!stretch) return undefined;
      const end: number = stretch.to;
      stretch.isUsed = true;
      for (const value of stretch.points) ring.push(value);
      if (end === first.from) break;
      stretch = stretches.find((next) => next.from === end && !next.isUsed);
    }
    rings.push(ring);
  }
  return rings;
}
