import Flatbush from 'flatbush';
import { subtract } from '../geometry/booleans';
import { growRing, simplify } from '../geometry/offset';
import { boundsOf, signedArea, type Ring } from '../geometry/polygon';
import { cutWindow, type Border } from './cut-window';

/** One device pixel at 100% zoom hides a seam. The odd digits keep grown edges off round coordinates. */
export const TUCK_MARGIN = 1.4871;
/** The hidden edge of a tuck need not be exact. */
const ROUGHNESS = TUCK_MARGIN / 6;
const CRUMB_AREA = 1e-7;

/** An edge of `face`, with `across` on its other side. */
interface SharedBorder extends Border {
  face: number;
  across: number;
}

/**
 * Renderers that antialias shape by shape show hairlines between faces that abut. So each face is grown,
 * and the faces painted before it are cut out again: it slips under the later ones, and no visible
 * border moves. `faces` are in paint order, have positive area and do not overlap. It is much
 * quicker if neighbours share their vertices exactly.
 */
export function tuck(faces: readonly Ring[], shareVertices = true): Ring[][] {
  if (faces.length === 0) return [];
  const borders = bordersOf(faces);
  const borderIndex = indexOf(borders.map(({ ax, ay, bx, by }) => [ax, ay, bx, by]));
  const faceIndex = indexOf(faces);

  return faces.map((face, i) => {
    const grown = growRing(simplify(face, ROUGHNESS), TUCK_MARGIN);
    const { x, y, width, height } = boundsOf([grown]);
    const near = (index: Flatbush, accepts: (item: number) => boolean): number[] =>
      index.search(x, y, x + width, y + height, accepts);
    const frontier = near(borderIndex, (k) => borders[k].face < i && borders[k].across >= i).map(
      (k) => borders[k],
    );
    const pieces =
      (shareVertices ? cutWindow(grown, frontier) : undefined) ??
      subtract(
        [grown],
        near(faceIndex, (other) => other < i).map((other) => faces[other]),
      );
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

/** Every edge once, as its earlier face has it. Nothing lies across the outline: there it is Infinity. */
function bordersOf(faces: readonly Ring[]): SharedBorder[] {
  const borders: SharedBorder[] = [];
  const leaving: SharedBorder[][] = [];
  const columns = new Map<number, Map<number, number>>();
  const vertexAt = (x: number, y: number): number => {
    let column = columns.get(x);
    if (!column) columns.set(x, (column = new Map<number, number>()));
    let vertex = column.get(y);
    if (vertex === undefined) column.set(y, (vertex = leaving.push([]) - 1));
    return vertex;
  };
  faces.forEach((ring, face) => {
    let a = vertexAt(ring[ring.length - 2], ring[ring.length - 1]);
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
      const b = vertexAt(ring[i], ring[i + 1]);
      const twin = leaving[b].find((border) => border.b === a && border.across === Infinity);
      if (twin) {
        twin.across = face;
      } else {
        const border = {
          a,
          b,
          ax: ring[j],
          ay: ring[j + 1],
          bx: ring[i],
          by: ring[i + 1],
          face,
          across: Infinity,
        };
        leaving[a].push(border);
        borders.push(border);
      }
      a = b;
    }
  });
  return borders;
}
