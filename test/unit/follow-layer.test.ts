import { expect, test } from 'vitest';
import { hex } from '../../worker/colour/rgba';
import { readDocument, writeDocument } from '../../worker/document/document';
import { meshDocument } from '../../worker/document/mesh';
import { IDENTITY } from '../../worker/geometry/matrix';
import { parseOutline } from '../../worker/geometry/outline';
import { asConverted, convertShape } from '../../worker/layout/convert';
import { layAgain } from '../../worker/layout/lay-again';
import { spreadPalette } from '../../worker/layout/spread-palette';
import { recolour } from '../../worker/mesh/colours';
import { followLayer, isOutgrown } from '../../worker/mesh/follow-layer';
import { PALETTES } from '../../worker/mesh/looks';
import { editEdges, movePoints } from '../../worker/mesh/move';
import { recipeOf } from '../../worker/mesh/recipe';
import { composeMeshes } from '../../worker/raster/compose';
import { canvasView } from '../../worker/raster/views';
import { gap } from '../support/meshes';
import { pixelAt } from '../support/pictures';

const layer = (data, width = 100) => ({ width, height: 100, paths: [{ data, rule: 'evenodd' }] });
const DISC = 'M0 50A50 50 0 0 1 100 50A50 50 0 0 1 0 50Z';
const RING = layer(`${DISC}M30 50A20 20 0 0 1 70 50A20 20 0 0 1 30 50Z`);
const OUTLINE = { kind: 'outline', detail: 0.25 };
const convert = (shape, layout = OUTLINE) =>
  asConverted(convertShape(parseOutline(shape.paths), layout, hex('#c33')), layout);
const followed = (mesh, to) => followLayer(meshDocument(RING, [mesh]), to);
const draw = (mesh) => composeMeshes([mesh], canvasView(RING, 1), { clip: 'apply' });

test('a resize only stretches, a grid suits any outline, and an outline that comes back fits again', () => {
  const wide = followed(convert(layer('M0 0H100L50 100Z')), layer('M0 0H300L150 100Z', 300));
  expect([isOutgrown(wide), wide.meshes[0].placement]).toEqual([false, [3, 0, 0, 1, 0, 0]]);
  expect(isOutgrown(followed(convert(RING, { kind: 'grid', rows: 2, columns: 2 }), layer(DISC)))).toBe(false);
  const closed = readDocument(writeDocument(followed(convert(RING), layer(DISC))));
  expect([closed, followLayer(closed, RING)].map(isOutgrown)).toEqual([true, false]);
});

test('colours and palettes are no work on the structure, but a moved point or a crease is', () => {
  const mesh = convert(RING);
  const shape = { mesh, transform: IDENTITY, kind: 0, colours: PALETTES.Aurora };
  const stored = readDocument(writeDocument(meshDocument(RING, spreadPalette([shape], 4)))).meshes[0];
  for (const each of [recolour(mesh, () => hex('#00f')), stored])
    expect(recipeOf(each)).toMatchObject(OUTLINE);
  expect(recipeOf(movePoints(mesh, new Map([[mesh.vertices[3].id, 1]]), [0.5, 0]))).toBeUndefined();
  expect(recipeOf(editEdges(mesh, [2], (edge) => ({ ...edge, sharpness: 10 })))).toBeUndefined();
});

test('a closed hole is filled from round it, and the rest keeps its colours and its shading', () => {
  const old = recolour(convert(RING), (_, { x, y }) =>
    [x / 100, y / 100, 0.4, 1].map((c) => Math.max(0, Math.min(1, c))),
  );
  const shading = { angle: 10, strength: 0.5 };
  const { mesh } = layAgain(followed({ ...old, shading }, layer(DISC)).meshes[0]);
  expect([mesh.shading, mesh.formerClip, recipeOf(mesh)?.kind]).toEqual([shading, undefined, 'outline']);
  const [before, after] = [draw(old), draw({ ...mesh, shading: undefined })];
  for (const place of [
    [10, 50],
    [50, 15],
    [78, 78],
    [30, 20],
  ])
    expect(gap(pixelAt(before, ...place), pixelAt(after, ...place))).toBeLessThan(6);
  expect(gap(pixelAt(after, 50, 50), [128, 128, 102, 255])).toBeLessThan(8);
});

test('the regions of a network keep their own colours when a line is added', () => {
  const points = [
    [0, 0],
    [50, 0],
    [100, 0],
    [100, 100],
    [50, 100],
    [0, 100],
    [0, 50],
  ];
  const network = (left, colours) => ({
    points,
    segments: [
      [0, 1],
      [1, 2],
      [2, 3],
      [3, 4],
      [4, 5],
      [5, 0],
      [1, 4],
      [5, 6],
      [6, 0],
    ].map((ends) => [...ends, 0, 0, 0, 0]),
    regions: [left, [1, 2, 3, 6]].map((loop, i) => ({ loops: [loop], rule: 'nonzero', colour: colours[i] })),
  });
  const square = layer('M0 0H100V100H0Z');
  const old = convert(square, { kind: 'lines', network: network([0, 6, 4, 5], ['#f00', '#00f'].map(hex)) });
  const picture = draw(layAgain(old, network([0, 6, 4, 7, 8], [])).mesh);
  expect([47, 53].map((x) => pixelAt(picture, x, 50))).toEqual([
    [255, 0, 0, 255],
    [0, 0, 255, 255],
  ]);
});
