import { describe, expect, test } from 'vitest';
import { toSpace } from '../../worker/colour/spaces';
import { CREASE } from '../../worker/document/mesh';
import { pointAt } from '../../worker/geometry/bezier';
import { NONE } from '../../worker/geometry/half-edges';
import { seededRandom } from '../../worker/geometry/random';
import { cornerAt, sideCurve } from '../../worker/mesh/queries';
import { topologyOf } from '../../worker/mesh/topology';
import { Field } from '../../worker/surface/subdivision/field';
import { Net } from '../../worker/surface/subdivision/net';
import { refine } from '../../worker/surface/subdivision/refine';
import {
  edgeTags,
  placeTernary,
  ternaryColours,
  ternaryNets,
} from '../../worker/surface/subdivision/ternary';
import { readJson } from '../support/files';
import { gap, meshOf, mixedMesh, pentagon } from '../support/meshes';
import { pointOn, subdivided, withSharpEdges } from '../support/subdivision';

/** One step on the whole net. */
function step({ net, field }) {
  const everyCorner = Int32Array.from(net.vertexOf.keys());
  const child = refine(net, everyCorner, everyCorner.length);
  const values = new Field(child.net.pin.length, field.channels);
  values.follow(field, child.stencils, () => {});
  return { net: child.net, field: values };
}

function fieldOf(values, channels) {
  const field = new Field(values.length / channels, channels);
  field.assign(Float64Array.from(values));
  return field;
}

const limitAt = ({ net, field }, vertex) => field.limit(net.limitOf(net.vertexOf.indexOf(vertex)));

describe("Catmull-Clark gives OpenSubdiv's values", () => {
  function levelOf({ vertices, faces, creases, corners, boundary }) {
    const halves = faces.flatMap((face) =>
      face.map((from, i) => [from, face[(i + 1) % face.length], i, face.length]),
    );
    const net = new Net(halves.length, {
      next: Int32Array.from(halves, ([, , i, n], half) => half - i + ((i + 1) % n)),
      previous: Int32Array.from(halves, ([, , i, n], half) => half - i + ((i + n - 1) % n)),
    });
    const tag = (sharpness = 0) => Math.min(sharpness, CREASE);
    halves.forEach(([from, to], half) => {
      net.vertexOf[half] = from;
      net.twinOf[half] = halves.findIndex(([a, b]) => a === to && b === from);
      net.sharpness[half] = tag(
        creases.find(([a, b]) => (a === from && b === to) || (a === to && b === from))?.[2],
      );
    });
    net.pin = vertices.map((_, vertex) =>
      boundary === 'edge-and-corner' && faces.filter((face) => face.includes(vertex)).length === 1
        ? CREASE
        : tag(corners.find(([which]) => which === vertex)?.[1]),
    );
    return {
      net,
      field: fieldOf(
        vertices.flatMap((vertex) => [...vertex, 0]),
        6,
      ),
    };
  }

  test.each(readJson('test/data/catmull-clark.json').cases)('$name', (reference) => {
    const limitTolerance = reference.name.includes('dart') ? 1e-4 : 1e-6;
    const first = levelOf(reference);
    const firstStep = step(first);
    reference.limit.forEach((wanted, vertex) => {
      const child = firstStep.net.vertexOf[4 * first.net.vertexOf.indexOf(vertex)];
      expect(gap(wanted, limitAt(firstStep, child))).toBeLessThan(limitTolerance);
    });
    [firstStep, step(firstStep)].forEach((level, k) => {
      const { vertices, limit } = reference.levels[k];
      const ours = level.net.pin.map((_, vertex) => level.field.values.slice(6 * vertex, 6 * vertex + 5));
      const matches = vertices.map((wanted) => ours.findIndex((point) => gap(wanted, point) < 1e-6));
      expect(matches.toSorted((a, b) => a - b)).toEqual([...ours.keys()]);
      expect(Math.max(...matches.map((vertex, i) => gap(limit[i], limitAt(level, vertex))))).toBeLessThan(
        limitTolerance,
      );
    });
  });
});

describe('the ternary step', () => {
  function innerPoint(mesh) {
    const { shape } = ternaryNets(mesh, edgeTags(mesh));
    const values = new Float64Array(2 * shape.pin.length);
    placeTernary(mesh, shape, [0], values);
    return values.slice(2 * shape.vertexOf[2], 2 * shape.vertexOf[2] + 2);
  }

  test('follows each handle in its own direction', () => {
    const square = meshOf(
      [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
      ],
      [[0, 1, 2, 3]],
    );
    expect(gap(innerPoint(square), [1 / 3, 1 / 3])).toBeLessThan(1e-12);
    const edges = square.edges
      .with(0, { ...square.edges[0], handleA: [0.4, 0] })
      .with(3, { ...square.edges[3], handleB: [0, 0.1] });
    expect(gap(innerPoint({ ...square, edges }), [0.4, 0.1])).toBeLessThan(1e-12);
    expect(gap(innerPoint(pentagon()), [0.931695, 1.094208])).toBeLessThan(1e-6);
  });
});

describe.each([1, 2, 3, 4])('the surface, seed %i', (seed) => {
  const random = seededRandom(seed);
  const plain = mixedMesh(random, { interpolant: 'subdivision', space: seed % 2 ? 'srgb' : 'oklab' });
  const mesh = seed === 1 ? plain : withSharpEdges(plain, random);
  const topology = topologyOf(mesh);
  const halves = [...topology.faceOf.keys()];

  test("passes through the user's points and colours", () => {
    const surface = subdivided(mesh, 3);
    for (const half of halves) {
      const { x, y } = mesh.vertices[topology.vertexOf[half]];
      const colour = toSpace(mesh.blending.space, cornerAt(mesh, half).colour);
      expect(gap([x, y, ...colour], pointOn(surface, half, 0, 0))).toBeLessThan(1e-9);
    }
  });

  test("follows the boundary's curves", () => {
    const surface = subdivided(mesh, 4);
    for (const half of halves.filter((each) => topology.twinOf[each] === NONE)) {
      for (let k = 0; k <= 24; k++) {
        const curve = sideCurve(mesh, half);
        expect(gap(pointAt(curve, k / 48), pointOn(surface, half, k / 24, 0))).toBeLessThan(0.005);
        expect(
          gap(pointAt(curve, 1 - k / 48), pointOn(surface, topology.next(half), 0, k / 24)),
        ).toBeLessThan(0.005);
      }
    }
  });

  test('has no gap between faces, even where the colour is cut', () => {
    const surface = subdivided(mesh, 3);
    for (const half of halves.filter((each) => topology.twinOf[each] !== NONE)) {
      const across = topology.next(topology.twinOf[half]);
      for (let k = 0; k <= 12; k++)
        expect(
          gap(pointOn(surface, half, k / 12, 0).slice(0, 2), pointOn(surface, across, 0, k / 12)),
        ).toBeLessThan(1e-9);
    }
  });

  test('refined only where it must be, has the colours of one refined everywhere', () => {
    const { colour: net } = ternaryNets(mesh, edgeTags(mesh));
    const level = step(step(step({ net, field: fieldOf(ternaryColours(mesh, net), 4) })));
    const wanted = level.net.pin.map((_, vertex) => limitAt(level, vertex));
    const surface = subdivided(mesh, 3);
    for (let k = 0; k < 100; k++) {
      const [half, i, j] = [halves.length, 13, 13].map((count) => Math.floor(count * random()));
      const colour = pointOn(surface, half, i / 12, j / 12).slice(2);
      expect(Math.min(...wanted.map((each) => gap(each, colour)))).toBeLessThan(1e-9);
    }
  });
});
