import { LINKS, type Lattice } from './lattice';
import { Level, solve } from './multigrid';

/**
 * Solves Laplacian u - mass u = -1 at the free nodes, in units of a cell, with u = 0 on the outline and no flow
 * through the lattice's rim. A link cut at a share t weighs 1 / t (Gibou et al. 2002), which keeps the system
 * symmetric and puts the outline where it truly is.
 */
export function solvePoisson(lattice: Lattice, mass: number): Float32Array {
  const { columns, rows, isFree, steps } = lattice;
  const level = new Level(columns, rows, mass);
  const { east, south, leak, load } = level;
  for (let node = 0; node < isFree.length; node++) {
    if (!isFree[node]) continue;
    if (lattice.isPlain(node)) {
      east[node] = south[node] = load[node] = 1;
      continue;
    }
    let [volume, weights] = [0, 0];
    for (let link = 0; link < LINKS; link++) {
      const cut = lattice.cutOf(node, link);
      if (cut === 0) {
        if (link % 2 === 0) (link === 0 ? east : south)[node] = isFree[node + steps[link]];
        continue;
      }
      leak[node] += 1 / cut;
      // The load covers only what is left of the cell, across the outline: then any strip is exact, however thin.
      volume += (cut + (lattice.cutOf(node, link ^ 1) || 1)) / (2 * cut * cut);
      weights += 1 / (cut * cut);
    }
    load[node] = weights > 0 ? volume / weights : 1;
  }
  return solve(level);
}
