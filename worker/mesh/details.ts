/** Edits at the finer levels of a subdivision mesh. Addresses must be canonical. */
import type { Rgba } from '../colour/rgba';
import type { Address, Detail, Mesh } from '../document/mesh';
import { addressKey } from './addresses';
import { changed } from './topology';

const isEmpty = ({ offset, colour, sectorColours, handles }: Detail): boolean =>
  !offset && !colour && !sectorColours?.some(Boolean) && !handles?.some(Boolean);

export const detailAt = ({ details }: Mesh, address: Address): Detail | undefined =>
  details.find((detail) => addressKey(detail) === addressKey(address));

/** Only points that differ from the coarser level are stored. */
export function editDetails(
  mesh: Mesh,
  addresses: readonly Address[],
  edit: (detail: Detail, index: number) => Detail,
): Mesh {
  const details = new Map(mesh.details.map((detail) => [addressKey(detail), detail]));
  addresses.forEach(({ level, face, vertex, i, j }, index) => {
    const address = { level, face, vertex, i, j };
    details.set(addressKey(address), edit(details.get(addressKey(address)) ?? address, index));
  });
  return changed(mesh, { details: [...details.values()].filter((detail) => !isEmpty(detail)) });
}

/** A new spot is round. One that was stored without that keeps its shape. */
export const withColour = (detail: Detail, colour: Rgba): Detail => ({
  ...detail,
  colour,
  ...(!detail.colour && { isRound: true }),
});

export const resetDetails = (mesh: Mesh, addresses: readonly Address[]): Mesh =>
  editDetails(mesh, addresses, ({ level, face, vertex, i, j }) => ({ level, face, vertex, i, j }));

export const resetLevel = (mesh: Mesh, level: number): Mesh =>
  changed(mesh, { details: mesh.details.filter((detail) => detail.level !== level) });

/** A list of `length` entries with one replaced, as sectors and handles are stored. */
export const withEntry = <Entry>(
  list: readonly (Entry | null)[] | undefined,
  length: number,
  index: number,
  entry: Entry,
): (Entry | null)[] => Array.from({ length }, (_, k) => (k === index ? entry : (list?.[k] ?? null)));
