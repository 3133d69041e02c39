/** What has changed between two meshes, small enough to send to the worker on every move of a drag. */
import type { Mesh } from '../document/mesh';
import { NONE } from '../geometry/half-edges';
import { changed, topologyOf } from './topology';

const LISTS = ['vertices', 'edges', 'faces'] as const;
type List = (typeof LISTS)[number];

export interface MeshChange {
  whole: Partial<Mesh>;
  items: { [Key in List]?: [index: number, item: Mesh[Key][number]][] };
}

export function changeBetween(old: Mesh | undefined, mesh: Mesh): MeshChange {
  const whole: Record<string, unknown> = {};
  const items: Record<string, unknown> = {};
  for (const key of Object.keys({ ...old, ...mesh }) as (keyof Mesh)[]) {
    if (old?.[key] === mesh[key]) continue;
    const list = LISTS.find((name) => name === key);
    if (list && old?.[list].length === mesh[list].length) {
      const entries: unknown[] = [];
      mesh[list].forEach((item, i) => item !== old[list][i] && entries.push([i, item]));
      items[key] = entries;
    } else {
      whole[key] = mesh[key];
    }
  }
  return { whole, items };
}

export function applyChange(old: Mesh, { whole, items }: MeshChange): Mesh {
  const patched = <Item>(list: Item[], entries: [number, Item][] = []): Item[] => {
    const copy = entries.length > 0 ? list.slice() : list;
    for (const [index, item] of entries) copy[index] = item;
    return copy;
  };
  return changed(old, {
    vertices: patched(old.vertices, items.vertices),
    edges: patched(old.edges, items.edges),
    faces: patched(old.faces, items.faces),
    ...whole,
  });
}

/** The faces that differ between two meshes of one topology, in themselves or in a vertex or edge. */
export function facesTouched(old: Mesh, mesh: Mesh): Set<number> {
  const topology = topologyOf(mesh);
  const { faceOf, sideOf, twinOf } = topology;
  const faces = new Set<number>();
  mesh.vertices.forEach((vertex, i) => {
    if (vertex !== old.vertices[i]) for (const half of topology.fan(i)) faces.add(faceOf[half]);
  });
  mesh.edges.forEach((edge, i) => {
    if (edge === old.edges[i]) return;
    for (const half of [sideOf[i], twinOf[sideOf[i]]]) if (half !== NONE) faces.add(faceOf[half]);
  });
  mesh.faces.forEach((face, i) => face !== old.faces[i] && faces.add(i));
  return faces;
}
