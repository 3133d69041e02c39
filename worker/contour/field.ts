import earcut from 'earcut';
import { colourAt, sortedStops } from '../colour/ramp';
import type { ContourDocument } from '../document/contour';
import { depthOf, type Bevel } from './bevel';

export const RAMP_TEXELS = 1024;

/** A contour gradient as the renderers take it. Outside the triangles the ramp's first colour goes on. */
export interface ContourField {
  /** x, y, height for each corner of each triangle. */
  triangles: Float64Array;
  depth: number;
  /** RGBA at RAMP_TEXELS even steps from height 0 to `depth`. */
  ramp: Float32Array;
}

const trianglesOf = new WeakMap<Bevel, Float64Array>();

export function contourField(bevel: Bevel, document: ContourDocument): ContourField {
  const triangles = trianglesOf.get(bevel) ?? triangulateFaces(bevel);
  trianglesOf.set(bevel, triangles);
  const stops = sortedStops(document.ramp.stops);
  const ramp = new Float32Array(4 * RAMP_TEXELS);
  for (let i = 0; i < RAMP_TEXELS; i++)
    ramp.set(colourAt(stops, i / (RAMP_TEXELS - 1), document.ramp.space), 4 * i);
  return { triangles, depth: depthOf(bevel, document), ramp };
}

function triangulateFaces({ faces }: Bevel): Float64Array {
  const corners: number[] = [];
  for (const { points } of faces) {
    for (const i of earcut(points, undefined, 3))
      corners.push(points[3 * i], points[3 * i + 1], points[3 * i + 2]);
  }
  return Float64Array.from(corners);
}
