/** Our writer cuts a mesh that is not plain rows and columns into parts. This makes it whole again. */
import { withAlpha } from '../../colour/rgba';
import type { Mesh } from '../../document/mesh';
import { patchesOfMesh, weld } from '../weld';
import type { GradientGrid } from './mesh-gradient';

/** Bilinear parts are welded. Bicubic ones stay loose, because their slopes would change if they were joined. */
export function wholeOf(parts: readonly Mesh[]): Mesh {
  const isBilinear = ({ blending, faces }: Mesh): boolean =>
    blending.quadColour === 'linear' && !faces[0].grid;
  if (parts.every(isBilinear)) return weld(parts.flatMap(patchesOfMesh));
  const { blending, placement } = parts.find((part) => part.blending.quadColour === 'smooth') ?? parts[0];
  const whole: Mesh = { blending, placement, vertices: [], edges: [], faces: [], details: [] };
  for (const { vertices, edges, faces } of parts) {
    const first = whole.vertices.length;
    for (const vertex of vertices) whole.vertices.push({ ...vertex, id: first + vertex.id });
    for (const edge of edges) whole.edges.push({ ...edge, a: first + edge.a, b: first + edge.b });
    for (const face of faces) {
      const corners = face.corners.map((corner) => ({ ...corner, vertex: first + corner.vertex }));
      whole.faces.push({ ...face, id: whole.faces.length, corners });
    }
  }
  return whole;
}

/** Gives a part the opacity that its grey twin in the group's mask holds, in place. */
export function takeOpacity({ corners }: GradientGrid, twin: GradientGrid): void {
  corners.forEach((row, r) =>
    row.forEach((corner, c) => {
      const grey = twin.corners.at(r)?.at(c)?.colour;
      if (corner.colour && grey) corner.colour = withAlpha(corner.colour, corner.colour[3] * grey[0]);
    }),
  );
}
