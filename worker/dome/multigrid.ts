/**
 * Solves a five-point system by conjugate gradients, with one multigrid V-cycle as the preconditioner. A coarse
 * node is the sum of 2 x 2 fine ones, so no hole or crack is lost on the way down, however small it is.
 */

/** By this much the error's energy norm must fall. Normals are slopes, and show what heights do not. */
const ACCURACY = 1e-4;
/** Shapes take 6 to 15. */
const MAX_ROUNDS = 60;
const COARSEST = 4;

/** At each node: (links + leak + mass) u - the sum of link x neighbour's u = load. The rim's nodes are unused. */
export class Level {
  /** The weights of the links to the next column and the next row. */
  readonly east: Float32Array;
  readonly south: Float32Array;
  /** The weight of the links that end on the outline, where u is 0. */
  readonly leak: Float32Array;
  readonly load: Float32Array;
  readonly solution: Float32Array;
  readonly diagonal: Float32Array;
  /** The start and end of each stretch of a row that is in use. */
  runs: number[] = [];
  private coarser: Level | undefined;

  constructor(
    readonly columns: number,
    readonly rows: number,
    private readonly mass: number,
  ) {
    const table = (): Float32Array => new Float32Array(columns * rows);
    [this.east, this.south, this.leak] = [table(), table(), table()];
    [this.load, this.solution, this.diagonal] = [table(), table(), table()];
  }

  /** Once the links and leaks are set: finds the nodes in use, and builds the coarser levels. */
  prepare(): void {
    const { columns, east, south, leak, diagonal, runs } = this;
    for (let i = columns; i < east.length; i++) {
      const weight = east[i] + east[i - 1] + south[i] + south[i - columns] + leak[i];
      if (weight === 0) continue;
      diagonal[i] = weight + this.mass;
      if (runs[runs.length - 1] === i) runs[runs.length - 1]++;
      else runs.push(i, i + 1);
    }
    if (Math.max(columns, this.rows) <= COARSEST) return;
    const coarser = (this.coarser = new Level((columns >> 1) + 2, (this.rows >> 1) + 2, 4 * this.mass));
    for (let r = 0; r < runs.length; r += 2) {
      const row = Math.floor(runs[r] / columns);
      const above = ((row + 1) >> 1) * coarser.columns;
      for (let i = runs[r], column = i - row * columns; i < runs[r + 1]; i++, column++) {
        // Coarse links are twice as long, and the outline is half a fine link farther from a coarse node.
        const parent = above + ((column + 1) >> 1);
        if ((column & 1) === 0) coarser.east[parent] += east[i] / 2;
        if ((row & 1) === 0) coarser.south[parent] += south[i] / 2;
        coarser.leak[parent] += leak[i] / (1 + leak[i] / 2);
      }
    }
    coarser.prepare();
  }

  /** Roughly solves for `load`: a Gauss-Seidel sweep down, the coarser level's correction, and a sweep up. */
  cycle(): void {
    const { columns, east, south, diagonal, load, solution: u, runs, coarser } = this;
    for (let r = 0; r < runs.length; r += 2) {
      for (let i = runs[r], end = runs[r + 1], carried = 0; i < end; i++) {
        const share = 1 / diagonal[i];
        const value = (load[i] + south[i - columns] * u[i - columns] + carried) * share;
        u[i] = value;
        carried = east[i] * value;
      }
    }
    if (coarser) {
      coarser.load.fill(0);
      this.exchange(coarser, true);
      coarser.cycle();
      this.exchange(coarser, false);
    }
    for (let r = runs.length - 2; r >= 0; r -= 2) {
      for (let i = runs[r + 1] - 1, start = runs[r], value = 0; i >= start; i--) {
        const share = 1 / diagonal[i];
        const others =
          east[i - 1] * u[i - 1] + south[i] * u[i + columns] + south[i - columns] * u[i - columns];
        u[i] = value = (load[i] + others + east[i] * value) * share;
      }
    }
  }

  /** Hands down what the first sweep left unsolved, or takes the correction back. */
  private exchange({ load, solution: correction, columns: across }: Level, isDownward: boolean): void {
    const { columns, east, south, solution: u, runs } = this;
    for (let r = 0; r < runs.length; r += 2) {
      const row = Math.floor(runs[r] / columns);
      const shift = 2 * ((row + 1) >> 1) * across + 1 - row * columns;
      const end = runs[r + 1];
      if (isDownward)
        for (let i = runs[r]; i < end; i++)
          load[(i + shift) >> 1] += east[i] * u[i + 1] + south[i] * u[i + columns];
      else for (let i = runs[r]; i < end; i++) u[i] += correction[(i + shift) >> 1];
    }
  }
}

/** Uses the level's load up. */
export function solve(level: Level): Float32Array {
  level.prepare();
  const { columns, east, south, diagonal, runs, load: residual, solution: hint, leak: pushed } = level;
  const [u, way] = [new Float32Array(hint.length), new Float32Array(hint.length)];
  for (let round = 0, first = 0, last = Infinity; round < MAX_ROUNDS; round++) {
    level.cycle();
    const error = dot(runs, residual, hint);
    first ||= error;
    if (!(error > first * ACCURACY ** 2)) break;
    const kept = error / last;
    last = error;
    for (let r = 0; r < runs.length; r += 2)
      for (let i = runs[r], end = runs[r + 1]; i < end; i++) way[i] = hint[i] + kept * way[i];
    let energy = 0;
    for (let r = 0; r < runs.length; r += 2) {
      for (let i = runs[r], end = runs[r + 1]; i < end; i++) {
        const sideways = east[i] * way[i + 1] + east[i - 1] * way[i - 1];
        const upright = south[i] * way[i + columns] + south[i - columns] * way[i - columns];
        energy += way[i] * (pushed[i] = diagonal[i] * way[i] - sideways - upright);
      }
    }
    const step = error / energy;
    for (let r = 0; r < runs.length; r += 2) {
      for (let i = runs[r], end = runs[r + 1]; i < end; i++) {
        u[i] += step * way[i];
        residual[i] -= step * pushed[i];
      }
    }
  }
  return u;
}

function dot(runs: readonly number[], a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let r = 0; r < runs.length; r += 2)
    for (let i = runs[r], end = runs[r + 1]; i < end; i++) sum += a[i] * b[i];
  return sum;
}
