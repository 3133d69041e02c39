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
import type { ContourField } from './field';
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
  private readonly corners: number[] = [];

  constructor(
    private readonly document: ContourDocument,
    private readonly bounds: Box,
    private readonly orbit: Orbit,
  ) {}

  add(x: number, y: number, height: number, position: number, downhill: Point): void {
    const { bounds, document } = this;
    const { turn, lean } = this.orbit;
    const [midX, midY] = [bounds.x + bounds.width / 2, bounds.y + bounds.height / 2];
    const z = document.light.isPressed ? -height : height;
    const across = (x - midX) * Math.cos(turn) - (y - midY) * Math.sin(turn);
    const down = (x - midX) * Math.sin(turn) + (y - midY) * Math.cos(turn);
    const nearness =
      (down * Math.sin(lean) + z * Math.cos(lean)) / (4 * (longerSide(bounds) + document.reach));
    const seenY = midY + down * Math.cos(lean) - z * Math.sin(lean);
    this.corners.push(midX + across, seenY, nearness, position, downhill[0], downhill[1]);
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
      triangles: Float64Array.from(this.corners),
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
