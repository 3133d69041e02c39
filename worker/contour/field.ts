import earcut from 'earcut';
import type { ContourDocument } from '../document/contour';
import { triangulate } from '../geometry/booleans';
import type { Bevel } from './bevel';
import { facetsOf, type Facet, type Facets } from './facets';
import { hasBase } from './footprints';
import { tiltAt } from './profile';
import { remember } from '../remember';
import { colouring, facingOf, hasHardSteps } from './shading';

/** Odd, so that one lies on the outline; and the most that every WebGL2 device takes, less one. */
export const RAMP_TEXELS = 2047;
/** The numbers of one corner: x, y, position, facing and nearness. */
export const CORNER = 5;
/** In tolerances: how far a lit face goes on past the outline, so that no fringe shows. */
const SKIRT = 40;

/** A contour gradient as the renderers take it. A position runs from -1 outside to 1 inside. */
export interface ContourField {
  /** Three corners for each triangle. Nearness is from -1 to 1. */
  triangles: Float64Array;
  /** Two rows of RGBA, at even steps of the position: the colour, and in red the tilt that light acts by. */
  ramp: Float32Array;
  /** The position outside the triangles. Without one, that is transparent. */
  background: number | undefined;
  /** Whether the nearest triangle shows, rather than the last. */
  testsNearness: boolean;
  /** Whether the colour jumps anywhere, or as good as jumps, and needs antialiasing. */
  isSharp: boolean;
}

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
  const add = (x: number, y: number, position: number, facing: number, height: number): void => {
    triangles[at++] = x;
    triangles[at++] = y;
    triangles[at++] = position;
    triangles[at++] = facing;
    triangles[at++] = height / tallest;
  };

  for (const facet of skirts) {
    const corners = skirtOf(facet, SKIRT * bevel.tolerance);
    for (const i of [0, 2, 4, 0, 4, 6])
      add(corners[i], corners[i + 1], 0, facingOf(facet, document), -tallest / 2);
  }
  laid.facets.forEach((facet, f) => {
    const { points, side, depth } = facet;
    const facing = facingOf(facet, document);
    for (let k = f > 0 ? ends[f - 1] : 0; k < ends[f]; k++) {
      const i = indices[k];
      const height = side * points[3 * i + 2];
      add(points[3 * i], points[3 * i + 1], height / depth, facing, height);
    }
  });
  for (let i = 0; i < top.length; i += 2)
    add(top[i], top[i + 1], 1, 0, Math.min(laid.topHeight, bevel.height));
  return {
    triangles,
    ramp: rampOf(document),
    background: document.side === 'inside' ? 0 : -1,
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

const rampOf = remember((document: ContourDocument): Float32Array => {
  const ramp = new Float32Array(8 * RAMP_TEXELS);
  const [inner, outer] = [colouring(document, 1), colouring(document, -1)];
  for (let i = 0; i < RAMP_TEXELS; i++) {
    const position = (2 * i) / (RAMP_TEXELS - 1) - 1;
    const isOuter = document.side === 'outside' || (document.side === 'both' && position < 0);
    const share = Math.max(0, isOuter ? -position : position);
    ramp.set((isOuter ? outer : inner)(share), 4 * i);
    ramp[4 * (RAMP_TEXELS + i)] = tiltAt(document.profile, share);
  }
  return ramp;
});
