import type { Rgba } from '../../colour/rgba';
import type { Detail, Mesh } from '../../document/mesh';
import { facesTouched } from '../../mesh/change';
import type { Frame } from '../../mesh/local-frame';
import { boundaryBends, followBoundary } from './boundary';
import { applyPulls, blendColour, editShape, frameAt, PULLS, rangeOf, replacements } from './edits';
import { evaluateLeaf } from './evaluate-leaf';
import { Field } from './field';
import type { Leaf } from './level';
import { RefinementPlan } from './plan';
import type { Readers } from './readers';
import { evaluateOpaque, type Samples } from './spline';
import { SPLINE_POINTS, type Supports } from './supports';
import { placeTernary, ternaryColours, type EdgeTags } from './ternary';

interface Fields {
  positions: Field;
  colours: Field;
  pulls: Field;
}

let localPulls = new Float64Array();

/** The values on a plan. An update recomputes only the points that an edit reaches. */
export class Hierarchy {
  readonly plan: RefinementPlan;
  /** Of each detail, as of the last update. */
  readonly frames = new Map<Detail, Frame>();
  /** From level 0 on. */
  private readonly fields: Fields[];

  private range: [Rgba, Rgba] = rangeOf('srgb');
  private mesh: Mesh | undefined;
  private readonly readers: { shape?: Readers[]; colour?: Readers[] } = {};

  constructor(mesh: Mesh, tags: EdgeTags, depth: number) {
    const plan = (this.plan = new RefinementPlan(mesh, tags, depth));
    const edited = [...new Set(mesh.details.map(({ level }) => level))];
    this.fields = [plan.first, ...plan.levels].map(({ shape, colour }, number) => ({
      positions: new Field(shape.pin.length, 2),
      colours: new Field(colour.pin.length, 4),
      pulls: new Field(colour.pin.length, PULLS * edited.filter((level) => level <= number).length),
    }));
  }

  /** The mesh must fit the plan. Says of each leaf what has changed. */
  update(mesh: Mesh): { isMoved: Uint8Array; isRecoloured: Uint8Array } {
    const { plan, fields, mesh: old } = this;
    const isRecoloured =
      mesh.faces !== old?.faces || mesh.details !== old.details || mesh.blending !== old.blending;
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
      const [parent, { positions, colours, pulls }] = [fields[above], fields[above + 1]];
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
      if (!isRecoloured) return;
      const replaced = details.flatMap(({ detail, half }) => replacements(mesh, detail, level, half));
      colours.follow(parent.colours, level.colourStencils, () => {
        for (const { points, colour } of replaced)
          for (const point of points) colour.forEach((value, c) => colours.set(point, c, value));
      });
      if (pulls.channels === 0) return;
      pulls.follow(parent.pulls, level.colourStencils, () => {
        for (const point of replaced.flatMap(({ points }) => points))
          for (let c = 0; c < pulls.channels; c++) pulls.set(point, c, 0);
        for (const { detail, half } of details) blendColour(mesh, detail, level, half, colours, pulls);
      });
    });
    if (old?.blending.space !== mesh.blending.space) {
      const all = new Uint8Array(plan.leaves.length).fill(1);
      return { isMoved: all, isRecoloured: all };
    }
    return {
      isMoved: this.leavesReading('shape', ['positions']),
      isRecoloured: isRecoloured
        ? this.leavesReading('colour', ['colours', 'pulls'])
        : new Uint8Array(plan.leaves.length),
    };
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
    const { colours, pulls } = this.fields[leaf.level];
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
    for (let k = 0; k < count; k++)
      applyPulls(out, at + stride * k, localPulls, channels * k, channels * (k + 1), this.range);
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

function isZeroOn(supports: Supports, quad: number, field: Field): boolean {
  let isZero = true;
  supports.forEachPoint(quad, (point) => (isZero &&= field.isZeroAt(point)));
  return isZero;
}
