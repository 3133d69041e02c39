import { traitsOf } from '../document/interpolants';
import type { Mesh, MeshDocument } from '../document/mesh';
import { InputError } from '../errors';
import { multiply, scaling, transformPoint, type Point } from '../geometry/matrix';
import { formatNumber } from '../geometry/path';
import { gridRows } from '../mesh/as-grid';
import { cornerAt, isCut, vertexWithId } from '../mesh/queries';
import { hasOwnSlopes } from '../mesh/slopes';
import { topologyOf } from '../mesh/topology';

const number = (value: number): string => formatNumber(value, 4);

/** The points of a `MeshGradient.BezierPoint`, each with the step in row and column that it leads toward. */
const CONTROLS: [label: string, down: number, across: number][] = [
  ['position', 0, 0],
  ['leadingControlPoint', 0, -1],
  ['topControlPoint', -1, 0],
  ['trailingControlPoint', 0, 1],
  ['bottomControlPoint', 1, 0],
];

/** Whether the lines are straight and evenly spaced. SwiftUI bends any others its own way, unless it gets handles. */
function isLattice(knots: readonly Point[][][]): boolean {
  const [[[origin], [right]], [[below]]] = knots;
  return knots.every((row, r) =>
    row.every((knot, c) =>
      CONTROLS.every(([, down, across], k) => {
        if (!(r + down in knots && c + across in row)) return true;
        const even = (axis: number): number =>
          origin[axis] +
          (c + across / 3) * (right[axis] - origin[axis]) +
          (r + down / 3) * (below[axis] - origin[axis]);
        return knot[k].every((value, axis) => Math.abs(value - even(axis)) < 1e-4);
      }),
    ),
  );
}

/** A `MeshGradient` view, and a list of what it cannot show. */
export function toSwiftUi(document: MeshDocument, mesh: Mesh): { code: string; lost: string[] } {
  const rows = gridRows(mesh);
  if (!rows)
    throw new InputError(
      'SwiftUI’s MeshGradient is plain rows and columns, and this mesh is not. Convert it with the Grid layout.',
    );
  const topology = topologyOf(mesh);
  const bottoms = rows[rows.length - 1].map((top) => topology.next(topology.next(top)));
  const halves = [
    ...rows.map((row) => [...row, topology.next(row[row.length - 1])]),
    [...bottoms.map((bottom) => topology.next(bottom)), bottoms[bottoms.length - 1]],
  ];
  const corners = halves.map((row) => row.map((half) => cornerAt(mesh, half)));
  const toUnit = multiply(scaling(1 / document.canvas.width, 1 / document.canvas.height), mesh.placement);
  const handles = new Map(
    mesh.edges.flatMap(({ a, b, handleA, handleB }) => [
      [`${a} ${b}`, handleA],
      [`${b} ${a}`, handleB],
    ]),
  );
  const knots = corners.map((row, r) =>
    row.map(({ vertex }, c) => {
      const { x, y } = vertexWithId(mesh, vertex);
      return CONTROLS.map(([, down, across]) => {
        const [dx, dy] = handles.get(`${vertex} ${corners[r + down]?.[c + across]?.vertex}`) ?? [0, 0];
        return transformPoint(toUnit, x + dx, y + dy);
      });
    }),
  );
  const isPlain = isLattice(knots);
  const pair = (point: Point): string => `[${point.map(number).join(', ')}]`;
  const points = knots.map((row) =>
    row.map((knot) =>
      isPlain
        ? pair(knot[0])
        : `.init(${CONTROLS.map(([label], k) => `${label}: ${pair(knot[k])}`).join(', ')})`,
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
    ${isPlain ? 'points' : 'bezierPoints'}: [
${list(points, isPlain ? ', ' : ',\n        ')}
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
      mesh.faces.some(({ inner }) => inner) && mesh.blending.quadGeometry === 'tensor',
      'the faces’ inner points',
    ],
    [topology.sideOf.some((half) => isCut(mesh, half)), 'hard edges'],
    [mesh.faces.some(({ grid }) => grid), 'paint'],
    [mesh.details.length > 0, 'finer levels'],
    [
      !isQuadMesh ||
        mesh.faces.some(({ corners }) => corners.some(hasOwnSlopes)) ||
        space === 'linear' ||
        space === 'cielab',
      'the exact blending',
    ],
    [mesh.shading !== undefined, 'shading'],
    [document.grain > 0, 'grain'],
    [mesh.clip !== undefined, 'the clip to the layer’s outline'],
  ];
  return { code, lost: losses.filter(([isLost]) => isLost).map(([, what]) => what) };
}
