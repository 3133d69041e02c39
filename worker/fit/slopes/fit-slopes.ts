/**
 * Least squares for the slopes of some faces. With the shape and the corners' colours fixed, every interpolant's
 * colour is linear in the slopes x: at the samples it is c + A x. No interpolant need state its A, which is
 * measured by setting unknowns to 1 and evaluating. Then (AᵀA + λ I) x = Aᵀ (wanted − c), for each channel.
 */
import { colourGap, type Rgba } from '../../colour/rgba';
import { fromSpace } from '../../colour/spaces';
import type { Mesh } from '../../document/mesh';
import { faceSampler, type FacePart } from '../../surface/face-sampler';
import { COLOUR, STRIDE } from '../../surface/patch';
import { solveBlocks, type Block } from './solve-blocks';
import { independentGroups, unknownsOf, withValues } from './unknowns';

/** The colour that is wanted at a place of a face, in the working space. */
export type Wanted = (x: number, y: number, face: number) => Rgba;

/** Samples along a face's side. A bicubic needs four, and twice that keeps a rational patch from straying between them. */
const SAMPLES = 8;
/** Slopes are stored to this many decimals: a fortieth of a level. */
const DECIMALS = 4;

/** STRIDE numbers for each of a face's samples. */
function samplesOf(parts: readonly FacePart[]): Float64Array {
  const values: number[] = [];
  const value = new Float64Array(STRIDE);
  for (const part of parts) {
    const count = parts.length > 1 && !part.isTriangle ? SAMPLES / 2 : SAMPLES;
    for (let j = 0; j < count; j++) {
      for (let i = 0; i < (part.isTriangle ? count - j : count); i++) {
        const middle = part.isTriangle ? 1 / 3 : 1 / 2;
        part.evaluate((i + middle) / count, (j + middle) / count, value);
        values.push(...value);
      }
    }
  }
  return Float64Array.from(values);
}

/** For each sample, four channels of how far the wanted colour lies from its own. */
function missesOf(samples: Float64Array, face: number, wanted: Wanted): Float64Array {
  const misses = new Float64Array((4 * samples.length) / STRIDE);
  for (let at = 0, k = 0; at < samples.length; at += STRIDE)
    wanted(samples[at], samples[at + 1], face).forEach(
      (value, c) => (misses[k++] = value - samples[at + COLOUR + c]),
    );
  return misses;
}

/** The largest difference from what is wanted, in any channel as it shows. */
export function worstMiss(mesh: Mesh, faces: Iterable<number>, wanted: Wanted): number {
  const partsOf = faceSampler()(mesh);
  const shown = (colour: Iterable<number>): Rgba => fromSpace(mesh.blending.space, [...colour] as Rgba);
  let worst = 0;
  for (const face of faces) {
    const samples = samplesOf(partsOf(face));
    for (let at = 0; at < samples.length; at += STRIDE) {
      const own = shown(samples.subarray(at + COLOUR, at + STRIDE));
      worst = Math.max(worst, colourGap(own, shown(wanted(samples[at], samples[at + 1], face))));
    }
  }
  return worst;
}

/** `stiffness` is λ, for each sample: how much a steep slope costs beside a miss. */
export function fitSlopes(mesh: Mesh, faces: ReadonlySet<number>, wanted: Wanted, stiffness: number): Mesh {
  const unknowns = unknownsOf(mesh, faces);
  const sampler = faceSampler();
  const evaluated = (valueOf: (unknown: number) => Rgba): ((face: number) => Float64Array) => {
    const partsOf = sampler(withValues(mesh, unknowns, valueOf));
    const known = new Map<number, Float64Array>();
    return (face) => known.get(face) ?? (known.set(face, samplesOf(partsOf(face))).get(face) as Float64Array);
  };

  const level = evaluated(() => [0, 0, 0, 0]);
  const blocks = new Map<number, Block & { base: Float64Array }>();
  for (const face of faces)
    blocks.set(face, {
      base: level(face),
      misses: missesOf(level(face), face, wanted),
      unknowns: [],
      columns: [],
    });

  // The channels do not mix, so each measures another group.
  const groups = independentGroups(unknowns);
  for (let first = 0; first < groups.length; first += 4) {
    const channelOf = new Map(groups.slice(first, first + 4).flatMap((group, c) => group.map((k) => [k, c])));
    const probed = evaluated((k) => [0, 1, 2, 3].map((c) => Number(channelOf.get(k) === c)) as Rgba);
    for (const [k, channel] of channelOf) {
      for (const face of unknowns[k].faces) {
        const [block, samples] = [blocks.get(face), probed(face)];
        if (!block) continue;
        const column = new Float64Array(samples.length / STRIDE);
        for (let i = 0, at = COLOUR + channel; i < column.length; i++, at += STRIDE)
          column[i] = samples[at] - block.base[at];
        block.unknowns.push(k);
        block.columns.push(column);
      }
    }
  }
  const channels = solveBlocks([...blocks.values()], unknowns.length, stiffness * SAMPLES ** 2);
  return withValues(mesh, unknowns, (k) => channels.map((x) => Number(x[k].toFixed(DECIMALS)) + 0) as Rgba);
}
