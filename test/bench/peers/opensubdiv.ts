import Flatbush from 'flatbush';
import { STRIDE } from '../../../worker/surface/patch';
import { SubdivisionSurface } from '../../../worker/surface/subdivision/subdivision-surface';
import {
  edgeTags,
  placeTernary,
  ternaryColours,
  ternaryNets,
} from '../../../worker/surface/subdivision/ternary';
import { gap, mesh65 } from '../../support/meshes';
import { dragger, uncached } from '../surfaces';
import { takeTurns, timesOf, withDriver } from './driver';

const OPENSUBDIV = {
  name: 'opensubdiv',
  debianPackage: 'libosd-dev',
  header: 'opensubdiv/version.h',
  flags: ['-losdCPU'],
};
const DEPTH = 4;
/** In the mesh's units, of which it is 400 wide, and in colour from 0 to 1. Both sides keep 32-bit floats. */
const SAME_POINT = 1e-3;

/** The net after the ternary step, which OpenSubdiv lacks and so gets for nothing. */
function controlNet(mesh) {
  const { shape: net } = ternaryNets(mesh, edgeTags(mesh));
  const places = new Float64Array(2 * net.pin.length);
  placeTernary(mesh, net, mesh.faces.keys(), places);
  const colours = ternaryColours(mesh, net);
  const [faces, seen] = [[], new Set()];
  for (const first of net.vertexOf.keys()) {
    const face = [];
    for (let half = first; !seen.has(half); half = net.next(half)) {
      seen.add(half);
      face.push(net.vertexOf[half]);
    }
    if (face.length > 0) faces.push(face);
  }
  return {
    faces,
    places,
    pinned: net.pin.flatMap((sharpness, vertex) => (sharpness > 0 ? [vertex] : [])),
    points: net.pin.flatMap((_, v) => [
      ...places.subarray(2 * v, 2 * v + 2),
      ...colours.subarray(4 * v, 4 * v + 4),
    ]),
  };
}

/** The largest difference, in any channel, between one of OpenSubdiv's points and the nearest of ours. */
function checkedGap({ tiles }, limits, channels) {
  const ours = tiles.flatMap(({ points, offset, rate }) =>
    Array.from({ length: (rate + 1) ** 2 }, (_, i) => offset + STRIDE * i).map((at) =>
      points.subarray(at, at + channels),
    ),
  );
  const index = new Flatbush(ours.length);
  for (const [x, y] of ours) index.add(x, y);
  index.finish();
  const isMatched = new Uint8Array(ours.length);
  let worst = 0;
  for (let at = 0; at < limits.length; at += channels) {
    const [x, y] = [limits[at], limits[at + 1]];
    // Tiles repeat the points of their rims.
    const near = index.search(x - SAME_POINT, y - SAME_POINT, x + SAME_POINT, y + SAME_POINT);
    if (near.length === 0) throw new Error(`OpenSubdiv has a point at ${x}, ${y}, and we have none`);
    for (const i of near) {
      isMatched[i] = 1;
      worst = Math.max(worst, gap(ours[i], limits.slice(at, at + channels)));
    }
  }
  if (isMatched.includes(0) || !(worst <= SAME_POINT)) throw new Error('OpenSubdiv made another surface');
  return worst;
}

async function build(driver, mesh) {
  let surface;
  const times = await takeTurns(
    () => timesOf(5, () => (surface = new SubdivisionSurface()).updateAtDepth(uncached(mesh), DEPTH)),
    () => driver.ask('build', 5),
    { turns: 21, warmUps: 10 },
  );
  return { ...times, largestGap: checkedGap(surface, await driver.ask('built-limits'), STRIDE) };
}

async function drag(driver, mesh, request) {
  const [surface, next] = [new SubdivisionSurface(), dragger(mesh)];
  surface.updateAtDepth(mesh, DEPTH);
  const times = await takeTurns(
    () => timesOf(40, () => surface.updateAtDepth(next(), DEPTH)),
    () => driver.ask('move', controlNet(surface.mesh).places).then(() => driver.ask(request, 7)),
    { turns: 21, warmUps: 10 },
  );
  return { ...times, largestGap: checkedGap(surface, await driver.ask('dragged-limits'), 2) };
}

/** The work of `subdivision`. OpenSubdiv has two ways to follow a drag, and the quicker is the one to beat. */
export const opensubdiv = () =>
  withDriver(OPENSUBDIV, async (driver) => {
    const mesh = mesh65({ interpolant: 'subdivision' });
    const { faces, pinned, points } = controlNet(mesh);
    await driver.ask(
      'load',
      DEPTH,
      faces.map((face) => face.length),
      faces.flat(),
      pinned,
      points,
    );
    return {
      build: await build(driver, mesh),
      'drag, by levels': await drag(driver, mesh, 'drag-by-levels'),
      'drag, by stencils': await drag(driver, mesh, 'drag-by-stencils'),
    };
  });
