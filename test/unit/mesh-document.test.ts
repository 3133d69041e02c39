import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readDocument, writeDocument } from '../../worker/document/document';
import { meshDocument } from '../../worker/document/mesh';
import { InputError } from '../../worker/errors';
import { seededRandom } from '../../worker/geometry/random';
import { gridMesh } from '../../worker/mesh/builder';
import { gridOf } from '../../worker/mesh/colour-grid';
import { composeMeshes } from '../../worker/raster/compose';
import { canvasView } from '../../worker/raster/views';
import { gap, pick, randomColour, randomGrid } from '../support/meshes';
import { pixelAt } from '../support/pictures';

const CANVAS = { width: 100, height: 100 };
const FROZEN = ['polygons', 'grid', 'subdivision', 'painted', 'imported', 'slopes', 'spots', 'shaded'];
const frozenText = (name) => fs.readFileSync(`test/data/frozen/mesh-${name}.json`, 'utf8');
const draw = ({ meshes, canvas, grain }, scale = 1) =>
  composeMeshes(meshes, canvasView(canvas, scale), { clip: 'apply', grain });

test('the example in docs/format.md opens and draws', () => {
  const [, example] = /```json\n([^`]*"kind": "mesh"[^`]*)```/.exec(
    fs.readFileSync('docs/format.md', 'utf8'),
  );
  expect(gap(pixelAt(draw(readDocument(example)), 0, 0), [255, 0, 0, 255])).toBeLessThan(2);
});

test('a painted document of over 1 MB comes back bit for bit, in ASCII', () => {
  const random = seededRandom(1);
  const mesh = randomGrid(random, 4, 3);
  const faces = mesh.faces.map((face) => ({ ...face, grid: gridOf(128, () => randomColour(random)) }));
  const text = writeDocument(meshDocument(CANVAS, [{ ...mesh, name: 'Æble 🍎 "</script>', faces }]));
  const [back] = readDocument(text).meshes;
  expect(text.length).toBeGreaterThan(1e6);
  expect(text).not.toMatch(/[^ -~]/);
  expect([back.name, back.vertices, back.edges]).toEqual(['Æble 🍎 "</script>', mesh.vertices, mesh.edges]);
  expect(back.faces.map(({ grid }, k) => Buffer.compare(grid.samples, faces[k].grid.samples))).toEqual(
    Array(12).fill(0),
  );
});

describe('a document that cannot be opened gets a message', () => {
  function damaged(change) {
    const json = JSON.parse(writeDocument(meshDocument(CANVAS, [randomGrid(seededRandom(1), 2, 2)])));
    change(json.meshes[0], json);
    return JSON.stringify(json);
  }

  test.each([
    [
      'newer Isoline (format 3)',
      damaged((_, json) => Object.assign(json, { version: 3, meshes: 'changed' })),
    ],
    ['not valid JSON', damaged(() => {}).slice(0, 500)],
    ['not an Isoline document', '{"a": 1}'],
    ['meshes.0.vertices.1.x', damaged(({ vertices }) => (vertices[1].x = null))],
    ['meshes.0.faces.0.corners.2.colour', damaged(({ faces }) => (faces[0].corners[2].colour[0] = 2))],
    ['blending.interpolant', damaged(({ blending }) => (blending.interpolant = 'other'))],
    ['flattens', damaged((mesh) => (mesh.placement = [1, 2, 2, 4, 0, 0]))],
    ['not Base64', damaged(({ faces }) => (faces[0].grid = { resolution: 1, samples: '????' }))],
    ['do not fill the grid', damaged(({ faces }) => (faces[0].grid = { resolution: 1, samples: 'AAAA' }))],
    ['missing point or edge', damaged(({ edges }) => edges.pop())],
    ['used twice', damaged(({ faces }) => (faces[1].id = faces[0].id))],
    ['same side of an edge', damaged(({ faces }) => faces[1].corners.reverse())],
    ['belongs to no face', damaged(({ faces }) => faces.pop())],
    ['do not form one fan', damaged(({ vertices }) => vertices.push({ id: 99, x: 0, y: 0 }))],
    [
      'detail lies outside',
      damaged(({ details }) => details.push({ level: 2, face: 0, vertex: 0, i: 3, j: 0 })),
    ],
  ])('%s', (message, text) => {
    expect(() => readDocument(text)).toThrow(message);
  });

  test('too many faces', () => {
    const mesh = gridMesh({ x: 0, y: 0, ...CANVAS }, 20, 20);
    expect(() => readDocument(writeDocument(meshDocument(CANVAS, Array(51).fill(mesh))))).toThrow(
      '20,000 faces',
    );
  });
});

test.each(FROZEN)('the %s mesh with any one value changed is drawn, or refused with a message', (name) => {
  const random = seededRandom(name.length);
  const outcomes = new Set();
  for (let k = 0; k < 20; k++) {
    const json = JSON.parse(frozenText(name));
    let [holder, key] = [json.meshes, 0];
    while (typeof holder[key] === 'object' && Object.keys(holder[key] ?? {}).length > 0)
      [holder, key] = [holder[key], pick(random, Object.keys(holder[key]))];
    holder[key] = pick(random, [0, 0, 1, 2, 5, -1, 0.5, 1e-9, 1e5, 1e12, null, 'text']);
    try {
      draw(readDocument(JSON.stringify(json)), 0.25);
      outcomes.add('drawn');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      outcomes.add('refused');
    }
  }
  expect(outcomes).toEqual(new Set(['drawn', 'refused']));
});
