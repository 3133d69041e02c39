/** Which samples must agree, so that smoothed edges stay continuous. */
import type { Mesh } from '../document/mesh';
import { NONE } from '../geometry/half-edges';
import { linkedCorners, linkedTwin, rimIndex } from '../mesh/stitch';
import { topologyOf } from '../mesh/topology';

/** A sample that is not free: it lies at a share of the way between two others. Later ties may refer to earlier ones. */
export interface Tie {
  sample: number;
  from: number;
  to: number;
  share: number;
}

/** The samples along half-edges. */
export class Rims {
  constructor(
    private readonly mesh: Mesh,
    private readonly firsts: readonly number[],
  ) {}

  resolutionAt(half: number): number {
    return this.mesh.faces[topologyOf(this.mesh).faceOf[half]].grid?.resolution ?? 1;
  }

  sampleAt(half: number, k: number): number {
    const { faceOf, firstOf } = topologyOf(this.mesh);
    return this.firsts[faceOf[half]] + rimIndex(this.resolutionAt(half), half - firstOf[faceOf[half]], k);
  }

  /** For each sample of a half-edge, ends included: where it lies among those of its twin. */
  across(half: number, twin: number): Tie[] {
    const [own, other] = [this.resolutionAt(half), this.resolutionAt(twin)];
    return Array.from({ length: own + 1 }, (_, k) => {
      const place = (1 - k / own) * other;
      const before = Math.min(other - 1, Math.floor(place));
      const [from, to] = [this.sampleAt(twin, before), this.sampleAt(twin, before + 1)];
      return { sample: this.sampleAt(half, k), from, to, share: place - before };
    });
  }
}

export const tiedValue = (values: Float64Array, { from, to, share }: Tie): number =>
  values[from] + share * (values[to] - values[from]);

/** For each smoothed edge: the half-edge of its finer side, and its twin. */
export function smoothedEdges(mesh: Mesh, rims: Rims): [finer: number, coarser: number][] {
  return [...topologyOf(mesh).faceOf.keys()].flatMap((half) => {
    const twin = linkedTwin(mesh, half);
    const isFiner = twin !== NONE && (rims.resolutionAt(half) - rims.resolutionAt(twin) || half - twin) > 0;
    return isFiner ? [[half, twin]] : [];
  });
}

export function tiesOf(mesh: Mesh, rims: Rims): Tie[] {
  const corners = [...topologyOf(mesh).faceOf.keys()].flatMap((half) => {
    const leader = Math.min(...linkedCorners(mesh, half));
    const from = rims.sampleAt(leader, 0);
    return leader === half ? [] : [{ sample: rims.sampleAt(half, 0), from, to: from, share: 0 }];
  });
  return corners.concat(smoothedEdges(mesh, rims).flatMap((sides) => rims.across(...sides).slice(1, -1)));
}
