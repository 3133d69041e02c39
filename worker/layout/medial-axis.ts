/**
 * The pruned medial axis of a piece, read from a Delaunay triangulation of its outline (Prasad 1997): the
 * triangles' inner edges are chords across the strokes, and a triangle of three chords is a junction.
 */
import { nextEdge, previousEdge, triangleOf } from '../geometry/half-edges';
import type { Point } from '../geometry/matrix';
import { clamp } from '../geometry/numbers';
import { degrees, distance } from './headings';
import type { Foot } from './rim';
import type { Triangulation } from './triangulate-piece';

/** Across a stroke. Going along the stroke, the first foot moves forward on its rim and the second backward. */
export type Chord = [Foot, Foot];

/** Where branches meet or one ends: the largest disc that fits there. */
export interface Hub {
  centre: Point;
  radius: number;
}

export interface Branch {
  hubs: [Hub, Hub];
  chords: Chord[];
}

export interface Pruning {
  /** How far a plain wedge of the outline may reach from a junction, in its radii, and get no branch. */
  wedgeReach: number;
  /** Junctions nearer than this, in their radii, are one. */
  merging: number;
}

/** A serif or a stub, which is set off by concave corners of SET_OFF together, may reach less far than a wedge. */
const [STUB_REACH, SET_OFF] = [1.15, degrees(150)];

/** Of the largest disc that fits in the piece. */
export function largestRadius(triangulation: Triangulation): number {
  const { mesh, feet, isInside } = triangulation;
  let largest = 0;
  for (let half = 0; half < mesh.halfCount; half += 3) {
    if (!isInside(half)) continue;
    const { radius } = discOf(triangulation, half / 3);
    // A flat triangle's disc may reach outside.
    const sides = halvesOf(half / 3).map((each) =>
      distance(feet[mesh.vertexOf[each]].point, feet[mesh.vertexOf[nextEdge(each)]].point),
    );
    if (radius < Math.max(...sides)) largest = Math.max(largest, radius);
  }
  return largest;
}

/** A blob has none. */
export function branchesOf(triangulation: Triangulation, { wedgeReach, merging }: Pruning): Branch[] {
  const { mesh, feet, isInside } = triangulation;
  const { twinOf, vertexOf } = mesh;
  const chordAt = (half: number): Chord => [feet[vertexOf[half]], feet[vertexOf[nextEdge(half)]]];
  const isLive = liveTriangles(triangulation, (half, disc) => isBump(chordAt(half), disc, wedgeReach));
  const exitsOf = (triangle: number): number[] =>
    halvesOf(triangle).filter((half) => isInside(twinOf[half]) && isLive[triangleOf(twinOf[half])]);

  const hubs = new Map<number, Hub>();
  isLive.forEach((lives, triangle) => {
    if (lives && exitsOf(triangle).length !== 2) hubs.set(triangle, discOf(triangulation, triangle));
  });
  const isRing = hubs.size === 0 && isLive.includes(1);
  if (isRing) hubs.set(isLive.indexOf(1), discOf(triangulation, isLive.indexOf(1)));

  const branches: Branch[] = [];
  const isWalked = new Set<number>();
  for (const [triangle, hub] of hubs) {
    for (let half of exitsOf(triangle)) {
      if (isWalked.has(half)) continue;
      const chords = [chordAt(half)];
      let end = hubs.get(triangleOf(twinOf[half]));
      while (!end) {
        const entry = twinOf[half];
        half = exitsOf(triangleOf(entry)).find((exit) => exit !== entry) ?? entry;
        chords.push(chordAt(half));
        end = hubs.get(triangleOf(twinOf[half]));
      }
      isWalked.add(twinOf[half]);
      branches.push({ hubs: [hub, end], chords });
    }
  }
  return merged(branches, merging);
}

const halvesOf = (triangle: number): number[] => [3 * triangle, 3 * triangle + 1, 3 * triangle + 2];

/** 1 for each triangle of the piece that does not lie in a mere corner or bump beside a junction. */
function liveTriangles(
  triangulation: Triangulation,
  isMere: (half: number, junction: Hub) => boolean,
): Uint8Array {
  const { mesh, isInside } = triangulation;
  const { twinOf } = mesh;
  const isLive = Uint8Array.from({ length: mesh.halfCount / 3 }, (_, triangle) =>
    Number(isInside(3 * triangle)),
  );
  const chordsOf = (triangle: number): number[] =>
    isInside(3 * triangle) ? halvesOf(triangle).filter((half) => isInside(twinOf[half])) : [];

  // Peeling from the tips finds the chords that have no hole beyond them.
  const isTree = new Uint8Array(mesh.halfCount);
  const open = Array.from(isLive, (_, triangle) => chordsOf(triangle).length);
  const tips = [...open.keys()].filter((triangle) => open[triangle] === 1);
  for (const tip of tips) {
    const exit = chordsOf(tip).find((half) => !isTree[half]);
    if (exit === undefined) continue;
    isTree[twinOf[exit]] = 1;
    if (--open[triangleOf(twinOf[exit])] === 1) tips.push(triangleOf(twinOf[exit]));
  }
  const hasHoles = open.some((count) => count > 1);

  const isCut = new Uint8Array(mesh.halfCount);
  for (const triangle of open.keys()) {
    const chords = chordsOf(triangle);
    if (chords.length < 3) continue;
    const disc = discOf(triangulation, triangle);
    const pending = chords.filter(
      (half) => !isCut[half] && (isTree[half] || !hasHoles) && isMere(half, disc),
    );
    for (const half of pending) {
      if (isCut[half] || !isInside(twinOf[half])) continue;
      isCut[half] = 1;
      isLive[triangleOf(twinOf[half])] = 0;
      pending.push(nextEdge(twinOf[half]), previousEdge(twinOf[half]));
    }
  }
  return isLive;
}

function isBump([{ rim, place }, to]: Chord, { centre, radius }: Hub, wedgeReach: number): boolean {
  const span = rim.ahead(place, to.place);
  if (span > (4 + 3 * wedgeReach) * radius) return false;
  const { concave } = rim.turning(place - radius / 4, place + span + radius / 4);
  // One corner is no stub, whatever is beside it.
  const setOff = Math.min(concave, 1.5 * (rim.turning(place, place + span).convex - degrees(50)));
  const reach = radius * (STUB_REACH + (wedgeReach - STUB_REACH) * clamp(1 - setOff / SET_OFF, 0, 1) ** 2);
  return rim.within(rim.samples, place, place + span).every(({ point }) => distance(point, centre) <= reach);
}

function discOf({ mesh, feet }: Triangulation, triangle: number): Hub {
  const [a, b, c] = halvesOf(triangle).map((half) => feet[mesh.vertexOf[half]].point);
  const [bx, by, cx, cy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
  const [bb, cc, cross] = [bx * bx + by * by, cx * cx + cy * cy, 2 * (bx * cy - by * cx)];
  const centre: Point = [a[0] + (cy * bb - by * cc) / cross, a[1] + (bx * cc - cx * bb) / cross];
  return { centre, radius: distance(a, centre) };
}

/** Takes out the short branches between junctions, and makes one hub of those that they joined. */
function merged(branches: readonly Branch[], merging: number): Branch[] {
  const arms = new Map<Hub, number>();
  for (const hub of branches.flatMap(({ hubs }) => hubs)) arms.set(hub, 1 + (arms.get(hub) ?? 0));
  const groups = new Map([...arms.keys()].map((hub) => [hub, [hub]]));
  const lengthOf = ({ hubs: [a, b], chords }: Branch): number => {
    const [[p, q], [r, s]] = [chords[0], chords[chords.length - 1]];
    const banks = (p.rim.ahead(p.place, r.place) + q.rim.ahead(s.place, q.place)) / 2;
    return Math.max(distance(a.centre, b.centre), banks) / Math.min(a.radius, b.radius);
  };
  const gone = new Set<Branch>();
  const short = branches.filter(
    (branch) => lengthOf(branch) < merging && branch.hubs.every((hub) => arms.get(hub) === 3),
  );
  for (const branch of short.sort((a, b) => lengthOf(a) - lengthOf(b))) {
    const [some = [], others = []] = branch.hubs.map((hub) => groups.get(hub));
    const isCompact = some.every((a) =>
      others.every((b) => distance(a.centre, b.centre) < 1.6 * merging * Math.max(a.radius, b.radius)),
    );
    if (some === others || !isCompact) continue;
    some.push(...others);
    for (const hub of others) groups.set(hub, some);
    gone.add(branch);
  }
  const joint = new Map<Hub, Hub>();
  for (const group of new Set(groups.values())) {
    const mean = (of: (hub: Hub) => number): number =>
      group.reduce((sum, hub) => sum + of(hub), 0) / group.length;
    const one: Hub = {
      centre: [mean(({ centre }) => centre[0]), mean(({ centre }) => centre[1])],
      radius: mean(({ radius }) => radius),
    };
    for (const hub of group) joint.set(hub, one);
  }
  return branches
    .filter((branch) => !gone.has(branch))
    .map(({ hubs: [a, b], chords }) => ({ hubs: [joint.get(a) ?? a, joint.get(b) ?? b], chords }));
}
