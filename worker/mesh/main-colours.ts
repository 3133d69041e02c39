/** The few colours that stand for many, as a palette. */
import { toHex, withAlpha, type Rgba } from '../colour/rgba';
import { fromSpace, toSpace } from '../colour/spaces';
import type { Mesh } from '../document/mesh';
import { traitsOf } from '../document/interpolants';
import { clamp, smoothstep } from '../geometry/numbers';
import { cornerAt } from './queries';
import { ownRise, workingColour } from './slopes';
import { topologyOf } from './topology';

export const MAX_PALETTE = 8;
/** In sRGB. A colour this near to the palette adds nothing. */
const SAME = 0.06;
const MAX_SAMPLES = 4_000;
const FAINT = 0.1;

/** At its start, and on along it if it has slopes of its own: those can lead through colours that no point has. */
function coloursOnSide(mesh: Mesh, half: number): Rgba[] {
  const ends = [half, topologyOf(mesh).next(half)].map((corner) => cornerAt(mesh, corner));
  const [start, end] = [ownRise(mesh, half, 0), ownRise(mesh, half, 1)];
  if (!start || !end) return [ends[0].colour];
  const [from, to] = ends.map((corner) => workingColour(mesh, corner));
  return [0, 0.2, 0.4, 0.6, 0.8].map((t) => {
    const along = from.map(
      (value, c) =>
        value + (to[c] - value) * smoothstep(t) + 3 * t * (1 - t) * ((1 - t) * start[c] + t * end[c]),
    );
    return fromSpace(mesh.blending.space, along as Rgba);
  });
}

/** Those of its lines, or of its paint. */
export function coloursIn(mesh: Mesh): Rgba[] {
  return mesh.faces.flatMap(({ grid }, face) => {
    if (!grid || !traitsOf(mesh).showsPaint)
      return topologyOf(mesh)
        .halvesOf(face)
        .flatMap((half) => coloursOnSide(mesh, half));
    const count = grid.samples.length / 4;
    return [0.1, 0.3, 0.5, 0.7, 0.9].map((share) => {
      const at = 4 * Math.floor(share * count);
      return Array.from(grid.samples.subarray(at, at + 4), (level) => level / 255) as Rgba;
    });
  });
}

/** To the nearest colour of the blend between two. */
function gapToBlend(colour: Rgba, from: Rgba, to: Rgba): number {
  const [way, off] = [to, colour].map((end) => [0, 1, 2].map((c) => end[c] - from[c]));
  const along = (other: number[]): number => way[0] * other[0] + way[1] * other[1] + way[2] * other[2];
  const share = clamp(along(off) / along(way) || 0, 0, 1);
  return Math.hypot(...off.map((value, c) => value - share * way[c]));
}

const gapBetween = (a: Rgba, b: Rgba): number => gapToBlend(a, b, b);
const lengthOf = (way: readonly Rgba[]): number =>
  way.slice(1).reduce((sum, colour, k) => sum + gapBetween(colour, way[k]), 0);
const lightnessOf = (colour: Rgba): number => toSpace('oklab', colour)[0];

/**
 * Each is one of the given colours: the darkest, then always the one that the palette so far misses most, put where
 * it lengthens it least. Of a few colours all are taken; of a gradient's many, those at which it turns.
 */
export function mainColours(given: readonly Rgba[]): Rgba[] {
  const shown = given.filter((colour) => colour[3] > FAINT);
  const sampled = shown.filter((_, i) => i % Math.ceil(shown.length / MAX_SAMPLES) === 0);
  const colours = [...new Map(sampled.map((colour) => [toHex(colour), withAlpha(colour, 1)])).values()];
  if (colours.length === 0) return [];
  const step = colours.length > MAX_PALETTE ? 1 : 0;
  let way = [colours.reduce((a, b) => (lightnessOf(b) < lightnessOf(a) ? b : a))];
  while (way.length < MAX_PALETTE) {
    const gaps = colours.map((colour) =>
      Math.min(...way.map((from, k) => gapToBlend(colour, from, way.at(k + step) ?? from))),
    );
    const widest = Math.max(...gaps);
    if (widest < SAME) break;
    way = [...Array(way.length + 1).keys()]
      .map((k) => way.toSpliced(k, 0, colours[gaps.indexOf(widest)]))
      .reduce((best, each) => (lengthOf(each) < lengthOf(best) ? each : best));
  }
  return lightnessOf(way[0]) > lightnessOf(way[way.length - 1]) ? way.reverse() : way;
}
