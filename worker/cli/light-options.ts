/** The flags of `isoline contour` that light an effect. */
import { parseCssColour } from '../colour/css';
import { DEFAULT_ALTITUDE } from '../colour/materials';
import type { Rgba } from '../colour/rgba';
import { MATERIALS } from '../colour/tones';
import type { Effect } from '../document/contour';
import { NEW_LIGHT } from '../document/effects';
import { UsageError, type Flags, type Option } from './command';

/** Light with no material mixes straight with black and white, so it is gentler. */
const PLAIN_STRENGTH = 0.6;

/** Each of these lights the form, and gives it a material. */
const MATERIAL_OPTIONS: Record<string, Option> = {
  material: { value: MATERIALS.join('|'), help: 'how the surface takes the light' },
  altitude: { value: 'DEGREES', help: `how high above the page the light stands (${DEFAULT_ALTITUDE})` },
  highlight: { value: 'COLOUR', help: 'the colour of the brightest light' },
  shadow: { value: 'COLOUR', help: 'the colour of the deepest shadow' },
  pressed: { help: 'lights the form as a hollow' },
  'light-only': { help: 'draws only highlights and shadows, over the file’s own artwork' },
};

export const LIGHT_OPTIONS: Record<string, Option> = {
  light: { value: 'DEGREES', help: 'lights the form from this angle, anticlockwise from the right' },
  'light-strength': { value: 'N', help: `from 0 to 1 (${PLAIN_STRENGTH} with --light, 1 with a material)` },
  ...MATERIAL_OPTIONS,
};

/** A roof that is only given `--light` has no material, as in format version 1. */
export function lightFrom(flags: Flags, isRoof: boolean): Effect['light'] {
  const angle = flags.number('light', -360, 360);
  const strength = flags.number('light-strength', 0, 1);
  const isLit = angle !== undefined || strength !== undefined;
  const aim = { angle: ((angle ?? NEW_LIGHT.angle) + 360) % 360 };
  if (!Object.keys(MATERIAL_OPTIONS).some((name) => flags.has(name)) && (isRoof || !isLit))
    return { ...aim, strength: strength ?? (isLit ? PLAIN_STRENGTH : 0) };
  return {
    ...aim,
    strength: strength ?? NEW_LIGHT.strength,
    material: flags.choice('material', MATERIALS) ?? NEW_LIGHT.material,
    altitude: flags.number('altitude', 0, 90),
    highlight: colourFrom(flags, 'highlight'),
    shadow: colourFrom(flags, 'shadow'),
    isPressed: flags.has('pressed') || undefined,
  };
}

function colourFrom(flags: Flags, name: string): Rgba | undefined {
  const text = flags.text(name);
  if (text === undefined) return undefined;
  const colour = parseCssColour(text);
  if (!colour) throw new UsageError(`--${name}: "${text}" is not a colour.`);
  return colour;
}
