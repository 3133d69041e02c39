/** Draws a form that is read point by point. */
import type { Palette } from '../contour/palette';
import { blankSpot, type Probe } from '../contour/probe';
import { invert } from '../geometry/matrix';
import { blankPixels, wordsOf, type Pixels, type View } from './pixels';
import { colourIn, fillWithColourAt, putDithered, toneIn } from './shade';

/** Levels of 255 by which a pixel may differ from the mean of its neighbours before it is sampled finely. */
const ROUGH = 8;
/** For each column of a pixel's samples, their row: no two share either. */
const SAMPLE_ROWS = [1, 3, 0, 2];
/** A sample off the form, or a clear one, counts only where there is no other. */
const FAINT = 1e-3;
/** In pixels: how far the edge's colour goes on past it, so that no fringe shows when the picture is scaled. */
const BLEED = 2;

/** Fills the whole view, unclipped, but works only where the coverage is not 0. */
export function rasteriseProbe(
  probe: Probe,
  palette: Palette,
  view: View,
  coverage: Uint8ClampedArray,
  background: number,
): Pixels {
  const { width, height } = view;
  const pixels = blankPixels(width, height);
  fillWithColourAt(pixels, palette, background);
  const [a, b, c, d, e, f] = invert(view.matrix);
  const [spot, colour] = [blankSpot(), new Float64Array(4)];
  const sample = (x: number, y: number): boolean => {
    const isOnForm = probe(a * x + c * y + e, b * x + d * y + f, spot);
    colourIn(palette, spot.position, toneIn(palette, spot.normalX, spot.normalY), colour);
    colour[3] *= spot.opacity;
    return isOnForm;
  };
  const sampleFinely = (x: number, y: number): void => {
    let red = 0;
    let green = 0;
    let blue = 0;
    let opacities = 0;
    let weights = 0;
    for (let i = 0, count = SAMPLE_ROWS.length; i < count; i++) {
      const weight = sample(x + (i + 0.5) / count, y + (SAMPLE_ROWS[i] + 0.5) / count) ? 1 : FAINT;
      const opacity = weight * (colour[3] + FAINT);
      red += opacity * colour[0];
      green += opacity * colour[1];
      blue += opacity * colour[2];
      opacities += opacity;
      weights += weight;
    }
    colour[0] = red / opacities;
    colour[1] = green / opacities;
    colour[2] = blue / opacities;
    colour[3] = opacities / weights - FAINT;
    putDithered(pixels, x, y, colour);
  };

  const rim: number[] = [];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      if (coverage[at] === 0) continue;
      if (
        coverage[at] < 255 ||
        !(coverage[at - 1] && coverage[at + 1] && coverage[at - width] && coverage[at + width])
      ) {
        rim.push(at);
        sampleFinely(x, y);
      } else {
        sample(x + 0.5, y + 0.5);
        putDithered(pixels, x, y, colour);
      }
    }
  }
  for (const at of roughPixels(pixels, coverage, rim)) sampleFinely(at % width, Math.floor(at / width));
  bleed(pixels, coverage, rim);
  return pixels;
}

/** Those off the rim where the colour bends sharply. The rim's pixels are listed in order. */
function roughPixels({ data, width }: Pixels, coverage: Uint8ClampedArray, rim: readonly number[]): number[] {
  const rough: number[] = [];
  const row = 4 * width;
  for (let at = 0, next = 0; at < coverage.length; at++) {
    if (coverage[at] === 0) continue;
    if (at === rim[next]) {
      next++;
      continue;
    }
    for (let i = 4 * at, end = i + 4; i < end; i++) {
      const across = Math.abs(data[i - 4] + data[i + 4] - 2 * data[i]);
      if (across <= 2 * ROUGH && Math.abs(data[i - row] + data[i + row] - 2 * data[i]) <= 2 * ROUGH) continue;
      rough.push(at);
      break;
    }
  }
  return rough;
}

function bleed(pixels: Pixels, coverage: Uint8ClampedArray, rim: readonly number[]): void {
  const { width } = pixels;
  const words = wordsOf(pixels);
  const isSet = coverage.slice();
  for (let round = 0, front = rim; round < BLEED; round++) {
    const reached: number[] = [];
    for (const step of [1, -1, width, -width, width + 1, width - 1, 1 - width, -1 - width]) {
      for (const from of front) {
        const to = from + step;
        if (isSet[to] !== 0 || Math.abs((to % width) - (from % width)) > 1) continue;
        isSet[to] = 1;
        words[to] = words[from];
        reached.push(to);
      }
    }
    front = reached;
  }
}
