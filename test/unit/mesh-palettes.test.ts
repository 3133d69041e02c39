import { expect, test } from 'vitest';
import { hex } from '../../worker/colour/rgba';
import { IDENTITY, translation } from '../../worker/geometry/matrix';
import { parseOutline } from '../../worker/geometry/outline';
import { outlineMesh } from '../../worker/layout/outline-layout';
import { spreadPalette } from '../../worker/layout/spread-palette';
import { gridMesh } from '../../worker/mesh/builder';
import { recolour } from '../../worker/mesh/colours';
import { PALETTES } from '../../worker/mesh/looks';
import { coloursIn, mainColours } from '../../worker/mesh/main-colours';
import { colourAlong } from '../../worker/mesh/palette-field';
import { composeMeshes } from '../../worker/raster/compose';
import { canvasView } from '../../worker/raster/views';
import { gap } from '../support/meshes';
import { pixelAt } from '../support/pictures';

const BOX = { x: 0, y: 0, width: 100, height: 100 };
const DISC = [{ data: 'M0 50A50 50 0 0 1 100 50A50 50 0 0 1 0 50Z', rule: 'nonzero' }];
const HARSH = ['#00f', '#0f0', '#f00', '#ff0'].map(hex);
const shape = (mesh, colours, more = {}) => ({ mesh, colours, kind: 0, transform: IDENTITY, ...more });
const draw = (mesh) => composeMeshes([mesh], canvasView(BOX, 1), { clip: 'apply' });
const colourAtPoint = (mesh, x, y) => pixelAt(draw(mesh), x, y);

/** The greatest jump in a channel's slope along a ramp. Where there is no kink, it falls with the step. */
function kinkOf(colourAt, step = 1e-4) {
  let worst = 0;
  for (let t = -step; t < 1 + step; t += step) {
    const [a, b, c] = [t - step, t, t + step].map(colourAt);
    for (const k of [0, 1, 2]) worst = Math.max(worst, Math.abs(a[k] - 2 * b[k] + c[k]) / step);
  }
  return worst;
}

test.each([...Object.entries(PALETTES), ['of pure colours', HARSH]])(
  'the palette %s runs through its colours without a kink or leaving the gamut',
  (_, colours) => {
    expect(kinkOf((t) => colourAlong(colours, t))).toBeLessThan(0.02);
    colours.forEach((colour, i) =>
      expect(gap(colourAlong(colours, i / (colours.length - 1)), colour)).toBeLessThan(1e-9),
    );
    const values = Array.from({ length: 200 }, (_, i) => colourAlong(colours, i / 199)).flat();
    expect(values.every((value) => value > -1e-9 && value < 1 + 1e-9)).toBe(true);
  },
);

/** In levels: the greatest second difference, over steps of 2 pixels inside the mesh. */
function bendOf(picture) {
  let worst = 0;
  for (let y = 3; y < 97; y++) {
    for (let x = 3; x < 97; x++) {
      for (const [i, j] of [
        [2, 0],
        [0, 2],
      ]) {
        const [a, b, c] = [-1, 0, 1].map((k) => pixelAt(picture, x + k * i, y + k * j));
        if (Math.min(a[3], b[3], c[3]) < 255) continue;
        for (const k of [0, 1, 2]) worst = Math.max(worst, Math.abs(a[k] - 2 * b[k] + c[k]));
      }
    }
  }
  return worst;
}

const leastOf = ({ data }, c) =>
  data.reduce((low, value, i) => (i % 4 === c ? Math.min(low, value) : low), 255);

test('Aurora’s colours at the points of a grid are clipped in OKLab, which is a crease, and not in sRGB', () => {
  const colours =
    '4340d2 2c248f 62e7b3 298fde 3e5dd7 1ea5db 392fb4 1e1a6c b2f7ac 2cdcb9 24cac6 12104a 8eefb0 d3ffa8 1eb8d1 3677db'.split(
      ' ',
    );
  const grid = recolour(gridMesh(BOX, 3, 3), (_, { id }) => hex(`#${colours[id]}`));
  const [oklab, srgb] = ['oklab', 'srgb'].map((space) =>
    draw({ ...grid, blending: { ...grid.blending, space } }),
  );
  expect(leastOf(oklab, 0)).toBe(0);
  expect(bendOf(oklab)).toBeGreaterThan(12);
  expect(leastOf(srgb, 0)).toBeGreaterThan(10);
});

test.each(Object.keys(PALETTES))('a background in %s has no crease, and all its colours', (name) => {
  const [mesh] = spreadPalette([shape(gridMesh(BOX, 3, 3), PALETTES[name])], 4);
  const picture = draw(mesh);
  expect(bendOf(picture)).toBeLessThan(12);
  // A channel that swings far below the palette's own is on its way to being clipped.
  for (const c of [0, 1, 2]) {
    expect(leastOf(picture, c)).toBeGreaterThan(
      255 * Math.min(...PALETTES[name].map((colour) => colour[c])) - 8,
    );
  }
  for (const end of [PALETTES[name][0], PALETTES[name].at(-1)])
    expect(Math.min(...coloursIn(mesh).map((colour) => gap(end, colour)))).toBeLessThan(0.02);
});

test.each(['gregory', 'cubic-mean-value', 'subdivision'])(
  'a palette looks alike on any layout under %s',
  (interpolant) => {
    const laid = outlineMesh(parseOutline(DISC), 0.25);
    const [coarse, fine] = [
      { ...laid, blending: { ...laid.blending, interpolant } },
      outlineMesh(parseOutline(DISC), 0.6),
    ].map((mesh) => draw(spreadPalette([shape(mesh, PALETTES.Peach)], 4)[0]));
    for (let x = 10; x < 95; x += 5)
      expect(gap(pixelAt(coarse, x, 45), pixelAt(fine, x, 45))).toBeLessThan(9);
  },
);

test('shapes of one kind share a field, which runs on from one to the next', () => {
  const shapes = [0, 100].map((x) =>
    shape(gridMesh(BOX, 2, 2), PALETTES.Ocean, { transform: translation(x, 0) }),
  );
  const [left, right] = spreadPalette(shapes, 4);
  expect(gap(colourAtPoint(left, 99, 50), colourAtPoint(right, 0, 50))).toBeLessThan(6);
  expect(gap(colourAtPoint(left, 50, 50), colourAtPoint(right, 50, 50))).toBeGreaterThan(60);
});

test('a palette leaves opacity as it is', () => {
  const fading = recolour(gridMesh(BOX, 2, 2), (_, { x }) => [1, 0, 0, 1 - x / 125]);
  const [mesh] = spreadPalette([shape(fading, PALETTES.Candy)], 4);
  for (const x of [5, 50, 95])
    expect(Math.abs(colourAtPoint(mesh, x, 50)[3] - colourAtPoint(fading, x, 50)[3])).toBeLessThan(4);
});

test('the main colours are among those given, keep a lone accent, and come in the order of a ramp', () => {
  const greys = Array.from({ length: 40 }, (_, i) => [0, 0, 0].fill(((7 * i) % 40) / 40).concat(1));
  const levels = mainColours(greys).map(([level]) => level);
  expect(levels).toEqual(levels.toSorted());
  expect([levels[0], levels.at(-1)]).toEqual([0, 39 / 40]);
  expect(mainColours([...greys, hex('#f00')])).toContainEqual(hex('#f00'));
  expect(mainColours([hex('#123'), hex('#123'), [1, 1, 1, 0]])).toEqual([hex('#123')]);
});

test.each(['Sunset', 'Aurora', 'Citrus'])(
  'the colours of %s are found again in a mesh that has only its blends',
  (name) => {
    const found = mainColours(coloursIn(spreadPalette([shape(gridMesh(BOX, 3, 3), PALETTES[name])], 5)[0]));
    const ramp = Array.from({ length: 100 }, (_, i) => colourAlong(found, i / 99));
    for (const colour of PALETTES[name])
      expect(Math.min(...ramp.map((each) => gap(colour, each)))).toBeLessThan(0.06);
  },
);
