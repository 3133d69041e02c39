// The wires of our own shapes in the Outline layout, and of some of them as rows and columns.
import { FIGURES } from '../test/support/figures';
import { fitInto, transformPoints } from '../worker/geometry/matrix';
import { outlineBounds, parseOutline } from '../worker/geometry/outline';
import { formatPath, transformPath } from '../worker/geometry/path';
import { followMesh } from '../worker/layout/follow-layout';
import { outlineMesh } from '../worker/layout/outline-layout';
import { edgeCurve } from '../worker/mesh/queries';

const [COLUMNS, SIDE, MARGIN] = [6, 200, 16];
const FOLLOWED = { circle: [5, 5], heart: [6, 6], bubble: [3, 5], leaf: [4, 6], moon: [9, 3], S: [3, 14] };

function tile(name, meshOf, fill) {
  const outline = parseOutline([{ data: FIGURES[name], rule: 'nonzero' }]);
  const mesh = meshOf(outline);
  const matrix = fitInto(outlineBounds(outline), SIDE, SIDE, MARGIN);
  const wires = mesh.edges.map((edge) => ({ curves: [edgeCurve(mesh, edge)], isClosed: false }));
  const radius = mesh.faces.length > 60 ? 1.1 : 2;
  const dots = mesh.vertices.map(({ x, y }) => transformPoints(matrix, [x, y]));
  return [
    `<path d="${formatPath(transformPath(matrix, outline[0].path))}" fill="${fill}"/>`,
    `<path d="${formatPath(transformPath(matrix, wires))}" fill="none" stroke="#2b2350" stroke-width="${radius / 2.5}"/>`,
    ...dots.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="${radius}" fill="#e0347a"/>`),
  ].join('');
}

/** As SVG. */
export default function layoutSheet() {
  const tiles = [
    ...Object.keys(FIGURES).map((name) => tile(name, (outline) => outlineMesh(outline, 0.25), '#e9e4ff')),
    ...Object.entries(FOLLOWED).map(([name, [rows, columns]]) =>
      tile(name, (outline) => followMesh(outline, { rows, columns }).mesh, '#ffe9d6'),
    ),
  ];
  const placed = tiles.map(
    (body, i) =>
      `<g transform="translate(${SIDE * (i % COLUMNS)} ${SIDE * Math.floor(i / COLUMNS)})">${body}</g>`,
  );
  const size = `width="${COLUMNS * SIDE}" height="${SIDE * Math.ceil(tiles.length / COLUMNS)}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size}><rect ${size} fill="#fff"/>${placed.join('')}</svg>`;
}
