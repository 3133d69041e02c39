import type { Rgba } from '../../colour/rgba';
import { EMPTY_MESH, type Detail, type Mesh } from '../../document/mesh';
import { facesTouched } from '../../mesh/change';
import { transformPoint } from '../../geometry/matrix';
import type { Frame } from '../../mesh/local-frame';
import { boundaryBends, followBoundary } from './boundary';
import { applyPulls, blendColour, editShape, frameAt, PULLS, rangeOf, replacements } from './edits';
import { evaluateLeaf } from './evaluate-leaf';
import { Field } from './field';
import type { Leaf, Level } from './level';
import type { Limit } from './net';
import { RefinementPlan } from './plan';
import type { Readers } from './readers';
import { evaluateOpaque, type Samples } from './spline';
import { placeSpot, roundAmong, roundness, SPOT, type PlacedDetail } from './spots';
import { SPLINE_POINTS, type Supports } from './supports';
import { placeTernary, ternaryColours, type EdgeTags } from './ternary';

interface Fields {
  positions: Field;
  colours: Field;
  pulls: Field;
  /** Without channels unless the mesh has round spots. */
  spots: Field;
}

let localPulls = new Float64Array();
let localSpots = new Float64Array();

/** The values on a plan. An update recomputes only the points that an edit reaches. */
export class Hierarchy {
  readonly plan: RefinementPlan;
  /** Of each detail, as of the last update. */
  readonly frames = new Map<Detail, Frame>();
  /** From level 0 on. */
  private readonly fields: Fields[];

  private readonly hasSpots: boolean;
  private range: [Rgba, Rgba] = rangeOf('srgb');
  private mesh: Mesh | undefined;
  private readonly readers: { shape?: Readers[]; colour?: Readers[] } = {};

  constructor(mesh: Mesh, tags: EdgeTags, depth: number) {
    const plan = (this.plan = new RefinementPlan(mesh, tags, depth));
    const edited = [...new Set(mesh.details.map(({ level }) => level))];
    this.hasSpots = mesh.details.some(({ isRound }) => isRound);
    const editedBy = (number: number): number => edited.filter((level) => level <= number).length;
    this.fields = [plan.first, ...plan.levels].map(({ shape, colour }, number) => ({
      positions: new Field(shape.pin.length, 2),
      colours: new Field(colour.pin.length, 4),
      pulls: new Field(colour.pin.length, PULLS * editedBy(number)),
      spots: new Field(colour.pin.length, this.hasSpots ? SPOT * editedBy(number) : 0),
    }));
  }

  /** The mesh must fit the plan. Says of each leaf what has changed. */
  update(mesh: Mesh): { isMoved: Uint8Array; isRecoloured: Uint8Array } {
    const { plan, fields, mesh: old } = this;
    // A round spot's colour depends on where things lie.
    const isRecoloured =
      this.hasSpots ||
      mesh.faces !== old?.faces ||
      mesh.details !== old.details ||
      mesh.blending !== old.blending;
    this.mesh = mesh;
    this.range = rangeOf(mesh.blending.space);
    this.frames.clear();
    const moved = old ? facesTouched(old, mesh) : mesh.faces.keys();
    const first = fields[0].positions.values.slice();
    placeTernary(mesh, plan.first.shape, moved, first);
    fields[0].positions.assign(first);
    if (isRecoloured) fields[0].colours.assign(ternaryColours(mesh, plan.first.colour));

    const bends = boundaryBends(mesh, plan.boundaries[0]);
    plan.levels.forEach((level, above) => {
      const [parent, { positions }] = [fields[above], fields[above + 1]];
      const details = mesh.details
        .filter((detail) => detail.level === above + 1)
        .map((detail) => ({ detail, half: plan.grids.halfAt(detail) }));
      positions.follow(parent.positions, level.shapeStencils, () => {
        if (above < plan.depth) followBoundary(plan.boundaries[above], bends, above + 1, positions);
        for (const { detail, half } of details) {
          const frame = frameAt(level, half, positions);
          this.frames.set(detail, frame);
          editShape(detail, level, half, frame, positions);
        }
      });
      if (isRecoloured) this.colourLevel(mesh, level, details, parent, fields[above + 1]);
    });
    if (old?.blending.space !== mesh.blending.space || (this.hasSpots && changesSpots(old, mesh))) {
      const all = new Uint8Array(plan.leaves.length).fill(1);
      return { isMoved: all, isRecoloured: all };
    }
    const isMoved = this.leavesReading('shape', ['positions']);
    if (!isRecoloured) return { isMoved, isRecoloured: new Uint8Array(plan.leaves.length) };
    const reading = this.leavesReading('colour', ['colours', 'pulls', 'spots']);
    return { isMoved, isRecoloured: this.hasSpots ? reading.map((flag, k) => flag | isMoved[k]) : reading };
  }

  /** Writes x and y for each sample, u outermost, every `stride` values from `at` on. */
  positions(
    leaf: Leaf,
    samples: Samples,
    out: Float32Array | Float64Array,
    at: number,
    stride: number,
  ): void {
    evaluateLeaf(
      this.plan.levels[leaf.level - 1].shapeSupports,
      leaf.quad,
      this.fields[leaf.level].positions,
      samples,
      out,
      at,
      stride,
    );
  }

  /** The same for colour, in the working space. */
  colours(leaf: Leaf, samples: Samples, out: Float32Array | Float64Array, at: number, stride: number): void {
    const { colours, pulls, spots } = this.fields[leaf.level];
    const supports = this.plan.levels[leaf.level - 1].colourSupports;
    const isDone =
      supports.isSpline[leaf.quad] &&
      evaluateOpaque(supports.controls, SPLINE_POINTS * leaf.quad, colours.values, samples, out, at, stride);
    if (!isDone) evaluateLeaf(supports, leaf.quad, colours, samples, out, at, stride);
    const { channels } = pulls;
    if (channels === 0 || isZeroOn(supports, leaf.quad, pulls)) return;
    const count = samples.count ** 2;
    if (localPulls.length < channels * count) localPulls = new Float64Array(channels * count);
    evaluateLeaf(supports, leaf.quad, pulls, samples, localPulls, 0, channels);
    if (this.hasSpots && !isZeroOn(supports, leaf.quad, spots)) {
      // Each sample's place, and then its spots.
      const width = 2 + spots.channels;
      if (localSpots.length < width * count) localSpots = new Float64Array(width * count);
      this.positions(leaf, samples, localSpots, 0, width);
      evaluateLeaf(supports, leaf.quad, spots, samples, localSpots, 2, width);
      for (let k = 0; k < count; k++)
        this.roundOff(localPulls, channels * k, localSpots, width * k, channels / PULLS);
    }
    for (let k = 0; k < count; k++)
      applyPulls(out, at + stride * k, localPulls, channels * k, channels * (k + 1), this.range);
  }

  private colourLevel(
    mesh: Mesh,
    level: Level,
    details: readonly PlacedDetail[],
    parent: Fields,
    { positions, colours, pulls, spots }: Fields,
  ): void {
    const round = roundAmong(details, level);
    const replaced = details.flatMap(({ detail, half }) =>
      round.has(detail) ? [] : replacements(mesh, detail, level, half),
    );
    const clearReplaced = (field: Field): void => {
      for (const point of replaced.flatMap(({ points }) => points))
        for (let c = 0; c < field.channels; c++) field.set(point, c, 0);
    };
    colours.follow(parent.colours, level.colourStencils, () => {
      for (const { points, colour } of replaced)
        for (const point of points) colour.forEach((value, c) => colours.set(point, c, value));
    });
    if (pulls.channels === 0) return;
    if (this.hasSpots)
      spots.follow(parent.spots, level.colourStencils, () => {
        clearReplaced(spots);
        for (const { detail, half } of details)
          if (round.has(detail)) placeSpot(mesh, level, half, positions, spots);
      });
    const coarser = pulls.channels / PULLS - 1;
    pulls.follow(parent.pulls, level.colourStencils, () => {
      clearReplaced(pulls);
      for (const placed of details) {
        const coarserAt = (limit: Limit): number[] => {
          const [colour, pulled] = [colours.limit(limit), pulls.limit(limit)];
          if (this.hasSpots) {
            const place = positions.limit(level.shape.limitOf(placed.half));
            this.roundOff(pulled, 0, [...place, ...spots.limit(limit)], 0, coarser);
          }
          applyPulls(colour, 0, pulled, 0, PULLS * coarser, this.range);
          return colour;
        };
        blendColour(mesh, placed, round.has(placed.detail), level, coarserAt, pulls);
      }
    });
  }

  /** Gives the first levels' pulls the shape of their round spots. `spots` has a place at `from`, and then their channels. */
  private roundOff(
    pulls: Record<number, number>,
    at: number,
    spots: ArrayLike<number>,
    from: number,
    levels: number,
  ): void {
    const { placement, blending } = this.mesh ?? EMPTY_MESH;
    const place = transformPoint(placement, spots[from], spots[from + 1]);
    const peak = blending.detailColour === 'blend' ? blending.peak : 0;
    for (let level = 0; level < levels; level++) {
      const factor = roundness(spots, from + 2 + SPOT * level, place, peak);
      for (let c = 0; c < PULLS; c++) pulls[at + PULLS * level + c] *= factor;
    }
  }

  /** Per leaf: whether it reads a changed point of some fields. */
  private leavesReading(part: 'shape' | 'colour', names: readonly (keyof Fields)[]): Uint8Array {
    const isReading = new Uint8Array(this.plan.leaves.length);
    const readers = (this.readers[part] ??= this.plan.leafReaders(part));
    readers.forEach((ofLevel, above) => {
      for (const name of names) ofLevel.mark(this.fields[above + 1][name].changed ?? [], isReading);
    });
    return isReading;
  }
}

/** These shape every round spot, and are in no field. */
const changesSpots = (old: Mesh, { placement, blending }: Mesh): boolean =>
  old.placement.some((value, k) => value !== placement[k]) ||
  old.blending.peak !== blending.peak ||
  old.blending.detailColour !== blending.detailColour;

function isZeroOn(supports: Supports, quad: number, field: Field): boolean {
  let isZero = true;
  supports.forEachPoint(quad, (point) => (isZero &&= field.isZeroAt(point)));
  return isZero;
}
