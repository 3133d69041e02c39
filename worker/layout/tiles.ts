/** Faces while a layout works on them: each is its own closed chain of curves. They join where ends are equal. */
import type { Curve } from '../geometry/bezier';
import { MeshBuilder } from '../mesh/builder';
import { leaving, openingOf } from './headings';

export interface Side {
  curve: Curve;
  /** Whether it lies on the outline. */
  isRim: boolean;
}

/** In the order of positive area. */
export type Tile = Side[];

export const innerSide = (curve: Curve): Side => ({ curve, isRim: false });
export const rimSide = ({ curve }: { curve: Curve }): Side => ({ curve, isRim: true });

/** Names the point at which a curve starts or ends. */
export const keyOf = (curve: Curve, end: 0 | 1 = 0): string => `${curve[6 * end]} ${curve[6 * end + 1]}`;

/** The angle inside the corner at which side i starts, from 0 to 2 pi. */
export const cornerOf = (tile: Tile, i: number): number =>
  openingOf(leaving(tile[i].curve, 0), leaving(tile[(i + tile.length - 1) % tile.length].curve, 1));

/** Undefined unless the tiles fit together, each inner side against one other. */
export function weld(tiles: readonly Tile[]): MeshBuilder | undefined {
  const builder = new MeshBuilder();
  const ids = new Map<string, number>();
  const isRim = new Map<string, boolean>();
  for (const tile of tiles) {
    const face = tile.map(({ curve }) => {
      const key = keyOf(curve);
      const id = ids.get(key) ?? builder.addVertex(curve[0], curve[1]);
      ids.set(key, id);
      return id;
    });
    if (face.length < 3 || new Set(face).size < face.length) return undefined;
    for (const [i, side] of tile.entries()) {
      const [a, b] = [face[i], face[(i + 1) % face.length]];
      if (isRim.has(`${a} ${b}`)) return undefined;
      isRim.set(`${a} ${b}`, side.isRim);
      builder.setCurve(a, b, side.curve);
    }
    builder.addFace(face);
  }
  for (const [key, isAlone] of isRim)
    if (isRim.has(key.split(' ').reverse().join(' ')) === isAlone) return undefined;
  return builder;
}
