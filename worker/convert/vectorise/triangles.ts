/** Covers a picture with triangles of linear colour, smaller wherever it bends. */
import type { Rgba } from '../../colour/rgba';
import { EdgeInserter } from '../../geometry/arrangement';
import { Delaunay, FRAME_VERTICES } from '../../geometry/delaunay';
import { nextEdge, previousEdge, triangleOf } from '../../geometry/half-edges';
import { clamp, norm, ringOf, type Ring } from '../../geometry/polygon';
import type { Pixels } from '../../raster/pixels';
import { TriangleScanner } from '../../raster/scanner';

const MAX_ROUNDS = 40;
/** In pixels: shorter edges are not split. */
const MIN_EDGE = 2.5;

/** In squared levels a pixel: what a plane is taken to cost when its corners cannot be trusted. */
const UNSOUND_ERROR = 10;
const SWEEPS = 6;
/** In levels: neighbours that disagree this much at a corner have an edge between them, marked or not. */
const MAX_STEP = 40;

export const HIDDEN = 0;
/** Shown, but blended across a hard edge, so of no use to a fit. */
export const SHOWN = 1;
export const CLEAN = 2;

export interface Subject {
  pixels: Pixels;
  /** HIDDEN, SHOWN or CLEAN, for each pixel. */
  roles: Uint8Array;
  /** Open lines, in pixels, that no triangle may cross. */
  hardEdges: Ring[];
}

export interface Triangle {
  /** In pixels. */
  ring: Ring;
  colours: Rgba[];
}

/** The best plane over a triangle's pixels. */
interface Fit {
  isShown: boolean;
  count: number;
  /** At its three corners, from 0 to 255. */
  corners: number[][];
  /** Root mean square, of the worst channel. */
  error: number;
  /** Summed over red, green and blue. */
  squares: number;
  /** What a split could gain: the squared error of all channels, less where the mesh is faint. */
  urgency: number;
}

export class Triangulator {
  private readonly mesh: Delaunay;
  private readonly inserter: EdgeInserter;
  private readonly scanner: TriangleScanner;
  private readonly fits = new Map<string, Fit>();

  constructor(private readonly subject: Subject) {
    const { width, height } = subject.pixels;
    const lines = [[...ringOf({ x: 0, y: 0, width, height }), 0, 0], ...subject.hardEdges];
    this.mesh = new Delaunay(lines.flat());
    this.inserter = new EdgeInserter(this.mesh);
    this.scanner = new TriangleScanner(width, height);
    let first = 0;
    lines.forEach((line, k) => {
      // Weights that differ cannot cancel where two lines coincide.
      for (let i = 1; i < line.length / 2; i++)
        this.inserter.add(this.mesh.vertexOf[first + i - 1], this.mesh.vertexOf[first + i], k + 1);
      first += line.length / 2;
    });
    this.mesh.relax();
  }

  /**
   * Splits triangles that are off by more than `tolerance` levels, and whose error over all their pixels weighs
   * at least `urgency`, until there are about `limit`. Returns their number.
   */
  refine(tolerance: number, urgency: number, limit: number): number {
    const { mesh } = this;
    for (let round = 0; ; round++) {
      const shown = this.shownTriangles();
      const bad = shown
        .map((first) => ({ first, fit: this.fitOf(first) }))
        .filter(({ fit }) => fit.error > tolerance && fit.urgency >= urgency)
        .map(({ first, fit }) => ({
          fit,
          edge: [first, first + 1, first + 2].reduce((a, b) => (this.lengthOf(b) > this.lengthOf(a) ? b : a)),
        }))
        .filter(({ edge }) => this.lengthOf(edge) > MIN_EDGE)
        .sort((a, b) => b.fit.urgency - a.fit.urgency)
        // Neighbours often mend each other, so only the worse half are split at once.
        .filter((_, k, all) => k <= all.length / 2 && k < (limit - shown.length) / 2.5 - 1)
        .map(({ edge }) => [mesh.origin[edge], mesh.origin[nextEdge(edge)]]);
      if (bad.length === 0 || round === MAX_ROUNDS) return shown.length;
      for (const [a, b] of bad) this.inserter.split(a, b);
    }
  }

  /** Colours are continuous but across hard edges, and as near as that allows to each triangle's own plane. */
  triangles(): { triangles: Triangle[]; squares: number; count: number } {
    const shown = this.byRegion(this.shownTriangles());
    const values = this.cornerValues(shown);
    const colourAt = (half: number): Rgba => [0, 1, 2, 3].map((c) => values[4 * half + c] / 255) as Rgba;
    let [squares, count] = [0, 0];
    const triangles = shown.map((first) => {
      const colours = [first, first + 1, first + 2].map(colourAt);
      const fit = this.fitOf(first);
      // What the plane missed, and how far the shared corners have moved it.
      for (let c = 0; c < 3; c++) {
        const moves = colours.map((colour, corner) => 255 * colour[c] - fit.corners[corner][c]);
        squares +=
          (fit.count *
            (moves.reduce((sum, move) => sum + move * move, 0) + moves.reduce((a, b) => a + b) ** 2)) /
          12;
      }
      squares += fit.squares;
      count += 3 * fit.count;
      return { ring: this.ringOf(first), colours };
    });
    return { triangles, squares, count };
  }

  /** All between the same hard edges together, or what is tucked in from across one would show in their seams. */
  private byRegion(shown: readonly number[]): number[] {
    const { weight, twin } = this.mesh;
    const left = new Set(shown);
    return shown.flatMap((start) => {
      const region = left.delete(start) ? [start] : [];
      for (const first of region) {
        for (const half of [first, first + 1, first + 2])
          if (weight[half] === 0 && left.delete(3 * triangleOf(twin[half])))
            region.push(3 * triangleOf(twin[half]));
      }
      return region;
    });
  }

  /** Least squares, by Gauss-Seidel sweeps. For each half-edge: RGBA at its start, from 0 to 255. */
  private cornerValues(shown: readonly number[]): Float64Array {
    const { edgeCount } = this.mesh;
    const [wishes, values] = [new Float64Array(4 * edgeCount), new Float64Array(4 * edgeCount)];
    const weights = new Float64Array(edgeCount / 3);
    for (const first of shown) {
      const { corners, count } = this.fitOf(first);
      wishes.set(corners.flat(), 4 * first);
      weights[first / 3] = count + 1e-3;
    }
    values.set(wishes);
    const fans = new Map(
      shown
        .flatMap((first) => [0, 1, 2].map((k) => this.fanOf(first + k, wishes)))
        .map((fan) => [Math.min(...fan), fan]),
    );
    const miss = (half: number, c: number): number => values[4 * half + c] - wishes[4 * half + c];
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      for (const fan of fans.values()) {
        for (let c = 0; c < 4; c++) {
          let [sum, total] = [0, 0];
          for (const half of fan) {
            const weight = weights[triangleOf(half)];
            sum +=
              weight * (wishes[4 * half + c] - (miss(nextEdge(half), c) + miss(previousEdge(half), c)) / 2);
            total += weight;
          }
          for (const half of fan) values[4 * half + c] = clamp(sum / total, 0, 255);
        }
      }
    }
    return values;
  }

  /** The half-edges that leave the same point with no hard edge between them, and no step in the colours that they wish for there. */
  private fanOf(start: number, wishes: Float64Array): number[] {
    const { weight, twin } = this.mesh;
    const fan = [start];
    for (const half of fan) {
      const sides = [
        weight[half] === 0 ? nextEdge(twin[half]) : start,
        weight[previousEdge(half)] === 0 ? twin[previousEdge(half)] : start,
      ];
      for (const other of sides) {
        if (
          !fan.includes(other) &&
          [0, 1, 2, 3].every((c) => Math.abs(wishes[4 * half + c] - wishes[4 * other + c]) < MAX_STEP)
        )
          fan.push(other);
      }
    }
    return fan;
  }

  private shownTriangles(): number[] {
    const { origin, edgeCount } = this.mesh;
    const shown: number[] = [];
    for (let first = 0; first < edgeCount; first += 3) {
      if (
        Math.min(origin[first], origin[first + 1], origin[first + 2]) >= FRAME_VERTICES &&
        this.fitOf(first).isShown
      )
        shown.push(first);
    }
    return shown;
  }

  private ringOf(first: number): Ring {
    const { origin, points } = this.mesh;
    return [0, 1, 2].flatMap((k) => [points[2 * origin[first + k]], points[2 * origin[first + k] + 1]]);
  }

  private lengthOf(edge: number): number {
    const { origin, points } = this.mesh;
    const [a, b] = [2 * origin[edge], 2 * origin[nextEdge(edge)]];
    return norm(points[b] - points[a], points[b + 1] - points[a + 1]);
  }

  private fitOf(first: number): Fit {
    const { origin } = this.mesh;
    const key = `${origin[first]} ${origin[first + 1]} ${origin[first + 2]}`;
    let fit = this.fits.get(key);
    if (!fit) this.fits.set(key, (fit = fitPlane(this.subject, this.scanner, this.ringOf(first))));
    return fit;
  }
}

function fitPlane(
  { pixels: { width, height, data }, roles }: Subject,
  scanner: TriangleScanner,
  ring: Ring,
): Fit {
  const [ax, ay, bx, by, cx, cy] = ring;
  const [middleX, middleY] = [(ax + bx + cx) / 3, (ay + by + cy) / 3];
  const middle = clamp(Math.floor(middleY), 0, height - 1) * width + clamp(Math.floor(middleX), 0, width - 1);
  let [n, sx, sy, sxx, sxy, syy, isShown] = [0, 0, 0, 0, 0, 0, roles[middle] !== HIDDEN];
  // For each channel: the sums of v, v x, v y and v v.
  const sums = new Float64Array(16);
  const area = scanner.scan(ax, ay, bx, by, cx, cy);
  for (let row = scanner.top; row < scanner.bottom && area !== 0; row++) {
    for (let column = scanner.left[row], y = row + 0.5 - middleY; column < scanner.right[row]; column++) {
      const at = row * width + column;
      isShown ||= roles[at] !== HIDDEN;
      if (roles[at] !== CLEAN) continue;
      const x = column + 0.5 - middleX;
      n++;
      sx += x;
      sy += y;
      sxx += x * x;
      sxy += x * y;
      syy += y * y;
      for (let c = 0; c < 4; c++) {
        const value = data[4 * at + c];
        sums[4 * c] += value;
        sums[4 * c + 1] += value * x;
        sums[4 * c + 2] += value * y;
        sums[4 * c + 3] += value * value;
      }
    }
  }
  if (n === 0)
    return {
      isShown,
      count: 0,
      error: 0,
      squares: 0,
      urgency: 0,
      corners: [0, 1, 2].map(() => Array.from(data.subarray(4 * middle, 4 * middle + 4))),
    };

  // The small addition keeps a plane through a single row of pixels level across it.
  const [xx, xy, yy] = [sxx - (sx * sx) / n + 0.2, sxy - (sx * sy) / n, syy - (sy * sy) / n + 0.2];
  const corners: number[][] = [[], [], []];
  let [error, squares, alphaSquares, isClipped] = [0, 0, 0, false];
  for (let c = 0; c < 4; c++) {
    const mean = sums[4 * c] / n;
    const [vx, vy] = [sums[4 * c + 1] - mean * sx, sums[4 * c + 2] - mean * sy];
    const [perX, perY] = [
      (vx * yy - vy * xy) / (xx * yy - xy * xy),
      (vy * xx - vx * xy) / (xx * yy - xy * xy),
    ];
    const missed = Math.max(0, sums[4 * c + 3] - n * mean * mean - perX * vx - perY * vy);
    corners.forEach((corner, k) =>
      corner.push(
        mean + perX * (ring[2 * k] - middleX - sx / n) + perY * (ring[2 * k + 1] - middleY - sy / n),
      ),
    );
    isClipped ||= corners.some((corner) => Math.abs(corner[c] - 127.5) > 127.5 + 12);
    error = Math.max(error, Math.sqrt(missed / n));
    if (c < 3) squares += missed;
    else alphaSquares = missed;
  }
  // A triangle that is mostly hidden tells little about its far corners, and would mislead its neighbours.
  const isMostlyHidden =
    n < Math.abs(area) / 5 &&
    corners.some((corner) => corner.some((value, c) => Math.abs(value - sums[4 * c] / n) > 16));
  const isUnsound = isClipped || isMostlyHidden;
  const urgency = squares * (sums[12] / n / 255) ** 2 + alphaSquares + (isUnsound ? UNSOUND_ERROR * n : 0);
  return { isShown, count: n, corners, squares, urgency, error: isUnsound ? Infinity : error };
}
