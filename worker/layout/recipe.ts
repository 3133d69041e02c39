/** How a mesh was laid out, so that it can be again, and whether anyone has shaped it since. */
import type { Mesh, Recipe } from '../document/mesh';
import { scrambled } from '../geometry/random';
import { isPainted } from '../mesh/paint';
import { changed } from '../mesh/topology';
import type { Layout } from './convert';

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

/** A mesh that has just been converted. A grid suits any outline, so it needs no recipe. */
export function asConverted(mesh: Mesh, layout: Layout): Mesh {
  switch (layout.kind) {
    case 'grid':
      return mesh;
    case 'lines':
      return withRecipe(mesh, { kind: 'lines' });
    case 'outline':
      return withRecipe(mesh, layout);
    case 'follow': {
      const recipe = { kind: layout.kind, rows: layout.rows, columns: layout.columns };
      // Corners that have been moved are work done by hand.
      return layout.corners ? { ...mesh, layout: { ...recipe, checksum: 0 } } : withRecipe(mesh, recipe);
    }
  }
}

/** Undefined once the mesh has been shaped or painted by hand, and if nothing is known of its layout. */
export const recipeOf = (mesh: Mesh): Recipe | undefined =>
  mesh.layout?.checksum === checksumOf(mesh) && mesh.details.length === 0 && !isPainted(mesh)
    ? mesh.layout
    : undefined;
