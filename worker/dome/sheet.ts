/** A function that is 0 on the outline, known with its slopes at a lattice's nodes, and read anywhere between. */
import { LINKS, type Lattice } from './lattice';

/** A value and its two slopes, per cell. */
const STRIDE = 3;
const [UNKNOWN, FREE, CARRIED, CARRIED_TWICE] = [0, 1, 2, 3];

export interface Reading {
  value: number;
  slopeX: number;
  slopeY: number;
}

export class Sheet {
  readonly x: number;
  readonly y: number;
  readonly cell: number;
  readonly columns: number;
  readonly rows: number;
  private readonly nodes: Float32Array;

  constructor(lattice: Lattice, values: Float32Array) {
    ({ x: this.x, y: this.y, cell: this.cell, columns: this.columns, rows: this.rows } = lattice);
    this.nodes = new Float32Array(STRIDE * values.length);
    const shore = this.measureSlopes(lattice, values);
    const states = lattice.isFree.slice();
    this.carryOn(this.carryOver(lattice, values, shore, states), states, lattice.steps);
  }

  get bytes(): number {
    return this.nodes.byteLength;
  }

  /** False off the lattice. Each corner's value goes half way along its own slope, which is exact for a quadratic. */
  read(x: number, y: number, into: Reading): boolean {
    const { nodes, cell, columns } = this;
    const across = (x - this.x) / cell;
    const down = (y - this.y) / cell;
    if (!(across >= 0 && down >= 0 && across < columns - 1 && down < this.rows - 1)) return false;
    const s = across - (across | 0);
    const t = down - (down | 0);
    const a = STRIDE * ((down | 0) * columns + (across | 0));
    const b = a + STRIDE;
    const c = a + STRIDE * columns;
    const d = c + STRIDE;
    const west = nodes[a + 1] + t * (nodes[c + 1] - nodes[a + 1]);
    const east = nodes[b + 1] + t * (nodes[d + 1] - nodes[b + 1]);
    const north = nodes[a + 2] + s * (nodes[b + 2] - nodes[a + 2]);
    const south = nodes[c + 2] + s * (nodes[d + 2] - nodes[c + 2]);
    const upper = nodes[a] + s * (nodes[b] - nodes[a]);
    const lower = nodes[c] + s * (nodes[d] - nodes[c]);
    into.value =
      upper + t * (lower - upper) + (s * (1 - s) * (west - east) + t * (1 - t) * (north - south)) / 2;
    into.slopeX = (west + s * (east - west)) / cell;
    into.slopeY = (north + t * (south - north)) / cell;
    return true;
  }

  /** Returns the free nodes that have a link cut. */
  private measureSlopes(lattice: Lattice, values: Float32Array): number[] {
    const { nodes, columns } = this;
    const { isFree } = lattice;
    const shore: number[] = [];
    for (let node = 0, at = 0; node < values.length; node++, at += STRIDE) {
      if (!isFree[node]) continue;
      nodes[at] = values[node];
      if (lattice.isPlain(node)) {
        nodes[at + 1] = (values[node + 1] - values[node - 1]) / 2;
        nodes[at + 2] = (values[node + columns] - values[node - columns]) / 2;
      } else {
        nodes[at + 1] = parabolaAlong(lattice, values, node, 0).slope;
        nodes[at + 2] = parabolaAlong(lattice, values, node, 2).slope;
        shore.push(node);
      }
    }
    return shore;
  }

  /** Follows each cut link's parabola to the node beyond, so that readings are true right up to the outline. */
  private carryOver(lattice: Lattice, values: Float32Array, shore: number[], states: Uint8Array): number[] {
    const { nodes } = this;
    const counts = new Map<number, number>();
    for (const node of shore) {
      for (let link = 0; link < LINKS; link++) {
        const beyond = node + lattice.steps[link];
        if (states[beyond] === FREE) continue;
        const { slope, bend } = parabolaAlong(lattice, values, node, link);
        const [along, across] = link < 2 ? [1, 2] : [2, 1];
        nodes[STRIDE * beyond] += values[node] + slope + bend / 2;
        nodes[STRIDE * beyond + along] += (link % 2 === 0 ? 1 : -1) * (slope + bend);
        nodes[STRIDE * beyond + across] += nodes[STRIDE * node + across];
        counts.set(beyond, (counts.get(beyond) ?? 0) + 1);
      }
    }
    for (const [node, count] of counts) {
      for (let k = 0; k < STRIDE; k++) nodes[STRIDE * node + k] /= count;
      states[node] = CARRIED;
    }
    return [...counts.keys()];
  }

  /** One node further, in a straight line, for the cells whose corner only the outline clips. */
  private carryOn(carried: readonly number[], states: Uint8Array, steps: readonly number[]): void {
    const { nodes } = this;
    for (const from of carried) {
      for (const step of steps) {
        const node = from + step;
        if (states[node] !== UNKNOWN) continue;
        states[node] = CARRIED_TWICE;
        let count = 0;
        for (let link = 0; link < LINKS; link++) {
          if (states[node - steps[link]] !== CARRIED) continue;
          const at = STRIDE * (node - steps[link]);
          nodes[STRIDE * node] += nodes[at] + (link % 2 === 0 ? 1 : -1) * nodes[at + 1 + (link >> 1)];
          nodes[STRIDE * node + 1] += nodes[at + 1];
          nodes[STRIDE * node + 2] += nodes[at + 2];
          count++;
        }
        for (let k = 0; k < STRIDE; k++) nodes[STRIDE * node + k] /= count;
      }
    }
  }
}

/** The first and second derivative at a node, toward one link, through its two neighbours or the cuts before them. */
function parabolaAlong(
  lattice: Lattice,
  values: Float32Array,
  node: number,
  link: number,
): { slope: number; bend: number } {
  const ahead = lattice.cutOf(node, link) || 1;
  const behind = lattice.cutOf(node, link ^ 1) || 1;
  const rise = riseAlong(lattice, values, node, link) / ahead;
  const fall = riseAlong(lattice, values, node, link ^ 1) / behind;
  return {
    slope: (rise * behind - fall * ahead) / (ahead + behind),
    bend: (2 * (rise + fall)) / (ahead + behind),
  };
}

function riseAlong(lattice: Lattice, values: Float32Array, node: number, link: number): number {
  if (lattice.cutOf(node, link) > 0) return -values[node];
  const next = node + lattice.steps[link];
  return lattice.isFree[next] ? values[next] - values[node] : 0;
}
