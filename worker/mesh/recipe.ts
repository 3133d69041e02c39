/** How a mesh was laid out, so that it can be again, and whether anyone has shaped it since. */
import type { Mesh, Recipe } from '../document/mesh';
import { scrambled } from '../geometry/random';
import { changed } from './topology';

/** All that shaping by hand can change. */
const structureOf = ({ vertices, edges, faces }: Mesh): number[] => [
  ...vertices.flatMap(({ x, y }) => [x, y]),
  ...edges.flatMap(({ handleA, handleB, sharpness = 0, isHard = false, ribbon = 1 }) => [
    ...handleA,
    ...handleB,
    100 * (sharpness + Number(isHard) + ribbon),
  ]),
  ...faces.flatMap(({ inner = [] }) => inner.flat()),
];

const checksumOf = (mesh: Mesh): number =>
  structureOf(mesh).reduce((sum, value) => scrambled(sum + Math.round(100 * value) + 1) >>> 0, 0);

/** For a mesh that nobody has shaped. */
export const withRecipe = (mesh: Mesh, recipe: Recipe): Mesh =>
  changed(mesh, { layout: { ...recipe, checksum: checksumOf(mesh) } });

/** Whether or not the present interpolant shows it. */
export const hasFinerWork = ({ details, faces }: Mesh): boolean =>
  details.length > 0 || faces.some(({ grid }) => grid);

/** Undefined once the mesh has been shaped or painted by hand, and if nothing is known of its layout. */
export const recipeOf = (mesh: Mesh): Recipe | undefined =>
  mesh.layout?.checksum === checksumOf(mesh) && !hasFinerWork(mesh) ? mesh.layout : undefined;
