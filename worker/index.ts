import { InputError } from './errors';
import { raiseRoof } from './skeleton/skeleton';

/**
 * The straight skeleton of a polygon, as the faces of a 45-degree roof over it.
 *
 * @param rings One outer ring and its holes, each in either direction. They may touch.
 * @returns A face for each edge: a polygon of x, y, height triples, of which the first two are the edge.
 */
export function straightSkeleton(rings: [number, number][][]): { faces: ArrayLike<number>[] } {
  if (!Array.isArray(rings) || !rings.every(Array.isArray)) {
    throw new InputError('straightSkeleton takes a list of rings, each a list of [x, y] points.');
  }
  const flat = rings.map((ring, r) => {
    const coordinates: number[] = [];
    for (const point of ring) {
      if (!Array.isArray(point) || !Number.isFinite(point[0]) || !Number.isFinite(point[1])) {
        throw new InputError(`Point ${coordinates.length / 2} of ring ${r} is not a pair of finite numbers.`);
      }
      coordinates.push(point[0], point[1]);
    }
    return coordinates;
  });
  return { faces: raiseRoof(flat).faces.map((face) => face.points) };
}
