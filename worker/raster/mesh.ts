/** The twin of the GPU's mesh passes: colour at each pixel's centre, with later faces over earlier ones. */
import type { ColourGrid } from '../document/mesh';
import type { Matrix } from '../geometry/matrix';
import { clamp } from '../geometry/numbers';
import { lookUp, type GridFilter } from '../mesh/colour-grid';
import type { AnySurface } from '../surface/create-surface';
import { COLOUR, STRIDE, type Patch } from '../surface/patch';
import { PatchSurface } from '../surface/patch-surface';
import { MAX_RATE, tessellate, tileIndices, type Tile } from '../surface/tessellate';
import { blankPixels, DITHER, FAINTEST, visibleBox, wordsOf, type Pixels, type View } from './pixels';
import { TriangleScanner } from './scanner';

const ONE_LEVEL = 2 ** 16;
const FIXED_DITHER = Int32Array.from(DITHER, (threshold) => threshold * ONE_LEVEL);
const tilePoints = new Float32Array(STRIDE * (MAX_RATE + 1) ** 2);

/** Pixels that no face covers are all zero. */
export function rasteriseMesh(surface: AnySurface, view: View): Pixels {
  const pixels = blankPixels(view.width, view.height);
  const painter = new TilePainter(pixels, view.matrix);
  if (surface instanceof PatchSurface) {
    for (const piece of surface.pieces(visibleBox(view)))
      painter.draw(tessellate(piece, tilePoints), piece.patch);
  } else {
    for (const tile of surface.tiles) painter.draw(tile);
  }
  return pixels;
}

const level = (value: number): number => (value < 0 ? 0 : value > 255 ? 255 : value | 0);
const pack = (r: number, g: number, b: number, a: number): number =>
  level(r) | (level(g) << 8) | (level(b) << 16) | (level(a) << 24) || FAINTEST;

class TilePainter {
  private readonly words: Int32Array;
  private readonly scanner: TriangleScanner;
  /** A tile's points in pixels, with their colours clamped. */
  private placed = new Float64Array(0);
  /** For each channel: its value at the first corner, and its change for a pixel across and a pixel down. */
  private readonly plane = new Float64Array(12);
  private readonly sample = new Float64Array(4);

  constructor(
    private readonly pixels: Pixels,
    private readonly matrix: Matrix,
  ) {
    this.words = wordsOf(pixels);
    this.scanner = new TriangleScanner(pixels.width, pixels.height);
  }

  draw({ points, offset, rate, isTriangle }: Tile, { grid, gridFilter }: Partial<Patch> = {}): void {
    const count = (rate + 1) ** 2;
    const isOpaque = this.place(points, offset, count);
    const { scanner, plane, placed } = this;
    const indices = tileIndices(rate, isTriangle);
    const scale = grid ? 1 : 255 * ONE_LEVEL;
    const channels = grid ? 2 : isOpaque ? 3 : 4;
    for (let k = 0; k < indices.length; k += 3) {
      const a = STRIDE * indices[k];
      const b = STRIDE * indices[k + 1];
      const c = STRIDE * indices[k + 2];
      if (!scanner.scanAt(placed, a, b, c)) continue;
      const { area } = scanner;
      const bx = (placed[b] - placed[a]) / area;
      const by = (placed[b + 1] - placed[a + 1]) / area;
      const cx = (placed[c] - placed[a]) / area;
      const cy = (placed[c + 1] - placed[a + 1]) / area;
      for (let channel = 0; channel < channels; channel++) {
        const first = placed[a + COLOUR + channel];
        const toB = placed[b + COLOUR + channel] - first;
        const toC = placed[c + COLOUR + channel] - first;
        plane[channel] = scale * first;
        plane[4 + channel] = scale * (toB * cy - toC * by);
        plane[8 + channel] = scale * (toC * bx - toB * cx);
      }
      if (grid) this.fillFromGrid(a, grid, gridFilter);
      else if (isOpaque) this.fillOpaque(a);
      else this.fillShaded(a);
    }
  }

  /** Fills `placed`, and says whether all the points are opaque. */
  private place(points: Float32Array, offset: number, count: number): boolean {
    if (this.placed.length < STRIDE * count) this.placed = new Float64Array(STRIDE * count);
    const { placed } = this;
    const [a, b, c, d, e, f] = this.matrix;
    let isOpaque = true;
    for (let to = 0, at = offset; to < STRIDE * count; to += STRIDE, at += STRIDE) {
      placed[to] = a * points[at] + c * points[at + 1] + e;
      placed[to + 1] = b * points[at] + d * points[at + 1] + f;
      for (let k = COLOUR; k < STRIDE; k++) placed[to + k] = clamp(points[at + k], 0, 1);
      isOpaque &&= placed[to + STRIDE - 1] === 1;
    }
    return isOpaque;
  }

  /** `fillShaded` without alpha. Most pixels of most meshes are drawn here. */
  private fillOpaque(origin: number): void {
    const { scanner, plane: p, words } = this;
    const { width } = this.pixels;
    const { left: lefts, right: rights, bottom } = scanner;
    const originX = this.placed[origin];
    const originY = this.placed[origin + 1];
    const stepR = p[4] | 0;
    const stepG = p[5] | 0;
    const stepB = p[6] | 0;
    for (let y = scanner.top; y < bottom; y++) {
      const left = lefts[y];
      const dx = left + 0.5 - originX;
      const dy = y + 0.5 - originY;
      let r = (p[0] + dx * p[4] + dy * p[8]) | 0;
      let g = (p[1] + dx * p[5] + dy * p[9]) | 0;
      let b = (p[2] + dx * p[6] + dy * p[10]) | 0;
      const row = Math.imul(y, width);
      const firstThreshold = FIXED_DITHER[(y & 7) << 3];
      for (let at = (row + left) | 0, end = (row + rights[y]) | 0; at < end; at = (at + 1) | 0) {
        // Bits 0, 1 and 2 of x flip the threshold's bits 15, 13 and 11. Three copies of x, side by side, put each in
        // its place. Written out, this is quicker than a table or a call.
        const threshold = firstThreshold ^ (Math.imul((at - row) & 7, 0b001_001_001 << 9) & (0b10101 << 11));
        words[at] =
          ((r + threshold) >> 16) |
          (((g + threshold) >> 8) & 0xff00) |
          ((b + threshold) & 0xff0000) |
          (255 << 24);
        r = (r + stepR) | 0;
        g = (g + stepG) | 0;
        b = (b + stepB) | 0;
      }
    }
  }

  /** In fixed point. Steps round toward zero, so a row stays between its corners' colours and needs no clamping. */
  private fillShaded(origin: number): void {
    const originX = this.placed[origin];
    const originY = this.placed[origin + 1];
    const { scanner, plane: p, words } = this;
    const { width } = this.pixels;
    const { left: lefts, right: rights, bottom } = scanner;
    const stepR = p[4] | 0;
    const stepG = p[5] | 0;
    const stepB = p[6] | 0;
    const stepA = p[7] | 0;
    for (let y = scanner.top; y < bottom; y++) {
      const left = lefts[y];
      const right = rights[y];
      const dx = left + 0.5 - originX;
      const dy = y + 0.5 - originY;
      let r = (p[0] + dx * p[4] + dy * p[8]) | 0;
      let g = (p[1] + dx * p[5] + dy * p[9]) | 0;
      let b = (p[2] + dx * p[6] + dy * p[10]) | 0;
      let a = (p[3] + dx * p[7] + dy * p[11]) | 0;
      for (let x = left, row = y * width, thresholds = 8 * (y & 7); x < right; x++) {
        const threshold = FIXED_DITHER[thresholds + (x & 7)];
        words[row + x] =
          ((r + threshold) >> 16) |
            (((g + threshold) >> 16) << 8) |
            ((b + threshold) & 0xff0000) |
            (((a + threshold) >> 16) << 24) || FAINTEST;
        r = (r + stepR) | 0;
        g = (g + stepG) | 0;
        b = (b + stepB) | 0;
        a = (a + stepA) | 0;
      }
    }
  }

  private fillFromGrid(origin: number, grid: ColourGrid, filter: GridFilter): void {
    const originX = this.placed[origin];
    const originY = this.placed[origin + 1];
    const { scanner, plane: p, words, sample: s } = this;
    for (let y = scanner.top; y < scanner.bottom; y++) {
      const dy = y + 0.5 - originY;
      for (let x = scanner.left[y]; x < scanner.right[y]; x++) {
        const dx = x + 0.5 - originX;
        lookUp(grid, filter, p[0] + dx * p[4] + dy * p[8], p[1] + dx * p[5] + dy * p[9], s);
        const threshold = DITHER[8 * (y & 7) + (x & 7)];
        words[y * this.pixels.width + x] = pack(
          255 * s[0] + threshold,
          255 * s[1] + threshold,
          255 * s[2] + threshold,
          255 * s[3] + threshold,
        );
      }
    }
  }
}
