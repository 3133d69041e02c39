import { CREASE } from '../../worker/document/mesh';
import { addressAt, canonical, cornerOf, stepsAt } from '../../worker/mesh/addresses';
import { mapCorners } from '../../worker/mesh/colours';
import { editDetails } from '../../worker/mesh/details';
import { encodeOffset } from '../../worker/mesh/local-frame';
import { topologyOf } from '../../worker/mesh/topology';
import { framesAt } from '../../worker/surface/subdivision/level-points';
import { SubdivisionSurface } from '../../worker/surface/subdivision/subdivision-surface';
import { pick, randomColour } from './meshes';

export const DEPTH = 3;

export function subdivided(mesh, depth = DEPTH) {
  const surface = new SubdivisionSurface();
  surface.updateAtDepth(mesh, depth);
  return surface;
}

/** x, y and the colour in the working space. */
export function pointOn(surface, corner, s, t) {
  const out = new Float64Array(6).fill(NaN);
  surface.evaluate(corner, s, t, out);
  return [...out];
}

export const pointAtAddress = (surface, address) =>
  pointOn(
    surface,
    cornerOf(surface.mesh, address),
    address.i / stepsAt(address.level),
    address.j / stepsAt(address.level),
  );

/** Some semi-sharp, creased and hard edges, and a corner with a colour of its own. */
export function withSharpEdges(mesh, random) {
  const kinds = [
    {},
    {},
    {},
    {},
    { sharpness: 0.4 },
    { sharpness: 1.5 },
    { sharpness: CREASE },
    { isHard: true },
  ];
  const edges = mesh.edges.map((edge) => ({ ...edge, ...pick(random, kinds) }));
  return mapCorners({ ...mesh, edges }, (corner) =>
    random() < 0.06 ? { ...corner, colour: randomColour(random) } : corner,
  );
}

/** Vertices, edges and the middles of faces are the hard cases, so they come up often. */
export function randomAddress(mesh, random, level = 1 + Math.floor(5 * random())) {
  const steps = stepsAt(level);
  const index = () =>
    pick(random, [0, 0, 1, steps, Math.floor((steps + 1) * random()), Math.floor((steps + 1) * random())]);
  return canonical(
    mesh,
    addressAt(mesh, level, Math.floor(random() * topologyOf(mesh).faceOf.length), index(), index()),
  );
}

/** Edits a point as the editor does, from a move, a colour, colours by sector, and a move of one handle. */
export function withDetail(mesh, address, { move, colour, sectors, handle, isRound }) {
  const [frame] = move || sectors || handle ? framesAt(mesh, [address], DEPTH) : [];
  return editDetails(mesh, [address], (detail) => ({
    ...detail,
    ...(move && { offset: encodeOffset(frame, move) }),
    ...(colour && { colour, sectorColours: undefined }),
    ...(isRound && { isRound }),
    ...(sectors && { sectorColours: frame.spokes.map((_, k) => sectors[k] ?? null) }),
    ...(handle && { handles: frame.spokes.map((_, k) => (k === 1 ? encodeOffset(frame, handle) : null)) }),
  }));
}

/** Small enough, on the fixtures, not to fold. */
export const randomMove = (random, level) => [0, 1].map(() => (8 * (random() - 0.5)) / 2 ** level);

export function withRandomDetail(mesh, random, level = undefined) {
  const address = randomAddress(mesh, random, level);
  const [move, colour] = [randomMove(random, address.level), randomColour(random)];
  const sectors = [randomColour(random), null, randomColour(random)];
  const edits = [
    { move },
    { colour, isRound: address.i % 2 === 0 },
    { move, colour, isRound: address.j % 2 === 0 },
    { colour, sectors },
    { sectors },
    { handle: move.map((value) => value / 3) },
  ];
  return withDetail(mesh, address, pick(random, edits));
}
