import Flatbush from 'flatbush';
import { boundsOf, type Box } from '../geometry/box';
import { norm } from '../geometry/numbers';
import { contains, signedArea, totalArea, type Ring } from '../geometry/polygon';

/** An outer ring and its holes. */
export interface Piece {
  rings: Ring[];
  box: Box;
}

/** The rings must not cross: outer ones of positive area, holes of negative. */
export function piecesOf(rings: readonly Ring[]): Piece[] {
  const pieces = rings
    .map((ring) => ({ rings: [ring], box: boundsOf([ring]), area: signedArea(ring) }))
    .filter(({ area }) => area > 0)
    .sort((a, b) => a.area - b.area);
  if (pieces.length === 0) return pieces;
  const index = new Flatbush(pieces.length);
  for (const { box } of pieces) index.add(box.x, box.y, box.x + box.width, box.y + box.height);
  index.finish();
  for (const hole of rings) {
    if (signedArea(hole) >= 0) continue;
    // A hole may touch other rings at its corners, but not along a side.
    const [x, y] = [(hole[0] + hole[2]) / 2, (hole[1] + hole[3]) / 2];
    const round = index.search(x, y, x, y).sort((a, b) => a - b);
    const owner = round.find((i, k) => k === round.length - 1 || contains(pieces[i].rings[0], x, y));
    if (owner !== undefined) pieces[owner].rings.push(hole);
  }
  return pieces;
}

/** Twice the area over the perimeter: the width of a stroke, or the radius of a disc. */
export function thicknessOf({ rings }: Piece): number {
  let perimeter = 0;
  for (const ring of rings)
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2)
      perimeter += norm(ring[i] - ring[j], ring[i + 1] - ring[j + 1]);
  return (2 * totalArea(rings)) / perimeter;
}
