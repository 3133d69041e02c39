import { expect, test } from 'vitest';
import { stopsOf } from '../../ui/colours/own-gradient';
import { colourAt } from '../../worker/colour/ramp';
import { colourGap } from '../../worker/colour/rgba';
import { readDocument, writeDocument } from '../../worker/document/document';
import { meshDocument } from '../../worker/document/mesh';
import { gridMesh } from '../../worker/mesh/builder';
import { recolour } from '../../worker/mesh/colours';
import { editDetails } from '../../worker/mesh/details';
import { addLine } from '../../worker/mesh/grid-lines';
import { followVariables, link, withoutLapsedPoints } from '../../worker/mesh/variables';

const BOX = { x: 0, y: 0, width: 90, height: 90 };
const [WHITE, RED, BLUE] = [
  [1, 1, 1, 1],
  [1, 0, 0, 1],
  [0, 0, 1, 0.5],
];
const variable = (name) => ({ id: `VariableID:${name}`, key: name, name });
const at = (...vertices) => ({ vertices, addresses: [] });
const inMode = (colours) => (linked) => ({ ...linked, colour: colours[linked.variable.key] });
const coloursAt = ({ faces }, id) => [
  ...new Set(
    faces.flatMap(({ corners }) => corners.flatMap(({ vertex, colour }) => (vertex === id ? [colour] : []))),
  ),
];
const stored = (mesh) => writeDocument(meshDocument(BOX, [mesh]));

/** All white. Point 0 follows one variable, point 4 another, and the rest none. */
const linked = [0, 4].reduce(
  (mesh, id) => link(mesh, { colour: WHITE, variable: variable(`v${id}`) }, at(id)),
  recolour(gridMesh(BOX, 2, 2), () => WHITE),
);

test('points of one colour each keep to their own variable, through storage and back to that colour', () => {
  const [read] = readDocument(stored(linked)).meshes;
  const dark = followVariables(read, inMode({ v0: RED, v4: BLUE }));
  expect([0, 4, 1].map((id) => coloursAt(dark, id)[0])).toEqual([RED, BLUE, WHITE]);
  expect(coloursAt(dark, 4)).toEqual([BLUE]);
  expect(stored(followVariables(dark, inMode({ v0: WHITE, v4: WHITE })))).toBe(stored(linked));
  expect(followVariables(linked, (same) => same)).toBe(linked);
});

test('a point that is recoloured or detached stops following, and with the last the mesh is version 1 again', () => {
  const painted = recolour(linked, (_, { id }) => (id === 0 ? BLUE : undefined));
  expect(coloursAt(followVariables(painted, inMode({ v0: RED, v4: RED })), 0)).toEqual([BLUE]);
  expect(withoutLapsedPoints(painted).variables.map(({ vertices }) => vertices)).toEqual([[4]]);
  const detached = link(painted, { colour: WHITE }, at(4));
  expect([linked, detached].map((mesh) => JSON.parse(stored(mesh)).version)).toEqual([2, 1]);
});

test('points of finer levels follow, and points keep following when their faces are split', () => {
  const addresses = [{ level: 2, face: 0, vertex: 0, i: 1, j: 1 }];
  const detailed = editDetails(linked, addresses, (detail) => ({ ...detail, colour: WHITE }));
  const fine = link(detailed, { colour: WHITE, variable: variable('v0') }, { vertices: [], addresses });
  expect(followVariables(fine, inMode({ v0: RED, v4: BLUE })).details[0].colour).toEqual(RED);
  const split = addLine(linked, 0, 0.5);
  expect(split.faces.length).toBeGreaterThan(linked.faces.length);
  expect(coloursAt(followVariables(split, inMode({ v0: RED, v4: BLUE })), 4)).toEqual([BLUE]);
});

test('a layer’s gradient of too many stops loses those that change it least, and a radial one is reversed', () => {
  const tent = (t) => [1 - Math.abs(2 * t - 1), t, 0, 1];
  const stops = Array.from({ length: 25 }, (_, i) => ({ position: i / 24, colour: tent(i / 24) }));
  const ramp = stopsOf({ stops, runsOutward: true });
  expect(ramp).toHaveLength(16);
  for (const t of [0, 0.2, 0.5, 0.9, 1]) expect(colourGap(colourAt(ramp, t), tent(1 - t))).toBeLessThan(1e-9);
});
