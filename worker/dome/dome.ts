/**
 * The soft form: a shape blown up like a cushion, with no crease anywhere. Inside, Laplacian u = -1 with u = 0 on
 * the outline, and the height is sqrt(2u). Over a straight stroke of any width that is an exact half cylinder.
 *
 * With a depth D, Laplacian v = v / l² with v = 1 on the outline and l = D / 3. Then d = -l ln v is the distance
 * to a straight edge, and rounds off where edges meet (Varadhan 1967). u = d (D - d / 2) makes a quarter circle
 * of it, level from D on.
 */
import { boundsOf, growBox, longerSide, type Box } from '../geometry/box';
import { Buckets } from '../geometry/buckets';
import { clamp } from '../geometry/numbers';
import type { Ring } from '../geometry/polygon';
import { Lattice, nodesOver } from './lattice';
import { piecesOf, thicknessOf, type Piece } from './pieces';
import { solvePoisson } from './poisson';
import { Sheet, type Reading } from './sheet';

const DECAYS_IN_A_DEPTH = 3;
/** v is lost in the solver's error below this, which is half a depth past the level top's edge. */
const LEAST_V = Math.exp(-1.5 * DECAYS_IN_A_DEPTH);
/** In depths: how far round the shape an outer dome is solved. The rim moves its end by 1%. */
const OUTER_ROOM = 1.6;
/** A piece gets at least so many cells across, and a thick one cells of up to two pixels once it has many. */
const CELLS_ACROSS = { least: 8, many: 40 };
/** In pixels. Finer cells show nothing, but even a hairline keeps two across. */
const FINEST_CELL = 1 / 3;
/** About 130 MB while solving. Past this, all cells grow alike. */
const MAX_NODES = 2.5e6;

export interface DomeSettings {
  /** The size of the finest detail that will be looked at. Time and memory go with the area over its square. */
  pixel: number;
  /** How far from the outline the dome turns level. Without one it is round all over. */
  depth?: number;
  /** Raises it round the shape, which needs a depth. */
  isOutside?: boolean;
}

export interface DomePoint {
  height: number;
  /** Of unit length, with x to the right, y down and z toward the viewer. */
  normal: [x: number, y: number, z: number];
}

/** u and its slopes. */
export interface DomeReading extends Reading {
  /** The highest u of this piece. */
  peak: number;
  /** d, where there is a depth. It goes on rising a little way past it. */
  distance: number;
}

interface Part {
  sheet: Sheet;
  peak: number;
}

export const blankReading = (): DomeReading => ({ value: 0, slopeX: 0, slopeY: 0, peak: 0, distance: 0 });

export class Dome {
  /** The highest u of all pieces. */
  readonly peak: number;
  readonly bytes: number;
  private readonly depth: number;
  private readonly isOutside: boolean;
  private readonly box: Box;
  private readonly parts: Buckets<Part>;
  private readonly candidate = blankReading();

  /** The rings must not cross: outer ones of positive area, holes of negative, as `outlineRings` gives them. */
  constructor(rings: readonly Ring[], { pixel, depth = 0, isOutside = false }: DomeSettings) {
    this.depth = depth;
    this.isOutside = isOutside;
    const box = (this.box = growBox(boundsOf(rings), isOutside ? OUTER_ROOM * depth : 0));
    // Each piece has a lattice of its own, so that a hairline is not starved by a slab beside it.
    const pieces = isOutside ? [{ rings: [...rings], box }] : piecesOf(rings);
    const cells = withinBudget(
      pieces,
      pieces.map((piece) =>
        cellFor(Math.min(isOutside ? Infinity : thicknessOf(piece), depth || Infinity), pixel),
      ),
    );
    this.parts = new Buckets(box, (longerSide(box) || 1) / Math.min(128, 8 * Math.sqrt(pieces.length) || 1));
    this.peak = this.bytes = 0;
    for (const [i, piece] of pieces.entries()) {
      const part = solvePiece(new Lattice(piece.rings, piece.box, cells[i], isOutside), depth);
      this.parts.add(part, growBox(piece.box, 2 * cells[i]));
      this.peak = Math.max(this.peak, part.peak);
      this.bytes += part.sheet.bytes;
    }
  }

  /** On the outline the height is 0 and the normal lies flat, facing out. Well beyond it, the ground is level. */
  at(x: number, y: number): DomePoint {
    const { value, slopeX, slopeY } = this.read(x, y, blankReading());
    const height = Math.sqrt(2 * Math.max(0, value));
    const length = Math.hypot(slopeX, slopeY, height);
    return { height, normal: length > 0 ? [-slopeX / length, -slopeY / length, height / length] : [0, 0, 1] };
  }

  /** For every pixel of a picture: allocates nothing. Just beyond the outline u is negative, and farther out 0. */
  read(x: number, y: number, into: DomeReading): DomeReading {
    const { candidate, depth } = this;
    const parts = this.parts.at(x, y);
    into.value = into.slopeX = into.slopeY = into.peak = 0;
    const isBeyond = this.isOutside && !holds(this.box, x, y);
    for (let i = 0; i < parts.length && !isBeyond && into.value <= 0; i++) {
      if (!parts[i].sheet.read(x, y, candidate) || candidate.value === 0) continue;
      if (into.value < 0 && candidate.value < into.value) continue;
      into.value = candidate.value;
      into.slopeX = candidate.slopeX;
      into.slopeY = candidate.slopeY;
      into.peak = parts[i].peak;
    }
    if (depth === 0) return into;
    into.distance = isBeyond ? OUTER_ROOM * depth : into.value;
    into.peak = this.peak;
    const left = Math.max(0, depth - into.distance);
    into.value = (depth * depth - left * left) / 2;
    into.slopeX *= left;
    into.slopeY *= left;
    return into;
  }
}

const holds = (box: Box, x: number, y: number): boolean =>
  x >= box.x && y >= box.y && x <= box.x + box.width && y <= box.y + box.height;

function cellFor(thickness: number, pixel: number): number {
  const fine = Math.max(thickness / CELLS_ACROSS.least, Math.min(FINEST_CELL * pixel, thickness / 2));
  return Math.min(fine, clamp(thickness / CELLS_ACROSS.many, pixel, 2 * pixel));
}

/** The pieces that ask for most give way first, so that one long hairline does not coarsen all the rest. */
function withinBudget(pieces: readonly Piece[], cells: readonly number[]): number[] {
  const wanted = pieces.map(({ box }, i) => nodesOver(box, cells[i]));
  let [left, most] = [MAX_NODES, Infinity];
  for (const [i, nodes] of [...wanted].sort((a, b) => a - b).entries()) {
    if (nodes * (wanted.length - i) > left) most = Math.min(most, left / (wanted.length - i));
    left -= Math.min(nodes, most);
  }
  return pieces.map(({ box }, i) => {
    let cell = cells[i];
    while (nodesOver(box, cell) > most && cell < longerSide(box) / 2) cell *= 1.1;
    return cell;
  });
}

function solvePiece(lattice: Lattice, depth: number): Part {
  const { cell } = lattice;
  const decay = depth / DECAYS_IN_A_DEPTH;
  // This mass makes the lattice's own solution decay at the true rate. Its u is (1 - v) / mass.
  const mass = depth > 0 ? 4 * Math.sinh(Math.min(cell / decay, DECAYS_IN_A_DEPTH) / 2) ** 2 : 0;
  const values = solvePoisson(lattice, mass);
  let peak = (depth * depth) / 2;
  for (let i = 0; i < values.length; i++) {
    if (values[i] === 0) continue;
    if (depth > 0) values[i] = -decay * Math.log1p(-Math.min(mass * values[i], 1 - LEAST_V));
    else peak = Math.max(peak, (values[i] *= cell * cell));
  }
  return { sheet: new Sheet(lattice, values), peak };
}
