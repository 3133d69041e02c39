/** Ready-made looks for a whole mesh. */
import { hex, type Rgba } from '../colour/rgba';
import type { Mesh } from '../document/mesh';
import type { Point } from '../geometry/matrix';
import { seededRandom } from '../geometry/random';
import { pointBounds, vertexWithId } from './queries';
import { changed } from './topology';

const palette = (colours: string): Rgba[] => colours.split(' ').map(hex);

/** Each is in an order in which neighbours blend well. */
export const PALETTES: Record<string, Rgba[]> = {
  Sunset: palette('#3b2a9c #b03aa8 #ff5d73 #ff9a52 #ffdf91'),
  Aurora: palette('#12104a #4437d1 #1f9be0 #2fe0b5 #d3ffa8'),
  Candy: palette('#7cc8ff #b49cff #ff9ad5 #ffc2a8 #fff3c4'),
  Citrus: palette('#1f9d6b #a6d93f #ffe14d #ff9e2c #f4502f'),
  Ocean: palette('#04204d #0b5cad #14a3d6 #7fe3e8 #f0fff7'),
  Peach: palette('#c2456b #f97b6b #ffab85 #ffd9b8 #fff4e8'),
  Night: palette('#07071c #1c1457 #5a22a8 #d6348f #ff8a6b'),
  Mist: palette('#8fa6c9 #b9c4e8 #e6dcf5 #fbe9ec #fffaf0'),
};

/** Bends a grid into flowing lines. Its rim slides only along itself. */
export function swirl(mesh: Mesh, seed: number): Mesh {
  const random = seededRandom(seed + 1);
  const box = pointBounds(mesh);
  const [a, b, c, d] = [0, 1, 2, 3].map(() => 2 * Math.PI * random());
  const warp = (x: number, y: number): Point => {
    const [u, v] = [(x - box.x) / box.width, (y - box.y) / box.height];
    const du = Math.sin(Math.PI * u) * (0.12 * Math.sin(5 * v + a) + 0.04 * Math.sin(3 * u + b));
    const dv = Math.sin(Math.PI * v) * (0.12 * Math.sin(5 * u + c) + 0.04 * Math.sin(3 * v + d));
    return [x + box.width * du, y + box.height * dv];
  };
  const STEP = 1e-4;
  const carried = (id: number, [hx, hy]: Point): Point => {
    const { x, y } = vertexWithId(mesh, id);
    const [from, to] = [warp(x, y), warp(x + STEP * hx, y + STEP * hy)];
    return [(to[0] - from[0]) / STEP, (to[1] - from[1]) / STEP];
  };
  return changed(mesh, {
    vertices: mesh.vertices.map(({ id, x, y }) => ({ id, x: warp(x, y)[0], y: warp(x, y)[1] })),
    edges: mesh.edges.map((edge) => ({
      ...edge,
      handleA: carried(edge.a, edge.handleA),
      handleB: carried(edge.b, edge.handleB),
    })),
  });
}
