import { traitsOf } from '../document/interpolants';
import type { Mesh, MeshDocument } from '../document/mesh';
import { InputError } from '../errors';
import { isLine } from '../geometry/bezier';
import { multiply, scaling, transformPoint } from '../geometry/matrix';
import { formatNumber } from '../geometry/path';
import { gridRows } from '../mesh/as-grid';
import { cornerAt, edgeCurve, isCut, vertexWithId } from '../mesh/queries';
import { topologyOf } from '../mesh/topology';

const number = (value: number): string => formatNumber(value, 4);

/** A `MeshGradient` view, and a list of what it cannot show. */
export function toSwiftUi(document: MeshDocument, mesh: Mesh): { code: string; lost: string[] } {
  const rows = gridRows(mesh);
  if (!rows)
    throw new InputError(
      'SwiftUI’s MeshGradient is plain rows and columns, and this mesh is not. Convert it with the Grid layout.',
    );
  const topology = topologyOf(mesh);
  const bottoms = rows[rows.length - 1].map((top) => topology.next(topology.next(top)));
  const corners = [
    ...rows.map((row) => [...row, topology.next(row[row.length - 1])]),
    [...bottoms.map((bottom) => topology.next(bottom)), bottoms[bottoms.length - 1]],
  ].map((row) => row.map((half) => cornerAt(mesh, half)));
  const toUnit = multiply(scaling(1 / document.canvas.width, 1 / document.canvas.height), mesh.placement);
  const points = corners.map((row) =>
    row.map(
      ({ vertex }) =>
        `[${transformPoint(toUnit, vertexWithId(mesh, vertex).x, vertexWithId(mesh, vertex).y).map(number).join(', ')}]`,
    ),
  );
  const colours = corners.map((row) =>
    row.map(
      ({ colour: [r, g, b, a] }) =>
        `Color(red: ${number(r)}, green: ${number(g)}, blue: ${number(b)}${a < 1 ? `, opacity: ${number(a)}` : ''})`,
    ),
  );
  const list = (items: string[][], separator: string): string =>
    items.map((row) => `        ${row.join(separator)},`).join('\n');
  const { quadColour, space } = mesh.blending;
  const { isQuadMesh } = traitsOf(mesh);
  const code = `MeshGradient(
    width: ${corners[0].length},
    height: ${corners.length},
    points: [
${list(points, ', ')}
    ],
    colors: [
${list(colours, ',\n        ')}
    ],
    smoothsColors: ${!isQuadMesh || quadColour !== 'linear'},
    colorSpace: ${space === 'oklab' || space === 'cielab' ? '.perceptual' : '.device'}
)
`;
  const losses: [boolean, string][] = [
    [
      mesh.edges.some((edge) => !isLine(edgeCurve(mesh, edge))),
      'the handles (SwiftUI curves the lines itself)',
    ],
    [topology.sideOf.some((half) => isCut(mesh, half)), 'hard edges'],
    [mesh.faces.some(({ grid }) => grid), 'paint'],
    [mesh.details.length > 0, 'finer levels'],
    [!isQuadMesh || space === 'linear' || space === 'cielab', 'the exact blending'],
    [document.grain > 0, 'grain'],
    [mesh.clip !== undefined, 'the clip to the layer’s outline'],
  ];
  return { code, lost: losses.filter(([isLost]) => isLost).map(([, what]) => what) };
}
