import { InputError } from '../errors';
import { formatCount, LIMITS } from '../limits';
import { countFaces, countFaceSamples, edgeKey, type Mesh } from './mesh';

export function checkFaceCount(faces: number): void {
  if (faces > LIMITS.meshFaces)
    throw new InputError(
      `The mesh has over the limit of ${formatCount(LIMITS.meshFaces)} faces. Use less detail, or split it up.`,
    );
}

export function checkSampleCount(samples: number): void {
  if (samples > LIMITS.colourSamples)
    throw new InputError(
      `The mesh would hold over the limit of ${formatCount(LIMITS.colourSamples)} colour samples. Use a lower resolution.`,
    );
}

export function checkMeshes(meshes: readonly Mesh[]): void {
  checkFaceCount(countFaces(meshes));
  checkSampleCount(countFaceSamples(meshes));
  for (const mesh of meshes) {
    const flaw = flawOf(mesh);
    if (flaw) throw new InputError(`The Isoline data is damaged: ${flaw}.`);
  }
}

/** The first way in which a mesh is not a manifold with boundary, or its parts do not match up. */
export function flawOf({ vertices, edges, faces, details }: Mesh): string | undefined {
  const fans = new Map(vertices.map(({ id }) => [id, new Map<number, number>()]));
  const unused = new Set(edges.map(({ a, b }) => edgeKey(a, b)));
  const known = new Set(unused);
  const faceWithId = new Map(faces.map((face) => [face.id, face]));
  if (faces.length === 0) return 'the mesh has no face';
  if (fans.size < vertices.length || faceWithId.size < faces.length) return 'an id is used twice';
  if (known.size < edges.length) return 'two edges join the same points';

  for (const { id, corners, grid, inner } of faces) {
    if ((grid || inner) && corners.length !== 4) return `face ${id} has a quad's data but is no quad`;
    if (new Set(corners.map(({ vertex }) => vertex)).size < corners.length)
      return `face ${id} would touch itself`;
    for (const [i, { vertex }] of corners.entries()) {
      const after = corners[(i + 1) % corners.length].vertex;
      const fan = fans.get(vertex);
      if (!fan || !known.has(edgeKey(vertex, after))) return `face ${id} uses a missing point or edge`;
      if (fan.has(after)) return `two faces lie on the same side of an edge at point ${vertex}`;
      fan.set(after, corners[(i + corners.length - 1) % corners.length].vertex);
      unused.delete(edgeKey(vertex, after));
    }
  }
  if (unused.size > 0) return 'an edge belongs to no face';
  for (const [id, fan] of fans) if (!isOneFan(fan)) return `the faces round point ${id} do not form one fan`;

  for (const { level, face, vertex, i, j } of details) {
    const isKnown = faceWithId.get(face)?.corners.some((corner) => corner.vertex === vertex);
    if (!isKnown || Math.max(i, j) > 2 ** (level - 1)) return 'a detail lies outside the mesh';
  }
  return undefined;
}

/** `fan` leads from each face's outgoing neighbour to its incoming one. */
function isOneFan(fan: ReadonlyMap<number, number>): boolean {
  const reached = new Set(fan.values());
  const starts = [...fan.keys()];
  const first = starts.find((neighbour) => !reached.has(neighbour)) ?? starts[0];
  let steps = 0;
  for (let at = fan.get(first); at !== undefined && ++steps <= fan.size && at !== first;) at = fan.get(at);
  return steps > 0 && steps === fan.size;
}
