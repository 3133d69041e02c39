/** The colours that bring a mesh's grids nearest to a picture, pixel by pixel, with smoothed edges kept continuous. */
import type { ColourGrid, Mesh } from '../../document/mesh';
import { NONE } from '../../geometry/half-edges';
import { transformPoints, multiply } from '../../geometry/matrix';
import { clamp } from '../../geometry/polygon';
import { samplePlaces } from '../../mesh/paint';
import { positionNet, type PositionNet } from '../../mesh/quad-net';
import { linkedCorners, linkedTwin, rimIndex, stitch, withGrids } from '../../mesh/stitch';
import { topologyOf } from '../../mesh/topology';
import { TriangleScanner } from '../../raster/scanner';
import { tileIndices } from '../../surface/tessellate';
import { samplesAt } from './allocate';
import type { Target } from './target';

/** Quads are cut this finely to find the place of each pixel in them. */
const RATE = 16;
const ITERATIONS = 30;
/** In pixels: the pull of each sample toward the colour under it, which settles those that no pixel sees. */
const ANCHOR = 0.02;

/** The quads' normal equations. Each cell couples its four samples. */
interface System {
  /** Per cell: the length of a row of its grid, or 0 if no pixel lies in it. */
  cells: Int32Array;
  /** Per cell: the sums of products of its four weights, as a 3 x 3 of (1-a)², a(1-a), a² by the same in b. */
  products: Float32Array;
  /** Per sample and channel. */
  right: Float64Array;
  start: Float64Array;
}

export function fitColours(mesh: Mesh, target: Target, resolutions: readonly number[]): Mesh {
  const firsts = [0];
  for (const resolution of resolutions) firsts.push(firsts[firsts.length - 1] + samplesAt(resolution));
  const count = firsts[resolutions.length];
  const grids = new Map(
    resolutions.map((resolution, face): [number, ColourGrid] => [
      face,
      { resolution, samples: new Uint8Array(4 * samplesAt(resolution)) },
    ]),
  );
  const painted = withGrids(mesh, grids);
  const system = assemble(painted, target, firsts);
  const ties = tiesOf(painted, firsts);
  for (let c = 0; c < 4; c++) {
    const values = c < target.channels ? solve(system, ties, count, c) : undefined;
    for (const [face, { samples }] of grids) {
      for (let k = 0; k < samples.length / 4; k++)
        samples[4 * k + c] = values ? clamp(Math.round(values[firsts[face] + k]), 0, 255) : 255;
    }
  }
  return stitch(painted, grids.keys());
}

function assemble(mesh: Mesh, target: Target, firsts: readonly number[]): System {
  const { width, height, data } = target;
  const count = firsts[mesh.faces.length];
  // A cell takes the number of its first sample, so the last row and column of each grid have empty ones.
  const system = {
    cells: new Int32Array(count),
    products: new Float32Array(9 * count),
    right: new Float64Array(4 * count),
    start: new Float64Array(4 * count),
  };
  const { cells, products, right, start } = system;
  const scanner = new TriangleScanner(width, height);
  const isBicubic = mesh.blending.gridFilter === 'bicubic';
  mesh.faces.forEach(({ grid }, face) => {
    const resolution = grid?.resolution ?? 1;
    const row = resolution + 1;
    const net = transformPoints(multiply(target.matrix, mesh.placement), positionNet(mesh, face));
    samplePlaces(net, resolution).forEach(([x, y], k) => {
      const from = 4 * (clamp(Math.floor(y), 0, height - 1) * width + clamp(Math.floor(x), 0, width - 1));
      for (let c = 0; c < 4; c++)
        right[4 * (firsts[face] + k) + c] = ANCHOR * (start[4 * (firsts[face] + k) + c] = data[from + c]);
    });
    forEachPixel(net, scanner, (x, y, u, v) => {
      const i = Math.min(resolution - 1, (u * resolution) | 0);
      const j = Math.min(resolution - 1, (v * resolution) | 0);
      let a = u * resolution - i;
      let b = v * resolution - j;
      if (isBicubic) [a, b] = [a * a * (3 - 2 * a), b * b * (3 - 2 * b)];
      const cell = firsts[face] + j * row + i;
      cells[cell] = row;
      for (let k = 0; k < 3; k++) {
        const inB = k === 0 ? (1 - b) * (1 - b) : k === 1 ? b * (1 - b) : b * b;
        products[9 * cell + 3 * k] += inB * (1 - a) * (1 - a);
        products[9 * cell + 3 * k + 1] += inB * a * (1 - a);
        products[9 * cell + 3 * k + 2] += inB * a * a;
      }
      for (let c = 0; c < 4; c++) {
        const value = data[4 * (y * width + x) + c];
        right[4 * cell + c] += (1 - a) * (1 - b) * value;
        right[4 * (cell + 1) + c] += a * (1 - b) * value;
        right[4 * (cell + row) + c] += (1 - a) * b * value;
        right[4 * (cell + row + 1) + c] += a * b * value;
      }
    });
  });
  return system;
}

function forEachPixel(
  net: PositionNet,
  scanner: TriangleScanner,
  visit: (x: number, y: number, u: number, v: number) => void,
): void {
  const places = samplePlaces(net, RATE);
  const indices = tileIndices(RATE, false);
  const [uOf, vOf] = [
    (k: number): number => (k % (RATE + 1)) / RATE,
    (k: number): number => Math.floor(k / (RATE + 1)) / RATE,
  ];
  for (let k = 0; k < indices.length; k += 3) {
    const [a, b, c] = [indices[k], indices[k + 1], indices[k + 2]];
    const [[ax, ay], [bx, by], [cx, cy]] = [places[a], places[b], places[c]];
    const area = scanner.scan(ax, ay, bx, by, cx, cy);
    for (let y = scanner.top; y < scanner.bottom && area !== 0; y++) {
      for (let x = scanner.left[y]; x < scanner.right[y]; x++) {
        const toB = ((x + 0.5 - ax) * (cy - ay) - (y + 0.5 - ay) * (cx - ax)) / area;
        const toC = ((y + 0.5 - ay) * (bx - ax) - (x + 0.5 - ax) * (by - ay)) / area;
        const u = uOf(a) + toB * (uOf(b) - uOf(a)) + toC * (uOf(c) - uOf(a));
        const v = vOf(a) + toB * (vOf(b) - vOf(a)) + toC * (vOf(c) - vOf(a));
        visit(x, y, clamp(u, 0, 1), clamp(v, 0, 1));
      }
    }
  }
}

/** A sample that is not free: it lies at a share of the way between two others. Later ties may refer to earlier ones. */
type Tie = [sample: number, from: number, to: number, share: number];

function tiesOf(mesh: Mesh, firsts: readonly number[]): Tie[] {
  const { faceOf, firstOf } = topologyOf(mesh);
  const resolutionAt = (half: number): number => mesh.faces[faceOf[half]].grid?.resolution ?? 1;
  const sampleAt = (half: number, k: number): number =>
    firsts[faceOf[half]] + rimIndex(resolutionAt(half), half - firstOf[faceOf[half]], k);
  const ties: Tie[] = [];
  faceOf.forEach((_, half) => {
    const leader = Math.min(...linkedCorners(mesh, half));
    if (leader !== half) ties.push([sampleAt(half, 0), sampleAt(leader, 0), sampleAt(leader, 0), 0]);
  });
  faceOf.forEach((_, half) => {
    const twin = linkedTwin(mesh, half);
    if (twin === NONE || (resolutionAt(half) - resolutionAt(twin) || half - twin) < 0) return;
    for (let k = 1; k < resolutionAt(half); k++) {
      const place = (1 - k / resolutionAt(half)) * resolutionAt(twin);
      ties.push([
        sampleAt(half, k),
        sampleAt(twin, Math.floor(place)),
        sampleAt(twin, Math.floor(place) + 1),
        place % 1,
      ]);
    }
  });
  return ties;
}

/** Conjugate gradients on the free samples, scaled by the row sums. */
function solve(
  { cells, products: m, right, start }: System,
  ties: readonly Tie[],
  count: number,
  channel: number,
): Float64Array {
  const spread = (values: Float64Array): Float64Array => {
    for (const [sample, from, to, share] of ties)
      values[sample] = values[from] + share * (values[to] - values[from]);
    return values;
  };
  const gather = (values: Float64Array): Float64Array => {
    for (let k = ties.length - 1; k >= 0; k--) {
      const [sample, from, to, share] = ties[k];
      values[from] += (1 - share) * values[sample];
      values[to] += share * values[sample];
      values[sample] = 0;
    }
    return values;
  };
  const product = new Float64Array(count);
  const times = (x: Float64Array): Float64Array => {
    spread(x);
    for (let k = 0; k < count; k++) product[k] = ANCHOR * x[k];
    for (let k = 0, at = 0; k < count; k++, at += 9) {
      const row = cells[k];
      if (row === 0) continue;
      const p = x[k];
      const q = x[k + 1];
      const r = x[k + row];
      const s = x[k + row + 1];
      product[k] += m[at] * p + m[at + 1] * q + m[at + 3] * r + m[at + 4] * s;
      product[k + 1] += m[at + 1] * p + m[at + 2] * q + m[at + 4] * r + m[at + 5] * s;
      product[k + row] += m[at + 3] * p + m[at + 4] * q + m[at + 6] * r + m[at + 7] * s;
      product[k + row + 1] += m[at + 4] * p + m[at + 5] * q + m[at + 7] * r + m[at + 8] * s;
    }
    return gather(product);
  };

  const scale = times(new Float64Array(count).fill(1)).map((sum) => (sum > 0 ? 1 / sum : 0));
  const x = Float64Array.from({ length: count }, (_, k) => start[4 * k + channel]);
  const residual = gather(x.map((_, k) => right[4 * k + channel]));
  times(x).forEach((value, k) => (residual[k] -= value));
  const direction = new Float64Array(count);
  for (let iteration = 0, before = Infinity; iteration < ITERATIONS; iteration++) {
    let size = 0;
    for (let k = 0; k < count; k++) size += scale[k] * residual[k] * residual[k];
    if (size < 1e-4 * count) break;
    for (let k = 0; k < count; k++) direction[k] = scale[k] * residual[k] + (size / before) * direction[k];
    times(direction);
    let curvature = 0;
    for (let k = 0; k < count; k++) curvature += direction[k] * product[k];
    for (let k = 0; k < count; k++) {
      x[k] += (size / curvature) * direction[k];
      residual[k] -= (size / curvature) * product[k];
    }
    before = size;
  }
  return spread(x);
}
