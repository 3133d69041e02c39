import { toSrgbInPlace } from '../../colour/spaces';
import { EMPTY_MESH, type Detail, type Mesh } from '../../document/mesh';
import { boundsOf, growBox, longerSide, type Box } from '../../geometry/box';
import { NONE } from '../../geometry/half-edges';
import { clamp, norm } from '../../geometry/numbers';
import { addressKey } from '../../mesh/addresses';
import { edgeCurve } from '../../mesh/queries';
import { topologyOf } from '../../mesh/topology';
import { STRIDE } from '../patch';
import type { Cell, Seam, Surface } from '../surface';
import { rateFor, type Tile } from '../tessellate';
import { Hierarchy } from './hierarchy';
import type { Samples } from './regular';
import { edgeTags } from './ternary';

const MAX_DEPTH = 6;
/** The depth is lowered until the surface has no more cells than this. */
const MAX_CELLS = 1_200_000;
/** The colour's second difference that the depth allows for: black to white along one edge. */
const FULL_CONTRAST = 1;

const samplesFor = (rate: number): Samples => ({ u: 0, v: 0, step: 1 / rate, count: rate + 1 });

/** What a plan depends on in a detail: where it is, and between which sectors it cuts. */
const planKey = (detail: Detail): string =>
  addressKey(detail) +
  (detail.sectorColours
    ?.map(
      (colour, _, all) =>
        ` ${all.findIndex((other) => String(other) === String(colour))}${colour ? '' : '-'}`,
    )
    .join('') ?? '');

/** A ternary step and then Catmull-Clark, with hierarchical details, drawn at its limit. */
export class SubdivisionSurface implements Surface {
  mesh = EMPTY_MESH;
  /** Every tile's points, in sRGB. A new array means a new layout. */
  points = new Float32Array();
  /** One for each leaf. */
  tiles: Tile[] = [];
  /** Per tile: the update in which it last changed. */
  revisions = new Uint32Array();
  revision = 0;
  private built: Hierarchy | undefined;
  private tags: Float32Array = new Float32Array();
  private zoomed = { zoom: NaN, depth: 0 };
  private readonly folds: { revision: number; isFolded: boolean }[] = [];

  get hierarchy(): Hierarchy {
    if (!this.built) throw new Error('The surface has no mesh yet');
    return this.built;
  }

  update(mesh: Mesh, zoom: number): void {
    // A drag keeps its depth, so that it never waits for a rebuild.
    if (zoom !== this.zoomed.zoom || topologyOf(mesh) !== topologyOf(this.mesh))
      this.zoomed = { zoom, depth: depthFor(mesh, zoom) };
    this.updateAtDepth(mesh, this.zoomed.depth);
  }

  updateAtDepth(mesh: Mesh, depth: number): void {
    const old = this.mesh;
    const isRetagged =
      mesh.faces !== old.faces ||
      mesh.edges.some(
        (edge, i) => edge.sharpness !== old.edges[i]?.sharpness || edge.isHard !== old.edges[i]?.isHard,
      );
    const tags = isRetagged ? edgeTags(mesh) : this.tags;
    const fitsPlan =
      this.built?.plan.depth === depth &&
      topologyOf(mesh) === topologyOf(old) &&
      (!isRetagged || tags.every((tag, i) => tag === this.tags[i])) &&
      (mesh.details === old.details || mesh.details.map(planKey).join() === old.details.map(planKey).join());
    if (!fitsPlan) this.layOut(new Hierarchy(mesh, tags, depth));
    this.mesh = mesh;
    this.tags = tags;
    this.revision++;

    const { hierarchy, points } = this;
    const { space } = mesh.blending;
    const { leaves } = hierarchy.plan;
    const { moved, recoloured } = hierarchy.update(mesh);
    for (const k of moved) {
      const samples = samplesFor(leaves[k].rate);
      hierarchy.positions(leaves[k], samples, points, this.tiles[k].offset, STRIDE);
      this.revisions[k] = this.revision;
    }
    for (const k of recoloured) {
      const { offset, rate } = this.tiles[k];
      const samples = samplesFor(rate);
      hierarchy.colours(leaves[k], samples, points, offset + 2, STRIDE);
      this.revisions[k] = this.revision;
      if (space !== 'srgb')
        for (let i = 0; i < (rate + 1) ** 2; i++) toSrgbInPlace(space, points, offset + STRIDE * i + 2);
    }
  }

  /** Position, and colour in the working space, at a point of a corner's grid. */
  evaluate(corner: number, s: number, t: number, out: Float64Array): void {
    const { hierarchy } = this;
    const { level, quad, u, v } = hierarchy.plan.locate(corner, s, t);
    const leaf = hierarchy.plan.levels[level - 1].leaves[quad];
    if (!leaf) return;
    const sample = { u, v, step: 0, count: 1 };
    hierarchy.positions(leaf, sample, out, 0, STRIDE);
    hierarchy.colours(leaf, sample, out, 2, STRIDE);
  }

  bounds(): Box {
    const { points } = this;
    const corners = boundsOf(
      this.tiles.map(({ offset, rate }) =>
        [0, rate, rate * (rate + 1), rate * (rate + 2)].flatMap((k) => [
          points[offset + STRIDE * k],
          points[offset + STRIDE * k + 1],
        ]),
      ),
    );
    return growBox(corners, 0.02 * longerSide(corners));
  }

  seams(): Seam[] {
    const { leaves, levels } = this.hierarchy.plan;
    const seams: Seam[] = [];
    leaves.forEach(({ level, quad, rate }, k) => {
      const { shape, colour } = levels[level - 1];
      for (let side = 0; side < 4; side++) {
        if (colour.twinOf[4 * quad + side] !== NONE) continue;
        const [start, step] = [
          [0, rate + 1],
          [rate * (rate + 1), 1],
          [rate * (rate + 2), -rate - 1],
          [rate, -1],
        ][side];
        const points: number[] = [];
        for (let i = 0; i <= rate; i++)
          for (let c = 0; c < STRIDE; c++)
            points.push(this.points[this.tiles[k].offset + STRIDE * (start + i * step) + c]);
        const isOutline = shape.twinOf[4 * quad + side] === NONE;
        // A hard edge has two sides, which run opposite ways. One is enough.
        const end = STRIDE * rate;
        if (isOutline || points[end] - points[0] + 0.37 * (points[end + 1] - points[1]) > 0)
          seams.push({ points, isOutline });
      }
    });
    return seams;
  }

  foldedFaces(): number[] {
    const faces = new Set<number>();
    this.hierarchy.plan.leaves.forEach(({ face }, k) => {
      if (this.folds[k]?.revision !== this.revisions[k])
        this.folds[k] = { revision: this.revisions[k], isFolded: turnsOver(this.tiles[k]) };
      if (this.folds[k].isFolded) faces.add(face);
    });
    return [...faces];
  }

  cells(): Cell[] {
    return Array.from(topologyOf(this.mesh).faceOf, (_, corner) => ({
      isTriangle: false,
      resolution: 1,
      evaluate: (u: number, v: number, out: Float64Array): void => {
        this.evaluate(corner, u, v, out);
        toSrgbInPlace(this.mesh.blending.space, out, 2);
      },
    }));
  }

  private layOut(hierarchy: Hierarchy): void {
    const { leaves } = hierarchy.plan;
    const sizeOf = (rate: number): number => STRIDE * (rate + 1) * (rate + 1);
    const points = new Float32Array(leaves.reduce((sum, { rate }) => sum + sizeOf(rate), 0));
    let end = 0;
    this.tiles = leaves.map(({ rate }) => ({
      points,
      offset: (end += sizeOf(rate)) - sizeOf(rate),
      rate,
      isTriangle: false,
    }));
    this.points = points;
    this.revisions = new Uint32Array(leaves.length);
    this.built = hierarchy;
  }
}

/** At depth d an edge is cut 3 times 2 to the d times. */
function depthFor(mesh: Mesh, zoom: number): number {
  let rate = 1;
  for (const edge of mesh.edges) {
    const c = edgeCurve(mesh, edge);
    const bend = Math.max(
      norm(c[0] - 2 * c[2] + c[4], c[1] - 2 * c[3] + c[5]),
      norm(c[2] - 2 * c[4] + c[6], c[3] - 2 * c[5] + c[7]),
    );
    rate = Math.max(rate, rateFor(longerSide(boundsOf([c])) * zoom, bend * zoom, FULL_CONTRAST));
  }
  const affordable = Math.floor(Math.log2(MAX_CELLS / (9 * topologyOf(mesh).faceOf.length)) / 2) + 1;
  return clamp(Math.min(Math.max(2, Math.ceil(Math.log2(rate / 3))), affordable), 1, MAX_DEPTH);
}

/** Whether a cell's diagonals cross the wrong way, by more than rounding. */
function turnsOver({ points, offset, rate }: Tile): boolean {
  const row = STRIDE * (rate + 1);
  for (let i = 0; i < rate; i++) {
    for (let at = offset + i * row, j = 0; j < rate; j++, at += STRIDE) {
      const [ax, ay] = [
        points[at + row + STRIDE] - points[at],
        points[at + row + STRIDE + 1] - points[at + 1],
      ];
      const [bx, by] = [
        points[at + STRIDE] - points[at + row],
        points[at + STRIDE + 1] - points[at + row + 1],
      ];
      if (ax * by - ay * bx < -0.01 * (ax * ax + ay * ay + bx * bx + by * by)) return true;
    }
  }
  return false;
}
