/**
 * Booleans on polygons, read off a constrained triangulation. Its topology is exact, so edges that
 * coincide, double back or meet in one point need no care. Results have outer rings of positive area
 * and holes of negative area.
 */
import { arrange, type Arrangement } from './arrangement';
import { FRAME_VERTICES } from './delaunay';
import { HalfEdges, nextEdge, NONE, previousEdge, triangleOf } from './half-edges';
import { norm } from './numbers';
import { distanceToSegment, type Ring } from './polygon';
import { LASTING, type Memory } from './tables';

export type WindingRule = 'nonzero' | 'evenodd';

/** Lets two winding numbers share one integer. */
const SECOND_OPERAND = 1 << 16;
/** A vertex this near the line between its neighbours, as a share of their distance, is no corner. */
const STRAIGHT = 1e-10;

export interface Triangulation {
  /** x, y of each vertex. Some may be unused. */
  points: Float64Array;
  /** Half-edges on the outline have no twin. */
  mesh: HalfEdges;
}

/** Which thin gaps are faults of rounding or flattening, and so are to be closed. */
export interface Cracks {
  /** Any that is narrower than this. */
  weld: number;
  /** And those up to `widest` that lie where two shapes meet. */
  join?: { widest: number; isOnJoin: (x: number, y: number) => boolean };
}

/** The outline of what the rings fill, with its cracks closed. */
export function resolve(rings: readonly Ring[], rule: WindingRule, weld = 0, join?: Cracks['join']): Ring[] {
  const arrangement = arrange([{ rings, weight: 1 }]);
  const filled = arrangement.winding.map((winding) =>
    rule === 'evenodd' ? winding & 1 : Number(winding !== 0),
  );
  if (weld > 0) fillCracks(arrangement, filled, { weld, join });
  return outlineOf(arrangement, filled);
}

/** What `rings` wind round positively, less what `others` do. What is left only as `slivers` is dropped. */
export function subtract(rings: readonly Ring[], others: readonly Ring[], slivers?: Cracks): Ring[] {
  return combine(rings, others, (first, second) => first > 0 && second <= 0, slivers);
}

/** What both wind round positively. */
export function intersect(rings: readonly Ring[], others: readonly Ring[], slivers?: Cracks): Ring[] {
  return combine(rings, others, (first, second) => first > 0 && second > 0, slivers);
}

function combine(
  rings: readonly Ring[],
  others: readonly Ring[],
  keeps: (a: number, b: number) => boolean,
  slivers?: Cracks,
): Ring[] {
  const arrangement = arrange([
    { rings: others, weight: SECOND_OPERAND },
    { rings, weight: 1 },
  ]);
  const filled = arrangement.winding.map((both) => {
    const second = Math.round(both / SECOND_OPERAND);
    return Number(keeps(both - second * SECOND_OPERAND, second));
  });
  if (!slivers) return outlineOf(arrangement, filled);
  // A sliver of the result is a crack in the rest of the plane.
  const rest = filled.map((is) => 1 - is);
  fillCracks(arrangement, rest, slivers);
  return outlineOf(
    arrangement,
    rest.map((is) => 1 - is),
  );
}

/** The constrained Delaunay triangles of what the rings fill even-odd, with every vertex on the outline. */
export function triangulate(rings: readonly Ring[], memory: Memory = LASTING): Triangulation {
  const triangulation = evenOddTriangles(rings, memory);
  // Edges that cancel each other can leave their ends behind.
  return hasInnerVertex(triangulation) ? evenOddTriangles(resolve(rings, 'evenodd'), memory) : triangulation;
}

function evenOddTriangles(rings: readonly Ring[], memory: Memory): Triangulation {
  const { mesh: whole, winding } = arrange([{ rings, weight: 1 }], [], memory);
  const kept = memory.table(Int32Array, winding.length);
  let count = 0;
  for (let triangle = 0; triangle < kept.length; triangle++)
    kept[triangle] = winding[triangle] & 1 ? count++ : NONE;

  const mesh = new HalfEdges(count, memory);
  mesh.halfCount = 3 * count;
  for (let triangle = 0; triangle < kept.length; triangle++) {
    if (kept[triangle] === NONE) continue;
    for (let side = 0; side < 3; side++) {
      const twin = whole.twinOf[3 * triangle + side];
      const neighbour = kept[triangleOf(twin)];
      mesh.vertexOf[3 * kept[triangle] + side] = whole.vertexOf[3 * triangle + side];
      mesh.twinOf[3 * kept[triangle] + side] = neighbour === NONE ? NONE : 3 * neighbour + (twin % 3);
    }
  }
  return { points: whole.points, mesh };
}

function hasInnerVertex({ points, mesh: { vertexOf, twinOf, memory } }: Triangulation): boolean {
  const isOnOutline = memory.table(Uint8Array, points.length / 2);
  for (let edge = 0; edge < vertexOf.length; edge++)
    if (twinOf[edge] === NONE) isOnOutline[vertexOf[edge]] = 1;
  for (let edge = 0; edge < vertexOf.length; edge++) if (!isOnOutline[vertexOf[edge]]) return true;
  return false;
}

/** Fills each empty triangle that lies flat against a filled one. A shallow dent has its long side open. */
function fillCracks({ mesh }: Arrangement, filled: Int32Array, { weld, join }: Cracks): void {
  const { vertexOf, twinOf, points } = mesh;
  const lengthOf = (edge: number): number => {
    const a = 2 * vertexOf[edge];
    const b = 2 * vertexOf[nextEdge(edge)];
    return norm(points[b] - points[a], points[b + 1] - points[a + 1]);
  };
  const centreOf = (edge: number, axis: number): number =>
    [edge, nextEdge(edge), previousEdge(edge)].reduce(
      (sum, each) => sum + points[2 * vertexOf[each] + axis],
      0,
    ) / 3;
  const shores: number[] = [];
  for (let edge = 0; edge < mesh.halfCount; edge++) {
    if (twinOf[edge] !== NONE && filled[triangleOf(edge)] && !filled[triangleOf(twinOf[edge])])
      shores.push(twinOf[edge]);
  }
  for (let edge = shores.pop(); edge !== undefined; edge = shores.pop()) {
    const after = nextEdge(edge);
    const before = previousEdge(edge);
    if (filled[triangleOf(edge)] || vertexOf[before] < FRAME_VERTICES) continue;
    const length = lengthOf(edge);
    const height = mesh.side(vertexOf[edge], vertexOf[after], vertexOf[before]) / length;
    if (height > (join?.widest ?? weld)) continue;
    const width = Math.max(weld, height);
    // The allowance is for the diagonal of a crack with square ends.
    if (Math.max(lengthOf(after), lengthOf(before)) > length + (width * width) / (length + width)) continue;
    if (height > weld && !join?.isOnJoin(centreOf(edge, 0), centreOf(edge, 1))) continue;
    filled[triangleOf(edge)] = 1;
    shores.push(twinOf[after], twinOf[before]);
  }
}

function outlineOf({ mesh }: Arrangement, filled: Int32Array): Ring[] {
  const { vertexOf, twinOf, points } = mesh;
  const isTraced = mesh.memory.table(Uint8Array, mesh.halfCount);
  const rings: Ring[] = [];
  for (let start = 0; start < mesh.halfCount; start++) {
    if (isTraced[start] || !filled[triangleOf(start)] || filled[triangleOf(twinOf[start])]) continue;
    const ring: Ring = [];
    for (let edge = start; !isTraced[edge];) {
      isTraced[edge] = 1;
      ring.push(points[2 * vertexOf[edge]], points[2 * vertexOf[edge] + 1]);
      edge = nextEdge(edge);
      while (filled[triangleOf(twinOf[edge])]) edge = nextEdge(twinOf[edge]);
    }
    const corners = cornersOf(ring);
    if (corners.length >= 6) rings.push(corners);
  }
  return rings;
}

function cornersOf(ring: Ring): Ring {
  const corners: Ring = [];
  let ax = ring[ring.length - 2];
  let ay = ring[ring.length - 1];
  for (let i = 0; i < ring.length; i += 2) {
    const following = i + 2 < ring.length ? ring : corners;
    const bx = following[(i + 2) % ring.length];
    const by = following[(i + 3) % ring.length];
    if (distanceToSegment(ring[i], ring[i + 1], ax, ay, bx, by) <= STRAIGHT * norm(bx - ax, by - ay))
      continue;
    ax = ring[i];
    ay = ring[i + 1];
    corners.push(ax, ay);
  }
  return corners;
}
