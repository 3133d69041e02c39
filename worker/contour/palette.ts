/** An effect's colours and light as tables, which every renderer reads alike. */
import { altitudeOf, bearingOf, toneUnder, type Light } from '../colour/materials';
import { colourGap, type Rgba } from '../colour/rgba';
import { TONES, tonesOf, tonesOfLight, type Tones } from '../colour/tones';
import type { ContourDocument } from '../document/contour';
import type { Point } from '../geometry/matrix';
import { Memo } from '../memo';
import { tiltAt } from './profile';
import { colouring } from './shading';

/** Odd, so that one lies on the outline; and the most that every WebGL2 device takes, less one. */
export const RAMP_ROWS = 2047;
/** The RGBA texels of a row: the tones, then in red the sine of a roof's slope. */
export const RAMP_COLUMNS = TONES + 1;
/** Enough for a metal's horizon. Odd, so that a level surface is met exactly. */
export const TONE_SIDE = 193;

export interface Palette {
  /** A row for each even step of the position, from -1 outside to 1 inside. */
  ramp: Float32Array;
  /** The tone of a normal. Its part toward the light runs across from -1, and that toward the viewer down from 0. */
  tones: Float32Array;
  /** The way across the layer that lit slopes face. */
  bearing: Point;
  strength: number;
}

export const strengthOf = ({ light, feather }: ContourDocument): number =>
  feather === 'fill' ? 0 : light.strength;

export const paletteOf = (document: ContourDocument): Palette => ({
  ramp: rampTable(document),
  tones: toneTable(document.light),
  bearing: bearingOf(document.light),
  strength: strengthOf(document),
});

/** Room for about eight: those of four effects, and the ones that a drag has just replaced. */
const rampTables = new Memo(2e6);

/** Most sliders leave the table as it is, and layers that are turned differently share it. */
function rampTable(document: ContourDocument): Float32Array {
  const { ramp, profile, feather, pattern, side, form, direction, isLightOnly, light } = document;
  const lit = [light.strength > 0, light.material, light.highlight, light.shadow];
  return rampTables.get(
    JSON.stringify([ramp, profile, feather, pattern, side, form, direction, isLightOnly, lit]),
    () => tabulateRamp(document),
    ({ byteLength }) => byteLength,
  );
}

function tabulateRamp(document: ContourDocument): Float32Array {
  const { light, side, isLightOnly } = document;
  const table = new Float32Array(4 * RAMP_COLUMNS * RAMP_ROWS);
  const [inner, outer] = [colouring(document, 1), colouring(document, -1)];
  let tones: Tones = isLightOnly ? tonesOfLight(light) : [];
  for (let row = 0, at = 0, last = -1; row < RAMP_ROWS; row++, at += 4 * RAMP_COLUMNS) {
    const position = (2 * row) / (RAMP_ROWS - 1) - 1;
    const isOuter = side === 'outside' || (side === 'both' && position < 0);
    const share = Math.max(0, isOuter ? -position : position);
    if (share === last) {
      table.copyWithin(at, at - 4 * RAMP_COLUMNS, at);
      continue;
    }
    last = share;
    const colour = (isOuter ? outer : inner)(share);
    if (!isLightOnly && (tones.length === 0 || colourGap(colour, tones[0]) > 0))
      tones = light.strength > 0 ? tonesOf(colour, light) : [colour];
    for (let k = 0; k < 4 * tones.length; k++) table[at + k] = tones[k >> 2][k & 3];
    table[at + 4 * TONES] = tiltAt(document.profile, share);
  }
  return table;
}

/** The table of an unlit colour for each position. */
export function flatRamp(colourAt: (position: number) => Rgba): Float32Array {
  const table = new Float32Array(4 * RAMP_COLUMNS * RAMP_ROWS);
  for (let row = 0; row < RAMP_ROWS; row++)
    table.set(colourAt((2 * row) / (RAMP_ROWS - 1) - 1), 4 * RAMP_COLUMNS * row);
  return table;
}

const latestTones = new Map<Light['material'], { altitude: number; table: Float32Array }>();

function toneTable(light: Light): Float32Array {
  const known = latestTones.get(light.material);
  if (known?.altitude === altitudeOf(light)) return known.table;
  const toneAt = toneUnder(light);
  const table = new Float32Array(TONE_SIDE * TONE_SIDE);
  for (let row = 0, at = 0; row < TONE_SIDE; row++)
    for (let column = 0; column < TONE_SIDE; column++)
      table[at++] = toneAt((2 * column) / (TONE_SIDE - 1) - 1, row / (TONE_SIDE - 1));
  latestTones.set(light.material, { altitude: altitudeOf(light), table });
  return table;
}
