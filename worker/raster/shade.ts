/** Reads a palette, once for each pixel. The twin of shaders/contour.frag.glsl. */
import { TONES } from '../colour/tones';
import { RAMP_COLUMNS, RAMP_ROWS, TONE_SIDE, type Palette } from '../contour/palette';
import { clamp } from '../geometry/numbers';
import { DITHER, type Pixels } from './pixels';

const ROW = 4 * RAMP_COLUMNS;

const rowAt = (position: number): number => clamp((position + 1) / 2, 0, 1 - 1e-9) * (RAMP_ROWS - 1);

export function tiltIn({ ramp }: Palette, position: number): number {
  const row = rowAt(position);
  const at = ROW * (row | 0) + 4 * TONES;
  return ramp[at] + (row - (row | 0)) * (ramp[at + ROW] - ramp[at]);
}

/** For a unit normal, given by its part across the layer. */
export function toneIn({ tones, bearing, strength }: Palette, x: number, y: number): number {
  if (strength === 0) return 0;
  const column = clamp((x * bearing[0] + y * bearing[1] + 1) / 2, 0, 1 - 1e-9) * (TONE_SIDE - 1);
  const row = Math.sqrt(clamp(1 - x * x - y * y, 0, 1 - 1e-9)) * (TONE_SIDE - 1);
  const at = TONE_SIDE * (row | 0) + (column | 0);
  const across = column - (column | 0);
  const upper = tones[at] + across * (tones[at + 1] - tones[at]);
  const lower = tones[at + TONE_SIDE] + across * (tones[at + TONE_SIDE + 1] - tones[at + TONE_SIDE]);
  return strength * (upper + (row - (row | 0)) * (lower - upper));
}

export function colourIn({ ramp }: Palette, position: number, tone: number, into: Float64Array): void {
  const row = rowAt(position);
  const share = row - (row | 0);
  let at = ROW * (row | 0);
  if (tone === 0) {
    for (let c = 0; c < 4; c++, at++) into[c] = ramp[at] + share * (ramp[at + ROW] - ramp[at]);
    return;
  }
  if (tone > 0) at += 2 * TONES;
  const far = Math.abs(tone);
  const ofBase = (1 - far) * (1 - far);
  const ofMiddle = 2 * far * (1 - far);
  const ofEnd = far * far;
  for (let c = 0; c < 4; c++, at++) {
    const here = ofBase * ramp[at] + ofMiddle * ramp[at + 4] + ofEnd * ramp[at + 8];
    const next = ofBase * ramp[at + ROW] + ofMiddle * ramp[at + ROW + 4] + ofEnd * ramp[at + ROW + 8];
    into[c] = here + share * (next - here);
  }
}

export function putDithered({ data, width }: Pixels, x: number, y: number, colour: Float64Array): void {
  const threshold = DITHER[8 * (y & 7) + (x & 7)];
  for (let c = 0, at = 4 * (y * width + x); c < 4; c++) data[at + c] = (255 * colour[c] + threshold) | 0;
}

/** Fills a picture with the unlit colour at one position. */
export function fillWithColourAt(pixels: Pixels, palette: Palette, position: number): void {
  const { data, width, height } = pixels;
  const colour = new Float64Array(4);
  colourIn(palette, position, 0, colour);
  // The dither repeats every 8 rows.
  for (let y = 0; y < height; y++) {
    if (y >= 8) data.copyWithin(4 * y * width, 4 * (y - 8) * width, 4 * (y - 7) * width);
    else for (let x = 0; x < width; x++) putDithered(pixels, x, y, colour);
  }
}
