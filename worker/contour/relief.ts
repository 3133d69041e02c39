/** The bevel in three dimensions, as a field that the renderers can draw. */
import earcut from 'earcut';
import type { ContourDocument } from '../document/contour';
import { triangulate } from '../geometry/booleans';
import { longerSide } from '../geometry/box';
import { clipRing, type Ring } from '../geometry/polygon';
import { heightOf, type Bevel } from './bevel';
import { facetsOf, heightAt } from './facets';
import { contourField, type ContourField } from './field';
import { riseAt } from './profile';
import { facingOf } from './shading';

/** A curved profile is built from this many slabs. */
const SLABS = 10;
/** Without light a bevel has no form. */
const LEAST_LIGHT = 0.55;

export interface Orbit {
  /** Round the vertical, and down from it, in radians. */
  turn: number;
  lean: number;
}

/** Seen without perspective, turned about the middle of the bounds. */
export function reliefField(bevel: Bevel, document: ContourDocument, { turn, lean }: Orbit): ContourField {
  const { profile, light } = document;
  const shown = { ...document, light: { ...light, strength: Math.max(light.strength, LEAST_LIGHT) } };
  const { facets, top, topHeight } = facetsOf(bevel, document);
  const { x: left, y: upper, width, height: tall } = bevel.bounds;
  const [midX, midY] = [left + width / 2, upper + tall / 2];
  const size = 4 * (longerSide(bevel.bounds) + document.reach);
  const corners: number[] = [];
  const add = (x: number, y: number, z: number, position: number, facing: number): void => {
    const across = (x - midX) * Math.cos(turn) - (y - midY) * Math.sin(turn);
    const down = (x - midX) * Math.sin(turn) + (y - midY) * Math.cos(turn);
    const nearness = (down * Math.sin(lean) + z * Math.cos(lean)) / size;
    corners.push(
      midX + across,
      midY + down * Math.cos(lean) - z * Math.sin(lean),
      position,
      facing,
      nearness,
    );
  };

  const isFlat = profile.kind === 'linear' || profile.kind === 'truncated';
  const slabs = isFlat ? 1 : SLABS;
  for (const facet of facets) {
    const { points, side, depth } = facet;
    const shareAt = (x: number, y: number): number => heightAt(facet, x, y) / depth;
    const facing = facingOf(facet, shown);
    const flat = points.filter((_, i) => i % 3 !== 2);
    const indices = earcut(flat);
    for (let slab = 0; slab / slabs < heightOf(facet) / depth && slab < slabs; slab++) {
      for (let i = 0; i < indices.length; i += 3) {
        let part: Ring = indices.slice(i, i + 3).flatMap((corner) => flat.slice(2 * corner, 2 * corner + 2));
        if (slab > 0) part = clipRing(part, (x, y) => shareAt(x, y) - slab / slabs);
        if (slab < slabs - 1) part = clipRing(part, (x, y) => (slab + 1) / slabs - shareAt(x, y));
        for (let k = 2; k + 2 < part.length; k += 2) {
          for (const at of [0, k, k + 2]) {
            const share = Math.min(1, Math.max(0, shareAt(part[at], part[at + 1])));
            add(
              part[at],
              part[at + 1],
              side * depth * (isFlat ? share : riseAt(profile, share)),
              side * share,
              facing,
            );
          }
        }
      }
    }
  }
  // Each piece may have its own level: a corner of the top is as high as the facets that meet it.
  const levels = new Map<string, number>();
  for (const { points } of top.length > 0 ? facets : [])
    for (let i = 0; i < points.length; i += 3) levels.set(`${points[i]} ${points[i + 1]}`, points[i + 2]);
  const { points, mesh } = triangulate(top);
  for (const vertex of mesh.vertexOf) {
    const [x, y] = [points[2 * vertex], points[2 * vertex + 1]];
    add(x, y, levels.get(`${x} ${y}`) ?? topHeight, 1, 0);
  }
  return {
    ...contourField(bevel, document),
    triangles: Float64Array.from(corners),
    background: undefined,
    testsNearness: true,
    isSharp: true,
  };
}
