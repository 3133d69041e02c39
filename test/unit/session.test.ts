import { describe, expect, test } from 'vitest';
import { History, inOneTurn, latestOf } from '../../ui/state/history';
import { Session } from '../../ui/mesh/session';
import { hex } from '../../worker/colour/rgba';
import { toSpace } from '../../worker/colour/spaces';
import { edgeKey, meshDocument } from '../../worker/document/mesh';
import { IDENTITY, transformPoint } from '../../worker/geometry/matrix';
import { boxPaths } from '../../worker/geometry/path';
import { gridMesh } from '../../worker/mesh/builder';
import { deleteFace } from '../../worker/mesh/dissolve';
import { PALETTES } from '../../worker/mesh/looks';
import { movePoints } from '../../worker/mesh/move';
import { sharesOf } from '../../worker/mesh/palette-shares';

const BOX = { x: 0, y: 0, width: 100, height: 50 };
const layer = (width, height, revision = 1) => ({
  id: '1:1',
  name: 'Board',
  kind: 'box',
  transform: IDENTITY,
  paths: boxPaths(width, height),
  width,
  height,
  revision,
});
const start = (isApplied = true, meshes = [gridMesh(BOX, 2, 2)]) =>
  new Session(layer(100, 50), meshDocument(BOX, meshes), isApplied);
const nudged = (mesh) => movePoints(mesh, new Map([[0, 1]]), [5, 0]);
const rightEdgeOf = ({ placement, vertices }) =>
  Math.max(...vertices.map(({ x, y }) => transformPoint(placement, x, y)[0]));

describe('a session', () => {
  test('a gesture shows many meshes and is one step; undoing it is back on the layer', () => {
    const session = start();
    session.show(nudged(session.mesh.value));
    session.show(nudged(session.mesh.value));
    expect(session.isUnapplied.value).toBe(false);
    session.history.commit();
    expect([session.mesh.value.vertices[0].x, session.isUnapplied.value]).toEqual([10, true]);
    session.history.undo();
    expect([session.mesh.value.vertices[0].x, session.isUnapplied.value]).toEqual([0, false]);
  });

  test('the selection drops what an edit takes away, and undo brings it back', () => {
    const session = start();
    const [{ id, corners }] = session.mesh.value.faces;
    const picked = {
      points: [corners[0].vertex],
      edges: [edgeKey(corners[0].vertex, corners[1].vertex)],
      faces: [id],
    };
    session.pick(picked);
    session.edit((mesh) => deleteFace(mesh, 0));
    expect(session.picked.value).toMatchObject({ points: [], edges: [], faces: [] });
    session.history.undo();
    expect(session.picked.value).toMatchObject(picked);
  });

  test('every step follows a resize, and an applied mesh stays applied', () => {
    const session = start();
    session.edit(nudged);
    session.applied.value = session.history.settled.value;
    session.retarget(layer(300, 50, 2));
    expect([rightEdgeOf(session.mesh.value), session.isUnapplied.value]).toEqual([300, false]);
    session.history.undo();
    expect(rightEdgeOf(session.mesh.value)).toBe(300);
  });

  test('another document is fitted to the layer, keeps the output, and can be undone', () => {
    const session = start(false);
    session.setOutput({ output: { kind: 'vector', scale: 1 } });
    const small = { ...BOX, width: 10 };
    session.replace(meshDocument(small, [gridMesh(small, 1, 1)]));
    expect(rightEdgeOf(session.mesh.value)).toBe(100);
    expect(session.history.settled.value.output.kind).toBe('vector');
    session.history.undo();
    expect(session.mesh.value.faces).toHaveLength(4);
  });

  test('an edit reaches only the active mesh, and levels show only under subdivision', () => {
    const session = start(true, [gridMesh(BOX, 1, 1), gridMesh(BOX, 2, 2)]);
    const [first] = session.history.settled.value.meshes;
    session.activate(1);
    session.showLevel(2);
    expect(session.level.value).toBe(0);
    session.editBlending({ interpolant: 'subdivision' });
    expect(session.level.value).toBe(2);
    expect(session.history.settled.value.meshes[0]).toBe(first);
  });

  test('the kind of output is no change to a layer that was only converted', () => {
    const session = start();
    session.setOutput({ quality: 1 });
    expect([session.quality.value, session.isUnapplied.value]).toEqual([1, false]);
    session.retarget({ ...layer(100, 50), result: {} });
    session.setOutput({ quality: 0 });
    expect(session.isUnapplied.value).toBe(true);
  });
});

test('several histories undo in the order of their steps, and those of one turn together', () => {
  const all = [new History('a'), new History('b')];
  const values = () => all.map(({ present }) => present.value).join('');
  const travel = (side, way) => inOneTurn(() => latestOf(all, side).forEach((history) => history[way]()));
  all[1].commit('B');
  inOneTurn(() => all.forEach((history) => history.commit('*')));
  all[0].commit('A');
  const seen = [values()];
  for (let i = 0; i < 4; i++) seen.push((travel('past', 'undo'), values()));
  for (let i = 0; i < 3; i++) seen.push((travel('future', 'redo'), values()));
  expect(seen).toEqual(['A*', '**', 'aB', 'ab', 'ab', 'aB', '**', 'A*']);
});

test('under one palette, shapes of one colour match and a dark shape stays the darker', () => {
  const [face, eye, otherEye] = sharesOf(PALETTES.Sunset, ['#fc0', '#000', '#010101'].map(hex));
  const lightness = (colour) => toSpace('oklab', colour)[0];
  expect(otherEye).toEqual(eye);
  expect(Math.max(...eye.map(lightness))).toBeLessThan(Math.min(...face.map(lightness)));
  expect(sharesOf(PALETTES.Sunset, [hex('#000'), hex('#000')])[1]).toEqual(PALETTES.Sunset);
});
