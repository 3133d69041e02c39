import { meshDocument } from '../../worker/document/mesh';
import { meshesOf } from '../../worker/formats/imported';
import { readMeshFile } from '../../worker/formats/read-file';
import { seededRandom } from '../../worker/geometry/random';
import { gridMesh } from '../../worker/mesh/builder';
import { recolour } from '../../worker/mesh/colours';
import { composeMeshes } from '../../worker/raster/compose';
import { canvasView } from '../../worker/raster/views';

/** A grid with gently bent lines and random colours, a tenth of the canvas in from its sides. */
export function wavyGrid(seed, rows, columns, { side = 100, blending = {}, hasAlpha = false } = {}) {
  const random = seededRandom(seed);
  const grid = gridMesh({ x: side / 10, y: side / 10, width: 0.8 * side, height: 0.8 * side }, rows, columns);
  const shaken = (value) => value + ((random() - 0.5) * 0.15 * side) / Math.max(rows, columns);
  const colours = grid.vertices.map(() => [
    random(),
    random(),
    random(),
    hasAlpha ? 0.3 + 0.7 * random() : 1,
  ]);
  const mesh = {
    ...recolour(grid, (_, { id }) => colours[id]),
    blending: { ...grid.blending, quadColour: 'linear', ...blending },
    vertices: grid.vertices.map(({ id, x, y }) => ({ id, x: shaken(x), y: shaken(y) })),
    edges: grid.edges.map((edge) => ({
      ...edge,
      handleA: edge.handleA.map(shaken),
      handleB: edge.handleB.map(shaken),
    })),
  };
  return meshDocument({ width: side, height: side }, [mesh]);
}

export const drawMeshes = ({ meshes, canvas }, scale = 1, clip = 'apply') =>
  composeMeshes(meshes, canvasView(canvas, scale), { clip });

export function openFile(content, { page = 1, keepsArtwork = false } = {}) {
  const file = readMeshFile(Buffer.from(content), { page, keepsArtwork });
  return { ...file, meshes: meshesOf(file) };
}
