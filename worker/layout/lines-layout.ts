/** The regions of a Figma vector network as the faces of a mesh. */
import type { Rgba } from '../colour/rgba';
import { edgeKey, type Mesh } from '../document/mesh';
import type { Network } from '../document/network';
import { InputError } from '../errors';
import { lineCurve, pointAt, reversed, subCurve, type Curve } from '../geometry/bezier';
import { crossesItself, signedArea } from '../geometry/polygon';
import { MeshBuilder } from '../mesh/builder';
import { recolour } from '../mesh/colours';
import { mendFolds } from './mend';
import { addOutline } from './outline-layout';

/** A region with more corners than this is meshed as an outline. */
const MAX_CORNERS = 16;

interface Side {
  from: number;
  to: number;
  curve: Curve;
}

/** `paintAt` colours the regions that have no plain colour of their own. */
export function linesMesh(network: Network, paintAt: (x: number, y: number) => Rgba): Mesh {
  if (network.regions.length === 0)
    throw new InputError(
      'This vector has no filled regions. Fill the areas between your lines with the paint bucket, or choose Outline.',
    );
  const builder = new MeshBuilder();
  for (const point of network.points) builder.addVertex(...point);
  const sidesOf = segmentSides(network, builder);
  const taken = new Set<string>();
  const colours: (Rgba | undefined)[] = [];

  for (const { loops, rule, colour } of network.regions) {
    const rings = loops.map((loop) => walk(loop.map((segment) => sidesOf[segment])));
    const shape = rings[0].flatMap(({ curve }) => [0, 0.25, 0.5, 0.75].flatMap((t) => pointAt(curve, t)));
    const sides = signedArea(shape) > 0 ? rings[0] : flipped(rings[0]);
    const keys = sides.map(({ from, to }) => `${from} ${to}`);
    const isPlain =
      rings.length === 1 &&
      sides.length <= MAX_CORNERS &&
      new Set(sides.map(({ from }) => from)).size === sides.length &&
      !crossesItself(shape);
    if (isPlain && !keys.some((key) => taken.has(key))) {
      for (const key of keys) taken.add(key);
      for (const { from, to, curve } of sides) builder.setCurve(from, to, curve);
      builder.addFace(sides.map(({ from }) => from));
    } else {
      // A face can have no hole and cannot cross itself, so such a region becomes several.
      addOutline(
        builder,
        [{ path: rings.map((ring) => ({ curves: ring.map(({ curve }) => curve), isClosed: true })), rule }],
        0,
      );
    }
    while (colours.length < builder.faces.length) colours.push(colour);
  }
  if (builder.faces.length === 0) throw new InputError('The regions of this vector enclose no area.');
  return mendFolds(
    recolour(builder.finish(), (_, { x, y }, { id }) => colours[id] ?? paintAt(x, y)),
    'keep-curves',
  );
}

/** Each segment as one side, or as more where an edge could not stand for it: a loop, or one of two between the same points. */
function segmentSides({ points, segments }: Network, builder: MeshBuilder): Side[][] {
  const counts = new Map<number, number>();
  for (const [start, end] of segments)
    counts.set(edgeKey(start, end), 1 + (counts.get(edgeKey(start, end)) ?? 0));
  return segments.map(([start, end, ax, ay, bx, by]) => {
    const [[px, py], [qx, qy]] = [points[start], points[end]];
    const curve =
      ax || ay || bx || by ? [px, py, px + ax, py + ay, qx + bx, qy + by, qx, qy] : lineCurve(px, py, qx, qy);
    const parts = start === end ? 3 : counts.get(edgeKey(start, end)) === 1 ? 1 : 2;
    const ids = [
      start,
      ...Array.from({ length: parts - 1 }, (_, k) => builder.addVertex(...pointAt(curve, (k + 1) / parts))),
      end,
    ];
    return ids
      .slice(1)
      .map((to, k) => ({ from: ids[k], to, curve: subCurve(curve, k / parts, (k + 1) / parts) }));
  });
}

const flipped = (sides: readonly Side[]): Side[] =>
  sides.map(({ from, to, curve }) => ({ from: to, to: from, curve: reversed(curve) })).reverse();

/** Turns each segment so that it starts where the last one ended. */
function walk(segments: readonly Side[][]): Side[] {
  const endOf = (sides: readonly Side[]): number => sides[sides.length - 1].to;
  const [first, second = first] = segments;
  let at = [second[0].from, endOf(second)].includes(endOf(first)) ? first[0].from : endOf(first);
  return segments.flatMap((sides) => {
    const turned = sides[0].from === at ? sides : flipped(sides);
    at = endOf(turned);
    return turned;
  });
}
