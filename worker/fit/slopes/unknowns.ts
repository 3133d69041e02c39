/** The slopes and twists that a fit may set, each a colour, and how they are written into a mesh. */
import type { Rgba } from '../../colour/rgba';
import type { Corner, Mesh, Slopes } from '../../document/mesh';
import { NONE } from '../../geometry/half-edges';
import { mapCorners } from '../../mesh/colours';
import { sharedTwin, slotAt, storedRise } from '../../mesh/slopes';
import { topologyOf } from '../../mesh/topology';
import { INTERPOLANT_MODULES } from '../../surface/interpolants/interpolants';

export interface Unknown {
  /** The corners that hold it, as half-edges, and where: a slope's name, or a twist's index. */
  slots: [corner: number, slot: 'after' | 'before' | number][];
  /** The faces whose colour it may change. */
  faces: number[];
}

/** A side that the faces share with another stays as it is, so that nothing changes beyond them. */
export function unknownsOf(mesh: Mesh, faces: ReadonlySet<number>): Unknown[] {
  const topology = topologyOf(mesh);
  const { faceOf, vertexOf } = topology;
  const { kind, twistCount } = INTERPOLANT_MODULES[mesh.blending.interpolant];
  // A patch reads only its own corners' slopes. Under subdivision a corner reaches into every face round it and its neighbours.
  const reachOf = (corner: number): number[] =>
    kind === 'patches'
      ? [faceOf[corner]]
      : [topology.previous(corner), corner, topology.next(corner)].flatMap((each) =>
          topology.fan(vertexOf[each]).map((half) => faceOf[half]),
        );
  const unknown = (slots: Unknown['slots']): Unknown => ({
    slots,
    faces: [...new Set(slots.flatMap(([corner]) => reachOf(corner)))].filter((face) => faces.has(face)),
  });
  return [...faces]
    .flatMap((face) => topology.halvesOf(face))
    .flatMap((half) => {
      const twists = Array.from({ length: twistCount }, (_, k) => unknown([[half, k]]));
      const twin = sharedTwin(mesh, half);
      if (twin === NONE)
        return [...twists, unknown([slotAt(mesh, half, 0)]), unknown([slotAt(mesh, half, 1)])];
      return faces.has(faceOf[twin])
        ? [...twists, unknown([slotAt(mesh, half, 0), slotAt(mesh, twin, 1)])]
        : twists;
    });
}

/** Groups of unknowns of which no two reach the same face, so that one evaluation measures a whole group. */
export function independentGroups(unknowns: readonly Unknown[]): number[][] {
  const groups: { members: number[]; faces: Set<number> }[] = [];
  unknowns.forEach(({ faces }, k) => {
    let group = groups.find((each) => !faces.some((face) => each.faces.has(face)));
    if (!group) groups.push((group = { members: [], faces: new Set() }));
    group.members.push(k);
    for (const face of faces) group.faces.add(face);
  });
  return groups.map(({ members }) => members);
}

export function withValues(
  mesh: Mesh,
  unknowns: readonly Unknown[],
  valueOf: (unknown: number) => Rgba,
): Mesh {
  const { space, interpolant } = mesh.blending;
  const written = new Map<number, Slopes>();
  unknowns.forEach(({ slots }, k) => {
    for (const [corner, slot] of slots) {
      const slopes = written.get(corner) ?? { space };
      written.set(corner, slopes);
      if (typeof slot === 'number') (slopes.twists ??= { interpolant, values: [] }).values[slot] = valueOf(k);
      else slopes[slot] = valueOf(k);
    }
  });
  return mapCorners(mesh, (corner, half): Corner => {
    const slopes = written.get(half);
    if (!slopes) return corner;
    const values = slopes.twists?.values ?? [];
    values.length = 1 + values.findLastIndex((twist) => twist.some(Boolean));
    if (values.length === 0) delete slopes.twists;
    const excess = corner.slopes?.space === space ? corner.slopes.excess : undefined;
    // Slopes on the sides that stay are carried into the present colour space.
    const [after, before] = [storedRise(mesh, half, 0), storedRise(mesh, topologyOf(mesh).previous(half), 1)];
    return {
      ...corner,
      slopes: { ...(excess && { excess }), ...(after && { after }), ...(before && { before }), ...slopes },
    };
  });
}
