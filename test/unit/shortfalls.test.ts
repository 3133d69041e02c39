// The oracle is the picture: a feature is said to be ignored exactly where taking it away changes no pixel.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { CREASE, INTERPOLANTS, QUAD_COLOURS, QUAD_GEOMETRIES } from '../../worker/document/mesh';
import { makePaintable } from '../../worker/fit/sample-picture';
import { IDENTITY } from '../../worker/geometry/matrix';
import { gridMesh } from '../../worker/mesh/builder';
import { mapCorners, recolour } from '../../worker/mesh/colours';
import { gridOf } from '../../worker/mesh/colour-grid';
import { addPointOnEdge } from '../../worker/mesh/divide';
import { editEdges } from '../../worker/mesh/move';
import { composeMeshes } from '../../worker/raster/compose';
import { shortfallsOfSurface, surfaceOf } from '../../worker/surface/create-surface';
import { workspace } from '../support/files';

const BOX = { x: 0, y: 0, width: 32, height: 32 };
const GRID = gridMesh(BOX, 2, 2);
// A crease under subdivision shows only where the lines that cross it kink.
const KINKED = editEdges(GRID, [...GRID.edges.keys()], (edge) => ({
  ...edge,
  handleA: edge.handleA.map((c) => c + 2),
}));
const PLAIN = recolour(KINKED, (_, { x, y }) => [(x / 32) ** 3, (y / 32) ** 3, +(x === y), 1]);

const blended = (mesh, blending) => ({ ...mesh, blending: { ...mesh.blending, ...blending } });
const withEdges = (mesh, changes) =>
  editEdges(mesh, [...mesh.edges.keys()], (edge) => ({ ...edge, ...changes }));
const withFaces = (mesh, changes) => ({
  ...mesh,
  faces: mesh.faces.map((face) => ({ ...face, ...changes })),
});
const pictureOf = (mesh) => composeMeshes([mesh], { ...BOX, matrix: IDENTITY }, { clip: 'ignore' }).data;
const gapOf = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
const said = (mesh) => shortfallsOfSurface(surfaceOf(mesh, 1)).join(' ');

const [{ id: face, corners }] = PLAIN.faces;
const FEATURES = {
  paint: withFaces(PLAIN, { grid: gridOf(2, () => [1, 1, 0, 1]) }),
  'finer edits': {
    ...PLAIN,
    details: [{ level: 1, face, vertex: corners[0].vertex, i: 1, j: 1, colour: [1, 1, 1, 1] }],
  },
  creases: withEdges(PLAIN, { sharpness: CREASE }),
  'ribbon scales': withEdges(PLAIN, { ribbon: 2 }),
  'colour spread': mapCorners(PLAIN, (corner) => ({ ...corner, spread: 0.3 })),
  'tensor points': withFaces(PLAIN, { inner: [0, 1, 2, 3].map(() => [3, 2]) }),
};
const BLENDINGS = [
  ...INTERPOLANTS.map((interpolant) => ({ interpolant })),
  ...QUAD_GEOMETRIES.flatMap((quadGeometry) =>
    QUAD_COLOURS.map((quadColour) => ({ interpolant: 'quad', quadGeometry, quadColour })),
  ),
];

test.each(Object.keys(FEATURES))('an interpolant that ignores %s says so, and no other does', (name) => {
  for (const blending of BLENDINGS) {
    const [plain, mesh] = [blended(PLAIN, blending), blended(FEATURES[name], blending)];
    // Linear colour has a crease at every edge already.
    const isThere =
      name === 'creases' && blending.quadColour === 'linear' && blending.quadGeometry !== 'gregory';
    const isIgnored = !isThere && gapOf(pictureOf(plain), pictureOf(mesh)) <= 1;
    expect(said(plain)).toBe('');
    expect(said(mesh), JSON.stringify(blending)).toMatch(isIgnored ? `shows no ${name}` : /^$/);
  }
});

test('quads say what they leave to Gregory, and what they make of creases', () => {
  const quads = (mesh) => said(blended(mesh, { interpolant: 'quad' }));
  expect(quads(addPointOnEdge(PLAIN, 0, 0.5))).toBe(
    'Quads gives way to Gregory on 1 face with other than four sides.',
  );
  expect(quads(withEdges(PLAIN, { sharpness: 2 }))).toMatch(/at full sharpness/);
  expect(quads(withEdges(FEATURES.paint, { sharpness: 2 }))).toBe('Paint covers the creases.');
});

test('the command line warns, whether or not the interpolant was asked for', () => {
  const names = ['mean-value-fallback.json', 'crease-gregory-quad.json'];
  const { isoline } = workspace(
    Object.fromEntries(names.map((name) => [name, fs.readFileSync(`test/data/cases/${name}`)])),
  );
  const { stderr } = isoline('render', ...names, '--out-dir', 'out', '--format', 'json');
  expect(stderr).toMatch(
    /fallback.json: warning: Cubic mean value gives way to Gregory on 1 face with corners/,
  );
  expect(stderr).toMatch(/quad.json: warning: .*Quads shows no creases with the Gregory shape/);
});

test('getting ready to paint keeps hidden paint, even where the mesh has to be split', () => {
  const stripes = gridOf(128, (u) => [+(Math.sin(12 * u) > 0), 0, 0, 1]);
  const painted = blended(withFaces(PLAIN, { grid: stripes }), { interpolant: 'gregory' });
  expect(makePaintable(painted).faces).toEqual(painted.faces);

  const mixed = addPointOnEdge({ ...painted, faces: painted.faces.with(0, PLAIN.faces[0]) }, 0, 0.5);
  const split = makePaintable(mixed);
  const lowerHalf = (mesh) => pictureOf(mesh).subarray(4 * 32 * 18);
  expect(split.faces.at(-1).grid.resolution).toBe(64);
  const wanted = lowerHalf(blended(mixed, { interpolant: 'quad' }));
  expect(lowerHalf(split).filter((value, i) => Math.abs(value - wanted[i]) > 64).length).toBeLessThan(
    wanted.length / 50,
  );
});
