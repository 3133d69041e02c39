/** Separate meshes that meet along an edge would show a crack between their masks, so they are drawn as one. */
import { resolve, subtract } from '../geometry/booleans';
import { boundsOf, growBox, overlap } from '../geometry/box';
import { perimeterOf, totalArea, type Ring } from '../geometry/polygon';

/** In welds: shapes that share less of an edge than this only touch. */
const LEAST_SHARED = 16;
/** In welds: an overlap no wider than this is a patch that bulges past its neighbour's edge, which can leave a crack beside it. */
const THIN = 8;

function relationOf(
  a: readonly Ring[],
  b: readonly Ring[],
  weld: number,
): 'apart' | 'abutting' | 'overlapping' {
  const both = [...a, ...b];
  const union = resolve(both, 'nonzero', weld);
  const shared = (perimeterOf(both) - perimeterOf(union)) / 2;
  const common = totalArea(both) - totalArea(union);
  if (shared > LEAST_SHARED * weld) return common > THIN * weld * shared ? 'overlapping' : 'abutting';
  return common > weld * weld ? 'overlapping' : 'apart';
}

/**
 * Groups shapes, given bottom first, by index. Those in a run without overlaps can be painted in any order, so
 * within each such run, shapes that abut are put together. Gaps narrower than `weld` count as closed.
 */
export function clustersOf(shapes: readonly Ring[][], weld: number): number[][] {
  const boxes = shapes.map((rings) => growBox(boundsOf(rings), weld));
  const finished: number[][] = [];
  let run: number[][] = [];
  shapes.forEach((rings, next) => {
    const relations = run.map((cluster) =>
      cluster
        .filter((other) => overlap(boxes[other], boxes[next]))
        .map((other) => relationOf(shapes[other], rings, weld)),
    );
    const endsRun = relations.flat().includes('overlapping');
    const isJoined = (k: number): boolean => !endsRun && relations[k].includes('abutting');
    const joined = [...run.filter((_, k) => isJoined(k)).flat(), next].sort((a, b) => a - b);
    if (endsRun) finished.push(...run);
    run = endsRun ? [joined] : [...run.filter((_, k) => !isJoined(k)), joined];
  });
  return [...finished, ...run];
}

/** Each shape less those above it. */
export function visibleParts(shapes: readonly Ring[][]): Ring[][] {
  const boxes = shapes.map(boundsOf);
  return shapes
    .map((rings, i) =>
      subtract(rings, shapes.filter((_, other) => other > i && overlap(boxes[other], boxes[i])).flat()),
    )
    .filter((rings) => rings.length > 0);
}
