import fs from 'node:fs';
import { gridMesh, MeshBuilder } from '../../worker/mesh/builder';
import { recolour } from '../../worker/mesh/colours';
import { setHandle } from '../../worker/mesh/move';
import { composeMeshes } from '../../worker/raster/compose';
import { netOfCurves } from '../../worker/mesh/quad-net';
import { bilinear, weld } from '../../worker/formats/weld';

/** Each point is x, y and perhaps r, g, b and alpha. */
export function meshOf(points, faces, blending = {}) {
  const builder = new MeshBuilder();
  for (const [x, y] of points) builder.addVertex(x, y);
  const colourOf = (vertex) => [0.5, 0.5, 0.5, 1].map((fallback, c) => points[vertex][2 + c] ?? fallback);
  for (const face of faces) builder.addFace(face, colourOf);
  return builder.finish(blending);
}

export const blended = (mesh, blending) => ({ ...mesh, blending: { ...mesh.blending, ...blending } });

/** 65 faces of mixed sizes, 400 units across. */
export function mesh65(blending) {
  const { vertices, faces } = JSON.parse(fs.readFileSync('test/data/bench-mesh-65.json', 'utf8'));
  return meshOf(vertices, faces, blending);
}

/** 8 x 8 curved Coons patches over 1920 x 1080. Each is 13 boundary points, then 4 RGB corners. */
export function grid8Patches() {
  const lines = fs.readFileSync('test/data/grid8-patches.txt', 'utf8').trim().split('\n');
  return lines.map((line) => line.split(' ').map(Number));
}

export function grid8() {
  return weld(
    grid8Patches().map((numbers) => {
      const sides = [0, 1, 2, 3];
      return {
        net: netOfCurves(sides.map((side) => numbers.slice(6 * side, 6 * side + 8))),
        colourAt: bilinear(sides.map((side) => [...numbers.slice(26 + 3 * side, 29 + 3 * side), 1])),
        isBilinear: true,
      };
    }),
  );
}

/** The fixture of docs/methods.md. */
export function pentagon(blending) {
  const points = [
    [0, 0, 1, 0, 0],
    [4, 0, 0, 1, 0],
    [5, 3, 0, 0, 1],
    [2, 5, 1, 1, 0],
    [-1, 3, 0, 1, 1],
  ];
  return setHandle(meshOf(points, [[0, 1, 2, 3, 4]], blending), 0, 0, [1, -0.5], false);
}

export const randomColour = (random) => [random(), random(), random(), 1];
export const pick = (random, items) => items[Math.floor(random() * items.length)];

/** Each handle is moved by up to a share of its length, so that no two are in line. */
function withWobblyHandles(mesh, random, share = 0.25) {
  const wobble = ([x, y]) => [x, y].map((value) => value + share * Math.hypot(x, y) * (2 * random() - 1));
  return {
    ...mesh,
    edges: mesh.edges.map((edge) => ({
      ...edge,
      handleA: wobble(edge.handleA),
      handleB: wobble(edge.handleB),
    })),
  };
}

/** A pentagon, two quads and three triangles with curved edges, about 100 across. Its inner vertices have valence 3 and 5. */
export function mixedMesh(random, blending) {
  const places = [
    [0, 0],
    [50, -4],
    [100, 0],
    [104, 50],
    [100, 100],
    [45, 104],
    [0, 100],
    [-4, 50],
    [36, 42],
    [68, 62],
  ];
  const faces = [
    [0, 1, 8, 7],
    [1, 2, 3, 9, 8],
    [3, 4, 9],
    [4, 5, 9],
    [5, 6, 7, 8],
    [8, 9, 5],
  ];
  const points = places.map((place) => [...place, ...randomColour(random)]);
  return withWobblyHandles(meshOf(points, faces, blending), random, 0.15);
}

export function randomGrid(random, rows, columns, blending, wobble = 0.15) {
  const grid = gridMesh({ x: 0, y: 0, width: 100, height: 100 }, rows, columns);
  const colours = grid.vertices.map(() => randomColour(random));
  return blended(
    withWobblyHandles(
      recolour(grid, (_, { id }) => colours[id]),
      random,
      wobble,
    ),
    blending,
  );
}

/** The largest difference between two lists of numbers. It is NaN if either holds one. */
export function gap(a, b) {
  let worst = 0;
  for (let i = 0; i < a.length; i++) worst = Math.max(worst, Math.abs(a[i] - b[i]));
  return worst;
}

/** Unclipped, with the 100 units of the fixtures and a margin round them. */
export const drawn = (mesh, scale = 1) =>
  composeMeshes(
    [mesh],
    { width: 120 * scale, height: 120 * scale, matrix: [scale, 0, 0, scale, 10 * scale, 10 * scale] },
    { clip: 'ignore' },
  );
