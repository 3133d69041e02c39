import type { Network } from '../worker/document/network';
import { originalOf } from './original';
import type { Source } from './parts';

export function sharesSegments(node: Source): boolean {
  if (node.type !== 'VECTOR') return false;
  const segments = (node.vectorNetwork.regions ?? []).flatMap(({ loops }) => [...new Set(loops.flat())]);
  return new Set(segments).size < segments.length;
}

export function networkOf(node: Source): Network {
  if (node.type !== 'VECTOR')
    throw new Error(
      '“My lines” needs a vector drawn with the pen. Flatten this layer first, or choose Outline.',
    );
  const { vertices, segments, regions = [] } = node.vectorNetwork;
  const covered = originalOf(node)?.paints?.regions;
  const still = { x: 0, y: 0 };
  return {
    points: vertices.map(({ x, y }) => [x, y]),
    segments: segments.map(({ start, end, tangentStart: a = still, tangentEnd: b = still }) => [
      start,
      end,
      a.x,
      a.y,
      b.x,
      b.y,
    ]),
    regions: regions.map(({ loops, windingRule, fills: present = [] }, i) => {
      // Under a result, a region's own fills are put by.
      const fills = covered?.length === regions.length ? (covered[i].fills ?? []) : present;
      const [paint, ...others] = fills.filter(({ visible }) => visible !== false) as (Paint | undefined)[];
      return {
        loops: loops.map((loop) => [...loop]),
        rule: windingRule === 'EVENODD' ? 'evenodd' : 'nonzero',
        colour:
          paint?.type === 'SOLID' && others.length === 0
            ? [paint.color.r, paint.color.g, paint.color.b, paint.opacity ?? 1]
            : undefined,
      };
    }),
  };
}
