/** The patches of PDF's mesh shadings: types 4 and 5, triangles, and 6 and 7, Coons and tensor patches. */
import type { Rgba } from '../../colour/rgba';
import { checkFaceCount } from '../../document/mesh-checks';
import { lineCurve } from '../../geometry/bezier';
import { transformPoint, type Matrix, type Point } from '../../geometry/matrix';
import { netIndex, netOfCurves, sideOfNet, type PositionNet } from '../../mesh/quad-net';
import { mirrored, netArea, type LoosePatch } from '../weld';
import { BitReader } from './bits';
import type { PdfColourSpace } from './colour-spaces';
import { readFunction } from './functions';
import type { PdfObjects } from './objects';
import { damaged, type Dictionary } from './syntax';

/** Where each point of a patch, in the stream's order, lies in our net. PDF's first edge is our first edge. */
export const STREAM_ORDER = [
  ...[0, 1, 2, 3].flatMap((side) => [0, 1, 2].map((k) => netIndex(side, k))),
  ...[0, 1, 2, 3].map((corner) => netIndex(corner, 1, 1)),
];

interface Knot {
  point: Point;
  components: number[];
}

export const isMeshShading = (pdf: PdfObjects, shading: Dictionary | undefined): boolean =>
  [4, 5, 6, 7].includes(pdf.number(shading, 'ShadingType', 0));

export function readShading(
  pdf: PdfObjects,
  shading: Dictionary,
  space: PdfColourSpace,
  matrix: Matrix,
): LoosePatch[] {
  const type = pdf.number(shading, 'ShadingType', 0);
  const [coordinateBits, componentBits, flagBits] = ['Coordinate', 'Component', 'Flag'].map((key) =>
    pdf.number(shading, `BitsPer${key}`, 0),
  );
  const decode = pdf.numbers(shading, 'Decode');
  const toSpace = shading.has('Function') ? readFunction(pdf, shading.get('Function')) : undefined;
  const components = toSpace ? 1 : space.components;
  const isWidth = (bits: number): boolean => Number.isInteger(bits) && bits >= 1 && bits <= 32;
  if (
    !isWidth(coordinateBits) ||
    !isWidth(componentBits) ||
    (type !== 5 && !isWidth(flagBits)) ||
    decode.length < 4 + 2 * components
  ) {
    throw damaged("a mesh's bit widths or ranges are missing");
  }

  const reader = new BitReader(pdf.bytes(shading));
  const readValue = (bits: number, range: number): number =>
    decode[2 * range] + (reader.read(bits) / (2 ** bits - 1)) * (decode[2 * range + 1] - decode[2 * range]);
  const readPoint = (): Point =>
    transformPoint(matrix, readValue(coordinateBits, 0), readValue(coordinateBits, 1));
  const readColour = (): number[] =>
    Array.from({ length: components }, (_, k) => readValue(componentBits, 2 + k));
  const has = (points: number, colours: number): boolean =>
    reader.left >= 2 * points * coordinateBits + colours * components * componentBits;

  const patches: LoosePatch[] = [];
  const blended: number[] = [];
  /** Components are blended first, and turned into a colour after. */
  const add = (net: PositionNet, [a, b, c, d]: number[][]): void => {
    if (!net.every((value) => Math.abs(value) < 1e9))
      throw damaged('a mesh lies impossibly far off the page');
    const colourAt = (u: number, v: number): Rgba => {
      for (let k = 0; k < components; k++)
        blended[k] = (1 - v) * (a[k] + u * (b[k] - a[k])) + v * (d[k] + u * (c[k] - d[k]));
      return space.toRgba(toSpace ? toSpace(blended) : blended);
    };
    const patch: LoosePatch = { net, colourAt, colouring: toSpace ? 'any' : space.colouring };
    checkFaceCount(patches.push(netArea(net) < 0 ? mirrored(patch) : patch));
  };
  /** A quad with two corners in one place blends exactly as the triangle does. */
  const addTriangle = (...knots: Knot[]): void => {
    const corners = [...knots, knots[2]];
    add(
      netOfCurves(corners.map(({ point }, i) => lineCurve(...point, ...corners[(i + 1) % 4].point))),
      corners.map((knot) => knot.components),
    );
  };
  const readKnot = (): Knot => {
    const knot = { point: readPoint(), components: readColour() };
    reader.alignToByte();
    return knot;
  };

  if (type === 4) {
    for (let knots: Knot[] = []; has(1, 1);) {
      const flag = reader.read(flagBits) & 3;
      if (!has(1, 1)) break;
      if (knots.length === 3) knots = flag === 0 ? [] : [knots[flag === 1 ? 1 : 0], knots[2]];
      if (knots.push(readKnot()) === 3) addTriangle(...knots);
    }
  } else if (type === 5) {
    const row = pdf.number(shading, 'VerticesPerRow', 0);
    if (!(Number.isInteger(row) && row >= 2)) throw damaged('a lattice has fewer than two points to a row');
    for (const knots: Knot[] = []; has(1, 1);) {
      const k = knots.push(readKnot()) - 1;
      checkFaceCount(k / 2);
      if (k <= row || k % row === 0) continue;
      addTriangle(knots[k - row - 1], knots[k - row], knots[k - 1]);
      addTriangle(knots[k - row], knots[k], knots[k - 1]);
    }
  } else {
    const total = type === 7 ? 16 : 12;
    for (let points: Point[] = [], colours: number[][] = []; reader.left >= flagBits; reader.alignToByte()) {
      const flag = reader.read(flagBits) & 3;
      if (flag > 0 && points.length === 0) throw damaged('the first patch of a mesh continues from nothing');
      points = flag === 0 ? [] : [0, 1, 2, 3].map((k) => points[(3 * flag + k) % 12]);
      colours = flag === 0 ? [] : [colours[flag], colours[(flag + 1) % 4]];
      if (!has(total - points.length, 4 - colours.length)) break;
      while (points.length < total) points.push(readPoint());
      while (colours.length < 4) colours.push(readColour());
      const net = new Array<number>(32).fill(0);
      points.forEach((point, k) => ([net[2 * STREAM_ORDER[k]], net[2 * STREAM_ORDER[k] + 1]] = point));
      add(type === 7 ? net : netOfCurves([0, 1, 2, 3].map((side) => sideOfNet(net, side))), colours);
    }
  }
  return patches;
}
