// Judges a roof by its area and by sampling, with none of the skeleton's own code.
import { seededRandom } from '../../worker/geometry/random';

/** As a share of the outline's size: the shake can turn a face this thin over. */
const AREA_SLACK = 1e-7;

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

const edgesOf = (ring, stride = 2) =>
  Array.from({ length: ring.length / stride }, (_, i) => {
    const [from, to] = [stride * i, (stride * (i + 1)) % ring.length];
    return [ring[from], ring[from + 1], ring[to], ring[to + 1]];
  });

/**
 * What rings fill even-odd, however they cross. Between two heights at which an edge ends or crosses another,
 * the filled width is linear, so its value half way is its mean.
 */
export function evenOddArea(rings) {
  const edges = rings
    .flatMap((ring) => edgesOf(ring))
    .filter(([, ay, , by]) => ay !== by)
    .map(([ax, ay, bx, by]) => ({
      top: Math.min(ay, by),
      bottom: Math.max(ay, by),
      xAt: (y) => ax + ((y - ay) / (by - ay)) * (bx - ax),
    }))
    .sort((a, b) => a.top - b.top);
  const heights = edges.flatMap(({ top, bottom }) => [top, bottom]);
  edges.forEach((a, i) => {
    for (let j = i + 1; edges[j]?.top < a.bottom; j++) {
      const b = edges[j];
      const [from, to] = [b.top, Math.min(a.bottom, b.bottom)];
      const [before, after] = [a.xAt(from) - b.xAt(from), a.xAt(to) - b.xAt(to)];
      if (before * after < 0) heights.push(from + ((to - from) * before) / (before - after));
    }
  });
  const cuts = Float64Array.from(new Set(heights)).sort();
  let [area, reached, spanning] = [0, 0, []];
  for (let i = 1; i < cuts.length; i++) {
    while (edges[reached]?.top <= cuts[i - 1]) spanning.push(edges[reached++]);
    spanning = spanning.filter(({ bottom }) => bottom >= cuts[i]);
    const xs = spanning.map(({ xAt }) => xAt((cuts[i - 1] + cuts[i]) / 2)).sort((a, b) => a - b);
    for (let k = 1; k < xs.length; k += 2) area += (xs[k] - xs[k - 1]) * (cuts[i] - cuts[i - 1]);
  }
  return area;
}

/** Never negative, so that a face that is turned over cannot cancel an overlap. */
export function faceArea({ points }) {
  const [x, y] = points;
  const twice = edgesOf(points, 3).reduce(
    (sum, [ax, ay, bx, by]) => sum + (ax - x) * (by - y) - (ay - y) * (bx - x),
    0,
  );
  return Math.abs(twice) / 2;
}

/** Names the first flaw: a gap, an overlap, a face off its plane, or a roof higher than the distance allows. */
export function roofFlaw(rings, faces, samples = 60) {
  const [xs, ys] = [0, 1].map((axis) => rings.flatMap((ring) => ring.filter((_, i) => i % 2 === axis)));
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  const [width, height] = [Math.max(...xs) - left, Math.max(...ys) - top];
  const slack = 2e-5 * Math.max(width, height);
  let stray = 0;
  for (const face of faces) {
    for (let i = 0; i < face.points.length; i += 3) {
      const [x, y, z] = face.points.slice(i, i + 3);
      if (!(Math.abs(heightOn(face, x, y) - z) <= slack && z >= 0)) return 'a face is off its plane';
      if (i < 6) stray = Math.max(stray, locate(rings, x, y).distance);
    }
  }
  if (stray > slack) return 'a base is off the outline';
  // The area may be off by a strip along the outline: as wide as its bases stray, which only snapping makes them do.
  const perimeter = rings
    .flatMap((ring) => edgesOf(ring))
    .reduce((sum, [ax, ay, bx, by]) => sum + Math.hypot(bx - ax, by - ay), 0);
  const [area, covered] = [evenOddArea(rings), faces.reduce((sum, face) => sum + faceArea(face), 0)];
  if (Math.abs(covered - area) > perimeter * (stray + AREA_SLACK * Math.max(width, height)))
    return `the faces cover an area of ${covered}, not ${area}`;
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
