/** The rows of a least-squares problem that belong to one face, with the few columns that are not zero there. */
export interface Block {
  unknowns: number[];
  /** One for each of `unknowns`, with an entry for each sample. */
  columns: Float64Array[];
  /** Four channels for each sample. */
  misses: Float64Array;
}

/** A bicubic's basis has a condition number near 10³, which these steps cover. */
const MAX_STEPS = 200;
/** Of the squared residual, as a share of its start. */
const CONVERGED = 1e-10;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Solves (AᵀA + ridge I) x = Aᵀ misses for each channel, by conjugate gradients scaled by the diagonal. */
export function solveBlocks(blocks: readonly Block[], count: number, ridge: number): Float64Array[] {
  const grams = blocks.map(({ columns }) => columns.map((a) => Float64Array.from(columns, (b) => dot(a, b))));
  const diagonal = new Float64Array(count).fill(ridge);
  blocks.forEach(({ unknowns }, b) => unknowns.forEach((k, i) => (diagonal[k] += grams[b][i][i])));
  const times = (x: Float64Array, out: Float64Array): void => {
    for (let k = 0; k < count; k++) out[k] = ridge * x[k];
    blocks.forEach(({ unknowns }, b) => {
      for (let i = 0; i < unknowns.length; i++) {
        const row = grams[b][i];
        let sum = 0;
        for (let j = 0; j < row.length; j++) sum += row[j] * x[unknowns[j]];
        out[unknowns[i]] += sum;
      }
    });
  };

  return [0, 1, 2, 3].map((channel) => {
    const [x, residual, image] = [1, 2, 3].map(() => new Float64Array(count));
    for (const { unknowns, columns, misses } of blocks) {
      const own = misses.filter((_, i) => i % 4 === channel);
      unknowns.forEach((k, i) => (residual[k] += dot(columns[i], own)));
    }
    const direction = residual.map((value, k) => value / diagonal[k]);
    let size = dot(residual, direction);
    const enough = Math.max(CONVERGED * size, CONVERGED ** 2);
    for (let step = 0; step < MAX_STEPS && size > enough; step++) {
      times(direction, image);
      const length = size / dot(direction, image);
      const before = size;
      size = 0;
      for (let k = 0; k < count; k++) {
        x[k] += length * direction[k];
        residual[k] -= length * image[k];
        size += residual[k] ** 2 / diagonal[k];
      }
      for (let k = 0; k < count; k++)
        direction[k] = residual[k] / diagonal[k] + (size / before) * direction[k];
    }
    return x;
  });
}
