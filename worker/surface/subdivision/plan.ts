/**
 * Which parts of which levels exist. Only what is irregular, or lies under a detail, is subdivided further
 * (Nießner et al. 2012); every other quad becomes a leaf at once. So a level-5 edit costs a few hundred quads.
 */
import type { Address, Detail, Mesh } from '../../document/mesh';
import { NONE } from '../../geometry/half-edges';
import { cornerOf, stepsAt } from '../../mesh/addresses';
import { topologyOf } from '../../mesh/topology';
import type { Limit, Net } from './net';
import { Readers } from './readers';
import { refine } from './refine';
import { RegularPatches } from './regular';
import type { Stencils } from './stencils';
import { ternaryNets } from './ternary';

/** A detail is drawn this many levels finer than it lies. */
const DETAIL_DEPTH = 2;

export interface Level {
  shape: Net;
  colour: Net;
  shapeStencils: Stencils;
  colourStencils: Stencils;
  /** Per half-edge: its quad in the next level, or NONE. */
  childOf: Int32Array;
  /** Per quad. */
  leaves: (Leaf | undefined)[];
}

/** A piece of the limit surface: a B-spline by its controls, or, where it stays irregular, its corners' limits. */
export interface Support {
  /** All that it depends on. Without `limits`, the 16 controls. */
  points: number[];
  limits: Limit[] | undefined;
}

export interface Leaf {
  level: number;
  quad: number;
  /** The mesh's face. */
  face: number;
  rate: number;
  shape: Support;
  colour: Support;
}

/** A place in a level: a quad, and where in it, along its first edge and its last. */
export interface Place {
  level: number;
  quad: number;
  u: number;
  v: number;
}

/** For the 3 x 3 quads of a corner's grid in level 1, at 3 i + j: see `firstQuad`. */
const FIRST_TURNS = [0, 3, 0, 1, 2, 1, 0, 3, 0];

export class RefinementPlan {
  readonly first: { shape: Net; colour: Net };
  /** From level 1 on. */
  readonly levels: Level[] = [];
  readonly leaves: Leaf[] = [];
  /** From level 1 to `depth`: each half-edge of the mesh's boundary, with the two points next to each of its ends. */
  readonly boundaries: { half: number; points: number[] }[][] = [];

  /** Irregular parts are followed down to `depth`. */
  constructor(
    private readonly mesh: Mesh,
    tags: Float32Array,
    readonly depth: number,
  ) {
    const { faceOf } = topologyOf(mesh);
    const count = faceOf.length;
    this.first = ternaryNets(mesh, tags);
    let level = this.descend(
      this.first,
      Int32Array.from({ length: 9 * count }, (_, half) => half),
      9 * count,
    );
    // The quads that are still to be covered. The others in a level only border on them.
    let open = Array.from({ length: 9 * count }, (_, quad) => ({
      quad,
      depth,
      face: faceOf[quad < 8 * count ? (quad >> 2) % count : quad - 8 * count],
    }));

    for (let number = 1; ; number++) {
      const wanted = this.wantedDepths(number);
      const shapes = new RegularPatches(level.shape);
      const colours = level.colour === level.shape ? shapes : new RegularPatches(level.colour);
      const active: typeof open = [];
      for (const { quad, face, depth: inherited } of open) {
        const own = Math.max(inherited, wanted.get(quad) ?? 0);
        const shape = wanted.has(quad) ? undefined : shapes.controlsOf(quad);
        const colour = shape && (colours === shapes ? shape : colours.controlsOf(quad));
        if (wanted.has(quad) || (!colour && number < own)) {
          active.push({ quad, face, depth: own });
          continue;
        }
        const ofShape = supportOf(level.shape, quad, shape);
        const ofColour = colours === shapes ? ofShape : supportOf(level.colour, quad, colour);
        const leaf = {
          level: number,
          quad,
          face,
          rate: 1 << Math.max(0, own - number),
          shape: ofShape,
          colour: ofColour,
        };
        this.leaves.push((level.leaves[quad] = leaf));
      }
      if (active.length === 0) break;

      const { shape, childOf } = level;
      const isChosen = new Uint8Array(shape.pin.length);
      for (const { quad } of active)
        for (let half = 4 * quad; half < 4 * quad + 4; half++) isChosen[shape.vertexOf[half]] = 1;
      let children = 0;
      for (let half = 0; half < childOf.length; half++)
        if (isChosen[shape.vertexOf[half]]) childOf[half] = children++;
      open = [];
      for (const { quad, face, depth: own } of active)
        for (let half = 4 * quad; half < 4 * quad + 4; half++)
          open.push({ quad: childOf[half], face, depth: own });
      level = this.descend(level, childOf, children);
    }
    this.leaves.sort((a, b) => a.face - b.face);
    for (let number = 1; number <= depth; number++) this.boundaries.push(this.boundaryOf(number));
  }

  /** Follows a point of a corner's grid, each coordinate from 0 to 1, down to a level or to its leaf. */
  locate(corner: number, s: number, t: number, untilLevel = Infinity): Place {
    const [i, j] = [Math.min(2, Math.floor(3 * s)), Math.min(2, Math.floor(3 * t))];
    let [x, y] = [3 * s - i, 3 * t - j];
    let quad = this.firstQuad(corner, i, j);
    // The corner of the grid's cell at which the quad's own first corner lies.
    let turn = FIRST_TURNS[3 * i + j];
    let level = 1;
    for (; level < untilLevel && !this.levels[level - 1].leaves[quad]; level++) {
      const [right, lower] = [Number(x >= 0.5), Number(y >= 0.5)];
      const quadrant = lower ? 3 - right : right;
      quad = this.levels[level - 1].childOf[4 * quad + ((quadrant - turn) & 3)];
      [x, y, turn] = [2 * x - right, 2 * y - lower, quadrant];
    }
    for (; turn > 0; turn--) [x, y] = [y, 1 - x];
    return { level, quad, u: x, v: y };
  }

  /** A half-edge that leaves an addressed point, in its own level. */
  halfAt(address: Address): number {
    const { quad, u, v } = this.placeOf(address, address.level);
    return 4 * quad + (v > 0.5 ? 3 - Math.round(u) : Math.round(u));
  }

  /** From level 1 on: the leaves, by index, that read each point. */
  leafReaders(part: 'shape' | 'colour'): Readers[] {
    return this.levels.map(
      (level, above) =>
        new Readers(level[part].pin.length, (add) =>
          this.leaves.forEach((leaf, k) => {
            if (leaf.level === above + 1)
              for (const point of leaf[part].points) if (point !== NONE) add(point, k);
          }),
        ),
    );
  }

  private placeOf(address: Address, level: number): Place {
    const steps = stepsAt(address.level);
    return this.locate(cornerOf(this.mesh, address), address.i / steps, address.j / steps, level);
  }

  /** Level 1 has a quad for each half-edge of the ternary net, and numbers them alike. */
  private firstQuad(corner: number, i: number, j: number): number {
    const topology = topologyOf(this.mesh);
    const count = topology.faceOf.length;
    if (i < 2 && j < 2) return 4 * corner + FIRST_TURNS[3 * i + j];
    if (j < 2) return 4 * (count + corner) + 3 * j;
    return i < 2 ? 4 * (count + topology.previous(corner)) + 1 + i : 8 * count + corner;
  }

  private descend(parent: RefinementPlan['first'], childOf: Int32Array, children: number): Level {
    const shape = refine(parent.shape, childOf, children);
    const sharp = this.mesh.details.filter(
      (detail) => detail.level === this.levels.length + 1 && detail.sectorColours,
    );
    const colour =
      parent.colour === parent.shape && sharp.length === 0 ? shape : refine(parent.colour, childOf, children);
    const level: Level = {
      shape: shape.net,
      colour: colour.net,
      shapeStencils: shape.stencils,
      colourStencils: colour.stencils,
      childOf: new Int32Array(4 * children).fill(NONE),
      leaves: new Array<undefined>(children).fill(undefined),
    };
    this.levels.push(level);
    for (const source of colour.net.cut(sharp.flatMap((detail) => this.cutsOf(detail, shape.net)))) {
      colour.stencils.add(~source, 1);
      colour.stencils.close();
    }
    return level;
  }

  private boundaryOf(level: number): RefinementPlan['boundaries'][number] {
    const topology = topologyOf(this.mesh);
    const { shape } = this.levels[level - 1];
    const { vertexOf, twinOf } = shape;
    const halves = Array.from(topology.twinOf.keys()).filter((half) => topology.twinOf[half] === NONE);
    return halves.map((half) => {
      const start = 4 * this.locate(half, 0, 0, level).quad;
      const end = 4 * this.locate(topology.next(half), 0, 0, level).quad;
      const starting = [start + 1, twinOf[start + 1] ^ 2];
      const ending = [shape.previous(twinOf[end + 2]), end + 3];
      return { half, points: [...starting, ...ending].map((each) => vertexOf[each]) };
    });
  }

  /** Between two sectors of different colours, a cut runs two edges out from the point. */
  private cutsOf(detail: Detail, net: Net): number[] {
    const sectors = sectorsAt(net, this.halfAt(detail));
    const colourOf = (k: number): string =>
      String(detail.sectorColours?.[(k + sectors.length) % sectors.length] ?? null);
    return sectors.flatMap((half, k) =>
      half === NONE || net.twinOf[half] === NONE || colourOf(k) === colourOf(k - 1)
        ? []
        : [half, net.next(net.twinOf[net.next(half)])],
    );
  }

  /** The quads of a level that must be subdivided, regular or not, and how deep they are then drawn. */
  private wantedDepths(level: number): Map<number, number> {
    const { shape } = this.levels[level - 1];
    const wanted = new Map<number, number>();
    const want = (quads: Iterable<number>, depth: number): void => {
      for (const quad of quads) wanted.set(quad, Math.max(depth, wanted.get(quad) ?? 0));
    };
    for (const detail of this.mesh.details) {
      if (detail.level <= level) continue;
      // An edit reaches three quads from its point in its own level.
      const near = widened(shape, [this.placeOf(detail, level).quad]);
      if (detail.level === level + 1) want(widened(shape, near), detail.level + DETAIL_DEPTH);
      else want(near, 0);
    }
    if (level >= this.depth) return wanted;
    // The boundary is corrected beside each of its vertices at every level.
    const topology = topologyOf(this.mesh);
    topology.twinOf.forEach((twin, half) => {
      if (twin !== NONE) return;
      for (const corner of [half, topology.next(half)]) {
        const { quad } = this.locate(corner, 0, 0, level);
        const beside = shape.twinOf[4 * quad + (corner === half ? 1 : 2)];
        want([quad, beside >> 2], 0);
      }
    });
    return wanted;
  }
}

function supportOf(net: Net, quad: number, controls: number[] | undefined): Support {
  if (controls) return { points: controls, limits: undefined };
  const limits = [0, 1, 2, 3].map((corner) => net.limitOf(4 * quad + corner));
  return { points: ([] as number[]).concat(...limits.map(({ vertices }) => vertices)), limits };
}

/** The quads, and all that share a vertex with them. */
function widened(net: Net, quads: Iterable<number>): Set<number> {
  const wider = new Set<number>();
  for (const quad of quads)
    for (let half = 4 * quad; half < 4 * quad + 4; half++)
      for (const other of net.fan(half)) wider.add(other >> 2);
  return wider;
}

/** The sectors round a point, from that of `half` on: each as the half-edge that starts it, or NONE outside the mesh. */
export function sectorsAt(net: Net, half: number): number[] {
  const fan = net.fan(half);
  const sectors = net.twinOf[fan[0]] === NONE ? [...fan, NONE] : fan;
  const start = sectors.indexOf(half);
  return [...sectors.slice(start), ...sectors.slice(0, start)];
}
