import earcut from 'earcut';
import type { ContourDocument } from '../document/contour';
import { triangulate } from '../geometry/booleans';
import type { Point } from '../geometry/matrix';
import { remember } from '../remember';
import type { Bevel } from './bevel';
import { downhillOn } from './downhill';
import { facetsOf, type Facet, type Facets } from './facets';
import { hasBase } from './footprints';
import { paletteOf, type Palette } from './palette';
import { hasHardSteps } from './shading';

/** The numbers of one corner: x, y, nearness, position, and the x and y of the way downhill. */
export const CORNER = 6;
/** In tolerances: how far a lit face goes on past the outline, so that no fringe shows. */
const SKIRT = 40;
const LEVEL: Point = [0, 0];

/** A contour gradient as the renderers take it. A position runs from -1 outside to 1 inside. */
export interface ContourField extends Palette {
  /** Three corners for each triangle. Nearness is from -1 to 1. */
  triangles: Float64Array;
  /** Whether the way downhill is the unit normal's own x and y. If not, the ramp says how steep it is. */
  hasNormals: boolean;
  /** The position outside the triangles. Without one, that is transparent. */
  background: number | undefined;
  /** Whether the nearest triangle shows, rather than the last. */
  testsNearness: boolean;
  /** Whether the colour jumps anywhere, or as good as jumps, and needs antialiasing. */
  isSharp: boolean;
}

export const backgroundOf = ({ side }: ContourDocument): number => (side === 'inside' ? 0 : -1);

export function contourField(bevel: Bevel, document: ContourDocument): ContourField {
  const laid = facetsOf(bevel, document);
  const isLit = document.light.strength > 0;
  const hasSkirts = document.side === 'outside' || (isLit && document.side === 'inside');
  const skirts = hasSkirts ? laid.facets.filter(hasBase) : [];
  const { indices, ends, top } = triangulationOf(laid);
  const count = (ends.at(-1) ?? 0) + 6 * skirts.length + top.length / 2;
  const triangles = new Float64Array(CORNER * count);
  const tallest = 2 * (bevel.height + document.reach);
  let at = 0;
  const add = (x: number, y: number, height: number, position: number, downhill = LEVEL): void => {
    triangles[at++] = x;
    triangles[at++] = y;
    triangles[at++] = height / tallest;
    triangles[at++] = position;
    triangles[at++] = downhill[0];
    triangles[at++] = downhill[1];
  };

  for (const facet of skirts) {
    const corners = skirtOf(facet, SKIRT * bevel.tolerance);
    const downhill = isLit ? downhillOn(bevel, facet) : undefined;
    for (const i of [0, 2, 4, 0, 4, 6]) {
      const [x, y] = corners.slice(i, i + 2);
      add(x, y, -tallest / 2, 0, downhill?.(x, y, 0));
    }
  }
  laid.facets.forEach((facet, f) => {
    const { points, side, depth } = facet;
    const downhill = isLit ? downhillOn(bevel, facet) : undefined;
    for (let k = f > 0 ? ends[f - 1] : 0; k < ends[f]; k++) {
      const i = 3 * indices[k];
      const height = side * points[i + 2];
      add(
        points[i],
        points[i + 1],
        height,
        height / depth,
        downhill?.(points[i], points[i + 1], points[i + 2]),
      );
    }
  });
  for (let i = 0; i < top.length; i += 2) add(top[i], top[i + 1], Math.min(laid.topHeight, bevel.height), 1);
  return {
    ...paletteOf(document),
    triangles,
    hasNormals: false,
    background: backgroundOf(document),
    testsNearness: laid.isFolded,
    isSharp: isLit || laid.isFolded || document.profile.kind === 'round' || hasHardSteps(document),
  };
}

function skirtOf({ points: [ax, ay, , bx, by], normalX, normalY }: Facet, width: number): number[] {
  const [x, y] = [width * normalX, width * normalY];
  return [ax, ay, bx, by, bx - x + y / 2, by - y - x / 2, ax - x - y / 2, ay - y + x / 2];
}

interface Triangulation {
  /** The corners of each facet's triangles, as indices of its points, and where each facet's run ends. */
  indices: Int32Array;
  ends: Int32Array;
  /** x, y for each corner of each triangle. */
  top: number[];
}

const triangulationOf = remember(({ facets, top }: Facets): Triangulation => {
  const indices = new Int32Array(facets.reduce((sum, facet) => sum + facet.points.length, 0));
  let count = 0;
  const ends = Int32Array.from(facets, (facet) => {
    const { points } = facet;
    if (!isFanFromStart(points)) for (const i of earcut(points, undefined, 3)) indices[count++] = i;
    else
      for (let i = hasBase(facet) ? 2 : 3; 3 * i < points.length; i++) {
        indices[count++] = 0;
        indices[count++] = i - 1;
        indices[count++] = i;
      }

    return count;
  });
  const { points, mesh } = triangulate(top);
  return {
    indices,
    ends,
    top: [...mesh.vertexOf].flatMap((vertex) => [points[2 * vertex], points[2 * vertex + 1]]),
  };
});

/** Whether the first point sees all the others in order, as in most faces. Then a fan covers the face. */
function isFanFromStart(p: readonly number[]): boolean {
  for (let i = 3; i + 3 < p.length; i += 3)
    if ((p[i] - p[0]) * (p[i + 4] - p[1]) < (p[i + 1] - p[1]) * (p[i + 3] - p[0])) return false;
  return true;
}
