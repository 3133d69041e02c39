/** Makes every tile sound, by cutting it up, or by joining it with its neighbours and cutting those up afresh. */
import { cutUntilSound, isSound } from './cut-tile';
import type { FoldTester } from './fold-tester';
import { keyOf, type Side, type Tile } from './tiles';

/** A region with more sides than this is not worth trying to cut. */
const MAX_REGION = 14;

const forward = ({ curve }: Side): string => `${keyOf(curve)} ${keyOf(curve, 1)}`;
const backward = ({ curve }: Side): string => `${keyOf(curve, 1)} ${keyOf(curve)}`;

/** Undefined if some tile resists. Kept `apart`, tiles are never joined, so every line stays. */
export function mendTiles(given: readonly Tile[], folds: FoldTester, keep?: 'apart'): Tile[] | undefined {
  const unsound = given.filter((tile) => !isSound(tile, folds));
  if (unsound.length === 0) return [...given];
  const tiles = new Set<Tile>();
  const tilesAt = new Map<string, Tile[]>();
  const add = (tile: Tile): void => {
    tiles.add(tile);
    for (const { curve } of tile) tilesAt.set(keyOf(curve), [...(tilesAt.get(keyOf(curve)) ?? []), tile]);
  };
  const around = ({ curve }: Side, end: 0 | 1): Tile[] =>
    (tilesAt.get(keyOf(curve, end)) ?? []).filter((tile) => tiles.has(tile));
  const recut = (group: readonly Tile[]): boolean => {
    const region = outlineOf(group);
    const parts = region && region.length <= MAX_REGION ? cutUntilSound(region, folds) : undefined;
    if (!parts) return false;
    for (const tile of group) tiles.delete(tile);
    parts.forEach(add);
    return true;
  };
  given.forEach(add);
  for (const tile of unsound) {
    if (!tiles.has(tile)) continue;
    const inner = keep ? [] : tile.filter(({ isRim }) => !isRim);
    const groups = [
      [tile],
      ...inner.map((side) => around(side, 0).filter((other) => around(side, 1).includes(other))),
      ...inner.map((side) => around(side, 0)),
      ...inner.map((side) => [...new Set([...around(side, 0), ...around(side, 1)])]),
    ];
    if (!groups.some(recut)) return undefined;
  }
  return [...tiles];
}

/** The sides that the tiles do not share, if those make one loop that never touches itself. */
function outlineOf(group: readonly Tile[]): Tile | undefined {
  const all = new Set(group.flat().map(forward));
  const outer = group.flat().filter((side) => !all.has(backward(side)));
  const from = new Map(outer.map((side) => [keyOf(side.curve), side]));
  const loop: Tile = [];
  for (let side = outer.at(0); side && !loop.includes(side); side = from.get(keyOf(side.curve, 1)))
    loop.push(side);
  return loop.length === outer.length && loop.length >= 3 ? loop : undefined;
}
