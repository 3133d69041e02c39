/** One SVG mesh gradient, as Inkscape and the SVG 2 drafts write it. */
import { withAlpha, type Rgba } from '../../colour/rgba';
import type { Mesh } from '../../document/mesh';
import { checkFaceCount } from '../../document/mesh-checks';
import { InputError } from '../../errors';
import { lineCurve, reversed, type Curve } from '../../geometry/bezier';
import type { Point } from '../../geometry/matrix';
import { norm } from '../../geometry/numbers';
import { MeshBuilder } from '../../mesh/builder';
import { gridOf } from '../../mesh/colour-grid';
import { innerOffsets, netIndex, netOfCurves, sideOfNet } from '../../mesh/quad-net';
import { bicubicColour } from '../patches/bicubic-colour';
import { bilinear, mirrored, netArea, type LoosePatch } from '../weld';
import { stopColourOf } from './paints';
import type { StyleSheet } from './styles';
import { numbersIn } from './values';
import { childrenOf, nameOf, type SvgElement } from './xml';

const childrenNamed = (element: SvgElement, name: string): SvgElement[] =>
  childrenOf(element).filter((child) => nameOf(child).toLowerCase() === name);
export const rowsOf = (gradient: SvgElement): SvgElement[] => childrenNamed(gradient, 'meshrow');

/** A patch's corners, clockwise from its top left, as steps in row and column. */
const CORNER_STEPS = [
  [0, 0],
  [0, 1],
  [1, 1],
  [1, 0],
];

export interface GradientGrid {
  /** By row and column. */
  corners: { point: Point; colour?: Rgba }[][];
  patches: { curves: Curve[]; tensor: number[] }[][];
}

/** Patches leave out the sides that they share with earlier ones. Each stop has a side, and the colour of its start. */
export function readGrid(rows: readonly SvgElement[], origin: Point, sheet: StyleSheet): GradientGrid {
  const elements = rows.map((row) => childrenNamed(row, 'meshpatch')).filter((row) => row.length > 0);
  checkFaceCount(elements.flat().length);
  const corners: GradientGrid['corners'] = [[{ point: origin }], ...elements.map(() => [])];
  const patches: GradientGrid['patches'] = elements.map(() => []);
  elements.forEach((row, r) => {
    if (row.length !== elements[0].length)
      throw new InputError("The rows of the SVG's mesh gradient differ in length.");
    row.forEach((element, c) => {
      const stops = childrenNamed(element, 'stop');
      const curves = CORNER_STEPS.map(([down, across], side) => {
        if (side === 0 && r > 0) return reversed(patches[r - 1][c].curves[2]);
        if (side === 3 && c > 0) return reversed(patches[r][c - 1].curves[1]);
        const stop = stops.shift();
        if (!stop)
          throw new InputError(
            `Patch ${c + 1} in row ${r + 1} of the SVG's mesh gradient has too few stops.`,
          );
        const start = corners[r + down][c + across];
        const [endDown, endAcross] = CORNER_STEPS[(side + 1) % 4];
        const curve = sideFrom(stop, start.point, corners[r + endDown][c + endAcross]?.point);
        corners[r + endDown][c + endAcross] ??= { point: [curve[6], curve[7]] };
        start.colour ??= stopColourOf(stop, sheet);
        return curve;
      });
      patches[r].push({ curves, tensor: numbersIn(element.attributes.tensor) });
    });
  });
  return { corners, patches };
}

/** All relative points count from the side's start. An end that is known already is kept. */
function sideFrom(stop: SvgElement, [x, y]: Point, end: Point | undefined): Curve {
  const text = stop.attributes.path?.trim() ?? '';
  const isCurve = /^c/i.test(text);
  const points = numbersIn(text).map((value, k) => value + (/^[cl]/.test(text) ? [x, y][k % 2] : 0));
  const [endX, endY] = end ?? points.slice(isCurve ? 4 : 0);
  const curve = isCurve
    ? [x, y, points[0], points[1], points[2], points[3], endX, endY]
    : lineCurve(x, y, endX, endY);
  if (!/^[cl]/i.test(text) || !curve.every((value) => Math.abs(value) < 1e9)) {
    throw new InputError(`A stop of the SVG's mesh gradient has a damaged path: "${text.slice(0, 40)}".`);
  }
  return curve;
}

/** `place` maps a net to the canvas. */
export function gridToMesh(
  grid: GradientGrid,
  isBicubic: boolean,
  opacity: number,
  place: (points: number[]) => number[],
): Mesh {
  const colourAt = (r: number, c: number): Rgba => {
    const colour = grid.corners[r][c].colour ?? [0, 0, 0, 1];
    return withAlpha(colour, opacity * colour[3]);
  };
  const [rows, columns] = [grid.patches.length, grid.patches[0].length];
  const knots = grid.corners.map((row, r) => row.map(({ point }, c) => ({ point, colour: colourAt(r, c) })));
  const cells = grid.patches.flatMap((row, r) =>
    row.map(({ curves, tensor }, c) => {
      const net = netOfCurves(curves);
      if (tensor.length === 8)
        tensor.forEach(
          (offset, k) => (net[2 * netIndex(k >> 1, 1, 1) + (k % 2)] = curves[k >> 1][k % 2] + offset),
        );
      const flat = bilinear(CORNER_STEPS.map(([down, across]) => colourAt(r + down, c + across)));
      const patch: LoosePatch = {
        net: place(net),
        colourAt: isBicubic ? bicubicColour(knots, r, c) : flat,
        colouring: isBicubic ? 'smooth' : 'bilinear',
      };
      return { patch, ids: CORNER_STEPS.map(([down, across]) => (r + down) * (columns + 1) + c + across) };
    }),
  );
  const isMirrored = cells.reduce((sum, { patch }) => sum + netArea(patch.net), 0) < 0;
  // Our smooth colour is Inkscape's bicubic, but for a single row or column, for alpha, and where the mesh is stretched unevenly.
  const [ux, uy, vx, vy] = place([0, 0, 1, 0, 0, 1])
    .map((value, k, all) => value - all[k % 2])
    .slice(2);
  const isSimilar = Math.abs(norm(ux, uy) / norm(vx, vy) - 1) < 1e-3;
  const isSmooth =
    isBicubic &&
    isSimilar &&
    rows > 1 &&
    columns > 1 &&
    grid.corners.flat().every(({ colour }) => colour?.[3] === grid.corners[0][0].colour?.[3]);

  const isTensor = grid.patches.flat().some(({ tensor }) => tensor.length === 8);
  const builder = new MeshBuilder();
  for (const { point } of grid.corners.flat()) builder.addVertex(place(point)[0], place(point)[1]);
  for (const cell of cells) {
    const [{ net, colourAt: colourIn }, ids] = isMirrored
      ? [mirrored(cell.patch), cell.ids.toReversed()]
      : [cell.patch, cell.ids];
    ids.forEach((id, side) => builder.setCurve(id, ids[(side + 1) % 4], sideOfNet(net, side)));

    builder.addFace(ids, (id) => colourAt(Math.floor(id / (columns + 1)), id % (columns + 1)), {
      ...(isTensor && { inner: innerOffsets(net) }),
      ...(isBicubic && !isSmooth && { grid: gridOf(8, colourIn) }),
    });
  }
  const quadGeometry = builder.faces.some(({ inner }) => inner) ? 'tensor' : 'coons';
  return builder.finish({ interpolant: 'quad', quadGeometry, quadColour: isSmooth ? 'smooth' : 'linear' });
}
