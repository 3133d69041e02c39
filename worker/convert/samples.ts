/** Meshes to start from. The first four are the hard cases for multisided patches; the rest show what the tools make. */
import { hex, type Rgba } from '../colour/rgba';
import { meshDocument, type Address, type Mesh, type MeshDocument } from '../document/mesh';
import type { Point } from '../geometry/matrix';
import { parseOutline } from '../geometry/outline';
import { clamp, norm } from '../geometry/polygon';
import { addressAt, canonical, stepsAt } from '../mesh/addresses';
import { gridMesh, MeshBuilder } from '../mesh/builder';
import { blend, recolour } from '../mesh/colours';
import { editDetails } from '../mesh/details';
import { encodeOffset } from '../mesh/local-frame';
import { PALETTES, shadeFromLight, spreadPalette, swirl } from '../mesh/looks';
import { changed, topologyOf } from '../mesh/topology';
import { framesAt, levelView } from '../surface/subdivision/level-points';
import { SubdivisionSurface } from '../surface/subdivision/subdivision-surface';
import { outlineMesh } from './outline-layout';

const CANVAS = { width: 240, height: 240 };
const WHEEL = ['#f2453d', '#ffb62e', '#37c871', '#19b6e6', '#5b4ff0', '#e94fc0'].map(hex);

const round = (count: number, radius: number, turn = 0): Point[] =>
  Array.from({ length: count }, (_, k) => [
    120 + radius * Math.sin((2 * Math.PI * (k + turn)) / count),
    122 - radius * Math.cos((2 * Math.PI * (k + turn)) / count),
  ]);

function fromFaces(
  points: Point[],
  faces: number[][],
  colourOf: (vertex: number) => Rgba = (vertex) => WHEEL[vertex % WHEEL.length],
): Mesh {
  const builder = new MeshBuilder();
  for (const point of points) builder.addVertex(...point);
  for (const face of faces) builder.addFace(face, colourOf);
  return builder.finish();
}

const traced = (data: string, detail: number): Mesh =>
  outlineMesh(parseOutline([{ data, rule: 'nonzero' }]), detail);
const inOklab = (mesh: Mesh): Mesh => changed(mesh, { blending: { ...mesh.blending, space: 'oklab' } });

function along(colours: string, t: number): Rgba {
  const stops = colours.split(' ').map(hex);
  const place = clamp(t, 0, 0.999) * (stops.length - 1);
  return blend('oklab', stops.slice(Math.floor(place), Math.floor(place) + 2), [1 - (place % 1), place % 1]);
}

function fruit(): Mesh[] {
  const body = traced(
    'M120 66C96 46 30 48 28 126C27 180 70 226 100 224C110 223 113 219 120 219C127 219 130 223 140 224C170 226 213 180 212 126C210 48 144 46 120 66Z',
    0.55,
  );
  const leaf = traced('M123 62C122 32 146 12 182 16C180 46 156 64 123 62Z', 0);
  const skin = recolour(body, (_, { x, y }) =>
    along('#ffcf6b #ff6a3d #e0223a #a5122f', norm(x - 84, y - 104) / 125),
  );
  return [
    shadeFromLight(inOklab(skin), 320, 0.55),
    inOklab(recolour(leaf, (_, { x, y }) => along('#1d6b3a #58b447 #c9e86b', (x - y - 60) / 110))),
  ];
}

function word(): Mesh {
  const i = 'M14 87A13 13 0 0 1 40 87V153A13 13 0 0 1 14 153Z';
  const s =
    'M92 74H112A12 12 0 0 1 112 98H83A5 5 0 0 0 83 108H97A29 29 0 0 1 97 166H66A12 12 0 0 1 66 142H97A5 5 0 0 0 97 132H83A29 29 0 0 1 83 74Z';
  const o =
    'M136 120A46 46 0 0 1 228 120A46 46 0 0 1 136 120ZM162 120A20 20 0 0 0 202 120A20 20 0 0 0 162 120Z';
  return inOklab(
    recolour(traced(i + s + o, 0.5), (_, { x, y }) =>
      along('#19b6e6 #5b4ff0 #e94fc0 #ff7a45 #ffd84d', (x + 0.8 * y - 75) / 260),
    ),
  );
}

/** One face. All else is in its finer levels: shading at 1 and 2, the teeth at 4, the veins at 5. */
function leaf(): Mesh {
  const builder = new MeshBuilder();
  for (const point of [
    [28, 214],
    [62, 66],
    [214, 26],
    [176, 178],
  ])
    builder.addVertex(point[0], point[1]);
  builder.setCurve(0, 1, [28, 214, 16, 160, 26, 102, 62, 66]);
  builder.setCurve(1, 2, [62, 66, 98, 30, 160, 40, 214, 26]);
  builder.setCurve(2, 3, [214, 26, 202, 80, 212, 142, 176, 178]);
  builder.setCurve(3, 0, [176, 178, 140, 214, 82, 224, 28, 214]);
  builder.addFace([0, 1, 2, 3], (vertex) => hex(['#17603a', '#4fae45', '#b7dc4e', '#237d40'][vertex]));
  let mesh = builder.finish({ interpolant: 'subdivision' });
  const surface = new SubdivisionSurface();
  const tint = (addresses: Address[], colour: Rgba, share: number): void => {
    surface.updateAtDepth(mesh, 4);
    const { points } = levelView(surface, addresses[0].level, { x: 0, y: 0, ...CANVAS }, 100);
    const below = (address: Address): Rgba =>
      points.find((point) => JSON.stringify(point.address) === JSON.stringify(address))?.colour ?? colour;
    mesh = editDetails(mesh, addresses, (detail, k) => ({
      ...detail,
      colour: blend('srgb', [below(addresses[k]), colour], [1 - share, share]),
    }));
  };
  /** By steps from the stalk along the leaf's two sides. */
  const at = (level: number, u: number, v: number): Address => {
    const steps = stepsAt(level);
    const [corner, i, j] =
      u <= steps
        ? v <= steps
          ? [0, u, v]
          : [3, 2 * steps - v, u]
        : v <= steps
          ? [1, v, 2 * steps - u]
          : [2, 2 * steps - u, 2 * steps - v];
    return canonical(mesh, addressAt(mesh, level, topologyOf(mesh).firstOf[0] + corner, i, j));
  };
  const range = (from: number, to: number, step = 1): number[] =>
    Array.from({ length: Math.ceil((to - from) / step) }, (_, k) => from + k * step);
  tint([at(1, 1, 1)], hex('#7cc943'), 0.8);
  tint([at(2, 3, 1), at(2, 1, 3)], hex('#1f7a3d'), 0.35);
  tint(
    range(3, 30, 6).flatMap((start) =>
      range(start + 1, 32).flatMap((k) => [at(5, k, start), at(5, start, k)]),
    ),
    hex('#e4f5a3'),
    0.45,
  );
  tint(
    range(0, 32).flatMap((k) => [at(5, k, k), at(5, k + 1, k)]),
    hex('#f1fac0'),
    0.75,
  );
  const teeth = range(1, 16, 2).flatMap((k) => [at(4, 16, k), at(4, k, 16)]);
  const frames = framesAt(mesh, teeth, 4);
  return editDetails(mesh, teeth, (detail, k) => ({
    ...detail,
    offset: encodeOffset(frames[k], k % 2 === 0 ? [0.6, -2.4] : [2.4, -0.6]),
  }));
}

const MAKERS = {
  Pentagon: () => [fromFaces(round(5, 108), [[0, 1, 2, 3, 4]])],
  'Concave pair': () => [
    fromFaces(
      [
        [16, 30],
        [120, 30],
        [224, 30],
        [224, 210],
        [120, 210],
        [16, 210],
        [176, 84],
        [70, 156],
      ],
      [
        [0, 1, 6, 7, 4, 5],
        [1, 2, 3, 4, 7, 6],
      ],
    ),
  ],
  'Small hexagon': () => [
    fromFaces(
      [...round(6, 22, 0.5), ...round(6, 112, 0.5)],
      [[0, 1, 2, 3, 4, 5], ...[0, 1, 2, 3, 4, 5].map((k) => [k + 6, ((k + 1) % 6) + 6, (k + 1) % 6, k])],
      (vertex) => WHEEL[(vertex + (vertex < 6 ? 0 : 2)) % 6],
    ),
  ],
  'High valence': () => [
    fromFaces(
      [...round(12, 110), [120, 122]],
      Array.from({ length: 12 }, (_, k) => [k, (k + 1) % 12, 12]),
      (vertex) => (vertex === 12 ? hex('#fff') : WHEEL[vertex % 6]),
    ),
  ],
  Background: () => [
    inOklab(spreadPalette(swirl(gridMesh({ x: 0, y: 0, ...CANVAS }, 3, 3), 4), PALETTES.Sunset, 4)),
  ],
  Fruit: fruit,
  Word: () => [word()],
  Leaf: () => [leaf()],
} satisfies Record<string, () => Mesh[]>;

export type SampleName = keyof typeof MAKERS;

export const sampleDocument = (name: SampleName): MeshDocument => meshDocument(CANVAS, MAKERS[name]());
