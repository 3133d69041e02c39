// Judges a roof by sampling, with none of the skeleton's own code.
import { seededRandom } from '../../worker/geometry/random';

/** Even-odd containment, and the distance to the nearest edge. */
export function locate(rings, x, y, stride = 2) {
  let inside = false;
  let distance = Infinity;
  for (const ring of rings) {
    for (let i = 0, j = ring.length - stride; i < ring.length; j = i, i += stride) {
      const ax = ring[j];
      const ay = ring[j + 1];
      const dx = ring[i] - ax;
      const dy = ring[i + 1] - ay;
      if (ay > y !== ring[i + 1] > y && x < ax + ((y - ay) * dx) / dy) inside = !inside;
      const t = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0));
      distance = Math.min(distance, Math.sqrt((x - ax - t * dx) ** 2 + (y - ay - t * dy) ** 2));
    }
  }
  return { inside, distance };
}

export const heightOn = ({ points, normalX, normalY }, x, y) =>
  (x - points[0]) * normalX + (y - points[1]) * normalY;

/** Names the first flaw: a gap, an overlap, a face off its plane, or a roof higher than the distance allows. */
export function roofFlaw(rings, faces, samples = 60) {
  const [xs, ys] = [0, 1].map((axis) => rings.flatMap((ring) => ring.filter((_, i) => i % 2 === axis)));
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  const [width, height] = [Math.max(...xs) - left, Math.max(...ys) - top];
  const slack = 2e-5 * Math.max(width, height);
  for (const face of faces) {
    for (let i = 0; i < face.points.length; i += 3) {
      const [x, y, z] = face.points.slice(i, i + 3);
      if (!(Math.abs(heightOn(face, x, y) - z) <= slack && z >= 0)) return 'a face is off its plane';
      if (i < 6 && locate(rings, x, y).distance > slack) return 'a base is off the outline';
    }
  }
  // Not the rings themselves: where two share an edge, that edge is no outline.
  const bases = faces.map(({ points }) => [points[0], points[1], points[3], points[4]]);
  const random = seededRandom(1);
  for (let i = 0; i < samples; i++) {
    const [x, y] = [left + width * random(), top + height * random()];
    const { inside, distance } = locate(rings, x, y);
    const places = faces.map((face) => ({ face, ...locate([face.points], x, y, 3) }));
    if (distance < slack || places.some((place) => place.distance < slack)) continue;
    const covering = places.filter((place) => place.inside);
    if (covering.length !== Number(inside)) return `${covering.length} faces cover a point`;
    if (!inside) continue;
    // A slope of 45 degrees can rise no higher than the way to the outline.
    if (heightOn(covering[0].face, x, y) > locate(bases, x, y).distance + slack)
      return 'the roof is too high';
  }
}
