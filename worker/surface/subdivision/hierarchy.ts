import type { Rgba } from '../../colour/rgba';
import type { Detail, Mesh } from '../../document/mesh';
import type { Frame } from '../../mesh/local-frame';
import { topologyOf } from '../../mesh/topology';
import {
  applyPulls,
  blendColour,
  editShape,
  followBoundary,
  frameAt,
  PULLS,
  rangeOf,
  replacements,
} from './edits';
import { Field } from './field';
import type { Limit } from './net';
import { Plan, type Leaf, type Support } from './plan';
import { evaluateSpline, gather, splineWeights } from './regular';
import { ternaryColours, ternaryPositions } from './ternary';

interface Fields {
  positions: Field;
  colours: Field;
  pulls: Field;
}

/** Where to evaluate a leaf along one side. */
export interface Samples {
  parameters: readonly number[];
  weights: Float64Array;
}

export const samplesAt = (parameters: readonly number[]): Samples => ({
  parameters,
  weights: splineWeights(parameters),
});

const gathered = new Float64Array(16);

/** The values on a plan. An update recomputes only the points that an edit reaches. */
export class Hierarchy {
  readonly plan: Plan;
  /** Of each detail, as of the last update. */
  readonly frames = new Map<Detail, Frame>();
  /** From level 0 on. */
  private readonly fields: Fields[];
  private readonly vertexLimits: Limit[];
  private range: [Rgba, Rgba] = rangeOf('srgb');
  private mesh: Mesh | undefined;

  constructor(mesh: Mesh, tags: Float32Array, depth: number) {
    const plan = (this.plan = new Plan(mesh, tags, depth));
    const deepest = mesh.details.reduce((most, { level }) => Math.max(most, level), 0);
    this.fields = [plan.first, ...plan.levels].map(({ shape, colour }) => ({
      positions: new Field(shape.pin.length, 2),
      colours: new Field(colour.pin.length, 4),
      pulls: new Field(colour.pin.length, PULLS * deepest),
    }));
    this.vertexLimits = Array.from(topologyOf(mesh).leaving, (half) => plan.first.shape.limitOf(4 * half));
  }

  /** The mesh must fit the plan. Returns whether anything of its colour may have changed. */
  update(mesh: Mesh): boolean {
    const { plan, fields, mesh: old } = this;
    const isRecoloured =
      mesh.faces !== old?.faces || mesh.details !== old.details || mesh.blending !== old.blending;
    this.mesh = mesh;
    this.range = rangeOf(mesh.blending.space);
    this.frames.clear();
    fields[0].positions.assign(ternaryPositions(mesh, plan.first.shape, this.vertexLimits));
    if (isRecoloured) fields[0].colours.assign(ternaryColours(mesh, plan.first.colour));

    plan.levels.forEach((level, above) => {
      const [parent, { positions, colours, pulls }] = [fields[above], fields[above + 1]];
      const details = mesh.details
        .filter((detail) => detail.level === above + 1)
        .map((detail) => ({ detail, half: plan.halfAt(detail) }));
      positions.follow(parent.positions, level.shapeStencils, () => {
        if (above < plan.depth) followBoundary(mesh, plan, above + 1, positions);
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
          for (const point of points) colours.alter(point).set(colour);
      });
      if (pulls.channels === 0) return;
      pulls.follow(parent.pulls, level.colourStencils, () => {
        for (const { points } of replaced) for (const point of points) pulls.alter(point).fill(0);
        for (const { detail, half } of details) blendColour(mesh, detail, level, half, colours, pulls);
      });
    });
    return isRecoloured;
  }

  hasMoved({ level, shape }: Leaf): boolean {
    return touches(shape, this.fields[level].positions.isChanged);
  }

  isRecoloured({ level, colour }: Leaf): boolean {
    return (
      touches(colour, this.fields[level].colours.isChanged) ||
      touches(colour, this.fields[level].pulls.isChanged)
    );
  }

  /** Writes x and y for each pair of samples, u outermost, every `stride` values from `at` on. */
  positions(
    leaf: Leaf,
    us: Samples,
    vs: Samples,
    out: Float32Array | Float64Array,
    at: number,
    stride: number,
  ): void {
    evaluateSupport(leaf.shape, this.fields[leaf.level].positions, us, vs, out, at, stride);
  }

  /** The same for colour, in the working space. */
  colours(
    leaf: Leaf,
    us: Samples,
    vs: Samples,
    out: Float32Array | Float64Array,
    at: number,
    stride: number,
  ): void {
    const { colours, pulls } = this.fields[leaf.level];
    evaluateSupport(leaf.colour, colours, us, vs, out, at, stride);
    const { channels } = pulls;
    if (channels === 0 || !pointsOf(leaf.colour).some((point) => point >= 0 && pulls.at(point).some(Boolean)))
      return;
    const count = us.parameters.length * vs.parameters.length;
    const local = new Float64Array(channels * count);
    evaluateSupport(leaf.colour, pulls, us, vs, local, 0, channels);
    for (let k = 0; k < count; k++)
      applyPulls(out.subarray(at + stride * k), local.subarray(channels * k, channels * (k + 1)), this.range);
  }
}

const pointsOf = (support: Support): number[] =>
  support.limits ? support.limits.flatMap(({ vertices }) => vertices) : support.controls;

function touches(support: Support, isChanged: Uint8Array): boolean {
  if (support.limits)
    return support.limits.some(({ vertices }) => vertices.some((point) => isChanged[point] === 1));
  for (const point of support.controls) if (point >= 0 && isChanged[point] === 1) return true;
  return false;
}

function evaluateSupport(
  support: Support,
  field: Field,
  us: Samples,
  vs: Samples,
  out: Float32Array | Float64Array,
  at: number,
  stride: number,
): void {
  if (!support.limits) {
    for (let c = 0; c < field.channels; c++) {
      gather(support.controls, field.values, field.channels, c, gathered);
      evaluateSpline(gathered, us.weights, vs.weights, out, at + c, stride);
    }
    return;
  }
  const [a, b, c, d] = support.limits.map((limit) => field.limit(limit));
  for (const u of us.parameters) {
    for (const v of vs.parameters) {
      for (let k = 0; k < field.channels; k++)
        out[at + k] = (1 - v) * (a[k] + u * (b[k] - a[k])) + v * (d[k] + u * (c[k] - d[k]));
      at += stride;
    }
  }
}
