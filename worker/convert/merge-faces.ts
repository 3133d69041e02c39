/** Merges triangles into few, convex faces of up to six sides. */
import { edgeKey } from '../document/mesh';
import type { Point } from '../geometry/matrix';
import { angleBetween, norm, signedArea } from '../geometry/polygon';

const MAX_SIDES = 6;
const degrees = (angle: number): number => (angle * Math.PI) / 180;

export interface Tiling {
  points: readonly Point[];
  /** The direction in which the edge from a to b leaves a. */
  direction: (a: number, b: number) => Point;
  /** How wide a face should be. */
  spacing: number;
  isFolded: (face: readonly number[]) => boolean;
}

/** The first rounds make the best quads; later ones take in what is left, while corners stay convex. */
const ROUNDS = [
  { sides: 4, corner: degrees(125), reach: 1.6 },
  { sides: 4, corner: degrees(155), reach: 1.6 },
  { sides: MAX_SIDES, corner: degrees(165), reach: 1.35 },
  { sides: MAX_SIDES, corner: degrees(165), reach: 1.35 },
];

export function mergeFaces(
  triangles: readonly number[][],
  { points, direction, spacing, isFolded }: Tiling,
): number[][] {
  const faces = new Set(triangles);
  const faceLeftOf = new Map<string, number[]>();
  const register = (face: number[]): void =>
    face.forEach((a, i) => faceLeftOf.set(`${a} ${face[(i + 1) % face.length]}`, face));
  triangles.forEach(register);

  const chord = (a: number, b: number): Point => [points[b][0] - points[a][0], points[b][1] - points[a][1]];
  /** Between the curves. Where one dips past the other, it is negative. */
  const cornerOf = (face: readonly number[], i: number): number => {
    const [before, at, after] = [
      face[(i + face.length - 1) % face.length],
      face[i],
      face[(i + 1) % face.length],
    ];
    const lean = (to: number): number =>
      ((angleBetween(...chord(at, to), ...direction(at, to)) + Math.PI) % (2 * Math.PI)) - Math.PI;
    return angleBetween(...chord(at, after), ...chord(at, before)) - lean(after) + lean(before);
  };
  const sharpestOf = (face: readonly number[]): number => Math.min(...face.map((_, i) => cornerOf(face, i)));
  const from = (face: number[], vertex: number): number[] => [
    ...face.slice(face.indexOf(vertex)),
    ...face.slice(0, face.indexOf(vertex)),
  ];

  /** What taking out the edge from a to b would give, and how much that is wanted. */
  const merger = (
    [a, b]: number[],
    round: (typeof ROUNDS)[number],
  ): { face: number[]; parts: number[][]; merit: number } | undefined => {
    const [left, right] = [faceLeftOf.get(`${a} ${b}`), faceLeftOf.get(`${b} ${a}`)];
    if (!left || !right || left.length + right.length - 2 > round.sides) return undefined;
    const face = [...from(left, b).slice(0, -1), ...from(right, a).slice(0, -1)];
    if (new Set(face).size < face.length || signedArea(face.flatMap((vertex) => points[vertex])) <= 0)
      return undefined;
    const widest = Math.max(cornerOf(face, 0), cornerOf(face, left.length - 1));
    const reach = Math.max(...face.flatMap((p) => face.map((q) => norm(...chord(p, q)))));
    const sharpest = Math.min(sharpestOf(left), sharpestOf(right));
    // A sliver or a fold is worse than a large or blunt face, so getting rid of one is allowed more.
    const isSliver = round.sides > 4 && (sharpest < degrees(14) || isFolded(left) || isFolded(right));
    if (widest > (isSliver ? degrees(200) : round.corner) || reach > spacing * (isSliver ? 2 : round.reach))
      return undefined;
    return { face, parts: [left, right], merit: -widest - 2 * sharpest };
  };

  const edges = new Map(
    triangles.flatMap((face) =>
      face.map((a, i) => [edgeKey(a, face[(i + 1) % 3]), [a, face[(i + 1) % 3]]] as const),
    ),
  );
  for (const round of ROUNDS) {
    const ranked = [...edges.values()].flatMap((edge) => {
      const merit = merger([...edge], round)?.merit;
      return merit === undefined ? [] : [{ edge: [...edge], merit }];
    });
    for (const { edge } of ranked.sort((p, q) => q.merit - p.merit)) {
      const merged = merger(edge, round);
      if (!merged || (isFolded(merged.face) && !merged.parts.some(isFolded))) continue;
      for (const part of merged.parts) faces.delete(part);
      faceLeftOf.delete(`${edge[0]} ${edge[1]}`);
      faceLeftOf.delete(`${edge[1]} ${edge[0]}`);
      faces.add(merged.face);
      register(merged.face);
    }
  }
  return [...faces];
}
