/** The samples that are pictures of something. */
import { hex, type Rgba } from '../colour/rgba';
import { CREASE, type Address, type Mesh } from '../document/mesh';
import type { Point } from '../geometry/matrix';
import { clamp, norm } from '../geometry/numbers';
import { parseOutline } from '../geometry/outline';
import { inField } from '../layout/fit-field';
import { outlineMesh } from '../layout/outline-layout';
import { addressAt, canonical, stepsAt } from '../mesh/addresses';
import { gridMesh } from '../mesh/builder';
import { blend, recolour } from '../mesh/colours';
import { editDetails } from '../mesh/details';
import { encodeOffset } from '../mesh/local-frame';
import { swirl } from '../mesh/looks';
import { vertexWithId } from '../mesh/queries';
import { changed, topologyOf } from '../mesh/topology';
import { framesAt } from '../surface/subdivision/level-points';

export const CANVAS = { width: 240, height: 240 };

const UNIT_SQUARE = { x: 0, y: 0, width: 1, height: 1 };
/** Of a handle, for finding where a warp takes it. */
const NUDGE = 1e-3;

const inOklab = (mesh: Mesh): Mesh => changed(mesh, { blending: { ...mesh.blending, space: 'oklab' } });
const mix = (from: Rgba, to: Rgba, share: number): Rgba => blend('oklab', [from, to], [1 - share, share]);
const bump = (distance: number, width: number): number => Math.exp(-((distance / width) ** 2));

function along(colours: string, t: number): Rgba {
  const stops = colours.split(' ').map(hex);
  const place = clamp(t, 0, 0.999) * (stops.length - 1);
  return mix(stops[Math.floor(place)], stops[Math.floor(place) + 1], place % 1);
}

/** A grid over the unit square, coloured there, and then carried to the canvas by `placeOf`. */
function warpedGrid(
  rows: number,
  columns: number,
  placeOf: (u: number, v: number) => Point,
  colourOf: (u: number, v: number) => Rgba,
): Mesh {
  const grid = recolour(gridMesh(UNIT_SQUARE, rows, columns), (_, { x, y }) => colourOf(x, y));
  const carried = (id: number, [du, dv]: Point): Point => {
    const { x, y } = vertexWithId(grid, id);
    const [from, to] = [placeOf(x, y), placeOf(x + NUDGE * du, y + NUDGE * dv)];
    return [(to[0] - from[0]) / NUDGE, (to[1] - from[1]) / NUDGE];
  };
  return changed(grid, {
    vertices: grid.vertices.map(({ id, x, y }) => ({ id, x: placeOf(x, y)[0], y: placeOf(x, y)[1] })),
    edges: grid.edges.map((edge) => ({
      ...edge,
      handleA: carried(edge.a, edge.handleA),
      handleB: carried(edge.b, edge.handleB),
    })),
  });
}

/** A leaf's shape: u runs from stalk to tip, with the midrib at v = ½. Lines across it lean to the tip by `sweep`. */
const bladeWarp =
  ([x, y]: Point, [tipX, tipY]: Point, sweep: number) =>
  (u: number, v: number): Point => {
    const side = 2 * v - 1;
    const length = u + sweep * Math.abs(side) * u * (1 - u);
    const swell = Math.sin(Math.PI * length);
    const width = side * (0.006 + swell * (0.3 - 0.11 * length)) - 0.045 * swell;
    return [x + length * (tipX - x) - width * (tipY - y), y + length * (tipY - y) + width * (tipX - x)];
  };

export function background(): Mesh {
  const colours = [
    '#241c7a #4a2bb8 #a23bd0 #ff6f9c',
    '#3b2fc0 #c03fbe #ff6a7a #ffa55e',
    '#8a4de0 #ff5f8f #ffab66 #ffe29a',
    '#4fa3f7 #d58cf0 #ffb3a0 #fff1c9',
  ].map((row) => row.split(' ').map(hex));
  const grid = gridMesh({ x: 0, y: 0, ...CANVAS }, 3, 3);
  const step = CANVAS.width / 3;
  return inOklab(
    swirl(
      recolour(grid, (_, { x, y }) => colours[Math.round(y / step)][Math.round(x / step)]),
      4,
    ),
  );
}

export function fruit(): Mesh[] {
  const onDisc = (u: number, v: number): Point => {
    const [s, t] = [2 * u - 1, 2 * v - 1];
    return [s * Math.sqrt(1 - (t * t) / 2), t * Math.sqrt(1 - (s * s) / 2)];
  };
  const body = warpedGrid(
    6,
    6,
    (u, v) => {
      const [x, y] = onDisc(u, v);
      const dimple = bump(x, 0.36) * y ** 3 * (y < 0 ? 19 : 11);
      return [120 + 94 * x * (1 - 0.11 * y), 138 + 94 * y - dimple];
    },
    (u, v) => {
      const [x, y] = onDisc(u, v);
      const skin = along('#ffb85c #ff6a3a #e42532 #ab0f2c #650a27', norm(x + 0.38, y + 0.32) / 1.45);
      const shiny = mix(skin, hex('#fff3d6'), 0.75 * bump(norm(x + 0.32, y + 0.32), 0.24));
      return mix(shiny, hex('#6b1a16'), 0.85 * bump(norm(x, y + 1), 0.26));
    },
  );
  const stalk = warpedGrid(
    1,
    1,
    (u, v) => [120 - 13 * (1 - v) ** 2 + (u - 0.5) * (9 - 5 * v), 22 + 46 * v - 3 * u * (1 - v)],
    (u, v) => mix(along('#a9763f #553016', u), hex('#3d1a10'), 0.7 * v),
  );
  const blade = warpedGrid(2, 2, bladeWarp([118, 50], [186, 16], 0), (u, v) =>
    along('#1c6635 #4fa83f #c3e566', 0.4 + 0.55 * u - 0.4 * v),
  );
  return Object.entries({ Apple: body, Leaf: blade, Stalk: stalk }).map(([name, mesh]) =>
    inOklab({ ...mesh, name }),
  );
}

export function word(): Mesh {
  const i = 'M14 87A13 13 0 0 1 40 87V153A13 13 0 0 1 14 153Z';
  const s =
    'M92 74H112A12 12 0 0 1 112 98H83A5 5 0 0 0 83 108H97A29 29 0 0 1 97 166H66A12 12 0 0 1 66 142H97A5 5 0 0 0 97 132H83A29 29 0 0 1 83 74Z';
  const o =
    'M136 120A46 46 0 0 1 228 120A46 46 0 0 1 136 120ZM162 120A20 20 0 0 0 202 120A20 20 0 0 0 162 120Z';
  const letters = outlineMesh(parseOutline([{ data: i + s + o, rule: 'nonzero' }]), 0.5);
  const colourAt = (x: number, y: number): Rgba =>
    along('#19b6e6 #5b4ff0 #e94fc0 #ff7a45 #ffd84d', (x + 0.8 * y - 75) / 260);
  return inField(letters, colourAt, Infinity);
}

/** The leaf has this many faces along its midrib, on each side. */
const LEAF_FACES = 3;

/** Six faces. All else is in the finer levels: the folds at 3, the teeth at 4, the veins at 5. */
export function leaf(): Mesh {
  const colourOf = (u: number, v: number): Rgba =>
    along('#14562f #2f8f3c #6fbf44 #c2e25a', 0.4 + 0.6 * u - 0.36 * v);
  const coarse = warpedGrid(2, LEAF_FACES, bladeWarp([22, 218], [218, 22], 0.6), colourOf);
  const flat = gridMesh(UNIT_SQUARE, 2, LEAF_FACES);
  const isOnMidrib = (id: number): boolean => vertexWithId(flat, id).y === 0.5;
  let mesh = changed(coarse, {
    blending: { ...coarse.blending, interpolant: 'subdivision' },
    edges: coarse.edges.map((edge) =>
      isOnMidrib(edge.a) && isOnMidrib(edge.b) ? { ...edge, sharpness: CREASE } : edge,
    ),
  });

  /** By a level's steps: along the leaf from its stalk, and across from its midrib. */
  const at = (level: number, u: number, fromMidrib: number): Address => {
    const [steps, span] = [stepsAt(level), 2 * stepsAt(level)];
    const [column, row] = [Math.min(Math.floor(u / span), LEAF_FACES - 1), fromMidrib < 0 ? 0 : 1];
    const [x, y] = [u - column * span, fromMidrib + (1 - row) * span];
    const [corner, i, j] =
      y <= steps
        ? x <= steps
          ? [0, x, y]
          : [1, y, span - x]
        : x <= steps
          ? [3, span - y, x]
          : [2, span - x, span - y];
    return canonical(
      mesh,
      addressAt(mesh, level, topologyOf(mesh).firstOf[row * LEAF_FACES + column] + corner, i, j),
    );
  };
  const range = (from: number, to: number, step = 1): number[] =>
    Array.from({ length: Math.ceil((to - from) / step) }, (_, k) => from + k * step);
  const tint = (
    level: number,
    colour: string,
    us: number[],
    vs: number[],
    shareAt: (u: number, v: number) => number,
  ): void => {
    const span = 2 * stepsAt(level);
    const spots = us.flatMap((u) =>
      vs.map((v) => ({ address: at(level, u, v), u: u / span / LEAF_FACES, v: v / span })),
    );
    mesh = editDetails(
      mesh,
      spots.map(({ address }) => address),
      (detail, k) => {
        const { u, v } = spots[k];
        return { ...detail, colour: mix(colourOf(u, (1 + v) / 2), hex(colour), shareAt(u, Math.abs(v))) };
      },
    );
  };

  const teeth = range(7, 38, 2).flatMap((u) => [at(4, u, -16), at(4, u, 16)]);
  const frames = framesAt(mesh, teeth, 4);
  mesh = editDetails(mesh, teeth, (detail, k) => ({
    ...detail,
    offset: encodeOffset(frames[k], k % 2 === 0 ? [0.2, -1.7] : [1.7, -0.2]),
  }));
  tint(3, '#0d4a2a', range(3, 21, 3), range(-6, 7), (_, v) => 0.3 - 0.28 * v);
  tint(5, '#e9f7b0', range(12, 84, 12), range(-28, 29), (_, v) => 0.6 - 0.66 * v);
  tint(
    5,
    '#e9f7b0',
    range(0, 95),
    range(-1, 2),
    (u, v) => (v === 0 ? 0.9 : 0.55) * Math.min(1, 12 * u) * (1 - 0.7 * u),
  );
  return mesh;
}
