/** Merges triangles into few, convex faces of up to six sides. */
import { edgeKey } from '../document/mesh';
import type { Point } from '../geometry/matrix';
import { norm } from '../geometry/numbers';
import { angleBetween, signedArea } from '../geometry/polygon';
import { degrees } from './headings';

const MAX_SIDES = 6;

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

  const distance = (a: number, b: number): number =>
    norm(points[b][0] - points[a][0], points[b][1] - points[a][1]);
  /** How far the edge from `at` leans off its chord. */
  const leanOf = (at: number, to: number): number => {
    const tangent = direction(at, to);
    const [x, y] = [points[to][0] - points[at][0], points[to][1] - points[at][1]];
    return Math.atan2(x * tangent[1] - y * tangent[0], x * tangent[0] + y * tangent[1]);
  };
  /** Between the curves. Where one dips past the other, it is negative. */
  const cornerOf = (face: readonly number[], i: number): number => {
    const before = face[(i + face.length - 1) % face.length];
    const after = face[(i + 1) % face.length];
    const at = points[face[i]];
    const betweenChords = angleBetween(
      points[after][0] - at[0],
      points[after][1] - at[1],
      points[before][0] - at[0],
      points[before][1] - at[1],
    );
    return betweenChords - leanOf(face[i], after) + leanOf(face[i], before);
  };
  const sharpest = new Map<readonly number[], number>();
  const sharpestOf = (face: readonly number[]): number => {
    const angle = sharpest.get(face) ?? Math.min(...face.map((_, i) => cornerOf(face, i)));
    sharpest.set(face, angle);
    return angle;
  };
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
    const widest = Math.max(cornerOf(face, 0), cornerOf(face, left.length - 1));
    let reach = 0;
    for (const p of face) for (const q of face) reach = Math.max(reach, distance(p, q));
    const narrowest = Math.min(sharpestOf(left), sharpestOf(right));
    const isFair = widest <= round.corner && reach <= spacing * round.reach;
    // A sliver or a fold is worse than a large or blunt face, so getting rid of one is allowed more.
    const isBearable = round.sides > 4 && widest <= degrees(200) && reach <= spacing * 2;
    if (!isFair && !(isBearable && (narrowest < degrees(14) || isFolded(left) || isFolded(right))))
      return undefined;
    if (new Set(face).size < face.length || signedArea(face.flatMap((vertex) => points[vertex])) <= 0)
      return undefined;
    return { face, parts: [left, right], merit: -widest - 2 * narrowest };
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
