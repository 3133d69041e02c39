/** Covers a picture with triangles of linear colour, smaller wherever it bends. */
import type { Rgba } from '../colour/rgba';
import { EdgeInserter } from '../geometry/arrangement';
import { Delaunay, FRAME_VERTICES } from '../geometry/delaunay';
import { nextEdge, previousEdge, triangleOf } from '../geometry/half-edges';
import { clamp, norm } from '../geometry/numbers';
import { ringOf, type Ring } from '../geometry/polygon';
import { TriangleScanner } from '../raster/scanner';
import { fitPlane, type Fit, type Subject } from './fit-plane';

const MAX_ROUNDS = 40;
/** In pixels: shorter edges are not split. */
const MIN_EDGE = 2.5;

const SWEEPS = 6;
/** In levels: neighbours that disagree this much at a corner have an edge between them, marked or not. */
const MAX_STEP = 40;

export interface Triangle {
  /** In pixels. */
  ring: Ring;
  colours: Rgba[];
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
        this.inserter.add(this.mesh.vertexOfGiven[first + i - 1], this.mesh.vertexOfGiven[first + i], k + 1);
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
        .map(({ edge }) => [mesh.vertexOf[edge], mesh.vertexOf[nextEdge(edge)]]);
      if (bad.length === 0 || round === MAX_ROUNDS) return shown.length;
      for (const [a, b] of bad) this.inserter.split(a, b);
    }
  }

  isWithin(tolerance: number): boolean {
    return this.shownTriangles().every((first) => this.fitOf(first).error <= tolerance);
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
    const { weight, twinOf } = this.mesh;
    const left = new Set(shown);
    return shown.flatMap((start) => {
      const region = left.delete(start) ? [start] : [];
      for (const first of region) {
        for (const half of [first, first + 1, first + 2])
          if (weight[half] === 0 && left.delete(3 * triangleOf(twinOf[half])))
            region.push(3 * triangleOf(twinOf[half]));
      }
      return region;
    });
  }

  /** Least squares, by Gauss-Seidel sweeps. For each half-edge: RGBA at its start, from 0 to 255. */
  private cornerValues(shown: readonly number[]): Float64Array {
    const { halfCount } = this.mesh;
    const [wishes, values] = [new Float64Array(4 * halfCount), new Float64Array(4 * halfCount)];
    const weights = new Float64Array(halfCount / 3);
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
    const { weight, twinOf } = this.mesh;
    const fan = [start];
    for (const half of fan) {
      const sides = [
        weight[half] === 0 ? nextEdge(twinOf[half]) : start,
        weight[previousEdge(half)] === 0 ? twinOf[previousEdge(half)] : start,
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
    const { vertexOf, halfCount } = this.mesh;
    const shown: number[] = [];
    for (let first = 0; first < halfCount; first += 3) {
      if (
        Math.min(vertexOf[first], vertexOf[first + 1], vertexOf[first + 2]) >= FRAME_VERTICES &&
        this.fitOf(first).isShown
      )
        shown.push(first);
    }
    return shown;
  }

  private ringOf(first: number): Ring {
    const { vertexOf, points } = this.mesh;
    return [0, 1, 2].flatMap((k) => [points[2 * vertexOf[first + k]], points[2 * vertexOf[first + k] + 1]]);
  }

  private lengthOf(edge: number): number {
    const { vertexOf, points } = this.mesh;
    const [a, b] = [2 * vertexOf[edge], 2 * vertexOf[nextEdge(edge)]];
    return norm(points[b] - points[a], points[b + 1] - points[a + 1]);
  }

  private fitOf(first: number): Fit {
    const { vertexOf } = this.mesh;
    const key = `${vertexOf[first]} ${vertexOf[first + 1]} ${vertexOf[first + 2]}`;
    let fit = this.fits.get(key);
    if (!fit) this.fits.set(key, (fit = fitPlane(this.subject, this.scanner, this.ringOf(first))));
    return fit;
  }
}
