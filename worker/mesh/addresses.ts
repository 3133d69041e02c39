/**
 * The editable points of finer levels. Each corner of a face owns a square grid that reaches to the middle
 * of the face, with `stepsAt(level)` steps a side. Points on a grid's rim belong to several.
 */
import type { Address, Mesh } from '../document/mesh';
import { NONE } from '../geometry/half-edges';
import { topologyOf } from './topology';

export const stepsAt = (level: number): number => 2 ** (level - 1);

export const addressKey = ({ level, face, vertex, i, j }: Address): string =>
  `${level} ${face} ${vertex} ${i} ${j}`;

/** The corner that owns the address, as a half-edge. */
export function cornerOf(mesh: Mesh, { face, vertex }: Address): number {
  const topology = topologyOf(mesh);
  const index = topology.faceIndex.get(face) ?? NONE;
  return topology.firstOf[index] + mesh.faces[index].corners.findIndex((corner) => corner.vertex === vertex);
}

export function addressAt(mesh: Mesh, level: number, half: number, i: number, j: number): Address {
  const { faceOf, vertexOf } = topologyOf(mesh);
  return { level, face: mesh.faces[faceOf[half]].id, vertex: mesh.vertices[vertexOf[half]].id, i, j };
}

/** Of all the addresses of a point, the one with the lowest ids. */
export function canonical(mesh: Mesh, address: Address): Address {
  const topology = topologyOf(mesh);
  const { level, i, j } = address;
  const last = stepsAt(level);
  if (i > 0 && j > 0 && i < last && j < last) return address;
  const aliases = [[cornerOf(mesh, address), i, j]];
  const add = (half: number, a: number, b: number): void => {
    if (half !== NONE && !aliases.some(([known]) => known === half)) aliases.push([half, a, b]);
  };
  for (const [half, a, b] of aliases) {
    if (a === last) add(topology.next(half), b, last);
    if (b === last) add(topology.previous(half), last, a);
    if (b === 0 && topology.twinOf[half] !== NONE) add(topology.next(topology.twinOf[half]), 0, a);
    if (a === 0) add(topology.twinOf[topology.previous(half)], b, 0);
  }
  return aliases
    .map(([half, a, b]) => addressAt(mesh, level, half, a, b))
    .reduce((best, other) => ((other.face - best.face || other.vertex - best.vertex) < 0 ? other : best));
}
