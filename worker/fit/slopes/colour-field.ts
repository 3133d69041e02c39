import Flatbush from 'flatbush';
import type { Rgba } from '../../colour/rgba';
import type { Mesh } from '../../document/mesh';
import { faceSampler, type FacePart } from '../../surface/face-sampler';
import { COLOUR, STRIDE } from '../../surface/patch';

/** Cuts along a face's side. A cubic from black to white is then followed to 0.75 / 24² of its range: a third of a level. */
const CUTS = 24;
/** Places are kept this share inside a part: a polygon's coordinates are undefined on its very rim. */
const HAIR = 1e-6;
/** The triangles whose boxes are nearest to a place hold it, if any does. */
const CANDIDATES = 12;

/** The colour that some faces of a mesh show at any place, in its working space. It looks them up in fine triangles. */
export class ColourField {
  private readonly points: number[] = [];
  /** Three places in `points`, and the face, for each triangle. */
  private readonly triangles: [a: number, b: number, c: number, face: number][] = [];
  private readonly index: Flatbush;

  constructor(mesh: Mesh, faces: Iterable<number>) {
    const partsOf = faceSampler()(mesh);
    for (const face of faces) {
      const parts = partsOf(face);
      for (const part of parts) this.add(part, face, parts.length > 1 && !part.isTriangle ? CUTS / 2 : CUTS);
    }
    const { points } = this;
    this.index = new Flatbush(this.triangles.length);
    for (const [a, b, c] of this.triangles)
      this.index.add(
        Math.min(points[a], points[b], points[c]),
        Math.min(points[a + 1], points[b + 1], points[c + 1]),
        Math.max(points[a], points[b], points[c]),
        Math.max(points[a + 1], points[b + 1], points[c + 1]),
      );
    this.index.finish();
  }

  /** Off the faces, it is the colour of about the nearest place on them. With `within`, only that face counts. */
  at(x: number, y: number, within?: number): { colour: Rgba; face: number } {
    const { points, triangles } = this;
    const accepts = within === undefined ? undefined : (k: number): boolean => triangles[k][3] === within;
    const hits = this.index.search(x, y, x, y, accepts);
    let best = { triangle: triangles[0], shares: [1, 0, 0], inside: -Infinity };
    for (const k of hits.length > 0 ? hits : this.index.neighbors(x, y, CANDIDATES, Infinity, accepts)) {
      const [a, b, c] = triangles[k];
      const areaOf = (p: number, q: number): number =>
        (points[p] - x) * (points[q + 1] - y) - (points[p + 1] - y) * (points[q] - x);
      const areas = [areaOf(b, c), areaOf(c, a), areaOf(a, b)];
      const shares = areas.map((area) => area / (areas[0] + areas[1] + areas[2]));
      const inside = Math.min(...shares);
      if (inside > best.inside) best = { triangle: triangles[k], shares, inside };
    }
    const weights = best.shares.map((share) => Math.max(0, share));
    const total = weights[0] + weights[1] + weights[2];
    const channel = (c: number): number =>
      weights.reduce((sum, weight, k) => sum + weight * points[best.triangle[k] + COLOUR + c], 0) / total;
    return { colour: [channel(0), channel(1), channel(2), channel(3)], face: best.triangle[3] };
  }

  private add(part: FacePart, face: number, cuts: number): void {
    const value = new Float64Array(STRIDE);
    const inset = (k: number): number => HAIR + ((1 - 3 * HAIR) * k) / cuts;
    let last: number[] = [];
    for (let j = 0; j <= cuts; j++) {
      const row: number[] = [];
      for (let i = 0; i <= (part.isTriangle ? cuts - j : cuts); i++) {
        part.evaluate(inset(i), inset(j), value);
        row.push(this.points.push(...value) - STRIDE);
        if (j > 0 && i + 1 < last.length) this.triangles.push([last[i], last[i + 1], row[i], face]);
        if (j > 0 && i > 0) this.triangles.push([last[i], row[i], row[i - 1], face]);
      }
      last = row;
    }
  }
}
