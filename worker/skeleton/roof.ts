import { GeometryFailure } from '../geometry/delaunay';
import { signedArea } from '../geometry/polygon';
import type { Start } from './first-wavefront';
import { downArc, upArc } from './wavefront';

/** One plane of the roof. Its height at p is (p - first point) . normal. */
export interface RoofFace {
  /** x, y, height triples of positive area. The first two are the base, and coincide in a corner's fan. */
  points: number[];
  normalX: number;
  normalY: number;
  /** The index of the face that follows along the outline. */
  next: number;
}

/**
 * Reads the faces off a finished wavefront, with their bases back on the unshaken `points`, and checks them.
 *
 * Faces share all their arcs, so they tile the outline if each is a simple polygon of positive area.
 * A true face is monotone along its base (Aichholzer et al. 1995), which is quick to test.
 */
export function traceRoof({ front, pointOf }: Start, points: Float64Array, tolerance: number): RoofFace[] {
  const { birth, death, nextArc } = front;
  const faces: RoofFace[] = [];
  let arcsLeft = 2 * front.cornerCount;
  for (let face = 0; face < front.faceCount; face++) {
    const a = 2 * pointOf[face];
    const b = 2 * pointOf[front.baseEnd[face]];
    const outline = [points[a], points[a + 1], 0, points[b], points[b + 1], 0];
    for (let arc = upArc(front.baseEnd[face]); arc !== downArc(face); arc = nextArc[arc]) {
      if (arcsLeft-- === 0) throw new GeometryFailure('a face of the roof does not close');
      const corner = arc >> 1;
      const ends = arc === upArc(corner) ? death : birth;
      outline.push(ends[3 * corner], ends[3 * corner + 1], ends[3 * corner + 2]);
    }
    faces.push({
      points: outline,
      normalX: front.normalX[face],
      normalY: front.normalY[face],
      next: front.baseEnd[face],
    });
    checkFace(faces[face], tolerance);
  }
  return faces;
}

function checkFace({ points, normalX, normalY }: RoofFace, tolerance: number): void {
  let least = 0;
  let most = 0;
  let travelled = 0;
  let previous = 0;
  for (let i = 3; i < points.length; i += 3) {
    const dx = points[i] - points[0];
    const dy = points[i + 1] - points[1];
    if (!(Math.abs(dx * normalX + dy * normalY - points[i + 2]) <= tolerance)) {
      throw new GeometryFailure('a face of the roof is not flat');
    }
    const along = dx * normalY - dy * normalX;
    least = Math.min(least, along);
    most = Math.max(most, along);
    travelled += Math.abs(along - previous);
    previous = along;
  }
  const width = most - least;
  const backtracking = travelled + Math.abs(previous) - 2 * width;
  if (backtracking > 4 * tolerance || signedArea(points, 3) < -tolerance * (width + tolerance)) {
    throw new GeometryFailure('a face of the roof is folded');
  }
}
