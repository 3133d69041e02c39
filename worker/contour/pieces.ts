import type { RoofFace } from '../skeleton/roof';
import { heightOf } from './bevel';

/** For each face, the highest point of the separate piece that it is on. Faces that share a peak are one piece. */
export function pieceHeights(faces: readonly RoofFace[]): number[] {
  const leader = faces.map((_, face) => face);
  const find = (face: number): number => {
    while (leader[face] !== face) face = leader[face] = leader[leader[face]];
    return face;
  };
  const firstAt = new Map<string, number>();
  faces.forEach(({ points }, face) => {
    for (let i = 6; i < points.length; i += 3) {
      if (points[i + 2] === 0) continue;
      const key = `${points[i]} ${points[i + 1]}`;
      const other = firstAt.get(key);
      if (other === undefined) firstAt.set(key, face);
      else leader[find(face)] = find(other);
    }
  });
  const heights = faces.map(() => 0);
  faces.forEach((face, f) => (heights[find(f)] = Math.max(heights[find(f)], heightOf(face))));
  return faces.map((_, face) => heights[find(face)]);
}
