// Seeded outlines, from friendly to hostile. Each is a list of rings of x, y pairs, filled even-odd.
import { seededRandom } from '../../worker/geometry/random';

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const box = (x, y, w, h) => [x, y, x + w, y, x + w, y + h, x, y + h];
const polar = (count, radius, x = 0, y = 0) =>
  times(count, (i) => {
    const angle = (2 * Math.PI * i) / count;
    const r = radius(angle, i);
    return [x + r * Math.cos(angle), y + r * Math.sin(angle)];
  }).flat();

const KINDS = {
  scribble: (random, int) => times(int(1, 3), () => times(2 * int(3, 14), () => 10 * random())),
  snapped: (_, int) => times(int(1, 3), () => times(2 * int(3, 12), () => int(0, 8))),
  pixels(random, int) {
    const side = int(2, 10);
    const density = 0.4 + 0.5 * random();
    return times(side * side, (i) => box(i % side, Math.floor(i / side), 1, 1)).filter(
      () => random() < density,
    );
  },
  boxes: (_, int) => times(int(2, 8), () => box(int(0, 7), int(0, 7), int(1, 6), int(1, 6))),
  star(random, int) {
    const inner = random();
    return [polar(2 * int(3, 40), (_, i) => (i % 2 ? 5 * inner : 5))];
  },
  discs: (_, int) =>
    times(int(1, 4), () => {
      const radius = int(1, 4);
      return polar(4 * int(1, 16), () => radius, int(0, 4), int(0, 4));
    }),
  touching: (_, int) => [
    box(0, 0, 8, 8),
    ...times(int(1, 8), () => polar(4, () => 1, 1 + 2 * int(0, 3), 1 + 2 * int(0, 3))),
  ],
  nearlyCollinear(random, int) {
    const noise = 10 ** -int(2, 14);
    const count = int(3, 25);
    const height = 10 ** (1 - 3 * random());
    const row = (y) => times(count + 1, (i) => [(10 * i) / count, y + noise * int(-1, 1)]);
    return [[...row(0), ...row(height).reverse()].flat()];
  },
  slits(random, int) {
    const width = 10 ** -int(1, 7);
    const slits = times(int(1, 8), (i) => [
      i + 1 - width,
      0,
      i + 1 + int(-1, 1) * 0.4,
      1 + 4 * random(),
      i + 1 + width,
      0,
    ]);
    return [[0, 0, ...slits.flat(), 10, 0, 10, 6, 0, 6]];
  },
  nearlySnapped(random, int) {
    const noise = 10 ** -int(3, 13);
    return KINDS.boxes(random, int).map((ring) => ring.map((v) => v + noise * (random() - 0.5)));
  },
};

/** Grid-snapped, touching, self-crossing or nearly collinear; perhaps turned and moved; 0.01 to 100,000 wide. */
export function hostileOutline(seed) {
  const random = seededRandom(seed * 7919);
  const int = (low, high) => low + Math.floor(random() * (high - low + 1));
  const kind = Object.keys(KINDS)[seed % Object.keys(KINDS).length];
  const rings = KINDS[kind](random, int);
  const scale = random() < 0.3 ? 1 : 10 ** (7 * random() - 3);
  const angle = [0, 0, Math.PI / 4, 7 * random()][int(0, 3)];
  const shift = random() < 0.2 ? 1000 * scale : 0;
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
  const place = (ring) =>
    ring.map((v, i) => shift + (i % 2 ? ring[i - 1] * sin + v * cos : v * cos - ring[i + 1] * sin));
  return { kind, rings: rings.map(place) };
}

/** A coast-like ring, 1,000 wide, that is rough at every scale. */
export function roughCoast(count, seed = 1) {
  const random = seededRandom(seed);
  const waves = times(40, (k) => ({ cycles: Math.round(2 * 1.22 ** k), phase: 7 * random() }));
  const height = (angle) =>
    waves.reduce((sum, w) => sum + Math.sin(w.cycles * angle + w.phase) / w.cycles ** 0.9, 0);
  return [polar(count, (angle) => 330 + 70 * height(angle))];
}

export const smoothBlob = (count) => [
  polar(count, (a) => 380 + 70 * Math.sin(3 * a) + 40 * Math.cos(7 * a + 1)),
];

export const toPathData = (rings) => rings.map((ring) => `M${ring.join(' ')}Z`).join('');
