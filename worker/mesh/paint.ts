/** Painting on the colour grids of quads. Places are in the mesh's coordinates. */
import type { Rgba } from '../colour/rgba';
import { traitsOf } from '../document/interpolants';
import { countFaceSamples, countSamples, type ColourGrid, type Mesh } from '../document/mesh';
import { checkSampleCount } from '../document/mesh-checks';
import { boundsOf, growBox, type Box } from '../geometry/box';
import type { Point } from '../geometry/matrix';
import { clamp, norm, smoothstep } from '../geometry/numbers';
import { distanceToSegment } from '../geometry/polygon';
import { LIMITS } from '../limits';
import { cellFor, refined, resolutionFor, spanOf, touches } from './brush-resolution';
import { resampled } from './colour-grid';
import { SampleFinder } from './sample-places';
import { stitch, withGrids } from './stitch';
import { changed } from './topology';

/** The pencil looks for a sample twice in each cell that it passes, but no more often than this in one move. */
const MAX_PENCIL_STEPS = 1024;

/** In cells: where a grid can get no finer, the brush and its rim are kept this wide, or a stroke would show steps and gaps. */
const MIN_WIDTH = 1.5;

export interface Brush {
  /** `pencil` sets the nearest sample; `smooth` blurs. */
  kind: 'brush' | 'pencil' | 'smooth';
  colour: Rgba;
  radius: number;
  /** The share of the radius over which the brush fades. */
  softness: number;
  opacity: number;
}

export interface Touch {
  point: Point;
  /** From 0 to 1; a mouse gives 1. It scales the radius and the opacity. */
  pressure: number;
}

/** A quad during one move. Paint is mixed with `below`, into a `fresh` copy of the `current` samples. */
interface Sheet {
  below: ColourGrid;
  current: ColourGrid;
  fresh: Uint8Array | undefined;
  laid: Float32Array;
}

/** One stroke. Going over a place twice lays no more paint than the brush's opacity. */
export class Stroke {
  private finder: SampleFinder;
  /** By face: how much paint each sample has had. */
  private readonly laid: (Float32Array | undefined)[] = [];
  /** By face: those that this move has reached. */
  private sheets: (Sheet | undefined)[] = [];
  /** By face, once the brush has touched it: how wide its cells are. */
  private readonly cells: (number | undefined)[] = [];
  private readonly isSmoothing: boolean;
  /** In levels: what is laid. Smoothing writes each sample's own into it. */
  private readonly colour: Float64Array;
  private last: Touch | undefined;
  private mesh: Mesh;

  /** Raising resolutions may add `spare` samples. */
  constructor(
    private start: Mesh,
    private readonly brush: Brush,
    private spare = LIMITS.colourSamples - countFaceSamples([start]),
  ) {
    this.mesh = start;
    this.isSmoothing = brush.kind === 'smooth';
    this.colour = Float64Array.from(brush.colour, (value) => 255 * value);

    this.finder = new SampleFinder(start);
  }

  /** Returns the mesh with the stroke so far. Only the quads that this move touched are new. */
  moveTo(touch: Touch): Mesh {
    const { kind, radius, softness, opacity } = this.brush;
    const [from, to] = [(this.last ?? touch).point, touch.point];
    this.last = touch;
    this.sheets = this.start.faces.map(() => undefined);
    if (kind === 'pencil') {
      const length = norm(to[0] - from[0], to[1] - from[1]);
      const cell = this.finder.finestCell(boundsOf([from, to]));
      const steps = clamp(Math.ceil((2 * length) / cell) || 1, 1, MAX_PENCIL_STEPS);
      for (let step = 1; step <= steps; step++) {
        const [x, y] = [0, 1].map((c) => from[c] + (step / steps) * (to[c] - from[c]));
        for (const { face, index } of this.finder.nearest(x, y)) this.lay(face, index, 1);
      }
    } else {
      const reach = radius * (0.3 + 0.7 * touch.pressure);
      const swept = growBox(boundsOf([from, to]), reach);
      const widest = kind === 'brush' ? this.refineUnder(swept, from, to, reach) : 0;
      this.finder.within(growBox(swept, MIN_WIDTH * widest), (face, index, x, y) => {
        const least = MIN_WIDTH * (this.cells[face] ?? 0);
        const inside = Math.max(reach, least) - distanceToSegment(x, y, from[0], from[1], to[0], to[1]);
        const depth = clamp(inside / Math.max(softness * reach, least, 1e-6 * reach), 0, 1);
        if (depth > 0) this.lay(face, index, opacity * touch.pressure * smoothstep(depth));
      });
    }
    const grids = new Map<number, ColourGrid>();
    this.sheets.forEach(
      (sheet, face) => sheet?.fresh && grids.set(face, { ...sheet.current, samples: sheet.fresh }),
    );
    if (grids.size > 0) this.mesh = stitch(withGrids(this.mesh, grids), grids.keys());
    return this.mesh;
  }

  /** Each face is made fine enough when the brush first touches it. Returns the widest cell under the brush. */
  private refineUnder(swept: Box, from: Point, to: Point, reach: number): number {
    const resolutions = new Map<number, number>();
    const wanted = cellFor(reach, this.brush.softness);
    let widest = 0;
    for (const { face, net, resolution: old } of this.finder.quadsNear(swept)) {
      if (this.cells[face] === undefined && touches(this.start, face, from, to, reach)) {
        const span = spanOf(net);
        const resolution = resolutionFor(old, span, wanted, this.spare);
        this.cells[face] = span / resolution;
        this.spare -= (resolution + 1) ** 2 - (old + 1) ** 2;
        if (resolution > old) resolutions.set(face, resolution);
      }
      widest = Math.max(widest, this.cells[face] ?? 0);
    }
    if (resolutions.size > 0) {
      [this.start, this.mesh] = [this.start, this.mesh].map((mesh) => refined(mesh, resolutions));
      this.finder = new SampleFinder(this.start);
      for (const face of resolutions.keys()) this.laid[face] = undefined;
    }
    return widest;
  }

  private sheetOf(face: number): Sheet | undefined {
    const [original, current] = [this.start.faces[face].grid, this.mesh.faces[face].grid];
    if (!original || !current) return undefined;
    const laid = (this.laid[face] ??= new Float32Array(original.samples.length / 4));
    const below = this.brush.kind === 'smooth' ? current : original;
    return { below, current, laid, fresh: undefined };
  }

  private lay(face: number, index: number, amount: number): void {
    const sheet = (this.sheets[face] ??= this.sheetOf(face));
    if (!sheet || (!this.isSmoothing && amount <= sheet.laid[index])) return;
    sheet.laid[index] = amount;
    const fresh = (sheet.fresh ??= sheet.current.samples.slice());
    const { samples } = sheet.below;
    const at = 4 * index;
    const target = this.isSmoothing ? meanRound(sheet.below, index, this.colour) : this.colour;
    const alpha = samples[at + 3] + amount * (target[3] - samples[at + 3]);
    // Colours are weighed by their alpha, so that one that cannot be seen does not tint the stroke's rim.
    const share = alpha > 0 ? (amount * target[3]) / alpha : amount;
    for (let c = 0; c < 3; c++) fresh[at + c] = 0.5 + samples[at + c] + share * (target[c] - samples[at + c]);
    fresh[at + 3] = 0.5 + alpha;
  }
}

/** Of the sample and the eight round it. Past the rim, the rim repeats. */
function meanRound({ resolution, samples }: ColourGrid, index: number, mean: Float64Array): Float64Array {
  const row = resolution + 1;
  const i = index % row;
  const left = i > 0 ? -4 : 0;
  const right = i < resolution ? 4 : 0;
  const up = index >= row ? -4 * row : 0;
  const down = index < resolution * row ? 4 * row : 0;
  for (let c = 0, at = 4 * index; c < 4; c++, at++) {
    const above = samples[at + up + left] + samples[at + up] + samples[at + up + right];
    const below = samples[at + down + left] + samples[at + down] + samples[at + down + right];
    mean[c] = (above + samples[at + left] + samples[at] + samples[at + right] + below) * (1 / 9);
  }
  return mean;
}

/** Doubles or halves the resolution of painted faces, within its limits. */
export function scaleResolution(mesh: Mesh, faces: readonly number[], factor: 2 | 0.5): Mesh {
  const grids = new Map<number, ColourGrid>();
  let samples = countSamples([mesh]);
  for (const face of faces) {
    const { grid } = mesh.faces[face];
    if (!grid) continue;
    const resolution = clamp(factor * grid.resolution, 1, LIMITS.gridResolution);
    checkSampleCount((samples += (resolution + 1) ** 2 - (grid.resolution + 1) ** 2));
    if (resolution !== grid.resolution) grids.set(face, resampled(grid, resolution));
  }
  return grids.size > 0 ? stitch(withGrids(mesh, grids), grids.keys()) : mesh;
}

export const isPainted = (mesh: Mesh): boolean =>
  traitsOf(mesh).showsPaint && mesh.faces.some(({ grid }) => grid);

export const withoutPaint = (mesh: Mesh): Mesh =>
  changed(mesh, { faces: mesh.faces.map(({ grid: _, ...face }) => face) });
