/** What kind of figure a piece is, which decides the layout that it is offered first. */
import { degrees } from './headings';
import type { Knot } from './knots';
import { largestRadius } from './medial-axis';
import type { Piece } from './piece';
import type { Triangulation } from './triangulate-piece';

/** A blob has less than these times the area and the perimeter of the largest disc in it. */
const [PLUMP, ROUND] = [2, 1.75];

export function isPlump({ rims, area }: Piece, triangulation: Triangulation): boolean {
  const radius = largestRadius(triangulation);
  return (
    rims.length === 1 && area < PLUMP * Math.PI * radius ** 2 && rims[0].length < ROUND * 2 * Math.PI * radius
  );
}

export function isTriangle(piece: Piece): boolean {
  const turns = tipsOf(piece).map(({ turn }) => turn);
  return turns.length === 3 && Math.abs(turns[0] + turns[1] + turns[2] - degrees(345)) < degrees(30);
}

const tipsOf = (piece: Piece): Knot[] =>
  piece.knotsAround(piece.rims[0]).filter(({ turn }) => turn > degrees(50));

/** Pointed like a drop or a leaf. */
export function wantsMidrib(piece: Piece): boolean {
  const [[rim], tips] = [piece.rims, tipsOf(piece)];
  if (tips.length === 1) return piece.knotsAround(rim).every(({ turn }) => turn > -degrees(25));
  return tips.length === 2 && Math.abs(rim.ahead(tips[0].place, tips[1].place) / rim.length - 0.5) < 0.08;
}
