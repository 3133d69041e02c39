import { EMPTY_MESH, type Mesh } from '../document/mesh';
import { boundsOf, growBox, longerSide, overlap, type Box } from '../geometry/box';
import { NONE } from '../geometry/half-edges';
import { facesTouched } from '../mesh/change';
import { alongSide } from '../mesh/colour-grid';
import { isCut } from '../mesh/queries';
import { topologyOf } from '../mesh/topology';
import { remember } from '../remember';
import { buildPatch } from './build-patch';
import { evaluateSide, shade } from './evaluate';
import { isFolded } from './folds';
import { patchInterpolantOf } from './interpolants/interpolants';
import { STRIDE, type Patch } from './patch';
import type { Cell, Seam, Surface } from './surface';
import { edgeRate, evaluatePiece, gradedRates, piecesOf, rateOf, type DomainPiece } from './tessellate';

/** A patch can bulge past its control points by about this share of its size. */
const BULGE = 0.25;
/** A side's rate that is so fine that it moves no point along the side. */
const EXACT = 2 ** 40;

const hasFold = remember(isFolded);
const reach = ({ bounds }: Patch): Box => growBox(bounds, BULGE * longerSide(bounds));

/** A patch for each face: every interpolant but subdivision. */
export class PatchSurface implements Surface {
  mesh = EMPTY_MESH;
  /** An unchanged face keeps its very same patch. */
  patches: Patch[] = [];
  private readonly hasSeam: boolean[] = [];
  private rates: number[] = [];

  update(mesh: Mesh, zoom: number): void {
    const old = this.mesh;
    const topology = topologyOf(mesh);
    const isNew = mesh.blending !== old.blending || topology !== topologyOf(old);
    if (isNew) this.patches = [];
    this.mesh = mesh;
    for (const face of isNew ? mesh.faces.keys() : stalePatches(old, mesh)) {
      this.patches[face] = buildPatch(mesh, face);
      this.hasSeam[face] = topology.halvesOf(face).some((half) => this.isSeam(half));
    }
    this.rates = gradedRates(
      topology,
      this.patches.map((patch, face) => rateOf(patch, zoom, this.hasSeam[face])),
    );
  }

  private isSeam(half: number): boolean {
    const { twinOf, faceOf, edgeOf } = topologyOf(this.mesh);
    if (twinOf[half] === NONE) return true;
    return this.patches[faceOf[half]].grid
      ? Boolean(this.mesh.edges[edgeOf[half]].isHard)
      : isCut(this.mesh, half);
  }

  /** Those that may show in a box, bottom first. */
  pieces(visible: Box): DomainPiece[] {
    const topology = topologyOf(this.mesh);
    return this.patches.flatMap((patch, face) =>
      overlap(reach(patch), visible) ? piecesOf(patch, face, topology, this.rates) : [],
    );
  }

  bounds(): Box {
    return boundsOf(this.patches.map(reach).map(({ x, y, width, height }) => [x, y, x + width, y + height]));
  }

  seams(): Seam[] {
    const topology = topologyOf(this.mesh);
    const point = new Float64Array(STRIDE);
    const seams: Seam[] = [];
    for (const half of topology.sideOf) {
      if (!this.isSeam(half)) continue;
      const face = topology.faceOf[half];
      const patch = this.patches[face];
      const side = half - topology.firstOf[face];
      const rate = Math.max(edgeRate(topology, this.rates, half), patch.grid?.resolution ?? 1);
      const points: number[] = [];
      for (let k = 0; k <= rate; k++) {
        evaluateSide(patch, side, k / rate, point);
        shade(patch, ...alongSide(side, k / rate), point);
        for (const value of point) points.push(value);
      }
      seams.push({ points, isOutline: topology.twinOf[half] === NONE });
    }
    return seams;
  }

  foldedFaces(): number[] {
    return this.patches.flatMap((patch, face) => (hasFold(patch) ? [face] : []));
  }

  cells(): Cell[] {
    return this.patches.flatMap((patch) =>
      patch.pieces.map((corners) => {
        const sideRates = corners.map((corner, k) =>
          corners[(k + 1) % corners.length] === (corner + 1) % patch.sides ? EXACT : 0,
        );
        const piece = { patch, corners, sideRates };
        return {
          isTriangle: corners.length === 3,
          resolution: patch.grid?.resolution ?? 1,
          evaluate(u: number, v: number, out: Float64Array): void {
            evaluatePiece(piece, u, v, out);
            shade(patch, u, v, out);
          },
        };
      }),
    );
  }
}

/** The faces whose patches differ between two meshes of one topology. */
function stalePatches(old: Mesh, mesh: Mesh): Set<number> {
  const topology = topologyOf(mesh);
  const faces = facesTouched(old, mesh);
  if (patchInterpolantOf(mesh).readsNeighbours) {
    for (const half of [...faces].flatMap((face) => topology.halvesOf(face)))
      for (const other of topology.fan(topology.vertexOf[half])) faces.add(topology.faceOf[other]);
  }
  return faces;
}
