/** Meshes to start from. The first four are the hard cases for multisided patches; the rest show what the tools make. */
import { hex, type Rgba } from '../colour/rgba';
import { meshDocument, type Mesh, type MeshDocument } from '../document/mesh';
import { fitInto, scaling, type Point } from '../geometry/matrix';
import { MeshBuilder } from '../mesh/builder';
import { changed } from '../mesh/topology';
import { background, CANVAS, fruit, leaf, word } from './sample-art';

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
  Background: () => [background()],
  Fruit: fruit,
  Word: () => [word()],
  Leaf: () => [leaf()],
} satisfies Record<string, () => Mesh[]>;

export type SampleName = keyof typeof MAKERS;

/** The background fills the canvas; the others keep their proportions in it. */
export function sampleDocument(name: SampleName, canvas = CANVAS): MeshDocument {
  const placement =
    name === 'Background'
      ? scaling(canvas.width / CANVAS.width, canvas.height / CANVAS.height)
      : fitInto({ x: 0, y: 0, ...CANVAS }, canvas.width, canvas.height, 0);
  return meshDocument(
    canvas,
    MAKERS[name]().map((mesh) => changed(mesh, { placement })),
  );
}
