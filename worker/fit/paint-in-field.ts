/**
 * Gives paint new broad colours and keeps its detail. The broad colours are a polynomial over the whole mesh, so
 * they do not depend on how fine the mesh is, and one palette after another leaves nothing of the first.
 */
import { colourGap, withAlpha, type Rgba } from '../colour/rgba';
import type { Mesh } from '../document/mesh';
import { pointAt } from '../geometry/bezier';
import { boundsOf, type Box } from '../geometry/box';
import type { Point } from '../geometry/matrix';
import { clamp } from '../geometry/numbers';
import { gridColour, mapGrid } from '../mesh/colour-grid';
import { recolour } from '../mesh/colours';
import { curveAcross, positionNet } from '../mesh/quad-net';
import { carriedValue, repainted } from '../mesh/shift-paint';
import { solveBlocks } from './slopes/solve-blocks';

type Field = (x: number, y: number) => Rgba;

/** Along each axis. */
const TERMS = 5;
const PROBES = 2000;
/** Each round heeds less what lies far from the last fit. Least squares alone would leave a halo round a stroke. */
const ROUNDS = 5;
/** A probe this far from the fit counts a quarter. */
const OUTLIER = 0.1;
/** The weights sum to about 1. This only settles the terms that a thin shape leaves open. */
const RIDGE = 1e-7;

/** Without it, paint that is a level whiter than a nearly white ground would stay white on any other. */
const MARGIN = 0.08;

interface Probe {
  place: Point;
  colour: Rgba;
  weight: number;
}

/** Products of Chebyshev polynomials over the box. */
function termsAt({ x, y, width, height }: Box, place: Point): number[] {
  const [across, down] = [(place[0] - x) / width, (place[1] - y) / height].map((share) => {
    const values = [1, 2 * share - 1 || 0];
    for (let k = 2; k < TERMS; k++) values.push(2 * values[1] * values[k - 1] - values[k - 2]);
    return values;
  });
  const terms: number[] = [];
  for (const a of across) for (const b of down) terms.push(a * b);
  return terms;
}

function valueOf(factors: readonly Float64Array[], terms: readonly number[]): Rgba {
  const colour: Rgba = [0, 0, 0, 1];
  for (let c = 0; c < 3; c++) for (let k = 0; k < terms.length; k++) colour[c] += factors[c][k] * terms[k];
  return colour;
}

/** Iteratively reweighted least squares, with Geman and McClure's weights. */
function fitBroadly(box: Box, probes: readonly Probe[], rounds: number): Float64Array[] {
  const rows = probes.map(({ place }) => termsAt(box, place));
  const unknowns = Array.from({ length: TERMS ** 2 }, (_, k) => k);
  let factors: Float64Array[] = [];
  for (let round = 0; round < rounds; round++) {
    const scales = probes.map(({ colour, weight }, i) => {
      const miss = round > 0 ? colourGap(withAlpha(colour, 1), valueOf(factors, rows[i])) : 0;
      return Math.sqrt(weight) / (1 + (miss / OUTLIER) ** 2);
    });
    const columns = unknowns.map((k) => Float64Array.from(rows, (row, i) => scales[i] * row[k]));
    const misses = Float64Array.from(probes.flatMap(({ colour }, i) => colour.map((c) => scales[i] * c)));
    factors = solveBlocks([{ unknowns, columns, misses }], unknowns.length, RIDGE);
  }
  return factors;
}

/** Spread over the painted quads by their size. What is clear counts for little. */
function probesOf(mesh: Mesh): { box: Box; probes: Probe[] } {
  const quads = mesh.faces.flatMap(({ grid }, face) => {
    if (!grid) return [];
    const net = positionNet(mesh, face);
    const { width, height } = boundsOf([net]);
    return [{ grid, net, area: width * height }];
  });
  const total = quads.reduce((sum, { area }) => sum + area, 0) || 1;
  const probes = quads.flatMap(({ grid, net, area }) => {
    const count = Math.ceil(Math.sqrt((PROBES * area) / total));
    return Array.from({ length: count ** 2 }, (_, k): Probe => {
      const [u, v] = [k % count, Math.floor(k / count)].map((index) => (index + 0.5) / count);
      const colour = gridColour(grid, u, v);
      const weight = (Math.max(0.01, colour[3]) * area) / total / count ** 2;
      return { place: pointAt(curveAcross(net, u), v), colour, weight };
    });
  });
  return { box: boundsOf(quads.map(({ net }) => net)), probes };
}

/** `field` is in the mesh's coordinates. The points take its colours too. Opacity stays. */
export function paintInField(mesh: Mesh, field: Field): Mesh {
  const { box, probes } = probesOf(mesh);
  const inField = probes.map((probe) => ({ ...probe, colour: field(...probe.place) }));
  const [old, fresh] = [fitBroadly(box, probes, ROUNDS), fitBroadly(box, inField, 1)];
  const coloured = recolour(mesh, (own, { x, y }) => withAlpha(field(x, y), own[3]));
  return repainted(coloured, (grid, face) => {
    const net = positionNet(mesh, face);
    return mapGrid(grid, (colour, u, v) => {
      const terms = termsAt(box, pointAt(curveAcross(net, u), v));
      const [from, to] = [valueOf(old, terms), valueOf(fresh, terms)];
      return colour.map((value, c) =>
        c < 3 ? carriedValue(value, clamp(from[c], 0, 1), clamp(to[c], 0, 1), MARGIN) : value,
      ) as Rgba;
    });
  });
}
