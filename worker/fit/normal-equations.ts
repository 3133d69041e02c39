/**
 * The least-squares problem of each quad's grid against the pixels under it. A pixel of value I, at (a, b) in
 * its cell, sees the cell's four samples with the weights w = (1−a)(1−b), a(1−b), (1−a)b and ab (Baksteen et al.
 * 2021, section 3.3). The samples x with the least squared error solve
 *
 *     (Σ w wᵀ + ANCHOR) x = Σ w I + ANCHOR under
 *
 * Samples are numbered face by face, and within a face by rows along its first edge.
 */
import type { Mesh } from '../document/mesh';
import { multiply, transformPoints } from '../geometry/matrix';
import { clamp, smoothstep } from '../geometry/numbers';
import { positionNet, type PositionNet } from '../mesh/quad-net';
import { samplePlaces } from '../mesh/sample-places';
import { TriangleScanner } from '../raster/scanner';
import { tileIndices } from '../surface/tessellate';
import type { FitTarget } from './target';

/** Quads are cut this finely to find the place of each pixel in them. */
const RATE = 16;
/** In pixels: the pull of each sample toward the colour under it, which settles those that no pixel sees. */
const ANCHOR = 0.02;

export class NormalEquations {
  /** Per face, and one more: its first sample. */
  readonly firsts = [0];
  /** Per channel and sample: the right-hand side, and the colour under the sample. */
  readonly right: Float64Array[];
  readonly under: Float64Array[];
  /** Per face: its pixels, and the sum of their squared values. */
  readonly pixels: Float64Array;
  readonly energy: Float64Array;
  /** Per cell, which takes the number of its first sample: the length of its grid's rows, or 0 if it has no pixel. */
  private readonly rows: Int32Array;
  /** Per cell: the sums of products of its four weights, as a 3 x 3 of (1-a)², a(1-a), a² by the same in b. */
  private readonly products: Float32Array;
  private readonly isEased: boolean;

  /** Every face of the mesh must have a grid. */
  constructor(
    mesh: Mesh,
    private readonly target: FitTarget,
  ) {
    let count = 0;
    for (const { grid } of mesh.faces) this.firsts.push((count += (grid?.samples.length ?? 0) / 4));
    const perChannel = (): Float64Array[] =>
      Array.from({ length: target.channels }, () => new Float64Array(count));
    this.right = perChannel();
    this.under = perChannel();
    this.pixels = new Float64Array(mesh.faces.length);
    this.energy = new Float64Array(mesh.faces.length);
    this.rows = new Int32Array(count);
    this.products = new Float32Array(9 * count);
    this.isEased = mesh.blending.gridFilter === 'bicubic';

    const scanner = new TriangleScanner(target.width, target.height);
    mesh.faces.forEach(({ grid }, face) => {
      const net = transformPoints(multiply(target.matrix, mesh.placement), positionNet(mesh, face));
      this.addAnchors(face, grid?.resolution ?? 1, net);
      this.addPixels(face, grid?.resolution ?? 1, net, scanner);
    });
  }

  /** The matrix times `x`, written to `product`. */
  multiply(x: Float64Array, product: Float64Array): void {
    const { rows, products: m } = this;
    for (let k = 0; k < x.length; k++) product[k] = ANCHOR * x[k];
    // Each cell's 4 x 4 block of w wᵀ has only the nine different entries of `products`.
    for (let k = 0, at = 0; k < x.length; k++, at += 9) {
      const row = rows[k];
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
  }

  private addAnchors(face: number, resolution: number, net: PositionNet): void {
    const { width, height, data, channels } = this.target;
    samplePlaces(net, resolution).forEach((place, k) => {
      const from = 4 * (clamp(place[1] | 0, 0, height - 1) * width + clamp(place[0] | 0, 0, width - 1));
      for (let c = 0; c < channels; c++) {
        const value = (this.under[c][this.firsts[face] + k] = data[from + c]);
        this.right[c][this.firsts[face] + k] = ANCHOR * value;
        this.energy[face] += ANCHOR * value * value;
      }
    });
  }

  private addPixels(face: number, resolution: number, net: PositionNet, scanner: TriangleScanner): void {
    const places = samplePlaces(net, RATE);
    const indices = tileIndices(RATE, false);
    // The k-th of those places, in cells of the grid.
    const cellsOf = (steps: number): number => (resolution * steps) / RATE;
    const [uOf, vOf] = [
      (k: number): number => cellsOf(k % (RATE + 1)),
      (k: number): number => cellsOf((k / (RATE + 1)) | 0),
    ];
    for (let k = 0; k < indices.length; k += 3) {
      const a = indices[k];
      const b = indices[k + 1];
      const c = indices[k + 2];
      const ax = places[a][0];
      const ay = places[a][1];
      const area = scanner.scan(ax, ay, places[b][0], places[b][1], places[c][0], places[c][1]);
      for (let y = scanner.top; y < scanner.bottom && area !== 0; y++) {
        for (let x = scanner.left[y]; x < scanner.right[y]; x++) {
          // The pixel's barycentric coordinates in this triangle.
          const toB = ((x + 0.5 - ax) * (places[c][1] - ay) - (y + 0.5 - ay) * (places[c][0] - ax)) / area;
          const toC = ((y + 0.5 - ay) * (places[b][0] - ax) - (x + 0.5 - ax) * (places[b][1] - ay)) / area;
          const u = uOf(a) + toB * (uOf(b) - uOf(a)) + toC * (uOf(c) - uOf(a));
          const v = vOf(a) + toB * (vOf(b) - vOf(a)) + toC * (vOf(c) - vOf(a));
          this.addPixel(face, resolution, y * this.target.width + x, u, v);
        }
      }
    }
  }

  /** `u` and `v` are in cells. */
  private addPixel(face: number, resolution: number, pixel: number, u: number, v: number): void {
    const { products, right } = this;
    const i = Math.min(resolution - 1, u | 0);
    const j = Math.min(resolution - 1, v | 0);
    const a = this.isEased ? smoothstep(u - i) : u - i;
    const b = this.isEased ? smoothstep(v - j) : v - j;
    const row = resolution + 1;
    const cell = this.firsts[face] + j * row + i;
    this.rows[cell] = row;
    this.pixels[face]++;
    for (let k = 0, at = 9 * cell; k < 3; k++, at += 3) {
      const inB = k === 0 ? (1 - b) * (1 - b) : k === 1 ? b * (1 - b) : b * b;
      products[at] += inB * (1 - a) * (1 - a);
      products[at + 1] += inB * a * (1 - a);
      products[at + 2] += inB * a * a;
    }
    for (let c = 0; c < right.length; c++) {
      const value = this.target.data[4 * pixel + c];
      const sums = right[c];
      sums[cell] += (1 - a) * (1 - b) * value;
      sums[cell + 1] += a * (1 - b) * value;
      sums[cell + row] += (1 - a) * b * value;
      sums[cell + row + 1] += a * b * value;
      this.energy[face] += value * value;
    }
  }
}
