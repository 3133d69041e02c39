import { norm } from './numbers';
import { distanceToSegment, type Ring } from './polygon';

/** Drops the points that lie within `tolerance` of the line between those kept (Douglas and Peucker 1973). */
export function simplify(ring: Ring, tolerance: number): Ring {
  const count = ring.length / 2;
  const isKept = new Array<boolean>(count).fill(false);
  isKept[0] = true;
  const spans = [0, count];
  while (spans.length > 0) {
    const to = spans.pop() ?? 0;
    const from = spans.pop() ?? 0;
    const end = 2 * (to % count);
    let farthest = 0;
    let most = tolerance;
    for (let i = from + 1; i < to; i++) {
      const gap = distanceToSegment(
        ring[2 * i],
        ring[2 * i + 1],
        ring[2 * from],
        ring[2 * from + 1],
        ring[end],
        ring[end + 1],
      );
      if (gap <= most) continue;
      most = gap;
      farthest = i;
    }
    if (farthest === 0) continue;
    isKept[farthest] = true;
    spans.push(from, farthest, farthest, to);
  }
  const kept: Ring = [];
  for (let i = 0; i < count; i++) if (isKept[i]) kept.push(ring[2 * i], ring[2 * i + 1]);
  return kept;
}

/**
 * A ring of positive area moved outward, with sharp corners squared off. The result may cross itself;
 * the grown shape is where it winds positively (Chen and McMains 2005).
 */
export function growRing(ring: Ring, margin: number): Ring {
  if (ring.length === 2) {
    const [x, y] = ring;
    return [x - margin, y - margin, x + margin, y - margin, x + margin, y + margin, x - margin, y + margin];
  }
  const grown: Ring = [];
  for (let i = 0; i < ring.length; i += 2) {
    const before = (i || ring.length) - 2;
    const after = (i + 2) % ring.length;
    const x = ring[i];
    const y = ring[i + 1];
    const inLength = norm(x - ring[before], y - ring[before + 1]);
    const outLength = norm(ring[after] - x, ring[after + 1] - y);
    const ax = (x - ring[before]) / inLength;
    const ay = (y - ring[before + 1]) / inLength;
    const bx = (ring[after] - x) / outLength;
    const by = (ring[after + 1] - y) / outLength;
    const cosine = ax * bx + ay * by;
    const sine = ax * by - ay * bx;
    const mitre = margin / (1 + cosine);
    const isReflex = sine < 0 && cosine > -0.999;
    if (isReflex && -2 * sine * mitre > Math.min(inLength, outLength)) {
      grown.push(x + margin * ay, y - margin * ax, x, y, x + margin * by, y - margin * bx);
    } else if (isReflex || cosine > -0.1) {
      grown.push(x + mitre * (ay + by), y - mitre * (ax + bx));
    } else {
      const reach = margin * Math.tan(Math.acos(Math.max(cosine, -1)) / 4);
      grown.push(x + margin * ay + reach * ax, y - margin * ax + reach * ay);
      grown.push(x + margin * by - reach * bx, y - margin * bx - reach * by);
    }
  }
  return grown;
}
