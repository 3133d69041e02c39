/** The parts of a mesh within which colour is smooth: its separate pieces, cut along their hard edges. */
import { indexOf, TUCK_MARGIN } from '../artwork/tuck';
import { traitsOf } from '../document/interpolants';
import type { Mesh } from '../document/mesh';
import { resolve, subtract } from '../geometry/booleans';
import { boundsOf } from '../geometry/box';
import { flatten } from '../geometry/flatten';
import { NONE } from '../geometry/half-edges';
import { growRing, simplify } from '../geometry/offset';
import { transformPath } from '../geometry/path';
import { signedArea, totalArea, type Ring } from '../geometry/polygon';
import { isCut, sideCurve } from '../mesh/queries';
import { topologyOf } from '../mesh/topology';
import { INTERPOLANT_MODULES } from '../surface/interpolants/interpolants';
import type { Surface } from '../surface/surface';

/** Each is fitted on its own, so more would take too long. Triangles then take the whole mesh. */
const MAX_REGIONS = 400;
/** Pieces whose areas add up to this much more than they cover lie over each other. */
const OVERLAP = 1.002;

/** Each as rings on the canvas, within `tolerance` of its curves. None where the edges do not tell what shows. */
export function regionsOf(surface: Surface, tolerance: number): Ring[][] {
  const { mesh } = surface;
  const topology = topologyOf(mesh);
  const { twinOf, faceOf, edgeOf } = topology;
  const isHard = (half: number): boolean =>
    mesh.faces[faceOf[half]].grid && traitsOf(mesh).showsPaint
      ? Boolean(mesh.edges[edgeOf[half]].isHard)
      : isCut(mesh, half);
  // A subdivision surface's inner lines lie off the mesh's curves.
  const keepsToCurves = INTERPOLANT_MODULES[mesh.blending.interpolant].kind === 'patches';
  if (traitsOf(mesh).leavesOutline(mesh) || surface.foldedFaces().length > 0) return [];
  const groups = groupsOf(mesh, (half) => twinOf[half] !== NONE && !(keepsToCurves && isHard(half)));
  if (groups.length < 2 || groups.length > MAX_REGIONS) return [];
  const regions = groups.map((faces) => ringsRound(mesh, faces, tolerance));
  const covered = totalArea(resolve(regions.flat(), 'nonzero', tolerance));
  return totalArea(regions.flat()) > OVERLAP * covered ? [] : regions.filter((rings) => rings.length > 0);
}

function groupsOf(mesh: Mesh, joins: (half: number) => boolean): Set<number>[] {
  const topology = topologyOf(mesh);
  const left = new Set(mesh.faces.keys());
  const groups: Set<number>[] = [];
  for (const first of left) {
    const faces = new Set([first]);
    for (const face of faces) {
      left.delete(face);
      for (const half of topology.halvesOf(face))
        if (joins(half)) faces.add(topology.faceOf[topology.twinOf[half]]);
    }
    groups.push(faces);
  }
  return groups;
}

function ringsRound(mesh: Mesh, faces: ReadonlySet<number>, tolerance: number): Ring[] {
  const topology = topologyOf(mesh);
  const { twinOf, faceOf } = topology;
  const isRim = (half: number): boolean => twinOf[half] === NONE || !faces.has(faceOf[twinOf[half]]);
  const left = new Set([...faces].flatMap((face) => topology.halvesOf(face)).filter(isRim));
  const loops: number[][] = [];
  for (const first of left) {
    const loop: number[] = [];
    for (let half = first; left.delete(half);) {
      loop.push(half);
      // The fan round a vertex is finite, and holds the rim that this one came in by.
      for (half = topology.next(half); !isRim(half);) half = topology.next(twinOf[half]);
    }
    loops.push(loop);
  }
  const path = loops.map((loop) => ({ curves: loop.map((half) => sideCurve(mesh, half)), isClosed: true }));
  return resolve(flatten(transformPath(mesh.placement, path), { tolerance, maxTurn: Infinity }), 'nonzero');
}

/** As `tuck` does for faces: each region runs on under those after it, holes and all, so that no seam shows. */
export function tuckRegions(regions: readonly Ring[][]): Ring[][] {
  const index = indexOf(regions.map((rings) => rings.flat()));
  return regions.map((rings, i) => {
    const grown = rings
      .filter((ring) => signedArea(ring) > 0)
      .map((ring) => growRing(simplify(ring, TUCK_MARGIN / 6), TUCK_MARGIN));
    const { x, y, width, height } = boundsOf(grown);
    const earlier = index.search(x, y, x + width, y + height, (other) => other < i);
    const tucked = subtract(
      resolve(grown, 'nonzero'),
      earlier.flatMap((other) => regions[other]),
    );
    return tucked.length > 0 ? tucked : rings;
  });
}
