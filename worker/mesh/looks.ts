/** Ways to give a whole mesh a look at once. */
import { hex, type Rgba } from '../colour/rgba';
import { fromSpace, toSpace } from '../colour/spaces';
import type { Mesh } from '../document/mesh';
import { derivativeAt, pointAt } from '../geometry/bezier';
import { longerSide } from '../geometry/box';
import type { Point } from '../geometry/matrix';
import { clamp, norm } from '../geometry/numbers';
import { seededRandom } from '../geometry/random';
import { blend, recolour } from './colours';
import { withoutPaint } from './paint';
import { boundaryPath, pointBounds, vertexWithId } from './queries';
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

/** Runs the palette across the mesh along a wavy line, so that only neighbouring colours meet. Alpha stays. */
export function spreadPalette(mesh: Mesh, colours: readonly Rgba[], seed: number): Mesh {
  const random = seededRandom(seed);
  const box = pointBounds(mesh);
  const [angle, phase, otherPhase] = [random(), random(), random()].map((share) => 2 * Math.PI * share);
  const heightAt = (x: number, y: number): number => {
    const [u, v] = [(x - box.x) / box.width - 0.5, (y - box.y) / box.height - 0.5];
    const [along, across] = [
      u * Math.cos(angle) + v * Math.sin(angle),
      v * Math.cos(angle) - u * Math.sin(angle),
    ];
    return (
      along + 0.3 * Math.sin(5.5 * across + phase) + 0.16 * Math.sin(7 * along + 3 * across + otherPhase)
    );
  };
  // By rank, so that every colour gets its share of the points.
  const ranked = mesh.vertices
    .map(({ id, x, y }) => ({ id, height: heightAt(x, y) }))
    .sort((a, b) => a.height - b.height);
  const places = new Map(
    ranked.map(({ id }, rank) => [id, (rank / (ranked.length - 1)) * (colours.length - 1)]),
  );
  const recoloured = recolour(mesh, (old, { id }) => {
    const place = places.get(id) ?? 0;
    const low = Math.min(Math.floor(place), colours.length - 2);
    const [r, g, b] = blend('oklab', colours.slice(low, low + 2), [low + 1 - place, place - low]);
    return [r, g, b, old[3] || 1];
  });
  return withoutPaint(recoloured);
}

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

/** Shades the mesh as a pillow, lit from `angle` degrees clockwise from the top. `strength` is from 0 to 1. */
export function shadeFromLight(mesh: Mesh, angle: number, strength: number): Mesh {
  const soft = (longerSide(pointBounds(mesh)) / 200) ** 2;
  const rim = boundaryPath(mesh).flatMap(({ curves }) =>
    curves.flatMap((curve) =>
      [0.1, 0.3, 0.5, 0.7, 0.9].map((t) => ({ point: pointAt(curve, t), tangent: derivativeAt(curve, t) })),
    ),
  );
  const light = [Math.sin((angle * Math.PI) / 180), -Math.cos((angle * Math.PI) / 180)];
  const lit = new Map(
    mesh.vertices.map(({ id, x, y }) => {
      // The outward normals, weighed by nearness: they agree at the rim and cancel in the middle.
      let [nx, ny, total] = [0, 0, 0];
      for (const { point, tangent } of rim) {
        const weight = ((point[0] - x) ** 2 + (point[1] - y) ** 2 + soft) ** -1.25;
        nx += weight * tangent[1];
        ny -= weight * tangent[0];
        total += weight * norm(...tangent);
      }
      [nx, ny] = [nx / total, ny / total];
      return [
        id,
        0.72 * (nx * light[0] + ny * light[1]) + 0.69 * Math.sqrt(Math.max(0, 1 - nx * nx - ny * ny)) - 0.55,
      ];
    }),
  );
  return recolour(mesh, (old, { id }) => {
    const [lightness, a, b, alpha] = toSpace('oklab', old);
    const change = strength * (lit.get(id) ?? 0);
    // Light warms and pales a colour; shade cools it.
    if (change > 0)
      return fromSpace('oklab', [
        lightness + 1.3 * change * (1 - lightness),
        a * (1 - 0.9 * change),
        b * (1 - 0.6 * change) + 0.04 * change,
        alpha,
      ]);
    const dimming = clamp(1 + 0.42 * change, 0, 1);
    return fromSpace('oklab', [lightness * dimming, a * dimming, b * dimming + 0.025 * change, alpha]);
  });
}
