import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { adjuster } from '../../worker/colour/adjust';
import { toSpace } from '../../worker/colour/spaces';
import { readDocument, writeDocument } from '../../worker/document/document';
import { countFaceSamples, meshDocument } from '../../worker/document/mesh';
import { paintInField } from '../../worker/fit/paint-in-field';
import { distanceToSegment } from '../../worker/geometry/polygon';
import { seededRandom } from '../../worker/geometry/random';
import { adjustCorners, adjustFaces } from '../../worker/mesh/adjust';
import { gridMesh } from '../../worker/mesh/builder';
import { gridColour, gridOf } from '../../worker/mesh/colour-grid';
import { mapCorners, recolour } from '../../worker/mesh/colours';
import { readJoined } from '../../worker/mesh/join-rims';
import { Stroke } from '../../worker/mesh/paint';
import { colourCorners } from '../../worker/mesh/shift-paint';
import { withGrids } from '../../worker/mesh/stitch';
import { topologyOf } from '../../worker/mesh/topology';
import { drawn, gap } from '../support/meshes';
import { pixelAt } from '../support/pictures';

const LEVEL = 1 / 255;
const NEUTRAL = { hue: 0, saturation: 0, lightness: 0, tint: 0, tintColour: [1, 0.5, 0, 1] };
const filterOf = (changes) => adjuster({ ...NEUTRAL, ...changes });

/** Three by three quads of 32 units each. */
function painted(colourAt, resolution = 32) {
  const mesh = gridMesh({ x: 0, y: 0, width: 96, height: 96 }, 3, 3);
  const gridFor = (face) =>
    gridOf(resolution, (u, v) => colourAt(32 * ((face % 3) + u), 32 * (Math.floor(face / 3) + v)));
  return withGrids(mesh, new Map(mesh.faces.map((_, face) => [face, gridFor(face)])));
}

function paintAt({ faces }, x, y) {
  const [i, j] = [x, y].map((value) => Math.min(2, Math.floor(value / 32)));
  return gridColour(faces[3 * j + i].grid, x / 32 - i, y / 32 - j);
}

const PLACES = Array.from({ length: 97 * 97 }, (_, k) => [k % 97, Math.floor(k / 97)]);
const worstOf = (missAt, places = PLACES) => Math.max(...places.map((place) => missAt(...place)));
const stripes = (x) => (x % 2 ? [0.4, 0.4, 0.6, 1] : [0.5, 0.4, 0.4, 1]);
const cornersAt = (mesh, x, y) =>
  topologyOf(mesh).fan(mesh.vertices.findIndex((v) => gap([v.x, v.y], [x, y]) < 1e-9));
const ease = (t) => (t <= 0 ? 0 : t * t * (3 - 2 * t));
const nearness = (x, y) => ease(1 - Math.abs(x - 32) / 32) * ease(1 - Math.abs(y - 32) / 32);

describe('colouring a point', () => {
  const mesh = painted(stripes);

  test('adds an eased bump to the paint, from any one of its corners', () => {
    const shifted = colourCorners(mesh, cornersAt(mesh, 32, 32).slice(0, 1), ([r, , b]) => [
      r + 0.3,
      0.1,
      b,
      1,
    ]);
    const missAt = (x, y) => {
      const [r, g, b] = paintAt(mesh, x, y);
      return gap(paintAt(shifted, x, y), [r + 0.3 * nearness(x, y), g - 0.3 * nearness(x, y), b, 1]);
    };
    expect(worstOf(missAt)).toBeLessThan(0.51 * LEVEL);
    expect(shifted.faces[8]).toBe(mesh.faces[8]);
  });

  test('closes up the detail that would leave the range, and does not clip it', () => {
    const ramp = painted((x) => [0, 0, Math.min(1, x / 40), 1]);
    const shifted = colourCorners(ramp, cornersAt(ramp, 32, 32), () => [0, 0, 0.95, 1]);
    const blues = [32, 34, 36, 38].map((x) => paintAt(shifted, x, 32)[2]);
    expect(new Set(blues).size).toBe(4);
    expect(blues).toEqual(blues.toSorted());
  });
});

test('a palette replaces the broad colours, keeps a stroke without a halo, and leaves nothing of the last one', () => {
  const isStroke = (x, y) => distanceToSegment(x, y, 20, 30, 70, 50) < 5;
  const over = (field) => (x, y) =>
    field(x, y).map((value, c) => value - (c < 3 && isStroke(x, y) ? 0.25 : 0));
  const first = (x, y) => [0.3 + x / 400, 0.3, 0.3 + y / 500, 1];
  const second = (x, y) => [0.7 + 0.1 * Math.sin(y / 30), 0.6 + x / 500, 0.7, 1];
  const mesh = painted(over(first));
  const once = paintInField(mesh, second);
  const [stroke, ground] = [true, false].map((isIn) => PLACES.filter((place) => isStroke(...place) === isIn));
  expect(worstOf((x, y) => gap(paintAt(once, x, y), second(x, y)), ground)).toBeLessThan(5 * LEVEL);
  expect(worstOf((x, y) => paintAt(once, x, y)[1] - second(x, y)[1], stroke)).toBeLessThan(-0.24);
  const back = paintInField(once, first);
  expect(worstOf((x, y) => gap(paintAt(back, x, y), paintAt(mesh, x, y)))).toBeLessThan(5 * LEVEL);
});

describe('an adjustment', () => {
  const colour = [0.6, 0.45, 0.4, 0.5];
  const polar = (each) => {
    const [l, a, b, alpha] = toSpace('oklab', each);
    return [l, Math.hypot(a, b), (Math.atan2(b, a) * 180) / Math.PI, alpha];
  };

  test('changes the one quality that it names', () => {
    const [l, chroma, hue] = polar(colour);
    const after = (changes) => polar(filterOf(changes)(colour));
    expect(gap(after({ hue: 40 }), [l, chroma, hue + 40, 0.5])).toBeLessThan(1e-3);
    expect(gap(after({ saturation: 0.5 }), [l, 1.5 * chroma, hue, 0.5])).toBeLessThan(1e-3);
    expect(gap(after({ lightness: -0.5 }), [l / 2, chroma / 2, hue, 0.5])).toBeLessThan(1e-3);
    expect(gap(filterOf({ lightness: 1 })(colour), [1, 1, 1, 0.5])).toBeLessThan(1e-6);
    const tinted = after({ tint: 1, tintColour: [0.3, 0.5, 0.7, 1] });
    expect(gap([tinted[0], tinted[2]], [l, polar([0.3, 0.5, 0.7, 1])[2]])).toBeLessThan(1e-3);
    for (const end of [0, 1])
      for (const tintColour of [NEUTRAL.tintColour, [0, 0, 0, 1], [1, 1, 1, 1]])
        expect(gap(filterOf({ tint: 1, tintColour })([end, end, end, 1]), [end, end, end, 1])).toBeLessThan(
          1e-5,
        );
  });

  test('fades out round a point, and stays near a face', () => {
    const [mesh, filter] = [painted(stripes), filterOf({ hue: 120, lightness: 0.4 })];
    const missWith = (adjusted, shareAt) => (x, y) => {
      const old = paintAt(mesh, x, y);
      return gap(
        paintAt(adjusted, x, y),
        filter(old).map((value, c) => old[c] + shareAt(x, y) * (value - old[c])),
      );
    };
    expect(worstOf(missWith(adjustCorners(mesh, cornersAt(mesh, 32, 32), filter), nearness))).toBeLessThan(
      LEVEL,
    );
    const band = (value) => ease(Math.min(1, 1 - (Math.abs(value - 48) - 16) / 8));
    expect(worstOf(missWith(adjustFaces(mesh, [4], filter), (x, y) => band(x) * band(y)))).toBeLessThan(
      LEVEL,
    );
  });

  test.each(['srgb', 'oklab'])(
    'carries slopes along in %s, so the picture is adjusted as its pixels would be',
    (space) => {
      const random = seededRandom(1);
      const grid = gridMesh({ x: 0, y: 0, width: 100, height: 100 }, 1, 1);
      const rise = () =>
        [0, 1, 2, 3].map((c) => (c === 3 ? 0 : (space === 'oklab' && c > 0 ? 0.1 : 0.4) * (random() - 0.5)));
      const mesh = mapCorners(
        { ...grid, blending: { ...grid.blending, interpolant: 'gregory', space } },
        (corner) => ({
          ...corner,
          colour: [0.55, 0.5, 0.45, 1],
          slopes: { space, after: rise(), before: rise() },
        }),
      );
      const filter = filterOf({ hue: 150, lightness: 0.2 });
      const before = drawn(mesh);
      const missOf = (after) =>
        worstOf((x, y) =>
          gap(
            pixelAt(after, x + 12, y + 12),
            filter([...pixelAt(before, x + 12, y + 12)].map((c) => c / 255)).map((c) => 255 * c),
          ),
        );
      expect(missOf(drawn(adjustFaces(mesh, [0], filter)))).toBeLessThan(4);
      expect(missOf(drawn(recolour(mesh, filter)))).toBeGreaterThan(10);
    },
  );
});

describe('the brush', () => {
  const BRUSH = { kind: 'brush', colour: [1, 1, 1, 1], radius: 5, softness: 0.7, opacity: 1 };
  const coarse = painted(() => [0, 0, 0, 1], 1);
  function stroked(brush, spare) {
    const stroke = new Stroke(coarse, { ...BRUSH, ...brush }, spare);
    stroke.moveTo({ point: [10, 12], pressure: 1 });
    return stroke.moveTo({ point: [50, 20], pressure: 1 });
  }
  const resolutions = ({ faces }) => faces.map(({ grid }) => grid.resolution);

  test('raises the faces that it touches until its profile shows, between the samples too', () => {
    const mesh = stroked();
    expect(resolutions(mesh)).toEqual([64, 64, 1, 1, 1, 1, 1, 1, 1]);
    const profile = (x, y) => ease(Math.min(1, (5 - distanceToSegment(x, y, 10, 12, 50, 20)) / 3.5));
    const between = PLACES.map(([x, y]) => [0.73 * x, 0.37 * y]);
    expect(worstOf((x, y) => Math.abs(paintAt(mesh, x, y)[0] - profile(x, y)), between)).toBeLessThan(0.02);
  });

  test('keeps to the limits, and still leaves an unbroken line', () => {
    expect(Math.max(...resolutions(stroked({ radius: 0.01 })))).toBe(128);
    const mesh = stroked({ radius: 0.01, softness: 0 }, 1500);
    expect(countFaceSamples([mesh]) - countFaceSamples([coarse])).toBeLessThanOrEqual(1500);
    for (let x = 10; x < 50; x++) expect(paintAt(mesh, x, 10 + x / 5)[0]).toBeGreaterThan(0.5);
  });
});

describe('reading', () => {
  test('joins rims that disagree on a smooth edge, and nothing else', () => {
    const text = fs.readFileSync('test/data/paint-unsmoothed-edge.json', 'utf8');
    // The first face's second side is the second face's last, run backward.
    const seamOf = ({ meshes: [{ faces }] }) =>
      Math.max(
        ...[0, 0.2, 0.4, 0.7, 1].map((t) =>
          gap(gridColour(faces[0].grid, 1, t), gridColour(faces[1].grid, t, 1)),
        ),
      );
    const [raw, joined] = [readDocument(text), readJoined(text)];
    expect(seamOf(raw)).toBeGreaterThan(0.2);
    expect(seamOf(joined)).toBeLessThan(LEVEL);
    const middles = ({ meshes }) => gridColour(meshes[0].faces[3].grid, 0.5, 0.5);
    expect(middles(joined)).toEqual(middles(raw));
    expect(writeDocument(readJoined(writeDocument(joined)))).toBe(writeDocument(joined));
  });

  test('keeps a step that the points have too, as imported patches do', () => {
    const red = [1, 0, 0, 1];
    const grey = painted(() => [0.5, 0.5, 0.5, 1], 2);
    const stepped = recolour(withGrids(grey, new Map([[4, gridOf(2, () => red)]])), (_, __, { id }) =>
      id === grey.faces[4].id ? red : undefined,
    );
    const [mesh] = readJoined(writeDocument(meshDocument({ width: 96, height: 96 }, [stepped]))).meshes;
    expect(mesh.faces).toEqual(stepped.faces);
    expect(mesh.edges.filter(({ isHard }) => isHard)).toHaveLength(4);
  });
});
