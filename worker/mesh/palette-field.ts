/** A palette as a smooth field of colour over the page, which any mesh can be fitted to. */
import type { Rgba } from '../colour/rgba';
import { boundsOf, longerSide } from '../geometry/box';
import type { Point } from '../geometry/matrix';
import { clamp } from '../geometry/numbers';
import { seededRandom } from '../geometry/random';

/** The share of the field's range, at each end, that has the end's colour. */
const MARGIN = 0.03;

/**
 * The colour at a share of a palette: a monotone cubic in each channel of sRGB (Fritsch and Butland 1984), level at
 * both ends. It has no kink and cannot leave the gamut. A smooth blend in OKLab can leave it, as one from teal to
 * indigo does, and the clipped channel then shows as a crease.
 */
export function colourAlong(colours: readonly Rgba[], share: number): Rgba {
  const last = colours.length - 1;
  const place = clamp(share, 0, 1) * last;
  const low = Math.floor(place);
  const t = place - low;
  const [before, from, to, after] = [-1, 0, 1, 2].map((step) => colours[clamp(low + step, 0, last)]);
  const slope = (a: number, b: number): number => (a * b > 0 ? (2 * a * b) / (a + b) : 0);
  return from.map((value, c) => {
    const rise = to[c] - value;
    const [start, end] = [slope(value - before[c], rise), slope(rise, after[c] - to[c])];
    return value + rise * t * t * (3 - 2 * t) + t * (1 - t) * (start * (1 - t) - end * t);
  }) as Rgba;
}

/** Runs the palette along a wavy line, so that only neighbouring colours meet, and all of them lie among `places`. */
export function paletteField(
  colours: readonly Rgba[],
  seed: number,
  places: readonly Point[],
): (x: number, y: number) => Rgba {
  const random = seededRandom(seed);
  const [angle, phase, otherPhase] = [random(), random(), random()].map((share) => 2 * Math.PI * share);
  const box = boundsOf([places.flat()]);
  // Across a word or a button, the whole palette would be crowded into stripes.
  const [width, height] = [box.width, box.height].map((side) => Math.max(side, 0.6 * longerSide(box)) || 1);
  const heading = Math.atan2(
    Math.sin(angle) * (box.height / height) ** 2,
    Math.cos(angle) * (box.width / width) ** 2,
  );
  const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
  const heightAt = (x: number, y: number): number => {
    const [u, v] = [(x - box.x - box.width / 2) / width, (y - box.y - box.height / 2) / height];
    const [along, across] = [u * cos + v * sin, v * cos - u * sin];
    return (
      along + 0.2 * Math.sin(4.2 * across + phase) + 0.09 * Math.sin(4 * along + 3 * across + otherPhase)
    );
  };
  const heights = places.map((place) => heightAt(...place));
  const low = heights.reduce((a, b) => Math.min(a, b));
  const range = heights.reduce((a, b) => Math.max(a, b)) - low || 1;
  return (x, y) => colourAlong(colours, ((heightAt(x, y) - low) / range - MARGIN) / (1 - 2 * MARGIN));
}
