/** The bevel in three dimensions, as a field that the renderers can draw. */
import earcut from 'earcut';
import type { Stop } from '../colour/ramp';
import type { ContourDocument } from '../document/contour';
import { triangulate } from '../geometry/booleans';
import { longerSide, type Box } from '../geometry/box';
import type { Point } from '../geometry/matrix';
import { clipRing, type Ring } from '../geometry/polygon';
import { heightOf, type Bevel } from './bevel';
import { downhillOn } from './downhill';
import { facetsOf, heightAt } from './facets';
import { CORNER, type ContourField } from './field';
import { paletteOf } from './palette';
import { riseAt } from './profile';

/** A curved profile is built from this many slabs. */
const SLABS = 10;
/** Without light a bevel has no form. */
const LEAST_LIGHT = 0.55;

export interface Orbit {
  /** Round the vertical, and down from it, in radians. */
  turn: number;
  lean: number;
}

/** Collects triangles as they are seen without perspective, turned about the middle of a shape's bounds. */
export class Relief {
  private corners = new Float64Array(1024 * CORNER);
  private count = 0;
  /** From a point's place and height to where it is seen and how near: a row of x, y, height and 1 for each. */
  private readonly projection: number[];

  constructor(
    private readonly document: ContourDocument,
    bounds: Box,
    { turn, lean }: Orbit,
  ) {
    const [midX, midY] = [bounds.x + bounds.width / 2, bounds.y + bounds.height / 2];
    const [cos, sin, up] = [Math.cos(turn), Math.sin(turn), document.light.isPressed ? -1 : 1];
    const size = 4 * (longerSide(bounds) + document.reach);
    const row = (x: number, y: number, z: number, atMiddle: number): number[] => [
      x,
      y,
      up * z,
      atMiddle - x * midX - y * midY,
    ];
    this.projection = [
      ...row(cos, -sin, 0, midX),
      ...row(sin * Math.cos(lean), cos * Math.cos(lean), -Math.sin(lean), midY),
      ...row((sin * Math.sin(lean)) / size, (cos * Math.sin(lean)) / size, Math.cos(lean) / size, 0),
    ];
  }

  add(x: number, y: number, height: number, position: number, downhill: Point): void {
    if (this.count === this.corners.length) {
      const old = this.corners;
      (this.corners = new Float64Array(2 * old.length)).set(old);
    }
    const { corners, projection: p } = this;
    for (let i = 0; i < p.length; i += 4)
      corners[this.count++] = p[i] * x + p[i + 1] * y + p[i + 2] * height + p[i + 3];
    corners[this.count++] = position;
    corners[this.count++] = downhill[0];
    corners[this.count++] = downhill[1];
  }

  toField(hasNormals: boolean): ContourField {
    const { light, feather, isLightOnly, ramp } = this.document;
    const clay = ramp.stops.map(({ position }): Stop => ({ position, colour: [0.7, 0.7, 0.7, 1] }));
    const shown: ContourDocument = {
      ...this.document,
      light: { ...light, strength: Math.max(light.strength, LEAST_LIGHT) },
      // What has no colour of its own is shown as clay.
      ...((isLightOnly ?? feather === 'fill') && {
        isLightOnly: undefined,
        feather: 'none',
        ramp: { ...ramp, stops: clay },
      }),
    };
    return {
      ...paletteOf(shown),
      triangles: this.corners.subarray(0, this.count),
      hasNormals,
      background: undefined,
      testsNearness: true,
      isSharp: true,
    };
  }
}

export function reliefField(bevel: Bevel, document: ContourDocument, orbit: Orbit): ContourField {
  const { profile } = document;
  const { facets, top, topHeight } = facetsOf(bevel, document);
  const relief = new Relief(document, bevel.bounds, orbit);
  const isFlat = profile.kind === 'linear' || profile.kind === 'truncated';
  const slabs = isFlat ? 1 : SLABS;
  for (const facet of facets) {
    const { points, side, depth } = facet;
    const shareAt = (x: number, y: number): number => heightAt(facet, x, y) / depth;
    const downhill = downhillOn(bevel, facet);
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
            relief.add(
              part[at],
              part[at + 1],
              side * depth * (isFlat ? share : riseAt(profile, share)),
              side * share,
              downhill(part[at], part[at + 1], share * depth),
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
    relief.add(x, y, levels.get(`${x} ${y}`) ?? topHeight, 1, [0, 0]);
  }
  return relief.toField(false);
}
