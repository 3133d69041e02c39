import Flatbush from 'flatbush';
import { subtract } from '../geometry/booleans';
import { boundsOf, type Box } from '../geometry/box';
import { growRing, simplify } from '../geometry/offset';
import { signedArea, type Ring } from '../geometry/polygon';
import { Borders } from './borders';
import { cutWindow } from './cut-window';

/** One device pixel at 100% zoom hides a seam. The odd digits keep grown edges off round coordinates. */
export const TUCK_MARGIN = 1.4871;
/** The hidden edge of a tuck need not be exact. */
const ROUGHNESS = TUCK_MARGIN / 6;
const CRUMB_AREA = 1e-7;

/**
 * Renderers that antialias shape by shape show hairlines between faces that abut. So each face is grown,
 * and the faces painted before it are cut out again: it slips under the later ones, and no visible
 * border moves. `faces` are in paint order, have positive area and do not overlap. It is much
 * quicker if neighbours share their vertices exactly. Each face may be grown by some `extra` too.
 */
export function tuck(faces: readonly Ring[], shareVertices = true, extra: readonly number[] = []): Ring[][] {
  if (faces.length === 0) return [];
  const borders = shareVertices ? new Borders(faces) : undefined;
  let faceIndex: Flatbush | undefined;
  const earlierFaces = (next: number, { x, y, width, height }: Box): Ring[] =>
    (faceIndex ??= indexOf(faces))
      .search(x, y, x + width, y + height, (other) => other < next)
      .map((other) => faces[other]);

  return faces.map((face, i) => {
    const grown = growRing(simplify(face, ROUGHNESS), TUCK_MARGIN + (extra.at(i) ?? 0));
    const box = boundsOf([grown]);
    const pieces =
      (borders && cutWindow(grown, borders.frontier(i, box), borders.points)) ??
      subtract([grown], earlierFaces(i, box));
    const kept = pieces.filter((ring) => Math.abs(signedArea(ring)) > CRUMB_AREA);
    return kept.length > 0 ? kept : [face];
  });
}

export function indexOf(items: readonly Ring[]): Flatbush {
  const index = new Flatbush(items.length);
  for (const item of items) {
    const { x, y, width, height } = boundsOf([item]);
    index.add(x, y, x + width, y + height);
  }
  index.finish();
  return index;
}
