/** What details ask of the nets, before any value is known. Sections are those of Verstraaten and Kosinka 2018. */
import type { Detail } from '../../document/mesh';
import { NONE } from '../../geometry/half-edges';
import type { CornerGrids } from './corner-grids';
import type { Split } from './level';
import type { Net } from './net';
import { quadOf } from './quads';

/** A detail is drawn this many levels finer than it lies, so that its bump has twelve cells from peak to foot. */
const DETAIL_DEPTH = 2;
/** A round spot spans fewer of a long face's cells, so it is drawn a level finer still, unless there are more than this. */
const MAX_FINER = 256;

/** An edit reaches three quads from its point in its own level (section 5.1), so those must exist there. */
export function splitUnderDetails(
  details: readonly Detail[],
  grids: CornerGrids,
  level: number,
  net: Net,
  split: Split,
): void {
  const areFew = details.filter(({ isRound }) => isRound).length <= MAX_FINER;
  for (const detail of details) {
    if (detail.level <= level) continue;
    // Three quads are one and a half in the level before, and less than one in any before that.
    const near = widened(net, [grids.placeOf(detail, level).quad]);
    if (detail.level === level + 1)
      for (const quad of widened(net, near))
        split(quad, detail.level + DETAIL_DEPTH + (detail.isRound && areFew ? 1 : 0));
    else for (const quad of near) split(quad);
  }
}

/** The quads, and all that share a vertex with them. */
function widened(net: Net, quads: Iterable<number>): Set<number> {
  const wider = new Set<number>();
  for (const quad of quads)
    for (let half = 4 * quad; half < 4 * quad + 4; half++)
      for (const other of net.fan(half)) wider.add(quadOf(other));
  return wider;
}

/** Between two sectors of different colours, a cut runs two edges out from the point that `half` leaves (section 6.2). */
export function cutsOf({ sectorColours }: Detail, net: Net, half: number): number[] {
  const sectors = net.sectors(half);
  const colourOf = (k: number): string =>
    String(sectorColours?.[(k + sectors.length) % sectors.length] ?? null);
  return sectors.flatMap((spoke, k) => {
    if (spoke === NONE || net.twinOf[spoke] === NONE || colourOf(k) === colourOf(k - 1)) return [];
    const straightOn = net.next(net.twinOf[net.next(spoke)]);
    return [spoke, straightOn];
  });
}
