import { resolve, triangulate } from '../geometry/booleans';
import { boundsOf, longerSide } from '../geometry/box';
import { GeometryFailure } from '../geometry/delaunay';
import type { Ring } from '../geometry/polygon';
import { seededRandom } from '../geometry/random';
import { withScratch, type Memory } from '../geometry/tables';
import { firstWavefront, type CornerRule } from './first-wavefront';
import { propagate } from './propagate';
import { traceRoof, type RoofFace } from './roof';

/** How far a roof may stray from true, as a share of the outline's size. */
const ACCURACY = 4e-6;
/** The shake of each attempt. Too little leaves ties to rounding; too much tilts faces past ACCURACY. */
const SHAKES = [1e-7, 1e-7, 5e-7, 1e-8, 1e-6];
/** The fallback snaps the outline to these grids, as shares of its size, to be rid of what is finer. */
const FALLBACK_GRIDS = [2 ** -22, 2 ** -19, 2 ** -16, 2 ** -13];

export const MITRED: CornerRule = () => 0;

export interface Skeleton {
  faces: RoofFace[];
  /** Attempts that failed their check. */
  retries: number;
  /** Whether the outline had to be snapped to a grid. */
  usedFallback: boolean;
}

/** The 45-degree roof over what the rings enclose by the even-odd rule. Every result has been checked. */
export const raiseRoof = (rings: readonly Ring[], corners: CornerRule = MITRED): Skeleton =>
  withScratch((scratch) => firstSoundRoof(rings, corners, scratch));

/** Only the faces, which `traceRoof` copies out, outlive `scratch`. */
function firstSoundRoof(rings: readonly Ring[], corners: CornerRule, scratch: Memory): Skeleton {
  const size = longerSide(boundsOf(rings));
  const tolerance = ACCURACY * size;
  let retries = 0;
  let failure: unknown;
  const attempt = <Result>(work: () => Result): Result | undefined => {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof GeometryFailure)) throw error;
      failure = error;
      retries++;
      return undefined;
    }
  };

  for (const grid of [0, ...FALLBACK_GRIDS]) {
    const triangulation = attempt(() =>
      triangulate(grid === 0 ? rings : snapped(rings, grid * size), scratch),
    );
    if (!triangulation) continue;
    for (const shake of SHAKES) {
      const faces = attempt(() => {
        const random = seededRandom(retries);
        const start = firstWavefront(triangulation, corners, () => shake * (random() - 0.5));
        propagate(start.front);
        return traceRoof(start, triangulation.points, tolerance);
      });
      if (faces) return { faces, retries, usedFallback: grid !== 0 };
    }
  }
  throw failure;
}

function snapped(rings: readonly Ring[], step: number): Ring[] {
  const onGrid = rings.map((ring) => ring.map((value) => step * Math.round(value / step)));
  return resolve(onGrid, 'evenodd', step);
}
