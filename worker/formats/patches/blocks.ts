/** Any surface as what SVG and PDF can hold: few bicubic patches, with colours at their corners, within an error bound. */
import { colourGap, type Rgba } from '../../colour/rgba';
import { traitsOf } from '../../document/interpolants';
import type { Mesh } from '../../document/mesh';
import { InputError } from '../../errors';
import { pointAt } from '../../geometry/bezier';
import { norm } from '../../geometry/numbers';
import { formatCount } from '../../limits';
import { curveAcross, netOfCurves, sideOfNet, type PositionNet } from '../../mesh/quad-net';
import { hasOwnSlopes } from '../../mesh/slopes';
import { bilinear } from '../weld';
import { bicubicColour, type Knot } from './bicubic-colour';
import { squareGrids, type Square } from './cells';
import { evened, firstSpans, halved, isFinest, type Span } from './spans';

/** In levels of 255, with SVG's rounding counted in. A mesh gets the least with which it stays light. */
const COLOUR_ERRORS = [1, 1.5, 2, 3];
const LIGHT_PATCHES = 999;
/** For a mesh that is not light with any. */
const USUAL_ERROR = 2;
/** In units of the canvas. */
const SHAPE_ERROR = 0.05;
const MAX_PATCHES = 300_000;
/** Cuts are moved freely for the first tries, then only added to, and last only halved, which must end. */
const [FREE_TRIES, EVEN_TRIES] = [5, 9];

/** Once the bound is met, another try must promise this share of the patches. */
const WORTH_A_TRY = 0.85;

export interface FilePatch {
  /** On the canvas. */
  net: PositionNet;
  colours: Rgba[];
}

/** Patches that share their edges, by row and column. */
export type Block = FilePatch[][];

export interface PatchedMesh {
  /** In paint order. */
  blocks: Block[];
  /** Whether colour is blended as by SVG's `type="bicubic"`, and not bilinearly. */
  isBicubic: boolean;
}

/** PDF has tensor patches and fine colours. SVG has Coons patches, whole levels, and a choice of blending. */
type Kind = 'pdf' | 'svg' | 'bicubic svg';

interface Aim {
  kind: Kind;
  /** The error allowed in colour. */
  levels: number;
}

export const countPatches = (meshes: readonly PatchedMesh[]): number =>
  meshes.flatMap(({ blocks }) => blocks).reduce((sum, block) => sum + block.length * block[0].length, 0);

export function patchMeshes(meshes: readonly Mesh[], format: 'svg' | 'pdf'): PatchedMesh[] {
  let room = MAX_PATCHES;
  return meshes.map((mesh) => {
    const best = patchMesh(mesh, format, room);
    if (!best)
      throw new InputError(
        `This would take over ${formatCount(MAX_PATCHES)} patches. Export a PNG, or use less detail.`,
      );
    room -= countPatches([best]);
    return best;
  });
}

function patchMesh(mesh: Mesh, format: 'svg' | 'pdf', room: number): PatchedMesh | undefined {
  const grids = squareGrids(mesh);
  const { quadColour, space } = mesh.blending;
  const isBilinear =
    grids.flat(2).some(({ resolution }) => resolution > 1) ||
    (traitsOf(mesh).isQuadMesh &&
      quadColour === 'linear' &&
      space === 'srgb' &&
      mesh.faces.every(({ corners }) => corners.length === 4 && !corners.some(hasOwnSlopes)));
  if (isBilinear) return patched(grids, { kind: format, levels: COLOUR_ERRORS[0] }, room);
  const fewest = (levels: number, most: number): PatchedMesh | undefined => {
    const smooth = format === 'svg' ? patched(grids, { kind: 'bicubic svg', levels }, most) : undefined;
    // A second search through a heavy mesh is given up early, unless it does much better.
    const count = smooth ? countPatches([smooth]) : 0;
    const toBeat = count > LIGHT_PATCHES ? Math.max(LIGHT_PATCHES, count / 3) : count || most;
    return patched(grids, { kind: format, levels }, toBeat) ?? smooth;
  };
  const usual = fewest(USUAL_ERROR, room);
  if (!usual) return undefined;
  for (const levels of COLOUR_ERRORS) {
    // The count grows at least as fast as the error falls, and seldom faster than its square.
    const likely = countPatches([usual]) * (USUAL_ERROR / levels) ** (levels < USUAL_ERROR ? 1 : 2);
    if (likely > LIGHT_PATCHES) continue;
    const light = levels === USUAL_ERROR ? usual : fewest(levels, Math.min(room, LIGHT_PATCHES));
    if (light) return light;
  }
  return usual;
}

/** Undefined if it takes more than `room` patches. */
function patched(grids: readonly Square[][][], aim: Aim, room: number): PatchedMesh | undefined {
  const blocks: Block[] = [];
  for (const grid of grids) {
    const block = blockOf(grid, aim, room);
    if (!block || (room -= block.length * block[0].length) < 0) return undefined;
    blocks.push(block);
  }
  return { blocks, isBicubic: aim.kind === 'bicubic svg' };
}

function blockOf(grid: Square[][], aim: Aim, room: number): Block | undefined {
  const finest = (squares: Square[]): number =>
    squares.reduce((most, { resolution }) => Math.max(most, resolution), 1);
  let across = firstSpans(grid[0].map((_, c) => finest(grid.map((row) => row[c]))));
  let down = firstSpans(grid.map(finest));
  let best: Block | undefined;
  // One bicubic patch across is lopsided.
  const twoOrMore = (spans: Span[]): Span[] =>
    aim.kind === 'bicubic svg' && spans.length === 1 ? halved(spans, [2]) : spans;
  for (let tries = 0; ; tries++) {
    [across, down] = [twoOrMore(across), twoOrMore(down)];
    const count = across.length * down.length;
    const isFree = tries < FREE_TRIES;
    if (count > (isFree ? Math.min(2 * room, MAX_PATCHES) : room)) return best;
    if (best && count >= WORTH_A_TRY * best.length * best[0].length) return best;
    const { block, errors } = tried(grid, across, down, aim);
    if (errors.flat().every((error) => error <= 1)) best = block;
    [across, down] = [across, down].map((spans, axis) =>
      tries < EVEN_TRIES ? evened(spans, errors[axis], isFree) : halved(spans, errors[axis]),
    );
  }
}

/** The patches between the cuts, and the error of each span across and down, as a multiple of what is allowed. */
function tried(
  grid: Square[][],
  across: Span[],
  down: Span[],
  { kind, levels }: Aim,
): { block: Block; errors: number[][] } {
  const parts = down.map((inV) => across.map((inU) => partOf(grid[inV.square][inU.square], inU, inV)));
  const block = parts.map((row) => row.map((part) => patchOf(part, kind)));
  const knots = kind === 'bicubic svg' ? knotsOf(block) : undefined;
  const errors = [across.map(() => 0), down.map(() => 0)];
  block.forEach((row, r) =>
    row.forEach(({ net, colours }, c) => {
      const [inU, inV] = errorsOf(
        parts[r][c],
        net,
        knots ? bicubicColour(knots, r, c) : bilinear(colours),
        levels,
      );
      if (!isFinest(across[c])) errors[0][c] = Math.max(errors[0][c], inU);
      if (!isFinest(down[r])) errors[1][r] = Math.max(errors[1][r], inV);
    }),
  );
  return { block, errors };
}

interface Part extends Pick<Square, 'sample' | 'isBlank'> {
  /** The places to compare at, across and down, from 0 to 1. */
  probes: number[][];
}

const FEW_PROBES = [0, 0.22, 0.5, 0.78, 1];

const partOf = ({ sample, fineness, isBlank }: Square, inU: Span, inV: Span): Part => ({
  isBlank,
  sample: (u, v) => sample(inU.from + u * (inU.to - inU.from), inV.from + v * (inV.to - inV.from)),
  probes: [inU, inV].map(({ from, to }) => {
    const steps = Math.ceil(fineness * (to - from));
    return steps < FEW_PROBES.length ? FEW_PROBES : Array.from({ length: steps + 1 }, (_, k) => k / steps);
  }),
});

/** Turns a cubic's values at 0, 1/3, 2/3 and 1 into its Bézier controls, in place. */
function toControls(values: number[], at: number, step: number): void {
  const a = values[at];
  const b = values[at + step];
  const c = values[at + 2 * step];
  const d = values[at + 3 * step];
  values[at + step] = (-5 * a + 18 * b - 9 * c + 2 * d) / 6;
  values[at + 2 * step] = (2 * a - 9 * b + 18 * c - 5 * d) / 6;
}

function patchOf({ sample }: Part, kind: Kind): FilePatch {
  const net: PositionNet = [];
  const colours: Rgba[] = [];
  for (let k = 0; k < 16; k++) {
    const { point, colour } = sample((k >> 2) / 3, (k & 3) / 3);
    net.push(point[0], point[1]);
    colours.push(colour);
  }
  for (let k = 0; k < 8; k++) toControls(net, 8 * (k >> 1) + (k & 1), 2);
  for (let k = 0; k < 8; k++) toControls(net, k, 8);
  const corners = [colours[0], colours[12], colours[15], colours[3]];
  if (kind === 'pdf') return { net, colours: corners };
  const whole = (value: number): number => Math.round(255 * value) / 255;
  return {
    net: netOfCurves([0, 1, 2, 3].map((side) => sideOfNet(net, side))),
    colours: corners.map(([red, green, blue, alpha]) => [whole(red), whole(green), whole(blue), alpha]),
  };
}

function knotsOf(block: Block): Knot[][] {
  const knot = ({ net, colours }: FilePatch, corner: number): Knot => {
    const [x, y] = sideOfNet(net, corner);
    return { point: [x, y], colour: colours[corner] };
  };
  const line = (row: FilePatch[], left: number, right: number): Knot[] => [
    knot(row[0], left),
    ...row.map((patch) => knot(patch, right)),
  ];
  return [line(block[0], 0, 1), ...block.map((row) => line(row, 3, 2))];
}

/** A patch's error, laid to the direction or directions that cause it. */
function errorsOf(
  { sample, isBlank, probes: [us, vs] }: Part,
  net: PositionNet,
  colourAt: (u: number, v: number) => Rgba,
  levels: number,
): [inU: number, inV: number] {
  let [inU, inV, worst] = [0, 0, 0];
  for (const u of us) {
    const curve = curveAcross(net, u);
    for (const v of vs) {
      const [isOnSide, isOnEnd] = [u === 0 || u === 1, v === 0 || v === 1];
      if ((isOnSide && isOnEnd) || (isBlank && !isOnSide && !isOnEnd)) continue;
      const { point, colour } = sample(u, v);
      const near = pointAt(curve, v);
      const error = Math.max(
        (255 * colourGap(colour, colourAt(u, v))) / levels,
        norm(near[0] - point[0], near[1] - point[1]) / SHAPE_ERROR,
      );
      if (isOnEnd) inU = Math.max(inU, error);
      if (isOnSide) inV = Math.max(inV, error);
      if (error > worst) worst = error;
    }
  }
  // An error that the sides do not explain needs both.
  if (worst > 2 * (inU + inV)) return [worst, worst];
  return inU >= inV ? [worst, Math.min(worst, 2 * inV)] : [Math.min(worst, 2 * inU), worst];
}
