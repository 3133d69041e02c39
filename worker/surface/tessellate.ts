/** Cuts patches into triangles for a view. shaders/patch.vert.glsl does the same on the GPU. */
import { toSrgbInPlace } from '../colour/spaces';
import { cubicAt } from '../geometry/bezier';
import { longerSide } from '../geometry/box';
import { NONE } from '../geometry/half-edges';
import type { Matrix } from '../geometry/matrix';
import { clamp, norm } from '../geometry/numbers';
import { alongSide } from '../mesh/colour-grid';
import type { Topology } from '../mesh/topology';
import { remember } from '../remember';
import { evaluate, evaluateSide } from './evaluate';
import { COLOUR, isBicubic, isQuad, rimPoint, STRIDE, type Patch } from './patch';

/** The largest power of two at which a tile's points can be indexed in 16 bits. */
export const MAX_RATE = 128;
/** In pixels: how far a side's chords may stray from its curve. */
const FLATNESS = 0.04;
/** Inside a quad no outline shows an error of place, so it may be this many times larger. */
const INNER_SLACK = 4;
/** In pixels: cells smaller than this show nothing more. */
const MIN_CELL = 2.5;
/** Linear interpolation misses a cubic's colour by this much at most: less than rounding to 8 bits does. */
const COLOUR_ERROR = 0.35 / 255;
/** Only a polygon's rim is measured, and colour is taken to bend this many times as much inside it. */
const POLYGON_BEND = 3;
/** Triangles are shaded in sRGB, and the way there from the other spaces is itself curved. It counts as this much bend. */
const SPACE_BEND = 4;

/** A square or triangle of the domain, cut `rate` times along each side. */
export interface DomainPiece {
  patch: Patch;
  face: number;
  corners: number[];
  rate: number;
  /** For each of its sides: the rate of the mesh's edge that it lies on, or 0 if it is a diagonal. */
  sideRates: number[];
}

/** (rate + 1)² points, with the one at (i, j) in place i (rate + 1) + j. A triangle uses those with i + j <= rate. */
export interface Tile {
  points: Float32Array;
  offset: number;
  rate: number;
  isTriangle: boolean;
}

/** The most that a map stretches anything: its larger singular value. */
export function stretchOf([a, b, c, d]: Matrix): number {
  return (norm(a + d, b - c) + norm(a - d, b + c)) / 2;
}

const powerOfTwo = (need: number): number => 2 ** Math.ceil(Math.log2(clamp(need || 1, 1, MAX_RATE)));

/** The largest second difference of some channels along rows of four control points. */
function bendOf({ controls }: Patch, rows: number[][], from: number, to: number): number {
  let bend = 0;
  for (const row of rows) {
    for (let k = from; k < to; k++) {
      const p = controls[STRIDE * row[0] + k];
      const q = controls[STRIDE * row[1] + k];
      const r = controls[STRIDE * row[2] + k];
      const s = controls[STRIDE * row[3] + k];
      bend = Math.max(bend, Math.abs(p - 2 * q + r), Math.abs(q - 2 * r + s));
    }
  }
  return bend;
}

const NET_LINES = [0, 1, 2, 3].flatMap((k) => [
  [k, k + 4, k + 8, k + 12],
  [4 * k, 4 * k + 1, 4 * k + 2, 4 * k + 3],
]);
const NET_DIAGONALS = [
  [0, 5, 10, 15],
  [3, 6, 9, 12],
];

const bendsOf = remember((patch: Patch): { rim: number; inside: number; colour: number } => {
  const rim = Array.from({ length: patch.sides }, (_, side) =>
    [0, 1, 2, 3].map((k) => rimPoint(patch, side, k)),
  );
  const lines = isQuad(patch) ? [...NET_LINES, ...NET_DIAGONALS] : rim;
  return {
    rim: bendOf(patch, rim, 0, COLOUR),
    inside: bendOf(patch, lines, 0, COLOUR) / (isQuad(patch) ? INNER_SLACK : 1),
    colour: bendOf(patch, lines, COLOUR, STRIDE),
  };
});

/** A cubic with second differences b is within 3 b / (4 n²) of n chords (Wang's formula). Lengths are in pixels. */
export function rateFor(size: number, shapeBend: number, colourBend: number): number {
  const forColour = Math.min(Math.sqrt((0.75 * colourBend) / COLOUR_ERROR), size / MIN_CELL);
  return Math.max(forColour, Math.sqrt((0.75 * shapeBend) / FLATNESS));
}

/** `hasSeam` says whether any of its sides shows, as an outline or a hard edge. */
export function rateOf(patch: Patch, zoom: number, hasSeam: boolean): number {
  const bend = bendsOf(patch);
  const shape = Math.max(bend.inside, hasSeam ? bend.rim : 0);
  const curvature = patch.grid
    ? 0
    : bend.colour * (isQuad(patch) ? 1 : POLYGON_BEND) + (patch.space === 'srgb' ? 0 : SPACE_BEND);
  return powerOfTwo(rateFor(longerSide(patch.bounds) * zoom, shape * zoom, curvature));
}

/** Each face gets at least half the rate of its neighbours, so that no edge is far coarser than a face beside it. */
export function gradedRates({ twinOf, faceOf }: Topology, own: readonly number[]): number[] {
  const rates = own.slice();
  twinOf.forEach(
    (twin, half) =>
      twin !== NONE && (rates[faceOf[half]] = Math.max(rates[faceOf[half]], own[faceOf[twin]] / 2)),
  );
  return rates;
}

/** An edge takes the lower rate of its two faces, so that both put their points on it in the same places. */
export function edgeRate({ twinOf, faceOf }: Topology, rates: readonly number[], half: number): number {
  return Math.min(rates[faceOf[half]], twinOf[half] === NONE ? MAX_RATE : rates[faceOf[twinOf[half]]]);
}

export function piecesOf(
  patch: Patch,
  face: number,
  topology: Topology,
  rates: readonly number[],
): DomainPiece[] {
  return patch.pieces.map((corners) => {
    const isSide = (k: number): boolean =>
      corners[(k + 1) % corners.length] === (corners[k] + 1) % patch.sides;
    const sideRates = corners.map((corner, k) =>
      isSide(k) ? edgeRate(topology, rates, topology.firstOf[face] + corner) : 0,
    );
    return { patch, face, corners, rate: rates[face], sideRates };
  });
}

const point = new Float64Array(STRIDE);

/** Where `evaluatePiece` last evaluated a quad, which a side's rate may have moved. */
const place = { u: 0, v: 0 };

/** A point of a piece at (u, v), as shares of its first side and of its last. */
export function evaluatePiece(
  { patch, corners, sideRates }: Pick<DomainPiece, 'patch' | 'corners' | 'sideRates'>,
  u: number,
  v: number,
  out: Float64Array,
): void {
  const isTriangle = corners.length === 3;
  const last = corners.length - 1;
  // The piece's side that the point lies on, if any, and how far along it.
  let side = NONE;
  let t = 0;
  if (v === 0) [side, t] = [0, u];
  else if (u === 0) [side, t] = [last, 1 - v];
  else if (isTriangle ? u + v === 1 : u === 1) [side, t] = [1, v];
  else if (!isTriangle && v === 1) [side, t] = [2, 1 - u];

  place.u = u;
  place.v = v;
  if (side !== NONE && (t === 0 || t === 1))
    return evaluateSide(patch, corners[(side + t) % corners.length], 0, out);
  if (side !== NONE && sideRates[side] > 0) {
    // Onto the nearest of the edge's own points, which the face across it uses too.
    t = Math.round(t * sideRates[side]) / sideRates[side];
    [place.u, place.v] = alongSide(side, t);
    return evaluateSide(patch, corners[side], t, out);
  }
  if (!isTriangle) return evaluate(patch, u, v, out);
  const { domain } = patch;
  const [a, b, c] = [2 * corners[0], 2 * corners[1], 2 * corners[2]];
  const w = 1 - u - v;
  evaluate(
    patch,
    w * domain[a] + u * domain[b] + v * domain[c],
    w * domain[a + 1] + u * domain[b + 1] + v * domain[c + 1],
    out,
  );
}

/** The four control points of a bicubic quad's curve at one u, which all the points of a row share. */
const curve = new Float64Array(4 * STRIDE);

function curveAt({ controls: net }: Patch, u: number): void {
  const row = curve.length;
  for (let k = 0; k < row; k++)
    curve[k] = cubicAt(net[k], net[k + row], net[k + 2 * row], net[k + 3 * row], u);
}

function evaluateOnCurve(u: number, v: number, out: Float64Array): void {
  place.u = u;
  place.v = v;
  for (let c = 0; c < STRIDE; c++)
    out[c] = cubicAt(curve[c], curve[c + STRIDE], curve[c + 2 * STRIDE], curve[c + 3 * STRIDE], v);
}

/** Colours are sRGB. A painted quad's points hold (u, v) in their place, to be looked up for each pixel. */
export function tessellate(piece: DomainPiece, points: Float32Array): Tile {
  const { patch, rate } = piece;
  const isTriangle = piece.corners.length === 3;
  for (let i = 0; i <= rate; i++) {
    const isSeparable = isBicubic(patch) && i > 0 && i < rate;
    if (isSeparable) curveAt(patch, i / rate);
    for (let j = 0; j <= (isTriangle ? rate - i : rate); j++) {
      if (isSeparable && j > 0 && j < rate) evaluateOnCurve(i / rate, j / rate, point);
      else evaluatePiece(piece, i / rate, j / rate, point);
      if (patch.grid) {
        point[COLOUR] = place.u;
        point[COLOUR + 1] = place.v;
      } else {
        toSrgbInPlace(patch.space, point, COLOUR);
      }
      for (let c = 0, at = STRIDE * (i * (rate + 1) + j); c < STRIDE; c++) points[at + c] = point[c];
    }
  }
  return { points, offset: 0, rate, isTriangle };
}

const indexLists = new Map<number, Uint16Array>();

/** Later triangles lie further along the first edge: where a patch folds, SVG and PDF put those on top. */
export function tileIndices(rate: number, isTriangle: boolean): Uint16Array {
  const key = isTriangle ? -rate : rate;
  let list = indexLists.get(key);
  if (list) return list;
  const indices: number[] = [];
  for (let i = 0; i < rate; i++) {
    for (let j = 0; j < (isTriangle ? rate - i : rate); j++) {
      const at = i * (rate + 1) + j;
      indices.push(at, at + rate + 1, at + 1);
      if (!isTriangle || i + j < rate - 1) indices.push(at + 1, at + rate + 1, at + rate + 2);
    }
  }
  indexLists.set(key, (list = Uint16Array.from(indices)));
  return list;
}
