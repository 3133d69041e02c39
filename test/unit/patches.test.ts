import { describe, expect, test } from 'vitest';
import { COLOUR_SPACES, toSpace } from '../../worker/colour/spaces';
import { INTERPOLANTS, QUAD_COLOURS, QUAD_GEOMETRIES } from '../../worker/document/mesh';
import { pointAt } from '../../worker/geometry/bezier';
import { seededRandom } from '../../worker/geometry/random';
import { recolour } from '../../worker/mesh/colours';
import { deleteFace } from '../../worker/mesh/dissolve';
import { bendEdge, editEdges, movePoints } from '../../worker/mesh/move';
import { cornerAt, faceCurves, isCut, sideCurve } from '../../worker/mesh/queries';
import { topologyOf } from '../../worker/mesh/topology';
import { buildPatch } from '../../worker/surface/build-patch';
import { surfaceOf } from '../../worker/surface/create-surface';
import { evaluate } from '../../worker/surface/evaluate';
import { meanValueCoordinates } from '../../worker/surface/mean-value';
import { blended, gap, meshOf, mixedMesh, pentagon, pick, randomColour, randomGrid } from '../support/meshes';
import { withSharpEdges } from '../support/subdivision';

function valueAt(patch, x, y) {
  const out = new Float64Array(6);
  evaluate(patch, x, y, out);
  return [...out];
}

/** The place in the domain at t along a half-edge, and a share of its length inside. */
function beside(mesh, half, t, depth) {
  const { faceOf, firstOf } = topologyOf(mesh);
  const patch = buildPatch(mesh, faceOf[half]);
  const side = half - firstOf[faceOf[half]];
  const [[ax, ay], [bx, by]] = [side, (side + 1) % patch.sides].map((i) =>
    patch.domain.slice(2 * i, 2 * i + 2),
  );
  return [patch, ax + t * (bx - ax) - depth * (by - ay), ay + t * (by - ay) + depth * (bx - ax)];
}

/** The change of colour with position on the canvas, by finite differences. */
function colourGradient(mesh, half, t) {
  const [here, along, inward] = [
    [t, 1e-6],
    [t + 1e-6, 1e-6],
    [t, 2e-6],
  ].map((place) => valueAt(...beside(mesh, half, ...place)));
  const [p, q] = [along, inward].map((point) => point.map((value, c) => value - here[c]));
  const area = p[0] * q[1] - p[1] * q[0];
  return [2, 3, 4].flatMap((c) => [(p[c] * q[1] - q[c] * p[1]) / area, (q[c] * p[0] - p[c] * q[0]) / area]);
}

/** The largest jump of that gradient across an inner edge, for a mesh 100 across taken as a unit. */
function kink(mesh) {
  const jumps = [...topologyOf(mesh).twinOf].flatMap((twin, half) =>
    twin < half
      ? []
      : [0.2, 0.5, 0.7].map((t) => gap(colourGradient(mesh, half, t), colourGradient(mesh, twin, 1 - t))),
  );
  return 100 * Math.max(...jumps);
}

describe('the check values of docs/methods.md', () => {
  test('mean value coordinates', () => {
    const coordinates = meanValueCoordinates(buildPatch(pentagon(), 0).domain, 1, 1);
    expect(gap([0.530142, 0.184038, 0.055976, 0.07127, 0.158574], coordinates)).toBeLessThan(1e-6);
  });

  test('ribbons', () => {
    const { controls } = buildPatch(pentagon({ interpolant: 'charrot-gregory' }), 0);
    expect(gap([-0.397225, 0.504928, 4 / 9, -4 / 9, 0], controls.slice(30))).toBeLessThan(1e-6);
    expect(gap([0.130553, 0.963261, -1 / 6, 1 / 6, 0], controls.slice(36))).toBeLessThan(1e-6);
  });

  test.each([
    ['gregory', [0.773726, 0.642488, 0.807311, 0.207265, 0.091915]],
    ['charrot-gregory', [0.889573, 0.772191, 0.662211, 0.327703, 0.180514]],
    ['cubic-mean-value', [0.852221, 0.778331, 0.736431, 0.281178, 0.127806]],
  ])('%s', (interpolant, wanted) => {
    expect(gap(wanted, valueAt(buildPatch(pentagon({ interpolant }), 0), 1, 1))).toBeLessThan(1e-6);
  });
});

describe('quads', () => {
  const mesh = randomGrid(seededRandom(1), 1, 1);
  const places = [
    [0.3, 0.6],
    [0.8, 0.15],
    [0.5, 0.5],
  ];
  const ease = (t) => t * t * (3 - 2 * t);
  const mix = (corners, u, v) =>
    corners[0].map(
      (_, c) =>
        (1 - v) * ((1 - u) * corners[0][c] + u * corners[1][c]) +
        v * ((1 - u) * corners[3][c] + u * corners[2][c]),
    );
  const colours = mesh.faces[0].corners.map(({ colour }) => colour);
  const curves = faceCurves(mesh, 0);

  test.each([
    ['coons', 'linear', (t) => t],
    ['ferguson', 'eased', ease],
  ])('a %s patch with %s colour is the Boolean sum of its sides', (quadGeometry, quadColour, share) => {
    const patch = buildPatch(blended(mesh, { quadGeometry, quadColour }), 0);
    for (const [u, v] of places) {
      const [top, right, bottom, left] = [u, v, 1 - u, 1 - v].map((t, side) => pointAt(curves[side], t));
      const [a, b] = [share(u), share(v)];
      const corners = mix(
        curves.map((curve) => curve.slice(0, 2)),
        a,
        b,
      );
      const place = corners.map(
        (value, c) => (1 - b) * top[c] + b * bottom[c] + (1 - a) * left[c] + a * right[c] - value,
      );
      expect(gap([...place, ...mix(colours, a, b)], valueAt(patch, u, v))).toBeLessThan(1e-12);
    }
  });

  test("a tensor patch's inner point pulls by its Bernstein weight", () => {
    const faces = [
      {
        ...mesh.faces[0],
        inner: [
          [10, -20],
          [0, 0],
          [0, 0],
          [0, 0],
        ],
      },
    ];
    const [coons, tensor] = ['coons', 'tensor'].map((quadGeometry) =>
      valueAt(buildPatch(blended({ ...mesh, faces }, { quadGeometry }), 0), 0.5, 0.5),
    );
    expect(gap([coons[0] + (9 / 64) * 10, coons[1] - (9 / 64) * 20], tensor)).toBeLessThan(1e-12);
  });

  test('a Gregory quad on a square is the Ferguson patch', () => {
    const square = meshOf(
      [
        [0, 0, 1, 0, 0],
        [1, 0, 0, 1, 0],
        [1, 1, 0, 0, 1],
        [0, 1, 1, 1, 0],
      ],
      [[0, 1, 2, 3]],
      { interpolant: 'quad', quadColour: 'eased' },
    );
    const [gregory, ferguson] = ['gregory', 'ferguson'].map((quadGeometry) =>
      buildPatch(blended(square, { quadGeometry }), 0),
    );
    for (const place of places)
      expect(gap(valueAt(gregory, ...place), valueAt(ferguson, ...place))).toBeLessThan(1e-12);
  });

  test('smooth colour has no kink on an even grid, and keeps a ramp straight', () => {
    const even = randomGrid(seededRandom(2), 3, 3, {}, 0);
    expect(kink(even)).toBeLessThan(1e-2);
    expect(kink(blended(even, { quadColour: 'linear' }))).toBeGreaterThan(1);
    const point = valueAt(
      buildPatch(
        recolour(even, (_, { x, y }) => [x / 100, y / 100, 0, 1]),
        3,
      ),
      0.2,
      0.7,
    );
    expect(gap([point[0] / 100, point[1] / 100], point.slice(2))).toBeLessThan(1e-12);
  });
});

const POLYGONS = [
  { interpolant: 'gregory' },
  { interpolant: 'charrot-gregory' },
  { interpolant: 'cubic-mean-value' },
  { interpolant: 'quad', quadGeometry: 'gregory' },
];
const QUADS = QUAD_GEOMETRIES.flatMap((quadGeometry) =>
  QUAD_COLOURS.map((quadColour) => ({ interpolant: 'quad', quadGeometry, quadColour })),
);
const named = (blendings) => blendings.map((blending) => [Object.values(blending).join(', '), blending]);

test.each(named([...POLYGONS.slice(0, 3), ...QUADS]))(
  '%s meets the colours of its corners and the curves of its edges',
  (_, blending) => {
    COLOUR_SPACES.forEach((space, seed) => {
      const mesh = mixedMesh(seededRandom(seed), { ...blending, space });
      for (const half of topologyOf(mesh).faceOf.keys()) {
        const atCorner = valueAt(...beside(mesh, half, 1e-7, 1e-8)).slice(2);
        expect(gap(toSpace(space, cornerAt(mesh, half).colour), atCorner)).toBeLessThan(1e-5);
        expect(
          gap(pointAt(sideCurve(mesh, half), 0.3), valueAt(...beside(mesh, half, 0.3, 1e-8))),
        ).toBeLessThan(1e-4);
      }
    });
  },
);

test.each(named([...POLYGONS, { interpolant: 'cubic-mean-value', gradients: 'fitted' }]))(
  '%s is smooth across edges',
  (_, blending) => {
    for (const seed of [1, 2, 3]) expect(kink(mixedMesh(seededRandom(seed), blending))).toBeLessThan(0.02);
  },
);

test('a ribbon of any scale stays smooth, and a crease does not', () => {
  const mesh = mixedMesh(seededRandom(4));
  const all = [...mesh.edges.keys()];
  for (const ribbon of [0.5, 1.5])
    expect(kink(editEdges(mesh, all, (edge) => ({ ...edge, ribbon })))).toBeLessThan(0.02);
  expect(kink(editEdges(mesh, all, (edge) => ({ ...edge, sharpness: 10 })))).toBeGreaterThan(0.5);
});

test.each(named([...POLYGONS, ...QUAD_COLOURS.map((quadColour) => ({ interpolant: 'quad', quadColour }))]))(
  '%s shows the same colour on both sides of each edge that is not hard',
  (_, blending) => {
    const random = seededRandom(5);
    const grid = () => randomGrid(random, 4, 4, blending);
    const meshes = [
      mixedMesh(random, blending),
      deleteFace(grid(), 0),
      withSharpEdges(grid(), random),
      withSharpEdges(grid(), random),
    ];
    const steps = meshes.flatMap((mesh) =>
      [...topologyOf(mesh).twinOf].flatMap((twin, half) =>
        twin < half || isCut(mesh, half)
          ? []
          : [gap(valueAt(...beside(mesh, half, 0.25, 1e-8)), valueAt(...beside(mesh, twin, 0.75, 1e-8)))],
      ),
    );
    expect(Math.max(...steps)).toBeLessThan(1e-4);
  },
);

describe('concave faces', () => {
  const random = seededRandom(7);
  const dented = () => {
    const sides = 5 + Math.floor(3 * random());
    const points = Array.from({ length: sides }, (_, k) => {
      const [angle, radius] = [
        (2 * Math.PI * (k + 0.3 * random())) / sides,
        k === 0 ? 15 * random() : 80 + 20 * random(),
      ];
      return [radius * Math.cos(angle), radius * Math.sin(angle), ...randomColour(random)];
    });
    return meshOf(points, [[...points.keys()]]);
  };
  const shapes = Array.from({ length: 40 }, dented);
  const foldCount = (interpolant) =>
    shapes.filter((mesh) => surfaceOf(blended(mesh, { interpolant }), 1).foldedFaces().length > 0).length;

  test.each(['gregory', 'cubic-mean-value'])('do not fold as %s patches', (interpolant) => {
    expect(foldCount(interpolant)).toBe(0);
  });

  test('are flagged as Charrot-Gregory patches, which cannot turn a ribbon', () => {
    expect(foldCount('charrot-gregory')).toBeGreaterThan(20);
  });
});

test.each(INTERPOLANTS)('%s flags the faces that a drag folds, and no others', (interpolant) => {
  const mesh = randomGrid(seededRandom(1), 4, 4, { interpolant });
  const surface = surfaceOf(mesh, 1);
  expect(surface.foldedFaces()).toEqual([]);
  surface.update(movePoints(mesh, new Map([[mesh.faces[0].corners[2].vertex, 1]]), [-40, -40]), 1);
  expect(surface.foldedFaces()).toContain(0);
  expect(surface.foldedFaces()).not.toContain(15);
});

test.each(
  named([...POLYGONS, { interpolant: 'quad' }, { interpolant: 'cubic-mean-value', gradients: 'fitted' }]),
)('%s follows edits as a rebuild would', (_, blending) => {
  const random = seededRandom(9);
  let mesh = randomGrid(random, 5, 5, blending);
  const surface = surfaceOf(mesh, 1);
  for (let k = 0; k < 12; k++) {
    const [{ id }, edge, before] = [
      pick(random, mesh.vertices),
      Math.floor(random() * mesh.edges.length),
      [...surface.patches],
    ];
    mesh = [
      () => movePoints(mesh, new Map([[id, 1]]), [2, -1]),
      () => bendEdge(mesh, edge, 0.5, [1, 1]),
      () => recolour(mesh, (_, vertex) => (vertex.id === id ? [0.1, 0.9, k / 12, 1] : undefined)),
      () => editEdges(mesh, [edge], (old) => ({ ...old, isHard: true })),
    ][k % 4]();
    surface.update(mesh, 1);
    expect(
      surfaceOf(mesh, 1).patches.filter(
        ({ controls }, face) => gap(controls, surface.patches[face].controls) !== 0,
      ),
    ).toEqual([]);
    expect(surface.patches.some((patch, face) => patch === before[face])).toBe(true);
  }
});
