/** What a mesh holds that its interpolant does not show, in words for the panel and the command line. */
import { NONE } from '../geometry/half-edges';
import { formatCount } from '../limits';
import { topologyOf } from './topology';
import { TRAITS, traitsOf, type InterpolantTraits } from '../document/interpolants';
import { CREASE, DEFAULT_BLENDING, type Edge, type Face, type Mesh } from '../document/mesh';

interface Feature {
  name: string;
  isIn: (mesh: Mesh) => boolean;
  isShown: (traits: InterpolantTraits, blending: Mesh['blending']) => boolean;
}

/** Whether an edge that colour flows across passes the test, which gets its two faces too. */
function hasEdge(mesh: Mesh, test: (edge: Edge, faces: Face[]) => boolean): boolean {
  const { sideOf, twinOf, faceOf } = topologyOf(mesh);
  return mesh.edges.some((edge, i) => {
    const halves = [sideOf[i], twinOf[sideOf[i]]];
    return (
      !edge.isHard &&
      halves[1] !== NONE &&
      test(
        edge,
        halves.map((half) => mesh.faces[faceOf[half]]),
      )
    );
  });
}

/** Beside a face that a quad mesh leaves to Gregory, an edge's settings do show. */
const hasOwnEdge = (mesh: Mesh, test: (edge: Edge) => boolean): boolean =>
  hasEdge(
    mesh,
    (edge, faces) =>
      test(edge) && (!traitsOf(mesh).isQuadMesh || faces.every(({ corners }) => corners.length === 4)),
  );

const FEATURES: Feature[] = [
  {
    name: 'paint',
    isIn: ({ faces }) => faces.some(({ grid }) => grid),
    isShown: ({ showsPaint }) => showsPaint,
  },
  {
    name: 'finer edits',
    isIn: ({ details }) => details.length > 0,
    isShown: ({ showsLevels }) => showsLevels,
  },
  {
    name: 'creases',
    isIn: (mesh) => hasOwnEdge(mesh, ({ sharpness = 0 }) => sharpness > 0),
    isShown: (traits, blending) => traits.showsCreases(blending) !== 'never',
  },
  {
    name: 'ribbon scales',
    isIn: (mesh) => hasOwnEdge(mesh, ({ ribbon = 1 }) => ribbon !== 1),
    isShown: ({ showsRibbons }) => showsRibbons,
  },
  {
    name: 'colour spread',
    isIn: ({ faces }) => faces.some(({ corners }) => corners.some(({ spread = 1 }) => spread !== 1)),
    isShown: ({ showsSpread }) => showsSpread,
  },
  {
    name: 'tensor points',
    isIn: ({ faces }) => faces.some(({ inner }) => inner?.some(([x, y]) => x !== 0 || y !== 0)),
    isShown: ({ isQuadMesh }, { quadGeometry }) => isQuadMesh && quadGeometry === 'tensor',
  },
];

/** With each interpolant's own settings at their most telling. */
const FULLEST = { ...DEFAULT_BLENDING, quadGeometry: 'tensor' } as const;

function ignored(mesh: Mesh, { name, isShown }: Feature): string {
  const own = traitsOf(mesh);
  if (isShown(own, FULLEST)) {
    const { quadGeometry, quadColour } = mesh.blending;
    const setting = isShown(own, { ...FULLEST, quadGeometry })
      ? `${quadColour} colour`
      : `the ${quadGeometry[0].toUpperCase()}${quadGeometry.slice(1)} shape`;
    return `${own.name} shows no ${name} with ${setting}.`;
  }
  const others = Object.values(TRAITS)
    .filter((traits) => isShown(traits, FULLEST))
    .map((traits) => traits.name);
  return `${own.name} shows no ${name}; ${new Intl.ListFormat('en-GB').format(others)} ${others.length > 1 ? 'do' : 'does'}.`;
}

function creaseRemarks(mesh: Mesh): string[] {
  const traits = traitsOf(mesh);
  if (traits.showsCreases(mesh.blending) !== 'plain') return [];
  const isPainted = (faces: Face[]): boolean => traits.showsPaint && faces.every(({ grid }) => grid);
  if (hasEdge(mesh, ({ sharpness = 0 }, faces) => sharpness > 0 && isPainted(faces)))
    return ['Paint covers the creases.'];
  return hasOwnEdge(mesh, ({ sharpness = 0 }) => sharpness > 0 && sharpness < CREASE)
    ? [`${traits.name} shows every crease at full sharpness.`]
    : [];
}

function givenWay(mesh: Mesh, standIns: readonly number[]): string[] {
  const traits = traitsOf(mesh);
  const reasons = standIns.flatMap((face) => traits.givesWay?.(mesh.faces[face].corners.length) ?? []);
  return [...new Set(reasons)].map((reason) => {
    const count = reasons.filter((other) => other === reason).length;
    return `${traits.name} gives way to Gregory on ${formatCount(count)} ${count === 1 ? 'face' : 'faces'} with ${reason}.`;
  });
}

/** `standIns` are the faces, by index, that the mesh's surface left to Gregory. */
export function shortfallsOf(mesh: Mesh, standIns: readonly number[]): string[] {
  const hidden = FEATURES.filter(
    ({ isIn, isShown }) => !isShown(traitsOf(mesh), mesh.blending) && isIn(mesh),
  );
  return [
    ...hidden.map((feature) => ignored(mesh, feature)),
    ...creaseRemarks(mesh),
    ...givenWay(mesh, standIns),
  ];
}
