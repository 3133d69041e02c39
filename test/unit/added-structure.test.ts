import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readDocument, writeDocument } from '../../worker/document/document';
import { meshDocument } from '../../worker/document/mesh';
import { flawOf } from '../../worker/document/mesh-checks';
import { keepLook } from '../../worker/fit/slopes/keep-look';
import { scaling } from '../../worker/geometry/matrix';
import { seededRandom } from '../../worker/geometry/random';
import { gridMesh } from '../../worker/mesh/builder';
import { gridOf } from '../../worker/mesh/colour-grid';
import { recolour } from '../../worker/mesh/colours';
import { addPointInFace, addPointOnEdge, splitFace } from '../../worker/mesh/divide';
import { addCross } from '../../worker/mesh/grid-cross';
import { addLine } from '../../worker/mesh/grid-lines';
import { swirl } from '../../worker/mesh/looks';
import { faceCurves, isCut } from '../../worker/mesh/queries';
import { withMidpoint } from '../../worker/mesh/slopes';
import { topologyOf } from '../../worker/mesh/topology';
import { composeMeshes } from '../../worker/raster/compose';
import { blended } from '../support/meshes';
import { pixelAt } from '../support/pictures';

const BOX = { x: 0, y: 0, width: 80, height: 80 };
/** In faces of 40 px, the rasteriser's own chords are up to 5 levels off at the edge of the gamut. */
const LARGE = { width: 240, height: 240, scale: 3 };
/** ISOLINE_SEEDS=50 runs it at length. */
const SEEDS = Number(process.env.ISOLINE_SEEDS ?? 2);

const draw = (mesh, { width, height, scale = 1 } = BOX) =>
  composeMeshes([mesh], { width, height, matrix: scaling(scale) }, { clip: 'ignore' });

/** Inside the rim, whose antialiasing is not the mesh's colour. */
function changeBetween(before, after, size = BOX) {
  const [a, b] = [before, after].map((mesh) => draw(mesh, size));
  let [worst, squares, count] = [0, 0, 0];
  for (let y = 1; y < size.height - 1; y++) {
    for (let at = 4 * (y * size.width + 1); at < 4 * ((y + 1) * size.width - 1); at++) {
      const gap = Math.abs(a.data[at] - b.data[at]);
      [worst, squares, count] = [Math.max(worst, gap), squares + gap * gap, count + Number(at % 4 < 3)];
    }
  }
  return { worst, decibels: 10 * Math.log10((255 * 255 * count) / squares) };
}

/** Few faces of unrelated colours: the hardest picture to keep. */
function bentGrid(random, seed, blending) {
  const grid = swirl(gridMesh(BOX, 2, 2), seed);
  const colours = grid.vertices.map(() => [random(), random(), random(), 1]);
  return blended(
    recolour(grid, (_, { id }) => colours[id]),
    blending,
  );
}

const indexIn = (random, list) => Math.floor(random() * list.length);
const middleOf = (random, mesh, face) =>
  [0, 1].map(
    (c) => faceCurves(mesh, face).reduce((sum, curve) => sum + curve[c], 0) / 4 + 8 * (random() - 0.5),
  );
const LINES = {
  line: (mesh, random) => addLine(mesh, indexIn(random, mesh.edges), 0.15 + 0.7 * random()),
  cross: (mesh, random, face) => addCross(mesh, face, middleOf(random, mesh, face)),
};
const SPLITS = {
  'point on an edge': (mesh, random) =>
    addPointOnEdge(mesh, indexIn(random, mesh.edges), 0.15 + 0.7 * random()),
  'point in a face': (mesh, random, face) => addPointInFace(mesh, face, ...middleOf(random, mesh, face)),
  diagonal: (mesh, _, face) =>
    splitFace(mesh, mesh.faces[face].corners[0].vertex, mesh.faces[face].corners[2].vertex),
};

function forEachEdit(edits, blending, check, size = BOX) {
  for (let seed = 1; seed <= SEEDS; seed++) {
    for (const [name, edit] of Object.entries(edits)) {
      const random = seededRandom(seed);
      const mesh = bentGrid(random, seed, { space: seed % 2 ? 'srgb' : 'oklab', ...blending });
      const kept = keepLook(mesh, edit(mesh, random, indexIn(random, mesh.faces)));
      expect(flawOf(kept)).toBeUndefined();
      check(changeBetween(mesh, kept, size), `${name}, seed ${seed}`);
    }
  }
}

describe('added structure leaves the picture alone', () => {
  test.each([
    { quadGeometry: 'coons', quadColour: 'smooth' },
    { quadGeometry: 'tensor', quadColour: 'linear' },
    { quadGeometry: 'ferguson', quadColour: 'eased' },
  ])('a line in $quadGeometry quads changes no pixel by more than 2', (blending) => {
    forEachEdit(LINES, blending, ({ worst }, what) => expect(worst, what).toBeLessThanOrEqual(2), LARGE);
  });

  test.each([
    { interpolant: 'quad' },
    { interpolant: 'quad', quadGeometry: 'gregory' },
    { interpolant: 'gregory' },
    { interpolant: 'charrot-gregory' },
    { interpolant: 'cubic-mean-value' },
    { interpolant: 'subdivision' },
  ])('any split keeps 42 dB under %j', (blending) => {
    forEachEdit({ ...LINES, ...SPLITS }, blending, ({ decibels }, what) =>
      expect(decibels, what).toBeGreaterThan(42),
    );
  });

  test('a spot keeps its size through a row beside it, a second one, and saving', () => {
    const { meshes, canvas } = readDocument(fs.readFileSync('test/data/cases/add-line-before.json', 'utf8'));
    const once = keepLook(meshes[0], addLine(meshes[0], 1, 0.6));
    const twice = keepLook(once, addCross(once, 0, [70, 30]));
    const [saved] = readDocument(writeDocument(meshDocument(canvas, [twice]))).meshes;
    expect(changeBetween(meshes[0], addLine(meshes[0], 1, 0.6), canvas).worst).toBeGreaterThan(8);
    expect(changeBetween(meshes[0], saved, canvas).worst).toBeLessThanOrEqual(2);
  });

  test('a hard edge stays hard, and no other turns so', () => {
    const plain = bentGrid(seededRandom(5), 5, {});
    const mesh = recolour(plain, (old, _, { id }) => (id === 0 ? [1 - old[0], old[2], 0, 1] : undefined));
    const cuts = (each) => topologyOf(each).sideOf.filter((half) => isCut(each, half)).length;
    const kept = keepLook(mesh, addCross(mesh, 0, [18, 22]));
    expect(cuts(kept)).toBe(2 * cuts(mesh));
    expect(changeBetween(mesh, kept).decibels).toBeGreaterThan(42);
  });

  test('paint gets the resolution that a line through it needs', () => {
    const mesh = gridMesh(BOX, 1, 1);
    const grid = gridOf(4, (u, v) => [0.5 + 0.2 * Math.cos(7 * u), v, 0.2, 1]);
    const painted = { ...mesh, faces: [{ ...mesh.faces[0], grid }] };
    expect(changeBetween(painted, addCross(painted, 0, [29, 51])).worst).toBeLessThanOrEqual(2);
  });
});

test('a cross runs through the place that was clicked', () => {
  const { vertices } = addCross(swirl(gridMesh(BOX, 2, 2), 3), 3, [61, 57]);
  expect(Math.min(...vertices.map(({ x, y }) => Math.hypot(x - 61, y - 57)))).toBeLessThan(0.01);
});

test('one colour for every point is flat, whatever slopes they had', () => {
  const mesh = bentGrid(seededRandom(1), 1, {});
  const flat = recolour(keepLook(mesh, addLine(mesh, 0, 0.3)), () => [0.2, 0.4, 0.6, 1]);
  expect(JSON.parse(writeDocument(meshDocument(BOX, [flat]))).version).toBe(1);
});

test.each(['quad', 'gregory', 'charrot-gregory', 'cubic-mean-value'])(
  'under %s, one side of a hard edge is half way at its own midpoint, and the other stays',
  (interpolant) => {
    const halves = recolour(gridMesh(BOX, 2, 1), (_, { x }, { id }) => [x / 80, id, 0, 1]);
    const mesh = blended(halves, { interpolant });
    const moved = draw({ ...mesh, faces: withMidpoint(mesh, topologyOf(mesh).firstOf[1], 0.25) });
    expect(Math.abs(pixelAt(moved, 20, 41)[0] - 128)).toBeLessThan(8);
    expect(pixelAt(moved, 20, 37)).toEqual(pixelAt(draw(mesh), 20, 37));
  },
);
