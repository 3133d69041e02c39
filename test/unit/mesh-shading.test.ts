import { expect, test } from 'vitest';
import { shadeUnder } from '../../worker/colour/materials';
import { hex } from '../../worker/colour/rgba';
import { toneTable } from '../../worker/colour/tone-table';
import { toned, tonesOf } from '../../worker/colour/tones';
import { meshDocument } from '../../worker/document/mesh';
import { makePaintable } from '../../worker/fit/sample-picture';
import { patchMeshes } from '../../worker/formats/patches/blocks';
import { toSwiftUi } from '../../worker/formats/swiftui';
import { seededRandom } from '../../worker/geometry/random';
import { gridMesh } from '../../worker/mesh/builder';
import { recolour } from '../../worker/mesh/colours';
import { composeMeshes } from '../../worker/raster/compose';
import { canvasView } from '../../worker/raster/views';
import { vectorise } from '../../worker/vectorise/vectorise';
import { gap } from '../support/meshes';
import { pixelAt } from '../support/pictures';

const BOX = { x: 0, y: 0, width: 100, height: 100 };
const COLOUR = hex('#e8604c');
const plain = {
  ...recolour(gridMesh(BOX, 1, 1), () => COLOUR),
  clip: [{ data: 'M0 50A50 50 0 0 1 100 50A50 50 0 0 1 0 50Z', rule: 'nonzero' }],
};
const lit = (angle, material) => ({ ...plain, shading: { angle, strength: 0.7, material } });
const draw = (mesh, clip = 'apply') => composeMeshes([mesh], canvasView(BOX, 1), { clip });

/** On a disc u = (R² − r²) / 4, so the slope is r / 2. The light is from the top left. */
function wantedAt(x, y, material = 'matte') {
  const [dx, dy] = [(x - 50) / 2, (y - 50) / 2];
  const up = Math.sqrt(1250 - 1.85 * (dx * dx + dy * dy));
  const normal = [dx, dy, up].map((part) => part / Math.hypot(dx, dy, up));
  return shadeUnder({ angle: 135, strength: 0.7, material })(COLOUR, normal).map((c) => 255 * c);
}

test.each(['matte', 'gloss'])('a %s disc of one face is shaded as its dome’s formula says', (material) => {
  const picture = draw(lit(315, material));
  for (const [x, y] of [
    [20, 20],
    [35, 30],
    [50, 50],
    [80, 30],
    [82, 82],
    [50, 96],
  ])
    expect(gap(pixelAt(picture, x, y), wantedAt(x + 0.5, y + 0.5, material))).toBeLessThan(4);
});

test('the light’s angle runs clockwise from the top', () => {
  const picture = draw(lit(90));
  expect(pixelAt(picture, 88, 50)[1] - pixelAt(picture, 12, 50)[1]).toBeGreaterThan(50);
});

test('shade carries on past the outline, so an image fill has no bright fringe', () => {
  const picture = draw(lit(315), 'bleed');
  expect(gap(pixelAt(picture, 85, 85), pixelAt(picture, 84, 84))).toBeLessThan(6);
});

test('the table of tones is near the colours that it stands for', () => {
  const random = seededRandom(1);
  const gaps = Array.from({ length: 300 }, () => {
    const [colour, tone] = [[random(), random(), random(), 1], 2 * random() - 1];
    const wanted = toned(tonesOf(colour, { material: 'matte' }), tone);
    toneTable('matte').tone(colour, tone);
    return 255 * gap(colour, wanted);
  });
  expect(gaps.reduce((a, b) => a + b) / gaps.length).toBeLessThan(1);
});

test('painting does not take the shading into the paint', () => {
  expect(gap(pixelAt(draw(makePaintable(lit(315))), 82, 82), wantedAt(82.5, 82.5))).toBeLessThan(4);
});

test('a mesh file has the shading in its colours, and SwiftUI names it as lost', () => {
  const [{ blocks }] = patchMeshes([lit(315)], 'pdf');
  const inside = blocks.flat(2).filter(({ net: [x, y] }) => Math.hypot(x - 50, y - 50) < 47);
  expect(inside.length).toBeGreaterThan(20);
  for (const { net, colours } of inside)
    expect(
      gap(
        colours[0].map((c) => 255 * c),
        wantedAt(net[0], net[1]),
      ),
    ).toBeLessThan(4);
  expect(toSwiftUi(meshDocument(BOX, [lit(315)]), lit(315)).lost).toContain('shading');
});

test('vectors follow the shading', () => {
  const artworkOf = (mesh) => JSON.stringify(vectorise([mesh], 0).artwork());
  expect(artworkOf(lit(315)).length).toBeGreaterThan(3 * artworkOf(plain).length);
});
