import { toSrgbInPlace } from '../../colour/spaces';
import { EMPTY_MESH, type Detail, type Mesh } from '../../document/mesh';
import { boundsOf, growBox, longerSide, type Box } from '../../geometry/box';
import { NONE } from '../../geometry/half-edges';
import { clamp, norm } from '../../geometry/numbers';
import { addressKey } from '../../mesh/addresses';
import { edgeCurve } from '../../mesh/queries';
import { topologyOf } from '../../mesh/topology';
import { COLOUR, STRIDE } from '../patch';
import type { Cell, Seam, Surface } from '../surface';
import { rateFor, type Tile } from '../tessellate';
import { Hierarchy } from './hierarchy';
import type { Samples } from './spline';
import { edgeTags, sameTags, type EdgeTags } from './ternary';

/** At level 1 the quads round an irregular vertex are a sixth of an edge wide, which shows even on a small mesh. */
const MIN_DEPTH = 2;
/** An edge is then cut 192 times, which is past the most that a patch gets. */
const MAX_DEPTH = 6;
/** The depth is lowered until the surface has no more cells than this: about 40 MB of points. */
const MAX_CELLS = 1_200_000;
/** The colour's second difference that the depth allows for: black to white along one edge. */
const FULL_CONTRAST = 1;
/** Bounds are taken round the tiles' corners. Between those, the surface bulges by less than this share of its size. */
const BULGE = 0.02;
/** A direction, (1, this), to which no edge of a regular drawing is square. */
const OBLIQUE = 0.37;
/** A cell's area, as a share of its squared diagonals, below which it is a fold and not rounding. */
const FOLD_AREA = -0.01;

const samplesByRate: Samples[] = [];
const samplesFor = (rate: number): Samples =>
  (samplesByRate[rate] ??= { u: 0, v: 0, step: 1 / rate, count: rate + 1 });

/** The places of a tile's four corners among its points, in the order of its quad's. */
const cornersOf = (rate: number): number[] => [0, rate * (rate + 1), rate * (rate + 2), rate];

/** What a plan depends on in a detail: where it is, whether it is round, and which of its sectors have the same colour, or none. */
function planKey(detail: Detail): string {
  const colours = detail.sectorColours?.map(String) ?? [];
  const pattern = colours.map((colour, k) => (detail.sectorColours?.[k] ? colours.indexOf(colour) : '-'));
  return [addressKey(detail), detail.isRound, ...pattern].join(' ');
}

/**
 * A ternary step and then Catmull-Clark (Lieng et al. 2017, section 4.3), with details at finer levels
 * (Verstraaten and Kosinka 2018), drawn at its limit. An edit redoes only the stages that it touches:
 *
 *     RefinementPlan    which quads exist, and their stencils    when topology, tags or details' places change
 *     Hierarchy         positions and colours of their points    those that the edit reaches
 *     tiles             the leaves, sampled                      those that read a changed point
 */
export class SubdivisionSurface implements Surface {
  mesh = EMPTY_MESH;
  /** Every tile's points, one tile after another: STRIDE numbers each, with colour in sRGB. A new array means a new layout. */
  points = new Float32Array();
  /** One for each leaf. */
  tiles: Tile[] = [];
  /** Per tile: the update in which it last changed. */
  revisions = new Uint32Array();
  revision = 0;
  private built: Hierarchy | undefined;
  private tags: EdgeTags | undefined;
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
    const tags = this.tags && !mayRetag(this.mesh, mesh) ? this.tags : edgeTags(mesh);
    if (!this.planFits(mesh, tags, depth)) this.layOut(new Hierarchy(mesh, tags, depth));
    this.mesh = mesh;
    this.tags = tags;
    this.revision++;

    const { isMoved, isRecoloured } = this.hierarchy.update(mesh);
    for (let k = 0; k < isMoved.length; k++)
      if (isMoved[k] || isRecoloured[k]) this.sample(k, isMoved[k] > 0, isRecoloured[k] > 0);
  }

  /** Position, and colour in the working space, at a point of a corner's grid. */
  evaluate(corner: number, s: number, t: number, out: Float64Array): void {
    const { hierarchy } = this;
    const { level, quad, u, v } = hierarchy.plan.grids.locate(corner, s, t);
    const leaf = hierarchy.plan.levels[level - 1].leaves[quad];
    if (!leaf) return;
    const sample = { u, v, step: 0, count: 1 };
    hierarchy.positions(leaf, sample, out, 0, STRIDE);
    hierarchy.colours(leaf, sample, out, COLOUR, STRIDE);
  }

  bounds(): Box {
    const { points } = this;
    const placesOf = ({ offset, rate }: Tile): number[] =>
      cornersOf(rate).flatMap((k) => [points[offset + STRIDE * k], points[offset + STRIDE * k + 1]]);
    const corners = boundsOf(this.tiles.map(placesOf));
    return growBox(corners, BULGE * longerSide(corners));
  }

  seams(): Seam[] {
    const { leaves, levels } = this.hierarchy.plan;
    const seams: Seam[] = [];
    leaves.forEach(({ level, quad, rate }, k) => {
      const { shape, colour } = levels[level - 1];
      for (let side = 0; side < 4; side++) {
        if (colour.twinOf[4 * quad + side] !== NONE) continue;
        const points = pointsAlong(this.tiles[k], side);
        const isOutline = shape.twinOf[4 * quad + side] === NONE;
        // A hard edge has two sides, which run opposite ways. One is enough.
        const end = STRIDE * rate;
        if (isOutline || points[end] - points[0] + OBLIQUE * (points[end + 1] - points[1]) > 0)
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
        toSrgbInPlace(this.mesh.blending.space, out, COLOUR);
      },
    }));
  }

  /** Brings a tile up to date with its leaf. */
  private sample(index: number, isMoved: boolean, isRecoloured: boolean): void {
    const { hierarchy, points } = this;
    const { space } = this.mesh.blending;
    const leaf = hierarchy.plan.leaves[index];
    const { offset, rate } = this.tiles[index];
    const samples = samplesFor(rate);
    this.revisions[index] = this.revision;
    if (isMoved) hierarchy.positions(leaf, samples, points, offset, STRIDE);
    if (!isRecoloured) return;
    hierarchy.colours(leaf, samples, points, offset + COLOUR, STRIDE);
    if (space !== 'srgb')
      for (let i = 0; i < (rate + 1) ** 2; i++) toSrgbInPlace(space, points, offset + STRIDE * i + COLOUR);
  }

  private planFits(mesh: Mesh, tags: EdgeTags, depth: number): boolean {
    const old = this.mesh;
    return (
      this.built?.plan.depth === depth &&
      topologyOf(mesh) === topologyOf(old) &&
      this.tags !== undefined &&
      (tags === this.tags || sameTags(tags, this.tags)) &&
      (mesh.details === old.details || mesh.details.map(planKey).join() === old.details.map(planKey).join())
    );
  }

  private layOut(hierarchy: Hierarchy): void {
    const { leaves } = hierarchy.plan;
    const sizeOf = (rate: number): number => STRIDE * (rate + 1) * (rate + 1);
    const points = new Float32Array(leaves.reduce((sum, { rate }) => sum + sizeOf(rate), 0));
    let end = 0;
    this.tiles = leaves.map(({ rate }) => {
      const offset = end;
      end += sizeOf(rate);
      return { points, offset, rate, isTriangle: false };
    });
    this.points = points;
    this.revisions = new Uint32Array(leaves.length);
    this.built = hierarchy;
  }
}

/** Whether an edit has touched what tags are made from: the corners' colours, or the kinds of edges. */
const mayRetag = (old: Mesh, mesh: Mesh): boolean =>
  mesh.faces !== old.faces ||
  mesh.edges.some(
    (edge, i) => edge.sharpness !== old.edges[i]?.sharpness || edge.isHard !== old.edges[i]?.isHard,
  );

function pointsAlong({ points, offset, rate }: Tile, side: number): number[] {
  const corners = cornersOf(rate);
  const step = (corners[(side + 1) % 4] - corners[side]) / rate;
  const values: number[] = [];
  for (let i = 0; i <= rate; i++)
    for (let c = 0; c < STRIDE; c++) values.push(points[offset + STRIDE * (corners[side] + i * step) + c]);
  return values;
}

/** At depth d an edge is cut 3 x 2ᵈ times. That must be as fine as the most demanding edge would be in a patch. */
function depthFor(mesh: Mesh, zoom: number): number {
  let rate = 1;
  for (const edge of mesh.edges) {
    const c = edgeCurve(mesh, edge);
    // The curve's larger second difference.
    const bend = Math.max(
      norm(c[0] - 2 * c[2] + c[4], c[1] - 2 * c[3] + c[5]),
      norm(c[2] - 2 * c[4] + c[6], c[3] - 2 * c[5] + c[7]),
    );
    rate = Math.max(rate, rateFor(longerSide(boundsOf([c])) * zoom, bend * zoom, FULL_CONTRAST));
  }
  const wanted = Math.max(MIN_DEPTH, Math.ceil(Math.log2(rate / 3)));
  // Each corner has 9 cells at depth 1, and four times as many at each further depth.
  const affordable = Math.floor(Math.log2(MAX_CELLS / (9 * topologyOf(mesh).faceOf.length)) / 2) + 1;
  return clamp(Math.min(wanted, affordable), 1, MAX_DEPTH);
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
      if (ax * by - ay * bx < FOLD_AREA * (ax * ax + ay * ay + bx * bx + by * by)) return true;
    }
  }
  return false;
}
