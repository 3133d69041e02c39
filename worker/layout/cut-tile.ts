/** Cuts a tile that folds, or is concave, into a few that do not. Its inner sides stay as they are. */
import { isLine, lineCurve, pointAt, reversed, subCurve, type Curve } from '../geometry/bezier';
import { clamp } from '../geometry/numbers';
import { crossesItself, signedArea } from '../geometry/polygon';
import { turnOf } from './boundary';
import type { FoldTester } from './fold-tester';
import { arch, chordOf, degrees, distance, headingOf, leaving, openingOf, startOf, turnTo } from './headings';
import { cornerOf, innerSide, rimSide, type Tile } from './tiles';

const MAX_SIDES = 7;
/** A corner may be this concave. */
const WIDEST = degrees(205);
const CUSP = degrees(1);
/** A cut leaves at least this angle on each side of it, where there is room. */
const CLEARANCE = degrees(20);
/** How many cuts are tried on one tile, and on all its parts together. */
const [CHOICES, MAX_TRIES] = [4, 8];

function isSimple(tile: Tile): boolean {
  const ring: number[] = [];
  for (const { curve } of tile)
    for (const t of isLine(curve) ? [0] : [0, 0.1, 0.35, 0.65, 0.9]) ring.push(...pointAt(curve, t));
  return signedArea(ring) > 0 && !crossesItself(ring);
}

/** Only the outline may make a cusp. Between two lines, rounding would decide whether the face folds. */
function hasSoundCorner(tile: Tile, i: number): boolean {
  const angle = cornerOf(tile, i);
  const isCusp = angle < CUSP || angle > 2 * Math.PI - CUSP;
  return isCusp ? tile[i].isRim || tile[(i + tile.length - 1) % tile.length].isRim : angle <= WIDEST;
}

export const isSound = (tile: Tile, folds: FoldTester): boolean =>
  tile.length >= 3 &&
  tile.length <= MAX_SIDES &&
  tile.every((_, i) => hasSoundCorner(tile, i)) &&
  !folds.has(tile.map(({ curve }) => curve));

/** Undefined if no way is found. */
export function cutUntilSound(whole: Tile, folds: FoldTester): Tile[] | undefined {
  let triesLeft = MAX_TRIES + 2 * whole.length;
  const cut = (tile: Tile, depth: number): Tile[] | undefined => {
    if (isSound(tile, folds)) return [tile];
    if (depth === 0) return undefined;
    const choices = cutsOf(tile).slice(0, CHOICES);
    const atOnce = choices.find((parts) => parts.every((part) => isSound(part, folds)));
    if (atOnce) return atOnce;
    for (const [first, second] of choices) {
      if (triesLeft-- <= 0) break;
      const some = cut(first, depth - 1);
      const others = some && cut(second, depth - 1);
      if (some && others) return [...some, ...others];
    }
    return undefined;
  };
  return isSimple(whole) ? cut(whole, Math.max(3, whole.length - 2)) : undefined;
}

/** Best first: between two corners, or from one to the middle of a side on the outline. */
function cutsOf(tile: Tile): [Tile, Tile][] {
  const found: { parts: [Tile, Tile]; cost: number }[] = [];
  const tryCut = (of: Tile, i: number, j: number, extra: number): void => {
    const apart = (j - i + of.length) % of.length;
    const curve = apart > 1 && apart < of.length - 1 ? diagonal(of, i, j) : undefined;
    if (!curve) return;
    const turned = [...of.slice(i), ...of.slice(0, i)];
    const parts: [Tile, Tile] = [
      [...turned.slice(0, apart), innerSide(reversed(curve))],
      [innerSide(curve), ...turned.slice(apart)],
    ];
    found.push({ parts, cost: extra + costOf(parts[0]) + costOf(parts[1]) });
  };
  tile.forEach(({ curve, isRim }, i) => {
    for (let j = i + 2; j < tile.length; j++) tryCut(tile, i, j, 0);
    if (!isRim || tile.length > MAX_SIDES) return;
    const halves = [subCurve(curve, 0, 0.5), subCurve(curve, 0.5, 1)].map((half) => rimSide({ curve: half }));
    const finer = [...tile.slice(0, i), ...halves, ...tile.slice(i + 1)];
    finer.forEach((_, j) => tryCut(finer, i + 1, j, 0.6 - turnOf(curve) / 2));
  });
  const best: [Tile, Tile][] = [];
  for (const { parts } of found.sort((a, b) => a.cost - b.cost))
    if (best.length < CHOICES && parts.every(isSimple)) best.push(parts);
  return best;
}

/** Sharp and blunt corners cost, and so do cuts that are long for the tile. */
function costOf(tile: Tile): number {
  const corners = tile.map((_, i) => cornerOf(tile, i));
  const sharpness = corners.reduce((sum, angle) => sum + Math.max(0, 0.7 - angle) * 2, 0);
  const bluntness = corners.reduce((sum, angle) => sum + Math.max(0, angle - 2.6) * 1.5, 0);
  const lengths = tile.map(({ curve }) => chordOf(curve));
  const perimeter = lengths.reduce((sum, length) => sum + length, 0);
  const inner = lengths.reduce((sum, length, i) => sum + (tile[i].isRim ? 0 : length), 0);
  return sharpness + bluntness + inner / perimeter + (tile.length === 4 ? 0 : 0.2);
}

/** Straight where it can be, and else bent just clear of the sides at its ends. */
function diagonal(tile: Tile, i: number, j: number): Curve | undefined {
  const [a, b] = [startOf(tile[i].curve), startOf(tile[j].curve)];
  const bendAt = (corner: number, straight: number): number => {
    const [side, opening] = [leaving(tile[corner].curve, 0), cornerOf(tile, corner)];
    const leeway = Math.max(0, opening / 2 - CLEARANCE);
    const off = turnTo(side + opening / 2, straight);
    return openingOf(side, straight) === 0 ? Infinity : clamp(off, -leeway, leeway) - off;
  };
  const [there, back] = [headingOf(a, b), headingOf(b, a)];
  const [atA, atB] = [bendAt(i, there), bendAt(j, back)];
  if (distance(a, b) === 0 || Math.max(Math.abs(atA), Math.abs(atB)) > degrees(40)) return undefined;
  return atA === 0 && atB === 0 ? lineCurve(...a, ...b) : arch(a, there + atA, b, back + atB);
}
